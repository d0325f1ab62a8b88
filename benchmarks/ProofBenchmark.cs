using System.Globalization;
using BitMiracle.LibTiff.Classic;
using DotGain.Formats.Plates;

namespace DotGain.Benchmarks;

/// <summary>The time and error of whole runs of proof, against SciPy's FFT convolutions of the same plates.</summary>
internal sealed class ProofBenchmark : IBenchmark
{
    public string Name => "proof";

    public void Run(Bench bench)
    {
        foreach (var (inks, inches) in new[] { (4, 3), (1, 4) })
        {
            var plates = ProofPage.Plates(bench, inches, inches)[..inks];
            string[] solids = inks == 1 ? ["--paper-reflectance", "0.9", "--solid-reflectance", "0.036"] : ["--solids", ProofPage.Solids(bench)];
            foreach (var k in new[] { "0.1", "0.3", "2" })
            {
                var own = bench.DotGain(["proof", .. plates, .. solids, "--paper-k", k, "--linear", "--out", "proof.tif"]);
                var peer = bench.Program(
                    "/usr/bin/python3", ["-B", Bench.InRepository("benchmarks/proof_scipy.py"), k, "proof.tif", .. plates], runs: 1).Output.Split(' ', 2);
                var seconds = double.Parse(peer[0], CultureInfo.InvariantCulture);
                Bench.Report($"{inks} ink(s), {inches} inches, k {k}: {own}; SciPy {seconds:0.00} s, {seconds / own.Seconds:0.0} times as long; {peer[1].Trim()}");
            }

            var decoding = plates.Sum(plate => Bench.Seconds(() => ProofDecodingBenchmark.Read(bench[plate]), runs: 3));
            Bench.Report($"{inks} ink(s), {inches} inches: the floor, decoding alone, is {1000 * decoding:0} ms of one core");
        }
    }
}

/// <summary>Memory and time for each pixel, on A4 and on a page of the same shape and a tenth of the area.</summary>
internal sealed class ProofSheetBenchmark : IBenchmark
{
    public string Name => "proof-sheet";

    public void Run(Bench bench)
    {
        foreach (var (name, scale) in new[] { ("a tenth of A4", Math.Sqrt(0.1)), ("A4", 1) })
        {
            var (width, height) = (scale * 210 / 25.4, scale * 297 / 25.4);
            var plates = ProofPage.Plates(bench, width, height);
            var megapixels = width * height * ProofPage.Dpi * ProofPage.Dpi / 1e6;
            foreach (var k in new[] { "0.3", "2" })
            {
                string[] arguments = ["proof", .. plates, "--solids", ProofPage.Solids(bench), "--paper-k", k, "--linear", "--out", "proof.tif"];
                var (page, start) = (bench.DotGain(arguments), bench.DotGain([.. arguments, "--region", "0,0,1,1", "--dpi", "300"]));
                var (whole, net) = (1000 * page.Seconds / megapixels, 1000 * (page.Seconds - start.Seconds) / megapixels);
                Bench.Report($"{name}, {megapixels:0} Mpx, k {k}: {page}, {whole:0.0} ns a pixel; {net:0.0} without start-up");
            }
        }
    }
}

/// <summary>What matching a press adds to the proof of an A4 page.</summary>
internal sealed class ProofPressBenchmark : IBenchmark
{
    public string Name => "proof-press";

    public void Run(Bench bench)
    {
        var plates = ProofPage.Plates(bench, 210 / 25.4, 297 / 25.4);
        bench.DotGain(["model", "fit", Bench.InRepository("examples/FOGRA39L.ti3"), "--out", "press.json"]);
        var plain = bench.DotGain(["proof", .. plates, "--solids", "press.json", "--paper-k", "0.3", "--linear", "--out", "proof.tif"]);
        var matched = bench.DotGain(["proof", .. plates, "--press", "press.json", "--linear", "--out", "proof.tif"]);
        Bench.Report($"A4, four inks: {plain} from the solids; {matched} on the press, {matched.Seconds / plain.Seconds:0.00} times as long");
    }
}

/// <summary>The plate reader against LibTiff.NET, on one thread.</summary>
internal sealed class ProofDecodingBenchmark : IBenchmark
{
    public string Name => "proof-decoding";

    public void Run(Bench bench)
    {
        var source = ProofPage.Plates(bench, 3, 3)[0];
        foreach (var scheme in new[] { "g4", "lzw", "packbits", "none" })
        {
            bench.Program("tiffcp", ["-c", scheme, source, "plate.tif"], runs: 1);
            var (own, peer) = (Bench.Seconds(() => Read(bench["plate.tif"]), runs: 10), Bench.Seconds(() => ReadWithLibTiff(bench["plate.tif"]), runs: 10));
            Bench.Report($"{scheme}, 52 Mpx: {1000 * own:0} ms; LibTiff.NET {1000 * peer:0} ms, {peer / own:0.0} times as long");
        }
    }

    internal static void Read(string path)
    {
        var plate = PlateFile.Open(path);
        using var reader = plate.OpenReader();
        var row = new ulong[plate.Words];
        for (var y = 0; y < plate.Height; y++)
        {
            reader.Read(y, row);
        }
    }

    private static void ReadWithLibTiff(string path)
    {
        using var tiff = Tiff.Open(path, "r");
        var strip = new byte[tiff.StripSize()];
        for (var index = 0; index < tiff.NumberOfStrips(); index++)
        {
            tiff.ReadEncodedStrip(index, strip, 0, -1);
        }
    }
}

/// <summary>A page of 100 tints of four inks with type across it, separated by Ghostscript at 150 lpi, and synthetic inks to print it with.</summary>
internal static class ProofPage
{
    public const int Dpi = 2400;

    private static readonly string[] Inks = ["Cyan", "Magenta", "Yellow", "Black"];

    public static string[] Plates(Bench bench, double widthInches, double heightInches)
    {
        File.WriteAllText(bench["page.ps"], Invariant($$"""
            /width {{72 * widthInches}} def /height {{72 * heightInches}} def
            << /PageSize [width height] >> setpagedevice
            /screen { << /Angle 3 -1 roll /HalftoneType 1 /Frequency 150 /AccurateScreens true /SpotFunction { 180 mul cos exch 180 mul cos add 0.5 mul } >> } def
            << /HalftoneType 5 /Default 45 screen /Black 45 screen /Cyan 15 screen /Magenta 75 screen /Yellow 0 screen >> sethalftone
            width 10 div height 10 div scale
            0 1 99 { /n exch def
              n 10 mod 9 div n 10 idiv 9 div n 7 mul 11 mod 10 div n 3 mul 7 mod 10 div setcmykcolor
              n 10 mod n 10 idiv 1 1 rectfill } for
            /Times-Roman 0.8 selectfont
            0 0 0 0 setcmykcolor 1 7 moveto (Thin lines fill in) show
            0 0 0 1 setcmykcolor 1 2 moveto (Light spreads in paper) show
            showpage
            """));
        bench.Program("gs", ["-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=tiffsep1", Invariant($"-r{Dpi}"), "-sOutputFile=page.tif", "page.ps"], runs: 1);
        return [.. Inks.Select(ink => $"page({ink}).tif")];
    }

    /// <summary>Writes the sixteen solids' spectra, and the colours of their geometric means for the peer.</summary>
    public static string Solids(Bench bench)
    {
        (double Peak, double Width)[] bands = [(650, 75), (540, 45), (430, 50), (550, 2000)];
        var wavelengths = new Colorimetry.Wavelengths(Enumerable.Range(38, 36).Select(tens => 10.0 * tens));
        double Density(int solid, double nm) =>
            bands.Select((band, ink) => ((solid >> ink) & 1) * 1.5 * Math.Exp(-Math.Pow((nm - band.Peak) / band.Width, 2))).Sum();
        double[][] spectra =
            [.. Enumerable.Range(0, 16).Select(solid => wavelengths.Nanometres.Select(nm => 0.01 + (0.87 * Math.Pow(10, -Density(solid, nm)))).ToArray())];
        static string Line(IEnumerable<double> values) => string.Join(',', values.Select(value => Invariant($"{value:0.######}")));
        File.WriteAllLines(bench["solids.csv"], spectra
            .Select((spectrum, solid) => Line([.. Inks.Select((_, ink) => 100.0 * ((solid >> ink) & 1)), .. spectrum]))
            .Prepend("CMYK_C,CMYK_M,CMYK_Y,CMYK_K," + string.Join(',', wavelengths.Nanometres.Select(nm => Invariant($"SPEC_{nm}")))));
        File.WriteAllLines(bench["pairs.csv"], spectra
            .SelectMany(_ => spectra, (first, second) => new Colorimetry.Spectrum(wavelengths, [.. first.Zip(second, (a, b) => Math.Sqrt(a * b))]).ToXyz())
            .Select(colour => Line([colour.X, colour.Y, colour.Z])));
        return "solids.csv";
    }
}
