using BitMiracle.LibTiff.Classic;
using DotGain.Charts;
using DotGain.Formats.Charts;
using DotGain.Formats.Measurements;

namespace DotGain.Tests.Charts;

public sealed class ChartCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private static double[][] Devices(System.Text.Json.JsonElement chart) =>
        [.. chart.Items("patches").Select(patch => patch.Items("device").Select(value => value.GetDouble()).ToArray())];

    [Theory]
    [InlineData("CMYK", "--patches", "50", "i1")]
    [InlineData("RGB", "--steps", "11", "CM")]
    [InlineData("grey", "--steps", "21", "i1")]
    [InlineData("KCM", "--steps", "6", "41")]
    [InlineData("CMYKOGV", "--steps", "5", "i1")]
    [InlineData("Black,Warm grey", "--steps", "11", "SS")]
    public void Printtarg_lays_out_the_ti1(string inks, string kind, string count, string instrument)
    {
        var chart = Devices(DotGainCli.Json("chart", "--inks", inks, kind, count, "--patch-size", "8", "--out", folder["chart.ti1"]));

        var run = OutsideProgram.Run("printtarg", ["-i" + instrument, "-pA4", "-r", "chart"], folder.Root);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.True(new FileInfo(folder["chart.ps"]).Length > 1000);
        var laidOut = File.ReadLines(folder["chart.ti2"]).SkipWhile(line => line != "BEGIN_DATA").Skip(1).Take(chart.Length)
            .Select(line => line.Split(' ').Skip(2).Take(chart[0].Length)
            .Select(word => Math.Round(double.Parse(word, System.Globalization.CultureInfo.InvariantCulture), 1)).Order());
        Assert.Equal(chart.Select(patch => patch.Select(value => Math.Round(100 * value, 1)).Order()), laidOut);
    }

    [Theory]
    [InlineData("CMYK", "chart.ti1")]
    [InlineData("CMYKcm", "chart.ti1")]
    [InlineData("RGB", "chart.ti1")]
    [InlineData("RGB", "chart.txt")]
    [InlineData("CMYKOGV", "chart.cgats")]
    [InlineData("Black,Warm grey", "chart.csv")]
    public void A_list_of_patches_reads_back_with_the_same_inks(string inks, string name)
    {
        var chart = TestChart.Ramps(InkLetters.Parse(inks), 5);
        DotGainCli.Json("chart", "--inks", inks, "--steps", "5", "--out", folder[name]);

        var read = MeasurementFile.Read(folder[name], new() { IgnoreReadings = true });

        Assert.Equal(chart.Device, read.Device);
        Assert.Equal(chart.Patches.SelectMany(patch => patch.Device), read.Patches.SelectMany(patch => patch.Device)
            .Select(value => Math.Round(value, 6)));
    }

    [Theory]
    [InlineData("CMYK", 8, Photometric.SEPARATED)]
    [InlineData("CMYK", 16, Photometric.SEPARATED)]
    [InlineData("CMYKOG", 8, Photometric.SEPARATED)]
    [InlineData("RGB", 8, Photometric.RGB)]
    [InlineData("K", 16, Photometric.MINISBLACK)]
    public void The_image_holds_each_patch_in_order_with_a_label_below_it(string inks, int bits, Photometric kind)
    {
        var chart = Devices(
            DotGainCli.Json("chart", "--inks", inks, "--steps", "6", "--bits", $"{bits}", "--dpi", "254", "--out", folder["chart.tif"]));

        using var tiff = Tiff.Open(folder["chart.tif"], "r");
        var rows = Enumerable.Range(0, tiff.GetField(TiffTag.IMAGELENGTH)[0].ToInt()).Select(y => Row(tiff, y)).ToArray();
        double Value(int x, int y, int channel) => bits == 8
            ? rows[y][(x * inks.Length) + channel] / 255.0
            : BitConverter.ToUInt16(rows[y], 2 * ((x * inks.Length) + channel)) / 65535.0;

        Assert.Equal(((int)kind, 254.0), (tiff.GetField(TiffTag.PHOTOMETRIC)[0].ToInt(), tiff.GetField(TiffTag.XRESOLUTION)[0].ToDouble()));
        foreach (var (index, patch) in chart.Index())
        {
            // At 10 pixels to the mm: 15 patches to a row, 12 mm apart, and rows 14.6 mm apart.
            var (left, top, black) = (20 + (120 * (index % 15)), 160 + (146 * (index / 15)), Math.Max(0, inks.IndexOf('K')));
            Assert.All(patch.Index(),
                ink => Assert.Equal(inks == "K" ? 1 - ink.Item : ink.Item, Value(left + 50, top + 50, ink.Index), 0.51 / ((1 << bits) - 1)));
            Assert.InRange(Enumerable.Range(0, 100 * 30)
                .Count(at => Value(left + (at % 100), top + 105 + (at / 100), black) != Value(0, 0, black)), 30, 900);
        }
    }

    [Fact]
    public void A_chart_too_large_for_a_page_goes_on_to_more_files()
    {
        var result = DotGainCli.Json(
            "chart", "--ramps", "--patch-size", "20", "--dpi", "150", "--out", folder["ramps.txt"], "--image", folder["ramps.tif"]);

        Assert.Equal(["ramps.txt", "ramps.tif", "ramps-2.tif"], result.Items("files").Select(file => Path.GetFileName(file.GetString())));
        Assert.Equal(3, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void Streams_get_what_files_do()
    {
        var chart = TestChart.Ramps(InkLetters.Parse("K"), 5);
        var layout = new ChartLayout { PatchSize = Length.FromMillimetres(8), Resolution = Frequency.FromPerInch(150) };
        using var list = new MemoryStream();
        using var image = new MemoryStream();
        DotGainCli.Json("chart", "--inks", "K", "--steps", "5", "--patch-size", "8", "--dpi",
            "150", "--out", folder["c.ti1"], "--image", folder["c.tif"]);

        ChartFile.Write(list, MeasurementFormat.Argyll, chart, layout);
        ChartImage.Write(image, chart, layout, 0, TestContext.Current.CancellationToken);

        Assert.Equal(File.ReadAllBytes(folder["c.ti1"]), list.ToArray());
        Assert.Equal(File.ReadAllBytes(folder["c.tif"]), image.ToArray());
    }

    [Fact]
    public void An_ink_that_Argyll_does_not_know_is_reported() => Assert.Contains(
        "Violet", DotGainCli.Json("chart", "--inks", "CMYKOGV", "--ramps", "--out", folder["chart.ti1"])
            .Items("warnings").Single().GetString());

    [Fact]
    public void An_inks_name_stays_text_in_the_report()
    {
        DotGainCli.Json("chart", "--inks", "Black,<b>Gold", "--ramps", "--report", folder["chart.html"]);

        Assert.DoesNotContain("<b>Gold", File.ReadAllText(folder["chart.html"]));
        Assert.Contains("&lt;b&gt;Gold", File.ReadAllText(folder["chart.html"]));
    }

    [Theory]
    [InlineData("x.ti1", "--inks CMYKK", "ink-named-twice")]
    [InlineData("x.ti1", "--inks CMYKORGBV", "ink-count")]
    [InlineData("x.ti1", "--inks Black,,Gold", "bad-ink-name")]
    [InlineData("x.ti1", "--patches 5", "patches-out-of-range")]
    [InlineData("x.ti1", "--patches 9999999", "patches-out-of-range")]
    [InlineData("x.ti1", "--ramps --patches 50", "options-conflict")]
    [InlineData("x.ti1", "--ramps --dpi 600", "options-conflict")]
    [InlineData("x.ti1", "--grey --inks RGB", "grey-needs-cmy")]
    [InlineData("x.ti1", "--grey --ink-limit 260", "grey-needs-solid")]
    [InlineData("x.pdf", "--ramps", "wrong-ending")]
    [InlineData("x.tif", "--ramps --patch-size 0", "patch-size-out-of-range")]
    [InlineData("x.tif", "--ramps --dpi 1e9", "resolution-out-of-range")]
    [InlineData("x.tif", "--lines --dpi 600 --ruling 50,150", "ruling-out-of-range")]
    [InlineData("x.tif", "--lines --area 75", "area-out-of-range")]
    [InlineData("x.png", "--lines", "wrong-ending")]
    public void Bad_requests_are_refused_and_write_nothing(string name, string options, string code)
    {
        Assert.Equal(code, DotGainCli.Error(["chart", "--out", folder[name], .. options.Split(' ')]).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Theory]
    [InlineData("--inks CMYX")]
    [InlineData("--ink-limit 3")]
    [InlineData("--inks RGB --ink-limit 300")]
    public void Impossible_inks_and_limits_are_refused(string options) =>
        Assert.Equal(NoticeLevel.Error, DotGainCli.Error(["chart", .. options.Split(' ')]).Level);

    [Fact]
    public void For_a_microscope_each_tint_meets_paper_and_its_own_solid()
    {
        DotGainCli.Json("chart", "--inks", "CM", "--microscope", "--steps", "3", "--dpi", "254", "--out", folder["target.tif"]);

        using var tiff = Tiff.Open(folder["target.tif"], "r");
        var rows = Enumerable.Range(0, 260).Select(y => Row(tiff, y)).ToArray();
        byte[] Inks(int x, int y) => rows[y][(4 * x)..((4 * x) + 4)];

        // The fourth patch is magenta at 50%, and its middle is at 43 by 21 mm.
        Assert.Equal([0, 128, 0, 0], Inks(428, 210));
        Assert.Equal([0, 0, 0, 0], Inks(432, 208));
        Assert.Equal([0, 255, 0, 0], Inks(432, 212));
    }

    [Fact]
    public void The_grey_chart_holds_the_published_triplets_and_both_ends_of_the_aim()
    {
        var chart = Devices(DotGainCli.Json("chart", "--grey", "--ink-limit", "320"));

        double[][] wanted = [[0, 0, 0, 0], [0.25, 0.189, 0.189, 0], [0.5, 0.4, 0.4, 0], [0.75, 0.661, 0.661, 0], [1, 1, 1, 0], [0, 0, 0, 1]];
        Assert.All(wanted, patch => Assert.Contains(patch, chart));
        Assert.InRange(chart.Length, 60, 100);
        Assert.InRange(chart.Max(patch => patch.Sum()), 3, 3.2);
    }

    private static byte[] Row(Tiff tiff, int y)
    {
        var row = new byte[tiff.ScanlineSize()];
        Assert.True(tiff.ReadScanline(row, y));
        return row;
    }
}
