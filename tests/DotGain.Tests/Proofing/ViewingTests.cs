using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Proofing;
using DotGain.Proofing.Viewing;

namespace DotGain.Tests.Proofing;

/// <summary>The eye's filter, moiré and graininess, on plates that are drawn from their equations.</summary>
public sealed class ViewingTests
{
    private const int Side = 1024;

    private static readonly PowerLawMtf Paper = new(Length.FromMillimetres(0.3));
    private static readonly Lazy<PrinterSolids> Solids =
        new(() => PrinterSolids.Of(MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3"))));

    [Theory]
    [InlineData(133)]
    [InlineData(150)]
    [InlineData(175)]
    [InlineData(200)]
    public void A_flat_tint_is_flat_in_the_picture_and_keeps_its_mean(double lpi)
    {
        var proof = Proof(["Cyan", "Magenta", "Black"], [Dots(lpi, 15), Dots(lpi, 75), Dots(lpi, 45)]);
        List<float> luminances = [];
        var result = Render(proof, EyeFilter.Before(row => luminances.AddRange(row.ToArray().Where((_, i) => i % 3 == 1)), proof));
        double[] lightness = [.. luminances.Select(luminance => 116 * Lab.Compress(luminance))];
        Assert.Equal(proof.Width * proof.Height, lightness.Length);
        Assert.InRange(MathNet.Numerics.Statistics.Statistics.StandardDeviation(lightness), 0, 1);
        Assert.Equal(result.Mean.Reflectance, luminances.Average(), 1e-4);
        Assert.Empty(result.Moires);
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(12, false)]
    [InlineData(12, true)]
    public void Lines_beside_a_tint_are_as_sharp_in_the_picture_as_without_the_filter(int pixels, bool isReversed)
    {
        // Stems and bars of 0.1 and 0.36 pt above, and a tint below.
        var tint = Dots(150, 45);
        var proof = Proof(["Black"], [(x, y) => y >= Side / 2 ? tint(x, y) : (x % 101 < pixels || y % 203 < pixels) != isReversed]);
        List<double> sharp = [], shown = [];
        static Action<ReadOnlySpan<float>> Into(List<double> lightness, int channels) =>
            row => lightness.AddRange(row.ToArray().Where((_, i) => i % channels == channels / 2).Select(y => 116 * Lab.Compress(y)));
        Render(proof, Into(sharp, proof.Inks.Channels));
        Render(proof, EyeFilter.Before(Into(shown, proof.Inks.Channels), proof));

        var (lines, flat) = ((proof.Width * 3)..(proof.Width * 56), (proof.Width * 72)..);
        static double Contrast(List<double> lightness) => MathNet.Numerics.Statistics.Statistics.StandardDeviation(lightness);
        Assert.InRange(Contrast(shown[lines]) / Contrast(sharp[lines]), 0.95, 1.01);
        Assert.InRange(Contrast(shown[flat]), 0, 1);
    }

    [Theory]
    [InlineData(19, 150)]
    [InlineData(15, 160)]
    public void A_moire_has_the_period_of_theory_and_the_strength_of_the_picture(double angle, double lpi)
    {
        // Magenta is only on the lower half.
        var magenta = Dots(lpi, angle);
        var proof = Proof(["Cyan", "Magenta"], [Dots(150, 15), (x, y) => y >= Side / 2 && magenta(x, y)]);
        List<float[]> rows = [];
        var moire = Assert.Single(Render(proof, row => rows.Add(row.ToArray())).Moires);

        var period = 25.4 / Math.Sqrt((150 * 150) + (lpi * lpi) - (2 * 150 * lpi * double.CosPi((angle - 15) / 180)));
        Assert.Equal(["Cyan", "Magenta"], moire.Inks);
        Assert.Equal(period, moire.Period.Millimetres, 0.02 * period);
        Assert.Equal(Side / 2 * 25.4 / 2400, moire.Region.Top.Millimetres, 0.01);
        Assert.Equal(0.5, moire.Share, 0.01);

        // Means over two periods of the screen, which are a seventh of the moiré's.
        double Mean(int left, int top, int channel) => rows.Skip(top).Take(4).Average(row => Enumerable.Range(left, 4).Average(x => row[(3 * x) + channel]));
        var colours = (from top in Enumerable.Range(72, 48)
                       from left in Enumerable.Range(8, 108)
                       select new Xyz(Mean(left, top, 0), Mean(left, top, 1), Mean(left, top, 2)).ToLab(proof.Inks.Condition.White))
            .OrderBy(colour => colour.L).ToList();
        var rendered = ColourDifference.DeltaE00(colours[colours.Count / 200], colours[^(colours.Count / 200)]);
        Assert.Equal(rendered, moire.Strength, 0.25 * rendered);
    }

    [Fact]
    public void The_usual_angles_make_no_moire_but_a_third_screen_that_is_off_does()
    {
        string[] inks = ["Cyan", "Magenta", "Yellow", "Black"];
        Assert.Empty(Render(Proof(inks, [Dots(100, 15), Dots(100, 75), Dots(100, 0), Dots(100, 45)])).Moires);
        var moire = Assert.Single(Render(Proof(inks, [Dots(150, 15), Dots(150, 75), Dots(150, 0), Dots(150, 48)])).Moires);
        Assert.Equal(["Cyan", "Magenta", "Black"], moire.Inks);
        Assert.Equal(25.4 / 150 / (2 * double.SinPi(1.5 / 180)), moire.Period.Millimetres, 0.1);
    }

    [Fact]
    public void Angles_that_a_RIP_has_rounded_only_make_the_rosette_drift()
    {
        var result = Render(Proof(["Cyan", "Magenta", "Black"], [Dots(150, 14.4), Dots(150, 75.6), Dots(149, 45)]));
        Assert.Empty(result.Moires);
        Assert.Contains(result.Notices, notice => notice.Code == "rosette-drift");
    }

    [Fact]
    public void Dark_inks_make_a_moire_at_the_angle_that_yellow_gets_away_with()
    {
        var moire = Assert.Single(Render(Proof(["Cyan", "Black"], [Dots(133, 30), Dots(133, 45)])).Moires);
        Assert.Equal(25.4 / 133 / (2 * double.SinPi(7.5 / 180)), moire.Period.Millimetres, 0.01);
    }

    [Fact]
    public void The_grain_of_white_noise_is_its_closed_form()
    {
        var random = new Random(1);
        bool[] noise = [.. Enumerable.Range(0, Side * Side).Select(_ => random.NextDouble() < 0.5)];
        double Grain(Func<int, int, bool> isInked) => Render(new(
            [Plate.FromPixels("", Side, Side, TestPlates.Dpi2400, isInked)], ProofInks.Of(new InkOnPaper(0.81, 0.04)), new PowerLawMtf(Length.FromMillimetres(1e-4)),
            new() { ViewingDistance = Length.FromMillimetres(150) })).Graininess!.Value;

        // A Gaussian of deviation σ keeps 1/(4πσ²) of the variance of pixels. Light of no known pattern mixes, so √R is 0.55 ± 0.35.
        var deviation = 0.05 / 2.355 * 150 * double.TanPi(1 / 180.0) * 2400 / 25.4;
        var expected = 2 * 0.55 * 0.35 / Math.Sqrt(4 * Math.PI * deviation * deviation) * 116 / 3 * Math.Pow(0.55 * 0.55, -2 / 3.0);
        var grain = Grain((x, y) => noise[(y * Side) + x]);
        Assert.Equal(expected, grain, 0.1 * expected);
        Assert.InRange(Grain(Dots(150, 45)), 0, Grain(Dots(100, 45)) / 2);
    }

    /// <summary>Round dots of 40%.</summary>
    private static Func<int, int, bool> Dots(double lpi, double angle)
    {
        var (sine, cosine) = double.SinCosPi(angle / 180);
        return (x, y) =>
        {
            var (u, v) = (((x * cosine) - (y * sine)) * lpi / 2400, ((x * sine) + (y * cosine)) * lpi / 2400);
            return Math.PI * (Math.Pow(u - Math.Round(u), 2) + Math.Pow(v - Math.Round(v), 2)) < 0.4;
        };
    }

    private static PlateProof Proof(string[] inks, Func<int, int, bool>[] plates) => new(
        [.. inks.Zip(plates, (ink, isInked) => Plate.FromPixels(ink, Side, Side, TestPlates.Dpi2400, isInked))], ProofInks.Of(Solids.Value, inks), Paper);

    private static ProofResult Render(PlateProof proof, Action<ReadOnlySpan<float>>? takeRow = null) =>
        proof.Render(takeRow, null, TestContext.Current.CancellationToken);
}
