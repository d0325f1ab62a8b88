using DotGain.Prediction;

namespace DotGain.Reports;

/// <summary>Presents tone models that were evaluated from their parameters.</summary>
public static class ModelCurveDocument
{
    /// <summary>One curve's tints, or several curves at half coverage with their tints as details.</summary>
    public static ResultDocument ToDocument(this ModelComparison result) => new(
        "Tone models",
        Invariant($"Paper {result.Curves[0].Print.Paper:0.####}, solid {result.Curves[0].Print.Solid:0.####}"),
        result.Conclusion,
        result.Notices,
        page => SetOut(page, result.Curves),
        () => Values(result.Curves));

    private static void SetOut(Outline page, ImmutableArray<ModelCurve> curves)
    {
        page.Figures(() => [ModelCurveCharts.Reflectance("Reflectance", curves), ModelCurveCharts.Correction("Reflectance lost", curves)]);
        if (curves is [var only])
        {
            page.Table(Tints(only));
            return;
        }

        // A few areas were asked for by name. The whole scale of every curve is too long to be the answer.
        const int FewAreas = 5;
        var rows = curves.SelectMany(curve =>
            (curve.Points.Length <= FewAreas ? curve.Points : [curve.At(0.5)]).Select(tint => (curve.Label, tint)));
        page.Table(Rows(rows)).Details();
        foreach (var curve in curves.Where(curve => curve.Points.Length > FewAreas))
        {
            page.Subheading(curve.Label).Table(Tints(curve));
        }
    }

    private static Table Tints(ModelCurve curve) => Rows(curve.Points.Select(tint => ("", tint)));

    private static Table Rows(IEnumerable<(string Label, ModelTint Tint)> rows)
    {
        static string Fraction(double? value) => value is { } known ? Invariant($"{known:0.0000}") : "–";
        static string Points(double value) => Invariant($"{Math.Round(100 * value, 1) + 0.0:0.0}");
        return ToneRows.WithoutEmptyColumns(
            [.. rows],
            ("Model", row => row.Label),
            ("F", row => Invariant($"{row.Tint.Area:0.00##}")),
            ("R", row => Fraction(row.Tint.Reflectance)),
            ("Ri", row => Fraction(row.Tint.InkReflectance)),
            ("Rp", row => Fraction(row.Tint.PaperReflectance)),
            ("Tone value %", row => Points(row.Tint.ToneValue)),
            ("TVI", row => Points(row.Tint.Tvi)));
    }

    /// <summary>As in a prediction, the first curve stands at the top.</summary>
    private static JsonObject Values(ImmutableArray<ModelCurve> curves)
    {
        var values = Values(curves[0]);
        if (curves.Length > 1)
        {
            values["comparison"] = Json.Array(curves, Values);
        }

        return values;
    }

    private static JsonObject Values(ModelCurve curve) => new()
    {
        ["model"] = curve.Name,
        ["label"] = curve.Label,
        ["parameters"] = Json.Object(curve.Values, value => value.Key, value => value.Value),
        ["paperReflectance"] = curve.Print.Paper,
        ["solidReflectance"] = curve.Print.Solid,
        ["midtoneTvi"] = curve.At(0.5).Tvi,
        ["points"] = Json.Array(curve.Points, tint => new JsonObject
        {
            ["area"] = tint.Area,
            ["printedArea"] = curve.PrintedArea(tint.Area),
            ["reflectance"] = tint.Reflectance,
            ["inkReflectance"] = tint.InkReflectance,
            ["paperReflectance"] = tint.PaperReflectance,
            ["toneValue"] = tint.ToneValue,
            ["tvi"] = tint.Tvi,
        }),
    };
}
