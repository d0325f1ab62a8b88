using System.CommandLine;
using DotGain.Formats;

namespace DotGain.Cli.Frame;

/// <summary>What all commands share: --json, --report, warnings, and the check of output paths before any work starts.</summary>
internal abstract class DotGainCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON document in place of the table." };
    private readonly OutputOption report = new("--report", "FILE.html", "Write the result as one offline page.");

    /// <param name="name">The word that calls the command.</param>
    /// <param name="description">One sentence for the help.</param>
    /// <param name="example">A whole command line for the help.</param>
    /// <param name="hasReport">Whether <see cref="Outcome.Report"/> will be set.</param>
    protected DotGainCommand(string name, string description, string example, bool hasReport = true)
        : base(name, description)
    {
        Example = example;
        Add(json);
        if (hasReport)
        {
            Add(report);
        }
    }

    public string Example { get; }

    /// <returns>The exit code.</returns>
    public int Execute(ParseResult parsed, Terminal terminal)
    {
        var reportPath = parsed.GetValue(report);
        var call = new Invocation(parsed, terminal, wantsReport: reportPath is not null);
        call.CheckOutputOptions();
        var outcome = Run(call);
        Notice[] notices = [.. outcome.Notices.Distinct()];
        if (reportPath is not null)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            OutputFile.WriteText(reportPath, outcome.Report!().Warn(notices.Texts(NoticeLevel.Warning)).ToHtml());
        }

        var flags = new Flags(this);
        foreach (var notice in notices)
        {
            terminal.Listener(notice);
            if (notice.Level == NoticeLevel.Warning)
            {
                terminal.Warn(flags.Text(notice));
            }
        }

        if (WantsJson(parsed))
        {
            var document = outcome.Json();
            document["assumptions"] ??= Json.Array(notices.Where(notice => notice.Level == NoticeLevel.Assumption).Select(flags.Text));
            document["warnings"] = Json.Array(notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(flags.Text));
            document["notices"] = Json.Array(notices, flags.Json);
            terminal.Output.WriteLine(Json.Write(document));
        }
        else
        {
            var text = new TextOutput(terminal.Output, flags);
            outcome.Text(text);
            if (reportPath is not null)
            {
                text.Line($"Wrote {reportPath}.");
            }
        }

        outcome.Afterwards?.Invoke();
        return outcome.ExitCode;
    }

    public bool WantsJson(ParseResult parsed) => parsed.GetResult(json) is { Implicit: false } given && !given.Errors.Any() && parsed.GetValue(json);

    /// <summary>Reads, computes and writes any output files. The frame presents what it returns.</summary>
    protected abstract Outcome Run(Invocation call);
}
