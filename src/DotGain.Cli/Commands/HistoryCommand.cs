using System.CommandLine;
using System.Globalization;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Formats.History;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class HistoryCommand : DotGainCommand
{
    private const string Everything = "all";

    private readonly Argument<string?> pressName = new("PRESS")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "A press that was given to --record. Without one, the presses are listed.",
    };

    private readonly Option<int?> run =
        Quantity.Count.Option("--run", "Show this run's check again; or rename, date or export only this run.");
    private readonly Option<int[]> compare = (Quantity.Count with { HelpName = "A,B" })
        .ListOption("--compare", "Compare two runs, by their numbers.");
    private readonly OutputOption curves =
        new("--curves", "FILE", "Make curves to the press's aim from its last runs, in any format of 'curve'.");
    private readonly Option<int?> last =
        Quantity.Count.Option("--last", "How many runs to make curves from. Default: 3, but none from before a shift.");
    private readonly Option<bool> record =
        new("--record") { Description = "With --curves, keep them in the history as the press's new curves." };
    private readonly Option<string> rename =
        new("--rename") { HelpName = "NAME", Description = "A new name for the press, or with --run for its job." };
    private readonly Option<string> remove =
        new("--remove") { HelpName = "N,M|all", Description = "Remove these runs for good, or the whole press." };
    private readonly Option<int?> removeCurves = Quantity.Count.Option("--remove-curves", "Remove this change of curves.");
    private readonly Option<string> export =
        new("--export") { HelpName = "FOLDER", Description = "Write the runs, their readings and the curves there." };
    private readonly StoreOptions stores = new("With --run, its true date. With --curves and --record, when they come into use.");

    public HistoryCommand()
        : base("history", "Say whether a press has moved, from the runs that 'check --record' kept.",
            "dotgain history \"Press 2\" --report history.html")
    {
        Add(pressName);
        Array.ForEach<Option>([run, compare, curves, last, record, rename, remove, removeCurves, export], Add);
        stores.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        CheckUsage(call);
        var store = stores.Open(call);
        if (call.Value(pressName) is not { } press)
        {
            var presses = store.Presses();
            return new(presses.ToDocument().With(Notice.Note("store-path", $"The store is {store.Path}.").About("store")))
            {
                NextStep = presses.IsEmpty ? "Begin one with 'dotgain check SHEET --aim AIM --record PRESS'." : null,
            };
        }

        return call.Value(compare) is [var first, var second] ? new(store.Compare(press, first, second).ToDocument())
            : call.Value(curves) is { } path ? MakeCurves(call, store, press, path)
            : call.Value(export) is { } folder ? Export(call, store, press, folder)
            : call.Value(remove) is { } runs ? Remove(store, press, runs)
            : call.Value(removeCurves) is { } change ? RemoveCurves(store, press, change)
            : call.Value(run) is { } number ? OfRun(call, store, press, number)
            : call.Value(rename) is { } name ? RenamePress(store, press, name)
            : new(store.Read(press).ToDocument());
    }

    private static Outcome Done(string answer, JsonObject values) => new(ResultDocument.Of("Press history", answer, values));

    private static Outcome RenamePress(HistoryStore store, string press, string name)
    {
        store.RenamePress(press, name);
        return Done($"{press} is now called {name}.", new() { ["press"] = name });
    }

    private static Outcome RemoveCurves(HistoryStore store, string press, int change)
    {
        store.RemoveCurves(press, change);
        return Done(Invariant($"Removed curves {change} of {press}."), new() { ["press"] = press, ["removedCurves"] = change });
    }

    private static Outcome Remove(HistoryStore store, string press, string runs)
    {
        if (runs.Equals(Everything, StringComparison.OrdinalIgnoreCase))
        {
            store.RemovePress(press);
            return Done($"Removed {press}, with all its runs and curves.", new() { ["press"] = press, ["removed"] = Everything });
        }

        int[] numbers = [.. runs.Split(',', StringSplitOptions.TrimEntries).Select(word => Quantity.Count.Parse(word)
            ?? throw DotGainException.Of("bad-value", $"'{word}' is no run's number. Give numbers between commas, or {Everything}.")
                .About("remove"))];
        store.RemoveRuns(press, numbers);
        return Done(
            $"Removed {(numbers.Length == 1 ? "run" : "runs")} "
            + $"{string.Join(", ", numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)))} of {press}.",
            new() { ["press"] = press, ["removed"] = new JsonArray([.. numbers.Select(number => (JsonNode)number)]) });
    }

    /// <summary>An option that would be passed over is refused, since its user would believe it done.</summary>
    private void CheckUsage(Invocation call)
    {
        var jobs = Array.FindAll<Option>([compare, curves, rename, remove, removeCurves, export], call.Has);
        var hasDate = stores.Date(call) is not null;
        var problem = jobs is [var one, var other, ..] ? $"Give either {one.Name} or {other.Name}."
            : call.Value(pressName) is null && (jobs.Length > 0 || call.Has(run)) ? "Name the press."
            : call.Has(compare) && call.Value(compare)!.Length != 2 ? "--compare takes two runs' numbers, such as 3,12."
            : call.Has(run) && jobs is [var job] && job != rename && job != export ? $"{job.Name} does not go with --run."
            : !call.Has(curves) && (call.Has(last) || call.Has(record)) ? "--last and --record go with --curves."
            : hasDate && !call.Has(record) && (!call.Has(run) || call.Has(export))
                ? "--date goes with --run, or with --curves and --record."
            : null;
        if (problem is not null)
        {
            throw DotGainException.Of("usage", $"{problem} See 'dotgain history --help'.");
        }
    }

    private Outcome OfRun(Invocation call, HistoryStore store, string press, int number)
    {
        var (job, date) = (call.Value(rename), stores.Date(call));
        if (job is null && date is null)
        {
            return new(ResultDocument.Load(store.SavedCheck(press, number)
                ?? throw DotGainException.Of(
                    "no-saved-check", Invariant($"Run {number} was recorded without its check. Export its readings."))));
        }

        if (job is not null)
        {
            store.RenameRun(press, number, job);
        }

        if (date is not null)
        {
            store.RedateRun(press, number, date);
        }

        var now = store.Read(press).Run(number);
        var done = Done(
            Invariant($"Run {number} of {press} is now of {now.Date}{(now.Job is null ? "" : $", for the job {now.Job}")}."),
            new() { ["press"] = press, ["number"] = number, ["date"] = now.Date.Iso, ["job"] = now.Job });
        return date?.Doubt is { } doubt ? new(done.Document.With(doubt)) : done;
    }

    private Outcome Export(Invocation call, HistoryStore store, string press, string folder)
    {
        var count = store.Export(press, folder, call.Value(run) is { } only ? [only] : null, call.Cancellation);
        var answer = Invariant($"Exported {count} {(count == 1 ? "run" : "runs")} of {press}, with the readings.");
        return Done(answer, new() { ["press"] = press, ["exported"] = count }) with { Written = [folder] };
    }

    private Outcome MakeCurves(Invocation call, HistoryStore store, string press, string path)
    {
        var file = new CurveFileOptions { Format = CurveFile.FormatOf(path) };
        var (readings, previous) = store.LastRuns(press, call.Value(last));
        var (aim, checking) = store.SetupOf(press)!;
        var basis = checking.Basis;
        var options = new CurveOptions
        {
            Previous = previous,
            Variation = store.VariationOf(press),
            Condition = readings.DefaultCondition,
            Reading = basis.Reading,
            Status = basis.Status,
        };
        var correction = call.WithProgress("Making curves", progress =>
            PressCorrection.For(Press.Of(readings), aim, options, progress, call.Cancellation));
        var document = correction.ToDocument().With(CurveFile.Write(path, correction, file));
        return call.Value(record)
            ? new(document.With(store.RecordCurves(press, correction, readings, stores.Date(call)).Notices)) { Written = [path] }
            : new(document) { Written = [path], NextStep = "If you load them, run this again with --record, so that the history knows." };
    }
}
