using DotGain.Formats.Curves;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Tests.Curves;

/// <summary>Curves as other programs write them, and ours in other programs. The samples are synthetic.</summary>
public sealed class OtherProgramsCurveTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("letters.quad", "K C M Y LC LM LK", null)]
    [InlineData("bare.quad", "K C M Y LC LM LK LLK", null)]
    [InlineData("short-unused-ink.quad", "K C M Y LC LM LK LLK OR GR", "quad-ink-uneven")]
    public void A_quad_is_read_however_it_names_its_inks(string name, string inks, string? warning)
    {
        var old = CurveFile.Read(Sample(name)).Split!;

        var run = DotGainCli.Json("curve", Sample("linear.csv"), "--aim", "lstar", "--previous", Sample(name), "--out", folder["new.quad"]);

        // The print is on its aim already, so the copy lays the same inks.
        var copy = CurveFile.Read(folder["new.quad"]).Split!;
        Assert.Equal(inks.Split(' '), old.Inks);
        Assert.Equal(File.ReadLines(Sample(name)).First(), File.ReadLines(folder["new.quad"]).First());
        Assert.Equal(old.Amounts.Length, copy.Amounts.Length);
        Assert.All(old.Amounts.Zip(copy.Amounts), ink => Assert.Equal(ink.First[128], ink.Second[128], 200.0));
        Assert.Equal(warning, run.Codes().SingleOrDefault(code => code.StartsWith("quad", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("", 8)]
    [InlineData("# Made by hand\n", 8)]
    [InlineData("## QuadToneRIP\n", 10)]
    public void A_quad_of_bare_numbers_is_read(string header, int inks)
    {
        var values = Enumerable.Range(0, inks * 256).Select(i => (i / 256) * (i % 256));

        var split = CurveFile.Read(folder.Write("x.quad", header + string.Join('\n', values))).Split!;

        Assert.Equal(Enumerable.Range(0, inks).Select(ink => 255.0 * ink), split.Amounts.Select(ink => ink[^1]));
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(1600, 200)]
    [InlineData(1543, 257)]
    public void A_quad_that_has_lost_values_which_may_matter_is_refused(int from, int count)
    {
        var lines = File.ReadAllLines(Sample("letters.quad")).ToList();
        lines.RemoveRange(from, count);

        var error = Assert.Throws<DotGainException>(() => CurveFile.Read(folder.Write("cut.quad", string.Join('\n', lines))));

        Assert.Equal("damaged-curves", error.Notice.Code);
    }

    [Fact]
    public void The_default_separation_serves_the_inks_that_are_not_named()
    {
        var set = CurveFile.Read(Sample("default-separation.ted"));

        Assert.Equal([0.4, 0.4, 0.4, 0.3], Enumerable.Range(0, 4).Select(ink => Math.Round(set.For(DeviceSpace.Cmyk, ink).At(0.5), 6)));
    }

    [Fact]
    public void Photoshops_first_version_is_read() => Assert.Equal(0.412, Screened(Sample("version1.acv")).Area, 0.003);

    [Theory]
    [InlineData(0b10001)]
    [InlineData(5)]
    public void That_version_marks_its_curves_by_bits_or_counts_them(int word)
    {
        int[] unchanged = [2, 0, 0, 255, 255], lighter = [3, 0, 0, 150, 128, 255, 255];
        int[] words = [1, word, .. Enumerable.Repeat(unchanged, word == 5 ? 4 : 1).SelectMany(curve => curve), .. lighter];
        File.WriteAllBytes(folder["x.acv"], [.. words.SelectMany(each => new[] { (byte)(each >> 8), (byte)each }), .. "Crv "u8]);

        var set = CurveFile.Read(folder["x.acv"]);

        Assert.Equal(
            [127, 127, 127, 105], Enumerable.Range(0, 4).Select(ink => Math.Round(255 * set.For(DeviceSpace.Cmyk, ink).At(127 / 255.0))));
    }

    [Fact]
    public void A_table_to_255_says_that_it_is_taken_as_ink_and_can_be_marked_as_pixels()
    {
        var asInk = Screened(Sample("pixel-table.csv"));
        var asPixels = Screened(folder.Write("pixels.csv", File.ReadAllText(Sample("pixel-table.csv")).Replace("Input", "Pixel")));

        Assert.Equal(0.615, asInk.Area, 0.004);
        Assert.Contains("curve-direction", asInk.Warnings);
        Assert.Equal(0.384, asPixels.Area, 0.004);
        Assert.DoesNotContain("curve-direction", asPixels.Warnings);
    }

    [Fact]
    public void Numbered_swatches_are_the_steps_of_one_ramp()
    {
        var ink = Assert.Single(DotGainCli.Json("tone", Sample("named-steps.csv"), "--even-steps").Items("inks"));

        Assert.Equal(0.15, ink.Number("midtoneTvi"), 0.002);
    }

    [Fact]
    public void Numbered_swatches_of_several_inks_are_a_ramp_of_each()
    {
        var rows = from ink in (string[])["Cyan", "Black"]
                   from step in Enumerable.Range(0, 5)
                   select Invariant($"{ink} {step + 1},{95 - (15 * step)},0,0\n");

        var set = MeasurementFile.Read(folder.Write("x.csv", "Color Name,L,a,b\n" + string.Concat(rows)), new() { EvenSteps = true });

        Assert.Equal(["Cyan", "Black"], set.Device.Channels);
    }

    [Fact]
    public void A_profile_whose_readings_disagree_with_its_table_is_taken_by_its_table()
    {
        var run = DotGainCli.Json("model", "predict", Sample("argyll-applycal.icc"), "--device", "0,0,0,0.5");

        Assert.Equal(43.9, run.Items("patches")[0].Items("lab")[0].GetDouble(), 0.1);
        Assert.Contains("profile-readings-disagree", run.Codes());
        Assert.Contains("profile-readings-disagree", MeasurementFile.Read(Sample("argyll-applycal.icc")).Notices.Codes());
    }

    [Fact]
    public void Our_profile_survives_applycal()
    {
        OutsideProgram.Find("applycal");
        var chart = Files.InRepository("examples/FOGRA39L.ti3");
        DotGainCli.Json("model", "icc", chart, "--grid", "9", "--out", folder["ours.icc"]);

        Assert.Equal(0, OutsideProgram.Run("applycal", [Sample("curves.cal"), "ours.icc", "calibrated.icc"], folder.Root).ExitCode);

        // The calibrated profile drives the bare press, so the curve's output has the colour that half black had.
        double LightnessOf(string profile, string inks) => double.Parse(
            OutsideProgram.Run("icclu", ["-v0", "-ff", "-ir", "-pl", profile], folder.Root, $"{inks}\n").Output.Split(' ')[0],
            System.Globalization.CultureInfo.InvariantCulture);
        double Lightness(string profile, double black) => LightnessOf(profile, Invariant($"0 0 0 {black}"));
        var curved = CurveFile.Read(Sample("curves.cal")).For(DeviceSpace.Cmyk, 3).At(0.5);
        Assert.InRange(Math.Abs(curved - 0.5), 0.05, 0.5);
        Assert.Equal(Lightness("ours.icc", 0.5), Lightness("calibrated.icc", curved), 0.1);
        var inks = OutsideProgram.Run("icclu", ["-v0", "-fb", "-ir", "-pl", "calibrated.icc"], folder.Root, "60 0 0\n").Output;
        Assert.Equal(60, LightnessOf("calibrated.icc", string.Join(' ', inks.Split(' ')[..4])), 1.0);
        Assert.Empty(MeasurementFile.Read(folder["ours.icc"]).Notices.Codes());
        Assert.Contains("profile-readings-disagree", MeasurementFile.Read(folder["calibrated.icc"]).Notices.Codes());
    }

    [Theory]
    [InlineData("curve.acv", "curves=psfile=curve.acv", 0.5)]
    [InlineData("curve.cube", "lut1d=file=curve.cube", 0.1)]
    public void Ffmpeg_applies_our_curve_as_we_mean_it(string name, string filter, double points)
    {
        DotGainCli.Json("curve", folder.Write("ramp.csv", Press.Offset.Csv()), "--aim", "linear", "--out", folder[name]);
        File.WriteAllBytes(folder["in.rgb"], [.. Enumerable.Range(0, 3 * 256).Select(i => (byte)(i / 3))]);
        string[] raw = ["-f", "rawvideo", "-pix_fmt", "rgb24"];

        var run = OutsideProgram.Run(
            "ffmpeg", ["-nostdin", .. raw, "-s", "256x1", "-i", "in.rgb", "-vf", filter, .. raw, "out.rgb"], folder.Root);

        // Each pixel, once through the curve, prints the tone that it stood for. ffmpeg rounds down, and an .acv has only 16 points.
        Assert.True(run.ExitCode == 0, run.Error);
        var pixels = File.ReadAllBytes(folder["out.rgb"]);
        Assert.Equal(3 * 256, pixels.Length);
        var levels = points / 100 * 255;
        double Printed(int pixel) => 255 * (1 - Press.Offset.ToneValue(1 - (pixel / 255.0)));
        Assert.All(pixels.Index(), pixel =>
            Assert.InRange<double>(pixel.Index / 3, Printed(pixel.Item) - levels, Printed(pixel.Item + 1) + levels));
    }

    private static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Curves/Samples/{name}");

    private (double Area, string[] Warnings) Screened(string curve)
    {
        var run = DotGainCli.Json(
            "screen", Sample("grey50.png"), "--ruling", "60", "--width", "20mm", "--curve", curve, "--out", folder["plate.tif"]);
        return (1 - (NetVips.Image.NewFromBuffer(File.ReadAllBytes(folder["plate.tif"])).Avg() / 255), run.Codes());
    }
}
