using DotGain.Paper.Measuring;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents an MTF from Kubelka–Munk theory.</summary>
public static class KubelkaMunkDocument
{
    /// <summary>The coefficients, and the MTF that follows from them.</summary>
    public static ResultDocument ToDocument(this KubelkaMunkMeasurement result)
    {
        var (mtf, k) = (result.Mtf, result.Mtf.K.Millimetres);
        var subject = $"S = {Number(mtf.Coefficients.Scattering)} and K = {Number(mtf.Coefficients.Absorption)} per mm";
        return new("Paper MTF from Kubelka–Munk theory", subject, Conclusion(result), result.Notices, page => page
            .Facts(("k", K(k)), ("m", Number(result.PowerLaw.Exponent)), ("Stack's reflectance", Percent(mtf.Coefficients.StackReflectance)))
            .Figures(() =>
            [
                MtfChart("MTF", 4 / k, true, Curve("Kubelka–Munk", Mark.Line, Colour.Series(0), mtf, 4 / k),
                    Curve("Power law", Mark.Dashed, Colour.Series(1), result.PowerLaw, 4 / k)),
                new Chart("An edge on this paper", new("Distance from the edge (mm)"), new("Light, from dark side to lit side", 0, 1),
                    [Series.Curve(null, Mark.Line, Colour.Series(0), -k, k, x => mtf.EdgeSpread(Length.FromMillimetres(x)))]),
            ])
            .Table(Values(result))
            .Assuming("The theory is for a thick stack of a paper that scatters alike everywhere and in every direction."),
            () => ToJson(result));
    }

    /// <summary>The answer in a sentence.</summary>
    internal static string Conclusion(KubelkaMunkMeasurement result) =>
        Invariant($"Kubelka–Munk theory gives k = {K(result.Mtf.K.Millimetres)} and m = {result.PowerLaw.Exponent:0.00}; ")
            + "for common printing papers it is the least accurate method.";

    /// <summary>The coefficients, and what follows from them.</summary>
    internal static Table Values(KubelkaMunkMeasurement result) =>
        new(["Quantity", "Value"], Rows(result).Select(row => ImmutableArray.Create<Cell>(row.Name, row.Value)));

    private static IEnumerable<(string Name, string Value)> Rows(KubelkaMunkMeasurement result)
    {
        var paper = result.Mtf.Coefficients;
        yield return ("Scattering S (per mm)", Number(paper.Scattering));
        yield return ("Absorption K (per mm)", Number(paper.Absorption));
        yield return ("Reflectance of a stack", Percent(paper.StackReflectance));
        if (result.Thickness is { } thickness)
        {
            yield return ("One sheet over black", Percent(paper.Reflectance(thickness)));
            yield return ("One sheet's transmittance", Percent(paper.Transmittance(thickness)));
        }

        yield return ("k (mm)", Number(result.Mtf.K.Millimetres));
        if (result.KRange is var (low, high))
        {
            yield return (Invariant($"k if the readings are out by {100 * KubelkaMunkMeasurement.ReadingError:0.#} points"),
                $"{Number(low.Millimetres)} to {Number(high.Millimetres)}");
        }

        yield return ("m of the matching power law", Number(result.PowerLaw.Exponent));
        yield return ("Its largest difference in MTF", Invariant($"{result.LargestMismatch:0.000}"));
    }

    private static JsonObject ToJson(KubelkaMunkMeasurement result)
    {
        var (paper, sheet) = (result.Mtf.Coefficients, result.Thickness);
        return new()
        {
            ["k"] = result.Mtf.K.Millimetres,
            ["m"] = result.PowerLaw.Exponent,
            ["kRange"] = result.KRange is var (low, high) ? Json.Array([low.Millimetres, high.Millimetres]) : null,
            ["scattering"] = paper.Scattering,
            ["absorption"] = paper.Absorption,
            ["stack"] = paper.StackReflectance,
            ["overBlack"] = sheet is null ? null : paper.Reflectance(sheet.Value),
            ["transmittance"] = sheet is null ? null : paper.Transmittance(sheet.Value),
            ["mtf"] = PaperJson.Curve(result.Mtf),
        };
    }
}
