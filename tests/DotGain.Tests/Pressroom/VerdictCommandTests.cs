using System.Text.Json;

namespace DotGain.Tests.Pressroom;

/// <summary>Synthetic sheets that must not pass, through the command.</summary>
public sealed class VerdictCommandTests : IDisposable
{
    private static readonly string Good = Files.InRepository("examples/synthetic-run/sheet-1.txt");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_blank_sheet_has_no_verdict() =>
        Assert.Equal("blank-sheet", DotGainCli.Error("check", Case("blank-sheet.csv"), "--aim", "g7").Code);

    [Fact]
    public void A_dead_ink_fails_between_good_sheets_and_under_limits_that_check_little()
    {
        var json = Check(1, Good, Case("dead-yellow-strip.csv"), Good, "--aim", "iso-a", "--limits", Case("limits-midtones-only.csv"));
        var miss = Assert.Single(json.Items("checks"), check => check.Text("remedy") is not null);
        Assert.Equal(("dead-ink", "Yellow", "dead-yellow-strip.csv"), (miss.Text("name"), miss.Text("ink"), miss.Text("sheet")));
        Assert.Contains("Yellow", json.Text("conclusion"));
    }

    [Fact]
    public void A_dead_ink_that_reads_zero_on_a_zeroed_densitometer_is_not_taken_for_empty_cells()
    {
        folder.Write("zeroed.csv", "Tint,Cyan density,Yellow density\n0,0,0\n25,0.195,0\n50,0.45,0\n75,0.83,0\n100,1.69,0\n");
        Assert.Contains(Check(1, folder["zeroed.csv"], "--aim", "iso-a").Items("checks"), check => check.Text("name") == "dead-ink");
    }

    [Fact]
    public void A_tint_that_fades_to_zero_is_not_dropped_for_an_empty_cell()
    {
        folder.Write("faded.csv", "Tint,Density\n0,0\n25,0.195\n50,0.45\n75,0\n100,1.69\n");
        var miss = Assert.Single(
            Check(1, folder["faded.csv"], "--aim", "iso-a").Items("checks"), check => check.Text("remedy") is not null);
        Assert.Equal(("unread-patches", "measure-again"), (miss.Text("name"), miss.Text("remedy")));
    }

    [Fact]
    public void Tints_whose_solid_is_missing_leave_no_verdict()
    {
        folder.Write("gap.csv", "Tint,Cyan density,Black density\n0,0,0\n25,0.195,0.4\n50,0.45,0.9\n75,0.83,1.4\n100,1.69,\n");
        Assert.Equal("nothing-to-check", DotGainCli.Error("check", folder["gap.csv"], "--aim", "iso-a").Code);
    }

    [Fact]
    public void Whatever_rests_on_a_model_of_a_dead_ink_names_it()
    {
        DotGainCli.Json("model", "fit", Case("dead-yellow-grey-chart.csv"), "--out", folder["press.json"]);
        var run = DotGainCli.Run("model", "predict", folder["press.json"], "--device", "0,0,0.5,0");
        Assert.Contains("warning: Yellow prints next to nothing", run.Error + run.Output);
    }

    [Fact]
    public void Bad_ink_zones_are_named_with_their_keys_and_the_advice_has_a_page_of_its_own()
    {
        var json = Check(
            1, Case("ink-zones.csv"), "--aim", "iso-a", "--job", "Atlas", "--press-name", "No. 2", "--report", folder["check.html"]);
        var bad = json.Items("zones").Where(zone => !zone.GetProperty("within").GetBoolean()).ToList();
        Assert.Equal(["7", "8"], bad.Select(zone => zone.Text("name")));
        Assert.All(bad, zone => Assert.Equal("close", Assert.Single(zone.Items("keys")).Text("move")));
        Assert.Equal(0.1, json.Items("checks").Single(check => check.Text("name") == "tone-value-midtones").Number("value"), 0.002);

        var pages = File.ReadAllText(folder["check.html"]).Split("<div class=\"new-sheet\">");
        Assert.All(["Atlas", "No. 2", "zones 7 and 8", "across the sheet"], text => Assert.Contains(text, pages[0]));
        Assert.DoesNotContain("ink keys", pages[0]);
        Assert.Contains("close Black in zones 7 and 8", pages[1]);
    }

    [Fact]
    public void Without_their_column_of_zones_the_same_readings_still_fail()
    {
        folder.Write("repeats.csv", string.Join('\n', File.ReadLines(Case("ink-zones.csv")).Select(line => line.Split(',', 2)[1])));
        Assert.Contains(
            Check(1, folder["repeats.csv"], "--aim", "iso-a").Items("checks"), check => check.Text("remedy") == "measure-again");
    }

    [Fact]
    public void The_limits_for_a_press_are_named_when_only_a_proofs_fail()
    {
        // A mixture that no other check looks at is far off, so only the largest ΔE00 fails.
        const string Ramps = "C,M,L*,a*,b*\n0,0,95,0,-2\n50,0,75,-16,-27\n100,0,55,-37,-50\n0,50,71,33,-7\n0,100,48,74,-3\n";
        var mixtures = string.Concat(Enumerable.Range(1, 9).Select(step => Invariant($"{10 * step},20,{85 - (3 * step)},0,-20\n")));
        folder.Write("aim.csv", Ramps + mixtures + "50,50,55,10,-30\n");
        folder.Write("sheet.csv", Ramps + mixtures + "50,50,60,10,-30\n");

        var run = DotGainCli.Run("check", folder["sheet.csv"], "--aim", folder["aim.csv"]);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("--limits press", run.Output.ReplaceLineEndings(" "));

        var limits = Check(0, folder["sheet.csv"], "--aim", folder["aim.csv"], "--limits", "press").GetProperty("limits");
        Assert.Equal((3, 5), (limits.Number("delta-e00-mean"), limits.Number("delta-e00-p95")));
        Assert.Equal(JsonValueKind.Null, limits.GetProperty("delta-e00-max").ValueKind);
    }

    private static string Case(string name) => Files.InRepository($"tests/DotGain.Tests/Pressroom/Cases/{name}");

    private static JsonElement Check(int exitCode, params string[] arguments)
    {
        var run = DotGainCli.Run(["check", .. arguments, "--json"]);
        Assert.True(run.ExitCode == exitCode, run.Output + run.Error);
        return JsonElement.Parse(run.Output);
    }
}
