using DotGain.History;
using DotGain.Printers;

namespace DotGain.Reports;

/// <summary>Presents the presses of a store, one press's history, and two of its runs.</summary>
public static class HistoryDocument
{
    // A year of working days, which is about as many points as a plot can tell apart.
    private const int MostShown = 250;
    private const int ShortRows = 12;
    private const int Across = 3;

    /// <summary>The list of presses.</summary>
    public static ResultDocument ToDocument(this ImmutableArray<PressSummary> presses) => new(
        "Presses",
        "",
        presses.IsEmpty ? "No press has a history yet." : Invariant(
            $"{presses.Length} {(presses.Length == 1 ? "press has" : "presses have")} a history."),
        [],
        page => page.Table(
            new(["Press", "Runs", "Curves", "Last run", "Verdict", "Aim"], presses.Select(press => (ImmutableArray<Cell>)
            [
                press.Name, Invariant($"{press.RunCount}"), Invariant($"{press.CurveCount}"),
                press.LastRun?.Date.ToString() ?? "", press.LastRun is { } last ? Verdict(last) : "", press.Aim ?? "",
            ])),
            int.MaxValue),
        () => new()
        {
            ["presses"] = Json.Array(presses, press => new JsonObject
            {
                ["name"] = press.Name,
                ["aim"] = press.Aim,
                ["runCount"] = press.RunCount,
                ["curveCount"] = press.CurveCount,
                ["lastRun"] = press.LastRun is { } last ? Run(last) : null,
            }),
        });

    /// <summary>What has moved and what that calls for, the control charts, and the runs.</summary>
    public static ResultDocument ToDocument(this PressHistory history)
    {
        var span = history.Runs.IsEmpty
            ? ""
            : $" · {HistoryWords.Count(history.Runs.Length, "run")}, {history.Runs[0].Date} to {history.Runs[^1].Date}";
        return new(
            "Press history", history.Name + span, history.Conclusion, history.Notices, page => SetOut(page, history), () => Values(history));
    }

    /// <summary>Two runs' gains, solids and greys side by side, and the patches that differ most.</summary>
    public static ResultDocument ToDocument(this RunComparison runs) => new(
        "Two runs compared",
        Invariant($"{runs.Press} · run {runs.First.Number} of {runs.First.Date}, and run {runs.Second.Number} of {runs.Second.Date}"),
        runs.Conclusion,
        runs.Notices,
        page => SetOut(page, runs),
        () => new()
        {
            ["press"] = runs.Press,
            ["runs"] = new JsonArray(Run(runs.First), Run(runs.Second)),
            ["changes"] = Json.Array(runs.Changes, change => With(change.Indicator, new()
            {
                ["first"] = change.First,
                ["second"] = change.Second,
                ["change"] = change.Change,
                ["usualDifference"] = change.UsualDifference,
            })),
            ["deltaE00"] = ModelJson.Errors(runs.Patches.IsEmpty ? null : ErrorSummary.Of(runs.Patches)),
        });

    private static string Verdict(KeptRun run) => run.IsWithin ? "within" : "OUTSIDE";

    private static void SetOut(Outline page, PressHistory history)
    {
        var shown = history.Runs[Math.Max(history.Runs.Length - MostShown, 0)..];
        page.Notes(history.Signals.Select(signal => signal.Text)).Drawing(_ => Draw(page, history, shown));
        page.Heading(shown.Length < history.Runs.Length ? Invariant($"The last {shown.Length} runs, newest first") : "Runs, newest first");
        page.Table(Runs(history, shown), ShortRows).Heading("Changes of curves");
        page.Table(new(["Curves", "Date", "Aim"], history.CurveChanges.Reverse().Select(change =>
            (ImmutableArray<Cell>)[Invariant($"{change.Number}"), change.Date.ToString(), change.Aim])), ShortRows);
        page.Details().Heading("The charts at their last run").Table(new(
            ["Chart", "Runs", "Last", "Centre", "Scatter", "Basis"],
            history.Charts.Select(chart => (ImmutableArray<Cell>)
            [
                chart.Indicator.Name,
                Invariant($"{chart.Points.Length}"),
                .. new[] { chart.Points[^1].Value, chart.Points[^1].Centre, chart.Points[^1].Scatter }
                    .Select(value => (Cell)(value is null ? "–" : chart.Indicator.Shown(value.Value))),
                chart.Indicator.Basis,
            ])));
    }

    private static void Draw(Outline page, PressHistory history, ImmutableArray<KeptRun> shown)
    {
        if (shown.IsEmpty)
        {
            return;
        }

        var plots = new HistoryCharts(history, shown[0]);
        var charts = history.Charts.Where(chart => chart.Points[^1].Run.Date.When >= shown[0].Date.When).ToList();
        void Topic(string heading, string topic, Predicate<Indicator> belongs) =>
            page.Heading(heading).Figures(Across, () => plots.Of(topic, charts.FindAll(chart => belongs(chart.Indicator))));
        page.AboutFigures(
            "The grey band holds 19 runs in 20 of a steady press, once there are enough runs to say. A ring marks a run at which the "
            + "cumulative sum (CUSUM) of the departures is beyond its limit.");
        Topic("Gain", "gain", indicator => indicator.Kind == IndicatorKind.Gain);
        Topic("Solids", "density", indicator => indicator.IsDensity);
        Topic("Solids' hues", "hue", indicator => indicator.Kind == IndicatorKind.SolidHue);
        Topic("Grey", "grey", indicator => indicator.Ink is null);
    }

    private static Table Runs(PressHistory history, ImmutableArray<KeptRun> runs)
    {
        var inks = history.Charts.Select(chart => chart.Indicator).Where(indicator => indicator.Kind == IndicatorKind.Gain).ToList();
        static Cell Gain(KeptRun run, Indicator ink) =>
            run.Levels.FirstOrDefault(level => level.Indicator == ink) is { Indicator: not null } found ? ink.Shown(found.Value) : "–";
        return new(
            ["Run", "Date", "Verdict", .. inks.Select(gain => (Cell)$"{gain.Ink!.Letters ?? gain.Ink.Name} gain"), "Job"],
            runs.Reverse().Select(run =>
                (ImmutableArray<Cell>)[Invariant($"{run.Number}"), run.Date.ToString(), Verdict(run), .. inks.Select(ink => Gain(run, ink)),
                    run.Job ?? ""]));
    }

    private static string Signed(Indicator indicator, double change) => indicator.Shown(Math.Abs(change)) is var size
        && size == indicator.Shown(0) ? size : (change < 0 ? "−" : "+") + size;

    private static void SetOut(Outline page, RunComparison runs)
    {
        var (first, second) = (Invariant($"Run {runs.First.Number}"), Invariant($"Run {runs.Second.Number}"));
        page.Table(new(["", first, second, "Change", "Usually within"], runs.Changes.Select(change => (ImmutableArray<Cell>)
        [
            change.Indicator.Name + (change.Indicator.Kind == IndicatorKind.SolidColourDensity ? ", from XYZ" : ""),
            change.Indicator.Shown(change.First),
            change.Indicator.Shown(change.Second),
            Signed(change.Indicator, change.Change),
            change.UsualDifference is { } usual ? $"±{change.Indicator.Shown(usual)}" : "–",
        ])));
        if (!runs.Patches.IsEmpty)
        {
            var worst = ModelRows.Errors(runs.Patches.OrderByDescending(patch => patch.DeltaE00).Take(ShortRows), runs.Device);
            page.Table(ModelRows.Summary("Patches of both runs", ErrorSummary.Of(runs.Patches))).Details()
                .Heading("The patches that differ most");
            page.Table(new([.. worst.Headers[..^3], $"{first} Lab", $"{second} Lab", worst.Headers[^1]], worst.Rows));
        }
    }

    private static JsonObject Values(PressHistory history) => new()
    {
        ["press"] = history.Name,
        ["conclusion"] = history.Conclusion,
        ["chart"] = "CUSUM",
        ["signals"] = Json.Array(history.Signals, signal => With(signal.Indicator, new()
        {
            ["since"] = signal.Since.Date.Iso,
            ["sinceRun"] = signal.Since.Number,
            ["before"] = signal.Before,
            ["now"] = signal.Now,
            ["remedy"] = signal.Remedy is { } remedy ? Json.Word(remedy) : null,
            ["text"] = signal.Text,
        })),
        ["runs"] = Json.Array(history.Runs, Run),
        ["curves"] = Json.Array(history.CurveChanges, change =>
            new JsonObject { ["number"] = change.Number, ["date"] = change.Date.Iso, ["aim"] = change.Aim }),
        ["charts"] = Json.Array(history.Charts, chart => With(chart.Indicator, new()
        {
            ["basis"] = chart.Indicator.Basis,
            ["centre"] = chart.Points[^1].Centre,
            ["scatter"] = chart.Points[^1].Scatter,
            ["runs"] = Json.Array(chart.Points, point => point.Run.Number),
            ["values"] = Json.Array(chart.Points, point => Math.Round(point.Value, 5)),
            ["signalled"] = Json.Array(chart.Points.Where(point => point.IsSignal), point => point.Run.Number),
        })),
    };

    private static JsonObject With(Indicator indicator, JsonObject values)
    {
        values.Insert(0, "ink", indicator.Ink?.Name);
        values.Insert(1, "name", indicator.Check.Name);
        values.Insert(2, "quantity", Json.Word(indicator.Kind));
        return values;
    }

    private static JsonObject Run(KeptRun run) => new()
    {
        ["number"] = run.Number,
        ["date"] = run.Date.Iso,
        ["dateIsAmbiguous"] = run.Date.IsAmbiguous,
        ["job"] = run.Job,
        ["within"] = run.IsWithin,
        ["aim"] = run.Aim,
        ["sheets"] = run.SheetCount,
    };
}
