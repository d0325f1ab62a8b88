using DotGain.Formats.Images;
using DotGain.Imaging;
using DotGain.Paper;
using DotGain.Paper.Measuring;
using MathNet.Numerics;

namespace DotGain.Tests.Paper;

public class EdgeAndSpotTests
{
    private static readonly Func<double, double> Usual = Scenes.EdgeSpread(40, 1.7);

    [Theory]
    [InlineData(1.3, 5, 0)]
    [InlineData(1.7, 0, 0)]
    [InlineData(2.0, 135, 0)]
    [InlineData(1.7, 263, 5)]
    public void An_edge_gives_k_and_m_in_any_orientation_and_when_bowed(double m, double degrees, double bow)
    {
        var result = EdgeMethod.Measure(Scenes.Edge(Scenes.EdgeSpread(40, m), degrees, bow));

        AssertPaper(result, 0.2, m);
        Assert.Equal(bow, result.Path!.Sag, 0.3);
        Assert.Equal(MtfShape.PowerLaw, result.Fits[0].Shape);
        Assert.Empty(result.Warnings);
        Assert.All(result.Measured.Where(point => point.Frequency.PerMillimetre < 20), point =>
            Assert.Equal(1 / (1 + Math.Pow(0.2 * point.Frequency.PerMillimetre, m)), point.Value, 0.01));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void An_edge_through_an_eyepiece_is_measured_inside_its_disc_in_a_named_channel(double barrel)
    {
        var plane = Scenes.Picture(340, 280, 0.001, (x, y) => double.Hypot(x - 10, y + 5) switch
        {
            < 125 => 0.02 + (0.8 * Usual(x - (0.09 * y))),
            < 160 => 0.004,
            _ => 0.004 + barrel,
        }).Channel();

        var image = new LinearImage("eyepiece", plane, plane, plane) { PixelSize = Length.FromMillimetres(Scenes.Pixel) };
        var result = EdgeMethod.Measure(image, channel: ImageChannel.Green);

        AssertPaper(result, 0.2, 1.7);
        Assert.Equal(ImageChannel.Green, result.Channel);
        Assert.Superset(new HashSet<string> { "round-field", "channel" }, result.Notices.Codes(NoticeLevel.Assumption).ToHashSet());
    }

    [Fact]
    public void A_black_border_on_the_lit_side_of_an_edge_is_left_out()
    {
        var image = Scenes.Edge(Usual, 5, side: 240);
        var plane = image.Channel();
        float[] bordered = [.. plane.Pixels.Select((value, i) => i % 240 is < 15 or >= 225 ? -0.05f : value)];
        var result = EdgeMethod.Measure(new LinearImage("bordered", new ImagePlane(240, 240, bordered)) { PixelSize = image.PixelSize });

        AssertPaper(result, 0.2, 1.7);
        Assert.Contains("border", result.Notices.Codes(NoticeLevel.Assumption));
    }

    [Fact]
    public void The_measured_mtf_shows_what_no_shape_can_fit()
    {
        // Two sharp edges 8 pixels apart have the MTF |cos(8πf)| times their blur's.
        static double Soft(double x) => SpecialFunctions.Erfc(-x / Math.Sqrt(2)) / 2;
        var result = EdgeMethod.Measure(Scenes.Edge(x => (Soft(x - 4) + Soft(x + 4)) / 2, 5, noise: 0) with { WhiteLevel = 1 });

        Assert.All(result.Measured.Select(point => (F: point.Frequency.PerMillimetre * Scenes.Pixel, point.Value)).Where(point => point.F < 0.3), point =>
            Assert.Equal(Math.Abs(double.CosPi(8 * point.F)) * Math.Exp(-2 * Math.Pow(Math.PI * point.F, 2)), point.Value, 0.01));
    }

    [Fact]
    public void A_gaussian_edge_is_told_from_the_power_law()
    {
        var result = EdgeMethod.Measure(Scenes.Edge(x => SpecialFunctions.Erfc(-x / (8 * Math.Sqrt(2))) / 2, 5));

        Assert.Equal(95, result.Angle!.Value, 0.05);
        Assert.Equal(MtfShape.Gaussian, result.Fits[0].Shape);
        Assert.Equal(8 * Scenes.Pixel * Math.PI / Math.Sqrt(Math.Log(2) / 2), result.Fits[0].K.Value, 0.001);
    }

    [Fact]
    public void Uneven_light_with_no_white_frame_is_fitted() => AssertPaper(
        EdgeMethod.Measure(Scenes.Picture(200, 200, 0.003, (x, y) => 0.03 + (Usual(x + (0.1 * y)) * (0.8 + (0.0005 * x) - (1e-5 * ((x * x) + (y * y))))))), 0.2,
            1.7);

    [Fact]
    public void Mottle_widens_the_interval_to_hold_the_truth()
    {
        var mottled = Scenes.Picture(200, 200, 0.003, (x, y) => Usual(x + (0.1 * y)) * (1 + (0.04 * Math.Sin((x / 9) + (3 * Math.Sin(y / 17))))));
        var (k, clean) = (EdgeMethod.Measure(mottled).PowerLaw.K, EdgeMethod.Measure(Scenes.Edge(Usual, 5)).PowerLaw.K);

        Assert.InRange(0.2, k.Low, k.High);
        Assert.InRange(k.High - k.Low, 5 * (clean.High - clean.Low), k.Value / 2);
    }

    [Fact]
    public void A_razor_edge_divides_out_a_soft_camera()
    {
        var soft = Scenes.Edge(Scenes.EdgeSpread(40, 1.7, blur: 3), 5);

        Assert.Contains("soft-camera", EdgeMethod.Measure(soft).Notices.Codes());
        AssertPaper(EdgeMethod.Measure(soft, Instrument.FromRazorEdge(Scenes.Edge(Scenes.EdgeSpread(0, 2, blur: 3), 97))), 0.2, 1.7);
        AssertPaper(EdgeMethod.Measure(soft, new(new GaussianMtf(Length.FromMillimetres(3 * Scenes.Pixel / 0.18739)))), 0.2, 1.7);
        Assert.Throws<DotGainException>(() => EdgeMethod.Measure(soft, new(new PowerLawMtf(Length.FromMillimetres(1)))));
    }

    [Fact]
    public void A_narrow_field_still_gives_k_but_draws_a_warning()
    {
        var result = EdgeMethod.Measure(Scenes.Edge(Usual, 3).Crop(new(70, 0, 60, 200)));

        AssertPaper(result, 0.2, 1.7);
        Assert.Contains("narrow-field", result.Notices.Codes());
    }

    [Fact]
    public void Dust_and_a_scale_bar_are_left_out_of_an_edge()
    {
        var result = EdgeMethod.Measure(Scenes.Picture(200, 200, 0.003, (x, y) =>
            double.Hypot(x - 60, y - 40) < 9 ? 0.05 : (x, y) is ( > -90 and < -40, > 80 and < 86) ? 1 : 0.02 + (0.8 * Usual(x + (0.1 * y)))));
        AssertPaper(result, 0.2, 1.7);
        Assert.Contains("blemishes", result.Notices.Codes(NoticeLevel.Assumption));
    }

    [Fact]
    public void A_gamma_that_was_not_undone_and_a_scale_in_the_wrong_unit_are_named()
    {
        var encoded = Scenes.Picture(200, 200, 0.002, (x, y) => Math.Pow(0.02 + (0.8 * Usual(x + (0.1 * y))), 1 / 2.2));
        var warnings = EdgeMethod.Measure(encoded with { PixelSize = Length.FromMillimetres(5) }).Notices.Codes();
        Assert.Contains("lopsided-edge", warnings);
        Assert.Contains("implausible-k", warnings);
    }

    [Fact]
    public void Pictures_of_other_things_are_refused()
    {
        LinearImage[] others =
        [
            Scenes.Picture(100, 100, 0, (_, _) => 0.5), Scenes.Picture(100, 100, 0.1, (_, _) => 0.5), Scenes.Picture(100, 100, 0.002, (x, _) => 0.5 + (x / 300)),
            Scenes.Picture(1, 1, 0, (_, _) => 1), Scenes.Picture(50, 1, 0, (x, _) => x > 0 ? 1 : 0), Scenes.Picture(9, 9, 0, (_, _) => double.NaN),
        ];
        var (edge, lines, spot) = (Scenes.Edge(Usual, 5), Scenes.Lines(5, 0.5, 0.3), Scenes.Spot(40, 1));

        Assert.All([.. others, lines, spot], image => Assert.Equal("no-edge", Assert.Throws<DotGainException>(() => EdgeMethod.Measure(image)).Notice.Code));
        Assert.All([.. others, lines, edge], image => Assert.Equal("no-spot", Assert.Throws<DotGainException>(() => SpotMethod.Measure(image)).Notice.Code));
        Assert.All([.. others, edge, spot], image => Assert.Equal("no-lines", Assert.Throws<DotGainException>(() => LineReading.Measure(image)).Notice.Code));
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(2.5)]
    public void A_spot_gives_k_and_m_whatever_its_beam(double beam)
    {
        var result = SpotMethod.Measure(Scenes.Spot(45, beam));

        AssertPaper(result, 0.225, 2);
        Assert.Equal(0.225, result.Mtf50!.Value.Period.Millimetres, 0.005);
    }

    [Fact]
    public void A_spots_clipped_core_is_left_out_and_hot_pixels_do_not_widen_it()
    {
        using var folder = new ScratchFolder();
        var spot = Scenes.Spot(45, 1, peak: 3);
        var hot = spot.Channel().Pixels.Select((value, i) => i % 97 == 0 ? 1 : value);
        ImageWriter.Write(folder["spot.tif"], new("spot", new ImagePlane(spot.Width, spot.Height, [.. hot])) { PixelSize = spot.PixelSize });
        var result = SpotMethod.Measure(ImageReader.Read(folder["spot.tif"]));

        AssertPaper(result, 0.225, 2);
        Assert.Contains("core-clipped", result.Notices.Codes());
    }

    /// <summary>The expected values are the luminance results of Burns' sfrmat3.</summary>
    [Fact]
    public void A_real_cameras_edge_agrees_with_sfrmat3()
    {
        var result = EdgeMethod.Measure(ImageReader.Read(Files.ThirdParty("images/edges/h_edge.tif"), ImageEncoding.Linear) with { PixelSize = null });
        var measured = new TableMtf(result.Measured);

        Assert.Equal(0.198, result.Mtf50!.Value.PerMillimetre, 0.03 * 0.198);
        Assert.All([(0.1, 0.831), (0.2, 0.493), (0.3, 0.153)], known => Assert.Equal(known.Item2, measured.At(known.Item1), 0.03));
    }

    private static void AssertPaper(SpreadMeasurement result, double k, double m)
    {
        Assert.Equal(k, result.PowerLaw.K.Value, 0.015 * k);
        Assert.Equal(m, result.PowerLaw.Exponent!.Value.Value, 0.03);
    }
}
