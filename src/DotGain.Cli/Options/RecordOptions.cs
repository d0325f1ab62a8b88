using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Formats.History;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>--record, with --store and --date.</summary>
/// <param name="help">What is recorded.</param>
/// <param name="dateHelp">What the date is the date of.</param>
internal sealed class RecordOptions(string help, string dateHelp)
{
    private readonly Option<string> record = new("--record") { HelpName = "PRESS", Description = help };
    private readonly StoreOptions stores = new(dateHelp);

    public void AddTo(Command command)
    {
        command.Add(record);
        stores.AddTo(command);
    }

    public MeasuringDate? Date(Invocation call) => stores.Date(call);

    /// <summary>Null unless a press is named. A store that cannot be used is refused now, before the work.</summary>
    public RecordedPress? Open(Invocation call) =>
        stores.OpenFor(call, call.Value(record)) is { } store ? new(store, call.Value(record)!, store.SetupOf(call.Value(record)!)) : null;
}

/// <summary>The press that a command records for.</summary>
/// <param name="Store">The store.</param>
/// <param name="Name">The press's name.</param>
/// <param name="Setup">What it remembers; null for a press that has never been checked.</param>
internal sealed record RecordedPress(HistoryStore Store, string Name, PressSetup? Setup)
{
    private const string Last = "last";
    private const string None = "none";

    /// <summary>The curves that --previous names: a file, or failing that the press's last ones, or none.</summary>
    public static CurveSet? Previous(string? text, RecordedPress? recorded, Press press) => text switch
    {
        null => null,
        None when !File.Exists(text) => null,
        Last when !File.Exists(text) => recorded?.Store.CurvesBefore(recorded.Name, press.Patches) ?? throw DotGainException.Of(
            "no-last-curves",
            recorded is null
                ? "Name the press whose last curves are meant."
                : $"{recorded.Name} has no recorded curves from before these readings.")
            .About(recorded is null ? "record" : "previous"),
        _ => CurveFile.Read(text),
    };

    /// <summary>A sentence to open an error. The usual cause is a mistyped name, which an aim would turn into a second press.</summary>
    public string WhyNoAim()
    {
        var known = Store.Presses().Where(press => press.Aim is not null).Select(press => $"\"{press.Name}\"").ToList();
        return $"No run of \"{Name}\" has been recorded{(known.Count == 0 ? "" : $", but only of {string.Join(", ", known)}")}. ";
    }

    /// <summary>The basis that was asked for, or else the press's own.</summary>
    public RampOptions Basis(RampOptions asked) => asked is { Reading: null, Status: null } && Setup?.Options.Basis is { } own
        ? asked with { Reading = own.Reading, Status = own.Status }
        : asked;

    /// <summary>What recording said, with one sentence in place of one for each day.</summary>
    public IEnumerable<Notice> NoticesOf(List<Recording> days)
    {
        if (days is [var only])
        {
            return only.Notices;
        }

        var (added, old) = (days.Count(day => day.IsNew), days.Count(day => !day.IsNew));
        var kept = Invariant($"Each day is kept as a run of its own, and {Name} now has {added} more.")
            + (old == 0 ? "" : Invariant(
                $" The readings of {old} {(old == 1 ? "day" : "days")} were there already, and are not kept twice."));
        return days.SelectMany(day => day.Notices).Where(notice => notice.Code is not ("run-recorded" or "run-already-kept"))
            .DistinctBy(notice => notice.Code).Prepend(Notice.Note("runs-recorded", kept));
    }

    /// <summary>Only the user knows whether a chart went through the RIP's curves, so they are offered and not assumed.</summary>
    public IEnumerable<Notice> OfferOfCurves(Press press)
    {
        if (Store.CurvesBefore(Name, press.Patches) is { } last)
        {
            yield return Notice.Warning(
                "previous-curves-offered",
                $"{Name} has {last.Source}, and these new ones do not include them. If the chart was printed through them, say so; if not, "
                + "say none.")
                .About("previous", Last).About("previous", None);
        }
    }
}
