using DotGain.Formats.Curves;
using DotGain.Formats.Measurements;
using DotGain.History;

namespace DotGain.Formats.History;

public sealed partial class HistoryStore
{
    /// <summary>
    /// Writes a press's history to a new folder, whole or not at all: runs.csv; for each run a folder with its sheets as CGATS and its
    /// saved check; and each change of curves as CSV.
    /// </summary>
    /// <param name="press">The press.</param>
    /// <param name="folder">A folder that is empty, or does not exist yet.</param>
    /// <param name="runs">The runs' numbers; by default all.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>How many runs were written.</returns>
    /// <exception cref="DotGainException">There is no such press or run, or the folder has files in it.</exception>
    public int Export(string press, string folder, IEnumerable<int>? runs = null, CancellationToken cancellation = default)
    {
        var history = Read(press);
        var chosen = runs is null ? history.Runs : [.. runs.Distinct().Select(history.Run)];
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw DotGainException.Of("export-folder-in-use", $"'{folder}' is not a new or empty folder. Name one that is.")
                .About("export");
        }

        var target = System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(folder));
        var draft = Directory.CreateDirectory($"{target}.{Guid.NewGuid():N}.part").FullName;
        try
        {
            File.WriteAllText($"{draft}/runs.csv", RunTable(history, chosen));
            foreach (var run in chosen)
            {
                cancellation.ThrowIfCancellationRequested();
                WriteRun(history.Name, run, Directory.CreateDirectory(Invariant($"{draft}/run-{run.Number:0000}")).FullName);
            }

            foreach (var change in history.CurveChanges)
            {
                var table = CurveTableWriter.ToCsv(Curves(press, change.Number), isMeasuredForm: false);
                File.WriteAllText(Invariant($"{draft}/curves-{change.Number:0000}.csv"), table);
            }

            if (Directory.Exists(target))
            {
                Directory.Delete(target);
            }

            Directory.Move(draft, target);
            return chosen.Length;
        }
        finally
        {
            if (Directory.Exists(draft))
            {
                Directory.Delete(draft, recursive: true);
            }
        }
    }

    private static string RunTable(PressHistory history, ImmutableArray<KeptRun> runs)
    {
        var indicators = runs.SelectMany(run => run.Levels, (_, level) => level.Indicator).Distinct().OrderBy(indicator => indicator.Kind)
            .ToList();
        var table = new CsvWriter(
            ["Run", "Date", "Job", "Verdict", "Aim", "Sheets", "Instrument", "Curves",
                .. indicators.Select(each => $"{each.Name} ({each.Basis})")]);
        foreach (var run in runs)
        {
            var levels = run.Levels.ToDictionary(level => level.Indicator, level => (double?)level.Value);
            table.Row(
            [
                run.Number, run.Date.Iso, run.Job, run.IsWithin ? "within" : "outside", run.Aim, run.SheetCount, run.Instrument,
                history.CurvesOf(run)?.Number,
                .. indicators.Select(each => (object?)(levels.GetValueOrDefault(each) * (each.Kind == IndicatorKind.Gain ? 100 : 1))),
            ]);
        }

        return table.ToString();
    }

    private void WriteRun(string press, KeptRun run, string folder)
    {
        foreach (var (place, sheet) in Sheets(press, run.Number).Index())
        {
            var description = Invariant($"{press}, run {run.Number}: {sheet.Source}");
            File.WriteAllText(Invariant($"{folder}/sheet-{place + 1:000}.txt"), MeasurementWriter.ToCgats(sheet, description));
        }

        if (SavedCheck(press, run.Number) is { } saved)
        {
            File.WriteAllText($"{folder}/check.json", saved);
        }
    }
}
