namespace DotGain.History;

/// <summary>A press's runs and changes of curves, with control charts that say what has moved.</summary>
public sealed class PressHistory
{
    // Enough runs to average a day's scatter down, and few enough to be today's press.
    private const int UsualLastRuns = 3;

    private readonly int[] periods;

    /// <summary>Charts the runs.</summary>
    /// <param name="name">The press's name.</param>
    /// <param name="runs">Its runs, in any order.</param>
    /// <param name="curveChanges">Its changes of curves, in any order.</param>
    public PressHistory(string name, IEnumerable<KeptRun> runs, IEnumerable<CurveChange> curveChanges)
    {
        Name = name;
        Runs = [.. runs.OrderBy(run => run.Date.When).ThenBy(run => run.Number)];
        CurveChanges = [.. curveChanges.OrderBy(change => change.Date.When).ThenBy(change => change.Number)];
        periods = [.. Runs.Select(run => CurveChanges.Count(change => change.Precedes(run)))];
        Dictionary<Indicator, List<(KeptRun Run, RunLevel Level, int Period)>> series = [];
        foreach (var (i, run) in Runs.Index())
        {
            foreach (var level in run.Levels)
            {
                if (!series.TryGetValue(level.Indicator, out var own))
                {
                    series[level.Indicator] = own = [];
                }

                own.Add((run, level, periods[i]));
            }
        }

        // Of the bases that a quantity has been read on, only the latest is charted.
        var latest = series.GroupBy(each => (each.Key.Kind, each.Key.Ink))
            .Select(bases => bases.MaxBy(each => (each.Value[^1].Run.Date.When, each.Value[^1].Run.Number)));
        Charts = [.. latest.OrderBy(each => each.Key.Kind).Select(each => ControlChart.Of(each.Key, each.Value, CurveChanges))];
        Signals = HasUntriedCurves ? [] : Signal.Among(Charts.Where(IsCurrent));
        Notices = [.. HistoryWords.Notices(this, series.Count > Charts.Length)];
    }

    /// <summary>The press's name.</summary>
    public string Name { get; }

    /// <summary>The runs, oldest first.</summary>
    public ImmutableArray<KeptRun> Runs { get; }

    /// <summary>The changes of curves, oldest first.</summary>
    public ImmutableArray<CurveChange> CurveChanges { get; }

    /// <summary>A chart for each ink's gain, each solid and the grey, as far as the readings give them.</summary>
    public ImmutableArray<ControlChart> Charts { get; }

    /// <summary>What is signalled at the last run. New curves clear it.</summary>
    public ImmutableArray<Signal> Signals { get; }

    /// <summary>What the charts assume, and what they leave out.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Whether the press has moved, in a sentence or two.</summary>
    public string Conclusion => HistoryWords.Conclusion(this);

    /// <summary>Whether curves have been recorded since the last run.</summary>
    internal bool HasUntriedCurves => periods is [.., var last] && last < CurveChanges.Length;

    /// <summary>The runs that were printed through the same curves as the last one.</summary>
    internal ImmutableArray<KeptRun> CurrentRuns => [.. Runs.Where((_, i) => periods[i] == periods[^1])];

    /// <summary>The run with this number.</summary>
    /// <exception cref="DotGainException">There is none.</exception>
    public KeptRun Run(int number) => Runs.FirstOrDefault(run => run.Number == number)
        ?? throw DotGainException.Of("no-such-run", Invariant($"{Name} has no run {number}. Its history lists their numbers."));

    /// <summary>The curves that a run was printed through; null if none were recorded before it.</summary>
    public CurveChange? CurvesOf(KeptRun run) => CurveChanges.LastOrDefault(change => change.Precedes(run));

    /// <summary>
    /// The runs to make curves from, oldest first, and what to say about the choice. All were printed through the same curves.
    /// </summary>
    /// <param name="count">How many. By default three, but none from before a signalled shift, or with other inks than the last.</param>
    /// <exception cref="DotGainException">There are no runs, or the count is below 1.</exception>
    public (ImmutableArray<KeptRun> Runs, ImmutableArray<Notice> Notices) LastRuns(int? count = null)
    {
        if (Runs.IsEmpty || count < 1)
        {
            throw DotGainException.Of(
                "no-runs", Runs.IsEmpty ? $"{Name} has no runs to make curves from." : "Curves need at least one run.");
        }

        var current = CurrentRuns;
        var shift = Signal.Among(Charts.Where(IsCurrent)).Select(signal => current.IndexOf(signal.Since)).DefaultIfEmpty().Max();

        // An ink that printed nothing has no gain, and its readings would ruin an average.
        static IEnumerable<Indicator> Gains(KeptRun run) =>
            run.Levels.Select(level => level.Indicator with { Basis = "" }).Where(indicator => indicator.Kind == IndicatorKind.Gain);
        var alike = current.Reverse().Take(UsualLastRuns).TakeWhile(run => Gains(run).ToHashSet().SetEquals(Gains(current[^1]))).Count();
        ImmutableArray<KeptRun> chosen = [.. current.TakeLast(count ?? Math.Min(alike, current.Length - shift))];
        return (chosen, [.. HistoryWords.OfLastRuns(this, chosen, count, chosen.Length > current.Length - shift ? current[shift] : null)]);
    }

    /// <summary>Whether the last run is on the chart.</summary>
    internal bool IsCurrent(ControlChart chart) => chart.Points[^1].Run.Number == Runs[^1].Number;
}
