using DotGain.Pressroom;

namespace DotGain.History;

/// <summary>What a history says.</summary>
internal static class HistoryWords
{
    // More numbers than this would bury the sentence that holds them.
    private const int MostNamed = 6;

    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Numbers(IEnumerable<KeptRun> runs)
    {
        var numbers = runs.Select(run => run.Number).ToList();
        var more = numbers.Count > MostNamed ? Invariant($" and {numbers.Count - MostNamed} more") : "";
        return $"run{(numbers.Count == 1 ? "" : "s")} {string.Join(", ", numbers.Take(MostNamed))}{more}";
    }

    public static string Conclusion(PressHistory history)
    {
        if (history.Runs is not [.., var last])
        {
            return $"{history.Name} has no runs yet.";
        }

        var verdict = $"The last run, of {last.Date}, was {(last.IsWithin ? "within" : "outside")} its limits.";
        var judged = history.Charts.Where(chart => history.IsCurrent(chart) && chart.Points[^1].Centre is not null).ToList();
        var runs = Count(history.CurrentRuns.Length, "run") + (history.CurvesOf(last) is null ? "" : " since its last change of curves");
        var unjudged = history.Charts.Except(judged).Select(chart => chart.Indicator.Name)
            .Except(judged.Select(chart => chart.Indicator.Name)).ToList();
        var gap = unjudged.Count == 0 ? "" : $" Not judged at the last run: {string.Join(", ", unjudged)}.";

        // The solids' charts go on through a change of curves, but they alone do not make a press steady.
        var isLearningGain = history.Charts.Any(chart => history.IsCurrent(chart) && chart.Indicator.Kind == IndicatorKind.Gain)
            && !judged.Exists(chart => chart.Indicator.Kind == IndicatorKind.Gain);
        var others = judged.Count == 0 ? "" : " Those that have learnt signal nothing.";
        return history.HasUntriedCurves ? $"{history.Name} has new curves, and no run has been recorded since. {verdict}"
            : history.Signals is [_, ..] signals ? $"{history.Name} has moved: {Moved(signals)}. {verdict}{gap}"
            : judged.Count > 0 && !isLearningGain
                ? $"{history.Name} is steady{(gap == "" ? "" : " as far as it was judged")}: "
                + $"the control charts of its {runs} signal nothing. {verdict}{gap}"
            : Invariant($"It is too soon to say whether {history.Name} is steady: it has {runs}, and the control charts ")
                + Invariant($"first learn from {Cusum.LearningRuns} that were read alike.{others} {verdict}")
                + (judged.Count == 0 ? "" : gap);
    }

    public static IEnumerable<Notice> Notices(PressHistory history, bool hasOtherBases)
    {
        var runs = history.Runs;
        if (runs.IsEmpty)
        {
            yield break;
        }

        yield return Notice.Assumption("control-chart", Invariant(
            $"The charts are tabular CUSUMs (k = {Cusum.K}). Each learns the press's own level and scatter from its first ")
            + Invariant($"{Cusum.LearningRuns} runs or more. Those of gain and grey start afresh at a recorded change of curves. ")
            + "A signal says that the press has moved, not that it is outside its limits.");
        if (hasOtherBases)
        {
            yield return Notice.Warning(
                "history-bases-differ",
                "Not all runs were read alike: they differ in scale, kind of reading, measurement condition or grey patch. "
                + "Each chart holds only the runs that were read as its last one was.");
        }

        if (history.CurrentRuns.Where(run => run.Instrument is not null).DistinctBy(run => run.Instrument)
            .ToList() is [var first, .., var other])
        {
            yield return Notice.Warning("instruments-differ", Invariant(
                $"Run {first.Number} was read with {first.Instrument}, but run {other.Number} with {other.Instrument}. ")
                + "A change of instrument can look like a change of the press.");
        }

        if (runs.Where(run => run.Date.IsAmbiguous).ToList() is [_, ..] ambiguous)
        {
            yield return Notice.Warning(
                "date-ambiguous",
                $"The date of {Numbers(ambiguous)} is ambiguous, and is taken with the month first. If that is wrong, so is their order.")
                .About("run").About("date");
        }

        if (runs.Where(run => run.IsUndated).ToList() is [_, ..] undated)
        {
            yield return Notice.Assumption(
                "date-of-recording", $"The files of {Numbers(undated)} gave no date, so the date is that of recording.");
        }
    }

    public static IEnumerable<Notice> OfLastRuns(PressHistory history, ImmutableArray<KeptRun> chosen, int? wanted, KeptRun? shift)
    {
        var through = history.CurvesOf(chosen[^1]) is { } change ? $"the curves recorded for {change.Date}" : "no curves";
        yield return Notice.Assumption(
            "curves-from-history",
            $"The readings are those of {Numbers(chosen)} of {history.Name}, whose history says that it then had {through}.")
            .About("last");
        if (chosen.Length < wanted)
        {
            yield return Notice.Warning(
                "fewer-runs",
                $"{history.Name} has only {Count(chosen.Length, "run")} printed through the same curves as its last, so no more are used.");
        }

        if (shift is not null)
        {
            yield return Notice.Warning(
                "runs-span-shift",
                Invariant($"The press moved at run {shift.Number}, so these runs are not all of the press as it is now.")).About("last");
        }

        if (history.Signals.FirstOrDefault(signal => signal.Remedy is Remedy.InkDensity or Remedy.Ink or Remedy.MeasureAgain) is { } first)
        {
            var accepts = history.Signals.Any(signal => signal.Indicator.IsOfSolid)
                ? " If curves are recorded now, the history takes the solids as they are, and signals them no more."
                : "";
            yield return Notice.Warning("curves-too-soon", $"Curves may not be what this press needs. {first.Text}{accepts}");
        }
    }

    private static string Moved(ImmutableArray<Signal> signals)
    {
        static string Lower(Indicator indicator) =>
            indicator.Ink is null or { Letters: not null }
                ? char.ToLowerInvariant(indicator.Name[0]) + indicator.Name[1..]
                : indicator.Name;
        var since = signals.MinBy(signal => signal.Since.Date.When)!.Since.Date;
        var calls = signals.Any(signal => signal.Remedy is Remedy.InkDensity or Remedy.Ink)
            ? signals.Any(signal => signal.Remedy == Remedy.Curves) ? ". That calls for ink, and then for curves" : ". That calls for ink"
            : signals.Any(signal => signal.Remedy == Remedy.Curves) ? ". That calls for curves"
            : signals.Any(signal => signal.Remedy == Remedy.MeasureAgain) ? ". Measure again to be sure" : "";
        return $"{string.Join(", ", signals.Select(signal => Lower(signal.Indicator)))}, since {since}{calls}";
    }
}
