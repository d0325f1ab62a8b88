using System.Collections.Concurrent;
using DotGain.Cli.Frame;
using DotGain.Prediction;
using DotGain.Reports;
using DotGain.Screens;

namespace DotGain.Cli.Workbench;

/// <summary>Answers the sliders: the prediction's curves and a magnified tint, from the predict command.</summary>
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
        TonePrediction? made = null;
        var run = CommandRun.Of(words[..^2], terminal => terminal with
        {
            Predict = print => made = last is { } known && IsSamePrint(known.Setup, print) ? known.On(print.Paper) : TonePrediction.Of(print, Areas),

            // The sliders need only the notices, and the document's own numbers would take longer than theirs.
            Presenting = document => ResultDocument.Of(document.Title, document.Answer, []).With(document.Notices),
        });
        if (run.Error is { } error)
        {
            throw error.Settings.Aggregate(DotGainException.Of(error.Code, error.Text), (refusal, setting) => refusal.About(setting.Name));
        }

        var prediction = last = made!;
        var setup = prediction.Setup;
        WarmSpreads(setup);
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
            ["notes"] = Json.Array(run.Notices.Where(notice => notice.Level != NoticeLevel.Note).Select(notice => notice.Text)),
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
