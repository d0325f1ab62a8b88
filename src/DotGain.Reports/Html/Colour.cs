using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Reports.Html;

/// <summary>An sRGB colour on a page.</summary>
internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    private static readonly Colour[] Palette =
        [new(0x1F, 0x85, 0xC7), new(0xE0, 0x6C, 0x1B), new(0x2C, 0x9A, 0x62), new(0x9A, 0x62, 0xD0), new(0xD6, 0x45, 0x6B), new(0xA8, 0x8A, 0x12)];

    private static readonly Dictionary<Ink, Colour> Usual = new()
    {
        [Ink.Cyan] = new(0x00, 0x96, 0xD6),
        [Ink.Magenta] = new(0xDB, 0x1F, 0x7D),
        [Ink.Yellow] = new(0xD6, 0xB8, 0x00),
        [Ink.Lettered("R")!] = new(0xDB, 0x3B, 0x30),
        [Ink.Lettered("O")!] = Series(1),
        [Ink.Lettered("G")!] = Series(2),
        [Ink.Lettered("B")!] = new(0x3D, 0x6B, 0xDB),
        [Ink.Lettered("V")!] = Series(3),
    };

    /// <summary>The colour of text. In a plot it follows the page's theme, as <see cref="Muted"/> does.</summary>
    public static Colour Text { get; } = new(0x1F, 0x23, 0x28);

    /// <summary>For aims, limits and other lines of reference.</summary>
    public static Colour Muted { get; } = new(0x6A, 0x73, 0x7D);

    public static Colour Grid { get; } = new(0xE4, 0xE7, 0xEB);

    [System.Text.Json.Serialization.JsonIgnore]
    public string Hex => $"#{Red:X2}{Green:X2}{Blue:X2}";

    /// <summary>Colours that tell series apart, by number.</summary>
    public static Colour Series(int index) => Palette[index % Palette.Length];

    /// <summary>How a D50 colour looks, cut to sRGB's gamut.</summary>
    public static Colour Of(Xyz colour)
    {
        var (red, green, blue) = Srgb.FromXyz(colour);
        return new(Srgb.ToByte(red), Srgb.ToByte(green), Srgb.ToByte(blue));
    }

    public static Colour Grey(double reflectance) => new(Srgb.ToByte(reflectance), Srgb.ToByte(reflectance), Srgb.ToByte(reflectance));

    /// <summary>An ink's line in a plot: its solid's colour, kept legible on light and dark pages, or else the colour that its name says.</summary>
    public static Colour OfInk(string name, Lab? solid = null) => solid switch
    {
        { Chroma: < 12 } => Text,
        { } lab => Of((lab with { L = Math.Clamp(lab.L, 42, 76) }).ToXyz(default(ViewingCondition).White)),
        null => Usual.GetValueOrDefault(Ink.Named(name), Text),
    };
}
