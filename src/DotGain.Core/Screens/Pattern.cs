using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Screens;

/// <summary>
/// A screen's geometry over the whole tone scale, free of size: lengths are in its own unit, a cell or a pixel.
/// It is worked out at fixed levels when first needed, and interpolated between them.
/// </summary>
/// <param name="levels">The areas of the levels, rising from 0 to 1.</param>
internal abstract class Pattern(double[] levels)
{
    /// <summary>The areas at which the geometry is exact.</summary>
    protected double[] Levels { get; } = levels;

    /// <summary>The area that ink covers once every edge has moved outwards by <paramref name="spread"/>.</summary>
    public virtual double PrintedArea(double nominalArea, double spread)
    {
        if (spread == 0 || nominalArea is 0 or 1)
        {
            return nominalArea;
        }

        var (level, beyond) = LookUp.Locate(Levels, nominalArea);
        return Math.Clamp(double.Lerp(GrownArea(level, spread), GrownArea(level + 1, spread), beyond), 0, 1);
    }

    /// <summary>The spectrum of the printed pattern.</summary>
    public abstract RadialSpectrum Spectrum(double nominalArea, double spread);

    /// <summary>The ink's coverage over one period, or over a window wider than <paramref name="field"/>. Both sides are powers of two.</summary>
    public abstract (ImagePlane Coverage, double SamplesPerUnit) Draw(double nominalArea, double spread, double field);

    /// <summary>Areas that crowd towards both ends, where a dot's size goes as the root of its area. An even count includes one half.</summary>
    protected static double[] EvenInDotSize(int steps) => [.. Enumerable.Range(0, steps + 1).Select(step => (1 - double.CosPi((double)step / steps)) / 2)];

    /// <summary>The printed area of one level that is neither blank nor solid.</summary>
    protected abstract double Grow(int level, double spread);

    private double GrownArea(int level, double spread) => level == 0 || level == Levels.Length - 1 ? Levels[level] : Grow(level, spread);
}
