using System.Text;
using DotGain.Colorimetry;

namespace DotGain.Formats.Icc;

/// <summary>A block of a profile's data, with the signatures of the tags that share it.</summary>
internal sealed record IccTag(byte[] Data, params string[] Signatures)
{
    public const string NoCopyright = "No copyright is claimed.";

    /// <summary>XYZType.</summary>
    public static byte[] Colour(Xyz colour) => IccBytes.OfType("XYZ ").Xyz(colour).ToArray();

    /// <summary>s15Fixed16ArrayType: the matrix, row by row, that adapted colours from this light to D50.</summary>
    public static byte[] Adaptation(ViewingCondition viewing)
    {
        var (x, y, z) = (Bradford.ToD50(new(1, 0, 0), viewing), Bradford.ToD50(new(0, 1, 0), viewing), Bradford.ToD50(new(0, 0, 1), viewing));
        return IccBytes.OfType("sf32").Xyz(new(x.X, y.X, z.X)).Xyz(new(x.Y, y.Y, z.Y)).Xyz(new(x.Z, y.Z, z.Z)).ToArray();
    }

    /// <summary>curveType.</summary>
    public static byte[] Curve(double[] values) => IccBytes.OfType("curv").UInt32(values.Length).Fractions(values).ToArray();

    /// <summary>colorantTableType: each ink's name in 32 bytes, and its solid in the connection space, as values from 0 to 1.</summary>
    public static byte[] Colorants(IReadOnlyList<(string Name, double[] Solid)> inks)
    {
        const int NameBytes = 32;
        var tag = IccBytes.OfType("clrt").UInt32(inks.Count);
        foreach (var (name, solid) in inks)
        {
            var ascii = string.Concat(Printable(name).Take(NameBytes - 1));
            tag.Ascii(ascii).Zeros(NameBytes - ascii.Length).Fractions(solid);
        }

        return tag.ToArray();
    }

    /// <summary>textType.</summary>
    public static byte[] Text(string text) => IccBytes.OfType("text").Ascii(Printable(text)).Zeros(1).ToArray();

    /// <summary>textType, keeping the lines and tabs of a table.</summary>
    public static byte[] Lines(string text) => IccBytes.OfType("text").Ascii(text).Zeros(1).ToArray();

    /// <summary>textDescriptionType: ASCII, then Unicode where ASCII loses something, then an empty Macintosh script text.</summary>
    public static byte[] Description(string text)
    {
        var ascii = Printable(text);
        var unicode = ascii == text ? "" : text + "\0";
        return IccBytes.OfType("desc").UInt32(ascii.Length + 1).Ascii(ascii).Zeros(1)
            .Zeros(4).UInt32(unicode.Length).Bytes(Encoding.BigEndianUnicode.GetBytes(unicode))
            .Zeros(2 + 1 + 67).ToArray();
    }

    /// <summary>multiLocalizedUnicodeType, with one record of 12 bytes whose text starts at byte 28.</summary>
    public static byte[] Localised(string text) =>
        IccBytes.OfType("mluc").UInt32(1).UInt32(12).Ascii("enUS").UInt32(2 * text.Length).UInt32(28).Bytes(Encoding.BigEndianUnicode.GetBytes(text)).ToArray();

    private static string Printable(string text) =>
        string.Concat(text.Replace("©", "(c)", StringComparison.Ordinal).Select(letter => letter is >= ' ' and <= '~' ? letter : '?'));
}
