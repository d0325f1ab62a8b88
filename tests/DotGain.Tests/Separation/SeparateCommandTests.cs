using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Plates;
using DotGain.Separation;
using NetVips;

namespace DotGain.Tests.Separation;

public sealed class SeparateCommandTests : IDisposable
{
    private static readonly double[][] Colours =
        [[255, 255, 255], [0, 0, 0], [128, 128, 128], [220, 160, 130], [60, 110, 170], [90, 140, 70]];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("perceptual", ColourEngine.Perceptual, 2)]
    [InlineData("perceptual", ColourEngine.Perceptual, 4)]
    [InlineData("relative", ColourEngine.Relative, 4)]
    [InlineData("relative-bpc", ColourEngine.Relative, 2)]
    public void A_profile_gives_the_inks_that_Little_CMS_gives(string name, int intent, int version)
    {
        var profile = SimulatedProfiles.Of("CMYK", version);
        var wanted = new ColourEngine(profile) { CompensatesBlack = name == "relative-bpc" }.FromSrgb(Colours, intent);

        var json = DotGainCli.Json("separate", Picture(Colours), "--press", profile, "--intent", name, "--out", folder["inks.tif"]);

        var inks = Read("inks.tif");
        Assert.Equal(wanted.SelectMany(pixel => pixel), inks.SelectMany(pixel => pixel), (percent, got) => Math.Abs(percent - got) < 1.5);
        Assert.Equal(inks.Max(pixel => pixel.Sum()) / 100, json.Number("mostInk"), 1e-5);
        Assert.Equal(["Cyan", "Magenta", "Yellow", "Black"], json.Items("channels").Select(ink => ink.GetString()));
    }

    [Fact]
    public void Five_inks_keep_their_names_their_limit_and_their_colours()
    {
        var press = new SimulatedPress(InkLetters.Parse("CMYKO"));
        var options = new ProfileOptions { Grid = 17, Rules = new() { InkLimit = 2.4 } };
        using var picture = SeparatedPicture.Open(Picture(Colours), () => PictureSeparation.Of(press, RenderingIntent.Absolute, options));

        SeparationFile.Write(folder["inks.tif"], picture, cancellation: TestContext.Current.CancellationToken);

        var inks = Read("inks.tif");
        using var file = ContoneFile.Open(folder["inks.tif"]);
        Assert.Equal(press.Device.Channels, file.Inks);
        Assert.InRange(inks.Max(pixel => pixel.Sum()), 230, 240.001);

        // sRGB's grey 128 is L* 53.6.
        Assert.InRange(ColourDifference.DeltaE00(new(53.6, 0, 0), press.PredictLab([.. inks[2].Select(percent => percent / 100)])), 0, 1);
    }

    [Fact]
    public void A_pictures_own_profile_says_what_its_values_mean()
    {
        using (var srgb = Image.NewFromFile(Picture(Colours)))
        using (var wide = srgb.IccTransform("p3", inputProfile: "srgb"))
        {
            wide.WriteToFile(folder["wide.png"]);
            Assert.NotEqual(srgb.Getpoint(4, 0)[0], wide.Getpoint(4, 0)[0], 8.0);
        }

        DotGainCli.Json("separate", folder["picture.png"], "--press", SimulatedProfiles.Of("CMYK", 2), "--out", folder["plain.tif"]);
        DotGainCli.Json("separate", folder["wide.png"], "--press", SimulatedProfiles.Of("CMYK", 2), "--out", folder["wide.tif"]);

        Assert.Equal(
            Read("plain.tif").SelectMany(pixel => pixel), Read("wide.tif").SelectMany(pixel => pixel), (a, b) => Math.Abs(a - b) < 1.5);
    }

    [Fact]
    public void What_is_transparent_is_bare_paper()
    {
        DotGainCli.Json(
            "separate", Picture([[0, 0, 0, 0], [0, 0, 0, 255]]), "--press", SimulatedProfiles.Of("CMYK", 2), "--out", folder["inks.tif"]);

        Assert.Equal([false, true], Read("inks.tif").Select(pixel => pixel.Sum() > 0));
    }

    [Fact]
    public void A_proof_separates_an_RGB_picture_in_the_same_way()
    {
        string[] job = [Picture([Colours[3]]), "--press", SimulatedProfiles.Of("CMYK", 2), "--intent", "relative"];
        DotGainCli.Json(["separate", .. job, "--out", folder["inks.tif"]]);

        var plates = DotGainCli.Json(["proof", .. job, "--width", "8mm", "--dpi", "1200", "--paper-k", "0.3"]).Items("plates");

        Assert.Equal(Read("inks.tif")[0], plates.Select(plate => 100 * plate.Number("coverage")), (a, b) => Math.Abs(a - b) < 0.7);
    }

    [Theory]
    [InlineData("examples/synthetic-cmyk-discs.tif", "inks.tif", "already-separated")]
    [InlineData("examples/synthetic-scan.jpg", "inks.png", "output-type")]
    [InlineData("examples/absent.jpg", "inks.tif", "no-such-file")]
    public void Bad_requests_are_refused_and_write_nothing(string picture, string output, string code)
    {
        Assert.Equal(code,
            DotGainCli.Error("separate", Files.InRepository(picture), "--press", SavedModels.Fogra39File, "--out", folder[output]).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    /// <summary>Synthetic files, tagged as libvips and ArgyllCMS tag theirs.</summary>
    [Theory]
    [InlineData("six-inks-as-alpha.tif")]
    [InlineData("six-inks-untagged.tif")]
    public void Further_channels_of_a_separated_TIFF_are_inks(string name)
    {
        var pixel = Read(Files.InRepository($"tests/DotGain.Tests/Separation/Samples/{name}"))[0];

        Assert.Equal([50.2, 25.1, 0, 0, 0, 30.2], pixel, (a, b) => Math.Abs(a - b) < 0.05);
    }

    [Fact]
    public void Streams_give_the_same_file_and_the_reports_picture_averages_fine_lines()
    {
        var path = Picture([.. Enumerable.Range(0, 600).Select(x => Colours[x % 2])]);
        var separation = PictureSeparation.Of(new SimulatedPress(InkLetters.Parse("K")), options: new() { Grid = 9 }, cancellation: TestContext.Current.CancellationToken);
        using var source = File.OpenRead(path);
        using var fromStream = SeparatedPicture.Open(source, "upload", () => separation);
        using var fromFile = SeparatedPicture.Open(path, () => separation);
        using var written = new MemoryStream();

        // Pixels are read late, and must not be sought where the stream's bytes once lay.
        GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true);
        var image = SeparationFile.Write(written, fromStream, cancellation: TestContext.Current.CancellationToken);
        SeparationFile.Write(folder["inks.tif"], fromFile, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(File.ReadAllBytes(folder["inks.tif"]), written.ToArray());
        Assert.All(image.Glance[0], pixel => Assert.Equal(0.5, pixel[0], 0.02));
        Assert.Contains("<title>Separation</title>", Reports.SeparationDocument.ToDocument(image).ToHtml(), StringComparison.Ordinal);
    }

    /// <summary>A row of pixels.</summary>
    private string Picture(double[][] colours)
    {
        byte[] bytes = [.. colours.SelectMany(colour => colour).Select(value => (byte)value)];
        using var raw = Image.NewFromMemory(bytes, colours.Length, 1, colours[0].Length, Enums.BandFormat.Uchar);
        using var image = raw.Copy(interpretation: Enums.Interpretation.Srgb);
        image.WriteToFile(folder["picture.png"]);
        return folder["picture.png"];
    }

    /// <summary>The first row's inks, in percent.</summary>
    private double[][] Read(string name)
    {
        using var file = ContoneFile.Open(Path.Combine(folder.Root, name));
        var row = new float[file.Width * file.Inks.Length];
        file.ReadRow(0, row);
        return [.. row.Select(area => 100.0 * area).Chunk(file.Inks.Length)];
    }
}
