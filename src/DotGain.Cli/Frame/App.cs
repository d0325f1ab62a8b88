using System.CommandLine;
using System.CommandLine.Help;
using DotGain.Cli.Commands;
using DotGain.Cli.Commands.Model;
using DotGain.Cli.Commands.Paper;

namespace DotGain.Cli.Frame;

/// <summary>The list of commands, and the one place where failures become messages and exit codes.</summary>
internal static class App
{
    public const int BadInput = 2;
    public const int Cancelled = 130;

    private static readonly (string Name, Func<Command> Create)[] List =
    [
        ("tone", () => new ToneCommand()),
        ("check", () => new CheckCommand()),
        ("curve", () => new CurveCommand()),
        ("history", () => new HistoryCommand()),
        ("paper", () => new Command("paper", "Measure how far light spreads in a paper.")
        {
            new PaperKmCommand(),
            new PaperEdgeCommand(),
            new PaperSpotCommand(),
            new PaperLinesCommand(),
            new PaperFormationCommand(),
            new PaperListCommand(),
        }),
        ("predict", () => new PredictCommand()),
        ("screen", () => new ScreenCommand()),
        ("dots", () => new DotsCommand()),
        ("chart", () => new ChartCommand()),
        ("scan", () => new ScanCommand()),
        ("model", () => new Command("model", "Fit a printer model to measured patches, and use it.")
        {
            new ModelFitCommand(),
            new ModelPredictCommand(),
            new ModelCheckCommand(),
            new ModelInvertCommand(),
            new ModelIccCommand(),
        }),
        ("separate", () => new SeparateCommand()),
        ("proof", () => new ProofCommand()),
        ("reproduce", () => new ReproduceCommand()),
        ("serve", () => new ServeCommand()),
    ];

    /// <summary>The tree of commands. Building them all is much of the start-up time, so a first word that names one gets that one alone.</summary>
    public static Command Commands(string? firstWord = null)
    {
        var help = new HelpOption();
        help.Action = new HelpWithExample((HelpAction)help.Action!);
        var root = new Command("dotgain", "Measure, explain, predict and correct the dot gain of printed halftones.") { help, new VersionOption() };
        var named = Array.FindAll(List, command => command.Name == firstWord);
        foreach (var (_, create) in named.Length > 0 ? named : List)
        {
            root.Add(create());
        }

        return root;
    }

    public static int Run(IReadOnlyList<string> arguments, Terminal terminal)
    {
        var parsed = Parse(arguments);
        var streams = new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error };
        if (parsed.Errors.Count == 0 && parsed.Action is not null)
        {
            return parsed.Invoke(streams);
        }

        if (parsed.CommandResult.Command is not DotGainCommand && parsed.UnmatchedTokens.Count == 0)
        {
            return Run([.. arguments, "--help"], terminal);
        }

        try
        {
            parsed = terminal.ExpandsWildcards && Wildcards.Expand(arguments, parsed) is { } expanded ? Parse(expanded) : parsed;
            Usage.Check(parsed);
            return ((DotGainCommand)parsed.CommandResult.Command).Execute(parsed, terminal);
        }
        catch (Exception error) when (Cause(error) is OperationCanceledException)
        {
            terminal.SayLast("Cancelled. No unfinished file was left.");
            return Cancelled;
        }
        catch (Exception error) when (IsOutOfMemory(error))
        {
            return Refuse(parsed, terminal, MemoryShortage.Of(parsed.CommandResult.Command));
        }
        catch (Exception error) when (Cause(error) is DotGainException or IOException or UnauthorizedAccessException)
        {
            return Refuse(parsed, terminal, (Cause(error) as DotGainException ?? DotGainException.Of("file-system", Cause(error).Message)).Notice);
        }
    }

    /// <summary>Response files are off, or a file whose name starts with @ would be read as a list of arguments.</summary>
    public static ParseResult Parse(IReadOnlyList<string> arguments) =>
        Commands(arguments is [var first, ..] ? first : null).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });

    /// <summary>Memory can run out inside anything, so the exception may come wrapped in any other.</summary>
    private static bool IsOutOfMemory(Exception? error) => error is OutOfMemoryException
        || (error is AggregateException many ? many.InnerExceptions.Any(IsOutOfMemory) : error is not null && IsOutOfMemory(error.InnerException));

    /// <summary>Standard output stays empty after an error, so a script finds the notice on the last line of standard error.</summary>
    private static int Refuse(ParseResult parsed, Terminal terminal, Notice error)
    {
        var wording = DotGainCommand.WordingOf(parsed.CommandResult.Command);
        terminal.Listener(error);
        terminal.Fail(wording.Text(error));
        if (parsed.CommandResult.Command is DotGainCommand command && command.WantsJson(parsed))
        {
            terminal.SayLast(wording.JsonOf(error));
        }

        return BadInput;
    }

    /// <summary>Parallel loops wrap what their work throws.</summary>
    private static Exception Cause(Exception error) => error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;
}
