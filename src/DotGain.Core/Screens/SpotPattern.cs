using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Screens;

/// <summary>AM dots on a square lattice, shaped by a spot function. The unit is one cell.</summary>
internal class SpotPattern : Pattern
{
    private const int SamplesPerDiagonal = 256;
    private const int DrawnSide = 128;
    private const double LargestSmoothRise = 0.1;

    private readonly Lazy<double[][]> diagonals;
    private readonly DotOutline?[] outlines;
    private readonly GrownOutline?[] grown;

    public SpotPattern(SpotFunction spot)
        : base(EvenInDotSize(128))
    {
        Spot = spot;
        diagonals = new(() => [.. Enumerable.Range(0, DotOutline.Segments + 1).Select(SampleDiagonal)]);
        outlines = new DotOutline?[Levels.Length];
        grown = new GrownOutline?[Levels.Length];
    }

    public SpotFunction Spot { get; }

    public override RadialSpectrum Spectrum(double nominalArea, double spread)
    {
        if (PrintedArea(nominalArea, spread) is < 1e-9 or > 1 - 1e-9)
        {
            return RadialSpectrum.Vanishing;
        }

        var (level, beyond) = LookUp.Locate(Levels, nominalArea);
        return DotOutline.Between(Outline(level, spread), Outline(level + 1, spread), beyond).Spectrum();
    }

    public override (ImagePlane Coverage, double SamplesPerUnit) Draw(double nominalArea, double spread, double field) =>
        (Trace(nominalArea).Grown(spread).Draw(DrawnSide), DrawnSide);

    protected override double Grow(int level, double spread) => Outline(level, spread).Area;

    /// <summary>Each level keeps its latest grown outline, since a curve asks for it several times.</summary>
    private DotOutline Outline(int level, double spread)
    {
        var plain = outlines[level] ??= Trace(Levels[level]);
        return grown[level] is { } latest && latest.Spread == spread ? latest.Outline : (grown[level] = new(spread, plain.Grown(spread))).Outline;
    }

    private double[] SampleDiagonal(int diagonal) => [.. Enumerable.Range(0, SamplesPerDiagonal + 1).Select(sample => SpotAt(diagonal, sample))];

    private double SpotAt(int diagonal, double sample)
    {
        var (depth, offset) = (Depth(diagonal, sample), DotOutline.Offset(diagonal));
        return Spot((depth + offset) / 2, (depth - offset) / 2);
    }

    private static double Depth(int diagonal, double sample)
    {
        var start = Math.Abs(DotOutline.Offset(diagonal));
        return double.Lerp(start, 1 - start, sample / SamplesPerDiagonal);
    }

    /// <summary>Bisects for the contour of the spot function that holds an area, then closes the last gap by interpolation.</summary>
    private DotOutline Trace(double area)
    {
        var (low, high) = (Spot(0, 0) - 1e-9, Spot(0.5, 0.5) + 1e-9);
        var (inner, outer) = (Contour(low), Contour(high));
        for (var i = 0; i < 40 && area is > 0 and < 1 && outer.Area - inner.Area > 0.004 * Math.Min(area, 1 - area); i++)
        {
            var middle = (low + high) / 2;
            var contour = Contour(middle);
            (low, inner, high, outer) = contour.Area < area ? (middle, contour, high, outer) : (low, inner, middle, contour);
        }

        return DotOutline.Between(inner, outer, Math.Clamp((area - inner.Area) / (outer.Area - inner.Area), 0, 1));
    }

    private DotOutline Contour(double threshold)
    {
        var diagonals = this.diagonals.Value;
        var depths = new double[diagonals.Length];
        for (var diagonal = 0; diagonal < depths.Length; diagonal++)
        {
            depths[diagonal] = Depth(diagonal, Crossing(diagonal, diagonals[diagonal], threshold));
        }

        return new DotOutline(depths);
    }

    /// <summary>Where the rising samples of a diagonal pass a threshold.</summary>
    private double Crossing(int diagonal, double[] samples, double threshold)
    {
        if (threshold <= samples[0] || threshold >= samples[^1])
        {
            return threshold <= samples[0] ? 0 : SamplesPerDiagonal;
        }

        var below = 0;
        for (var stride = SamplesPerDiagonal / 2; stride > 0; stride /= 2)
        {
            below += samples[below + stride] <= threshold ? stride : 0;
        }

        var rise = samples[below + 1] - samples[below];
        return rise < LargestSmoothRise ? below + ((threshold - samples[below]) / rise) : FindJump(diagonal, below, threshold);
    }

    /// <summary>A spot function made of pieces jumps between them, where interpolation would misplace the edge.</summary>
    private double FindJump(int diagonal, double below, double threshold)
    {
        for (var stride = 0.5; stride > 0.001; stride /= 2)
        {
            below += SpotAt(diagonal, below + stride) <= threshold ? stride : 0;
        }

        return below;
    }

    private sealed record GrownOutline(double Spread, DotOutline Outline);
}
