using DotGain.Prediction;
using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The values of one prediction or several.</summary>
internal static class PredictionJson
{
    /// <summary>The first prediction stands at the top, so that a script reads one the same way whether or not there are more.</summary>
    public static JsonObject Of(IReadOnlyList<TonePrediction> predictions)
    {
        var document = Of(predictions[0]);
        if (predictions.Count > 1)
        {
            document["comparison"] = Json.Array(predictions, Of);
        }

        return document;
    }

    private static JsonObject Of(TonePrediction prediction) => new()
    {
        ["screen"] = prediction.Setup.Screen.Kind.Name,
        ["ruling"] = prediction.Setup.Screen.Ruling.PerMillimetre,
        ["angle"] = prediction.Setup.Screen.Angle,
        ["dotSize"] = prediction.Setup.Screen.DotSize?.Millimetres,
        ["paper"] = prediction.Setup.Paper.Name,
        ["paperK"] = prediction.Setup.Paper.Mtf.K.Millimetres,
        ["edgeK"] = prediction.Setup.EdgeK.Millimetres,
        ["softEdge"] = prediction.Setup.SoftEdge.Millimetres,
        ["spread"] = prediction.Setup.Spread.Millimetres,
        ["inkIndex"] = prediction.Setup.Surface.InkIndex,
        ["soak"] = prediction.Setup.Surface.Soak,
        ["solidOverBlack"] = prediction.Setup.Ink.Print.SolidOverBlack,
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
        ["points"] = Json.Array(prediction.Points, tint => Of(tint, prediction.ToneRange(tint))),
        ["assumptions"] = Json.Array(prediction.Assumptions),
    };

    private static JsonObject Of(PredictedTint tint, GainRange? range)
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
        if (range is var (low, high))
        {
            point["toneValueRange"] = new JsonArray(low, high);
        }

        if (tint.Lab is { } lab)
        {
            point["lab"] = Json.Lab(lab);
        }

        if (tint.Spectrum is { } spectrum)
        {
            point["spectrum"] = Json.Array(spectrum.Reflectances);
        }

        return point;
    }
}
