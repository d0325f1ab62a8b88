using System.Text.Json;
using DotGain.Formats.Images;
using DotGain.Formats.Papers;
using DotGain.Microscopy;

namespace DotGain.Tests.Microscopy;

public sealed class DotsCommandTests : IDisposable
{
    private static readonly string[] Frames = ["--white", Example("paper"), "--solid", Example("solid"), "--white-reflectance", "0.87"];

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_folder_gives_a_ramp_for_tone_a_paper_and_a_report()
    {
        var document = DotGainCli.Json(["dots", ExampleSeries.Folder, .. Frames, "--out", scratch["ramp.csv"], "--paper-out", scratch["paper.json"], "--report", scratch["dots.html"]]);
        var images = document.Items("images");

        Assert.Equal([0.1, 0.25, 0.4, 0.6, 0.8], images.Select(image => image.Number("nominal")));
        Assert.All(images, image => Assert.Equal(ExampleSeries.Screen.PrintedArea(image.Number("nominal"), Length.FromMillimetres(ExampleSeries.Spread)), image.Number("area"), 0.005));
        Assert.All(images, image => Assert.Equal(ExampleSeries.Spread, image.Number("spread"), 0.001));
        Assert.Equal("euclidean", document.Text("spreadScreen"));
        Assert.All(images, image => Assert.Equal(100 / 25.4, image.Number("ruling"), 0.01));
        Assert.Equal(1, PaperFile.Read(scratch["paper.json"]).Mtf.K.Millimetres / ExampleSeries.PaperK, 0.05);
        Assert.Equal(10, File.ReadAllText(scratch["dots.html"]).Split("<img").Length - 1);

        var models = DotGainCli.Json("tone", scratch["ramp.csv"]).Items("inks").Single().Items("models");
        var expanded = models.Single(model => model.Text("model") == "expanded-w");

        // w ≈ 1 − exp(−0.744·k·f) for round dots.
        Assert.Equal(1 - Math.Exp(-0.744 * ExampleSeries.PaperK * 100 / 25.4), expanded.GetProperty("parameters").Number("w"), 0.08);
    }

    [Fact]
    public void The_paper_and_solid_of_a_series_serve_with_no_options()
    {
        var document = DotGainCli.Json("dots", Example("paper"), Example("40"), Example("solid"));

        Assert.Equal(["paper", "am", "solid"], document.Items("images").Select(image => image.Text("kind")));
        Assert.Equal(1, document.Number("paperK") / ExampleSeries.PaperK, 0.05);
    }

    [Fact]
    public void A_bad_image_is_named_and_the_rest_are_measured_in_order()
    {
        File.Copy(Example("10"), scratch["k-5.png"]);
        File.Copy(Example("25"), scratch["k-20.png"]);
        File.WriteAllBytes(scratch["k-10.png"], File.ReadAllBytes(Example("40"))[..900]);
        scratch.Write("notes.txt", "not an image");

        var document = DotGainCli.Json("dots", scratch.Root);

        Assert.Equal([0.05, 0.2], document.Items("images").Select(image => image.Number("nominal")));
        Assert.Equal(scratch["k-10.png"], document.Items("failed").Single().Text("file"));
        Assert.Contains("k-10.png", document.Items("warnings").Single().GetString());
    }

    [Fact]
    public void A_cameras_counter_is_no_nominal_value_but_the_option_is()
    {
        File.Copy(Example("40"), scratch["img-1.png"]);
        File.Copy(Example("80"), scratch["img-2.png"]);

        Assert.All(DotGainCli.Json("dots", scratch.Root).Items("images"), image => Assert.Equal(JsonValueKind.Null, image.GetProperty("nominal").ValueKind));
        Assert.Equal([0.4, 0.8], DotGainCli.Json("dots", scratch.Root, "--nominal", "40,80").Items("images").Select(image => image.Number("nominal")));
    }

    [Theory]
    [InlineData("cyan-5.tif cyan-12.5.tif solid.tif paper.tif", new[] { 0.05, 0.125, 1, 0 })]
    [InlineData("run2_20_150lpi_v1.png run2_40_150lpi_v1.png", new[] { 0.2, 0.4 })]
    [InlineData("30pct_40x_2.jpg paper-b-70%-1.jpg", new[] { 0.3, 0.7 })]
    [InlineData("a0.25.png a0.5.png a1.png", new[] { 0.25, 0.5, 1 })]
    [InlineData("IMG_2041.jpg", new double[0])]
    public void Names_give_nominal_values(string names, double[] expected) => Assert.Equal(expected, NominalNames.Read(names.Split(' ')).OfType<double>());

    [Fact]
    public void A_jpeg_is_measured_as_its_original()
    {
        ImageWriter.Write(scratch["eight.png"], ImageReader.Read(Example("25")), bits: 8);
        using (var image = NetVips.Image.NewFromFile(scratch["eight.png"]))
        {
            image.Jpegsave(scratch["tint.jpg"], q: 70);
        }

        var images = DotGainCli.Json("dots", Example("25"), scratch["tint.jpg"]).Items("images");

        Assert.Equal(images[0].Number("area"), images[1].Number("area"), 0.005);
    }

    [Fact]
    public void A_ramp_with_no_solid_says_that_its_end_is_estimated()
    {
        var run = DotGainCli.Run("dots", Example("60"), "--white", Example("paper"), "--white-reflectance", "0.87", "--out", scratch["ramp.csv"]);

        Assert.Equal(["end-estimated"], run.Notices.Codes());
        Assert.Equal(0.04, double.Parse(File.ReadLines(scratch["ramp.csv"]).Last().Split(',')[2], System.Globalization.CultureInfo.InvariantCulture), 0.008);
    }

    [Theory]
    [InlineData("--nominal", "0.1,0.2", "nominal-count")]
    [InlineData("--nominal", "-0.1", "nominal-range")]
    [InlineData("--camera-blur", "-1", "camera-blur-range")]
    [InlineData("--paper-m", "0", "exponent-range")]
    [InlineData("--region", "0,0,20,20", "image-too-small")]
    public void Impossible_options_are_refused(string option, string value, string code) =>
        Assert.Equal(code, DotGainCli.Error("dots", Example("25"), option, value).Code);

    [Fact]
    public void A_lone_micrograph_gives_its_result_though_no_paper_can_be_saved()
    {
        var run = DotGainCli.Run("dots", Example("25"), "--paper-out", scratch["paper.json"], "--json");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(ExampleSeries.Screen.PrintedArea(0.25, Length.FromMillimetres(ExampleSeries.Spread)), JsonElement.Parse(run.Output).Items("images")[0].Number("area"), 0.005);
        Assert.Equal(["paper-not-saved"], run.Notices.Codes());
        Assert.Equal(["white", "solid"], run.Notices.Single(notice => notice.Code == "no-paper-k").Settings.Select(setting => setting.Name));
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public void Nothing_is_written_from_bad_input()
    {
        File.Copy(Example("25"), scratch["25.png"]);

        Assert.Contains("is an input", DotGainCli.Refusal("dots", scratch.Root, "--out", scratch["25.png"]));
        Assert.Equal("not-a-solid", DotGainCli.Error("dots", scratch.Root, "--solid", Example("40"), "--out", scratch["ramp.csv"]).Code);
        Assert.Single(Directory.GetFiles(scratch.Root));
    }

    [Theory]
    [InlineData("micrograph-cyan-yellow.jpg", "cyan", 50.7, 76.4)]
    [InlineData("micrograph-cyan-yellow.jpg", "yellow", 47.9, 1.0)]
    [InlineData("newspaper.png", null, 6.77, 75.0)]
    public void Real_prints_give_their_screens(string file, string? ink, double pitch, double angle)
    {
        var document = DotGainCli.Json("dots", Files.ThirdParty($"images/prints/{file}"));

        var screen = document.Items("images")[0].Items("screens").Single(screen => screen.Text("ink") == ink);
        Assert.Equal(1, screen.Number("pitchPixels") / pitch, 0.02);
        Assert.Equal(angle, screen.Number("angle"), 1.0);
        Assert.Contains("not-flat", document.Codes());
        Assert.Equal(ink is null, document.Codes().Contains("ruling-implausible"));
    }

    private static string Example(string name) => Path.Combine(ExampleSeries.Folder, $"synthetic-{name}.png");
}
