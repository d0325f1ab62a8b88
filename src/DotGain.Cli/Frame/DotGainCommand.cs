using System.CommandLine;
using DotGain.Formats;
using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>What all commands share: --json, --details, --report, --figures, warnings, and the check of output paths before any work starts.</summary>
internal abstract class DotGainCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON document in place of the table." };
    private readonly Option<bool> details = new("--details") { Description = "Print every table too, and how the input was read." };
    private readonly FiguresOption figures = new();
    private readonly OutputOption report = new("--report", "FILE.html", "Write the result as one offline page.");

    /// <param name="name">The word that calls the command.</param>
    /// <param name="description">One sentence for the help.</param>
    /// <param name="example">A whole command line for the help.</param>
    /// <param name="hasReport">Whether the result is worth a page.</param>
    protected DotGainCommand(string name, string description, string example, bool hasReport = true)
        : base(name, description)
    {
        Example = example;
        Add(json);
        Add(details);
        if (hasReport)
        {
            Add(report);
            Add(figures);
        }
    }

    public string Example { get; }

    /// <summary>Names a notice's settings by one command's flags. A setting that the command lacks is left out.</summary>
    public static DocumentOptions WordingOf(Command command) => new()
    {
        HasWarnings = false,
        SettingName = setting =>
            command.Options.Any(option => option.Name == $"--{setting.Name}") ? $"--{setting.Name} {setting.Value}".TrimEnd() : null,
    };

    /// <returns>The exit code.</returns>
    public int Execute(ParseResult parsed, Terminal terminal)
    {
        var (reportPath, folder) = (parsed.GetValue(report), parsed.GetValue(figures));
        var call = new Invocation(parsed, terminal, wantsReport: (reportPath ?? folder) is not null);
        call.CheckOutputOptions();
        FiguresOption.Check(folder);
        var outcome = Run(call);
        var document = terminal.Presenting(outcome.Document);
        if (folder is not null)
        {
            (document, folder) = FiguresOption.Write(call, folder, document);
        }

        if (reportPath is not null)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            OutputFile.WriteText(reportPath, document.ToHtml());
        }

        var wording = WordingOf(this) with { HasDetails = WantsDetails(call) };
        foreach (var notice in document.Notices)
        {
            terminal.Listener(notice);
            if (notice.Level == NoticeLevel.Warning)
            {
                terminal.Warn(wording.Text(notice));
            }
        }

        if (WantsJson(parsed))
        {
            terminal.Output.WriteLine(document.ToJson(wording));
        }
        else
        {
            terminal.Output.Write(document.ToText(wording));
            var written = outcome.Written.Append(folder).Append(reportPath).OfType<string>().Select(path => $"Wrote {path}.");
            foreach (var line in written.Append(outcome.NextStep).OfType<string>())
            {
                terminal.Output.WriteLine(PlainText.Of(line));
            }
        }

        outcome.Afterwards?.Invoke();
        return outcome.ExitCode;
    }

    public bool WantsJson(ParseResult parsed) => parsed.GetResult(json) is { Implicit: false } given && !given.Errors.Any() && parsed.GetValue(json);

    /// <summary>Reads, computes and writes any output files. The frame presents what it returns.</summary>
    protected abstract Outcome Run(Invocation call);

    protected virtual bool WantsDetails(Invocation call) => call.Value(details);
}
