using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using DotGain.Cli.Frame;
using DotGain.Cli.Workbench;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class ServeCommand : DotGainCommand
{
    private readonly Option<int?> port = Quantity.Count.Option("--port", "The port to listen on. Default: any free one.");
    private readonly Option<bool> open = new("--open") { Description = "Open the workbench in the browser." };

    public ServeCommand()
        : base("serve", "Open a workbench for the browser, on this machine only.", "dotgain serve --open", hasReport: false)
    {
        Add(port);
        Add(open);
    }

    protected override Outcome Run(Invocation call)
    {
        var server = new WorkbenchServer(call.Value(port) switch
        {
            null => 0,
            <= ushort.MaxValue and var number => number,
            _ => throw DotGainException.Of("port-range", "A port is a number from 0 to 65535.").About("port"),
        });
        var answer = $"The workbench is at {server.Address} until you press Quit there, or Ctrl-C here.";
        Notice[] notices = call.Value(open) && !TryOpen(server.Address)
            ? [Notice.Warning("no-browser", $"No browser could be started. Open {server.Address} in one yourself.")]
            : [];
        return new(ResultDocument.Of("Workbench", answer, new() { ["address"] = server.Address }).With(notices))
        {
            Afterwards = () =>
            {
                Task.WaitAny(server.Quit, Task.Delay(Timeout.Infinite, call.Cancellation));
                server.Dispose();
            },
        };
    }

    private static bool TryOpen(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
