using System.Text;
using DotGain.Cli.Frame;

using var signals = new Signals();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error)
{
    OpenInput = Console.OpenStandardInput,
    Progress = Console.IsErrorRedirected ? Terminal.NoProgress : ProgressBar.Show,
    Cancellation = signals.Cancellation,
};

// A double click gives no arguments, and only on Windows could it be told from a typed command. So the downloads open the workbench.
var opensWorkbench = args.Length == 0 && AppContext.TryGetSwitch("DotGain.OpensWorkbench", out var isDownload) && isDownload;
return App.Run(opensWorkbench ? ["serve", "--open"] : args, terminal);
