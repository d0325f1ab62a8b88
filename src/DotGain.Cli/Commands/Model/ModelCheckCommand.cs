using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelCheckCommand : DotGainCommand
{
    private readonly PressArgument modelFile = new();
    private readonly Argument<string> file = new("FILE") { Description = "Measured patches, best ones that the model was not fitted to." };
    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    public ModelCheckCommand()
        : base("check", "Compare a model's predictions with other measurements.", "dotgain model check model.json reprint.ti3")
    {
        modelFile.AddTo(this);
        Add(file);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var (press, model) = modelFile.Read(call, viewing);
        var set = measurements.Read(call, call.Value(file));
        var check = ModelCheck.OfPress(press, set, viewing.Read(call, ModelCheck.DefaultCondition(model, set)), call.Cancellation);
        return new(check.ToDocument());
    }
}
