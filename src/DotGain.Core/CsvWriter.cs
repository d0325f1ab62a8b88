using System.Globalization;
using System.Text;

namespace DotGain;

/// <summary>Builds CSV with commas and decimal points, in which a user's text stays text when a spreadsheet opens it.</summary>
internal sealed class CsvWriter
{
    private readonly StringBuilder text = new();

    public CsvWriter(params IEnumerable<string> columns) => Row(columns);

    /// <summary>Adds a row of strings and numbers. Null and NaN leave the cell empty.</summary>
    public void Row(params IEnumerable<object?> cells) => text.AppendJoin(',', cells.Select(Cell)).Append('\n');

    /// <summary>The file's text. It starts with a byte-order mark only if it is not ASCII, since Excel needs one then.</summary>
    public override string ToString() => text.ToString() is var all && Ascii.IsValid(all) ? all : '\uFEFF' + all;

    /// <summary>Undoes the guard that <see cref="Row"/> puts before text that looks like a formula.</summary>
    public static ReadOnlySpan<char> Unguarded(ReadOnlySpan<char> cell) => cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell;

    private static string Cell(object? value) => value switch
    {
        null or double.NaN => "",
        double number => (number + 0.0).ToString("G10", CultureInfo.InvariantCulture),
        string words => Quoted(words.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + words : words),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Quoted(string words) =>
        words.Any(letter => letter is ',' or ';' or '"' || char.IsControl(letter))
            ? $"\"{words.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : words;
}
