using CsCheck;
using DotGain.Paper;
using DotGain.Proofing;
using DotGain.Screens;
using static DotGain.Tests.Proofing.ProofAccuracyTests;

namespace DotGain.Tests.Proofing;

public sealed class ProofLawTests
{
    private static readonly InkOnPaper Print = new(0.9, 0.036);
    private static readonly ProofInks Ink = ProofInks.Of(Print);
    private static readonly PowerLawMtf Coated = new(Length.FromMillimetres(0.3));

    [Fact]
    public void A_tint_lies_between_Murray_Davies_and_Yule_Nielsen_with_n_of_2() =>
        Gen.Select(Gen.Double[0.05, 0.95], Gen.Double[0.05, 3], Gen.Double[0, 90]).Holds(
            drawn =>
            {
                var (tone, k, angle) = drawn;
                var result = Render(new([Tint(tone, angle)], Ink, new PowerLawMtf(Length.FromMillimetres(k))));
                var area = result.Plates[0].Coverage;
                Assert.Equal(0.9 - (area * 0.864), result.MeanWithoutSpreading.Reflectance, 1e-5);
                Assert.InRange(result.Mean.Reflectance, (0.9 * Math.Pow(1 - (0.8 * area), 2)) - 1e-3, result.MeanWithoutSpreading.Reflectance);
            },
            cases: 10);

    [Fact]
    public void With_no_spreading_a_tint_is_Murray_Davies()
    {
        var result = Render(new([Tint(0.4, 15)], Ink, new PowerLawMtf(Length.Zero), new() { InkSpread = Pixel(0.4) }));
        Assert.Equal(0.9 - (result.Plates[0].PrintedCoverage * 0.864), result.Mean.Reflectance, 1e-5);
    }

    [Theory]
    [InlineData(0.2, 0)]
    [InlineData(1.0, 0)]
    [InlineData(0.3, 0.47)]
    [InlineData(0.3, -1.3)]
    [InlineData(0.3, 2.6)]
    public void Lines_follow_the_closed_form_for_m_of_2(double k, double spread)
    {
        const int Period = 32;
        var lines = Plate.FromPixels("", 30 * Period, 40, TestPlates.Dpi2400, (x, _) => (x + 6) % Period < 12);
        var result = Render(new([lines], Ink, new PowerLawMtf(Length.FromMillimetres(k), 2), new() { InkSpread = Pixel(spread) }));
        var (area, length) = ((12 + (2 * spread)) / Period, k / Pixel(Period).Millimetres / Math.Tau);
        var crossing = length * (1 - Math.Exp(-area / length)) * (1 - Math.Exp((area - 1) / length)) / (1 - Math.Exp(-1 / length));
        Assert.Equal(area, result.Plates[0].PrintedCoverage, 1e-4);
        Assert.Equal(0.9 * (1 - area + (0.04 * area) - (0.64 * crossing)), result.Mean.Reflectance, 0.001);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(-0.6)]
    [InlineData(2.5)]
    [InlineData(6.2)]
    public void A_round_dot_grows_as_a_circle_does(double spread)
    {
        var dot = Plate.FromPixels("", 128, 128, TestPlates.Dpi2400, (x, y) => double.Hypot(x - 63.3, y - 64.1) < 20);
        var plate = Render(new([dot], Ink, Coated, new() { InkSpread = Pixel(spread) })).Plates[0];
        double Radius(double coverage) => 128 * Math.Sqrt(coverage / Math.PI);
        Assert.Equal(spread, Radius(plate.PrintedCoverage) - Radius(plate.Coverage), 0.06 * Math.Abs(spread));
    }

    [Theory]
    [InlineData("round", 0.1, 0.3)]
    [InlineData("round", 0.3, 0.5)]
    [InlineData("round", 2, 0.8)]
    [InlineData("line", 0.3, 0.5)]
    public void A_flat_tint_agrees_with_the_screens_own_prediction(string kind, double k, float area)
    {
        var (screen, paper) = (new Screen(ScreenKind.Named(kind), Frequency.FromPerInch(150)), new PowerLawMtf(Length.FromMillimetres(k)));
        var result = Render(new(ScreenedPlates.Of(new(new FlatImage(area), [screen], TestPlates.Dpi2400)), Ink, paper));
        Assert.Equal(0.9 * (1 - area + (0.04 * area) - (0.64 * screen.Crossing(area, paper))), result.Mean.Reflectance, 0.002);
    }

    [Fact]
    public void The_mean_is_the_same_at_any_resolution()
    {
        Plate[] plates = [Patches(0, 1031, 455)];
        var expected = Render(new(plates, Ink, Coated, new() { Resolution = TestPlates.Dpi2400 })).Mean.Reflectance;
        foreach (var dpi in new[] { 1, 7, 72, 333, 1700, 3100 })
        {
            Assert.Equal(expected, Render(new(plates, Ink, Coated, new() { Resolution = Frequency.FromPerInch(dpi) })).Mean.Reflectance, 2e-4);
        }
    }

    [Theory]
    [InlineData(1, 37)]
    [InlineData(4, 37)]
    [InlineData(4, 333)]
    [InlineData(5, 333)]
    [InlineData(4, 2999)]
    public void A_solid_is_flat_at_any_resolution(int inks, double dpi)
    {
        var solids = PlainProof.SyntheticSolids(inks);
        Plate[] plates = [.. Enumerable.Range(0, inks).Select(ink => Plate.FromPixels("", 1001, 430, TestPlates.Dpi2400, (_, _) => ink == 0))];
        var pixels = Pixels(new(plates, ProofInks.OfPlates(solids, plates), Coated, new() { Resolution = Frequency.FromPerInch(dpi) }));
        Assert.InRange(pixels.Where((_, i) => i % 3 == 1).Max(y => Math.Abs(y - solids.Solids[1].Colour.Y)), 0, 2e-5);
    }

    [Fact]
    public void A_tall_page_has_no_seams_and_does_not_depend_on_the_threads()
    {
        const int Period = 1024;
        var tile = TestPlates.Screen(16, 15, (_, y) => y / (double)Period);
        var proof = new PlateProof([Plate.FromPixels("", 96, 9 * Period, TestPlates.Dpi2400, (x, y) => tile(x, y % Period))], Ink, Coated);
        var pixels = Pixels(proof, threads: 1);
        var period = Period / 8 * proof.Width;
        Assert.Equal(pixels[period..(2 * period)], pixels[(7 * period)..(8 * period)]);
        Assert.Equal(pixels, Pixels(proof, threads: 5));
    }

    [Fact]
    public void A_region_is_the_page_magnified()
    {
        Plate[] plates = [Patches(0, 1400, 1200)];
        var paper = new PowerLawMtf(Length.FromMillimetres(0.06));
        var page = Pixels(new(plates, Ink, paper, new() { Resolution = TestPlates.Dpi2400 }));
        var options = new ProofOptions { Region = new(Pixel(871), Pixel(739), Pixel(50), Pixel(40)), Resolution = Frequency.FromPerInch(4800) };
        var detail = Pixels(new(plates, Ink, paper, options));
        Assert.Equal(100 * 80, detail.Length);
        Assert.All(detail, (value, i) => Assert.Equal(page[((739 + (i / 200)) * 1400) + 871 + (i % 100 / 2)], value, 1e-5));
    }

    [Theory]
    [InlineData(70, -3)]
    [InlineData(-5, 9)]
    public void A_shifted_plate_proofs_as_one_drawn_there(int right, int down)
    {
        var dots = TestPlates.Screen(16, 15, (x, y) => (x + y) / 500.0);
        var moved = Plate.FromPixels("", 300, 280, TestPlates.Dpi2400, (x, y) =>
            x - right is >= 0 and < 300 && y - down is >= 0 and < 280 && dots(x - right, y - down));
        var options = new ProofOptions { Shifts = [new(Pixel(right), Pixel(down))] };
        Assert.Equal(Pixels(new([moved], Ink, Coated)), Pixels(new([Plate.FromPixels("", 300, 280, TestPlates.Dpi2400, dots)], Ink, Coated, options)));
    }

    [Fact]
    public void A_whole_pixel_of_spread_on_four_inks_proofs_as_wider_lines()
    {
        static Plate[] Lines(int extra) =>
            [.. Enumerable.Range(0, 4).Select(ink =>
                Plate.FromPixels("", 200, 200, TestPlates.Dpi2400, (x, y) => ((ink < 2 ? x : y) + 8 + (5 * ink) + extra) % 20 < 4 + (2 * extra)))];
        var inks = ProofInks.OfPlates(PlainProof.SyntheticSolids(4), Lines(0));
        var spread = Pixels(new(Lines(0), inks, Coated, new() { InkSpread = Pixel(1) }));
        Assert.All(Pixels(new(Lines(1), inks, Coated)), (value, i) => Assert.Equal(value, spread[i], 1e-4));
    }

    private static ProofResult Render(PlateProof proof) => proof.Render(cancellation: TestContext.Current.CancellationToken);

    private static Length Pixel(double count) => Length.FromInches(count / 2400);

    private static Plate Tint(double tone, double angle) => Plate.FromPixels("", 300, 300, TestPlates.Dpi2400, TestPlates.Screen(16, angle, (_, _) => tone));
}
