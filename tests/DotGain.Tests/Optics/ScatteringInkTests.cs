using CsCheck;
using DotGain.Optics;

namespace DotGain.Tests.Optics;

public class ScatteringInkTests
{
    private static readonly Gen<(double Scattering, double Absorption)> Films = Gen.Select(Gen.Double[0.01, 8], Gen.Double[0.001, 2]);
    private static readonly Gen<(double Area, double Mixing)> Tints = Gen.Select(Gen.Double[0.01, 0.99], Gen.Double[0, 1]);
    private static readonly Gen<Surface> Surfaces = Gen.OneOf(
        Gen.Const(Surface.None), Gen.Select(Gen.Double[1.01, 2], Gen.Double[0, 4]).Select((index, soak) => new Surface(index, soak)));

    /// <summary>The values were worked out by another program, for F = 0.5 and X = 0.16, with ρ = 0.596 and B = 1.47.</summary>
    [Theory]
    [InlineData(0, 1.151394, 0.85, 0, 0.000000, 0.316196, 0.000000, 0.084983, 0.143793, 0.664005, 0.403899)]
    [InlineData(0, 1.151394, 0.85, 1.47, 0.000000, 0.316196, 1.124575, 0.040000, 0.081483, 0.571269, 0.326376)]
    [InlineData(0, 1.5, 0.85, 0, 0.000000, 0.223130, 0.000000, 0.042319, 0.089468, 0.638691, 0.364080)]
    [InlineData(0, 1.5, 0.85, 1.47, 0.000000, 0.223130, 1.187291, 0.019348, 0.049502, 0.554402, 0.301952)]
    [InlineData(0.75, 1.2, 0.85, 0, 0.194748, 0.158861, -0.165536, 0.220455, 0.259876, 0.642927, 0.451401)]
    [InlineData(0.75, 1.2, 0.85, 1.47, 0.089327, 0.179721, 0.805541, 0.104533, 0.132973, 0.564283, 0.348628)]
    [InlineData(3, 0.5, 0.85, 0, 0.555197, 0.113065, -0.471918, 0.575774, 0.611364, 0.683772, 0.647568)]
    [InlineData(3, 0.5, 0.85, 1.47, 0.336422, 0.168979, 0.061669, 0.359283, 0.396374, 0.616961, 0.506667)]
    [InlineData(5, 0, 0.85, 0, 0.833333, 0.166667, -0.708333, 0.914286, 0.951768, 0.784405, 0.868087)]
    [InlineData(5, 0, 0.85, 1.47, 0.671262, 0.331126, -0.566521, 0.886261, 0.920854, 0.804714, 0.862784)]
    [InlineData(5, 0, 0.3, 0, 0.833333, 0.166667, -0.250000, 0.844444, 0.859438, 0.232530, 0.545984)]
    [InlineData(5, 0, 0.3, 1.47, 0.671262, 0.331126, -0.199948, 0.712376, 0.733939, 0.247899, 0.490919)]
    [InlineData(5, 0, 0.05, 0, 0.833333, 0.166667, -0.041667, 0.834783, 0.837050, 0.036964, 0.437007)]
    [InlineData(5, 0, 0.05, 1.47, 0.671262, 0.331126, -0.033325, 0.676933, 0.680497, 0.039595, 0.360046)]
    [InlineData(50, 20, 0.85, 0, 0.420204, 0.000000, -0.357173, 0.420204, 0.420204, 0.619061, 0.519633)]
    [InlineData(50, 20, 0.85, 1.47, 0.227292, 0.000000, 0.368552, 0.227292, 0.227292, 0.552350, 0.389821)]
    public void A_layer_gives_the_worked_values(
        double scattering, double absorption, double ground, double bounce,
        double overBlack, double t, double b, double solid, double dots, double gaps, double mean)
    {
        var surface = bounce == 0 ? Surface.None : new(1.5, 0, bounce, 0.596 / bounce);
        var layer = new InkLayer(ground, Film(scattering, absorption), surface);
        Assert.Equal([overBlack, t, b, solid], [layer.OverBlack, layer.Transmittance, layer.Drain, layer.Solid], IsNear);

        // The same from the three readings alone.
        var tint = FlatTint.Reflectance(new(ground, solid, overBlack), 0.5, 0.16, surface);
        Assert.Equal([dots, gaps, mean], [tint.Ink, tint.Paper, tint.Mean], IsNear);

        static bool IsNear(double expected, double found) => Math.Abs(expected - found) <= 1e-5;
    }

    [Fact]
    public void No_scattering_is_the_model_of_a_transparent_ink() =>
        Gen.Select(Gen.Double[0.3, 1], Gen.Double[0.001, 0.95], Tints, Surfaces).Holds(drawn =>
        {
            var (paper, s, (area, mixing), surface) = drawn;
            var beta = surface.Bounce * paper;
            var t = Math.Sqrt(s * (1 + beta) / (1 + (beta * s)));
            var (b, crossing) = (beta * (1 - (t * t)), mixing * area * (1 - area));
            var shadow = crossing * Math.Pow(1 - t + b, 2) / ((1 + b) * (1 + (b * (1 - (crossing / area)))));

            Assert.Equal(paper * (1 - area + (area * s) - shadow), FlatTint.Reflectance(new(paper, paper * s, 0), area, crossing, surface).Mean, 1e-12);
        });

    [Fact]
    public void A_solid_is_Kubelkas_layer_on_a_ground() => Gen.Select(Films, Gen.Double[0.01, 0.95]).Holds(drawn =>
    {
        var ((scattering, absorption), ground) = drawn;
        var a = 1 + (absorption / scattering);
        var cothTerm = Math.Sqrt((a * a) - 1) / Math.Tanh(Math.Sqrt((a * a) - 1) * scattering);

        Assert.Equal((1 - (ground * (a - cothTerm))) / (a - ground + cothTerm), new InkLayer(ground, Film(scattering, absorption), default).Solid, 1e-10);
    });

    [Fact]
    public void A_black_ground_is_Murray_Davies() => Gen.Select(Films, Tints, Surfaces).Holds(drawn =>
    {
        var ((scattering, absorption), (area, mixing), surface) = drawn;
        var layer = new InkLayer(0, Film(scattering, absorption), surface);

        Assert.Equal(area * layer.Solid, layer.Tint(new(area, mixing)).Mean, 1e-12);
    });

    [Fact]
    public void Spreading_never_lightens_a_tint() => Gen.Select(Films, Gen.Double[0.01, 0.95], Tints, Surfaces).Holds(drawn =>
    {
        var ((scattering, absorption), ground, (area, mixing), surface) = drawn;
        var layer = new InkLayer(ground, Film(scattering, absorption), surface);

        Assert.True(layer.Tint(new(area, mixing)).Mean <= layer.Tint(new(area, mixing / 2)).Mean + 1e-14);
        Assert.True(layer.Tint(new(area, mixing)).Mean <= double.Lerp(ground, layer.Solid, area) + 1e-14);
    });

    [Fact]
    public void Two_layers_of_one_ink_are_one_twice_as_thick() => Films.Holds(drawn =>
    {
        var (one, two) = (Film(drawn.Scattering, drawn.Absorption), Film(2 * drawn.Scattering, 2 * drawn.Absorption));

        Assert.Equal(two.Reflectance, one.Over(one).Reflectance, 1e-10);
        Assert.Equal(two.Transmittance, one.Over(one).Transmittance, 1e-10);
        Assert.Equal(one.Reflectance, two.AtThickness(0.5).Reflectance, 1e-3);
    });

    /// <summary>Kubelka's hyperbolic solution, from S·h and K·h.</summary>
    private static InkFilm Film(double scattering, double absorption)
    {
        if (scattering == 0 || absorption == 0)
        {
            return new(scattering / (1 + scattering), Math.Exp(-absorption) / (1 + scattering));
        }

        var a = 1 + (absorption / scattering);
        var c = Math.Sqrt((a * a) - 1);
        var n = (a * Math.Sinh(c * scattering)) + (c * Math.Cosh(c * scattering));
        return new(Math.Sinh(c * scattering) / n, c / n);
    }
}
