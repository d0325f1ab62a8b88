using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Csv;

/// <summary>Reads text whose cells are separated by tabs, semicolons, bars, commas or blanks.</summary>
internal static partial class CsvReader
{
    private const string Separators = "\t;|, ";
    private const int SampleLength = 16_384;

    public static List<Table> Read(ReadOnlyMemory<char> text, InputLimits limits, HeaderFinder headers)
    {
        var separator = text.Span is ['s', 'e', 'p', '=', var declared, '\r' or '\n', ..] ? declared
            : (headers.RowsMayBeWords ? SeparatorOfHeader(text, headers) : null) ?? Separator(text);
        List<Row> rows = [];
        foreach (var row in new RowSplitter(separator, limits) { QuotesSpanLines = true }.Rows(text))
        {
            limits.CountRow(row.Cells.Length);
            rows.Add(row);
        }

        var tables = headers.Tables(separator == RowSplitter.Blanks ? SpacedHeadings.Rejoin(rows) : rows);
        tables.ForEach(table => CheckWidths(table, separator));
        if (tables.Count > 0 && text.Span[^1] is not ('\r' or '\n') && ReferenceEquals(tables[^1].Rows[^1], rows[^1]))
        {
            CheckEnd(tables[^1]);
        }

        return tables;
    }

    /// <summary>Among rows of words a few numbers say little, so the separator is the first that parts two known headings.</summary>
    private static char? SeparatorOfHeader(ReadOnlyMemory<char> text, HeaderFinder headers)
    {
        var lines = text[..Math.Min(text.Length, SampleLength)].ToString().Split('\r', '\n')
            .Select(line => line.AsMemory(0, Math.Min(line.Length, InputLimits.Columns))).ToList();
        bool PartsHeadings(char separator) => lines.Select(new RowSplitter(separator, new InputLimits("")).Cells)
            .Any(cells => cells.Count(cell => headers.IsColumnName(cell.ToString())) > 1);
        return Separators.Where(PartsHeadings).Select(separator => (char?)separator).FirstOrDefault();
    }

    /// <summary>
    /// The separator that leaves the most numbers whole. Decimal commas lose to it, as "0,5;1,5" cut at commas leaves "5;1".
    /// </summary>
    private static char Separator(ReadOnlyMemory<char> text)
    {
        // The end of a file is data, whatever stands above the header.
        var sample = text[Math.Max(0, text.Span.TrimEnd("\t;|, \r\n").Length - SampleLength)..];
        sample = sample[..Math.Min(sample.Length, SampleLength)];
        var lines = sample.ToString().Split('\r', '\n')
            .Select(line => line.AsMemory(0, Math.Min(line.Length, InputLimits.Columns))).ToList();
        if (lines is [var heading, _, ..] && heading.Span is [>= 'A', ..] && !heading.Span.ContainsAny("\t;|,")
            && lines.Skip(1).All(line => line.Span.IsWhiteSpace() || CellText.Number(line.Span) is not null))
        {
            // One heading over one number a line: a comma is then a decimal mark.
            return '\t';
        }

        return Separators.MaxBy(separator =>
        {
            var splitter = new RowSplitter(separator, new InputLimits(""));
            var scored = separator == RowSplitter.Blanks ? lines.Where(line => !IsTabbed(line.Span)) : lines;
            var rows = scored.Select(splitter.Cells).ToList();

            // In a table of words, it is the one that parts the most lines.
            var hasDigits = sample.Span.ContainsAnyInRange('0', '9');
            return hasDigits ? rows.Sum(cells => Score(cells, separator)) : rows.Count(cells => cells.Length > 1);
        });
    }

    /// <summary>A row of numbers counts for far more than a title with one number in it.</summary>
    private static int Score(ReadOnlyMemory<char>[] cells, char separator)
    {
        var filled = cells.Count(cell => !cell.IsEmpty);

        // A cell that holds the separator itself was in quotes.
        var broken = cells.Count(cell => !cell.Span.Contains(separator) && IsBroken(cell.Span));
        var numbers = cells.Count(cell => CellText.Number(cell.Span) is not null);
        return filled < 2 ? 0 : (numbers - (2 * broken)) switch { <= 0 => 0, 1 => 1, _ => 4 };
    }

    /// <summary>Whether a cell still holds a separator beside its digits.</summary>
    private static bool IsBroken(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyInRange('0', '9')
            && (cell[^1] == ',' || SeveralNumbers().IsMatch(cell) || (cell.ContainsAny("\t;|,") && CellText.Number(cell) is null));

    /// <summary>Whether tabs alone part a line's numbers, so that its spaces lie inside names.</summary>
    private static bool IsTabbed(ReadOnlySpan<char> line) =>
        line.Trim().Contains('\t') && !line.ToString().Split('\t').Any(cell => SeveralNumbers().IsMatch(cell));

    /// <summary>A number with no heading over it means that the cells have slipped sideways.</summary>
    private static void CheckWidths(Table table, char separator)
    {
        var count = table.Columns.Count;
        if (table.Rows.Find(row => row.Cells.Length > count && CellText.Number(row[count]) is not null) is { } row)
        {
            var cause = separator switch
            {
                ',' => "If commas are also its decimal marks, save it with semicolons or tabs between the cells.",
                RowSplitter.Blanks => "If names hold spaces, save it with tabs or commas between the cells.",
                _ => "Give every column a name.",
            };
            throw table.Error("row-width", row, Invariant($"it has {row.Cells.Length} cells, but there are {count} column names. {cause}"));
        }

        // Between blanks no cell can be empty, so a spare name is a word of another, and all after it stand over the wrong columns.
        if (separator == RowSplitter.Blanks && table.Rows.Max(each => each.Cells.Length) is var widest && widest < count)
        {
            throw table.Error("row-width", table.Rows[0], Invariant($"it has {widest} cells, but there are {count} column names. ")
                + "If names hold spaces, save it with tabs or commas between the cells, or name the columns.").About("columns");
        }
    }

    /// <summary>CSV has no end mark, so a last line without a line end is compared with those before it.</summary>
    private static void CheckEnd(Table table)
    {
        if (table.Rows is not [.., var before, var last])
        {
            return;
        }

        var column = last.Cells.Length - 1;
        if (last.Width < Math.Min(before.Cells.Length, table.Columns.Count) || last[column] is [.., >= '0' and <= '9', '.' or ','])
        {
            throw table.Error("cut-short", last, "the file ends in the middle of this row, so it was cut short. Copy or export it again.");
        }

        var decimals = table.Rows.TakeLast(6).Select(row => CellText.Decimals(row[column])).ToList();
        if (decimals.Count == 6 && decimals[..5].Distinct().Count() == 1 && decimals[5] < decimals[0])
        {
            table.Notices.Add(Notice.Warning("maybe-cut-short", Invariant(
                $"The last value, {CellText.Quote(last[column])} on line {last.Line}, is shorter than those above it: was the file cut short?")));
        }
    }

    [GeneratedRegex(@"^\s*[-+]?[0-9.,]+%?(?: +[-+]?[0-9.,]+%?)+\s*$")]
    private static partial Regex SeveralNumbers();
}
