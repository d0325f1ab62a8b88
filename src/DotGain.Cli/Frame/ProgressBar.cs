using Spectre.Console;

namespace DotGain.Cli.Frame;

/// <summary>A bar with the time left, on standard error.</summary>
internal static class ProgressBar
{
    public static void Show(string label, Action<IProgress<double>?> work) =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(display => work(display.AddTask(Markup.Escape(Reports.PlainText.Of(label)), maxValue: 1)));
}
