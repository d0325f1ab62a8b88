using System.IO.Compression;
using BitMiracle.LibTiff.Classic;
using DotGain.Formats.Plates;
using DotGain.Formats.Tiffs;
using DotGain.Proofing;

namespace DotGain.Tests.Proofing;

public sealed class PlateFileTests : IDisposable
{
    private static readonly Func<int, int, bool> Dots = TestPlates.Screen(11.3, 15, (x, _) => (x - 20) / 280.0);

    /// <summary>A ramp of dots, then noise, then blank and solid rows.</summary>
    private static readonly Plate Mixed = Plate.FromPixels("mixed", 333, 301, TestPlates.Dpi2400, (x, y) =>
        y < 100 ? Dots(x, y) : y < 280 ? double.Sin((x * 12.9898) + (y * y * 78.233) + (x * x * y)) > 0 : y > 290);

    private readonly ScratchFolder folder = new();

    public static TheoryData<Compression> Schemes { get; } =
        [Compression.NONE, Compression.CCITTRLE, Compression.CCITTFAX3, Compression.CCITTFAX4, Compression.LZW, Compression.ADOBE_DEFLATE, Compression.PACKBITS];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Reads_what_LibTiff_wrote_in_every_layout(Compression compression)
    {
        Storage plain = new(compression);
        Storage[] layouts =
        [
            plain,
            plain with { ZeroIsBlack = true, RowsPerStrip = 1000 },
            plain with { TileSide = 48, Mode = "wb" },
            plain with { TileSide = 512, ZeroIsBlack = true },
            plain with { RowsPerStrip = 1, Mode = "w8" },
            plain with { MoreTags = tiff => tiff.SetField(TiffTag.FILLORDER, FillOrder.LSB2MSB) },
        ];
        foreach (var layout in layouts)
        {
            var plate = PlateFile.Open(TestPlates.Write(folder["plate.tif"], Mixed, layout));
            AssertSame(TestPlates.Pixels(Mixed), TestPlates.Pixels(plate));
            AssertSame(TestPlates.Pixels(Mixed, 117), TestPlates.Pixels(plate, 117));
            Assert.Equal(2400, plate.HorizontalResolution.PerInch, 3);
        }
    }

    [Fact]
    public void Reads_Group_3_in_two_dimensions_with_fill_bits()
    {
        var storage = new Storage(Compression.CCITTFAX3) { MoreTags = tiff => tiff.SetField(TiffTag.GROUP3OPTIONS, Group3Opt.ENCODING2D | Group3Opt.FILLBITS) };
        AssertSame(TestPlates.Pixels(Mixed), TestPlates.Pixels(PlateFile.Open(TestPlates.Write(folder["plate.tif"], Mixed, storage))));
    }

    [Theory]
    [InlineData(Compression.CCITTFAX4, 1)]
    [InlineData(Compression.CCITTRLE, 200)]
    [InlineData(Compression.LZW, 200)]
    public void Reads_runs_of_every_code_in_both_colours(Compression compression, int rowsPerStrip)
    {
        static int Run(int row) => row < 64 ? row : (64 * (row - 63)) + (row % 7);
        var runs = Plate.FromPixels("runs", 12000, 150, TestPlates.Dpi2400, (x, y) => x >= Run(y) && x < 2 * Run(y));
        var path = TestPlates.Write(folder["runs.tif"], runs, new(compression) { RowsPerStrip = rowsPerStrip });
        AssertSame(TestPlates.Pixels(runs), TestPlates.Pixels(PlateFile.Open(path)));
    }

    [Theory]
    [InlineData(Compression.CCITTFAX4)]
    [InlineData(Compression.LZW)]
    [InlineData(Compression.PACKBITS)]
    [InlineData(Compression.ADOBE_DEFLATE)]
    public void A_strip_with_a_hole_is_an_error_that_names_the_file(Compression compression)
    {
        var path = TestPlates.Write(folder["holed.tif"], Mixed, new(compression));
        var bytes = File.ReadAllBytes(path);
        bytes.AsSpan(bytes.Length / 2, 200).Clear();
        File.WriteAllBytes(path, bytes);
        Assert.Matches(@"holed\.tif is damaged: strip \d+ fails at row \d+", Assert.Throws<DotGainException>(() => TestPlates.Pixels(PlateFile.Open(path))).Message);
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Random_damage_never_causes_any_other_failure(Compression compression)
    {
        var path = TestPlates.Write(folder["plate.tif"], Plate.FromPixels("", 130, 40, TestPlates.Dpi2400, Dots), new(compression));
        var whole = File.ReadAllBytes(path);
        var random = new Random(7);
        var refused = 0;
        for (var trial = 0; trial < 1500; trial++)
        {
            var bytes = whole[..(trial % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            bytes[trial % 2 == 0 ? random.Next(bytes.Length) : bytes.Length - 1 - random.Next(200)] = (byte)random.Next(256);

            // Some file systems wait for the disk when a file is overwritten, but not when it is new.
            File.Delete(path);
            File.WriteAllBytes(path, bytes);
            var error = Record.Exception(() => ReadThrough(PlateFile.Open(path)));
            Assert.True(error is null or DotGainException, error?.ToString());
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 150, 1500);
    }

    [Fact]
    public void A_default_resolution_is_refused_unless_one_is_given()
    {
        var path = TestPlates.Write(folder["plate.tif"], Plate.FromPixels("", 8, 8, Frequency.FromPerInch(72), Dots));
        Assert.Equal("plate-no-resolution", Assert.Throws<DotGainException>(() => PlateFile.Open(path)).Notice.Code);
        Assert.Equal(TestPlates.Dpi2400, PlateFile.Open(path, TestPlates.Dpi2400).VerticalResolution);
    }

    [Theory]
    [InlineData("imagemagick_group4.tiff")]
    [InlineData("miniswhite-1c-1b.tiff")]
    [InlineData("testfax4.tiff")]
    public void Reads_other_programs_files_as_libvips_does(string name)
    {
        var path = Files.ThirdParty("images/formats/" + name);
        using var image = NetVips.Image.NewFromFile(path);
        var pixels = TestPlates.Pixels(PlateFile.Open(path, TestPlates.Dpi2400));
        Assert.True(image.WriteToMemory<byte>().Select(value => value == 0).SequenceEqual(pixels.Cast<bool>()));
    }

    [Theory]
    [InlineData("h-lzw-old.tif")]
    [InlineData("h-g3-longfill.tif")]
    [InlineData("h-pb-noop.tif")]
    public void Reads_the_old_and_odd_encodings_that_libtiff_reads(string name) =>
        AssertSame(TestPlates.Pixels(PlateFile.Open(Sample("h-plain.tif"))), TestPlates.Pixels(PlateFile.Open(Sample(name))));

    [Theory]
    [InlineData(TiffCompression.None)]
    [InlineData(TiffCompression.Group4)]
    [InlineData(TiffCompression.Lzw)]
    [InlineData(TiffCompression.PackBits)]
    internal void A_plate_and_its_inks_name_pass_through_streams_that_cannot_seek(TiffCompression compression)
    {
        var rows = new byte[8 * 600];
        new Random(1).NextBytes(rows);
        using var packed = new MemoryStream();
        using (var pipe = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        using (var writer = new TiffWriter(pipe, new(64, 600, TestPlates.Dpi2400) { Name = "Grün", Compression = compression }))
        {
            writer.WriteRows(rows);
        }

        packed.Position = 0;
        using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
        var plate = PlateFile.Open(unpacked, "plate");
        Assert.Equal("Grün", plate.Ink?.Name);
        Assert.Equal(rows.SelectMany(bits => Enumerable.Range(0, 8).Select(x => (bits & (0x80 >> x)) != 0)), TestPlates.Pixels(plate).Cast<bool>());
    }

    private static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Proofing/Samples/{name}");

    private static void ReadThrough(Plate plate)
    {
        using var reader = plate.OpenReader();
        var row = new ulong[plate.Words];
        for (var y = 0; y < plate.Height; y++)
        {
            reader.Read(y, row);
        }
    }

    private static void AssertSame(bool[,] expected, bool[,] actual) => Assert.True(expected.Cast<bool>().SequenceEqual(actual.Cast<bool>()));
}
