namespace DotGain.Benchmarks;

/// <summary>A synthetic CMYK photograph on A4, as Group 4 plates of 150 lpi and 2400 dpi, beside Ghostscript's tiffsep1.</summary>
internal sealed class ScreenBenchmark : IBenchmark
{
    private const int Width = 2480;
    private const int Height = 3508;

    public string Name => "screen";

    public void Run(Bench bench)
    {
        var (random, pixels) = (new Random(1), new byte[4 * Width * Height]);
        for (var i = 0; i < pixels.Length; i++)
        {
            var (ink, x, y) = (i % 4, i / 4 % Width, i / 4 / Width);
            pixels[i] = (byte)(110 + (100 * Math.Sin((x * (ink + 2) / 1300.0) + (y / 400.0))) + random.Next(6));
        }

        File.WriteAllBytes(bench["picture.raw"], pixels);
        File.WriteAllText(bench["page.ps"], Invariant($$"""
            %!PS
            << /PageSize [595.2 841.92] >> setpagedevice
            [15 75 0 45] { 150 exch { dup mul exch dup mul add 1 exch sub } } forall setcolorscreen
            595.2 841.92 scale
            {{Width}} {{Height}} 8 [{{Width}} 0 0 -{{Height}} 0 {{Height}}] (picture.raw) (r) file false 4 colorimage showpage

            """));
        string[] layout = ["-M", "-w", $"{Width}", "-l", $"{Height}", "-b", "4", "-p", "cmyk", "-c", "none"];
        bench.Program("raw2tiff", [.. layout, "picture.raw", "picture.tif"], runs: 1);
        var own = bench.DotGain(["screen", "picture.tif", "--ruling", "150lpi", "--dpi", "2400", "--width", "210mm", "--out", "plate.tif"]);

        // Ghostscript screens the picture nearly three times as fast from a PDF as from PostScript.
        string[] unchanged = ["-dEncodeColorImages=false", "-dPreserveHalftoneInfo=true", "--permit-file-read=picture.raw"];
        bench.Program("gs", ["-q", "-sDEVICE=pdfwrite", .. unchanged, "-o", "page.pdf", "page.ps"], runs: 1);
        var peer = bench.Program("gs", ["-q", "-sDEVICE=tiffsep1", "-r2400", "-o", "page.tif", "page.pdf"], runs: 1);
        Bench.Report($"four inks on A4: {own}; Ghostscript's tiffsep1: {peer}; ratio {own.Seconds / peer.Seconds:0.00}");
    }
}
