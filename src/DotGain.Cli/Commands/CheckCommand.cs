using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.History;
using DotGain.Formats.Pressroom;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class CheckCommand : DotGainCommand
{
    private const int OutsideLimits = 1;

    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = "The measured sheets of a run, in the order of printing; - for standard input.",
    };

    private readonly Option<string> limits = new("--limits")
    {
        HelpName = "FILE|press|usual",
        Description = "Your own limits, or DotGain's for a press, which are wider over all patches. Default: the usual ones.",
    };

    private readonly OutputOption writeLimits = new("--write-limits", "FILE.csv", "Write the limits to a file to edit. It needs no sheet.");
    private readonly Option<string> job = new("--job") { HelpName = "TEXT", Description = "The job's name, for the head of the report." };
    private readonly Option<string> pressName =
        new("--press-name") { HelpName = "TEXT", Description = "The press's name, to go there too. Default: that of --record." };

    private readonly AimOptions aim = new();
    private readonly RecordOptions record = new(
        "Keep the run in this press's history. The press remembers its aim and limits.",
        "When the sheets were measured. Default: their files' date.");
    private readonly BasisOptions basis = new();
    private readonly MeasurementOptions measurements = new();

    public CheckCommand()
        : base("check", "Say whether a run is within its limits, and what would mend it. Exits 0 within them, and 1 outside.",
            "dotgain check examples/FOGRA39L.ti3 --aim iso-a --report check.html")
    {
        Add(files);
        aim.AddTo(this);
        Array.ForEach<Option>([limits, writeLimits, job, pressName], Add);
        record.AddTo(this);
        basis.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var press = record.Open(call);
        var chosen = call.Value(limits) is { } text ? ReadLimits(text) : press?.Setup?.Options.Limits ?? PressLimits.Usual;
        var (paths, limitsPath) = (call.Value(files) ?? [], call.Value(writeLimits));
        if (paths.Length == 0)
        {
            // With an aim or a report, a verdict is wanted, and exit 0 would pass for one.
            return limitsPath is null || call.WantsReport || press is not null || aim.IsGiven(call)
                ? throw DotGainException.Of("no-sheets", "Give at least one measured sheet. See 'dotgain check --help'.")
                : OnlyLimits(limitsPath, chosen);
        }

        var wanted = aim.Read(call, measurements, press);
        var sheets = measurements.ReadSheets(call, paths);
        sheets = record.Date(call) is { } date ? [.. sheets.Select(sheet => sheet with { Date = date })] : sheets;
        var asked = basis.Read(call, default);
        var options = new CheckOptions { Limits = chosen, Basis = press?.Basis(asked) ?? asked };
        var result = call.WithProgress("Checking", progress => PressCheck.Of(sheets, wanted, options, progress, call.Cancellation));
        if (limitsPath is not null)
        {
            LimitsFile.Write(limitsPath, chosen);
        }

        var today = DateOnly.FromDateTime(DateTime.Now);
        ResultDocument Document(PressCheck check) => check.ToDocument(today, call.Value(job), call.Value(pressName) ?? press?.Name);
        var document = Document(result);
        if (press is not null)
        {
            var days = MeasuringDays.Part(sheets);
            var kept = call.WithProgress("Recording", progress => days.Select((day, done) =>
            {
                progress?.Report((double)done / days.Length);
                var check = days.Length == 1 ? result : PressCheck.Of(day, wanted, options, null, call.Cancellation);
                var run = new CheckedRun(day, check) { Job = call.Value(job), Basis = options.Basis, SavedCheck = Document(check).Save() };
                call.Cancellation.ThrowIfCancellationRequested();
                return press.Store.Record(press.Name, run);
            }).ToList());
            document = document.With(press.NoticesOf(kept));
        }

        return new(document) { ExitCode = result.IsWithin ? 0 : OutsideLimits, Written = [limitsPath] };
    }

    private static PressLimits ReadLimits(string text) => (File.Exists(text) ? null : text.ToLowerInvariant()) switch
    {
        "press" => PressLimits.ForPress,
        "usual" => PressLimits.Usual,
        _ => LimitsFile.Read(text),
    };

    private static Outcome OnlyLimits(string path, PressLimits limits)
    {
        LimitsFile.Write(path, limits);
        return new(limits.ToDocument()) { Written = [path], NextStep = "Edit its limits, and give it as --limits." };
    }
}
