using System.CommandLine;
using DotGain.Charts;
using DotGain.Cli.Frame;

namespace DotGain.Cli.Options;

/// <summary>The options that shape a chart's image.</summary>
internal sealed class ChartLayoutOptions
{
    private readonly Option<Length?> patchSize = Quantity.Length.Option("--patch-size", "The side of a patch in the TIFF. Default: 10 mm, or 12 for a ladder.");
    private readonly Option<Length?> width = Quantity.Length.Option("--width", "The widest that the TIFF may be. Default: 190 mm.");
    private readonly Option<Length?> height = Quantity.Length.Option("--height", "The tallest that a page may be. Default: 255 mm.");
    private readonly Option<int?> bits = Quantity.Choice(("8", 8), ("16", 16)).Option("--bits", "Bits in each channel of the TIFF. Default: 8.");

    public IEnumerable<Option> All => [patchSize, width, height, bits];

    /// <summary>The one that changes only the image, and not where its patches lie.</summary>
    public Option Bits => bits;

    public ChartLayout Read(Invocation call, Frequency? resolution, ChartLayout? usual = null)
    {
        usual ??= new();
        return new()
        {
            PatchSize = call.Value(patchSize) ?? usual.PatchSize,
            Width = call.Value(width) ?? usual.Width,
            Height = call.Value(height) ?? usual.Height,
            Resolution = resolution ?? usual.Resolution,
            Bits = call.Value(bits) ?? usual.Bits,
        };
    }
}
