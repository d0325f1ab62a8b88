namespace DotGain.Formats.Tables;

/// <summary>Cuts text into rows and cells, for CSV and for CGATS alike.</summary>
/// <remarks>
/// CSV libraries let a stray quote, as in 5" patch, swallow the lines after it, and do not split on runs of blanks.
/// Here a quote counts only when it opens a cell and its partner closes that cell.
/// </remarks>
internal sealed class RowSplitter(char separator, InputLimits limits)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    private const int LongestQuotedCell = 32_767;

    private readonly List<ReadOnlyMemory<char>> cells = [];
    private readonly string cellEnds = separator == Blanks ? " \t\r\n" : $"{separator}\r\n";
    private readonly string padding = separator == '\t' ? " \uFEFF" : " \t\uFEFF";

    /// <summary>Whether a quoted cell may hold line ends, as in CSV.</summary>
    public bool QuotesSpanLines { get; init; }

    /// <summary>The rows that are not empty. Lines may end in CR, LF or CRLF.</summary>
    public IEnumerable<Row> Rows(ReadOnlyMemory<char> text)
    {
        var line = 1;
        while (text.Span.IndexOfAnyExcept('\r', '\n') is >= 0 and var start)
        {
            line += LineEnds(text.Span[..start]);
            var (length, width) = Split(text[start..]);
            var raw = text.Slice(start, length);
            if (cells.Count > 0)
            {
                yield return new Row(line, [.. cells]) { Width = width, Raw = raw };
            }

            line += LineEnds(raw.Span);
            text = text[(start + length)..];
        }
    }

    /// <summary>The cells of one line.</summary>
    public ReadOnlyMemory<char>[] Cells(ReadOnlyMemory<char> line)
    {
        Split(line);
        return [.. cells];
    }

    private static int LineEnds(ReadOnlySpan<char> text) =>
        text.Count('\n') + (text.Count('\r') is > 0 and var returns ? returns - text.Count("\r\n") : 0);

    private (int Length, int Width) Split(ReadOnlyMemory<char> text)
    {
        cells.Clear();
        var span = text.Span;
        var (position, width) = (0, 0);
        while (true)
        {
            while (position < span.Length && span[position] is <= ' ' or '\uFEFF'
                && padding.Contains(span[position], StringComparison.Ordinal))
            {
                position++;
            }

            var (cell, length) = Quoted(text[position..]) ?? Plain(text[position..]);
            width += JoinsNumberBefore(cell.Span, width) ? 0 : 1;
            Keep(cell.Trim(), width);
            position += length;
            if (position == span.Length || span[position] is '\r' or '\n')
            {
                return (position, width);
            }

            position++;
        }
    }

    /// <summary>Between blanks, "50 %" is one cell.</summary>
    private bool JoinsNumberBefore(ReadOnlySpan<char> cell, int width) =>
        separator == Blanks && cell is "%" && width > 0 && cells.Count == width && cells[^1].Span is [.., >= '0' and <= '9'];

    private void Keep(ReadOnlyMemory<char> cell, int width)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        if (cells.Count == width)
        {
            cells[^1] = $"{cells[^1]}{cell}".AsMemory();
            return;
        }

        limits.CheckColumns(width);
        while (cells.Count < width - 1)
        {
            cells.Add(default);
        }

        cells.Add(cell);
    }

    private (ReadOnlyMemory<char> Cell, int Length) Plain(ReadOnlyMemory<char> text)
    {
        var length = text.Span.IndexOfAny(cellEnds) is >= 0 and var end ? end : text.Length;
        return (text[..length], length);
    }

    private (ReadOnlyMemory<char> Cell, int Length)? Quoted(ReadOnlyMemory<char> text)
    {
        if (text.Span is not ['"', ..] || ClosingQuote(text.Span[..Math.Min(text.Length, LongestQuotedCell)]) is not { } close)
        {
            return null;
        }

        var (rest, length) = Plain(text[(close + 1)..]);
        var cell = text[1..close];
        return !rest.Span.IsWhiteSpace() ? null
            : (cell.Span.Contains('"')
                ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsMemory()
                : cell, close + 1 + length);
    }

    private int? ClosingQuote(ReadOnlySpan<char> text)
    {
        for (var i = 1; i < text.Length && (QuotesSpanLines || text[i] is not ('\r' or '\n')); i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
            {
                return i - 1;
            }
        }

        return null;
    }
}
