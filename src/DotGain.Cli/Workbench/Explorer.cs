using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using DotGain.Cli.Commands;
using DotGain.Cli.Frame;
using DotGain.Prediction;
using DotGain.Reports;
using DotGain.Screens;

namespace DotGain.Cli.Workbench;

/// <summary>Answers the sliders: the prediction's curves and a magnified tint, straight from the library.</summary>
internal sealed class Explorer
{
    private const int PicturePixels = 256;
    private static readonly double[] Areas = [.. Enumerable.Range(0, 41).Select(step => step / 40.0)];

    private readonly ConcurrentDictionary<ScreenKind, bool> warmed = [];

    // Most drags move the paper or the picture's tint, and those reuse the screen's geometry.
    private TonePrediction? last;

    public JsonObject Answer(Form form, string? pictureArea)
    {
        if (form.Flow != TheoryFlows.Predict)
        {
            throw DotGainException.Of("no-such-task", "Only a prediction can be explored.");
        }

        var words = form.Words(TheoryFlows.Predict.Steps[0], "", leftOut: []);
        var setup = PredictCommand.SetupOf([.. words.Select(word => word.Run)]);
        var prediction = last is { } known && IsSamePrint(known.Setup, setup) ? known.On(setup.Paper) : TonePrediction.Of(setup, Areas);
        WarmSpreads(setup);
        last = prediction;
        var picture = prediction.Magnify(Quantity.Fraction.Parse(pictureArea ?? "") ?? 0.5, pixels: PicturePixels);
        JsonArray Column(Func<PredictedTint, double> value) => Json.Array(prediction.Points.Select(value));
        return new()
        {
            ["label"] = $"{setup.Screen}, k = {setup.Paper.Mtf.K}{(setup.Surface.Reflects ? $", {setup.Surface}" : "")}",
            ["area"] = Column(point => point.NominalArea),
            ["tvi"] = Column(point => point.Tvi),
            ["physicalGain"] = Column(point => point.PhysicalGain),
            ["reflectance"] = Column(point => point.Reflectance.Mean),
            ["inkReflectance"] = Column(point => point.Reflectance.Ink),
            ["paperReflectance"] = Column(point => point.Reflectance.Paper),
            ["midtone"] = new JsonObject { ["tvi"] = prediction.Midtone.Tvi, ["physicalGain"] = prediction.Midtone.PhysicalGain, ["opticalGain"] = prediction.Midtone.OpticalGain },
            ["n"] = prediction.N,
            ["w"] = prediction.W,
            ["picture"] = Preview.Of(picture.Reflectance),
            ["field"] = picture.Field.Millimetres,
            ["notes"] = Json.Array([.. prediction.Warnings, .. prediction.Assumptions]),
            ["command"] = Form.Show(words),
        };
    }

    /// <summary>FM screens keep a spectrum for each step of spread. Making them ahead keeps the first drag of that slider smooth.</summary>
    private void WarmSpreads(PrintSetup setup)
    {
        if (!setup.Screen.Kind.HasRuling && warmed.TryAdd(setup.Screen.Kind, true))
        {
            _ = Task.Run(() => Array.ForEach([2.5, 7.5, -2.5, 12.5, 17.5, -7.5], micrometres => setup.Screen.Tints(Areas, Length.FromMicrometres(micrometres))));
        }
    }

    private static bool IsSamePrint(PrintSetup first, PrintSetup second) =>
        (first.Screen, first.Spread, first.Ink.Print, first.Surface) == (second.Screen, second.Spread, second.Ink.Print, second.Surface);
}
