using System.Text.Json;

namespace DotGain.Tests.Curves;

public sealed class CurveCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Ramp => folder.Write("ramp.csv", Press.Offset.Csv());

    [Fact]
    public void The_json_curve_brings_the_press_to_its_aim()
    {
        var ink = Assert.Single(DotGainCli.Json("curve", Ramp, "--aim", "ISO-A").Items("inks"));
        Assert.Equal(101, ink.Items("points").Length);
        Assert.All(ink.Items("points"), point =>
            Assert.Equal(Press.IsoA(point.Number("input")), Press.Offset.ToneValue(point.Number("output")), 0.001));
    }

    [Theory]
    [InlineData("5", "0 25 50 75 100")]
    [InlineData("50,2,10%", "0 2 10 50 100")]
    public void Points_are_a_count_or_a_list(string points, string inputs)
    {
        DotGainCli.Json("curve", Ramp, "--aim", "linear", "--points", points, "--out", folder["x.csv"]);
        Assert.Equal($"Input {inputs}", string.Join(' ', File.ReadLines(folder["x.csv"]).Select(line => line.Split(',')[0])));
    }

    [Fact]
    public void Curves_given_as_readings_are_doubted_until_the_user_says_what_they_are()
    {
        DotGainCli.Json("curve", Files.InRepository("examples/synthetic-ramps.csv"), "--aim", "iso-a", "--out", folder["x.csv"]);
        Assert.Contains("may-be-curves", DotGainCli.Json("tone", folder["x.csv"]).Codes());
        Assert.DoesNotContain("may-be-curves", DotGainCli.Json("tone", folder["x.csv"], "--readings", "tone-value").Codes());
    }

    [Fact]
    public void A_print_that_is_on_aim_keeps_its_previous_curve()
    {
        var previous = folder.Write("old.csv", "Input,Output\n0,0\n50,40\n100,100\n");
        Assert.Equal(0.4, DotGainCli.Json("curve", Ramp, "--aim", Ramp, "--previous", previous)
            .Items("inks")[0].Items("points")[50].Number("output"), 1e-6);
    }

    [Fact]
    public void A_finer_screen_is_called_a_prediction_and_is_cut_back_further()
    {
        var plain = DotGainCli.Json("curve", Ramp, "--aim", "linear");
        var carried = DotGainCli.Json("curve", Ramp, "--aim", "linear", "--paper-k", "0.2", "--screen", "line", "--ruling", "100,175");
        Assert.True(carried.GetProperty("prediction").GetBoolean());
        Assert.InRange(plain.Items(
            "inks")[0].Items("points")[50].Number("output") - carried.Items("inks")[0].Items("points")[50].Number("output"), 0.02, 0.15);
    }

    [Fact]
    public void A_class_of_paper_gives_a_range_and_a_surface_moves_the_curve()
    {
        string[] change = ["curve", Ramp, "--aim", "linear", "--paper", "coated", "--screen", "line", "--ruling", "100,175"];
        var plain = DotGainCli.Json(change);
        var midtone = plain.Items("inks")[0].Items("points")[50];
        Assert.Equal([0.09, 0.35], plain.Items("kRange").Select(k => k.GetDouble()));
        Assert.InRange(midtone.Number(
            "output"), midtone.Items("outputRange")[0].GetDouble() + 1e-3, midtone.Items("outputRange")[1].GetDouble() - 1e-3);
        Assert.NotEqual(midtone.Number("output"), Midtone(DotGainCli.Json([.. change, "--ink-index", "1.5"])), 1e-3);
    }

    [Fact]
    public void Sheets_are_averaged_and_one_that_disagrees_is_named()
    {
        static Press Gaining(double gain) => Press.YuleNielsen(area => area + (gain * area * (1 - area)), 2, 1.5);
        string[] sheets = [.. new[] { 0.23, 0.24, 0.6, 0.25 }.Select((gain, i) => folder.Write($"sheet{i + 1}.csv", Gaining(gain).Csv()))];
        var result = DotGainCli.Json(["curve", .. sheets, "--aim", "linear"]);
        Assert.Equal(0.5, Press.Offset.ToneValue(Midtone(result)), 0.001);
        Assert.Contains("sheet3.csv", Assert.Single(result.Items("warnings")).GetString());
    }

    [Fact]
    public void A_calibration_in_the_file_is_kept_in_the_second_round()
    {
        static string Table(string kind, string space, string fields, string rows) =>
            $"{kind}\nDEVICE_CLASS \"OUTPUT\"\nCOLOR_REP \"{space}\"\nBEGIN_DATA_FORMAT\n{fields}\nEND_DATA_FORMAT\nBEGIN_DATA\n{rows}END_DATA\n";
        var linear = string.Concat(Press.Steps.Select(
            tint => Invariant($"{100 * tint:0.0} {86 - (80 * tint):0.0} {90 - (84 * tint):0.0} {74 - (70 * tint):0.0}\n")));
        var text = Table(
            "CTI3", "K_XYZ", "GRAY_K XYZ_X XYZ_Y XYZ_Z", linear) + Table("CAL", "K", "K_I K_K", "0.0 0.0\n0.5 0.37\n1.0 1.0\n");
        var chart = folder.Write("second.ti3", text);
        Assert.Equal(0.37, Midtone(DotGainCli.Json("curve", chart, "--aim", "linear")), 0.001);

        var other = folder.Write("old.csv", "Input,Output\n0,0\n50,45\n100,100\n");
        Assert.Contains("previous-curves-differ", DotGainCli.Json("curve", chart, "--aim", "linear", "--previous", other).Codes());
    }

    [Fact]
    public void Sctv_readings_serve_only_an_aim_in_sctv()
    {
        var ramp = folder.Write("sctv.csv", "Tint,SCTV\n0,0\n25,29\n50,55\n75,78\n100,100\n");
        Assert.Equal(0.452, Midtone(DotGainCli.Json("curve", ramp, "--aim", "sctv")), 0.004);
        Assert.Equal("sctv-readings", DotGainCli.Error("curve", ramp, "--aim", "iso-a").Code);
    }

    [Fact]
    public void White_ink_that_gains_is_cut_back()
    {
        // L* has gone half way from the ground to the solid just after the 25% tint.
        var ramp = folder.Write("white.csv", "Tint,L,a,b\n0,20,0,0\n25,48,-1,-3\n50,64,-1,-3\n75,76,-1,-2\n100,85,-1,-1\n");
        Assert.All(["sctv", "lstar"], aim => Assert.InRange(Midtone(DotGainCli.Json("curve", ramp, "--aim", aim)), 0.27, 0.34));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("3%")]
    [InlineData("0.03")]
    public void A_minimum_dot_is_a_percentage_or_a_fraction(string dot) =>
        Assert.Equal(
            0.03, DotGainCli.Json("curve", Ramp, "--aim", "linear", "--minimum-dot", dot).Items("inks")[0].Number("minimumDot"), 1e-9);

    [Fact]
    public void Grey_curves_come_with_scores_and_a_ramp_has_none()
    {
        var chart = Files.InRepository("examples/synthetic-50-patches.ti3");
        var result = DotGainCli.Json("curve", chart, "--aim", "g7", "--report", folder["x.html"]);
        double Cast(string when) => result.GetProperty(when).GetProperty("greyChroma").Number("mean");
        Assert.InRange(Cast("after"), 0, Math.Min(0.2, Cast("before")));
        Assert.Contains("Cast of the greys", File.ReadAllText(folder["x.html"]));
        Assert.Equal(JsonValueKind.Null, DotGainCli.Json("curve", Ramp, "--aim", "linear").GetProperty("after").ValueKind);
    }

    [Fact]
    public void An_inks_name_stays_text()
    {
        var ramp = folder.Write("named.csv", "Tint,=1+1,\"<b>&\"\"\"\n0,0,0\n50,0.5,0.6\n100,1.5,1.4\n");
        DotGainCli.Json("curve", ramp, "--aim", "linear", "--out", folder["x.csv"], "--report", folder["x.html"]);
        Assert.Equal("Input,'=1+1,\"<b>&\"\"\"", File.ReadLines(folder["x.csv"]).First());
        var page = File.ReadAllText(folder["x.html"]);
        Assert.DoesNotContain("<b>&\"", page);
        Assert.All(["&lt;b&gt;&amp;&quot;", "Before", "Aim", "New curve", "Expected"], text => Assert.Contains(text, page));
    }

    [Theory]
    [InlineData("", "no-aim")]
    [InlineData("--aim iso-f", "unknown-aim")]
    [InlineData("--aim linear --points 1", "bad-points")]
    [InlineData("--aim linear --points 0,150", "bad-points")]
    [InlineData("--aim linear --ink-limit 300", "bad-ink-limit")]
    [InlineData("--aim linear --ruling 150 --paper-k 0.2", "two-screens")]
    [InlineData("--aim linear --ruling 150,175", "no-paper")]
    [InlineData("--aim linear --points 21 --out x.acv", "too-many-points")]
    [InlineData("--aim linear --points 10,50 --out x.cal", "uneven-points")]
    [InlineData("--aim linear --out x.doc", "unknown-format")]
    [InlineData("--aim linear --measured --out x.ps", "measured-form-needs-table")]
    [InlineData("--aim linear --out x.quad", "quad-needs-original")]
    [InlineData("--aim linear --format curve3", "no-output")]
    [InlineData("--aim linear --minimum-dot 60", "bad-minimum-dot")]
    [InlineData("--aim linear --minimum-dot 2,3", "bad-minimum-dot")]
    [InlineData("--aim iso-a --method best-fit", "best-fit-needs-reference")]
    [InlineData("--aim grey", "grey-needs-cmy")]
    [InlineData("--aim grey --fade-from 10", "bad-fade")]
    public void Bad_options_are_refused_and_write_nothing(string options, string code)
    {
        var words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word.StartsWith("x.", StringComparison.Ordinal) ? folder[word] : word);
        Assert.Equal(code, DotGainCli.Error(["curve", Ramp, .. words]).Code);
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    public void Dispose() => folder.Dispose();

    private static double Midtone(JsonElement result) => result.Items("inks")[0].Items("points")[50].Number("output");
}
