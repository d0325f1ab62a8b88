using DotGain.Imaging;

namespace DotGain.Tests.Imaging;

public class CalibrationTests
{
    [Fact]
    public void Uneven_light_and_an_uneven_dark_level_cancel_pixel_by_pixel()
    {
        static LinearImage Seen(Func<int, double> reflectance) => Image(i => (0.01 * (i % 7)) + ((0.5 + (0.004 * i)) * reflectance(i)));
        var calibration = new Calibration { White = Seen(_ => 0.87), Dark = Seen(_ => 0), WhiteReflectance = 0.87, Region = new(2, 3, 5, 4) };
        var plane = calibration.Apply(Seen(i => i / 100.0)).Channel();

        Assert.Equal((5, 4), (plane.Width, plane.Height));
        Assert.Equal(0.32, plane[0, 0], 1e-6);
        Assert.Equal(0.66, plane[4, 3], 1e-6);
    }

    [Fact]
    public void Pixels_that_the_white_frame_shows_unlit_have_no_value()
    {
        var image = new Calibration { White = Image(i => i < 20 ? 0.001 : 0.8) }.Apply(Image(_ => 0.4));

        Assert.Equal((0f, 0.5f), (image.Channel()[0, 0], image.Channel()[9, 9]));
        Assert.Equal(float.NaN, image.Channel(ImageChannel.Luminance, float.NaN)[0, 0]);
        Assert.Equal(["white-unlit"], image.Notices.Codes());
        Assert.Contains("20%", image.Warnings[0]);
    }

    [Fact]
    public void Black_where_the_white_frame_is_unlit_is_not_reported_as_clipping()
    {
        var marks = Image(i => i < 20 ? -1 : 0).Source;
        var image = new Calibration { White = Image(i => i < 20 ? 0 : 0.8) }.Apply(Image(i => i < 20 ? 0 : 0.4) with { Clipping = marks });
        Assert.Equal(["white-unlit"], image.NoticesFor(ImageChannel.Luminance).Codes());
    }

    [Fact]
    public void Luminance_weighs_the_three_channels()
    {
        var image = new LinearImage("colour", new(1, 1, [1]), new(1, 1, [0.5f]), new(1, 1, [0.25f]));

        Assert.Equal(0.2126 + (0.7152 / 2) + (0.0722 / 4), image.Channel()[0, 0], 1e-6);
        Assert.Equal(0.25, image.Channel(ImageChannel.Blue)[0, 0]);
    }

    [Theory]
    [InlineData(2, 10, 20, 1)]
    [InlineData(0.5, 20, 10, 0.5)]
    public void Oblong_pixels_become_square_ones_of_the_finer_size(double aspect, int width, int height, double size)
    {
        var image = new Calibration { PixelSize = Length.FromMillimetres(1) }.Apply(Image(i => i) with { PixelAspect = aspect });

        Assert.Equal((width, height, size), (image.Width, image.Height, image.PixelSize!.Value.Millimetres));
        Assert.Equal(49.5, image.Channel().Pixels.Average(), 1e-4);
    }

    [Fact]
    public void What_cannot_be_calibrated_is_refused_with_the_cause()
    {
        (Calibration Calibration, string Code)[] cases =
        [
            (new() { White = Image(_ => 0.1), Dark = Image(_ => 0.8) }, "white-black"),
            (new() { White = Image(_ => 0.8).Crop(new(0, 0, 5, 5)) }, "frame-mismatch"),
            (new() { Region = new(5, 5, int.MaxValue, 1) }, "region-outside"),
            (new() { Region = new(0, 0, 0, 1) }, "region-outside"),
            (new() { WhiteReflectance = 87 }, "white-reflectance-range"),
            (new() { PixelSize = Length.Zero }, "pixel-size-range"),
        ];

        Assert.All(cases, bad => Assert.Equal(bad.Code, Assert.Throws<DotGainException>(() => bad.Calibration.Apply(Image(_ => 0.5))).Notice.Code));
    }

    private static LinearImage Image(Func<int, double> value) =>
        new("picture", new ImagePlane(10, 10, [.. Enumerable.Range(0, 100).Select(i => (float)value(i))]));
}
