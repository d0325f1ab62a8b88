using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Plates;
using DotGain.Printers;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class SeparateCommand : DotGainCommand
{
    private readonly Argument<string> file =
        new("IMAGE") { Description = "An RGB or grey TIFF, PNG or JPEG. With no ICC profile it is taken as sRGB." };

    private readonly Option<string> press = new("--press")
    {
        HelpName = "FILE",
        Description = "The press: its measured chart, a saved model or an ICC profile.",
        Required = true,
    };

    private readonly OutputOption output =
        new("--out", "FILE.tif", "The separation to write, with a channel for each ink.") { Required = true };
    private readonly SeparationOptions separation = new();
    private readonly Option<int?> bits = Quantity.Choice(("8", 8), ("16", 16))
        .Option("--bits", "Bits a channel. Default: 16 if the picture has over 8.");
    private readonly MeasurementOptions measurements = new();

    public SeparateCommand()
        : base("separate", "Convert an RGB picture to a press's inks.", "dotgain separate photo.jpg --press model.json --out photo.tif")
    {
        Add(file);
        Add(press);
        Add(output);
        separation.AddTo(this);
        Add(bits);
        measurements.AddTo(this);
    }

    protected override Outcome Run(Invocation call)
    {
        var (path, pressPath) = (call.Value(output)!, call.Value(press)!);
        SeparationFile.CheckName(path);
        Press? read = null;
        using var picture = SeparatedPicture.Open(
            call.Value(file), () => separation.Read(call, pressPath, () => read = measurements.ReadPress(call, pressPath)));
        var image =
            call.WithProgress("Separating", progress => SeparationFile.Write(path, picture, call.Value(bits), progress, call.Cancellation));
        return new(image.ToDocument(Path.GetFileName(call.Value(file))).With(read?.Fitted().Notices ?? [])) { Written = [path] };
    }
}
