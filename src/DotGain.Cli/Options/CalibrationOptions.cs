using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Images;
using DotGain.Imaging;

namespace DotGain.Cli.Options;

/// <summary>The options that turn a camera's file into reflectance at a known scale, and --region.</summary>
internal sealed class CalibrationOptions
{
    public static readonly Quantity<ImageRegion> Rectangle = new("X,Y,W,H", "four whole numbers of pixels from the top left, such as 100,50,400,300", text =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), part => Quantity.Count.Parse(part)) is [{ } x, { } y, { } width, { } height]
            ? new(x, y, width, height)
            : null);

    private readonly Option<string> white = new("--white") { HelpName = "IMAGE", Description = "A picture of the bare paper, with the same light and exposure." };
    private readonly Option<string> dark = new("--dark") { HelpName = "IMAGE", Description = "A picture with no light." };
    private readonly Option<double?> whiteReflectance =
        Quantity.Fraction.Option("--white-reflectance", "The reflectance of what the white frame shows. Default: results are relative to it.");

    private readonly Option<bool> standard = new("--white-standard") { Description = "The white frame shows a separate standard, not the bare paper." };
    private readonly Option<Length?> pixelSize =
        Quantity.Length.Option("--pixel-size", "The width of a pixel on the paper, such as 5um. Default: from the file's tags.");
    private readonly Option<ImageRegion?> region = Rectangle.Option("--region", "Use only this part of each image, in pixels from the top left.");
    private readonly Option<ImageEncoding?> encoding =
        Quantity.Choice(("linear", ImageEncoding.Linear), ("srgb", ImageEncoding.Srgb), ("auto", ImageEncoding.Auto))
        .Option("--encoding", "How pixel values relate to light. Default: auto, as the file declares, or else sRGB for 8 bits and linear for more.");

    /// <summary>Calibrates against a picture of the light table, in place of bare paper.</summary>
    public static CalibrationOptions ForTransmission()
    {
        var options = new CalibrationOptions();
        options.white.Aliases.Add("--reference");
        options.white.Description = "A picture of the light table without the sheet, with the same exposure.";
        options.whiteReflectance.Description = "What the reference counts as, if it was taken through a filter or with less exposure. Default: 1.";
        options.standard.Hidden = true;
        return options;
    }

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[white, dark, whiteReflectance, standard, pixelSize, encoding, region])
        {
            command.Add(option);
        }
    }

    /// <summary>Reads the white and dark frames. Call it once, and <see cref="Calibration.Apply"/> it to each image.</summary>
    public Calibration Read(Invocation call) => new()
    {
        White = call.Value(white) is { } whitePath ? ReadImage(call, whitePath) : null,
        Dark = call.Value(dark) is { } darkPath ? ReadImage(call, darkPath) : null,
        WhiteReflectance = call.Value(whiteReflectance),
        WhiteIsStandard = call.Value(standard),
        PixelSize = call.Value(pixelSize),
        Region = call.Value(region),
    };

    /// <summary>The first option that the user gave and only an image can use; null if there is none.</summary>
    public Option? ImageOnlyOption(Invocation call) => Array.Find<Option>([white, dark, encoding, region], call.Has);

    /// <summary>Reads an image in the encoding that the user gave, not yet calibrated.</summary>
    public LinearImage ReadImage(Invocation call, string path) => ImageReader.Read(path, call.Value(encoding) ?? ImageEncoding.Auto);
}
