using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>
/// Tells ink from light by the same tints at many rulings. Ink's gain grows with the length of the edges, while light's levels off.
/// Arney1996b, Fig. 8.
/// </summary>
public static class LadderAnalysis
{
    // Against photons, a power law's k is good to about this factor however small the scatter, since no real paper has quite that shape.
    private const double KFactor = 1.2;

    /// <summary>Round dots at 150 lpi, which the budget is for unless another screen is given.</summary>
    public static Screen UsualScreen { get; } = new(ScreenKind.Round, Frequency.FromPerInch(150));

    /// <summary>Whether the patches have screens of their own, and enough different ones to be a ladder.</summary>
    public static bool IsLadder(MeasurementSet measurements) =>
        measurements.Patches.Select(patch => patch.Screen).OfType<PatchScreen>().DistinctBy(screen => screen with { Direction = null })
            .Count() >= InkRungs.LeastScreens;

    /// <summary>Fits one paper, and a spread and a soft edge for each ink, in every band that was measured.</summary>
    /// <param name="ladder">The readings: paper, solids, and tints that each have a <see cref="Patch.Screen"/>.</param>
    /// <param name="options">The screen for the budget, and the basis. A paper or a surface that is given is held, and not fitted.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The readings are no ladder, or the options are for a ramp.</exception>
    public static LadderResult Run(MeasurementSet ladder, ToneOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        Check(ladder, options);
        List<Notice> read = [.. ladder.Notices];
        var rungs = InkRungs.Find(
            ladder, new() { Condition = options.Condition, Reading = options.Reading, Status = options.Status }, read);
        read.AddRange(rungs.Where(ink => ink.Ends.OverBlack is not null).Select(ink => ink.Ends.Print.Scattering(ink.Name)));
        var fit = new LadderFit(rungs, options, cancellation);
        var doubt = new LadderDoubt(fit);
        var paper = fit.Model.Physics(fit.Best.Parameters, 0);
        var optics = new PrintOptics(paper.Paper, paper.Surface, [.. rungs.Select((ink, i) => OpticsOf(ink, i, fit, doubt, options))])
        {
            Source = ladder.Source,
            Condition = options.Condition,
            SoakIsUnknown = options.Surface is null && !rungs.Any(ink => ink.Bands.HasPaleBand),
        };

        Estimate OfPaper(Func<InkPhysics, double> value) => Estimate(optics, optics.Inks[0], value);
        var logK = OfPaper(physics => Math.Log(physics.Paper.K.Millimetres));
        var k = new Estimate(paper.Paper.K.Millimetres, Math.Exp(logK.Low), Math.Exp(logK.High));
        var soak = OfPaper(physics => physics.Surface.Soak);
        var screen = options.Screen ?? UsualScreen;
        var result = new LadderResult(optics, screen, [.. rungs.Select((ink, i) => Explain(ink, i, optics, screen, fit, doubt))])
        {
            Patches = ladder.RowsRead,
            LeftOut = [.. ladder.Device.Channels.Where(
                (name, channel) => optics.Find(name) is null && ladder.Patches.Any(patch => patch.Device[channel] > 0))],
            PaperK = options.Paper is null
                ? new(k.Value, Math.Min(k.Low, k.Value / KFactor), Math.Max(k.High, k.Value * KFactor))
                : new(k.Value, k.Value, k.Value),
            PaperExponent = OfPaper(physics => physics.Paper.Exponent),
            Soak = soak with { Low = Math.Max(soak.Low, 0) },
        };
        return result with { Notices = [.. LadderWords.Notices(result, options).Concat(read).Distinct()] };
    }

    /// <summary>The same from several sheets of one run, whose patches are taken together.</summary>
    /// <exception cref="DotGainException">A sheet is no ladder, or the sheets cannot be of one run.</exception>
    public static LadderResult Run(
        IReadOnlyList<MeasurementSet> sheets, ToneOptions? options = null, CancellationToken cancellation = default)
    {
        foreach (var sheet in sheets)
        {
            Check(sheet, options ?? new());
        }

        return Run(PressRun.Of(sheets, cancellation).Pooled, options, cancellation);
    }

    private static void Check(MeasurementSet ladder, ToneOptions options)
    {
        if (ladder.Device.IsRgb || !IsLadder(ladder))
        {
            throw DotGainException.Of("no-ladder", Invariant(
                $"{ladder.Source} holds no ladder, which needs tints of an ink on at least {InkRungs.LeastScreens} screens. ")
                + "Give each tint's screen in columns headed Screen, Ruling and Dot size, or give the ladder's list.")
                    .About("device-values");
        }

        var unwanted = options switch
        {
            { Optics: not null } => "optics",
            { Route: not null } => "split",
            { EdgeK: not null } => "edge-k",
            { KTimesRuling.IsEmpty: false } => "kf",
            { Paper: not (null or PowerLawMtf { K.Millimetres: > 0 }) } or { Paper: not null, PaperClass: not null } => "paper",
            { Screen.Kind.OnlyArea: not null } => "screen",
            _ => null,
        };
        if (unwanted is not null)
        {
            throw DotGainException.Of(
                "not-for-ladder", $"{ladder.Source} is a ladder, which measures the optics itself. Leave this choice out.")
                .About(unwanted);
        }
    }

    private static InkOptics OpticsOf(InkRungs rungs, int ink, LadderFit fit, LadderDoubt doubt, ToneOptions options)
    {
        Patch? Measured(RampStep step) =>
            step.Spectrum is { } spectrum ? new("", []) { Spectrum = spectrum }
            : step.Lab is { } colour ? new("", []) { Xyz = colour.ToXyz(options.Condition.White) }
            : null;

        // In one band a soft edge prints almost as a spread does. Errors that the patches share, as of pixels or a blurred plate, then
        // choose between the two, and the covariance knows nothing of those.
        InkPhysics[] sharp = rungs.Bands.HasPaleBand ? [] : [fit.Model.Physics(fit.WithSharpEdge(ink), ink)];
        var ofFm = rungs.Readings.Zip(fit.HeldOutMisses[ink], (reading, miss) => reading.Screen.DotSize is null ? 0 : Math.Abs(miss ?? 0));
        var physics = fit.Model.Physics(fit.Best.Parameters, ink);
        return new(rungs.Name, physics.Spread, physics.SoftEdge, rungs.Ends.Print)
        {
            PaperPatch = Measured(rungs.Ends.Steps[0]),
            SolidPatch = Measured(rungs.Ends.Steps[^1]),
            SpectrumOverBlack = rungs.Ends.OverBlack?.InBands(options.Condition).Spectrum,
            HeldOut = Math.Sqrt(fit.HeldOutMisses[ink].OfType<double>().Average(miss => miss * miss)),
            HeldOutOfFm = ofFm.Max(),
            Alternatives = [.. doubt.Alternatives(ink), .. sharp],
        };
    }

    private static LadderInk Explain(InkRungs rungs, int ink, PrintOptics optics, Screen screen, LadderFit fit, LadderDoubt doubt)
    {
        const double Midtone = 0.5;
        var (own, bands) = (optics.Inks[ink], rungs.Ends.Bands());
        var physics = optics.Physics(own);
        double Gain(InkPhysics any) => any.ToneValues(bands, screen, [Midtone])[0] - Midtone;
        var total = Gain(physics);
        var part = InkShare.Range(physics, own.Alternatives, own.HeldOut, optics.SoakIsUnknown, Gain);
        var light = Budgeting.LightBeside(part, total, rungs.Ends);
        if (total < 0 && light.Low == 0 && !rungs.Ends.IsLighterThanGround)
        {
            // The total is fitted too. Ink is no more than it, but one that is below 0 by less than its own error proves no shrinking.
            light = light with { Low = total - Math.Clamp(Math.Min(part.High, optics.Range(own, Gain).High), total, 0) };
        }

        var budget = new GainBudget(Midtone, total, light, BudgetEvidence.Ladder);

        var fitted = fit.Model.Tones(fit.Best.Parameters, ink);
        var slur = doubt.Interval(LadderModel.Slur(ink));
        var unlit = fit.Model.Tones(ink, InkShare.Unlit(physics), slur.Value);
        var softEdge = Estimate(optics, own, other => other.SoftEdge.Millimetres);
        return new(rungs, own, physics, budget)
        {
            InkGain = InkShare.Of(physics, bands, screen, Midtone),
            Spread = Estimate(optics, own, other => other.Spread.Millimetres),
            SoftEdge = softEdge with { Low = Math.Max(softEdge.Low, 0) },
            Slur = rungs.ShowsSlur ? new(slur.Value / 1000, slur.Low / 1000, slur.High / 1000) : null,
            Tints = [.. rungs.Readings.Select((reading, i) =>
                new LadderTint(reading.Screen, reading.Area, reading.Tones[0], fitted[i][0], unlit[i][0] - reading.Area, fit.State(ink, i))
                {
                    Direction = reading.Direction,
                    HeldOut = reading.Tones[0] + fit.HeldOutMisses[ink][i],
                })],
        };
    }

    private static Estimate Estimate(PrintOptics optics, InkOptics ink, Func<InkPhysics, double> value)
    {
        var likeliest = value(optics.Physics(ink));
        var range = PrintOptics.Around(likeliest, ink.Alternatives.Select(value));
        return new(likeliest, range.Low, range.High);
    }
}
