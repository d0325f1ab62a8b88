using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Cli.Commands;

internal sealed class CurveCommand : DotGainCommand
{
    private const string Aims = "iso-a to iso-e, linear (no gain), sctv, lstar, or a measurement file to match";

    private readonly Argument<string> file = new("FILE") { Description = "A measured chart or ramp; - for standard input." };
    private readonly Option<string> aim = new("--aim") { HelpName = "AIM", Description = $"What the print should become: {Aims}." };
    private readonly OutputOption output = new("--out", "FILE", "Write the curves as .csv, .txt (CGATS), .cal (Argyll) or .acv (Photoshop).");
    private readonly Option<string> previous = new("--previous") { HelpName = "FILE", Description = "The curves that the chart was printed through." };
    private readonly Option<double[]> points = Quantity.Percentage.ListOption(
        "--points", "A count of even steps, such as 21, or inputs in percent, such as 0,10,25,50,100.");
    private readonly Option<double[]> inkLimits = Quantity.Percentage.ListOption(
        "--ink-limit", "The tint that becomes the solid: one for all inks, or one each.");
    private readonly Option<Length?> spread = Quantity.Length.Option("--spread", "With two screens, how far ink spreads. Default: from the measured midtone.");
    private readonly ViewingOptions viewing = new();
    private readonly ScreenOptions screens = new();
    private readonly PaperOptions paper = new();
    private readonly MeasurementOptions measurements = new();

    private readonly Option<ToneReading?> basis = Quantity.Choice(("colour", ToneReading.Colour), ("density", ToneReading.Density))
        .Option("--basis", "Which readings to use, if the file has both. Default: colour.");

    public CurveCommand()
        : base("curve", "Make the curves that bring a measured print to an aim, or predict them for a second screen.",
            "dotgain curve examples/FOGRA39L.ti3 --aim iso-b --out curves.csv")
    {
        points.HelpName = "N|LIST";
        Add(file);
        foreach (var option in new Option[] { aim, output, previous, points, inkLimits, basis })
        {
            Add(option);
        }

        viewing.AddTo(this);
        screens.AddTo(this, withAngle: false);
        paper.AddTo(this);
        Add(spread);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var wanted = ReadAim(call);
        var print = measurements.Read(call, call.Value(file));
        var correction = PressCorrection.Of(print, wanted, new CurveOptions
        {
            Previous = call.Value(previous) is { } curves ? CurveFile.Read(curves) : null,
            Inputs = ReadInputs(call),
            InkLimits = [.. call.Value(inkLimits) ?? []],
            ScreenChange = ReadScreenChange(call),
            Condition = viewing.Read(call, otherwise: print.Patches.Any(patch => patch.Spectrum is not null) ? default : print.Condition),
            Reading = call.Value(basis),
        });
        var path = call.Value(output);
        return new()
        {
            Notices = [.. correction.Notices, .. (path is null ? [] : CurveFile.Write(path, correction)).Select(text => Notice.Warning("spline-misses", text))],
            Text = text => Print(text, correction, path),
            Json = () => ToJson(correction),
            Report = () => CurveReport.Page(correction),
        };
    }

    private CurveAim ReadAim(Invocation call) => call.Value(aim)?.ToLowerInvariant() switch
    {
        null => throw DotGainException.Of("no-aim", $"Say what the print should become, with --aim: {Aims}."),
        "linear" => CurveAim.NoGain,
        "sctv" => CurveAim.LinearSctv,
        "lstar" => CurveAim.LinearLightness,
        ['i', 's', 'o', '-', >= 'a' and <= 'e' and var letter] => CurveAim.Iso(IsoCurve.All[letter - 'a']),
        _ when File.Exists(call.Value(aim)) => CurveAim.Match(measurements.ReadOther(call, call.Value(aim)!)),
        _ => throw DotGainException.Of("unknown-aim", $"--aim {call.Value(aim)}: there is no such aim, and no such file. Give {Aims}."),
    };

    /// <summary>One number is a count, and several are percentages.</summary>
    private ImmutableArray<double> ReadInputs(Invocation call) => (call.Value(points) ?? []) switch
    {
        [var one] when Math.Round(100 * one, 6) is var count && double.IsInteger(count) => ToneCurve.EvenInputs((int)count),
        [_] => throw DotGainException.Of("bad-points", "--points takes a whole number of steps, such as 21, or a list of inputs in percent."),
        var list => [.. list.Select(input => Math.Round(input, 8))],
    };

    private ScreenChange? ReadScreenChange(Invocation call)
    {
        var named = paper.ReadOne(call);
        if (named is null && !screens.IsGiven(call) && !call.Has(spread))
        {
            return null;
        }

        // Two kinds with two rulings come as all four pairs, of which the first and the last are meant.
        var (from, to) = screens.ReadAll(call) switch
        {
            [var first, var second] => (first, second),
            [var first, var second, var third, var last] when first.Kind == second.Kind && third.Kind == last.Kind && first.Kind != last.Kind => (first, last),
            _ => throw DotGainException.Of(
                "two-screens",
                "To carry a calibration over, name two screens, the measured one first: --ruling 150,175, or --screen round,fm --ruling 150 --dot-size 20um."),
        };
        return new(from, to, named ?? throw DotGainException.Of("no-paper", PaperOptions.HowToName)) { Spread = call.Value(spread) };
    }

    private static void Print(TextOutput text, PressCorrection correction, string? path)
    {
        text.Table(CurveReport.Curves(correction));
        text.Table(CurveReport.Summary(correction));
        text.Line("These curves assume:");
        text.Notes(correction.Notices);
        text.Line();
        text.Line(correction.Conclusion);
        if (path is not null)
        {
            text.Line($"Wrote {path}.");
        }
    }

    private static JsonObject ToJson(PressCorrection correction) => new()
    {
        ["aim"] = correction.Aim.Name,
        ["prediction"] = correction.IsPrediction,
        ["inks"] = Json.Array(correction.Inks, ink => new JsonObject
        {
            ["name"] = ink.Name,
            ["basis"] = ink.Ramp.Basis,
            ["points"] = Json.Array(ink.Curve.Points, point => new JsonObject
            {
                ["input"] = point.Input,
                ["output"] = point.Output,
                ["before"] = ink.Before(point.Input),
                ["aim"] = ink.Aim(point.Input),
                ["expected"] = ink.Expected(point.Input),
            }),
            ["scatter"] = ink.Scatter,
            ["flaws"] = Json.Array(ink.Flaws, flaw =>
                new JsonObject { ["kind"] = flaw.IsReversal ? "reversal" : "plateau", ["from"] = flaw.From, ["to"] = flaw.To }),
            ["suggestedInkLimit"] = ink.Flaws.LastOrDefault()?.InkLimit,
            ["spread"] = ink.Spread?.Millimetres,
        }),
        ["conclusion"] = correction.Conclusion,
    };
}
