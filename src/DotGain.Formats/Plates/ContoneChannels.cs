using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using NetVips;

namespace DotGain.Formats.Plates;

/// <summary>What the first channels of a continuous-tone picture stand for.</summary>
/// <param name="Inks">The plates that they make.</param>
/// <param name="Count">How many they are: one for each ink, or three for RGB.</param>
/// <param name="CountsInk">Whether full scale is solid ink, and not bare paper.</param>
internal sealed record ContoneChannels(ImmutableArray<string> Inks, int Count, bool CountsInk)
{
    private static readonly ContoneChannels Grey = new([Ink.Black.Name], 1, CountsInk: false);
    private static readonly ContoneChannels Rgb = Grey with { Count = 3 };
    private static readonly ContoneChannels Cmyk = new(DeviceSpace.Cmyk.Channels, 4, CountsInk: true) { IsSeparated = true };

    /// <summary>Whether the next channel is transparency, and not a spot colour or a saved selection.</summary>
    public bool HasAlpha { get; private init; }

    /// <summary>Whether the file says that it holds inks, and not light.</summary>
    public bool IsSeparated { get; private init; }

    /// <summary>What had to be guessed of the channels, in words that follow the file's name.</summary>
    public Notice? Doubt { get; init; }

    public bool IsRgb => Count != Inks.Length;

    /// <summary>A PNG's or a JPEG's.</summary>
    public static ContoneChannels Of(Image image)
    {
        var channels = image.Interpretation == Enums.Interpretation.Cmyk ? Cmyk : image.Bands >= 3 ? Rgb : Grey;
        return channels with { HasAlpha = image.Bands > channels.Count };
    }

    /// <summary>A TIFF's. libvips calls every separated image CMYK, and turns min-is-white round only for whole numbers.</summary>
    public static ContoneChannels Of(Image image, TiffDirectory tags, Func<ContoneChannels> separated)
    {
        var extras = tags.Numbers(TiffField.ExtraSamples);
        var channels = (TiffColours?)tags.Number(TiffField.Photometric) switch
        {
            TiffColours.Separated => separated() with { IsSeparated = true },
            TiffColours.MinIsWhite => Grey with { CountsInk = image.Format is Enums.BandFormat.Float or Enums.BandFormat.Double },
            TiffColours.MinIsBlack => Grey,
            _ => image.Bands >= 3 ? Rgb : Grey,
        };
        var further = image.Bands - channels.Count;
        return channels with { HasAlpha = further > 0 && extras.Length > 0 && extras[Math.Max(extras.Length - further, 0)] != 0 };
    }
}
