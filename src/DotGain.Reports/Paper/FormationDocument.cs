using DotGain.Imaging;
using DotGain.Paper.Measuring;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents a paper's formation.</summary>
public static class FormationDocument
{
    private const int MapSide = 32;

    /// <summary>The sheet's transmittance and its mottle, and the k that follows from them.</summary>
    public static ResultDocument ToDocument(this FormationMeasurement result) => new(
        "Paper formation", Path.GetFileName(result.Name), Conclusion(result), result.Notices, page => page
            .Figures(() => Figures("Transmittance", "%", result.Picture, 100))
            .Figures(() => result.Spread is { } spread ? Figures("k", "mm", new(spread.Map, 1), 1) : [])
            .Table(Values(result)),
        () => ToJson(result));

    /// <summary>The answer in a sentence.</summary>
    internal static string Conclusion(FormationMeasurement result) =>
        $"The sheet transmits {Percent(result.Transmittance)} ± {Percent(result.Deviation)}" + result.Spread switch
        {
            null => ".",
            { Low.Millimetres: double.NaN } spread => $", which gives k = {K(spread.Mean.Mtf.K.Millimetres)}; its range cannot be found from these readings.",
            var spread =>
                $", which gives k = {K(spread.Mean.Mtf.K.Millimetres)}, and from {Number(spread.Low.Millimetres)} to {K(spread.High.Millimetres)} over the mottle.",
        };

    /// <summary>The transmittance, and what follows from it.</summary>
    internal static Table Values(FormationMeasurement result) =>
        new(["Quantity", "Value"], Rows(result).Select(row => ImmutableArray.Create<Cell>(row.Name, row.Value)));

    private static Figure[] Figures(string quantity, string unit, Thumbnail map, double scale)
    {
        const int Classes = 40;
        var levels = map.Levels();
        var (low, high) = (levels.Quantile(0.002), levels.Quantile(0.998));
        var width = Math.Max(high - low, 1e-6) / Classes;
        var counts = map.Plane.Pixels.Where(value => value >= low && value <= high)
            .CountBy(value => Math.Min((int)((value - low) / width), Classes - 1));
        var bars = counts.OrderBy(bar => bar.Key).Select(bar => (scale * (low + ((bar.Key + 0.5) * width)), 100.0 * bar.Value / map.Plane.Pixels.Length));
        return
        [
            Map($"{quantity} over the sheet", map.Plane, low, high) with
            {
                Caption = $"From {Number(scale * low)} {unit} in dark blue to {Number(scale * high)} {unit} in yellow.",
            },
            new Chart($"{quantity}: its distribution", new($"{quantity} ({unit})"), new("Share of the sheet (%)", 0),
                [new(null, Mark.Bars, Colour.Series(0), bars)]),
        ];
    }

    private static IEnumerable<(string Name, string Value)> Rows(FormationMeasurement result)
    {
        yield return ("Mean transmittance T", Percent(result.Transmittance));
        yield return ("Standard deviation of T", Percent(result.Deviation));
        if (result.Spread is { Mean: var mean } spread)
        {
            yield return ("Scattering S (per mm)", Number(mean.Mtf.Coefficients.Scattering));
            yield return ("Absorption K (per mm)", Number(mean.Mtf.Coefficients.Absorption));
            yield return ("k at the mean T (mm)", Number(mean.Mtf.K.Millimetres));
            yield return ("k at T ± its deviation (mm)", $"{Number(spread.Low.Millimetres)} to {Number(spread.High.Millimetres)}");
        }
    }

    private static JsonObject ToJson(FormationMeasurement result) => new()
    {
        ["k"] = result.Spread?.Mean.Mtf.K.Millimetres,
        ["m"] = result.Spread?.Mean.PowerLaw.Exponent,
        ["kRange"] = result.Spread is { } spread ? Json.Array([spread.Low.Millimetres, spread.High.Millimetres]) : null,
        ["transmittance"] = result.Transmittance,
        ["transmittanceDeviation"] = result.Deviation,
        ["scattering"] = result.Spread?.Mean.Mtf.Coefficients.Scattering,
        ["absorption"] = result.Spread?.Mean.Mtf.Coefficients.Absorption,
        ["kMap"] = result.Spread?.CoarseMap(MapSide) is { } map
            ? Json.Array(Enumerable.Range(0, map.Height), y => Json.Array(map.Row(y).ToArray().Select(k => Math.Round(k, 4))))
            : null,
    };
}
