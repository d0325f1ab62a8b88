using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>A model for nominal areas: the dot grows by its perimeter, its rim is thinner than its core, and then light spreads.</summary>
/// <remarks>
/// With the perimeter P = 2√(a(1 − a)), which is 1 at 50%, the rim covers an area in proportion to P, and holds P^rim of the ink that it
/// holds there. The skew tilts the scale, as a plate does: F = a + growth·P·P^rim + skew·(1 − 2a)·P².
/// F counts the rim as the area of solid ink that it is worth. The law is empirical, and its parameters move with the optics that are assumed.
/// </remarks>
public sealed class GrowthModel : IToneModel
{
    // About that of a 150 lpi screen on coated paper.
    internal const double UsualW = 0.5;

    private readonly InkBands ink;
    private readonly Func<double, double> mixing;
    private readonly double growth;
    private readonly double rim;
    private readonly double skew;

    /// <summary>Sets up the model for a usual print, in which light spreads as by <see cref="ProbabilityModel"/> with w = 0.5.</summary>
    /// <param name="print">The paper and the solid.</param>
    /// <param name="growth">The area that a 50% dot gains, as a fraction.</param>
    /// <param name="rim">From 0 to 3: how fast the rim thins towards small dots and small holes. At 0 it does not.</param>
    /// <param name="skew">How much more the highlights grow than the shadows, as a fraction of area.</param>
    /// <param name="surface">What the top of the print reflects back in; by default nothing.</param>
    public GrowthModel(InkOnPaper print, double growth, double rim, double skew, Surface surface = default)
        : this(new InkBands(print, surface), UsualMixing, growth, rim, skew)
    {
    }

    internal GrowthModel(InkBands ink, Func<double, double> mixing, double growth, double rim, double skew)
    {
        this.ink = ink;
        this.mixing = mixing;
        this.growth = growth;
        this.rim = rim;
        this.skew = skew;
    }

    /// <summary>F, for a nominal area; both are fractions.</summary>
    public double PrintedArea(double nominalArea)
    {
        var perimeter = 2 * Math.Sqrt(nominalArea * (1 - nominalArea));
        var thickness = Math.Pow(perimeter, rim);
        var tilt = skew * (1 - (2 * nominalArea)) * perimeter * perimeter;
        return Math.Clamp(nominalArea + (growth * perimeter * thickness) + tilt, 0, 1);
    }

    /// <summary>R, as a fraction, of a tint of this nominal area.</summary>
    public double Reflectance(double area)
    {
        var printed = PrintedArea(area);
        return ink.Reflectance(ink.Spectrum(new(printed, mixing(printed))));
    }

    internal static double UsualMixing(double area) => ProbabilityModel.CombinedMixing(area, UsualW);
}
