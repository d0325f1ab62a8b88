using System.Globalization;
using DotGain.Measurements;

namespace DotGain.Formats.Tables;

/// <summary>What a cell's text means. The machine's locale plays no part.</summary>
internal static class CellText
{
    private const int LongestNumber = 64;

    private static readonly string[] MissingMarks = ["nan", "-nan", "na", "n/a", "n.a.", "null", "none", "-", "--", "---", "–", "—", "?"];

    /// <summary>
    /// The number as written, with a decimal point or comma: "50 %" is 50. Null for anything else, and for NaN and infinity.
    /// </summary>
    public static double? Number(ReadOnlySpan<char> text)
    {
        if (ShortDecimal(text) is { } usual)
        {
            return usual;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return double.IsFinite(value) ? value : null;
        }

        // A leading apostrophe is how spreadsheets keep a number as text.
        text = text.TrimStart('\'').TrimEnd("%％").Trim();
        if (text.Length is 0 or > LongestNumber)
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = Narrow(text[i]) switch { ',' => '.', '−' or '–' => '-', var other => other };
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>How many digits follow a number's decimal mark.</summary>
    public static int Decimals(ReadOnlySpan<char> number) =>
        number.IndexOfAny('.', ',') is >= 0 and var mark ? number.Length - mark - 1 : 0;

    public static bool IsPercent(ReadOnlySpan<char> text) => text is [.., '%' or '％'];

    /// <summary>Whether the comma in a number such as 1,250 could be a thousands separator.</summary>
    public static bool MayHaveThousands(ReadOnlySpan<char> text) =>
        text is [>= '1' and <= '9', .., ',', _, _, >= '0' and <= '9'] && text.Length <= 7;

    /// <summary>Whether the cell is empty, or marks the lack of a value as NaN, n/a or a spreadsheet's #DIV/0! do.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is [] or ['#', .., '!' or '?' or 'A']
            || (text.Length <= 4 && MissingMarks.Contains(text.ToString(), StringComparer.OrdinalIgnoreCase));

    /// <summary>A name in lower case with only its letters and digits, so that "Dot area", "DOT_AREA" and "DotArea" are one.</summary>
    public static string Key(string name) => string.Concat(name.Select(Narrow).Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The ink that a cell or a heading names.</summary>
    public static Ink InkOf(string text) =>
        Ink.UsualNamed(Key(text)) ?? Ink.Named(OneLine(CsvWriter.Unguarded(text).ToString()).Replace('\u00A0', ' '));

    /// <summary>A user's text for a message: in quotes, short, and free of control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text) => $"\"{OneLine(text.Length > 40 ? $"{text[..40]}…" : text.ToString())}\"";

    /// <summary>The text with a space for each tab, line end or other control character.</summary>
    public static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    /// <summary>The first few of a list, for a message.</summary>
    public static string List(IReadOnlyCollection<string> items, int most = 8) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? Invariant($" and {items.Count - most} more") : "");

    /// <summary>The ASCII twin of a full-width letter, digit or sign, as East Asian keyboards type them.</summary>
    public static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;

    /// <summary>Nearly every cell is a few digits with at most one point, which are read here several times as fast.</summary>
    /// <remarks>Up to 15 digits and their power of ten are both exact, so the quotient is the nearest double (Clinger 1990).</remarks>
    private static double? ShortDecimal(ReadOnlySpan<char> text)
    {
        const int MostExactDigits = 15;
        if (text.Length > MostExactDigits || text is [] or ['.'])
        {
            return null;
        }

        var (digits, divisor) = (0L, 0L);
        foreach (var letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (digits, divisor) = ((10 * digits) + (letter - '0'), 10 * divisor);
            }
            else if (letter == '.' && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return null;
            }
        }

        return (double)digits / Math.Max(divisor, 1);
    }
}
