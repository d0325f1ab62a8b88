using DotGain.History;
using DotGain.Measurements;
using DotGain.Pressroom;
using MathNet.Numerics.Distributions;

namespace DotGain.Tests.History;

/// <summary>Synthetic presses with fourteen indicators, which all scatter independently: the worst case for false alarms.</summary>
public sealed class ControlChartTests(ITestOutputHelper output)
{
    private static readonly Indicator MagentaGain = new(IndicatorKind.Gain, Ink.Magenta, "");
    private static readonly Indicator MagentaSolid = new(IndicatorKind.SolidDensity, Ink.Magenta, "");

    private static readonly (Indicator Indicator, double Mean, double Scatter)[] Steady =
    [
        .. Ink.Process.Select(ink => (new Indicator(IndicatorKind.Gain, ink, ""), 0.16, 0.008)),
        .. Ink.Process.Select(ink => (new Indicator(IndicatorKind.SolidDensity, ink, ""), 1.4, 0.03)),
        .. Ink.Process[..3].Select(ink => (new Indicator(IndicatorKind.SolidHue, ink, ""), 0.0, 0.8)),
        .. new[] { IndicatorKind.GreyA, IndicatorKind.GreyB, IndicatorKind.GreyLightness }.Select(
            kind => (new Indicator(kind, null, ""), 0.0, 0.7)),
    ];

    [Theory]
    [InlineData(0.03)]
    [InlineData(-0.03)]
    public void A_step_of_three_points_is_signalled_within_four_runs_nine_times_in_ten(double step)
    {
        var signals = Enumerable.Range(0, 500)
            .Select(seed => Simulate(seed, 24, (day, indicator) => day >= 20 && indicator == MagentaGain ? step : 0).Signals)
            .Select(found => found.FirstOrDefault(signal => signal.Indicator == MagentaGain))
            .OfType<Signal>().ToList();
        var dated = signals.Count(signal => signal.Since.Number == 21);
        output.WriteLine(Invariant($"{signals.Count} of 500 signalled, {dated} dated to the run"));

        Assert.InRange(signals.Count, 450, 500);
        Assert.InRange(dated, 400, 500);
    }

    [Theory]
    [InlineData(8, 20)]
    [InlineData(20, 30)]
    [InlineData(30, 100)]
    public void A_steady_press_has_a_signal_on_at_most_one_day_in_fifty(int from, int to)
    {
        const int Presses = 600;
        var days = Enumerable.Range(0, Presses).Sum(seed => Simulate(seed, to, (_, _) => 0).Charts
            .SelectMany(chart => chart.Points[from..].Where(point => point.IsSignal), (_, point) => point.Run.Number).Distinct().Count());
        output.WriteLine(Invariant($"runs {from + 1} to {to}: a signal on {100.0 * days / (Presses * (to - from)):0.00}% of days"));

        Assert.InRange((double)days / (Presses * (to - from)), 0, 1.0 / 50);
    }

    [Fact]
    public void A_slow_drift_is_found() => Assert.All(Enumerable.Range(0, 20), seed => Assert.Contains(
        Simulate(seed, 60, (day, indicator) => indicator == MagentaGain ? 0.0015 * Math.Max(day - 20, 0) : 0).Signals,
        signal => signal.Indicator == MagentaGain));

    [Fact]
    public void Gain_alone_calls_for_curves_but_with_its_solid_for_ink()
    {
        Remedy? Advice(double density) =>
            Simulate(1, 26, (day, indicator) => day < 20 ? 0 : indicator == MagentaGain ? 0.04 : indicator == MagentaSolid ? density : 0)
                .Signals.Single(signal => signal.Indicator == MagentaGain).Remedy;

        Assert.Equal(Remedy.Curves, Advice(0));
        Assert.Equal(Remedy.InkDensity, Advice(0.2));
    }

    [Fact]
    public void One_wild_run_asks_for_another_sheet_and_is_soon_forgotten()
    {
        static double Wild(int day, Indicator indicator) => day == 20 && indicator == MagentaGain ? 0.2 : 0;

        Assert.Equal(Remedy.MeasureAgain, Assert.Single(Simulate(1, 21, Wild).Signals).Remedy);
        Assert.All(Simulate(1, 22, Wild).Signals, signal => Assert.Null(signal.Remedy));
        Assert.Empty(Simulate(1, 25, Wild).Signals);
    }

    [Fact]
    public void New_curves_start_the_charts_afresh_and_curves_are_made_only_from_runs_since_a_shift()
    {
        var moved = Simulate(1, 40, (day, indicator) => day >= 20 && indicator == MagentaGain ? 0.06 : 0);
        var curved = new PressHistory("", moved.Runs, [new(1, moved.Runs[19].Date, "", LastRun: 20)]);

        Assert.Equal(21, Assert.Single(moved.Signals).Since.Number);
        Assert.Empty(curved.Signals);
        Assert.Equal([21, 22], new PressHistory("", moved.Runs[..22], []).LastRuns().Runs.Select(run => run.Number));
        Assert.Contains("runs-span-shift", new PressHistory("", moved.Runs[..22], []).LastRuns(5).Notices.Codes());
    }

    [Theory]
    [InlineData(20, false, true)]
    [InlineData(20, true, false)]
    [InlineData(25, false, false)]
    public void A_solid_is_watched_through_new_curves_unless_they_limit_its_ink_or_follow_its_shift(int after, bool limits, bool signals)
    {
        var runs = Simulate(1, 27, (day, indicator) => day >= 21 && indicator == MagentaSolid ? 0.2 : 0).Runs;
        var history = new PressHistory("", runs, [new(1, runs[after - 1].Date, "", after) { LimitsInk = limits }]);

        Assert.Equal(signals, history.Signals.Any(signal => signal.Indicator == MagentaSolid));
    }

    [Fact]
    public void A_change_of_condition_is_no_signal_and_is_said()
    {
        var runs = Simulate(1, 24, (day, _) => day >= 20 ? 0.1 : 0).Runs.Select(run => run.Number <= 20 ? run : run with
        {
            Levels = [.. run.Levels.Select(level => level with { Indicator = level.Indicator with { Basis = "M1" } })],
        });
        var history = new PressHistory("", runs, []);

        Assert.Empty(history.Signals);
        Assert.Contains("history-bases-differ", history.Notices.Codes());
    }

    private static PressHistory Simulate(int seed, int days, Func<int, Indicator, double> shift)
    {
        var random = new Random(seed);
        RunLevel Level(int day, Indicator indicator, double mean, double scatter) =>
            new(indicator, (Normal.Sample(random, mean, scatter) + shift(day, indicator)
                + (indicator.Kind == IndicatorKind.SolidHue ? 360 : 0)) % 360);
        var runs = Enumerable.Range(0, days).Select(day => new KeptRun(
            day + 1, new(new DateTime(2026, 1, 1).AddDays(day), DatePrecision.Day), true,
            [.. Steady.Select(each => Level(day, each.Indicator, each.Mean, each.Scatter))]));
        return new("Press", runs, []);
    }
}
