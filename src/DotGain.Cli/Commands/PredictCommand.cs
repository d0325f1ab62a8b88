using System.CommandLine;
using System.Text.Json.Nodes;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Csv;
using DotGain.Measurements;
using DotGain.Prediction;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class PredictCommand : DotGainCommand
{
    private readonly PaperOptions papers = new();
    private readonly InkOptions inks = new();
    private readonly ScreenOptions screens = new();
    private readonly SurfaceOptions surface = new();
    private readonly MeasurementOptions reading = new();
    private readonly ViewingOptions viewing = new();
    private readonly Option<string> solids =
        new("--solids") { HelpName = "FILE", Description = "Measurements of the paper and the solid, in place of two reflectances." };
    private readonly Option<string> inkName = new("--ink") { HelpName = "NAME", Description = "Which ink of --solids, if it has several." };
    private readonly OutputOption output = new("--out", "RAMP.csv", "Write the tints as a ramp that tone and curve read.");
    private readonly Option<Length?> spread = Quantity.Length.Option("--spread", "How far the ink spreads beyond each edge of a dot, such as 4um. Default: 0.");
    private readonly Option<Length?> edgeK = Quantity.Length.Option("--edge-k", "The k of the dots' edges, such as 0.05. Default: 0, which is sharp.");
    private readonly Option<double[]> areas = Quantity.Fraction.ListOption("--area", "A tint to predict; may be repeated. Default: the whole scale.");

    public PredictCommand()
        : base(
            "predict",
            "Predict a screen's dot gain on a paper. Several screens, rulings or papers give a comparison.",
            "dotgain predict --paper-k 0.25 --paper-reflectance 0.9 --solid-reflectance 0.04 --screen round,fm --ruling 150lpi --dot-size 20um --spread 3um")
    {
        papers.AddTo(this);
        inks.AddTo(this);
        Add(solids);
        Add(inkName);
        screens.AddTo(this);
        Add(spread);
        Add(edgeK);
        surface.AddTo(this);
        Add(areas);
        Add(output);
        viewing.AddTo(this);
        reading.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var named = papers.ReadAll(call) is [_, ..] all ? all : throw PaperOptions.Missing;
        var chosen = screens.ReadAll(call) is [_, ..] some ? some : throw ScreenOptions.Missing;
        var measured = call.Value(solids) is { } path ? reading.Read(call, path) : null;
        var setup = new PrintSetup(chosen[0], named[0], ReadInk(call, measured))
        {
            Spread = call.Value(spread) ?? default,
            EdgeK = call.Value(edgeK) ?? default,
            Surface = surface.Read(call) ?? default,
        };
        var predictions = call.WithProgress("Predicting", progress =>
            TonePrediction.Compare(setup, chosen, named, call.Has(areas) ? call.Value(areas) : null, progress, call.Cancellation));
        var ramp = call.Value(output);
        if (ramp is not null)
        {
            RampFile.Write(ramp, predictions is [var one] ? one : throw DotGainException.Of(
                "one-ramp",
                "Only one ramp can be written. Name one screen and one paper.").About("out"));
        }

        Notice[] notices = [.. predictions.SelectMany(prediction => prediction.Notices), .. measured?.Notices ?? []];
        return new()
        {
            Notices = notices,
            Text = text =>
            {
                Write(text, predictions);
                text.Notes(notices);
                if (ramp is not null)
                {
                    text.Line($"Wrote {ramp}.");
                }
            },
            Json = () => ToJson(predictions),
            Report = () => PredictionReport.Page(predictions),
        };
    }

    private PrintedInk ReadInk(Invocation call, MeasurementSet? measured) => (inks.Read(call), measured) switch
    {
        (null, not null) => PrintedInk.From(
            measured, call.Value(inkName), viewing.Read(call, measured.Patches.Any(patch => patch.Spectrum is not null) ? default : measured.Condition)),
        (not null, not null) => throw DotGainException.Of(
            "ink-given-twice",
            "The measurements and the reflectances both give the ink. Give only one.").About("solids"),
        _ when call.Has(inkName) => throw DotGainException.Of(
            "ink-without-file",
            "An ink's name picks it from a measurement file. Give that file.").About("solids"),
        ({ } print, null) => print,
        _ => throw DotGainException.Of(
            "no-ink",
            "Give the reflectances of the paper and the solid, such as 0.9 and 0.04, or a file of their measurements.").About("paper-reflectance").About("solid-reflectance").About("solids"),
    };

    private static void Write(TextOutput text, ImmutableArray<TonePrediction> predictions)
    {
        if (predictions is [var one])
        {
            text.Table(PredictionSummary.Tints(one));
            text.Line("  " + string.Join(", ", PredictionSummary.Constants(one).Select(constant => $"{constant.Label} = {constant.Value}")));
            text.Line();
        }
        else
        {
            text.Table(PredictionSummary.Gains(predictions));
            text.Table(PredictionSummary.Midtones(predictions));
        }

        text.Line(PredictionSummary.Conclusion(predictions));
    }

    /// <summary>The first prediction stands at the top, so that a script reads one the same way whether or not there are more.</summary>
    private static JsonObject ToJson(ImmutableArray<TonePrediction> predictions)
    {
        var document = ToJson(predictions[0]);
        if (predictions.Length > 1)
        {
            document["comparison"] = Json.Array(predictions, ToJson);
        }

        return document;
    }

    private static JsonObject ToJson(TonePrediction prediction) => new()
    {
        ["screen"] = prediction.Setup.Screen.Kind.Name,
        ["ruling"] = prediction.Setup.Screen.Ruling.PerMillimetre,
        ["angle"] = prediction.Setup.Screen.Angle,
        ["dotSize"] = prediction.Setup.Screen.DotSize?.Millimetres,
        ["paper"] = prediction.Setup.Paper.Name,
        ["paperK"] = prediction.Setup.Paper.Mtf.K.Millimetres,
        ["edgeK"] = prediction.Setup.EdgeK.Millimetres,
        ["spread"] = prediction.Setup.Spread.Millimetres,
        ["inkIndex"] = prediction.Setup.Surface.InkIndex,
        ["soak"] = prediction.Setup.Surface.Soak,
        ["basis"] = prediction.Setup.Ink.Basis,
        ["w"] = prediction.W,
        ["v"] = prediction.V,
        ["n"] = prediction.N,
        ["effect"] = prediction.Effect,
        ["a"] = prediction.Setup.Screen.Kind.Constant,
        ["midtoneTvi"] = prediction.Midtone.Tvi,
        ["midtoneTviUnderOtherSurface"] = prediction.MidtoneToneUnderOtherSurface - prediction.Midtone.NominalArea,
        ["tviPerMicrometre"] = prediction.TviPerMicrometre(),
        ["wavelengths"] = prediction.Setup.Ink.Wavelengths is { } bands ? Json.Array(bands.Nanometres) : null,
        ["points"] = Json.Array(prediction.Points, ToJson),
        ["assumptions"] = Json.Array(prediction.Assumptions),
    };

    private static JsonObject ToJson(PredictedTint tint)
    {
        var point = new JsonObject
        {
            ["area"] = tint.NominalArea,
            ["printedArea"] = tint.PrintedArea,
            ["reflectance"] = tint.Reflectance.Mean,
            ["inkReflectance"] = tint.Reflectance.Ink,
            ["paperReflectance"] = tint.Reflectance.Paper,
            ["inkProbability"] = tint.InkProbability,
            ["paperProbability"] = tint.PaperProbability,
            ["crossing"] = tint.Crossing,
            ["toneValue"] = tint.ToneValue,
            ["tvi"] = tint.Tvi,
        };
        if (tint.Lab is { } lab)
        {
            point["lab"] = Json.Array([lab.L, lab.A, lab.B]);
        }

        if (tint.Spectrum is { } spectrum)
        {
            point["spectrum"] = Json.Array(spectrum.Reflectances);
        }

        return point;
    }
}
