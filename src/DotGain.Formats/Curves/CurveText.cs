using System.Globalization;
using DotGain.Curves;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Curves;

/// <summary>What the readers and writers of curves share: numbers in text, and curves from them.</summary>
internal static class CurveText
{
    // A value this far outside 0 to 1 is another program's rounding.
    private const double Rounding = 1e-4;

    public static string Number(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString("0.######", CultureInfo.InvariantCulture);

    /// <summary>The lines that are not empty, trimmed, with their numbers from 1.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\r', '\n')
        .Select((line, i) => (Number: i + 1, Text: line.Trim()))
        .Where(line => line.Text.Length > 0);

    /// <summary>The numbers between blanks.</summary>
    /// <param name="text">The numbers.</param>
    /// <param name="place">The file, and the line or curve, for a message.</param>
    public static double[] Numbers(string text, string place) =>
    [
        .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => CellText.Number(word) ?? throw Damaged(place, $"{CellText.Quote(word)} is not a number")),
    ];

    /// <summary>A curve from numbers that give an input and its output in turn, with <paramref name="solid"/> for 100%.</summary>
    public static ToneCurve FromPairs(double[] numbers, double solid, string source, string ink)
    {
        var points = numbers.Length % 2 == 0
            ? numbers.Chunk(2).Select(pair => new CurvePoint(pair[0] / solid, pair[1] / solid))
            : throw Damaged(source, $"the curve {CellText.Quote(ink)} has an input without an output");
        return Curve(points, source, ink);
    }

    /// <summary>A curve from a table of light at even inputs, from solid to paper.</summary>
    public static ToneCurve FromLight(double[] table, string source, string ink) =>
        Curve(table.Select((light, i) => new CurvePoint(1 - (i / (table.Length - 1.0)), 1 - light)), source, ink);

    /// <summary>A curve from a file's points, in any order, with the file and ink named if they make none.</summary>
    public static ToneCurve Curve(IEnumerable<CurvePoint> points, string source, string ink)
    {
        static double Rounded(double value) => value is > -Rounding and < 1 + Rounding ? Math.Clamp(value, 0, 1) : value;

        try
        {
            var curve = new ToneCurve(
                points.Select(point => new CurvePoint(Rounded(point.Input), Rounded(point.Output))).OrderBy(point => point.Input));
            return curve.At(1) >= PressCorrection.LeastInkLimit
                ? curve
                : throw DotGainException.Of(
                    "not-a-curve",
                    Invariant($"It sends a solid to {100 * curve.At(1):0.##}%, so these are readings, or outputs on another scale."));
        }
        catch (DotGainException error)
        {
            throw error.For($"{source}, curve {CellText.Quote(ink)}");
        }
    }

    public static DotGainException Damaged(string place, string cause, Exception? inner = null) =>
        DotGainException.Of("damaged-curves", $"{place}: {cause}. Export the curves again.", inner);
}
