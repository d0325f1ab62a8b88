using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class CurveCommand : DotGainCommand
{
    // No plate holds a dot of under a quarter of a percent, so a bare number below that is a fraction.
    private const double SmallestDotInPercent = 0.25;

    private static readonly Quantity<double> Dot = new("PERCENT", "a dot such as 3 or 3%", text =>
        Quantity.Number.Parse(text) is < SmallestDotInPercent and var fraction ? fraction : Quantity.Percentage.Parse(text));

    private static readonly Quantity<CurveFormat> Formats = Quantity.Choice(
        ("csv", CurveFormat.Csv),
        ("cgats", CurveFormat.Cgats),
        ("curve3", CurveFormat.Curve3),
        ("ted", CurveFormat.Iso18620),
        ("hmy", CurveFormat.Harmony),
        ("ps", CurveFormat.PostScript),
        ("icc", CurveFormat.DeviceLink),
        ("cal", CurveFormat.Argyll),
        ("cal-k", CurveFormat.ArgyllK),
        ("cal-w", CurveFormat.ArgyllW),
        ("acv", CurveFormat.Photoshop),
        ("cube", CurveFormat.Cube),
        ("quad", CurveFormat.Quad));

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A measured chart or ramp, or several sheets of one run; a saved model or a profile; - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<CurveMethod?> method = Quantity.Choice(("tone", CurveMethod.Tone), ("best-fit", CurveMethod.BestFit))
        .Option("--method", "With a reference: match each ink's tone, or bring the whole print nearest in ΔE00. Default: tone.");

    private readonly OutputOption output =
        new("--out", "FILE", "Write the curves as .csv, .txt (CGATS), .ted, .hmy, .ps, .icc, .cal, .acv, .cube or .quad.");

    private readonly Option<CurveFormat?> format = (Formats with { HelpName = "NAME" })
        .Option("--format", "The file's format, where its ending does not say: an ending, curve3, cal-k or cal-w.");

    private readonly Option<bool> measured =
        new("--measured") { Description = "Write the measured form, for a RIP that inverts it itself." };
    private readonly Option<string> previous = new("--previous")
    {
        HelpName = "FILE",
        Description = "The curves that the chart was printed through. With --record, also last or none.",
    };

    private readonly Option<double[]> points = Quantity.Percentage.ListOption(
        "--points", "A count of even steps, such as 21, or inputs in percent, such as 0,10,25,50,100.");

    private readonly Option<double[]> inkLimits = Quantity.Percentage.ListOption(
        "--ink-limit", "The tint that becomes the solid: one for all inks, or one each.");

    private readonly Option<double[]> minimumDots = Dot.ListOption(
        "--minimum-dot", "The smallest dot to put on the plate: one for all inks, or one each. Default: what the ramp shows.");

    private readonly Option<double?> fade = Quantity.Percentage.Option(
        "--fade-from", "With --aim grey, the tone from which the correction of the cast fades. Default: 95.");

    private readonly Option<bool> rampsOnly =
        new("--ramps-only") { Description = "Leave the overprints out: faster, but with no ΔE00 or grey error." };
    private readonly Option<Length?> spread =
        Quantity.Length.Option("--spread", "With two screens, how far ink spreads. Default: from the midtones.");
    private readonly Option<int?> last =
        Quantity.Count.Option("--last", "With --record and no FILE, how many of the press's last runs to use.");
    private readonly RecordOptions record = new(
        "Keep the curves in this press's history, and take its aim.",
        "With --record, when the curves come into use. Default: the readings' date.");
    private readonly AimOptions aim = new();
    private readonly BasisOptions basis = new();
    private readonly ViewingOptions viewing = new();
    private readonly ScreenOptions screens = new();
    private readonly PaperOptions paper = new();
    private readonly SurfaceOptions surface = new(SurfaceOptions.NoneWithRange);
    private readonly OverBlackOption overBlack = new();
    private readonly OpticsOptions optics = new();
    private readonly MeasurementOptions measurements = new();

    public CurveCommand()
        : base("curve", "Make the curves that bring a measured print to an aim, or predict them for a second screen.",
            "dotgain curve examples/FOGRA39L.ti3 --aim iso-b --out curves.csv")
    {
        points.HelpName = "N|LIST";
        Add(files);
        aim.AddTo(this);
        foreach (var option in new Option[] { method, output, format, measured, previous, points, inkLimits, minimumDots, fade, rampsOnly })
        {
            Add(option);
        }

        record.AddTo(this);
        Add(last);
        basis.AddTo(this);
        viewing.AddTo(this);
        screens.AddTo(this, withAngle: false);
        paper.AddTo(this, withClasses: true);
        Add(spread);
        surface.AddTo(this);
        overBlack.AddTo(this);
        optics.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var recorded = record.Open(call);
        var wanted = ReadAim(call, recorded);
        var path = call.Value(output);
        var file = ReadFileOptions(call, path);
        var (press, printedThrough) = ReadPress(call, recorded);
        press = overBlack.IsGiven(call) ? Press.Of(overBlack.ApplyTo(call, press.Patches)) : press;
        var options = ReadOptions(call, press, recorded);
        options = call.Has(previous) ? options : options with { Previous = printedThrough };
        var correction =
            call.WithProgress("Making curves", progress => PressCorrection.OfPress(press, wanted, options, progress, call.Cancellation));
        Notice[] notices = [.. Unused(call, correction), .. path is null ? [] : CurveFile.Write(path, correction, file)];
        if (recorded is not null)
        {
            Notice[] offer = call.Has(previous) || correction.Options.Previous is not null ? [] : [.. recorded.OfferOfCurves(press)];
            var kept = recorded.Store.RecordCurves(recorded.Name, correction, press.Patches, record.Date(call));
            notices = [.. notices, .. offer, .. kept.Notices];
        }

        return new(correction.ToDocument().With(notices)) { Written = [path] };
    }

    private CurveAim ReadAim(Invocation call, RecordedPress? recorded)
    {
        var target = aim.Read(call, measurements, recorded);
        return call.Value(method) == CurveMethod.BestFit ? CurveAim.BestFit(target) : CurveAim.Of(target);
    }

    /// <summary>The format is settled before the work starts.</summary>
    private CurveFileOptions ReadFileOptions(Invocation call, string? path) => path is null && (call.Has(format) || call.Has(measured))
        ? throw DotGainException.Of("no-output", "A format, or the measured form, is for a file. Name one to write.").About("out")
        : new() { Format = call.Value(format) ?? (path is null ? null : CurveFile.FormatOf(path)), IsMeasuredForm = call.Value(measured) };

    /// <summary>The files' press; or the last runs of a history, with the curves that they were printed through.</summary>
    private (Press Press, CurveSet? Previous) ReadPress(Invocation call, RecordedPress? recorded)
    {
        var hasFiles = call.Value(files) is [_, ..];
        var problem = hasFiles == call.Has(last) ? hasFiles ? "Give either FILE or --last." : "FILE is missing."
            : recorded is null && (call.Has(last) || record.Date(call) is not null) ? "--last and --date go with --record."
            : null;
        if (problem is not null)
        {
            throw DotGainException.Of("usage", $"{problem} See 'dotgain curve --help'.");
        }

        if (hasFiles)
        {
            return (ReadFiles(call), null);
        }

        var (readings, curves) = recorded!.Store.LastRuns(recorded.Name, call.Value(last));
        return (Press.Of(readings), curves);
    }

    private Press ReadFiles(Invocation call) => call.Value(files) is [var only]
        ? measurements.ReadPress(call, only)
        : Press.Of(PressRun.Of(measurements.ReadSheets(call, call.Value(files)), call.Cancellation).Pooled);

    private CurveOptions ReadOptions(Invocation call, Press press, RecordedPress? recorded)
    {
        var hasSpectra = press.Patches.Patches.Any(patch => patch.Spectrum is not null);
        var ramps = basis.Read(call, viewing.Read(call, otherwise: hasSpectra ? default : press.Patches.Condition));
        ramps = recorded?.Basis(ramps) ?? ramps;
        var options = new CurveOptions
        {
            Previous = RecordedPress.Previous(call.Value(previous), recorded, press),
            Variation = recorded?.Store.VariationOf(recorded.Name),
            Inputs = ReadInputs(call),
            InkLimits = [.. call.Value(inkLimits) ?? []],
            MinimumDots = [.. call.Value(minimumDots) ?? []],
            SkipsOverprints = call.Value(rampsOnly),
            ScreenChange = ReadScreenChange(call),
            Condition = ramps.Condition,
            Reading = ramps.Reading,
            Status = ramps.Status,
        };
        return call.Value(fade) is { } from ? options with { GreyFade = from } : options;
    }

    /// <summary>One number is a count, and several are percentages.</summary>
    private ImmutableArray<double> ReadInputs(Invocation call) => (call.Value(points) ?? []) switch
    {
        [var one] when Math.Round(100 * one, 6) is var count && double.IsInteger(count) => ToneCurve.EvenInputs((int)count),
        [_] => throw DotGainException.Of("bad-points", "Give a whole number of steps, such as 21, or a list of inputs in percent.")
            .About("points"),
        var list => [.. list.Select(input => Math.Round(input, 8))],
    };

    private ScreenChange? ReadScreenChange(Invocation call)
    {
        var (measuredOptics, softEdge) = (optics.Read(call), optics.SoftEdge(call));
        var (named, kind) = paper.ReadOrClass(call);
        if (measuredOptics is null && named is null && kind is null && !screens.IsGiven(call) && !call.Has(spread) && softEdge == Length.Zero)
        {
            return null;
        }

        // Two kinds with two rulings come as all four pairs, of which the first and the last are meant.
        var (from, to) = screens.ReadAll(call) switch
        {
            [var first, var second] => (first, second),
            [var first, var second, var third, var last] when first.Kind == second.Kind && third.Kind == last.Kind
                && first.Kind != last.Kind =>
                (first, last),
            _ => throw DotGainException.Of(
                "two-screens",
                "To carry a calibration over, name two screens, the measured one first: two rulings, "
                + "or two kinds with a ruling and a dot size.")
                .About("ruling", "150,175").About("screen", "round,fm"),
        };
        if (measuredOptics is not null)
        {
            return ScreenChange.On(measuredOptics, from, to);
        }

        var change = kind is null ? new(from, to, named ?? throw PaperOptions.Missing) : ScreenChange.On(kind, from, to);
        change = change with { Spread = call.Value(spread), SoftEdge = softEdge };
        return surface.Read(call) is { } given ? change with { Surface = given, SoakIsUnknown = !surface.HasSoak(call) } : change;
    }

    private IEnumerable<Notice> Unused(Invocation call, PressCorrection correction)
    {
        if (surface.Read(call) is not null && !correction.IsPrediction)
        {
            yield return Notice.Note(
                "surface-unused", "These curves rest on the readings alone. A surface matters only for a change of screen.")
                .About("ink-index");
        }

        if (overBlack.IsGiven(call) && !correction.IsPrediction)
        {
            yield return Notice.Note(
                "over-black-unused", "These curves rest on the readings alone. The solid over black matters only for a change of screen.")
                .About("solid-over-black");
        }

        if (call.Has(fade) && correction.Aim.Method != CurveMethod.GreyBalance)
        {
            yield return Notice.Warning("fade-unused", "Only curves for grey balance have a fade, so it is not used here.")
                .About("fade-from");
        }

        if (call.Value(rampsOnly) && correction.Aim.Method != CurveMethod.Tone)
        {
            yield return Notice.Warning("overprints-needed", "These curves rest on the overprints, so they are not left out.")
                .About("ramps-only");
        }
    }
}
