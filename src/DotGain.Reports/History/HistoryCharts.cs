using DotGain.History;

namespace DotGain.Reports;

/// <summary>Draws control charts against date.</summary>
/// <param name="history">The press's history.</param>
/// <param name="from">The first run to show.</param>
internal sealed class HistoryCharts(PressHistory history, KeptRun from)
{
    private const int Height = 230;

    // Nineteen runs in twenty of a steady press lie within so many standard deviations.
    private const double BandWidth = 2;

    private static readonly Colour Alarm = Colour.Series(1);

    private Axis Dates => field ??= DateAxis();

    /// <summary>Each chart's values, and then all their cumulative sums in one plot.</summary>
    public IEnumerable<Figure> Of(string topic, List<ControlChart> charts) =>
        charts.Count == 0 ? [] : [.. charts.Select(Values), Sums(topic, charts)];

    private static double Day(KeptRun run) => run.Date.When.ToOADate();

    private static Colour ColourOf(Indicator indicator) => indicator.Kind switch
    {
        IndicatorKind.GreyA => Colour.Series(4),
        IndicatorKind.GreyB => Colour.Series(5),
        _ => Colour.OfInk(indicator.Ink?.Name ?? ""),
    };

    private Axis DateAxis()
    {
        var (first, last) =
            (Day(from), history.CurveChanges.Select(change => change.Date.When.ToOADate()).Append(Day(history.Runs[^1])).Max());
        var margin = Math.Max((last - first) / 30, last - first < 2 ? 1 : 0);
        return new("Date", first - margin, last + margin) { IsDate = true };
    }

    private List<ChartPoint> Shown(ControlChart chart) => [.. chart.Points.Where(point => point.Run.Date.When >= from.Date.When)];

    private Chart Values(ControlChart chart)
    {
        var (points, indicator) = (Shown(chart), chart.Indicator);
        var unit = indicator.Kind == IndicatorKind.Gain ? 100 : 1;
        var label = indicator.Kind switch
        {
            IndicatorKind.Gain => "Gain at 50%, points",
            IndicatorKind.SolidDensity => "Density",
            IndicatorKind.SolidColourDensity => "Density from XYZ",
            IndicatorKind.SolidHue => "Hue angle, degrees",
            _ => indicator.Name,
        };
        (double X, double Low, double High) Usual(ChartPoint point) =>
            (Day(point.Run), unit * (point.Centre!.Value - (BandWidth * point.Scatter!.Value)),
                unit * (point.Centre.Value + (BandWidth * point.Scatter.Value)));
        var bands = points.Where(point => point.Centre is not null).GroupBy(point => history.CurvesOf(point.Run)?.Number);
        return WithChanges(new(indicator.Name, Dates, new(label),
        [
            .. bands.Select((period, i) => Series.Band(i == 0 ? "Usual" : null, Colour.Muted, period.Select(Usual))),
            new("Aim", Mark.Dotted, Colour.Muted, [.. points.Select(point => (Day(point.Run), unit * point.Aim ?? double.NaN))]),
            new("Runs", Mark.LineAndPoints, ColourOf(indicator), [.. points.Select(point => (Day(point.Run), unit * point.Value))]),
            new("Signal", Mark.Rings, Alarm,
                [.. points.Where(point => point.IsSignal).Select(point => (Day(point.Run), unit * point.Value))]),
        ]));
    }

    private Chart Sums(string topic, List<ControlChart> charts) => WithChanges(new($"CUSUM of {topic}", Dates, new("Sum over its limit"),
    [
        Series.Band("No signal", Colour.Muted, [(Dates.Min!.Value, -1, 1), (Dates.Max!.Value, -1, 1)]),
        .. charts.Select(chart => new Series(
            chart.Indicator.Ink?.Name ?? chart.Indicator.Name, Mark.Line, ColourOf(chart.Indicator),
            [.. Shown(chart).Select(point => (Day(point.Run), point.Sum))])),
    ]));

    /// <summary>Marks the changes of curves, and drops the series that have no points.</summary>
    private Chart WithChanges(Chart chart)
    {
        var drawn = chart.Series.RemoveAll(series => series.Drawn().Length == 0);
        double[] heights = [.. drawn.SelectMany(series => series.Drawn(), (_, point) => point.Y).DefaultIfEmpty()];
        var marks = history.CurveChanges.Select(change => change.Date.When.ToOADate()).Where(day => day >= Dates.Min).Select((day, i) =>
            new Series(i == 0 ? "New curves" : null, Mark.Dashed, Colour.Series(2), [(day, heights.Min()), (day, heights.Max())]));
        return chart with { Series = [.. drawn, .. marks], Height = Height };
    }
}
