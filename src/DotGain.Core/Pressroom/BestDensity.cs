using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>The density at which an ink comes nearest to its aim.</summary>
/// <param name="Change">How far that is above the printed density.</param>
/// <param name="DeltaE00">What is left of the difference there.</param>
internal readonly record struct BestDensity(double Change, double DeltaE00)
{
    // The thickness of the ink's film as a share of the printed one, in percent. No press runs an ink outside this range.
    private const int Thinnest = 50;
    private const int Thickest = 200;

    /// <summary>Keeps the ratio of two very dark bands finite.</summary>
    private const double LeastReflectance = 1e-4;

    /// <summary>By Beer's law, band by band: a film t times as thick has t times the density. Lab alone is given a likely spectrum.</summary>
    public static BestDensity Of(PressColour paper, PressColour solid, Lab aim, ViewingCondition condition, DensityStatus status)
    {
        Spectrum Likely(PressColour colour) => new(SmoothSpectrum.Bands, [.. SmoothSpectrum.For(colour.Lab.ToXyz(condition.White), condition)]);
        var (bare, printed) = (paper.Patch?.Spectrum, solid.Patch?.Spectrum) is ({ } first, { } second)
            && first.Wavelengths.Nanometres.SequenceEqual(second.Wavelengths.Nanometres)
                ? (first, second)
                : (Likely(paper), Likely(solid));

        Spectrum Film(double thickness) => new(bare.Wavelengths,
        [
            .. bare.Reflectances.Zip(printed.Reflectances, (ground, ink) =>
                ground * Math.Pow(Math.Max(ink, LeastReflectance) / Math.Max(ground, LeastReflectance), thickness)),
        ]);

        // Only the change is taken from the spectra, since they may be of one repeat among several, or made up.
        var start = Film(1).ToXyz(condition).ToLab(condition.White);
        double Error(Spectrum film)
        {
            var moved = film.ToXyz(condition).ToLab(condition.White);
            var colour = new Lab(solid.Lab.L + moved.L - start.L, solid.Lab.A + moved.A - start.A, solid.Lab.B + moved.B - start.B);
            return ColourDifference.DeltaE00(aim, colour);
        }

        var best = Enumerable.Range(Thinnest, Thickest - Thinnest + 1).Select(percent => Film(percent / 100.0)).MinBy(Error)!;
        var filter = Enum.GetValues<DensityFilter>().MaxBy(each => printed.Density(status, each));
        return new(best.Density(status, filter) - printed.Density(status, filter), Error(best));
    }
}
