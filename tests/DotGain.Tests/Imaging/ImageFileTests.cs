using System.Text;
using DotGain.Formats.Icc;
using DotGain.Formats.Images;
using DotGain.Imaging;

namespace DotGain.Tests.Imaging;

public sealed class ImageFileTests : IDisposable
{
    private const int Width = 256, Height = 257, Bits = 258, Photometric = 262, Description = 270, Orientation = 274, Samples = 277;
    private const int Palette = 320, SampleFormat = 339, Profile = 34675;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.png", 16, 1e-5)]
    [InlineData("b [1].tif", 16, 1e-5)]
    [InlineData("c.png", 8, 0.005)]
    public void A_written_image_comes_back_with_its_depth_and_scale(string name, int bits, double tolerance)
    {
        var planes = Array.ConvertAll([1, 0.5f, 0.1f], top => new ImagePlane(40, 25, [.. Enumerable.Range(0, 1000).Select(i => top * i / 1000)]));
        ImageWriter.Write(folder[name], new("ramp", planes) { PixelSize = Length.FromMicrometres(5) }, bits);
        var image = ImageReader.Read(folder[name]);

        Assert.All(image.Channel(ImageChannel.Green).Pixels.Zip(planes[1].Pixels), pair => Assert.Equal(pair.Second, pair.First, tolerance));
        Assert.Equal(5, image.PixelSize!.Value.Micrometres, 1e-4);
        Assert.Contains(bits == 8 ? "sRGB" : "linear", image.Assumptions[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_image_goes_through_a_stream_that_stays_open(bool png)
    {
        var image = new LinearImage("ramp", new ImagePlane(3, 1, [0.1f, 0.5f, 0.9f])) { PixelSize = Length.FromMicrometres(5) };
        using var stream = new MemoryStream();
        (png ? ImageWriter.WritePng : (Action<Stream, LinearImage, int>)ImageWriter.WriteTiff)(stream, image, 16);
        stream.Position = 0;

        var read = ImageReader.Read(stream, "upload");

        Assert.Equal(0.5, read.Channel()[1, 0], 1e-4);
        Assert.Equal(5, read.PixelSize!.Value.Micrometres, 1e-3);
        Assert.True(stream.CanRead);
    }

    [Theory]
    [InlineData("%PDF-1.7", "a PDF")]
    [InlineData("BM6\0\0\0\0\0\0\06\0\0\0", "a BMP")]
    [InlineData("CTI3\nBEGIN_DATA_FORMAT", "dotgain tone")]
    public void Another_kind_of_file_is_named_for_what_it_is(string start, string named)
    {
        var error = Assert.Throws<DotGainException>(() => Read(Encoding.Latin1.GetBytes(start)));

        Assert.Equal("wrong-kind-of-file", error.Notice.Code);
        Assert.Contains(named, error.Message);
    }

    [Theory]
    [InlineData(1, 0, new byte[] { 0b0100_0000 }, 1.0, 0.0)]
    [InlineData(4, 1, new byte[] { 0x5F }, 1 / 3.0, 1.0)]
    [InlineData(12, 1, new byte[] { 0x00, 0x18, 0x00 }, 1 / 4095.0, 2048 / 4095.0)]
    [InlineData(10, 0, new byte[] { 0x00, 0x7F, 0xF0 }, 1022 / 1023.0, 0.0)]
    [InlineData(16, 0, new byte[] { 1, 0, 0xFF, 0xFF }, 65534 / 65535.0, 0.0)]
    public void Every_depth_keeps_its_levels(int bits, int photometric, byte[] data, double first, double second)
    {
        var plane = Read(Tiff(data, (Bits, Words(bits)), (Photometric, Words(photometric))), ImageEncoding.Linear).Channel();

        Assert.Equal(first, plane[0, 0], 1e-5);
        Assert.Equal(second, plane[1, 0], 1e-5);
    }

    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    public void Floats_are_taken_as_they_are(int bits)
    {
        float[] values = [0.123456f, 7.5f];
        var data = values.SelectMany(value => bits == 32 ? BitConverter.GetBytes(value) : BitConverter.GetBytes((double)value));

        Assert.Equal(values, Read(Tiff([.. data], (Bits, Words(bits)), (SampleFormat, Words(3)))).Channel().Pixels);
    }

    [Fact]
    public void A_palette_keeps_sixteen_bits() =>
        Assert.Equal(40_001 / 65535.0, Read(PaletteTiff(), ImageEncoding.Linear).Channel(ImageChannel.Green)[1, 0], 1e-7);

    [Fact]
    public void A_tiffs_orientation_is_applied() => Assert.Equal([1f, 0f], Read(Tiff([0, 255], (Orientation, Words(8)))).Crop(new(0, 0, 1, 2)).Channel().Pixels);

    [Theory]
    [InlineData("""<OME><Image><Pixels PhysicalSizeX="2.5" PhysicalSizeY="5"/></Image></OME>""", 2.5, 2)]
    [InlineData("""<OME><Pixels PhysicalSizeXUnit="nm" PhysicalSizeX="650"/></OME>""", 0.65, 1)]
    [InlineData("""<OME><Pixels PhysicalSizeX="4" PhysicalSizeXUnit="µm"/></OME>""", 4, 1)]
    public void An_ome_description_gives_the_scale(string description, double micrometres, double aspect)
    {
        var image = Read(Tiff([1, 2], (Description, Encoding.UTF8.GetBytes(description + "\0"))));

        Assert.Equal(micrometres, image.PixelSize!.Value.Micrometres, 1e-9);
        Assert.Equal(aspect, image.PixelAspect, 1e-9);
    }

    [Theory]
    [InlineData(72, "", false, null)]
    [InlineData(96, "", false, null)]
    [InlineData(2540, "", false, 10.0)]
    [InlineData(300, "", true, null)]
    [InlineData(20, "ImageJ=1.54\nunit=mm\n", false, 50.0)]
    [InlineData(2540, "ImageJ=1.54\nunit=pixel\n", false, null)]
    public void A_resolution_is_a_scale_only_when_it_can_be_one(double resolution, string description, bool fromCamera, double? micrometres)
    {
        var tags = new ImageTags { Resolution = (resolution, resolution), Unit = Length.FromInches(1), Description = description, FromCamera = fromCamera };

        Assert.Equal(micrometres ?? -1, ImageScale.From(tags).Width?.Micrometres ?? -1, 1e-9);
    }

    [Fact]
    public void A_profiles_curve_is_undone_unless_the_user_overrules_it()
    {
        var file = Tiff([51, 255], (Profile, GreyProfile()));

        Assert.Equal(Math.Pow(0.2, 1.75), Read(file).Channel()[0, 0], 1e-6);
        Assert.Equal(0.0331, Read(file, ImageEncoding.Srgb).Channel()[0, 0], 1e-4);
    }

    [Fact]
    public void Clipping_is_found_at_a_twelve_bit_sensors_top_and_only_inside_the_region()
    {
        var image = Read(Tiff(Words(900, 4095), (Bits, Words(16))));

        Assert.Equal(["clipped-white"], image.NoticesFor(ImageChannel.Luminance).Codes());
        Assert.Contains("50%", Assert.Single(image.WarningsFor(ImageChannel.Luminance)));
        Assert.Empty(image.Crop(new(0, 0, 1, 1)).WarningsFor(ImageChannel.Luminance));
    }

    [Fact]
    public void A_huge_image_is_refused_from_its_header() => Assert.Equal(
        "image-too-large", Assert.Throws<DotGainException>(() => Read(Tiff([1, 2], (Width, Words(60_000)), (Height, Words(60_000))))).Notice.Code);

    [Theory]
    [InlineData("cut.png")]
    [InlineData("cut.tif")]
    public void A_file_cut_short_is_refused(string name)
    {
        ImageWriter.Write(folder[name], Paper.Scenes.Picture(100, 100, 0.1, (_, _) => 0.5));
        File.WriteAllBytes(folder[name], File.ReadAllBytes(folder[name])[..9000]);

        Assert.Equal("image-damaged", Assert.Throws<DotGainException>(() => ImageReader.Read(folder[name])).Notice.Code);
    }

    [Fact]
    public void Any_damage_to_the_parts_that_we_parse_ends_in_a_result_or_a_message()
    {
        ImageWriter.Write(folder["small.png"], Paper.Scenes.Picture(2, 2, 0, (_, _) => 0.5));

        Damage.Check(PaletteTiff(), folder["damaged"], path => ImageReader.Read(path));
        Damage.Check(File.ReadAllBytes(folder["small.png"]), bytes => _ = PngTags.Read(new MemoryStream(bytes)).Unit ?? throw DotGainException.Of("no-scale", "No scale."));
        Damage.Check(GreyProfile(), bytes => ProfileCurves.Of(IccPictureProfile.Read(bytes, "grey.icc")));
    }

    private static byte[] PaletteTiff() => Tiff([0b0100_0000], (Bits, Words(1)), (Photometric, Words(3)), (Palette, Words(0, 9, 0, 40_001, 0, 9)));

    /// <summary>A grey ICC profile with only a curve of gamma 1.75.</summary>
    private static byte[] GreyProfile() =>
        [.. new byte[16], .. "GRAY"u8, .. new byte[108], 0, 0, 0, 1, .. "kTRC"u8, 0, 0, 0, 144, 0, 0, 0, 14, .. "curv"u8, 0, 0, 0, 0, 0, 0, 0, 1, 1, 192, 0, 0];

    private static byte[] Words(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    /// <summary>A little-endian TIFF of one strip: by default two 8-bit grey pixels.</summary>
    private static byte[] Tiff(byte[] strip, params (int Tag, byte[] Value)[] changes)
    {
        (int Tag, byte[] Value)[] defaults = [(Width, Words(2)), (Height, Words(1)), (Bits, Words(8)), (Photometric, Words(1)), (273, Words(8)),
            (Samples, Words(1)), (279, Words(strip.Length))];
        var tags = changes.Concat(defaults).DistinctBy(entry => entry.Tag).OrderBy(entry => entry.Tag).ToArray();
        List<byte> data = [.. strip], directory = [.. Words(tags.Length)];
        foreach (var (tag, value) in tags)
        {
            var type = tag switch { Description => 2, Profile => 7, _ => 3 };
            directory.AddRange([.. Words(tag, type, type == 3 ? value.Length / 2 : value.Length, 0),
                .. value.Length > 4 ? Words(8 + data.Count, 0) : [.. value, .. new byte[4 - value.Length]]]);
            data.AddRange(value.Length > 4 ? value : []);
        }

        return [.. "II*\0"u8, .. Words(8 + data.Count, 0), .. data, .. directory, 0, 0, 0, 0];
    }

    private LinearImage Read(byte[] file, ImageEncoding encoding = ImageEncoding.Auto)
    {
        File.WriteAllBytes(folder["image"], file);
        return ImageReader.Read(folder["image"], encoding);
    }
}
