using System.Globalization;
using System.Text;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cgats;

/// <summary>Builds one CGATS table. For a file of several, join their texts.</summary>
/// <param name="identifier">The first line, such as "CGATS.17", "CTI1" or "CAL".</param>
/// <param name="fields">The columns' names, without spaces.</param>
internal sealed class CgatsWriter(string identifier, params IEnumerable<string> fields)
{
    private readonly HashSet<string> declared =
        ["ORIGINATOR", "DESCRIPTOR", "FILE_DESCRIPTOR", "CREATED", "INSTRUMENTATION", "PRINT_CONDITIONS"];
    private readonly StringBuilder keywords = new();
    private readonly StringBuilder rows = new();
    private int count;

    /// <summary>Adds a keyword, and declares it if it is not one of the standard's.</summary>
    public CgatsWriter Keyword(string key, string value)
    {
        keywords.Append(!declared.Add(key) ? "" : $"KEYWORD \"{key}\"\n").Append(key).Append(' ').Append(Quoted(value)).Append('\n');
        return this;
    }

    /// <summary>
    /// Adds a row. Strings are quoted; whole numbers of type int are bare; doubles always have decimals, by which Argyll tells their
    /// type.
    /// </summary>
    public void Row(params IEnumerable<object> cells)
    {
        rows.AppendJoin('\t', cells.Select(Cell)).Append('\n');
        count++;
    }

    public override string ToString() =>
        Invariant($"{identifier}\n\n{keywords}\nNUMBER_OF_FIELDS {fields.Count()}\nBEGIN_DATA_FORMAT\n{string.Join('\t', fields)}\nEND_DATA_FORMAT\n\n")
        + Invariant($"NUMBER_OF_SETS {count}\nBEGIN_DATA\n{rows}END_DATA\n");

    private static string Cell(object value) => value switch
    {
        double number => (Math.Round(number, 6) + 0.0).ToString("0.00####", CultureInfo.InvariantCulture),
        string words => Quoted(words),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>Programs disagree on how a quote is escaped, so it becomes an apostrophe.</summary>
    private static string Quoted(string words) => $"\"{CellText.OneLine(words).Replace('"', '\'')}\"";
}
