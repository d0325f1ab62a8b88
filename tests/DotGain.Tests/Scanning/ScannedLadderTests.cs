using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class ScannedLadderTests : ScanTestBase
{
    /// <summary>On this print light does not spread and ink does not grow, so every tone value is the plate's area.</summary>
    [Theory]
    [InlineData("readings.csv")]
    [InlineData("readings.txt")]
    public void Coarse_lines_are_not_taken_for_dust_and_the_readings_are_a_ladder_for_tone(string name)
    {
        DotGainCli.Json("chart", "--ladder", "--inks", "K", "--dpi", "600", "--width", "100", "--out", List);
        var plate = Image.Tiffload(Folder["chart.tif"], memory: true);
        var print = Flatbed.Print((3, 1 - (plate / 255.0))).Shrink(2, 2).Copy(xres: plate.Xres / 2, yres: plate.Yres / 2);
        var picture = new Flatbed { Dpi = 300, Angle = 2 }.Scan(print, Folder["scan.tif"]);

        var scan = DotGainCli.Json("scan", picture, "--chart", List, "--out", Folder[name]);
        var ink = Assert.Single(DotGainCli.Json("tone", Folder[name]).Items("inks"));

        Assert.Empty(scan.Codes());
        Assert.Equal(System.Text.Json.JsonValueKind.Null, scan.Items("inks")[0].GetProperty("gain").ValueKind);
        Assert.All(scan.Items("patches"), patch => Assert.Equal(Device(patch)[0], patch.Number("toneValue"), 0.005));
        Assert.Equal("ladder", ink.GetProperty("budget").Text("restsOn"));
        Assert.InRange(0, Pair(ink.GetProperty("budget"), "ink")[0], Pair(ink.GetProperty("budget"), "ink")[1]);
        Assert.InRange(ink.GetProperty("ladder").Number("paperK"), 0, 0.03);
    }
}
