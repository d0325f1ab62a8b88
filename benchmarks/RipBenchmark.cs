namespace DotGain.Benchmarks;

/// <summary>The proof of an A4 PDF, against letting Ghostscript screen it and proofing those plates, which is wrong on many pages.</summary>
internal sealed class RipBenchmark : IBenchmark
{
    private const string Type = """
        0 0 0 1 setcmykcolor /Times-Roman 10 selectfont
        70 12 780 { 50 exch moveto 2 { (Light spreads in paper, and so thin lines fill in. ) show } repeat } for

        """;

    private const string Photograph = """
        gsave 595 842 scale /row 4 2480 mul string def /y 0 def
        2480 3508 8 [2480 0 0 3508 0 0] {
          0 1 9919 { row exch dup dup 4 mod 2 add mul 90 div y 7 div add sin 100 mul 110 add cvi rand 6 mod add put } for
          /y y 1 add def row
        } false 4 colorimage grestore

        """;

    private const string Transparency = "gsave 0.5 .setfillconstantalpha 0 1 0 0 setcmykcolor 100 100 400 600 rectfill grestore\n";
    private const string Spot = "[/Separation (Gold) /DeviceCMYK {0 exch dup 0}] setcolorspace 0.5 setcolor 20 20 200 40 rectfill\n";

    public string Name => "proof-pdf";

    public void Run(Bench bench)
    {
        bench.DotGain(["model", "fit", Bench.InRepository("examples/FOGRA39L.ti3"), "--out", "press.json"], runs: 1);
        (string Name, string Content)[] pages =
        [
            ("type", Type),
            ("a photograph", Photograph + Type),
            ("with a spot", Photograph + Spot + Type),
            ("with transparency", Photograph + Transparency + Type),
        ];
        foreach (var (name, content) in pages)
        {
            File.WriteAllText(bench["page.ps"], $"%!PS\n<< /PageSize [595 842] >> setpagedevice\n{content}showpage\n");
            bench.Program("gs", ["-q", "-dALLOWPSTRANSPARENCY", "-sDEVICE=pdfwrite", "-o", "page.pdf", "page.ps"], runs: 1);
            var own = bench.DotGain(["proof", "page.pdf", "--press", "press.json", "--out", "proof.png"], runs: 1);
            var rip = bench.Program("gs", ["-q", "-sDEVICE=tiffsep1", "-r2400", "-o", "page.tif", "page.pdf"], runs: 1);
            string[] inks = content == Type ? ["Black"] : ["Cyan", "Magenta", "Yellow", "Black"];
            string[] spot = content.Contains(Spot, StringComparison.Ordinal) ? ["page(Gold).tif", "--spot", "Gold=47,68,48"] : [];
            var plates = bench.DotGain(
                ["proof", .. inks.Select(ink => $"page({ink}).tif"), .. spot, "--press", "press.json", "--out", "proof.png"], runs: 1);
            var peer = rip.Seconds + plates.Seconds;
            Bench.Report($"{name}: {own}; by Ghostscript's own plates {peer:0.00} s; ours takes {own.Seconds / peer:0.00} times as long");
        }
    }
}
