using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Scans;
using NetVips;

namespace DotGain.Tests.Scanning;

public sealed class ScannerResponseTests : ScanTestBase
{
    private static readonly Flatbed Scanner = new() { Gamma = 1.7, Flare = 0.01, Exposure = 0.95, Angle = 3 };
    private static readonly double[] Densities = [.. Enumerable.Range(0, 12).Select(step => 0.05 + (0.15 * step))];

    [Fact]
    public void An_unknown_scanner_gives_a_range_that_holds_the_truth_and_a_warning()
    {
        var scan = DotGainCli.Json("scan", Scanner.Scan(Print(), Folder["scan.png"]), "--chart", List);

        Assert.Equal(["scanner-unknown"], scan.Codes());
        Assert.All(scan.Items("patches")[1..^1], patch =>
            Assert.InRange(Flatbed.ToneValue(3, Device(patch)[0]), Pair(patch, "toneRange")[0], Pair(patch, "toneRange")[1]));

        // A gamma g turns the stored values into the true light to the power g/1.7.
        double Gain(double gamma)
        {
            double Light(double tint) => Math.Pow(Scanner.Stored(0.85 * Flatbed.Passes(0.025, tint)), gamma);
            return ((Light(0) - Light(0.5)) / (Light(0) - Light(1))) - 0.5;
        }

        Assert.Equal([Gain(1.6), Gain(2.4)], Pair(scan.Items("inks")[0], "gainRange"), (first, second) => Math.Abs(first - second) < 0.003);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(2.2)]
    public void A_deep_scan_that_declares_nothing_is_taken_as_its_solid_suggests(double gamma)
    {
        var scan = DotGainCli.Json(
            "scan", new Flatbed { Bits = 16, Gamma = gamma, Noise = 0.002 }.Scan(Print(), Folder["scan.tif"]), "--chart", List);

        AssertTones(scan, tolerance: 0.01);
        Assert.Equal(["scanner-unknown"], scan.Codes());
    }

    [Theory]
    [InlineData("R,G,B,Density", "{0},{0},{0},{1}")]
    [InlineData("L,a,b,R,G,B", "{2},0,0,{0},{0},{0}")]
    [InlineData("Grey;Reflectance", "{0};{3}")]
    [InlineData("Step\tL*\tRed\tGreen\tBlue", "1\t{2}\t{4}\t{4}\t{4}")]
    public void A_grey_scales_table_gives_reflectances_without_the_flare(string heading, string row)
    {
        string Row(double density)
        {
            var reflectance = Math.Pow(10, -density);
            var stored = Scanner.Stored(reflectance);
            var lightness = new Xyz(reflectance, reflectance, reflectance).ToLab(new(1, 1, 1)).L;
            return string.Format(
                System.Globalization.CultureInfo.InvariantCulture, row, stored, density, lightness, reflectance, 257 * stored);
        }

        var table = Folder.Write("scanner.csv", string.Join('\n', [heading, .. Densities.Select(Row), ""]));

        var scan = DotGainCli.Json("scan", Scanner.Scan(Print(), Folder["scan.png"]), "--chart", List, "--scanner", table);

        AssertTones(scan);
        Assert.Equal(0.85 * 0.025, scan.Items("patches")[^1].Number("reflectance"), 0.001);
        Assert.Empty(scan.Codes());
    }

    [Theory]
    [InlineData("Tint,Density\n0,0.1\n50,0.5\n100,1.5\n", "no-column-names")]
    [InlineData("R,G,B\n10,10,10\n100,100,100\n200,200,200\n", "no-readings")]
    [InlineData("Grey,Density\n240,0.1\n30,1.5\n", "scanner-too-few")]
    [InlineData("Grey,Density\n240,1.5\n150,0.7\n80,0.4\n30,0.1\n", "scanner-not-rising")]
    [InlineData("Grey,Density\n240,0.1\n-150,0.4\n30,1.5\n", "scanner-value-impossible")]
    public void A_table_that_gives_no_response_is_refused(string text, string code) =>
        Assert.Equal(code, Assert.Throws<DotGainException>(() => ScannerTable.Read(Folder.Write("scanner.csv", text))).Notice.Code);

    [Fact]
    public void A_mistyped_density_draws_a_warning()
    {
        var rows =
            Densities.Select((density, step) => Invariant($"{Scanner.Stored(Math.Pow(10, -density))},{(step == 2 ? 0.53 : density)}\n"));

        Assert.Equal(
            ["scanner-fit-poor"], ScannerTable.Read(Folder.Write("scanner.csv", "Grey,Density\n" + string.Concat(rows))).Notices.Codes());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_grey_scale_beside_the_chart_is_found_and_calibrates_the_scan(bool isUpsideDown)
    {
        var chart = Print();
        var steps = Image.NewFromArray(Densities.Select(density => Math.Pow(10, -density)).ToArray()).Rot270().Zoom(72, 130);
        var bed = chart.Embed(0, 0, chart.Width, chart.Height + 220, extend: Enums.Extend.Background, background: [0.75])
            .Insert(isUpsideDown ? steps.FlipHor() : steps, 40, chart.Height + 45).Cast(Enums.BandFormat.Float);
        var known = isUpsideDown
            ? Folder.Write("greys.csv",
                "Step,Density\n" + string.Concat(Densities.Select((density, step) => Invariant($"{step},{density}\n"))))
            : string.Join(',', Densities.Select(density => Invariant($"{density}")));

        var scan = DotGainCli.Json("scan", Scanner.Scan(bed, Folder["scan.png"]), "--chart", List, "--grey-scale", known);

        AssertTones(scan);
        Assert.Equal(("grey-scale", 0), (scan.Text("response"), scan.Codes().Length));
    }

    [Fact]
    public void An_embedded_profile_gives_colours_too()
    {
        DotGainCli.Json("scan", new Flatbed().Scan(Print("CMYK", 3), Folder["scan.tif"]), "--chart", List, "--out", Folder["colours.ti3"]);

        // IEC 61966-2-1's luminances, adapted to D50.
        double[] weights = [0.2225, 0.7169, 0.0606];
        var magenta = MeasurementFile.Read(Folder["colours.ti3"]).Patches[4].Xyz!.Value;
        Assert.Equal(weights.Select((weight, band) => weight * Flatbed.Paper[band] * Flatbed.Solids[1][band]).Sum(), magenta.Y, 0.003);
        Assert.True(magenta.X > 1.4 * magenta.Y);
    }

    [Theory]
    [InlineData("scanner-rgb-lab.txt", 0.01)]
    [InlineData("scanner-rgb-lab-no-flare.txt", 0.005)]
    public void A_real_scanners_greys_follow_from_its_other_patches(string name, double tolerance)
    {
        var patches = MeasurementFile.Read(Files.ThirdParty($"tables/{name}")).Patches
            .Select(patch => (Stored: patch.Device.Select(amount => 1 - amount)
            .ToArray(), Lab: patch.Xyz!.Value.ToLab(default(ViewingCondition).White), patch.Xyz.Value.Y))
            .ToLookup(patch => patch.Lab.Chroma < 4);
        var greys = patches[true].OrderByDescending(grey => grey.Y).ToArray();
        var table = Folder.Write("scanner.csv", "R,G,B,L,a,b\n" + string.Concat(patches[false].Select(patch =>
            Invariant($"{255 * patch.Stored[0]},{255 * patch.Stored[1]},{255 * patch.Stored[2]},{patch.Lab.L},{patch.Lab.A},{patch.Lab.B}\n"))));
        ushort[] codes = [.. greys.SelectMany(grey => grey.Stored).Select(value => (ushort)Math.Round(65535 * value))];
        Image.NewFromMemoryCopy<ushort>(codes, greys.Length, 1, 3, Enums.BandFormat.Ushort)
            .Zoom(40, 60).Copy(interpretation: Enums.Interpretation.Rgb16)
            .WriteToFile(Folder["greys.tif"]);

        var read = DotGainCli.Json("scan", Folder["greys.tif"], "--grid", "1x9", "--scanner", table).Items("patches");

        var errors =
            greys.Zip(read, (grey, patch) => Math.Abs(patch.Number("toneValue") - ((greys[0].Y - grey.Y) / (greys[0].Y - greys[^1].Y))));
        Assert.Equal(9, greys.Length);
        Assert.InRange(errors.Average(), 0, tolerance);
    }
}
