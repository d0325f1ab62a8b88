namespace DotGain.Formats.Measurements;

/// <summary>Tells quantities apart by how their numbers run from paper to solid. Each list of points is in that order.</summary>
internal static class RampShape
{
    // In points. A press hardly prints a tint more than this much lighter, or darker, than it was asked to.
    private const double GreatestLoss = 10;
    private const double GreatestGain = 45;

    /// <summary>Whether a number could be the density of a solid.</summary>
    public static bool IsSolidDensity(double value) => value is >= 0.5 and <= 3.5;

    /// <summary>Whether they are tone values in percent, with or without their ends. The ends may be densities.</summary>
    public static bool AreToneValues(List<RampPoint> points)
    {
        var tints = points.FindAll(point => point.Tint is > 0 and < 1);
        return tints is [_, ..] && tints[^1].Tint >= 0.4 && (tints.Count > 1 || points[^1].Tint == 1)
            && tints.TrueForAll(point => point.Value - (100 * point.Tint) is >= -GreatestLoss and <= GreatestGain)
            && points.TrueForAll(point => point.Tint > 0 || Math.Abs(point.Value) <= 1)
            && points.TrueForAll(point => point.Tint < 1 || point.Value is >= 98 and <= 102 || IsSolidDensity(point.Value));
    }

    /// <summary>Whether they could be gains: none at the ends, and falling towards the solid.</summary>
    public static bool AreGains(List<RampPoint> points)
    {
        const double NoneAtEnds = 0.1;
        var peak = points.Select(point => point.Value).DefaultIfEmpty().Max();
        return peak is > 0 and <= GreatestGain && points[^1].Tint >= 0.7 && points[^1].Value < peak
            && points.TrueForAll(point => point.Tint is > 0 and < 1 || Math.Abs(point.Value) <= NoneAtEnds * peak);
    }

    /// <summary>Whether they are too large for gains in points, which cannot pass the area that a tint leaves bare.</summary>
    public static bool OverflowAsGains(List<RampPoint> points) => points.Exists(point => point.Value > (100 * (1 - point.Tint)) + GreatestLoss);

    /// <summary>Whether they are no ramp's densities, but the solid's: the same in every row, or missing from the tints.</summary>
    public static bool AreSolidDensities(List<RampPoint> points) => points.GroupBy(point => point.InkName).All(ink =>
        ink.All(point => point.Tint is 0 or 1) || ink.Where(point => point.Tint > 0).DistinctBy(point => point.Value).Count() == 1);

    /// <summary>Whether they fall from above 100 to within 8 bits, as an eyedropper's do.</summary>
    public static bool ArePixelValues(List<RampPoint> points) => points is [{ Value: > 110 and <= 255 } paper, .., var solid] && solid.Value < paper.Value;
}
