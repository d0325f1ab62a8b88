using System.Text;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.History;
using DotGain.Measurements;
using DotGain.Pressroom;
using Microsoft.Data.Sqlite;

namespace DotGain.Formats.History;

/// <summary>What a press is checked against.</summary>
/// <param name="Aim">Its aim.</param>
/// <param name="Options">Its limits, and what its tone values are computed from.</param>
public sealed record PressSetup(PressAim Aim, CheckOptions Options);

/// <summary>The histories of any number of presses, in one SQLite file.</summary>
/// <remarks>
/// Each call is one transaction, and holds the file only while it lasts, so threads and processes may share a store. The file is made when
/// something is first recorded. Any call throws a <see cref="DotGainException"/> for a file that is damaged, newer or not a store, and
/// leaves it as it is. Presses are named without regard to case.
/// </remarks>
/// <param name="path">The file; by default <see cref="DefaultPath"/>.</param>
public sealed partial class HistoryStore(string? path = null)
{
    private const string RunColumns = "runs.number, date, other_date, undated, job, within, setups.aim, sheets, instrument, runs.id";

    // Enough for a steady median, and few enough to be the press as it is now.
    private const int VariationRuns = 20;

    // Half a percent less ink does not show in a solid's density.
    private const double WholeSolid = 0.995;

    private readonly StoreFile file = new(path ?? DefaultPath);

    /// <summary>The file that DOTGAIN_STORE names, or else DotGain/history.db in the user's data folder.</summary>
    public static string DefaultPath =>
        Environment.GetEnvironmentVariable("DOTGAIN_STORE") is [_, ..] named ? named : System.IO.Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "DotGain",
            "history.db");

    /// <summary>The file.</summary>
    public string Path { get; } = path ?? DefaultPath;

    /// <summary>The presses, by name.</summary>
    public ImmutableArray<PressSummary> Presses() => file.Read(session =>
    {
        var presses = session.Rows(
            "SELECT presses.id, name, aim, (SELECT count(*) FROM runs WHERE press = presses.id), "
            + "(SELECT count(*) FROM curves WHERE press = presses.id) "
            + "FROM presses LEFT JOIN setups ON setups.id = setup ORDER BY key",
            row => (Id: row.GetInt64(0),
                Summary: new PressSummary(row.GetString(1), Text(row, 2), row.GetInt32(3), row.GetInt32(4), null)));
        return presses.Select(press => press.Summary with { LastRun = LastRun(session, press.Id) }).ToImmutableArray();
    });

    /// <summary>A press's runs and changes of curves, charted.</summary>
    /// <exception cref="DotGainException">There is no such press.</exception>
    public PressHistory Read(string press) => file.Read(session => History(session, Existing(session, press)));

    /// <summary>The aim and limits of the run that was last recorded for a press; null if there is no such press, or it has none.</summary>
    public PressSetup? SetupOf(string press) => file.Read(session => session.Rows(
        "SELECT data FROM setups JOIN presses ON setup = setups.id WHERE key = ?1",
        row => Blob.Unpack(row[0], StoredJson.Default.StoredSetup).ToSetup(),
        Key(press)).FirstOrDefault());

    /// <summary>A run's readings, sheet by sheet, each with the run's date.</summary>
    /// <exception cref="DotGainException">There is no such press or run.</exception>
    public ImmutableArray<MeasurementSet> Sheets(string press, int run) => file.Read(session =>
    {
        var id = RunId(session, press, run);
        var date = Runs(session, "runs.id = ?1", id)[0].Run.Date;
        var sheets = session.Rows(
            "SELECT data FROM sheets WHERE run = ?1 ORDER BY place", row => Blob.Unpack(row[0], StoredJson.Default.StoredSheet), id);
        return sheets.Select(sheet => sheet.ToSet() with { Date = date }).ToImmutableArray();
    });

    /// <summary>The saved document of a run's check, as it was recorded; null if none was.</summary>
    /// <exception cref="DotGainException">There is no such press or run.</exception>
    public string? SavedCheck(string press, int run) => file.Read(session =>
        session.Rows(
            "SELECT data FROM checks WHERE run = ?1", row => Encoding.UTF8.GetString(Blob.Unpack(row[0])), RunId(session, press, run))
            .FirstOrDefault());

    /// <summary>The curves of one of a press's changes of curves.</summary>
    /// <exception cref="DotGainException">There is no such press or change.</exception>
    public CurveSet Curves(string press, int change) => file.Read(session => CurvesOf(session, Existing(session, press), change));

    /// <summary>
    /// The recorded curves that readings were printed through: the last from before their date that were not made from them.
    /// </summary>
    /// <returns>Null if there are none, or there is no such press.</returns>
    public CurveSet? CurvesBefore(string press, MeasurementSet readings) => file.Read(session =>
    {
        var id = Find(session, press);
        var earlier = Changes(session, "press = ?1 AND digest <> ?2", id, StoredSheet.Digest([readings]))
            .Where(change => readings.Date is null || change.Precedes(readings.Date, int.MaxValue));
        return earlier.LastOrDefault() is { } last ? CurvesOf(session, id!.Value, last.Number) : null;
    });

    /// <summary>Compares two runs of a press.</summary>
    /// <exception cref="DotGainException">There is no such press or run, or the two have nothing in common.</exception>
    public RunComparison Compare(string press, int first, int second)
    {
        var history = Read(press);
        return new(history, history.Run(first), Sheets(press, first), history.Run(second), Sheets(press, second));
    }

    /// <summary>A press's last runs, pooled, to make curves from; and the recorded curves that they were printed through, if any.</summary>
    /// <param name="press">The press.</param>
    /// <param name="count">How many runs. See <see cref="PressHistory.LastRuns"/>.</param>
    /// <exception cref="DotGainException">There is no such press, it has no runs, or they cannot be pooled.</exception>
    public (MeasurementSet Readings, CurveSet? Previous) LastRuns(string press, int? count = null)
    {
        var history = Read(press);
        var (runs, notices) = history.LastRuns(count);
        var sheets = runs.SelectMany(run => Sheets(press, run.Number), (run, sheet) =>
            sheet with { Source = Invariant($"{sheet.Source} (run {run.Number})"), Date = runs[^1].Date });
        var pooled = PressRun.Of(sheets).Pooled;
        return (
            pooled with { Date = runs[^1].Date, Notices = [.. notices, .. pooled.Notices] },
            history.CurvesOf(runs[^1]) is { } change ? Curves(press, change.Number) : null);
    }

    /// <summary>How much a press varies, from the last sheet of each of its last 20 runs.</summary>
    /// <returns>Null if there is no such press, or too few of its runs share patches with colours.</returns>
    public PressVariation? VariationOf(string press) => PressVariation.Between(file.Read(session => session.Rows(
        "SELECT data FROM runs JOIN sheets ON run = runs.id AND place = runs.sheets - 1 "
        + "WHERE press = ?1 ORDER BY date DESC, number DESC LIMIT ?2",
        row => Blob.Unpack(row[0], StoredJson.Default.StoredSheet).ToSet(),
        Find(session, press),
        VariationRuns)));

    /// <summary>Gives a press another name.</summary>
    /// <exception cref="DotGainException">There is no such press, or another has that name.</exception>
    public void RenamePress(string press, string name) => Change(session =>
    {
        var id = Existing(session, press);
        if ((Find(session, name) ?? id) != id)
        {
            throw DotGainException.Of("press-exists", $"There is a press called {CellText.Quote(name)} already. Choose another name.");
        }

        session.Run("UPDATE presses SET name = ?2, key = ?3 WHERE id = ?1", id, name.Trim(), Key(name));
    });

    /// <summary>Gives a run another job's name, or none. Its saved check keeps the old one.</summary>
    /// <exception cref="DotGainException">There is no such press or run.</exception>
    public void RenameRun(string press, int run, string? job) =>
        Change(session => session.Run("UPDATE runs SET job = ?2 WHERE id = ?1", RunId(session, press, run), Tidy(job)));

    /// <summary>Gives a run another date.</summary>
    /// <exception cref="DotGainException">There is no such press or run.</exception>
    public void RedateRun(string press, int run, MeasuringDate date) =>
        Change(session => Redate(session, RunId(session, press, run), date));

    /// <summary>Removes runs, with their readings.</summary>
    /// <exception cref="DotGainException">There is no such press, or one of the runs does not exist; none is then removed.</exception>
    public void RemoveRuns(string press, params IEnumerable<int> runs) => Change(session =>
        runs.Distinct().ToList().ForEach(run => session.Run("DELETE FROM runs WHERE id = ?1", RunId(session, press, run))));

    /// <summary>Removes a change of curves, such as one that was never loaded.</summary>
    /// <exception cref="DotGainException">There is no such press or change.</exception>
    public void RemoveCurves(string press, int change) => Change(session =>
    {
        var id = Existing(session, press);
        _ = session.Number("DELETE FROM curves WHERE press = ?1 AND number = ?2 RETURNING number", id, change)
            ?? throw NoSuchCurves(change);
    });

    /// <summary>Removes a press, with all its runs and curves.</summary>
    /// <exception cref="DotGainException">There is no such press.</exception>
    public void RemovePress(string press) => Change(session => session.Run("DELETE FROM presses WHERE id = ?1", Existing(session, press)));

    private static string? Text(SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    private static string? Tidy(string? job) => string.IsNullOrWhiteSpace(job) ? null : job.Trim();

    private static string Key(string press) => string.IsNullOrWhiteSpace(press) || press.Any(char.IsControl)
        ? throw DotGainException.Of("press-unnamed", "A press needs a name, on one line.")
        : Accents.Composed(press.Trim()).ToUpperInvariant();

    private static long? Find(Session session, string press) => session.Number("SELECT id FROM presses WHERE key = ?1", Key(press));

    private static MeasuringDate DateOf(string iso) =>
        new(DateTime.Parse(iso, System.Globalization.CultureInfo.InvariantCulture), iso.Length switch
        {
            < 10 => DatePrecision.Month,
            10 => DatePrecision.Day,
            _ => DatePrecision.Time,
        });

    private static string? OtherIso(MeasuringDate date) => date.OtherReading is { } other ? (date with { When = other }).Iso : null;

    private static void Redate(Session session, long run, MeasuringDate date) =>
        session.Run("UPDATE runs SET date = ?2, other_date = ?3, undated = 0 WHERE id = ?1", run, date.Iso, OtherIso(date));

    private static List<(long Id, KeptRun Run)> Runs(Session session, string selection, params object?[] values) => session.Rows(
        $"SELECT {RunColumns} FROM runs JOIN setups ON setups.id = setup WHERE {selection}",
        row =>
        {
            var date = DateOf(row.GetString(1)) with { OtherReading = Text(row, 2) is { } other ? DateOf(other).When : null };
            return (row.GetInt64(9), new KeptRun(row.GetInt32(0), date, row.GetBoolean(5), [])
            {
                IsUndated = row.GetBoolean(3),
                Job = Text(row, 4),
                Aim = row.GetString(6),
                SheetCount = row.GetInt32(7),
                Instrument = Text(row, 8),
            });
        },
        values);

    private static KeptRun? LastRun(Session session, long press) =>
        Runs(session, "press = ?1 ORDER BY date DESC, number DESC LIMIT 1", press).FirstOrDefault().Run;

    private static List<CurveChange> Changes(Session session, string selection, params object?[] values) => session.Rows(
        $"SELECT number, date, aim, last_run, data FROM curves WHERE {selection} ORDER BY date, number",
        row => new CurveChange(row.GetInt32(0), DateOf(row.GetString(1)), row.GetString(2), row.GetInt32(3))
        {
            LimitsInk = Blob.Unpack(row[4], StoredJson.Default.StoredCurves).ToSet("").Curves.Any(curve => curve.At(1) < WholeSolid),
        },
        values);

    private static string NameOf(Session session, long press) =>
        session.Rows("SELECT name FROM presses WHERE id = ?1", row => row.GetString(0), press)[0];

    private static PressHistory History(Session session, long press)
    {
        var indicators = session.Rows("SELECT id, kind, ink, basis FROM indicators", row => (row.GetInt64(0), new Indicator(
            Enum.TryParse(row.GetString(1), out IndicatorKind kind) ? kind : throw new InvalidDataException(),
            row.GetString(2) is [_, ..] ink ? Ink.Named(ink) : null,
            row.GetString(3)))).ToDictionary();
        var runs = Runs(session, "press = ?1", press);
        var levels = runs.ToDictionary(run => run.Id, _ => ImmutableArray.CreateBuilder<RunLevel>());
        session.Each(
            "SELECT run, indicator, value, aim FROM runs JOIN levels ON run = runs.id WHERE press = ?1 ORDER BY number, place",
            row => levels[row.GetInt64(0)].Add(new(
                indicators.GetValueOrDefault(row.GetInt64(1)) ?? throw new InvalidDataException(), row.GetDouble(2),
                row.IsDBNull(3) ? null : row.GetDouble(3))),
            press);
        return new(NameOf(session, press), runs.Select(run => run.Run with { Levels = levels[run.Id].ToImmutable() }),
            Changes(session, "press = ?1", press));
    }

    private static CurveSet CurvesOf(Session session, long press, int change) => session.Rows(
        "SELECT date, data FROM curves WHERE press = ?1 AND number = ?2",
        row => Blob.Unpack(row[1], StoredJson.Default.StoredCurves).ToSet($"the curves recorded for {DateOf(row.GetString(0))}"),
        press,
        change).FirstOrDefault() ?? throw NoSuchCurves(change);

    private static DotGainException NoSuchCurves(int change) =>
        DotGainException.Of("no-such-curves", Invariant($"The press has no change of curves numbered {change}. Its history lists them."));

    private long Existing(Session session, string press) => Find(session, press) ?? throw DotGainException.Of(
        "no-such-press",
        $"{Path} has no press called {CellText.Quote(press)}. "
        + (session.Rows("SELECT name FROM presses ORDER BY key", row => CellText.Quote(row.GetString(0))) is [_, ..] names
            ? $"It has {CellText.List(names)}."
            : "Nothing has been recorded there.")).About("store");

    private long RunId(Session session, string press, int run) =>
        session.Number("SELECT id FROM runs WHERE press = ?1 AND number = ?2", Existing(session, press), run)
        ?? throw DotGainException.Of("no-such-run", Invariant($"{press} has no run {run}. Its history lists their numbers."));

    /// <summary>An aim that nothing uses any longer goes too, since it may hold a whole reference.</summary>
    private void Change(Action<Session> change) => file.Write(session =>
    {
        change(session);
        session.Run("DELETE FROM setups WHERE id NOT IN (SELECT setup FROM runs UNION SELECT setup FROM presses WHERE setup IS NOT NULL)");
        return true;
    });
}
