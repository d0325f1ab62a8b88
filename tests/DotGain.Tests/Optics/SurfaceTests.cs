using CsCheck;
using DotGain.Benchmarks.Validation;
using DotGain.Optics;

namespace DotGain.Tests.Optics;

public class SurfaceTests
{
    private static readonly Gen<(InkOnPaper Print, double Area, double Mixing)> Tints =
        Gen.Select(Gen.Double[0.3, 1], Gen.Double[0.001, 0.95], Gen.Double[0.01, 0.99], Gen.Double[0.01, 1])
            .Select((paper, depth, area, mixing) => (new InkOnPaper(paper, paper * depth), area, mixing));

    private static readonly Gen<Surface> Surfaces = Gen.Select(Gen.Double[1.01, 2], Gen.Double[0, 5]).Select((index, soak) => new Surface(index, soak));

    [Fact]
    public void A_film_gives_the_worked_example()
    {
        // Worked out with B = 1.47, which is the film's to three figures.
        var layer = new InkLayer(0.85, 0.04, Surface.Film);
        var tint = layer.Tint(TintGeometry.FromCrossing(0.5, 0.16));

        Assert.Equal(1.47, Surface.Film.Bounce, 0.005);
        Assert.Equal(0.316196, layer.Transmittance, 2e-4);
        Assert.Equal(0.081483, tint.Ink, 1e-4);
        Assert.Equal(0.571269, tint.Paper, 2e-4);
        Assert.Equal(0.326376, tint.Mean, 1e-4);
    }

    [Fact]
    public void An_index_of_1_is_the_papers_model() => Gen.Select(Tints, Gen.Double[0, 5]).Holds(drawn =>
    {
        var ((print, area, mixing), soak) = drawn;
        var t = Math.Sqrt(print.Solid / print.Paper);
        var crossing = mixing * area * (1 - area);

        Assert.Equal(print.Paper * (1 - area + (area * t * t) - (Math.Pow(1 - t, 2) * crossing)), R(print, new(1, soak), area, mixing), 1e-12);
    });

    [Fact]
    public void No_spreading_is_Murray_Davies_under_any_surface() => Gen.Select(Tints, Surfaces).Holds(drawn =>
    {
        var ((print, area, _), surface) = drawn;
        Assert.Equal((area * print.Solid) + ((1 - area) * print.Paper), R(print, surface, area, mixing: 0), 1e-12);
    });

    [Fact]
    public void Full_spreading_is_Clapper_Yule() => Gen.Select(Gen.Double[0.3, 0.99], Gen.Double[0.05, 0.95], Gen.Double[0, 1]).Holds(drawn =>
    {
        // Their sum over all trips through the paper, with the textbook constants of index 1.5.
        const double Internal = 0.5963;
        const double InAndOut = (1 - 0.0502) * (1 - 0.04) / (1.5 * 1.5);
        var (body, t, area) = drawn;
        double ClapperYule(double f) => InAndOut * body * Math.Pow(1 - f + (f * t), 2) / (1 - (Internal * body * (1 - f + (f * t * t))));

        Assert.Equal(ClapperYule(area), R(new(ClapperYule(0), ClapperYule(1)), Surface.Film, area, mixing: 1), 2e-5);
    });

    [Fact]
    public void A_tint_darkens_as_index_or_soak_rises() => Gen.Select(Tints, Surfaces).Holds(drawn =>
    {
        var ((print, area, mixing), surface) = drawn;
        var before = R(print, surface, area, mixing);

        Assert.True(before < R(print, Surface.None, area, mixing));
        Assert.True(R(print, new(surface.InkIndex + 0.1, surface.Soak), area, mixing) < before);
        Assert.True(R(print, new(surface.InkIndex, surface.Soak + 0.5), area, mixing) < before);
        Assert.InRange(before, print.Solid, print.Paper);
    });

    [Theory]
    [InlineData("-1.0")]
    [InlineData("-1.5")]
    [InlineData("-1.5-soaked")]
    public void Predictions_match_a_Monte_Carlo_of_photons(string ending)
    {
        var table = Files.InRepository("benchmarks/Validation/photon-tints.csv");
        double[] misses = [.. PhotonTints.Papers.Where(paper => paper.Paper.EndsWith(ending, StringComparison.Ordinal))
            .SelectMany(paper => PhotonTints.Misses(table, paper.Paper, paper.Surface))];

        Assert.Equal(72, misses.Length);
        Assert.InRange(PhotonTints.Rms(misses), 0, 0.7);
        Assert.InRange(misses.Max(Math.Abs), 0, 2);
    }

    private static double R(InkOnPaper print, Surface surface, double area, double mixing) => new InkLayer(print, surface).Tint(new(area, mixing)).Mean;
}
