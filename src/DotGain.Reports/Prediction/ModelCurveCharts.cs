using DotGain.Prediction;
using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>Plots of tone models, on the papers' own axes.</summary>
internal static class ModelCurveCharts
{
    private static readonly Axis Area = new("Dot area F", 0, 1);

    /// <summary>R as a solid line, and Rp and Ri as dashed and dotted ones where the model has them.</summary>
    public static Chart Reflectance(string title, ImmutableArray<ModelCurve> curves)
    {
        IEnumerable<Series> Of(ModelCurve curve, int place)
        {
            Series Part(string label, Mark mark, Func<ModelTint, double?> value) =>
                Series.Curve(label, mark, Colour.Series(place), 0, 1, area => value(curve.At(area)) ?? double.NaN);
            var which = curves.Length == 1 ? "" : $", {curve.Label}";
            var mean = Part($"R, {curve.Label}", Mark.Line, tint => tint.Reflectance);
            return curve.Model is IMicrostructureModel
                ? [mean, Part($"Rp{which}", Mark.Dashed, tint => tint.PaperReflectance),
                    Part($"Ri{which}", Mark.Dotted, tint => tint.InkReflectance)]
                : [mean];
        }

        return new(title, Area, new("Reflectance", 0), [.. curves.SelectMany(Of)]);
    }

    /// <summary>Nonaka1999's differential reflectance, in which models that look alike come apart.</summary>
    public static Chart Correction(string title, ImmutableArray<ModelCurve> curves) => new(
        title,
        Area,
        new("Murray–Davies less model"),
        [.. curves.Select((curve, place) => Series.Curve(curve.Label, Mark.Line, Colour.Series(place), 0, 1, curve.Correction))]);
}
