using DotGain.Formats.Measurements;
using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class ScannedDotsTests : ScanTestBase
{
    [Fact]
    public void One_scan_of_a_proofed_chart_gives_back_the_papers_k_and_the_inks_spread()
    {
        DotGainCli.Json(
            "chart", "--inks", "K", "--steps", "5", "--width", "80", "--patch-size", "6", "--out", List, "--image", Folder["chart.tif"]);
        DotGainCli.Json("screen", Folder["chart.tif"], "--screen", "round", "--ruling", "85", "--out", Folder["plate.tif"]);
        DotGainCli.Json(
            "proof", Folder["plate.tif"], "--paper-k", "0.4", "--spread", "6um", "--paper-reflectance", "0.87", "--solid-reflectance", "0.04",
            "--out-dpi", "2400", "--linear", "--out", Folder["proof.tif"]);
        var light = Image.Tiffload(Folder["proof.tif"], memory: true).Gaussblur(1, minAmpl: 0.005, precision: Enums.Precision.Float);
        (65535 * light).Cast(Enums.BandFormat.Ushort).Copy(interpretation: Enums.Interpretation.Grey16)
            .Rot90().WriteToFile(Folder["scan.tif"]);

        var scan = DotGainCli.Json(
            "scan", Folder["scan.tif"], "--chart", List, "--encoding", "linear", "--out",
            Folder["ramp.csv"], "--paper-out", Folder["paper.json"]);

        Assert.Equal(0.4, scan.Number("paperK"), 0.15 * 0.4);
        Assert.Equal(0.006, scan.Number("spread"), 0.0015);
        Assert.Empty(scan.Codes());
        Assert.True(File.Exists(Folder["paper.json"]));
        Assert.All(MeasurementFile.Read(Folder["ramp.csv"]).Patches[1..^1], tint => Assert.Equal(
            tint.Reflectance!.Value, double.Lerp(tint.PaperReflectance!.Value, tint.InkReflectance!.Value, tint.PrintedArea!.Value), 0.005));
    }

    [Fact]
    public void A_scan_that_shows_no_dots_still_gives_its_ramp()
    {
        var scan = DotGainCli.Json(
            "scan", ExampleScan.Image, "--chart", ExampleScan.Chart, "--encoding", "srgb",
            "--out", Folder["ramp.csv"], "--paper-out", Folder["paper.json"]);

        Assert.Equal(["paper-not-saved"], scan.Codes());
        Assert.Equal([Folder["ramp.csv"]], Directory.GetFiles(Folder.Root));
    }
}
