using System.Numerics;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing.Optics;
using DotGain.Proofing.Tints;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Proofing.Presses;

/// <summary>Fits a proof's physics to a press, and leaves what they miss in flat tints to a correction.</summary>
internal sealed class PressMatch
{
    /// <summary>The papers that are tried span the coated and uncoated classes, in steps of 5%.</summary>
    private const double PaperStep = 1.05;

    /// <summary>A real chart barely tells k from spread, so k leans towards an ordinary paper's, within about this factor.</summary>
    private const double UsualK = 0.3;
    private const double UsualFactor = 1.6;

    /// <summary>No instrument tells fits apart that are nearer than this ΔE00.</summary>
    private const double Noise = 0.03;

    /// <summary>
    /// Physics within the first mean ΔE00 of a chart are as near as its readings repeat, and a correction would add only the chart's noise and
    /// the model's. From the second, all of it applies. Real presses are beyond that.
    /// </summary>
    private const double Explained = 0.25;
    private const double Unexplained = 0.5;

    /// <summary>So many of a chart's patches settle the mean error of the physics.</summary>
    private const int MostPatches = 400;

    private readonly Press press;
    private readonly PrinterModel model;
    private readonly PressOptions given;
    private readonly Surface surface;
    private readonly bool isPaperFitted;
    private readonly Frequency resolution;
    private readonly ScreenSurvey survey;
    private readonly Screen[] chartScreens;
    private readonly ToneCurve[] curves;
    private readonly RampMixture? mixture;

    /// <summary>For each plate of a spot ink whose ramp was measured, its X, Y and Z for an area.</summary>
    private readonly Func<double, double[]>?[] spotTints;
    private readonly Lab paperColour;
    private readonly SpreadFit?[] fits;
    private readonly FlatTints tints;
    private readonly TintCurve[] onChart;
    private readonly TintCurve[] onPlates;

    /// <summary>For each plate with a soft edge, what that does to X, Y and Z of a tint beyond what its geometry says.</summary>
    private readonly Func<double, Vector3>?[] softness;
    private readonly ScreenCarry?[] carried;
    private readonly List<Notice> carryNotices = [];

    public PressMatch(IReadOnlyList<Plate> plates, Press press, PressOptions given, ProofOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        this.given = given;
        surface = options.Surface;
        resolution = plates[0].HorizontalResolution;
        ProofInks.CheckDevice(press.Device);
        this.press = press = press.Fitted(progress, cancellation);
        model = press.Model(progress, cancellation);
        model = model.Under(given.Condition ?? model.Condition);
        var solids = Solids(cancellation);
        Inks = given.Inks.IsEmpty ? ProofInks.OfPlates(solids, plates, given.Spots) : ProofInks.Of(solids, given.Inks, given.Spots);
        PlateSet.Check(plates, Inks.Names.Length);
        Layering = press.Measurements is { } read ? options.Layering.With(read, model.Condition) : options.Layering;
        var onOwnPaper = Inks.Layered(Layering with { Ground = null });
        var asked = PlateSet.Spreads(plates, options);
        var softEdges = PlateSet.SoftEdges(plates, options);
        survey = new(plates, given.ChartScreen, cancellation);
        chartScreens = [.. survey.Screens.Select((own, plate) => IsLike(own, given.ChartScreen ?? own) ? own : given.ChartScreen!.ForInk(Inks.Names[plate]))];
        curves = [.. press.Device.Channels.Select((_, channel) =>
            Inks.PrinterChannels.Contains(channel) ? given.ChartCurves?.For(press.Device, channel, "press-curve") ?? ToneCurve.Identity : ToneCurve.Identity)];
        var hasMixedTints = press.Measurements?.Patches.Any(patch => IsTint(patch) && patch.Device.Count(ink => ink > 0) > 1) ?? true;
        mixture = hasMixedTints || Inks.PrinterChannels.Count(channel => channel >= 0) < 2 ? null : new(model, solids);
        paperColour = solids.Solids[0].Colour.ToLab(model.Condition.White);
        spotTints = [.. Inks.Names.Select(name => given.Spots.FirstOrDefault(spot => spot.Name == name)?.Ramp?.On(paperColour))];
        fits = Fits(solids);
        Paper = given.Paper ?? options.Optics?.Paper ?? options.PaperClass?.Middle.Mtf ?? FitPaper(asked);
        isPaperFitted = given.Paper is null && options is { Optics: null, PaperClass: null };
        tints = new(onOwnPaper, surface);

        var ramps = new ScreenRamp[plates.Count];
        var spreads = new Length?[plates.Count];
        ParallelInks.For(plates.Count, plate =>
        {
            ramps[plate] = new(chartScreens[plate], resolution);
            spreads[plate] = fits[plate]?.OnPixels(Paper, new(fits[plate]!.Ink, surface), ramps[plate], Possible);
        }, cancellation);
        var usual = Length.FromMillimetres(spreads.Average(spread => spread?.Millimetres) ?? 0);
        Length[] onChartSpreads = [.. spreads.Select((spread, plate) => asked[plate] ?? spread ?? usual)];
        var changes = Inks.PrinterChannels.Select((channel, plate) => (channel, Change(plate, options, asked[plate], softEdges[plate])));
        carried = ScreenCarry.Of(press, new() { Condition = model.Condition }, curves, [.. changes], carryNotices, cancellation);
        Spreads = [.. onChartSpreads.Select((spread, plate) => asked[plate] is null && carried[plate] is { } carry ? Possible(carry.Spread) : spread)];
        onChart = new TintCurve[plates.Count];
        onPlates = new TintCurve[plates.Count];
        softness = new Func<double, Vector3>?[plates.Count];
        ParallelInks.For(plates.Count, plate =>
        {
            var isSame = chartScreens[plate] == survey.Screens[plate];
            onChart[plate] = ramps[plate].Printed(onChartSpreads[plate], Paper, softEdges[plate]);
            var ramp = isSame ? ramps[plate] : new(survey.Screens[plate], resolution);
            onPlates[plate] = isSame ? onChart[plate] : ramp.Printed(Spreads[plate], Paper, softEdges[plate]);
            if (softEdges[plate] != Length.Zero && fits[plate] is not null)
            {
                softness[plate] = ramp.OverSharp(onPlates[plate], ProofInks.Of(solids, [Inks.Names[plate]], given.Spots), Paper, new()
                {
                    InkSpread = Spreads[plate],
                    SoftEdges = [softEdges[plate]],
                    Surface = surface,
                    Layering = Layering.Alone(plate),
                });
            }
        }, cancellation);
        Fit = new(press.Source, survey.Screens, isPaperFitted, PhysicsAlone());
    }

    public ProofInks Inks { get; }

    public Mtf Paper { get; }

    /// <summary>What was asked for, with the solids over black that the press's own readings hold.</summary>
    public Layering Layering { get; }

    /// <summary>For each plate whose screen is not the chart's, the tone values that its 50% tint may have.</summary>
    public GainRange?[] MidtoneRanges => Array.ConvertAll(carried, carry => carry?.Midtone);

    public Length[] Spreads { get; }

    public PressFit Fit { get; }

    /// <summary>Takes a tint on the plates to the press's, or as far as the chart's tint that looks like it had to go. Null if there are only spot inks.</summary>
    public TintCorrection? Correction(PlateProof proof)
    {
        var stack = proof.Inks.Solids.Stack;
        double[] hiding = [.. fits.Select((_, plate) => Inks.PrinterChannels[plate] < 0 ? stack?.Hiding(plate) ?? 0 : 0)];
        var linear = proof.HasFeedback && !proof.Pyramid.IsCascade ? new FlatTints(proof.Inks, surface) : null;
        int[] plates = [.. Enumerable.Range(0, fits.Length).Where(plate => fits[plate] is not null || hiding[plate] > 0 || linear is not null)];
        var share = Math.Clamp(((Fit.PhysicsAlone?.Mean ?? Unexplained) - Explained) / (Unexplained - Explained), 0, 1);
        share = Array.Exists(carried, carry => carry is not null) ? 1 : share;
        return plates.Length == 0 ? null : new(plates, survey.Screens, resolution, some =>
        {
            var printed = new TintGeometry[fits.Length];
            var areas = new double[fits.Length];
            var shown = share;
            var soft = Vector3.One;
            foreach (var (plate, area) in plates.Zip(some))
            {
                printed[plate] = onPlates[plate].At(area);
                areas[plate] = fits[plate] is null ? 0
                    : onChart[plate] == onPlates[plate] ? area
                    : carried[plate]?.OnChart(area) ?? onChart[plate].AreaLike(printed[plate]);
                soft *= softness[plate]?.Invoke(area) ?? Vector3.One;
                shown *= 1 - (hiding[plate] * printed[plate].Area);
            }

            var spotFactors = TakeOutSpots(areas);
            var wanted = PressAt(areas);
            var physics = tints.Exact([.. areas.Select((area, plate) => carried[plate] is null ? onChart[plate].At(area) : printed[plate])]);
            var (exact, rendered) = linear is null ? (physics, physics) : (linear.Exact(printed), linear.Rendered(printed));
            return [.. wanted.Select((value, channel) =>
                double.Lerp(1, value / physics[channel] / soft[channel], shown) * spotFactors[channel] * exact[channel] / rendered[channel])];
        });
    }

    public IEnumerable<Notice> Notices()
    {
        // The proof's inks name the inferred solids that these plates use.
        foreach (var notice in press.Notices.Where(notice => notice.Code != "inferred-solids").Concat(given.ChartCurves?.Notices ?? [])
            .Concat(carryNotices.Select(AsForProof)))
        {
            yield return notice;
        }

        var names = string.Join(" and ", chartScreens.Select(screen => screen.ToString()).Distinct());
        var curve = given.ChartCurves is null ? "no curve" : $"the curves of {given.ChartCurves.Source}";
        yield return given.ChartScreen is not null
            ? Notice.Assumption("press-screen", $"The press's chart was printed with {names}, and {curve}.").About("press-screen").About("press-curve")
            : survey.IsFound
            ? Notice.Assumption("press-screen", $"The press's chart is taken to have been printed with the plates' screen, {names}, and {curve}. If not, name them.")
                .About("press-screen").About("press-curve")
            : Notice.Warning(
                "press-screen-unknown",
                $"The plates hold no flat tint to show their screen, so the press's chart is taken to have been printed with {names}, and {curve}. "
                    + "The inks' spreads depend on that: name its screen.").About("press-screen");
        if (!chartScreens.SequenceEqual(survey.Screens))
        {
            yield return Notice.Warning(
                "press-other-screen",
                $"The plates' screen, {survey.Screens[0]}, is not the chart's. The physics carry the press's tints over to it, and no measurement checks that.");
        }

        if (mixture is not null)
        {
            yield return Notice.Warning(
                "overprints-not-measured",
                "Overprints of tints were not measured, so mixed colours are estimated from the ramps and solids, and may be 1 to 3 ΔE00 off. Measure a full chart.")
                .About("press");
        }

        if (isPaperFitted)
        {
            var remark = Invariant($"The paper's k is fitted as {Paper.K.Millimetres:0.00} mm. A chart barely tells k from the inks' spread, so both are rough. ")
                + "Flat tints do not depend on that, but type and thin lines do: if k is known, give it.";
            yield return Notice.Assumption("paper-fitted", remark).About("paper-k");
        }

        foreach (var notice in given.Spots.Where(spot => Inks.Names.Contains(spot.Name)).SelectMany(spot => spot.Ramp?.Doubts(spot.Name, paperColour) ?? []))
        {
            yield return notice;
        }

        if (fits.Contains(null))
        {
            yield return Notice.Assumption("spot-spread", "A spot ink with no measured ramp spreads as the press's inks do on average, unless its spread is given.").About("spread");
        }

        var changes = fits.OfType<SpreadFit>()
            .Select(fit => fit.On(Paper, new(fit.Ink, surface.Other)).Spread.Micrometres - fit.On(Paper, new(fit.Ink, surface)).Spread.Micrometres);
        var change = changes.DefaultIfEmpty().Average();
        yield return surface.Assumption(
            Invariant($"flat tints would still be the press's, and the inks' spreads about {Math.Abs(change):0.0} µm {(change < 0 ? "less" : "more")}"));
    }

    /// <summary>The curves that a chart went through are a curve's previous ones, and a proof's press's.</summary>
    private static Notice AsForProof(Notice notice) => notice.Settings.Aggregate(
        new Notice(notice.Code, notice.Level, notice.Text),
        (told, setting) => told.About(setting.Name == "previous" ? "press-curve" : setting.Name, setting.Value));

    private static bool IsTint(Patch patch) => patch.Device.Any(ink => ink is > 0 and < 1);

    /// <summary>A RIP moves each ink's ruling by a few percent, and by up to 7% for yellow, to fit its pixels.</summary>
    private static bool IsLike(Screen own, Screen named) =>
        own.Kind == named.Kind && Math.Abs(Math.Log(own.Ruling.PerMillimetre / named.Ruling.PerMillimetre)) < 0.08;

    /// <summary>A plate's change of screen, if it has one. Plates whose screens are alike get the same, and so are carried together.</summary>
    private ScreenChange? Change(int plate, ProofOptions options, Length? spread, Length softEdge)
    {
        if (chartScreens[plate] == survey.Screens[plate])
        {
            return null;
        }

        var (from, to) = (given.ChartScreen!, survey.Screens.First(screen => IsLike(screen, survey.Screens[plate])));
        if (options.Optics is { } optics)
        {
            return ScreenChange.On(optics, from, to);
        }

        var change = options.PaperClass is { } kind ? ScreenChange.On(kind, from, to) : new(from, to, new($"k = {Paper.K}", Paper));
        return (surface.Reflects ? change with { Surface = surface } : change) with { Spread = spread, SoftEdge = softEdge };
    }

    /// <summary>The measured ones where there are any, since a model smooths them a little.</summary>
    private PrinterSolids Solids(CancellationToken cancellation)
    {
        var predicted = PrinterSolids.Of(model);
        var isMeasured = !predicted.Solids.Any(solid => solid.IsInferred) && press.Measurements?.Patches.Any(patch => patch is not { Xyz: null, Spectrum: null }) == true;
        return isMeasured ? PrinterSolids.Of(press.Measurements!, model.Condition, cancellation) : predicted;
    }

    private SpreadFit?[] Fits(PrinterSolids solids)
    {
        // The angle does not change how smooth dots grow.
        Dictionary<string, GrowthTable> tables = [];
        return [.. Inks.PrinterChannels.Select((channel, plate) => channel < 0 && spotTints[plate] is null ? null : new SpreadFit(
            ProofInks.Of(solids, [Inks.Names[plate]], given.Spots).Layered(Layering.Alone(plate)),
            tables.GetValueOrDefault($"{chartScreens[plate]}") ?? (tables[$"{chartScreens[plate]}"] = new(chartScreens[plate])),
            spotTints[plate] ?? (area => PressAt([.. Inks.Names.Select((_, other) => other == plate ? area : 0)]))))];
    }

    /// <summary>The most probable k, where each ink counts as one reading whose error is not known beforehand.</summary>
    private PowerLawMtf FitPaper(Length?[] asked)
    {
        var inks = fits.Select((fit, plate) => (Fit: fit, Asked: asked[plate])).Where(ink => ink.Fit is not null)
            .Select(ink => (ink.Fit, ink.Asked, Tints: new FlatTints(ink.Fit!.Ink, surface))).ToArray();
        var (least, most) = (PaperClass.Coated.Least.K.Millimetres, PaperClass.Uncoated.Most.K.Millimetres);
        double Cost(PowerLawMtf paper)
        {
            var cost = Math.Pow(Math.Log(paper.K.Millimetres / UsualK) / Math.Log(UsualFactor), 2);
            foreach (var ink in inks)
            {
                // A spread that is given is known to about a micrometre.
                var (spread, error) = ink.Fit!.On(paper, ink.Tints);
                cost += Math.Log(error + (Noise * Noise)) + (ink.Asked is { } known ? Math.Pow(spread.Micrometres - known.Micrometres, 2) : 0);
            }

            return cost;
        }

        return Enumerable.Range(0, (int)Math.Log(most / least, PaperStep) + 1)
            .Select(step => new PowerLawMtf(Length.FromMillimetres(Math.Round(least * Math.Pow(PaperStep, step), 3)))).MinBy(Cost)!;
    }

    private Length Possible(Length spread)
    {
        var widest = (InkSpread.Widest - 1) / resolution.PerMillimetre;
        return Length.FromMicrometres(Math.Round(1000 * Math.Clamp(spread.Millimetres, -widest, widest), 2));
    }

    /// <summary>The press's colour for an area on each of the chart's plates.</summary>
    private double[] PressAt(double[] areas)
    {
        var device = new double[press.Device.Count];
        foreach (var (channel, area) in Inks.PrinterChannels.Zip(areas).Where(ink => ink.First >= 0))
        {
            device[channel] = area is 0 or 1 || given.ChartCurves is null ? area : curves[channel].InputFor(area);
        }

        if (mixture is not null)
        {
            return mixture.At(device);
        }

        var colour = model.PredictXyz(device);
        return [colour.X, colour.Y, colour.Z];
    }

    /// <summary>Clears the areas of measured spots, and gives the factors that take each of them alone from the physics to its ramp.</summary>
    private double[] TakeOutSpots(double[] areas)
    {
        double[] factors = [1, 1, 1];
        for (var plate = 0; plate < areas.Length; plate++)
        {
            if (spotTints[plate] is { } measured && areas[plate] > 0)
            {
                var alone = new double[areas.Length];
                (alone[plate], areas[plate]) = (areas[plate], 0);
                var (wanted, physics) = (measured(alone[plate]), PhysicsAt(alone));
                factors = [.. factors.Select((factor, channel) => factor * wanted[channel] / physics[channel])];
            }
        }

        return factors;
    }

    private double[] PhysicsAt(double[] areas) => tints.Exact([.. areas.Select((area, plate) => onChart[plate].At(area))]);

    private ErrorSummary? PhysicsAlone()
    {
        var set = press.Patches;
        var white = model.Condition.White;
        var patches = set.Patches.Where(patch => IsTint(patch) && patch.Device.Index().All(ink => ink.Item == 0 || Inks.PrinterChannels.Contains(ink.Index))).ToArray();
        PatchError Error(Patch patch)
        {
            var areas = Array.ConvertAll(Inks.PrinterChannels, channel => channel < 0 ? 0 : curves[channel].At(patch.Device[channel]));
            var soft = areas.Select((area, plate) => onChart[plate] == onPlates[plate] ? softness[plate]?.Invoke(area) : null)
                .Aggregate(Vector3.One, (product, factor) => product * (factor ?? Vector3.One));
            double[] physics = [.. PhysicsAt(areas).Select((value, channel) => value * soft[channel])];
            var measured = set.ColourOf(patch, model.Condition) ?? model.PredictXyz(patch.Device.AsSpan());
            return new(patch, measured.ToLab(white), new Xyz(physics[0], physics[1], physics[2]).ToLab(white));
        }

        // Charts are laid out in grids, so an even stride could meet only some of their levels.
        var shareChosen = (double)MostPatches / patches.Length;
        var chosen = patches.Where((_, index) => Scatter.Lot(index) <= shareChosen);
        return patches.Length == 0 ? null : ErrorSummary.Of(chosen.Select(Error));
    }
}
