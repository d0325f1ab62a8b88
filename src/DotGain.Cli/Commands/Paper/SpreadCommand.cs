using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Imaging;
using DotGain.Paper;
using DotGain.Paper.Measuring;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

/// <summary>What paper edge and paper spot share.</summary>
internal abstract class SpreadCommand : DotGainCommand
{
    private static readonly (string Word, MtfShape Shape)[] Shapes =
    [
        ("power-law", MtfShape.PowerLaw), ("gaussian", MtfShape.Gaussian), ("exponential", MtfShape.Exponential),
        ("kubelka-munk", MtfShape.KubelkaMunk), ("measured", MtfShape.Measured),
    ];

    private readonly Argument<string> file;
    private readonly Option<string> instrument =
        new("--instrument") { HelpName = "IMAGE|K", Description = "Divide out the camera: a picture of a backlit razor edge, or its k." };
    private readonly Option<MtfShape?> shape =
        (Quantity.Choice(Shapes) with { HelpName = "SHAPE" })
            .Option("--shape", "What --out saves: power-law (the default), gaussian, exponential, kubelka-munk or measured.");

    private readonly PaperOutput output = new();

    protected SpreadCommand(string name, string description, string example, Argument<string> file, bool readsTables)
        : base(name, description, example)
    {
        Add(this.file = file);
        output.AddTo(this);
        Add(shape);
        Add(instrument);
        Camera.AddTo(this);
        Input.AddTo(this, readsTables);
    }

    protected CalibrationOptions Camera { get; } = new();

    protected PaperInput Input { get; } = new();

    protected sealed override Outcome Run(Invocation call)
    {
        var calibration = Camera.Read(call);
        var result = Measure(call, call.Value(file), calibration, ReadInstrument(call, calibration));
        return output.Save(call, name => result.ToPaper(name, call.Value(shape) ?? MtfShape.PowerLaw), result.ToDocument());
    }

    protected abstract SpreadMeasurement Measure(Invocation call, string path, Calibration calibration, Instrument? instrument);

    private Instrument? ReadInstrument(Invocation call, Calibration calibration)
    {
        if (call.Value(instrument) is not { } text)
        {
            return null;
        }

        if (File.Exists(text))
        {
            // The razor has its own light and lies elsewhere in the field, so the white frame and the region are not for it.
            return Instrument.FromRazorEdge(new Calibration { PixelSize = calibration.PixelSize }.Apply(Camera.ReadImage(call, text)), Input.Channel(call));
        }

        return Quantity.Length.Parse(text) is { Millimetres: >= 0 and <= 1000 } k
            ? new(new PowerLawMtf(k))
            : throw DotGainException.Of(
                "bad-instrument",
                $"'{text}' is neither a file nor a length. For the instrument, give an image of a razor edge, or a k such as 25um.").About("instrument");
    }
}
