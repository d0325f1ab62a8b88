using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Paper.Measuring;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

internal sealed class PaperFormationCommand : DotGainCommand
{
    private readonly Argument<string> file = new("IMAGE") { Description = "A picture of one sheet on a light table." };
    private readonly Option<Length?> thickness = Quantity.Length.Option("--thickness", "The sheet's thickness, such as 0.1 (mm) or 100um.");
    private readonly Option<double?> stack = Quantity.Fraction.Option("--stack", "The reflectance of a stack too thick to see through.");
    private readonly Option<double?> overBlack = Quantity.Fraction.Option("--over-black", "The sheet's reflectance over black, in place of --stack.");
    private readonly CalibrationOptions camera = CalibrationOptions.ForTransmission();
    private readonly PaperInput input = new();
    private readonly PaperOutput output = new();

    public PaperFormationCommand()
        : base("formation", "Measure a sheet's mottle in transmitted light, and how k varies with it.",
            "dotgain paper formation sheet.tif --white table.tif --thickness 0.13 --stack 0.88")
    {
        Add(file);
        Array.ForEach<Option>([thickness, stack, overBlack], Add);
        output.AddTo(this);
        camera.AddTo(this);
        input.AddTo(this, readsTables: false);
    }

    protected override Outcome Run(Invocation call)
    {
        var sheet = call.Value(thickness) is { } length ? new SheetReadings(length, call.Value(overBlack), call.Value(stack))
            : call.Has(stack) || call.Has(overBlack)
                ? throw DotGainException.Of("thickness-needed", "k needs the sheet's thickness too. Give it, such as 100um.").About("thickness")
            : null;
        var result = new FormationMeasurement(camera.Read(call).Apply(camera.ReadImage(call, call.Value(file))), sheet, input.Channel(call));
        return output.Save(call, result.ToPaper, result.ToDocument());
    }
}
