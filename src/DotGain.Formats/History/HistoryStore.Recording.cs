using System.Text;
using System.Text.Json;
using DotGain.Curves;
using DotGain.History;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Tone;

namespace DotGain.Formats.History;

/// <summary>A checked run, to be recorded.</summary>
/// <param name="Sheets">The readings that were checked, in the same order.</param>
/// <param name="Check">Their check, whose aim and limits the press will remember.</param>
public sealed record CheckedRun(IReadOnlyList<MeasurementSet> Sheets, PressCheck Check)
{
    /// <summary>The job's name.</summary>
    public string? Job { get; init; }

    /// <summary>What the check was asked to compute tone values from, which the press will remember too.</summary>
    public RampOptions Basis { get; init; } = new();

    /// <summary>The check's document as it saves itself, to be shown again later.</summary>
    public string? SavedCheck { get; init; }
}

/// <summary>What recording did.</summary>
/// <param name="Number">The number of the run, or of the change of curves.</param>
/// <param name="IsNew">False if the same readings were there already.</param>
/// <param name="Notices">That in words, and any doubt about the date.</param>
public sealed record Recording(int Number, bool IsNew, ImmutableArray<Notice> Notices);

public sealed partial class HistoryStore
{
    /// <summary>Keeps a run, under the latest date of its sheets or else the present. A press that is not there yet is added.</summary>
    /// <remarks>
    /// Readings that the press has already are not kept again. Their run takes the new verdict and any new job's name, and the new date if
    /// its own was in doubt. To keep the sheets of several days, part them with <see cref="MeasuringDays.Part"/> first.
    /// </remarks>
    /// <exception cref="DotGainException">Some of the sheets, but not all, are in one of the press's runs already.</exception>
    public Recording Record(string press, CheckedRun run)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(run.Sheets.Count, run.Check.Sheets.Length);
        Key(press);
        var date = PressRun.DateOf(run.Sheets);
        var digests = run.Sheets.Select(sheet => StoredSheet.Digest([sheet])).ToList();
        var sheets = run.Sheets.Select(sheet => Blob.Pack(StoredSheet.Of(sheet), StoredJson.Default.StoredSheet)).ToList();
        var setup = JsonSerializer.SerializeToUtf8Bytes(
            StoredSetup.Of(new(run.Check.Aim, new() { Limits = run.Check.Limits, Basis = run.Basis })), StoredJson.Default.StoredSetup);
        var levels = RunLevels.Of(run.Check, run.Sheets);
        return file.Write(creates: true, work: session =>
        {
            var (owner, name, isNewPress) = Added(session, press);
            var setupId = session.Number("SELECT id FROM setups WHERE digest = ?1", Blob.Digest(setup)) ?? session.Number(
                "INSERT INTO setups (digest, aim, data) VALUES (?1, ?2, ?3) RETURNING id", Blob.Digest(setup), run.Check.Aim.Name,
                Blob.Pack(setup));
            var setupBefore = session.Number("SELECT setup FROM presses WHERE id = ?1", owner);
            List<Notice> notices = [];
            var twin = Twin(session, owner, digests, run.Sheets);
            var (id, number) = twin is var (twinId, old) ? (twinId, old.Number) : Insert(session, owner, setupId, date, run);
            if (twin is null)
            {
                foreach (var place in Enumerable.Range(0, sheets.Count))
                {
                    session.Run("INSERT INTO sheets VALUES (?1, ?2, ?3, ?4)", id, place, digests[place], sheets[place]);
                }

                var of = $"{name}{(isNewPress ? ", a new press" : "")}{(date is null ? "" : $", under the date {date}")}";
                notices.Add(Notice.Note("run-recorded", Invariant($"This is kept as run {number} of {of}.")));
                notices.AddRange(DateDoubts(date));
            }
            else
            {
                notices.Add(KeepOnce(session, twin.Value, name, date));
            }

            Judge(session, id, setupId, run, levels);
            session.Run("UPDATE presses SET setup = ?2 WHERE id = ?1", owner, setupId);
            if ((setupBefore ?? setupId) != setupId)
            {
                notices.Add(Notice.Note(
                    "press-setup-changed", $"{name} had another aim, other limits or another basis, and now remembers these."));
            }

            return new Recording(number, twin is null, [.. notices]);
        });
    }

    /// <summary>Keeps new curves, which mark the press's charts. They replace any that were made from the same readings.</summary>
    /// <param name="press">The press. One that is not there yet is added.</param>
    /// <param name="correction">The curves.</param>
    /// <param name="readings">What they were made from.</param>
    /// <param name="date">When they come into use. By default that is just after the readings' date, or else the present.</param>
    public Recording RecordCurves(string press, PressCorrection correction, MeasurementSet readings, MeasuringDate? date = null)
    {
        Key(press);
        var curves = Blob.Pack(StoredCurves.Of(correction.ToCurveSet()), StoredJson.Default.StoredCurves);
        var digest = StoredSheet.Digest([readings]);
        return file.Write(creates: true, work: session =>
        {
            var (owner, name, _) = Added(session, press);
            var ofRun = Runs(session, "press = ?1 AND runs.id IN (SELECT run FROM sheets WHERE digest = ?2)", owner, digest)
                .FirstOrDefault().Run;
            var when = date ?? ofRun?.Date ?? readings.Date ?? Now();
            var replaced = session.Number("DELETE FROM curves WHERE press = ?1 AND digest = ?2 RETURNING number", owner, digest);
            var number = (int)(replaced
                ?? session.Number("UPDATE presses SET last_curves = last_curves + 1 WHERE id = ?1 RETURNING last_curves", owner))!;
            session.Run(
                "INSERT INTO curves SELECT id, ?2, ?3, last_run, ?4, ?5, ?6 FROM presses WHERE id = ?1", owner, number, when.Iso,
                correction.AimName, digest, curves);
            var instead = replaced is null ? "" : ", in place of those made from the same readings";
            var kept = Notice.Note("curves-recorded", Invariant($"These are kept as curves {number} of {name}{instead}. ")
                + $"Runs after {when} are taken to be printed through them.").About("date");
            return new Recording(number, replaced is null, when.Doubt is { } doubt ? [kept, doubt] : [kept]);
        });
    }

    private static MeasuringDate Now() => new(DateTime.Now, DatePrecision.Time);

    // No time zone is kept, so another place's clock may be a day ahead.
    private static bool IsInFuture(MeasuringDate date) => date.When > DateTime.Now.AddDays(1);

    private static (long Id, string Name, bool IsNew) Added(Session session, string press) => Find(session, press) is { } known
        ? (known, NameOf(session, known), false)
        : (session.Number("INSERT INTO presses (name, key) VALUES (?1, ?2) RETURNING id", press.Trim(), Key(press))!.Value, press.Trim(),
            true);

    private static (long Id, int Number) Insert(Session session, long press, long? setup, MeasuringDate? date, CheckedRun run)
    {
        var number = (int)session.Number("UPDATE presses SET last_run = last_run + 1 WHERE id = ?1 RETURNING last_run", press)!;
        var instrument = run.Sheets.Select(sheet => sheet.Instrument).FirstOrDefault(name => name is not null);
        var when = date ?? Now();
        var id = session.Number(
            "INSERT INTO runs (press, number, date, other_date, undated, within, setup, sheets, instrument) "
            + "VALUES (?1, ?2, ?3, ?4, ?5, 0, ?6, ?7, ?8) RETURNING id",
            press, number, when.Iso, OtherIso(when), date is null, setup, run.Sheets.Count, instrument);
        return (id!.Value, number);
    }

    /// <summary>Stores all that follows from the aim and the limits.</summary>
    private static void Judge(Session session, long id, long? setup, CheckedRun run, ImmutableArray<RunLevel> levels)
    {
        session.Run("UPDATE runs SET job = coalesce(?2, job), within = ?3, setup = ?4 WHERE id = ?1", id, Tidy(run.Job), run.Check.IsWithin,
            setup);
        session.Run("DELETE FROM levels WHERE run = ?1; DELETE FROM checks WHERE run = ?1", id);
        if (run.SavedCheck is { } saved)
        {
            session.Run("INSERT INTO checks VALUES (?1, ?2)", id, Blob.Pack(Encoding.UTF8.GetBytes(saved)));
        }

        foreach (var (place, (indicator, value, aim)) in levels.Index())
        {
            session.Run(
                "INSERT OR IGNORE INTO indicators (kind, ink, basis) VALUES (?1, ?2, ?3); "
                + "INSERT INTO levels SELECT ?4, ?5, id, ?6, ?7 FROM indicators WHERE kind = ?1 AND ink = ?2 AND basis = ?3",
                indicator.Kind.ToString(), indicator.Ink?.Name ?? "", indicator.Basis, id, place, value,
                aim is { } wanted && double.IsFinite(wanted) ? aim : null);
        }
    }

    /// <summary>The press's run that has these very sheets; null if none has any of them.</summary>
    private static (long Id, KeptRun Run)? Twin(Session session, long press, List<string> digests, IReadOnlyList<MeasurementSet> sheets)
    {
        foreach (var (digest, sheet) in digests.Zip(sheets))
        {
            if (Runs(session, "runs.id IN (SELECT run FROM sheets WHERE digest = ?2) AND +press = ?1", press, digest) is [var twin, ..])
            {
                return session.Rows("SELECT digest FROM sheets WHERE run = ?1", row => row.GetString(0), twin.Id).ToHashSet()
                    .SetEquals(digests)
                    ? twin
                    : throw DotGainException.Of("sheet-in-other-run", Invariant(
                        $"The readings of {sheet.Source} are in run {twin.Run.Number} already, but that run's other sheets differ. ")
                        + "These were not recorded. Give only the new sheets, or remove that run first.").About("record");
            }
        }

        return null;
    }

    private static Notice KeepOnce(Session session, (long Id, KeptRun Run) twin, string press, MeasuringDate? date)
    {
        var old = twin.Run;
        var isSurer = date is { IsAmbiguous: false }
            && (old.IsUndated || old.Date.IsAmbiguous || old.Date.Precision == DatePrecision.Month || IsInFuture(old.Date));
        if (isSurer)
        {
            Redate(session, twin.Id, date!);
        }

        return Notice.Warning("run-already-kept", Invariant(
            $"These readings are run {old.Number} of {press} already, and are not kept twice. That run now has this verdict, ")
            + (isSurer ? $"and the date {date}." : $"and keeps its date of {old.Date}."));
    }

    private static IEnumerable<Notice> DateDoubts(MeasuringDate? date)
    {
        if (date is null)
        {
            yield return Notice.Assumption("date-of-recording", "The sheets give no date, so the run is kept under today's.").About("date");
        }
        else if (IsInFuture(date))
        {
            yield return Notice.Warning(
                "date-in-future",
                $"The date {date} is in the future. Until it is corrected, the history takes this run for the latest, "
                + "whatever is recorded after it.").About("date");
        }
        else if (date.Precision == DatePrecision.Month)
        {
            yield return Notice.Warning(
                "date-without-day", $"The sheets give only their month, {date}, so the run comes before that month's others.")
                .About("date");
        }
    }
}
