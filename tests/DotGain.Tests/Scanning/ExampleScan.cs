namespace DotGain.Tests.Scanning;

/// <summary>
/// Makes the scan in examples. The saved scan also holds the marks, the bars and the list's layout to what printed sheets have.
/// </summary>
public sealed class ExampleScan : ScanTestBase
{
    private static readonly Flatbed Scanner = new() { Angle = 2, Falloff = 0.08, Specks = 25, Gamma = 1.8, Noise = 0.004 };

    internal static string Image => Files.InRepository("examples/synthetic-scan.jpg");

    internal static string Chart => Files.InRepository("examples/synthetic-scan-chart.txt");

    private static string Table => Files.InRepository("examples/synthetic-scanner.csv");

    [Fact]
    public void The_shipped_scan_gives_the_gain_that_it_was_made_with()
    {
        if (Environment.GetEnvironmentVariable("DOTGAIN_WRITE_EXAMPLES") is not null)
        {
            DotGainCli.Json(
                "chart", "--inks", "K", "--ramps", "--width", "100", "--bits", "16", "--out", Chart, "--image", Folder["chart.tif"]);
            Scanner.Scan(Flatbed.Print(Folder["chart.tif"]), Image);
            var densities = Enumerable.Range(0, 11).Select(step => 0.05 + (0.15 * step));
            File.WriteAllLines(Table,
                ["Density,Grey", .. densities.Select(density => Invariant($"{density:0.00},{Scanner.Stored(Math.Pow(10, -density)):0.0}"))]);
        }

        var scan = DotGainCli.Json("scan", Image, "--chart", Chart, "--scanner", Table);

        AssertTones(scan);
        Assert.Empty(scan.Codes());
    }
}
