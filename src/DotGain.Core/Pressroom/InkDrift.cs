using DotGain.Colorimetry;
using MathNet.Numerics;

namespace DotGain.Pressroom;

/// <summary>How one ink moved through a run. Each list has an entry for every sheet, which is null where the sheet does not give it.</summary>
/// <param name="Name">The ink.</param>
/// <param name="Midtones">The value at 50%, as a fraction.</param>
/// <param name="SolidDensities">The solid's density.</param>
/// <param name="SolidShifts">The solid's ΔE00 from that of the first sheet that has one.</param>
public sealed record InkDrift(
    string Name, ImmutableArray<double?> Midtones, ImmutableArray<double?> SolidDensities, ImmutableArray<double?> SolidShifts)
{
    /// <summary>The midtone's rise from the first sheet to the last, as a fraction, along the straight line that fits them best.</summary>
    public double? Trend
    {
        get
        {
            double[] sheets = [.. Midtones.Index().Where(sheet => sheet.Item is not null).Select(sheet => (double)sheet.Index)];
            return sheets.Length < 2 ? null : Fit.Line(sheets, [.. Midtones.OfType<double>()]).B * (sheets[^1] - sheets[0]);
        }
    }

    /// <summary>The highest midtone less the lowest, as a fraction.</summary>
    public double? Range => Midtones.Max() - Midtones.Min();

    internal static ImmutableArray<InkDrift> Among(ImmutableArray<SheetCheck> sheets) =>
        sheets.Length < 2 ? [] : [.. sheets.SelectMany(sheet => sheet.Inks).Select(ink => ink.Name).Distinct().Select(name => Of(name, sheets))];

    private static InkDrift Of(string name, ImmutableArray<SheetCheck> sheets)
    {
        var inks = sheets.Select(sheet => sheet.Inks.FirstOrDefault(ink => ink.Name == name)).ToList();
        var first = inks.Select(ink => ink?.Solid).FirstOrDefault(solid => solid is not null);
        return new(
            name,
            [.. inks.Select(ink => ink?.Midtone)],
            [.. inks.Select(ink => ink?.SolidDensity)],
            [.. inks.Select(ink => ink?.Solid is { } solid ? ColourDifference.DeltaE00(first!.Value, solid) : (double?)null)]);
    }
}
