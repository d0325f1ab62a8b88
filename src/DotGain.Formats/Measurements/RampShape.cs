namespace DotGain.Formats.Measurements;

/// <summary>Tells quantities apart by how their numbers run from paper to solid. Each list of points is in that order.</summary>
internal static class RampShape
{
    // In points. A press hardly prints a tint more than this much lighter, or darker, than it was asked to.
    private const double GreatestLoss = 10;
    private const double GreatestGain = 45;

    // Tone values and gains are alike in the highlights. They can be told apart from the first of these tints, and gains fall by the
    // second.
    private const double Midtone = 0.4;
    private const double Shadow = 0.7;

    // No L* or percent reflectance of a paper reaches this, and every eyedropper's paper does.
    private const double LeastPixelPaper = 110;

    /// <summary>The one quantity whose paper and solid could read so; null if there is none, or more than one.</summary>
    /// <remarks>Values that fall from about 90 may be L* or percent reflectance, and those from 0 to 1 density or tone value.</remarks>
    public static ReadingKind? ByEnds(double paper, double solid, bool isWhite) => (paper, solid) switch
    {
        ( >= -1 and <= 1, >= 98 and <= 102) => ReadingKind.ToneValue,

        // White ink's reflectance rises as another's density does, and its density falls.
        _ when isWhite => null,
        (0, 1) => null,
        ( >= -0.1 and < 0.4, >= 0.5 and <= 5) => ReadingKind.Density,
        ( >= 0.4 and <= 1, >= 0) when solid < 0.8 * paper => ReadingKind.Reflectance,
        _ => null,
    };

    /// <summary>Whether a number could be the density of a solid.</summary>
    public static bool IsSolidDensity(double value) => value is >= 0.5 and <= 3.5;

    /// <summary>Whether they are tone values in percent, with or without their ends. The ends may be densities.</summary>
    public static bool AreToneValues(List<RampPoint> points)
    {
        var tints = points.FindAll(point => point.Tint is > 0 and < 1);
        return tints is [_, ..] && tints[^1].Tint >= Midtone && (tints.Count > 1 || points[^1].Tint == 1)
            && tints.TrueForAll(point => point.Value - (100 * point.Tint) is >= -GreatestLoss and <= GreatestGain)
            && points.TrueForAll(point => point.Tint > 0 || Math.Abs(point.Value) <= 1)
            && points.TrueForAll(point => point.Tint < 1 || point.Value is >= 98 and <= 102 || IsSolidDensity(point.Value));
    }

    /// <summary>Whether they could be gains: none at the ends, and falling towards the solid.</summary>
    public static bool AreGains(List<RampPoint> points)
    {
        const double NoneAtEnds = 0.1;
        var peak = points.Select(point => point.Value).DefaultIfEmpty().Max();
        return peak is > 0 and <= GreatestGain && points[^1].Tint >= Shadow && points[^1].Value < peak
            && points.TrueForAll(point => point.Tint is > 0 and < 1 || Math.Abs(point.Value) <= NoneAtEnds * peak);
    }

    /// <summary>Whether they are too large for gains in points, which cannot pass the area that a tint leaves bare.</summary>
    public static bool OverflowAsGains(List<RampPoint> points) =>
        points.Exists(point => point.Value > (100 * (1 - point.Tint)) + GreatestLoss);

    /// <summary>Whether they are no ramp's densities, but the solid's: the same in every row, or missing from the tints.</summary>
    public static bool AreSolidDensities(List<RampPoint> points) => points.GroupBy(point => point.InkName).All(ink =>
        ink.All(point => point.Tint is 0 or 1) || ink.Where(point => point.Tint > 0).DistinctBy(point => point.Value).Count() == 1);

    /// <summary>Whether they fall within 8 bits, as an eyedropper's do.</summary>
    public static bool ArePixelValues(List<RampPoint> points) =>
        points is [{ Value: > LeastPixelPaper and <= byte.MaxValue } paper, .., var solid] && solid.Value < paper.Value;
}
