namespace DotGain.History;

/// <summary>One run on a <see cref="ControlChart"/>.</summary>
/// <param name="Run">The run.</param>
/// <param name="Value">Its value.</param>
/// <param name="Aim">What its aim asked, if that is known.</param>
public readonly record struct ChartPoint(KeptRun Run, double Value, double? Aim)
{
    /// <summary>The mean of the earlier runs that it was judged on; null while the chart is learning.</summary>
    public double? Centre { get; init; }

    /// <summary>Their standard deviation; null while the chart is learning.</summary>
    public double? Scatter { get; init; }

    /// <summary>
    /// The cumulative sum as a share of its limit: positive for a rise, negative for a fall, and 0 while the chart is learning.
    /// </summary>
    public double Sum { get; init; }

    /// <summary>Whether the sum is beyond its limit.</summary>
    public bool IsSignal => Math.Abs(Sum) > 1;
}

/// <summary>A CUSUM chart of one indicator. It starts afresh at each change of curves that would move it.</summary>
/// <param name="Indicator">What it follows.</param>
/// <param name="Points">The runs that have the indicator, oldest first.</param>
public sealed record ControlChart(Indicator Indicator, ImmutableArray<ChartPoint> Points)
{
    // Gain is what curves mend, so its charts get most of the false alarms that all the charts together may give: one day in fifty.
    private const double GainInterval = 3.5;
    private const double OtherInterval = 4.5;

    /// <summary>The runs of the shift that the last point signals, from the likeliest first one; none if it signals nothing.</summary>
    internal ImmutableArray<ChartPoint> Shift()
    {
        if (Points is not [.., { IsSignal: true } last])
        {
            return [];
        }

        // For a step, the likelihood of a start rises with the squared sum of the deviations since, over their number.
        var (sum, best, start) = (0.0, 0.0, Points.Length - 1);
        for (var i = Points.Length - 1; i >= 0 && Points[i].Sum * last.Sum > 0; i--)
        {
            sum += Points[i].Value - last.Centre!.Value;
            if (Math.Sign(last.Sum) * sum / Math.Sqrt(Points.Length - i) is var score && score > best)
            {
                (best, start) = (score, i);
            }
        }

        return Points[start..];
    }

    /// <param name="indicator">What to follow.</param>
    /// <param name="levels">Its values, oldest first, each with the number of changes of curves before it.</param>
    /// <param name="changes">Those changes, oldest first.</param>
    internal static ControlChart Of(
        Indicator indicator, List<(KeptRun Run, RunLevel Level, int Period)> levels, ImmutableArray<CurveChange> changes)
    {
        var points = ImmutableArray.CreateBuilder<ChartPoint>(levels.Count);
        var (first, current) = (levels[0].Level.Value, -1);
        Cusum cusum = null!;
        foreach (var (run, level, period) in levels)
        {
            // Curves leave a solid alone unless the old or the new ones limit its ink. But curves that are made while it is off its
            // level accept the new one, as after a change of ink.
            bool MovesSolid() => points[^1].IsSignal || changes[Math.Max(current - 1, 0)..period].Any(change => change.LimitsInk);
            if (current < 0 || (period > current && (!indicator.IsOfSolid || MovesSolid())))
            {
                cusum = new(indicator.Kind == IndicatorKind.Gain ? GainInterval : OtherInterval, indicator.LeastScatter);
            }

            current = period;

            // A hue near 0° must not jump by a whole turn.
            var value = indicator.Kind == IndicatorKind.SolidHue ? first + indicator.Difference(level.Value, first) : level.Value;
            var judged = cusum.Next(value);
            points.Add(new(run, value, level.Aim) { Centre = judged?.Centre, Scatter = judged?.Scatter, Sum = judged?.Sum ?? 0 });
        }

        return new(indicator, points.MoveToImmutable());
    }
}
