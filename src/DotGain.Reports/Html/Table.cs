using static System.Net.WebUtility;

namespace DotGain.Reports;

/// <summary>One cell of a <see cref="Table"/>.</summary>
/// <param name="Text">What the cell says.</param>
public sealed record Cell(string Text)
{
    /// <summary>Patches of colour that a page shows, edge to edge, before the text.</summary>
    [System.Text.Json.Serialization.JsonInclude]
    internal ImmutableArray<Colour> Swatches { get; init; } = [];

    /// <summary>A cell of plain text.</summary>
    public static implicit operator Cell(string text) => new(text);
}

/// <summary>Numbers set out for people, so that a page and a terminal show the same ones.</summary>
public sealed class Table
{
    /// <summary>Holds the headers, which carry the units, and a cell under each header for every row.</summary>
    public Table(ImmutableArray<Cell> headers, IEnumerable<ImmutableArray<Cell>> rows) => (Headers, Rows) = (headers, [.. rows]);

    /// <summary>The columns' names.</summary>
    public ImmutableArray<Cell> Headers { get; }

    /// <summary>The rows, from the top.</summary>
    public ImmutableArray<ImmutableArray<Cell>> Rows { get; }

    /// <summary>Whether a column holds numbers, which are set to the right.</summary>
    public bool IsNumeric(int column) =>
        Rows.All(row => row[column].Text is [] or [(>= '0' and <= '9') or '+' or '-' or '−' or '–' or '±' or '∞' or '<' or '>', ..]);

    internal string ToHtml()
    {
        string[] classes = [.. Headers.Select((_, column) => IsNumeric(column) ? " class=\"number\"" : "")];
        string Row(ImmutableArray<Cell> cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag}{classes[column]}>{Swatches(cell)}{HtmlEncode(cell.Text)}</{tag}>"))}</tr>\n";
        return $"<div class=\"table\"><table><thead>{Row(Headers, "th")}</thead><tbody>{string.Concat(Rows.Select(row => Row(row, "td")))}</tbody></table></div>";
    }

    private static string Swatches(Cell cell) =>
        string.Concat(cell.Swatches.Select(colour => $"<span class=\"swatch\" style=\"background:{colour.Hex}\"></span>"));
}
