using System.Globalization;
using System.Text.Json;
using DotGain.Formats.Optics;

namespace DotGain.Tests.Tone;

/// <summary>The ladders and their truths are synthetic, from photons and from the picture equation. A benchmark fits all 24.</summary>
public sealed class LadderTests : IDisposable
{
    private const string Coated = "coated-1.5-spread-4-edge-4.csv";

    private static readonly string[] ToFm =
        ["--aim", "iso-a", "--screen", "round,fm", "--ruling", "150", "--dot-size", "20um", "--points", "3"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Coated, 0.06)]
    [InlineData("uncoated-1.0-spread-8-edge-0.csv", 0.06)]
    [InlineData("uncoated-1.5-soaked-spread-4-edge-0.csv", 0.1)]
    public void A_ladder_gives_the_paper_the_ink_and_screens_that_it_does_not_hold(string name, double widest)
    {
        var ink = Assert.Single(DotGainCli.Json("tone", Ladder(name), "--optics-out", folder["optics.json"]).Items("inks"));
        var (low, high) = Range(ink.GetProperty("budget"), "ink");

        Assert.Equal("ladder", ink.GetProperty("budget").Text("restsOn"));
        Assert.Equal(1, ink.GetProperty("ladder").Number("paperK") / Truth(name, "k"), 0.25);
        Assert.InRange(Truth(name, "Ink"), low, high);
        Assert.InRange(high - low, 0.01, widest);
        foreach (var tint in new[] { "round 200 0.5", "line 175 0.15" })
        {
            var words = tint.Split(' ');
            Assert.Equal(
                Truth(name, tint), Predict("--screen", words[0], "--ruling", words[1], "--area", words[2]).Number("toneValue"), 0.01);
        }
    }

    /// <summary>Photons print FM of these areas as 66.0%.</summary>
    [Theory]
    [InlineData("coated-1.5-spread-0-edge-0.csv", "film-coated.csv", 0.432)]
    [InlineData("uncoated-1.5-soaked-spread-0-edge-0.csv", "soaked-uncoated.csv", 0.235)]
    public void A_ladder_of_lines_carries_a_curve_to_FM(string name, string ramp, double area)
    {
        DotGainCli.Json("tone", Ladder(name), "--optics-out", folder["optics.json"]);

        var tint = Predict("--screen", "fm", "--dot-size", "20um", "--area", area.ToString(CultureInfo.InvariantCulture));
        var (low, high) = Midtone(DotGainCli.Json(["curve", Sample(ramp), .. ToFm, "--optics", folder["optics.json"]]));

        Assert.Equal(0.66, tint.Number("toneValue"), 0.04);
        Assert.InRange(0.66, Range(tint, "toneValueRange").Low, Range(tint, "toneValueRange").High);
        Assert.InRange(area, low, high);
        Assert.InRange(high - low, 0.005, 0.08);
    }

    [Theory]
    [InlineData("soaked-uncoated.csv", 0.235, true, "--paper uncoated")]
    [InlineData("film-coated.csv", 0.432, false, "--paper-k 0.179 --paper-m 1.4")]
    public void Without_a_ladder_the_range_for_FM_covers_the_surface_and_the_soak(string ramp, double area, bool warns, string paper)
    {
        var curve = DotGainCli.Json(["curve", Sample(ramp), .. ToFm, .. paper.Split(' ')]);
        var (low, high) = Midtone(curve);

        Assert.InRange(area, low, high);
        Assert.InRange(high - low, 0, 0.25);
        Assert.Equal(warns, curve.Codes().Contains("spread-nears-dot"));
    }

    [Fact]
    public void A_ramp_leaves_the_soak_open_and_points_to_the_ladder()
    {
        var ramp = DotGainCli.Json("tone", Sample("soaked-uncoated.csv"), "--ruling", "150", "--paper-k", "0.525", "--paper-m", "1.56");
        var spectra = DotGainCli.Json("tone", Sample("soaked-spectra.csv"), "--split", "spectra", "--ink-index", "1.5");
        var (low, high) = Range(spectra.Items("inks")[0].GetProperty("budget"), "ink");

        Assert.Contains("print-ladder", ramp.Codes("note"));
        Assert.Contains(ramp.Items("notices"), notice => notice.Text("text")!.Contains("the ink soaks in", StringComparison.Ordinal));
        Assert.InRange(high - low, 0.03, 0.1);
    }

    [Fact]
    public void Through_one_filter_the_range_covers_a_soak_that_looks_like_a_soft_edge()
    {
        const string Name = "coated-1.5-soaked-spread-2-edge-0.csv";
        var redOnly = File.ReadLines(Ladder(Name)).Skip(1).Select(line => string.Join(',', line.Split(',')[..5]));
        var path = folder.Write("red.csv", string.Join('\n', redOnly).Replace("D_RED", "Density", StringComparison.Ordinal));

        var result = DotGainCli.Json("tone", path, "--optics-out", folder["optics.json"]);
        var (low, high) = Range(result.Items("inks")[0].GetProperty("budget"), "ink");

        Assert.InRange(Truth(Name, "Ink"), low, high);
        Assert.Contains("ladder-of-one-band", result.Codes("note"));
        Assert.True(OpticsFile.Read(folder["optics.json"]).SoakIsUnknown);
    }

    [Fact]
    public void An_instruments_readings_take_their_screens_from_the_list()
    {
        var rows = Rows(Coated);
        var list = folder.Write("list.csv", string.Join('\n', rows.Select((row, i) => $"{i + 1},{row[3]},0,0,0,{row[1]},{row[2]}")
            .Prepend("SAMPLE_ID,CMYK_C,CMYK_M,CMYK_Y,CMYK_K,Screen,Ruling")));
        var readings = folder.Write("read.csv", string.Join('\n', rows.Select((row, i) => $"{i + 1},{row[4]},{row[5]},{row[6]}").Reverse()
            .Prepend("SAMPLE_ID,D_RED,D_GREEN,D_BLUE")));

        var ink = Assert.Single(DotGainCli.Json("tone", readings, "--device-values", list).Items("inks")).GetProperty("ladder");

        Assert.Equal(0.004, ink.Number("spread"), 0.001);
        Assert.Equal(0.004, ink.Number("edge"), 0.001);
    }

    [Theory]
    [InlineData("Cyan", true)]
    [InlineData("Black", false)]
    public void Too_few_screens_for_a_ladder_are_not_pooled_in_silence(string secondInk, bool warns)
    {
        static string Ramp(string ink, int ruling, string tint) => $"{ink},,0,0.06\n{ink},{ruling},50,{tint}\n{ink},,100,1.45\n";
        var path = folder.Write("two.csv", "Ink,Ruling (lpi),Nominal,Density\n" + Ramp("Cyan", 100, "0.48") + Ramp(secondInk, 175, "0.5"));

        Assert.Equal(warns, DotGainCli.Json("tone", path).Codes("warning").Contains("ladder-is-short"));
    }

    [Fact]
    public void Lost_filled_and_misread_patches_are_named_and_left_out()
    {
        var rows = Rows(Coated);
        void Spoil(string tint, string[] like) => like[4..].CopyTo(rows.Single(row => string.Join(' ', row[1..4]) == tint), 4);
        Spoil("line 300 25", rows[0]);
        Spoil("line 300 70", rows[1]);
        Spoil("line 90 25", rows.Single(row => row is [_, "line", "90", "50", ..]));

        var result = DotGainCli.Json("tone", Save(rows));

        Assert.Equal(["lines-lost", "lines-filled-in", "rung-misread"], result.Codes());
        Assert.Equal(0.004, result.Items("inks")[0].GetProperty("ladder").Number("spread"), 0.001);
    }

    [Fact]
    public void Lines_across_the_sheet_that_spread_further_are_slur()
    {
        IEnumerable<string[]> Lines(string name, string direction) =>
            Rows(name).Where(row => row[1] != "round").Select(row => (string[])[.. row, direction]);
        string[][] rows = [.. Lines("coated-1.0-spread-0-edge-0.csv", "along"), .. Lines("coated-1.0-spread-4-edge-0.csv", "across")];

        var result = DotGainCli.Json("tone", Save(rows, ",Direction"));

        Assert.Equal(["slur"], result.Codes());
        Assert.Equal(0.004, result.Items("inks")[0].GetProperty("ladder").Number("slur"), 0.001);
    }

    [Fact]
    public void Rungs_in_the_wrong_order_are_called_a_poor_fit()
    {
        var rows = Rows(Coated);
        string[][] mixed = [.. rows[..2], .. rows[2..].Select((row, i) => (string[])[.. row[..4], .. rows[2 + ((i + 15) % 30)][4..]])];

        var result = DotGainCli.Json("tone", Save(mixed));

        Assert.Contains("ladder-fits-poorly", result.Codes());
        Assert.InRange(Range(result.Items("inks")[0].GetProperty("ladder").GetProperty("intervals"), "paperK").Low, 1e-6, 3);
    }

    [Fact]
    public void A_ladder_is_no_ramp_and_a_ramp_is_no_ladder()
    {
        Assert.Equal("ladder-is-no-ramp", DotGainCli.Error("curve", Ladder(Coated), "--aim", "iso-a").Code);
        Assert.Equal("no-ladder", DotGainCli.Error("tone", Sample("film-coated.csv"), "--optics-out", folder["optics.json"]).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    /// <summary>The tone value is that of the picture equation, iterated with NumPy for the sample's paper and cyan.</summary>
    [Fact]
    public void Version_1_of_the_saved_optics_opens_and_predicts()
    {
        string[] predict = ["predict", "--optics", Sample("version-1-optics.json"), "--ruling", "150", "--area", "0.5"];

        var tint = DotGainCli.Json([.. predict, "--ink", "C"]).Items("points")[0];

        Assert.Equal(0.7457, tint.Number("toneValue"), 0.003);
        Assert.InRange(tint.Number("toneValue") - Range(tint, "toneValueRange").Low, 0.01, 0.02);
        Assert.Equal(3, DotGainCli.Json([.. predict, "--ink", "Magenta"]).Items("points")[0].Items("lab").Length);
        Assert.Equal("which-ink", DotGainCli.Error(predict).Code);
        Assert.Equal("ink-not-in-optics", DotGainCli.Error([.. predict, "--ink", "Black"]).Code);
        Assert.Equal("optics-given-twice", DotGainCli.Error([.. predict, "--ink", "C", "--spread", "2um"]).Code);
    }

    [Fact]
    public void Damaged_optics_are_refused_in_our_own_words() =>
        Damage.Check(
            File.ReadAllBytes(Sample("version-1-optics.json")), bytes => OpticsFile.Read(new MemoryStream(bytes), "optics.json"), 2000);

    private static string Ladder(string name) => Files.InRepository($"benchmarks/Validation/ladders/{name}");

    private static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Tone/Samples/{name}");

    /// <summary>Ink, screen, ruling, area and three densities; the paper and the solid first.</summary>
    private static string[][] Rows(string name) => [.. File.ReadLines(Ladder(name)).Skip(2).Select(line => line.Split(','))];

    private static double Truth(string name, string column)
    {
        string[][] table =
            [.. File.ReadLines(Files.InRepository("benchmarks/Validation/ladder-truths.csv")).Select(line => line.Split(','))];
        return double.Parse(table.Single(row => row[0] == name)[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture);
    }

    private static (double Low, double High) Range(JsonElement parent, string key) =>
        (parent.Items(key)[0].GetDouble(), parent.Items(key)[1].GetDouble());

    private static (double Low, double High) Midtone(JsonElement curve) =>
        Range(curve.Items("inks")[0].Items("points").Single(point => point.Number("input") == 0.5), "outputRange");

    private JsonElement Predict(params string[] tint) =>
        DotGainCli.Json(["predict", "--optics", folder["optics.json"], .. tint]).Items("points")[0];

    private string Save(string[][] rows, string moreHeadings = "") => folder.Write("ladder.csv", string.Join(
        '\n', rows.Select(row => string.Join(',', row)).Prepend($"Ink,Screen,Ruling (lpi),Nominal,D_RED,D_GREEN,D_BLUE{moreHeadings}")));
}
