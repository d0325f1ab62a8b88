using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Printers;
using DotGain.Printers;

namespace DotGain.Cli.Commands.Model;

/// <summary>The first file of the commands that use a model.</summary>
internal sealed class PressArgument : Argument<string>
{
    public PressArgument()
        : base("MODEL") => Description = "A model saved by 'model fit'; or a printer's ICC profile, or measurements to fit now.";

    /// <summary>The press, with its model fitted if it had none.</summary>
    public (Press Press, PrinterModel Model) Read(Invocation call)
    {
        var press = PressFile.Read(call.Value(this));
        return (press, call.WithProgress("Fitting", progress => press.Model(progress, call.Cancellation)));
    }
}
