using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Formats.Curves;
using DotGain.Formats.History;
using DotGain.Formats.Measurements;

namespace DotGain.Tests.History;

public sealed class HistoryCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Store => folder["presses.db"];

    public void Dispose() => folder.Dispose();

    /// <summary>Synthetic densities of cyan and black, whose tone values follow Murray–Davies with a parabolic gain.</summary>
    internal static string Wedge(double cyanGain, string? date = null)
    {
        static double Density(double tint, double gain) => -Math.Log10(0.85 * (1 - (0.96 * (tint + (4 * gain * tint * (1 - tint))))));
        var rows = Enumerable.Range(0, 11)
            .Select(step => Invariant($"{10 * step},{Density(step / 10.0, cyanGain):0.00000},{Density(step / 10.0, 0.16):0.00000}"));
        return $"{(date is null ? "" : $"Date: {date}\n")}Tint,Cyan density,Black density\n{string.Join('\n', rows)}\n";
    }

    [Fact]
    public void A_month_of_checks_says_what_moved_and_since_when_and_gives_curves_that_undo_it()
    {
        for (var day = 1; day <= 13; day++)
        {
            var sheet = Wedge((day > 10 ? 0.21 : 0.16) + (0.0002 * day), Invariant($"2026-03-{day:00}"));
            Check(sheet, day == 1 ? ["--aim", "iso-a", "--job", "<b>Menu"] : []);
        }

        var history = History("--report", folder["history.html"]);
        var signal = Assert.Single(history.Items("signals"));
        Assert.Equal(("Cyan", "tone-value-midtones", "2026-03-11", "curves"),
            (signal.Text("ink"), signal.Text("name"), signal.Text("since"), signal.Text("remedy")));
        Assert.Equal(0.2124, signal.Number("now"), 1e-3);
        Assert.Equal([.. Enumerable.Repeat(true, 10), false, false, false],
            history.Items("runs").Select(run => run.GetProperty("within").GetBoolean()));
        Assert.Contains("CUSUM of gain", File.ReadAllText(folder["history.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain("<b>Menu", File.ReadAllText(folder["history.html"]), StringComparison.Ordinal);
        Assert.Equal(0.052, History("--compare", "2,12").Items("changes")[0].Number("change"), 1e-3);

        History("--curves", folder["curves.csv"], "--record");
        var plate = CurveFile.Read(folder["curves.csv"]).Curves[0].At(0.5);
        Assert.Equal(0.66, plate + (4 * 0.2124 * plate * (1 - plate)), 0.003);
        Assert.Empty(History().Items("signals"));
    }

    [Fact]
    public void A_press_remembers_its_reference_and_limits_though_their_files_are_gone()
    {
        var limits = folder.Write("limits.csv", "check,limit\ntone-value-midtones,1\n");
        Check(Wedge(0.2), "--aim", folder.Write("aim.csv", Wedge(0.2)), "--limits", limits);
        File.Delete(limits);
        File.Delete(folder["aim.csv"]);
        var second = Check(Wedge(0.215));

        Assert.Equal(("aim.csv", false), (second.Text("aim"), second.GetProperty("within").GetBoolean()));
        Assert.Equal(0.015, second.Items("checks").Max(check => check.Number("value")), 1e-3);
        Assert.Equal(second.GetProperty("checks").ToString(), History("--run", "2").GetProperty("checks").ToString());
    }

    [Fact]
    public void The_same_readings_are_kept_once_and_an_ambiguous_date_is_said_until_it_is_settled()
    {
        Assert.Contains("date-ambiguous", Check(Wedge(0.16, "4/3/2026"), "--aim", "iso-a").Codes());
        Assert.Contains("date-ambiguous", History().Codes());
        Assert.Contains("run-already-kept", Check(Wedge(0.16), "--date", "2026-03-04").Codes());

        Assert.Equal("2026-03-04", Assert.Single(History().Items("runs")).Text("date"));
        Assert.Empty(History().Codes());
        string[] both = [folder.Write("a.csv", Wedge(0.16)), folder.Write("b.csv", Wedge(0.17))];
        Assert.Equal("sheet-in-other-run", DotGainCli.Error(["check", .. both, "--record", "Press", "--store", Store]).Code);
    }

    [Fact]
    public void Sheets_of_several_days_are_kept_as_a_run_for_each_and_a_night_shift_as_one()
    {
        string[] dates = ["2026-03-05", "2026-03-02 23:40", "2026-03-03 00:20", "2026-03-04"];
        string[] sheets =
            [.. dates.Select((date, i) => folder.Write(Invariant($"{i}.csv"), Wedge(i == 3 ? 0.22 : 0.16 + (i / 1e3), date)))];
        string[] check = ["check", .. sheets, "--aim", "iso-a", "--record", "Press", "--store", Store, "--json"];

        Assert.Contains("run-spans-days", JsonElement.Parse(DotGainCli.Run(check).Output).Codes());
        DotGainCli.Run(check);
        Assert.Equal(
            [("2026-03-03T00:20:00", 2, true), ("2026-03-04", 1, false), ("2026-03-05", 1, true)],
            History().Items("runs").Select(run => (run.Text("date"), (int)run.Number("sheets"), run.GetProperty("within").GetBoolean())));
    }

    [Theory]
    [InlineData("11/03/2026 09:00,12/03/2026,13/03/2026 10:00", "2026-03-11T09:00:00,2026-03-12,2026-03-13T10:00:00", false)]
    [InlineData("03/12/2026,03/13/2026", "2026-03-12,2026-03-13", false)]
    [InlineData("02/03/2026,2026-03-13", "2026-02-03,2026-03-13", true)]
    [InlineData("02/03/2026,13/03/2026,03/14/2026", "2026-02-03,2026-03-13,2026-03-14", true)]
    public void A_date_that_reads_one_way_only_settles_the_order_of_those_given_with_it(string written, string kept, bool isInDoubt)
    {
        var sheets = written.Split(',').Select((date, i) => folder.Write(Invariant($"{i}.csv"), Wedge(0.16 + (i / 1e3), date)));
        var check = DotGainCli.Json(["check", .. sheets, "--aim", "iso-a", "--record", "Press", "--store", Store]);

        Assert.Equal(kept.Split(','), History().Items("runs").Select(run => run.Text("date")));
        Assert.Equal(kept.Split(',')[^1], check.Text("measured"));
        Assert.Equal(isInDoubt, check.Codes().Contains("date-ambiguous"));
    }

    [Fact]
    public void A_date_in_the_future_is_said_and_can_be_corrected()
    {
        Assert.Contains("date-in-future", Check(Wedge(0.16, "2126-03-04"), "--aim", "iso-a").Codes());
        Check(Wedge(0.16, "2126-03-04"), "--date", "2026-03-04");

        Assert.Equal("2026-03-04", Assert.Single(History().Items("runs")).Text("date"));
    }

    [Fact]
    public void A_press_is_not_called_steady_on_its_solids_alone_after_new_curves()
    {
        for (var day = 1; day <= 9; day++)
        {
            Check(Wedge(0.16 + (0.0002 * day), Invariant($"2026-03-{day:00}")), "--aim", "iso-a");
        }

        Assert.StartsWith("Press is steady", History().Text("conclusion"), StringComparison.Ordinal);
        History("--curves", folder["curves.csv"], "--record");
        Check(Wedge(0.19, "2026-03-10"));
        Assert.StartsWith("It is too soon", History().Text("conclusion"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_with_a_dead_ink_is_not_averaged_into_curves_and_the_answer_names_an_ink_that_gets_none()
    {
        static string Strip(params string[] yellow) =>
            $"Tint,Cyan density,Yellow density\n0,0.06,0.06\n25,0.26,{yellow[0]}\n50,0.5,{yellow[1]}\n100,1.5,{yellow[2]}\n";
        Check(Strip("0.06", "0.06", "0.06"), "--aim", "iso-a", "--date", "2026-03-01");
        Assert.Contains("no new curve for Yellow", History("--curves", folder["a.csv"]).Text("conclusion"), StringComparison.Ordinal);

        Check(Strip("0.26", "0.5", "1.5"), "--date", "2026-03-02");
        Assert.Equal(["few-steps"], History("--curves", folder["b.csv"]).Codes().Distinct());
        var curves = CurveFile.Read(folder["b.csv"]).Curves;
        Assert.Equal(curves[0].At(0.5), curves[1].At(0.5), 1e-6);
    }

    [Fact]
    public void A_mistyped_press_is_told_the_names_that_there_are()
    {
        Check(Wedge(0.16), "--aim", "iso-a");
        var error = DotGainCli.Run("check", folder["sheet.csv"], "--record", "Pres", "--store", Store).Error;

        Assert.Contains("No run of \"Pres\" has been recorded, but only of \"Press\"", error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_colour_bar_keeps_its_zones()
    {
        Check(File.ReadAllText(Files.InRepository("tests/DotGain.Tests/Pressroom/Cases/ink-zones.csv")), "--aim", "iso-a");
        History("--export", folder["out"]);
        var again = DotGainCli.Run("check", folder["out/run-0001/sheet-001.txt"], "--aim", "iso-a");

        Assert.Contains("zones 7 and 8", again.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Curves_expect_the_variation_of_the_recorded_runs()
    {
        // From each day to the next, every patch's b* moves by 0.2.
        string Strip(int day) => "C,M,Y,K,L*,a*,b*\n" + string.Concat(
            MeasurementFile.Read(Files.InRepository("examples/synthetic-run/sheet-1.txt")).Patches.Select(patch =>
                patch.Xyz!.Value.ToLab(default(ViewingCondition).White) is var (l, a, b)
                    ? Invariant($"{string.Join(',', patch.Device.Select(ink => (int)Math.Round(100 * ink)))},{l},{a},{b + (0.2 * day)}\n")
                    : ""));
        for (var day = 1; day <= 4; day++)
        {
            Check(Strip(day), "--aim", "iso-a", "--date", Invariant($"2026-03-0{day}"));
        }

        var variation = new HistoryStore(Store).VariationOf("Press")!;
        Assert.InRange(variation.GreyCast!.Value, 0.15, 0.2001);
        Assert.Equal(4, History("--curves", folder["curves.csv"], "--last", "1").GetProperty("expected").Number("runs"));
    }

    [Fact]
    public void Curve_offers_the_last_curves_and_never_takes_its_own_for_them()
    {
        JsonElement Curve(string sheet, params string[] options) =>
            DotGainCli.Json(
                ["curve", folder.Write("sheet.csv", sheet), "--record", "Press", "--store", Store, "--out", folder["out.csv"], .. options]);
        double Midtone() => CurveFile.Read(folder["out.csv"]).Curves[0].At(0.5);
        Check(Wedge(0.22, "2026-03-01"), "--aim", "iso-a");

        Assert.Empty(Curve(Wedge(0.22, "2026-03-01")).Codes());
        var first = Midtone();
        Assert.Contains("previous-curves-offered", Curve(Wedge(0.16, "2026-03-02")).Codes());
        Curve(Wedge(0.16, "2026-03-02"), "--previous", "last");
        Curve(Wedge(0.16, "2026-03-02"), "--previous", "last");
        Assert.Equal(first, Midtone(), 0.002);
        Assert.InRange(first, 0.42, 0.46);
        Assert.Equal(2, History().Items("curves").Length);
    }

    [Fact]
    public void Runs_are_renamed_removed_and_exported_with_readings_that_check_alike()
    {
        var kept = Check(Wedge(0.18, "2026-03-02"), "--aim", "iso-a");
        Check(Wedge(0.17, "2026-03-01"));
        History("--run", "1", "--rename", "=Menu");
        History("--remove", "2");
        History("--export", folder["out"]);
        var again = DotGainCli.Json("check", folder["out/run-0001/sheet-001.txt"], "--aim", "iso-a");

        Assert.Equal("=Menu", Assert.Single(History().Items("runs")).Text("job"));
        Assert.Contains("1,2026-03-02,'=Menu,within", File.ReadAllText(folder["out/runs.csv"]), StringComparison.Ordinal);
        Assert.All(kept.Items("checks").Zip(again.Items("checks")), pair =>
            Assert.Equal(pair.First.Number("value"), pair.Second.Number("value"), 1e-5));
        Assert.Equal("export-folder-in-use", DotGainCli.Error("history", "Press", "--store", Store, "--export", folder["out"]).Code);
        Assert.Equal("no-such-run", DotGainCli.Error("history", "Press", "--store", Store, "--remove", "1,2").Code);
        History("--rename", "Old press");
        Assert.Equal(1, Assert.Single(DotGainCli.Json("history", "--store", Store).Items("presses")).Number("runCount"));
        DotGainCli.Json("history", "old PRESS", "--store", Store, "--remove", "all");
        Assert.Empty(DotGainCli.Json("history", "--store", Store).Items("presses"));
    }

    [Fact]
    public void Nothing_is_stored_unless_asked()
    {
        Assert.Empty(DotGainCli.Json("history", "--store", Store).Items("presses"));
        Assert.Equal("no-such-press", DotGainCli.Error("history", "Press", "--store", Store, "--remove", "all").Code);
        Assert.Equal("no-aim", DotGainCli.Error("check", folder.Write("a.csv", Wedge(0.16)), "--record", "Press", "--store", Store).Code);
        Assert.Equal("store-without-press", DotGainCli.Error("check", folder["a.csv"], "--aim", "iso-a", "--store", Store).Code);
        Assert.False(File.Exists(Store));
    }

    private JsonElement Check(string sheet, params string[] options)
    {
        var run = DotGainCli.Run(["check", folder.Write("sheet.csv", sheet), "--record", "Press", "--store", Store, "--json", .. options]);
        Assert.True(run.ExitCode is 0 or 1, run.Error);
        return JsonElement.Parse(run.Output);
    }

    private JsonElement History(params string[] options) => DotGainCli.Json(["history", "Press", "--store", Store, .. options]);
}
