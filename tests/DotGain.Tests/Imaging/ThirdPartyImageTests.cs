using DotGain.Formats.Images;
using DotGain.Imaging;

namespace DotGain.Tests.Imaging;

public class ThirdPartyImageTests
{
    [Fact]
    public void Every_kind_of_file_decodes_to_a_picture()
    {
        var files = Directory.GetFiles(Files.ThirdParty("images/formats"));

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var pixels = ImageReader.Read(file).Channel().Pixels;
            Assert.InRange(pixels.Min(), 0, pixels.Max() - 1e-4);
            Assert.InRange(pixels.Max(), 0, 1.0001);
        });
    }

    [Theory]
    [InlineData("seq-1c-16b-deflate-68f373a0.tiff", "seq-1c-16b-lzw-68f373a0.tiff")]
    [InlineData("seq-1c-16b-deflate-68f373a0.tiff", "seq-1c-16b-tiled-68f373a0.tiff")]
    [InlineData("shapes_deflate.tif", "shapes_lzw_planar.tif")]
    [InlineData("shapes_deflate.tif", "shapes_lzw_tiled.tif")]
    [InlineData("basn0g16.png", "basi0g16.png")]
    public void The_same_pixels_stored_differently_read_the_same(string first, string second) =>
        Assert.Equal(Read(first).Channel().Pixels, Read(second).Channel().Pixels);

    [Theory]
    [InlineData("palette-1c-8b.tiff", 0.02)]
    [InlineData("palette-1c-4b.tiff", 0.06)]
    [InlineData("cmyk-3c-16b.tiff", 0.02)]
    [InlineData("cmyk-3c-8b.tiff", 0.02)]
    [InlineData("minisblack-1c-16b.tiff", 0.04)]
    public void Other_colour_models_show_the_same_picture_as_rgb(string name, double tolerance) =>
        Assert.InRange(MeanDifference(Read(name, ImageEncoding.Linear), Read("rgb-3c-16b.tiff")), 0, tolerance);

    [Fact]
    public void An_exif_orientation_is_applied()
    {
        var turned = Read("Landscape_6.jpg");

        Assert.Equal((1800, 1200), (turned.Width, turned.Height));
        Assert.InRange(MeanDifference(turned, Read("Landscape_1.jpg")), 0, 0.02);
    }

    [Theory]
    [InlineData("xy_16bit_calibrated__nuclei_various_shapes.tif", 0.2)]
    [InlineData("xy_8bit__glialcell.tif", 0.75832)]
    [InlineData("testfax4.tiff", 84.66667)]
    public void The_scale_comes_from_the_tags(string name, double micrometres) => Assert.Equal(micrometres, Read(name).PixelSize!.Value.Micrometres, 1e-5);

    [Theory]
    [InlineData("coffee.tif")]
    [InlineData("Landscape_1.jpg")]
    [InlineData("Exoplanet_Phase_Curve.png")]
    [InlineData("BigTIFF.tif")]
    public void A_default_or_missing_resolution_is_no_scale(string name) => Assert.Null(Read(name).PixelSize);

    [Fact]
    public void Pixels_that_are_not_square_are_resampled_with_a_warning()
    {
        var image = new Calibration().Apply(Read("cdfn2c08.png"));

        Assert.Equal((32, 32), (image.Width, image.Height));
        Assert.Contains("pixels-not-square", image.Notices.Codes());
    }

    [Theory]
    [InlineData("g03n0g16.png", 1 / 0.35)]
    [InlineData("basn0g16.png", 1)]
    public void A_declared_gamma_is_undone(string name, double gamma) =>
        Assert.All(Read(name, ImageEncoding.Linear).Channel().Pixels.Zip(Read(name).Channel().Pixels),
            pair => Assert.Equal(Math.Pow(pair.First, gamma), pair.Second, 1e-6));

    [Fact]
    public void An_embedded_srgb_profile_gives_the_srgb_curve()
    {
        var image = Read("shapes_deflate.tif");

        Assert.Contains("ICC", image.Assumptions[0], StringComparison.Ordinal);
        Assert.InRange(MeanDifference(image, Read("shapes_deflate.tif", ImageEncoding.Srgb)), 0, 1e-4);
    }

    private static LinearImage Read(string name, ImageEncoding encoding = ImageEncoding.Auto) =>
        ImageReader.Read(Files.ThirdParty("images/formats/" + name), encoding);

    private static double MeanDifference(LinearImage first, LinearImage second) =>
        first.Channel().Pixels.Zip(second.Channel().Pixels, (a, b) => Math.Abs(a - b)).Average();
}
