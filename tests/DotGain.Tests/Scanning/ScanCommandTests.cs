using DotGain.Formats.Charts;
using DotGain.Formats.Images;
using DotGain.Formats.Measurements;
using DotGain.Formats.Scans;
using DotGain.Scanning;
using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class ScanCommandTests : ScanTestBase
{
    [Theory]
    [InlineData(1, 150, "K", "jpg")]
    [InlineData(2, 150, "CMYK", "png")]
    [InlineData(3, 200, "K", "jpg")]
    [InlineData(4, 200, "CMYK", "tif")]
    [InlineData(5, 300, "K", "jpg")]
    [InlineData(6, 300, "CMYK", "tif")]
    [InlineData(7, 600, "K", "jpg")]
    [InlineData(8, 1200, "K", "jpg")]
    public void Tone_values_are_within_half_a_point_however_the_chart_lies(int seed, double dpi, string inks, string ending)
    {
        var random = new Random(seed);
        var flatbed = new Flatbed
        {
            Seed = seed,
            Dpi = dpi,
            Angle = dpi < 1200 ? 360 * random.NextDouble() : 183,
            Skew = 0.06 * (random.NextDouble() - 0.5),
            Stretch = seed % 3 == 0 ? 2 : double.Lerp(0.9, 1.1, random.NextDouble()),
            IsMirrored = seed % 4 is 1 or 2,
            Falloff = 0.3 * random.NextDouble(),
            Lid = seed % 2 == 0 ? 0.9 : 0.05,
            Specks = 40,
        };

        var scan = DotGainCli.Json("scan", flatbed.Scan(Print(inks, inks == "K" ? 11 : 6), Folder[$"scan.{ending}"]), "--chart", List);

        AssertTones(scan);
        Assert.Empty(scan.Codes());
        Assert.Equal(flatbed.IsMirrored, scan.Items("pages")[0].GetProperty("mirrored").GetBoolean());
    }

    [Theory]
    [InlineData("chart.ti1")]
    [InlineData("chart.csv")]
    [InlineData("chart.cgats")]
    public void Each_kind_of_list_carries_the_layout(string name)
    {
        string[] chart = ["chart", "--inks", "KYC", "--steps", "4", "--patch-size", "8.5", "--width", "90"];
        DotGainCli.Json([.. chart, "--out", Folder["chart.tif"]]);
        DotGainCli.Json([.. chart, "--out", Folder[name]]);

        var scan = DotGainCli.Json(
            "scan", new Flatbed { Angle = 30 }.Scan(Flatbed.Print(Folder["chart.tif"]), Folder["scan.png"]), "--chart", Folder[name]);

        Assert.Equal(Enumerable.Range(1, 10).Select(number => $"{number}"), scan.Items("patches").Select(patch => patch.Text("name")));
        Assert.Equal(["Black luminance", "Cyan red", "Yellow blue"], scan.Items("inks")
            .Select(ink => $"{ink.Text("name")} {ink.Text("channel")}").Order());
        Assert.Equal(30, scan.Items("pages")[0].Number("angle"), 0.3);
        Assert.Empty(MeasurementFile.Read(Folder[name], new() { IgnoreReadings = true }).Notices.Codes());
    }

    [Fact]
    public void The_ramps_go_straight_into_tone_and_curve()
    {
        var image = new Flatbed().Scan(Print("CMYK", 11), Folder["scan.png"]);

        DotGainCli.Json("scan", image, "--chart", List, "--out", Folder["ramp.csv"], "--report", Folder["scan.html"]);

        var ramps = DotGain.Tone.RampSet.Find(MeasurementFile.Read(Folder["ramp.csv"])).Ramps;
        Assert.Equal(["Cyan", "Magenta", "Yellow", "Black"], ramps.Select(ramp => ramp.Name));
        Assert.All(ramps.Index(), ramp => Assert.Equal(Flatbed.ToneValue(ramp.Index, 0.5), ramp.Item.Steps[5].ToneValue, 0.005));
        Assert.Empty(DotGainCli.Json("curve", Folder["ramp.csv"], "--aim", "linear", "--out", Folder["curves.acv"]).Codes());
        Assert.Contains("data:image/png", File.ReadAllText(Folder["scan.html"]));
    }

    [Fact]
    public void The_ramps_of_a_printer_driven_by_rgb_stay_rgb()
    {
        DotGainCli.Json(
            "chart", "--inks", "RGB", "--steps", "5", "--width", "80", "--bits", "16", "--out", List, "--image", Folder["chart.tif"]);
        var print = Flatbed.Print([.. (1 - (Image.Tiffload(Folder["chart.tif"], memory: true) / 65535)).Bandsplit().Index()])
            .Copy(xres: 300 / 25.4);

        DotGainCli.Json("scan", new Flatbed().Scan(print, Folder["scan.png"]), "--chart", List, "--out", Folder["ramp.csv"]);

        var read = MeasurementFile.Read(Folder["ramp.csv"]);
        var green = DotGain.Tone.RampSet.Find(read).Ramps.Single(ramp => ramp.Name.StartsWith("Green", StringComparison.Ordinal));
        Assert.True(read.Device.IsRgb);
        Assert.Equal(Flatbed.ToneValue(1, 0.5), green.Steps[2].ToneValue, 0.005);
    }

    [Fact]
    public void A_grey_scan_of_coloured_inks_draws_warnings()
    {
        var colour = Image.NewFromFile(new Flatbed().Scan(Print("CMYK", 3), Folder["scan.png"]), memory: true);
        colour.Colourspace(Enums.Interpretation.Bw).Pngsave(Folder["grey.png"], keep: Enums.ForeignKeep.None);

        Assert.Equal(["grey-scan", "ink-faint"], DotGainCli.Json("scan", Folder["grey.png"], "--chart", List, "--encoding", "srgb").Codes());
    }

    [Fact]
    public void A_lone_ink_is_found_and_read_in_its_own_channel()
    {
        var scan = DotGainCli.Json("scan", new Flatbed { Angle = -50 }.Scan(Print(loneInk: 2), Folder["scan.png"]), "--chart", List);

        AssertTones(scan, loneInk: 2);
        Assert.Equal(Flatbed.Paper[2], scan.Items("patches")[0].Number("reflectance"), 0.005);
    }

    [Fact]
    public void A_negative_film_is_read_from_behind()
    {
        var film = (0.9 - Print()).Copy(xres: 300 / 25.4);

        var scan = DotGainCli.Json("scan", new Flatbed { IsMirrored = true }.Scan(film, Folder["scan.png"]), "--chart", List);

        AssertTones(scan);
        Assert.Equal(["ink-lighter"], scan.Codes());
    }

    [Fact]
    public void Dots_too_coarse_to_blur_are_averaged_in_linear_light_and_are_no_dust()
    {
        Print(steps: 21);
        DotGainCli.Json("screen", Folder["chart.tif"], "--screen", "round", "--ruling", "35",
            "--angle", "0", "--dpi", "1200", "--out", Folder["plate.tif"]);
        var plate = Image.Tiffload(Folder["plate.tif"], memory: true);
        var print = (plate / 255).Shrink(4, 4).Linear([0.8, 0.8, 0.8], [0.03, 0.03, 0.03]).Copy(xres: 300 / 25.4);

        var scan = DotGainCli.Json("scan", new Flatbed { Dpi = 300, Angle = 1 }.Scan(print, Folder["scan.png"]), "--chart", List);

        Assert.All(scan.Items("patches"), patch => Assert.Equal(Device(patch)[0], patch.Number("toneValue"), 0.005));
        Assert.Empty(scan.Codes());
    }

    [Fact]
    public void A_mark_under_a_blot_is_placed_by_the_other_three()
    {
        // At 300 dpi, the top left mark's centre is 53 pixels from each edge.
        var print = Print().Mutate(image => image.DrawCircle([0.04, 0.04, 0.04], 70, 53, 12, fill: true));

        AssertTones(DotGainCli.Json("scan", new Flatbed().Scan(print, Folder["scan.png"]), "--chart", List));
    }

    [Fact]
    public void The_pages_of_a_chart_may_come_in_any_order_but_all_must_come()
    {
        DotGainCli.Json(
            "chart", "--inks", "K", "--steps", "11", "--width", "80", "--height", "80", "--patch-size", "20", "--bits", "16", "--dpi", "150",
            "--out", List, "--image", Folder["chart.tif"]);
        var first = new Flatbed().Scan(Flatbed.Print(Folder["chart.tif"]), Folder["first.png"]);
        var second = new Flatbed { Angle = 180, Exposure = 0.9 }.Scan(Flatbed.Print(Folder["chart-2.tif"]), Folder["second.png"]);

        AssertTones(DotGainCli.Json("scan", second, first, "--chart", List));
        Assert.Equal("chart-incomplete", DotGainCli.Error("scan", second, "--chart", List).Code);
        Assert.Equal("page-twice", DotGainCli.Error("scan", first, first, "--chart", List).Code);
    }

    [Fact]
    public void No_chart_part_of_one_and_another_are_each_refused_by_name()
    {
        var print = Print();
        string Refusal(Image sheet, string list) =>
            DotGainCli.Error("scan", new Flatbed { Angle = 5 }.Scan(sheet, Folder["scan.png"]),
                "--chart", list, "--out", Folder["ramp.csv"]).Code;
        DotGainCli.Json("chart", "--inks", "K", "--steps", "12", "--width", "80", "--patch-size", "7", "--out", Folder["other.txt"]);
        DotGainCli.Json("chart", "--inks", "K", "--steps", "11", "--out", Folder["larger.txt"]);
        var covered = print.Mutate(image => image.DrawRect(Flatbed.Paper, 600, 0, 340, 260, fill: true));

        Assert.Equal("no-chart", Refusal(print.Crop(100, 100, 700, 300), List));
        Assert.Equal("chart-incomplete", Refusal(print.Crop(0, 0, 700, print.Height), List));
        Assert.Equal("chart-incomplete", Refusal(covered, List));
        Assert.Equal("other-chart", Refusal(print, Folder["other.txt"]));
        Assert.Equal("other-layout", Refusal(print, Folder["larger.txt"]));
        Assert.False(File.Exists(Folder["ramp.csv"]));
    }

    [Theory]
    [InlineData("", "nothing-to-find")]
    [InlineData("--grid 1x2", "grid-out-of-range")]
    [InlineData("--grid 1x11 --region 0,0,9000,9", "region-outside")]
    [InlineData("--grid 1x11 --out ramp.acv", "wrong-ending")]
    [InlineData("--grid 1x11 --grey-scale 0.1,0.2", "grey-scale-conflict")]
    public void Impossible_requests_are_refused(string options, string code) =>
        Assert.Equal(code, DotGainCli.Error(["scan", ExampleScan.Image, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Code);

    [Theory]
    [InlineData(1.3, 0, "clipped-white")]
    [InlineData(1, -0.04, "clipped-black")]
    public void Clipping_is_named(double exposure, double flare, string code)
    {
        var image = new Flatbed { Exposure = exposure, Flare = flare }.Scan(Print(), Folder["scan.png"]);

        var scan = DotGainCli.Json("scan", image, "--chart", List);

        Assert.Equal([code], scan.Codes());
        Assert.True(scan.Items("patches")[exposure > 1 ? 0 : ^1].GetProperty("clipped").GetBoolean());
    }

    [Fact]
    public void A_patch_that_is_half_covered_is_named()
    {
        // The sixth patch runs from 47 to 54 mm across, and from 16 to 23 mm down.
        var print = Print().Mutate(image => image.DrawRect(Flatbed.Paper, 555, 185, 42, 90, fill: true));

        var scan = DotGainCli.Json("scan", new Flatbed().Scan(print, Folder["scan.png"]), "--chart", List);

        Assert.Equal(["patch-uneven"], scan.Codes());
        Assert.Contains("patch 6.", scan.Items("warnings")[0].GetString());
    }

    [Theory]
    [InlineData(Enums.BandFormat.Uchar, 255)]
    [InlineData(Enums.BandFormat.Ushort, 65535)]
    [InlineData(Enums.BandFormat.Float, 1)]
    public void A_scan_too_large_for_memory_is_read_by_region_at_any_depth(Enums.BandFormat format, double fullScale)
    {
        var places = Image.Xyz(240, 200);
        using var pixels = new ScanPixels((places.Bandjoin(places[0]) * (fullScale / 255)).Cast(format), mostInMemory: 0);

        Assert.Equal(103 / 255.0, pixels.Read(new(100, 50, 20, 10), 1)[0][3, 4], 1e-5);
        Assert.Equal(66 / 255.0, pixels.Read(new(100, 50, 31, 20), 3)[1][2, 5], 1e-5);
    }

    [Fact]
    public void Only_a_scan_of_a_chart_is_recognised_as_one()
    {
        Assert.True(ScanFile.ShowsChart(ExampleScan.Image));
        Assert.False(ScanFile.ShowsChart(Files.InRepository("examples/synthetic-dots/synthetic-40.png")));
        Assert.False(ScanFile.ShowsChart(ExampleScan.Chart));
    }

    [Fact]
    public void Streams_and_pictures_in_memory_give_what_files_do()
    {
        using var list = File.OpenRead(ExampleScan.Chart);
        using var bytes = File.OpenRead(ExampleScan.Image);
        var (chart, layout, _) = ChartFile.Read(list, "list");
        using var streamed = ScanFile.Open(bytes, "scan", ImageEncoding.Srgb);
        using var linear = ScanImage.Of(ImageReader.Read(ExampleScan.Image, ImageEncoding.Srgb));
        var expected = DotGainCli.Json("scan", ExampleScan.Image, "--chart", ExampleScan.Chart, "--encoding", "srgb").Items("inks");

        foreach (var image in new[] { streamed, linear })
        {
            var scan =
                ChartScan.Measure([image], new() { Chart = chart, Layout = layout }, cancellation: TestContext.Current.CancellationToken);
            Assert.All(scan.Inks.Zip(expected), ink => Assert.Equal(ink.Second.Number("gain"), ink.First.Gain, 0.002));
        }
    }
}
