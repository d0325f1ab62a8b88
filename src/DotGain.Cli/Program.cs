using System.Text;
using DotGain.Cli.Frame;

Rehearsal.Start(args);
using var signals = new Signals();
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error)
{
    OpenInput = Console.OpenStandardInput,
    Progress = Console.IsErrorRedirected ? Terminal.NoProgress : ProgressBar.Show,
    Cancellation = signals.Cancellation,
};
return App.Run(args, terminal);
