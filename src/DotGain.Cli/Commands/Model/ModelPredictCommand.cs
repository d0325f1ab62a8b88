using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Model;

internal sealed class ModelPredictCommand : DotGainCommand
{
    private readonly PressArgument modelFile = new();
    private readonly Argument<string?> file = new("FILE") { Description = "A chart: any file with device values.", Arity = ArgumentArity.ZeroOrOne };
    private readonly OutputOption output = new("--out", "FILE", "Write the predictions as measurements: .csv, .ti3, .cxf, or CGATS.")
    {
        Endings = MeasurementWriter.Endings,
    };

    private readonly ViewingOptions viewing = new();
    private readonly MeasurementOptions measurements = new();

    private readonly Option<string[]> device = new("--device")
    {
        HelpName = "VALUES",
        Description = "One patch, such as 0.4,0.3,0.3,0 or 40%,30%,30%,0. For RGB, 1,1,1 is paper. May be repeated.",
    };

    public ModelPredictCommand()
        : base("predict", "Predict the colour, and the spectrum, of device values.", "dotgain model predict model.json --device 40%,30%,30%,0")
    {
        modelFile.AddTo(this);
        Add(file);
        Add(device);
        Add(output);
        viewing.AddTo(this);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var (press, model) = modelFile.Read(call, viewing);
        var chart = (call.Value(file), call.Value(device) ?? []) switch
        {
            ({ } name, []) => measurements.Read(call, name, ignoreReadings: true),
            (null, [_, ..] patches) => new(model.Device, [.. patches.Select((text, i) => Parse(text, i, model.Device))]) { Source = "--device" },
            _ => throw DotGainException.Of("usage", "Give either a FILE of device values or --device, such as --device 40%,30%,30%,0."),
        };
        var predicted = model.Predict(chart, viewing.Read(call, model.Condition));
        var path = call.Value(output);
        if (path is not null)
        {
            MeasurementWriter.Write(path, predicted, "Predicted by a printer model, not measured");
        }

        return new(predicted.ToDocument(model).With(press.Notices)) { Written = [path] };
    }

    private static Patch Parse(string text, int index, DeviceSpace space)
    {
        var values = text.Split([',', ' ', '/'], StringSplitOptions.RemoveEmptyEntries).Select(Quantity.Fraction.Parse).ToList();
        if (values.Count != space.Count)
        {
            throw DotGainException.Of("device-value-count", Invariant(
                $"--device {text} has {values.Count} values, but the model has {space.Count} channels ({string.Join(", ", space.Channels)}). ")
                + "Give one for each, between commas.");
        }

        return values.TrueForAll(value => value is >= 0 and <= 1)
            ? new(Invariant($"{index + 1}"), [.. values.Select(value => space.Signal(value!.Value))])
            : throw DotGainException.Of("device-value-range", $"--device takes fractions from 0 to 1, such as 0.4, or percentages with their sign, such as 40%; not '{text}'.");
    }
}
