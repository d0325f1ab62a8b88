using System.Globalization;
using System.Text.RegularExpressions;
using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Measurements;
using DotGain.Proofing;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>Gets a document's alternate colours for its spot inks out of Ghostscript, which prints them only as CMYK.</summary>
/// <remarks>
/// Through a real profile, a Lab colour would be cut to that press's gamut, which most spot inks lie outside. So Ghostscript gets a profile
/// that passes L*, a* and b* on as C, M and Y, with a mark in K. CMYK is said to be in that profile too, and so comes through unchanged.
/// </remarks>
internal static partial class AlternateColours
{
    public const string ProfileName = "lab-as-cmyk.icc";

    /// <summary>Ghostscript's 100%.</summary>
    private const double FullInk = 32760;

    /// <summary>18.84%: a black that no designer types, and that lies between the steps of 8 bits and of tenths of a percent.</summary>
    private const int Mark = 12345;

    public static string[] Arguments { get; } =
        ["-dPrintSpotCMYK", $"-sOutputICCProfile={ProfileName}", $"-sDefaultCMYKProfile={ProfileName}", "-dRenderIntent=1", "-dBlackPtComp=0"];

    public static byte[] Profile() => new IccFile(2, "prtr", "CMYK", "Lab ", DateTime.UnixEpoch).Assemble(
    [
        new(IccTag.Colour(default(ViewingCondition).White), "wtpt"),
        new(PassingOn(4, 3), "A2B0", "A2B1", "A2B2"),
        new(PassingOn(3, 4), "B2A0", "B2A1", "B2A2"),
    ]);

    /// <param name="output">What Ghostscript printed. Version 9.54 lists the process inks too.</param>
    public static ImmutableArray<SpotRecipe> In(string output) =>
        [.. Line().Matches(output).Select(Recipe).Where(spot => !Ink.Named(spot.Name).IsProcess).DistinctBy(spot => Ink.Named(spot.Name))];

    [GeneratedRegex("""^%%SeparationColor: "(.*)" 100% ink = ([0-9]{1,5}) ([0-9]{1,5}) ([0-9]{1,5}) ([0-9]{1,5}) CMYK""", RegexOptions.Multiline)]
    private static partial Regex Line();

    private static SpotRecipe Recipe(Match line)
    {
        var name = Ghostscript.Decoded(line.Groups[1].Value);
        double[] inks = [.. line.Groups.Values.Skip(2).Select(ink => Math.Min(int.Parse(ink.Value, CultureInfo.InvariantCulture) / FullInk, 1))];
        var codes = Array.ConvertAll(inks, ink => ink * ushort.MaxValue);

        // Version 2's 16-bit Lab. ICC2010, clause 10.8.
        return Math.Abs(codes[3] - Mark) < 5
            ? new(name, []) { Colour = new(Math.Min(codes[0] / 652.8, 100), (codes[1] / 256) - 128, (codes[2] / 256) - 128) }
            : new(name, [.. inks]);
    }

    /// <summary>A lut16Type whose first three outputs are its first three inputs.</summary>
    private static byte[] PassingOn(int inputs, int outputs)
    {
        static IEnumerable<double> Straight(int curves) => Enumerable.Range(0, 2 * curves).Select(end => end % 2.0);
        var table = IccBytes.OfType("mft2").Bytes((byte)inputs, (byte)outputs, 2, 0).Xyz(new(1, 0, 0)).Xyz(new(0, 1, 0)).Xyz(new(0, 0, 1));
        var corners =
            from corner in Enumerable.Range(0, 1 << inputs)
            from output in Enumerable.Range(0, outputs)
            select output < 3 ? (corner >> (inputs - 1 - output)) & 1 : (double)Mark / ushort.MaxValue;
        return table.UInt16(2).UInt16(2).Fractions(Straight(inputs)).Fractions(corners).Fractions(Straight(outputs)).ToArray();
    }
}
