using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Curves;
using DotGain.Formats.Printers;
using DotGain.Printers;

namespace DotGain.Cli.Commands.Model;

/// <summary>The first file of the commands that use a model, with --curve and --paper-lab.</summary>
internal sealed class PressArgument : Argument<string>
{
    public static readonly Quantity<Lab> Colour = new("L,a,b", "three numbers between commas, such as 50,20,-30", text =>
        text.Split(',').Select(word => Quantity.Number.Parse(word.Trim())).ToArray() is [{ } l, { } a, { } b] ? new Lab(l, a, b) : null);

    private readonly Option<string> curve = new("--curve") { HelpName = "FILE", Description = "The press as it will print through these curves." };
    private readonly Option<Lab?> paper = Colour.Option("--paper-lab", "The press on a paper of this colour, with the gain that it has now.");

    public PressArgument()
        : base("MODEL") => Description = "A model saved by 'model fit'; or a printer's ICC profile, or measurements to fit now.";

    public void AddTo(Command command)
    {
        command.Add(this);
        command.Add(curve);
        command.Add(paper);
    }

    /// <summary>The press, with its model fitted if it had none.</summary>
    public (Press Press, PrinterModel Model) Read(Invocation call, ViewingOptions viewing)
    {
        var given = PressFile.Read(call.Value(this));
        var curves = call.Value(curve) is { } path ? CurveFile.Read(path) : null;
        var press = call.WithProgress("Fitting", progress => given.Fitted(progress, call.Cancellation));
        press = call.Value(paper) is { } white ? press.OnPaper(white, viewing.Read(call, press.Model().Condition)) : press;
        press = curves is null ? press : press.Through(curves);
        return (press, press.Model());
    }
}
