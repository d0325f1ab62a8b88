using NetVips;

namespace DotGain.Benchmarks;

/// <summary>
/// The whole command on an A4 page at 600 dpi, beside ArgyllCMS's scanin on its own chart; and on a strip at 2400 dpi, for its
/// memory.
/// </summary>
internal sealed class ScanBenchmark : IBenchmark
{
    private const double Dpi = 600;

    public string Name => "scan";

    public void Run(Bench bench)
    {
        bench.DotGain(["chart", "--steps", "60", "--out", "page.txt", "--image", "page.tif"], runs: 1);
        using var page = OnA4(Printed(bench["page.tif"]).Resize(Dpi / 300));
        foreach (var name in new[] { "scan.tif", "scan.jpg" })
        {
            page.WriteToFile(bench[name]);
            Bench.Report($"A4 at 600 dpi, 237 patches, {name}: {bench.DotGain(["scan", name, "--chart", "page.txt", "--json"])}");
        }

        var ours = bench.DotGain(["scan", "scan.tif", "--chart", "page.txt", "--json"]);
        bench.Program("targen", ["-d2", "-f237", "peer"], runs: 1);
        bench.Program("printtarg", ["-iSS", "-s", "-pA4", "-t600", "peer"], runs: 1);
        OnA4(Image.NewFromFile(bench["peer.tif"])).WriteToFile(bench["peer-scan.tif"]);
        var peer = bench.Program("scanin", ["-o", "peer-scan.tif", "peer.cht"], runs: 2);
        Bench.Report($"  scanin: {peer}; dotgain takes {ours.Seconds / peer.Seconds:0.00} of its time");

        bench.DotGain(["chart", "--inks", "K", "--ramps", "--out", "strip.txt", "--image", "strip.tif"], runs: 1);
        bench.DotGain(["screen", "strip.tif", "--screen", "round", "--ruling", "85", "--out", "plate.tif"], runs: 1);
        var grey = Image.NewFromFile(bench["plate.tif"]).Linear([0.8 * 257], [0.04 * 65535]).Cast(Enums.BandFormat.Ushort).Gaussblur(1);
        using var strip = grey.Bandjoin(grey, grey).Copy(interpretation: Enums.Interpretation.Rgb16);
        strip.WriteToFile(bench["strip-scan.tif"]);
        var cost = bench.DotGain(["scan", "strip-scan.tif", "--chart", "strip.txt", "--encoding", "linear", "--json"], runs: 1);
        Bench.Report($"21 patches with their dots at 2400 dpi, {strip.Width / 1e6 * strip.Height:0} megapixels of 48 bits: {cost}");
    }

    private static Image Printed(string tiff)
    {
        var clear = 1 - (Image.NewFromFile(tiff) * (0.85 / 255));
        return (clear.ExtractBand(0, n: 3) * clear[3] * 240).Cast(Enums.BandFormat.Uchar).Copy(interpretation: Enums.Interpretation.Srgb);
    }

    /// <summary>The sheet on the bed, a degree askew, with noise.</summary>
    private static Image OnA4(Image sheet)
    {
        var (width, height) = ((int)(210 * Dpi / 25.4), (int)(297 * Dpi / 25.4));
        var bed = sheet.Rotate(1, background: [240.0])
            .Gravity(Enums.CompassDirection.Centre, width, height, Enums.Extend.Background, [240.0]);
        return (bed + Image.Gaussnoise(width, height, sigma: 1.5, mean: 0, seed: 1)).Cast(Enums.BandFormat.Uchar)
            .Copy(xres: Dpi / 25.4, yres: Dpi / 25.4).CopyMemory();
    }
}
