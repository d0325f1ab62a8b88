using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Curves;
using DotGain.Formats.Plates;
using DotGain.Reports;
using DotGain.Screens;

namespace DotGain.Cli.Commands;

internal sealed class ScreenCommand : DotGainCommand
{
    private readonly Argument<string> file = new("IMAGE")
    {
        Description = "A TIFF, PNG or JPEG in grey, CMYK or named inks. Its values are taken as dot areas.",
    };

    private readonly ScreenOptions screens = new();
    private readonly Option<Frequency?> resolution = Quantity.Resolution.Option("--dpi", "The device's resolution. Default: 2400.");
    private readonly Option<Length?> width = Quantity.Length.Option("--width", "How wide to print the image. Default: as its own resolution says.");
    private readonly Option<string> curve = new("--curve") { HelpName = "FILE", Description = "Correction curves to apply, as curve writes them." };
    private readonly Option<bool> negative = new("--negative") { Description = "Make film negatives: clear where ink will print." };
    private readonly OutputOption output = new("--out", "PLATE.tif", "The plate to write. CMYK gives PLATE-Cyan.tif and so on.") { Required = true };

    private readonly Option<PlateCompression?> compression = Quantity
        .Choice(("g4", PlateCompression.Group4), ("lzw", PlateCompression.Lzw), ("packbits", PlateCompression.PackBits), ("none", PlateCompression.None))
        .Option("--compression", "How the TIFF is packed. Default: g4 for AM screens, lzw for the rest.");

    public ScreenCommand()
        : base("screen", "Halftone a grey or separated image into 1-bit TIFF plates.",
            "dotgain screen photo.tif --screen round --ruling 150lpi --angle 45 --dpi 2400 --out plate.tif")
    {
        Add(file);
        screens.AddTo(this);
        Add(resolution);
        Add(width);
        Add(curve);
        Add(negative);
        Add(compression);
        Add(output);
    }

    protected override Outcome Run(Invocation call)
    {
        using var opened = ContoneFile.Open(call.Value(file));
        var picture = call.Value(curve) is { } curves ? CurveFile.Read(curves).ApplyTo(opened) : opened;
        var device = call.Value(resolution) ?? Frequency.FromPerInch(2400);
        var image = new ScreenedImage(picture, screens.ReadForPicture(call, picture.Inks, () => ContoneFile.Open(call.Value(file)), device),
            device, call.Value(width))
        {
            IsNegative = call.Value(negative),
        };
        var paths = PlateSetWriter.PathsFor(call.Value(output)!, image.Inks);
        foreach (var plate in paths)
        {
            call.CheckOutput(plate);
        }

        call.Terminal.Progress("Screening", progress => PlateSetWriter.Write(image, paths, call.Value(compression), progress, call.Cancellation));
        return new(image.ToDocument(call.Value(file), paths));
    }
}
