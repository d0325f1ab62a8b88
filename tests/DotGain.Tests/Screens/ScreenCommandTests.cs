using BitMiracle.LibTiff.Classic;
using DotGain.Formats.Plates;
using DotGain.Formats.Tiffs;
using DotGain.Tests.Proofing;
using NetVips;

namespace DotGain.Tests.Screens;

/// <summary>Plates are read back with libvips, which shares no code with their writer.</summary>
public sealed class ScreenCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--screen round --ruling 100 --angle 15")]
    [InlineData("--screen line --ruling 100 --compression packbits")]
    [InlineData("--screen fm --compression none")]
    [InlineData("--screen error-diffusion --dot-size 42um")]
    public void Each_part_of_a_grey_image_keeps_its_place_and_its_tone(string options)
    {
        byte[] greys = [255, 204, 102, 0];
        var source = Save("grey.png", 2, 2, greys, perInch: 4);

        var result = DotGainCli.Json(["screen", source, "--dpi", "1202", "--out", folder["plate.tif"], .. options.Split(' ')]);

        using var plate = Image.NewFromBuffer(File.ReadAllBytes(folder["plate.tif"]));
        Assert.Equal((result.Number("widthPixels"), result.Number("heightPixels")), (plate.Width, plate.Height));
        Assert.Equal(601, plate.Width, 5.0);
        Assert.Equal(1202, plate.Xres * 25.4, 1e-3);
        Assert.All(
            greys.Index(), part => Assert.Equal(part.Item, plate.Crop(part.Index % 2 * 305, part.Index / 2 * 305, 288, 288).Avg(), part.Item is 0 or 255 ? 0 : 1.0));
        Assert.Equal(1 - (plate.Avg() / 255), result.Items("plates")[0].Number("coverage"), 1e-9);
    }

    [Theory]
    [InlineData("45", new double[] { 15, 75, 0, 45 })]
    [InlineData("105,45,90,165", new double[] { 105, 45, 90, 165 })]
    public void Cmyk_gives_four_plates_at_their_angles(string given, double[] angles)
    {
        var source = Save("cmyk.tif", 1, 1, [51, 102, 0, 255], perInch: 4);

        var result = DotGainCli.Json("screen", source, "--ruling", "60lpcm", "--angle", given, "--dpi", "2400", "--out", folder["job.tif"]);

        Assert.Equal(6, result.Number("ruling"), 0.006);
        Assert.Equal(angles[3], result.Number("angle"), 0.05);
        Assert.Equal(angles, result.Items("plates").Select(plate => plate.Number("angle")), (first, second) => Math.Abs(first - second) < 0.05);
        Assert.All([("Cyan", 0.2), ("Magenta", 0.4), ("Yellow", 0), ("Black", 1)], ((string Ink, double Area) plate) =>
            Assert.Equal(plate.Area, 1 - (Image.NewFromBuffer(File.ReadAllBytes(folder[$"job-{plate.Ink}.tif"])).Avg() / 255), 0.002));
    }

    [Fact]
    public void Each_plate_goes_through_the_curve_of_its_own_ink()
    {
        var curves = folder.Write("curves.csv", "Input,K,Y,M,C\n0,0,0,0,0\n40,25,30,35,50\n100,100,100,100,100\n");
        var source = Save("cmyk.tif", 1, 1, [102, 102, 0, 255], perInch: 8);

        var result = DotGainCli.Json("screen", source, "--ruling", "150", "--curve", curves, "--out", folder["job.tif"]);

        Assert.Contains("curves-applied", result.Codes("assumption"));
        Assert.All([("Cyan", 0.5), ("Magenta", 0.35), ("Yellow", 0), ("Black", 1)], ((string Ink, double Area) plate) =>
            Assert.Equal(plate.Area, 1 - (Plate($"job-{plate.Ink}.tif").Average(pixel => pixel) / 255), plate.Area is 0 or 1 ? 0 : 0.004));
    }

    [Fact]
    public void Curves_for_other_inks_are_refused()
    {
        var curves = folder.Write("curves.csv", "Input,Cyan,Orange\n0,0,0\n40,25,30\n100,100,100\n");
        var source = Save("grey.png", 1, 1, [100], perInch: 8);

        Assert.Equal("no-curve-for-ink", DotGainCli.Error("screen", source, "--ruling", "150", "--curve", curves, "--out", folder["x.tif"]).Code);
    }

    [Fact]
    public void A_negative_is_the_plate_with_every_pixel_turned()
    {
        string[] job = ["screen", Save("grey.png", 3, 1, [255, 180, 0], perInch: 23), "--ruling", "150"];

        DotGainCli.Json([.. job, "--out", folder["plate.tif"]]);
        DotGainCli.Json([.. job, "--negative", "--out", folder["film.tif"]]);

        Assert.Equal(Plate("plate.tif").Select(pixel => 255 - pixel), Plate("film.tif").Select(pixel => (int)pixel));
    }

    [Theory]
    [InlineData("grey.png")]
    [InlineData("grey.tif")]
    public void A_picture_is_read_from_a_stream(string name)
    {
        using var picture = ContoneFile.Open(new MemoryStream(File.ReadAllBytes(Save(name, 2, 1, [51, 255], perInch: 254))), name);
        var areas = new float[2];
        GC.Collect();

        picture.ReadRow(0, areas);

        Assert.Equal([0.8f, 0], areas, (first, second) => Math.Abs(first - second) < 1e-6);
        Assert.Equal(254, picture.Resolution!.Value.Across.PerInch, 0.1);
    }

    [Fact]
    public void What_is_transparent_takes_no_ink()
    {
        var result = DotGainCli.Json("screen", Save("alpha.png", 1, 1, [0, 102], perInch: 8), "--ruling", "150", "--out", folder["plate.tif"]);

        Assert.Equal(0.4, result.Items("plates")[0].Number("coverage"), 0.005);
    }

    [Theory]
    [InlineData(Photometric.MINISBLACK, 1, 0.75f)]
    [InlineData(Photometric.MINISWHITE, 1, 0.25f)]
    [InlineData(Photometric.SEPARATED, 1, 0.25f)]
    [InlineData(Photometric.RGB, 3, 0.75f)]
    public void Each_way_of_storing_a_quarter_tone_gives_a_quarter_tone(Photometric kind, int channels, float value)
    {
        using var picture = ContoneFile.Open(SaveFloats(kind, channels, value));
        var areas = new float[1];

        picture.ReadRow(0, areas);

        Assert.Equal(0.25, areas[0], 1e-6);
    }

    [Theory]
    [InlineData(Photometric.MINISBLACK, 1)]
    [InlineData(Photometric.RGB, 3)]
    [InlineData(Photometric.CIELAB, 3)]
    public void Values_that_are_not_areas_are_refused(Photometric kind, int channels) =>
        Assert.Equal("not-dot-areas", DotGainCli.Error("screen", SaveFloats(kind, channels, 191), "--ruling", "150", "--out", folder["plate.tif"]).Code);

    [Fact]
    public void A_chart_of_named_inks_gives_a_plate_of_each_name()
    {
        DotGainCli.Json("chart", "--inks", "Black,Orange,Green,Silver/Gold", "--steps", "3", "--width", "80", "--dpi", "150", "--out", folder["chart.tif"]);

        var result = DotGainCli.Json("screen", folder["chart.tif"], "--screen", "error-diffusion", "--dpi", "150", "--out", folder["job.tif"]);

        Assert.Equal(["Black", "Orange", "Green", "Silver/Gold"], result.Items("plates").Select(plate => plate.Text("ink")));
        Assert.True(File.Exists(folder["job-Silver_Gold.tif"]));
    }

    [Fact]
    public void A_BigTIFF_plate_is_read_by_libvips_and_by_proof()
    {
        var rows = new byte[8 * 600];
        new Random(1).NextBytes(rows);
        using (var writer = new TiffWriter(folder["big.tif"], new(64, 600, Frequency.FromPerInch(2400)) { IsAlwaysBig = true }))
        {
            writer.WriteRows(rows);
            writer.Commit();
        }

        var bytes = File.ReadAllBytes(folder["big.tif"]);
        using var image = Image.NewFromBuffer(bytes, failOn: Enums.FailOn.Warning);
        bool[] inked = [.. rows.SelectMany(bits => Enumerable.Range(0, 8).Select(x => (bits & (0x80 >> x)) != 0))];
        Assert.Equal(43, bytes[2]);
        Assert.Equal(inked, image.WriteToMemory<byte>().Select(value => value == 0));
        Assert.Equal(inked, TestPlates.Pixels(PlateFile.Open(folder["big.tif"])).Cast<bool>());
    }

    [Fact]
    public void Libtiff_decodes_a_plate_without_complaint()
    {
        DotGainCli.Json("screen", Save("grey.png", 1, 1, [100], perInch: 7), "--ruling", "150", "--out", folder["plate.tif"]);

        var info = OutsideProgram.Run("tiffinfo", ["-D", "plate.tif"], folder.Root);

        Assert.Equal((0, ""), (info.ExitCode, info.Error));
        Assert.All(["Bits/Sample: 1", "CCITT Group 4", "min-is-white", "2400, 2400 pixels/inch"], line => Assert.Contains(line, info.Output));
    }

    [Theory]
    [InlineData("--ruling 400 --dpi 600", "ruling-too-fine")]
    [InlineData("--ruling 1 --dpi 2400", "ruling-too-coarse")]
    [InlineData("--dot-size 10um --dpi 600", "dot-does-not-fit")]
    [InlineData("--ruling 150 --dpi 1e9", "bad-resolution")]
    [InlineData("--ruling 150 --width 0", "bad-plate-size")]
    [InlineData("--ruling 150 --width 1e9", "bad-plate-size")]
    [InlineData("--ruling 150 --angle 15,75", "angle-count")]
    [InlineData("--ruling 150,175", "one-screen")]
    [InlineData("--dpi 2400", "no-screen")]
    public void Bad_options_are_refused_and_leave_no_file(string options, string code)
    {
        var source = Save("grey.png", 1, 1, [100], perInch: 8);

        Assert.Equal(code, DotGainCli.Error(["screen", source, "--out", folder["plate.tif"], .. options.Split(' ')]).Code);
        Assert.Equal([source], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void An_image_that_is_cut_short_leaves_the_old_plate_alone()
    {
        var noise = new byte[400 * 400];
        new Random(1).NextBytes(noise);
        var source = Save("cut.png", 400, 400, noise, perInch: 1200);
        File.WriteAllBytes(source, File.ReadAllBytes(source)[..120_000]);
        var plate = folder.Write("plate.tif", "old");

        Assert.Equal("image-damaged", DotGainCli.Error("screen", source, "--ruling", "150", "--out", plate).Code);
        Assert.Equal("old", File.ReadAllText(plate));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void A_plate_never_replaces_its_image() =>
        Assert.Contains("is an input", DotGainCli.Refusal("screen", Save("job-Cyan.tif", 1, 1, [1, 2, 3, 4], perInch: 8), "--ruling", "150", "--out", folder["job.tif"]));

    [Fact]
    public void A_plate_with_rows_missing_cannot_be_committed()
    {
        using (var writer = new TiffWriter(folder["plate.tif"], new(8, 2, Frequency.FromPerInch(2400))))
        {
            writer.WriteRows([1]);
            Assert.Throws<InvalidOperationException>(writer.Commit);
        }

        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private byte[] Plate(string name)
    {
        using var plate = Image.NewFromBuffer(File.ReadAllBytes(folder[name]));
        return plate.WriteToMemory<byte>();
    }

    private string SaveFloats(Photometric kind, int channels, float value)
    {
        using var tiff = Tiff.Open(folder["floats.tif"], "w");
        tiff.SetField(TiffTag.IMAGEWIDTH, 1);
        tiff.SetField(TiffTag.IMAGELENGTH, 1);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, channels);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.PHOTOMETRIC, kind);
        tiff.WriteScanline([.. Enumerable.Repeat(value, channels).SelectMany(BitConverter.GetBytes)], 0);
        return folder["floats.tif"];
    }

    private string Save(string name, int width, int height, byte[] samples, double perInch)
    {
        var bands = samples.Length / (width * height);
        using var pixels = Image.NewFromMemoryCopy<byte>(samples, width, height, bands, Enums.BandFormat.Uchar);
        using var image = pixels.Copy(interpretation: bands == 4 ? Enums.Interpretation.Cmyk : Enums.Interpretation.Bw, xres: perInch / 25.4, yres: perInch / 25.4);
        image.WriteToFile(folder[name]);
        return folder[name];
    }
}
