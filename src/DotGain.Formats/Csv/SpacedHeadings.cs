using DotGain.Formats.Tables;

namespace DotGain.Formats.Csv;

/// <summary>Puts together headings such as "Dot %" and "Optical density", which a table laid out with spaces cuts into words.</summary>
internal static class SpacedHeadings
{
    /// <summary>The rows, with each row of words above numbers regrouped to match them, where that can be done.</summary>
    public static List<Row> Rejoin(List<Row> rows)
    {
        var joined = new List<Row>(rows);
        var width = 0;
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            if (rows[i].HasNumbers)
            {
                width = rows[i].Cells.Length;
            }
            else if (rows[i].Cells.Length == width - 1 && width > 2 && rows[i].Raw.Span is [' ', ' ', ..] && HasBlankCorner(rows, i))
            {
                joined[i] = Row.Of(rows[i].Line, rows[i].Filled.Prepend(""));
            }
            else if (rows[i].Cells.Length > width
                && Array.Find([AtWideGaps(rows[i]), WithUnits(rows[i])], names => names.Count == width) is { } headings)
            {
                joined[i] = Row.Of(rows[i].Line, headings);
            }
        }

        return joined;
    }

    /// <summary>Whether the first heading starts to the right of the first number under it.</summary>
    private static bool HasBlankCorner(List<Row> rows, int header)
    {
        static int Indent(Row row) => row.Raw.Span.IndexOfAnyExcept(' ');
        return rows[header + 1] is var below && below.HasNumbers && Indent(rows[header]) >= Indent(below) + below[0].Length;
    }

    private static List<string> AtWideGaps(Row row) =>
        [.. row.Raw.ToString().Split(["  ", "\t"], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];

    private static List<string> WithUnits(Row row)
    {
        List<string> names = [];
        foreach (var word in row.Filled)
        {
            if (names.Count > 0 && word is "%" or ['(' or '[', ..] or [.., ')' or ']'])
            {
                names[^1] += $" {word}";
            }
            else
            {
                names.Add(word);
            }
        }

        return names;
    }
}
