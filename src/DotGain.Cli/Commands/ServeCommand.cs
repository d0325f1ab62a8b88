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

    private readonly Option<string> store = new("--store")
    {
        HelpName = "FILE",
        Description = "The file that holds the presses' histories. Default: DOTGAIN_STORE, or else one in your data folder.",
    };

    public ServeCommand()
        : base("serve", "Open a workbench for the browser, on this machine only.", "dotgain serve --open", hasReport: false)
    {
        Add(port);
        Add(open);
        Add(store);
    }

    protected override Outcome Run(Invocation call)
    {
        var number = call.Value(port) ?? 0;
        var server = number <= ushort.MaxValue
            ? new WorkbenchServer(number, call.Value(store))
            : throw DotGainException.Of("port-range", "A port is a number from 0 to 65535.").About("port");
        var answer = $"The workbench is at {server.Link} until you press Quit there, or Ctrl-C here.";
        Notice[] notices = call.Value(open) && !TryOpen(server.Link)
            ? [Notice.Warning("no-browser", $"No browser could be started. Open {server.Link} in one yourself.")]
            : [];
        return new(ResultDocument.Of("Workbench", answer, new() { ["address"] = server.Address, ["link"] = server.Link }).With(notices))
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
