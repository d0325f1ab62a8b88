using DotGain.Benchmarks.Validation;

namespace DotGain.Tests.Tone;

public sealed class ToneAnswerTests : IDisposable
{
    private static readonly string Fogra39 = Files.InRepository("examples/FOGRA39L.ti3");
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private static int Lines(Finished run) => (run.Output + run.Error).Count(letter => letter == '\n');

    [Fact]
    public void The_best_model_follows_real_ramps_within_half_a_point_for_80_percent_and_one_for_95()
    {
        var groups = RealRamps.Fit(Files.ThirdParty("measurements"));
        Assert.SkipWhen(groups is null, "Install icc-profiles-free.");
        var inks = groups.SelectMany(group => group.Inks).ToList();
        Assert.Equal(84, inks.Count);
        Assert.InRange(RealRamps.Within(inks, 0.5), 0.80, 1);
        Assert.InRange(RealRamps.Within(inks, 1), 0.95, 1);
    }

    [Fact]
    public void The_answer_for_four_inks_takes_at_most_40_lines_and_the_details_follow_it()
    {
        var answer = DotGainCli.Run("tone", Fogra39, "--paper", "coated", "--ruling", "150lpi", "--ink-index", "1.5");
        Assert.InRange(Lines(answer), 15, 40);
        Assert.DoesNotContain("yule-nielsen", answer.Output, StringComparison.Ordinal);

        var details = DotGainCli.Run("tone", Fogra39, "--details").Output;
        Assert.InRange(details.IndexOf("What to do", StringComparison.Ordinal), 1, details.IndexOf("rim = ", StringComparison.Ordinal));
    }

    [Fact]
    public void A_raw_print_with_warnings_still_takes_at_most_40_lines() =>
        Assert.InRange(Lines(DotGainCli.Run("tone", Files.ThirdParty("measurements/cgats0.txt"), "--paper", "coated", "--ruling", "150lpi")), 15, 40);

    [Theory]
    [InlineData("nothing", "ruling")]
    [InlineData("nothing", "screen", "--paper", "uncoated")]
    [InlineData("nothing", "paper", "--ruling", "85lpi")]
    [InlineData("paper-class", "paper-k", "--paper", "Uncoated", "--ruling", "85lpi")]
    [InlineData("paper", null, "--paper", "arney-d", "--ruling", "85lpi")]
    public void The_budget_says_what_it_rests_on_and_what_would_narrow_it(string restsOn, string? next, params string[] options)
    {
        var result = DotGainCli.Json(["tone", folder.Write("ramp.csv", "Tint,Density\n0,0.05\n25,0.24\n50,0.5\n75,0.89\n100,1.55\n"), .. options]);
        var ink = result.Items("inks")[0];
        var budget = ink.GetProperty("budget");
        Assert.Equal(restsOn, budget.Text("restsOn"));
        Assert.Equal(ink.Number("midtoneTvi"), budget.Items("light")[1].GetDouble() + budget.Items("ink")[0].GetDouble(), 1e-12);
        Assert.Equal(next, result.Items("notices").Single(notice => notice.Text("code") == "narrow-budget").Text("setting"));
        Assert.Contains("surface", result.Codes("assumption"));
    }

    [Theory]
    [InlineData("T", new[] { 1.400, 1.432, 1.024, 1.678 }, new[] { 15.34, 15.30, 14.64, 15.30 })]
    [InlineData("E", new[] { 1.400, 1.432, 1.262, 1.678 }, new[] { 15.34, 15.30, 15.28, 15.30 })]
    public void Status_densities_of_FOGRA51_are_the_known_ones(string status, double[] solids, double[] gains)
    {
        var inks = DotGainCli.Json("tone", Files.ThirdParty("measurements/FOGRA51_Spectral.txt"), "--status", status).Items("inks");
        Assert.Equal(solids, inks.Select(ink => ink.Items("steps")[^1].Number("density")), (a, b) => Math.Abs(a - b) <= 0.003);
        var at40 = inks.Select(ink => 100 * ink.Items("steps").Single(step => step.Number("nominal") == 0.4).Number("tvi"));
        Assert.Equal(gains, at40, (a, b) => Math.Abs(a - b) <= 0.05);
    }

    [Fact]
    public void A_status_needs_spectra()
    {
        Assert.Equal("status-needs-spectra", DotGainCli.Error("tone", Fogra39, "--status", "T").Code);
        var densities = folder.Write("ramp.csv", "Tint,Density\n0,0.05\n25,0.24\n50,0.5\n75,0.89\n100,1.55\n");
        Assert.Equal(["status-not-applied"], DotGainCli.Json("tone", densities, "--status", "E").Codes());
    }

    [Fact]
    public void White_on_black_has_tone_values_and_a_curve_but_no_optics()
    {
        var white = folder.Write("white.csv", "Tint,L,a,b\n0,20,0,0\n25,48,-1,-3\n50,64,-1,-3\n75,76,-1,-2\n100,85,-1,-1\n");
        var result = DotGainCli.Json("tone", white, "--report", folder["white.html"], "--paper-k", "0.2", "--ruling", "60lpi");
        var ink = result.Items("inks")[0];
        Assert.Equal(0.684, ink.Items("steps")[2].Number("sctv"), 0.001);
        Assert.Empty(ink.Items("models"));
        Assert.Empty(result.Codes());
        Assert.Contains("light-ink", result.Codes("assumption"));

        var correction = DotGain.Curves.PressCorrection.Of(Formats.Measurements.MeasurementFile.Read(white), DotGain.Curves.CurveAim.LinearSctv);
        Assert.InRange(correction.Inks[0].Curve.At(0.5), 0.25, 0.35);
    }

    [Fact]
    public void SCTV_alone_is_not_passed_off_as_tone_value_increase()
    {
        var ink = DotGainCli.Json("tone", folder.Write("s.csv", "Tint,SCTV\n0,0\n50,55\n100,100\n"), "--report", folder["s.html"]).Items("inks")[0];
        Assert.Equal(0.55, ink.Items("steps")[1].Number("sctv"), 1e-9);
        Assert.All([ink.Text("midtoneTvi"), ink.Text("budget"), ink.Items("steps")[1].Text("tvi"), ink.GetProperty("nearestAim").Text("curve")], Assert.Null);
    }

    [Fact]
    public void The_reports_first_sheet_holds_the_budget_and_each_later_plot_names_its_ink()
    {
        Assert.Equal(0, DotGainCli.Run("tone", Fogra39, "--report", folder["tone.html"]).ExitCode);
        var sheets = File.ReadAllText(folder["tone.html"]).Split("<div class=\"new-sheet\">");
        Assert.All(["How much is light", "What to do"], text => Assert.Contains(text, sheets[0], StringComparison.Ordinal));
        Assert.All(sheets[1].Split("<figure><b>")[1..], figure => Assert.Matches("^(Cyan|Magenta|Yellow|Black): ", figure));
    }
}
