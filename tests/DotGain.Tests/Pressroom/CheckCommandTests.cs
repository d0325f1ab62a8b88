using System.Text;
using System.Text.Json;
using DotGain.Formats.Pressroom;
using DotGain.Pressroom;

namespace DotGain.Tests.Pressroom;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string[] Run = [.. Enumerable.Range(1, 3).Select(sheet => Files.InRepository(Invariant($"examples/synthetic-run/sheet-{sheet}.txt")))];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("ISO15339-CRPC1.txt", "g7")]
    [InlineData("ISO15339-CRPC6.txt", "gray")]
    public void Published_near_neutral_prints_are_within_the_grey_aim(string file, string aim)
    {
        var json = Check(0, Measured(file), "--aim", aim);
        Assert.InRange(Find(json, "grey-lightness-max").Number("value"), 0, 0.3);
        Assert.InRange(Find(json, "grey-chroma-max").Number("value"), 0, 0.65);
        Assert.True(Find(json, "grey-chroma-max").GetProperty("modelled").GetBoolean());
    }

    [Fact]
    public void A_raw_print_misses_curve_A_on_magenta_and_on_spread()
    {
        var json = Check(1, Measured("cgats0.txt"), "--aim", "iso-a");
        Assert.Equal("curves", Find(json, "tone-value-midtones", "Magenta").Text("remedy"));
        Assert.Equal("curves", Find(json, "midtone-spread").Text("remedy"));

        // Its gains at 40% are 13.74 for cyan and 25.17 for magenta.
        Assert.Equal(0.1143, Find(json, "midtone-spread").Number("value"), 0.005);
        Assert.Contains(json.Items("notChecked"), omission => omission.Text("name") == "solids");
    }

    [Fact]
    public void The_same_print_misses_a_coated_reference_on_its_solids_which_no_curve_mends()
    {
        var json = Check(1, Measured("cgats0.txt"), "--aim", Measured("ISO15339-CRPC6.txt"));
        var solids = json.Items("checks").Where(check => check.Text("name") is "solid" or "solid-black").ToList();
        Assert.Equal(4, solids.Count);
        Assert.All(solids, solid => Assert.Matches("^ink(-density)?$", solid.Text("remedy")));
        Assert.Equal(8.87, Find(json, "delta-e00-mean").Number("value"), 0.1);
    }

    [Fact]
    public void Status_E_gives_Fogra51_its_own_curve_and_its_known_densities()
    {
        var inks = Check(0, Measured("FOGRA51_Spectral.txt"), "--aim", "iso-a", "--status", "E").Items("sheets")[0].Items("inks");
        Assert.All(inks.Zip([1.400, 1.432, 1.262, 1.678]), ink => Assert.Equal(ink.Second, ink.First.Number("solidDensity"), 0.003));
        Assert.All(inks.Zip([0.5534, 0.5530, 0.5528, 0.5530]), ink =>
            Assert.Equal(ink.Second, ink.First.Items("tints").Single(tint => tint.Number("tint") == 0.4).Number("printed"), 0.0005));
    }

    [Fact]
    public void A_saved_model_serves_as_an_aim()
    {
        DotGainCli.Json("model", "fit", Files.InRepository("examples/synthetic-50-patches.ti3"), "--out", folder["model.json"]);
        var json = Check(0, Run[0], "--aim", folder["model.json"]);
        Assert.Empty(json.Items("notChecked"));
        Assert.InRange(Find(json, "delta-e00-mean").Number("value"), 0.1, 1.5);
    }

    [Fact]
    public void The_report_is_dated_holds_no_folder_and_keeps_the_jobs_name_as_text()
    {
        var json = Check(0, [.. Run, "--aim", "iso-a", "--job", "<b>Smith & Co", "--report", folder["check.html"]]);
        Assert.Equal([3, 3, 3, 3], json.Items("drift").Select(ink => ink.Items("midtone").Length));

        var page = File.ReadAllText(folder["check.html"]);
        Assert.Contains(Invariant($"{DateOnly.Parse(json.Text("date")!, System.Globalization.CultureInfo.InvariantCulture):d MMMM yyyy}"), page);
        Assert.Contains("&lt;b&gt;Smith &amp; Co", page);
        Assert.DoesNotContain("synthetic-run", page);
        Assert.DoesNotMatch("(?i)conforms|certified", page);
    }

    [Fact]
    public void The_written_limits_are_the_usual_ones_and_an_edit_changes_the_verdict()
    {
        DotGainCli.Json("check", "--write-limits", folder["limits.csv"]);
        var read = LimitsFile.Read(folder["limits.csv"]);
        Assert.All(CheckKind.All, kind => Assert.Equal(PressLimits.Usual[kind], read[kind]));

        folder.Write("tight.csv", File.ReadAllText(folder["limits.csv"]).Replace("midtone-spread,5", "midtone-spread,0.5", StringComparison.Ordinal));
        var miss = Assert.Single(Check(1, Run[0], "--aim", "iso-a", "--limits", folder["tight.csv"]).Items("checks"), check => check.Text("remedy") is not null);
        Assert.Equal(("midtone-spread", 0.005), (miss.Text("name"), miss.Number("limit")));
        Assert.Equal("no-sheets", DotGainCli.Error("check", "--aim", "iso-a", "--write-limits", folder["more.csv"]).Code);
    }

    [Fact]
    public void Limits_are_read_as_people_type_them()
    {
        var limits = Limits("Our house limits\r\n\r\nLimit;Check\r\n±2,5;Tone value midtones\r\n3%;midtone_spread\r\nNone;PAPER\r\n");
        Assert.Equal([0.025, 0.03, null, 3.5], new[] { CheckKind.Midtones, CheckKind.MidtoneSpread, CheckKind.Paper, CheckKind.Solid }.Select(kind => limits[kind]));
        Assert.Null(Limits("check,limit\npaper,none")[CheckKind.Paper]);
    }

    [Theory]
    [InlineData("check,limit\npaper,3\nsolids,3", "unknown-check", "line 3")]
    [InlineData("check,limit\npaper,3\npaper,4", "check-listed-twice", "line 3")]
    [InlineData("check,limit\npaper,3\nsolid,", "bad-limit", "line 3")]
    [InlineData("check,limit\npaper,-1", "bad-limit", "line 2")]
    [InlineData("check,limit\nmidtone-spread,0.05", "limit-not-in-points", "line 2")]
    [InlineData("check,value\npaper,3", "not-limits", "typed")]
    public void A_bad_limit_is_refused_with_its_line(string text, string code, string place)
    {
        var error = Assert.Throws<DotGainException>(() => Limits(text));
        Assert.Equal(code, error.Notice.Code);
        Assert.Contains(place, error.Message);
    }

    [Theory]
    [InlineData("no-aim")]
    [InlineData("unknown-aim", "--aim", "iso-f")]
    [InlineData("nothing-to-adapt", "--aim", "g7", "--adapt-paper")]
    public void A_missing_or_unknown_aim_is_refused(string code, params string[] options) =>
        Assert.Equal(code, DotGainCli.Error(["check", Run[0], .. options]).Code);

    private static PressLimits Limits(string text) => LimitsFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "typed");

    private static string Measured(string file) => Files.ThirdParty($"measurements/{file}");

    private static JsonElement Check(int exitCode, params string[] arguments)
    {
        var run = DotGainCli.Run(["check", .. arguments, "--json"]);
        Assert.True(run.ExitCode == exitCode, run.Output + run.Error);
        var json = JsonElement.Parse(run.Output);
        Assert.Equal(exitCode == 0, json.GetProperty("within").GetBoolean());
        return json;
    }

    private static JsonElement Find(JsonElement json, string name, string? ink = null) =>
        json.Items("checks").Single(check => check.Text("name") == name && check.Text("ink") == ink);
}
