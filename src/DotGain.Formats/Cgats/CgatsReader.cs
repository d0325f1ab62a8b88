using System.Text.RegularExpressions;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Cgats;

/// <summary>Reads CGATS.17 and its dialects, also after a trip through a spreadsheet. One reader serves one file or sheet.</summary>
/// <param name="limits">The file's limits.</param>
/// <param name="givenColumns">The user's names for the columns, which replace the file's.</param>
internal sealed partial class CgatsReader(InputLimits limits, IReadOnlyList<string>? givenColumns)
{
    private const int MostKeywords = 10_000;

    private readonly RowSplitter blanks = new(RowSplitter.Blanks, limits);
    private List<Keyword> keywords = [];
    private List<string> fields = [];
    private string? identifier;

    /// <summary>The name of the sheet that the rows come from, if they do.</summary>
    public string? Sheet { get; init; }

    public static bool Recognises(ReadOnlySpan<char> text) =>
        text.Contains("BEGIN_DATA", StringComparison.OrdinalIgnoreCase) || text.Contains("NUMBER_OF_FIELDS", StringComparison.Ordinal);

    public List<Table> Read(ReadOnlyMemory<char> text)
    {
        // A spreadsheet that saved the file as CSV left its separator after BEGIN_DATA, or between the fields' names.
        var start = Math.Max(text.Span.IndexOf("BEGIN_DATA", StringComparison.OrdinalIgnoreCase), 0);
        var separator = SpreadsheetSeparator().Match(text.Slice(start, Math.Min(200, text.Length - start)).ToString());
        return Read(new RowSplitter(separator.Success ? separator.Value[^1] : '\t', limits).Rows(text));
    }

    public List<Table> Read(IEnumerable<Row> rows)
    {
        List<Table> tables = [];
        using var lines = rows.GetEnumerator();
        var (lastLine, open) = (0, false);
        while (lines.MoveNext())
        {
            lastLine = lines.Current.Line;
            var (key, value) = KeywordOf(lines.Current);
            if (key == "BEGIN_DATA")
            {
                tables.Add(ReadData(lines, tables.Count > 0 ? tables[0] : null));
                limits.Check(tables.Count, InputLimits.Tables, "tables");
                (keywords, identifier, open) = ([], null, false);
            }
            else if (key == "BEGIN_DATA_FORMAT")
            {
                fields = ReadFields(value, lines);
            }
            else
            {
                identifier ??= key.Length > 0 ? (value.Length == 0 || key.StartsWith("CTI", StringComparison.Ordinal) ? key : "") : null;
                keywords.Add(new(key, value));
                limits.Check(keywords.Count, MostKeywords, "lines of keywords");
            }

            open |= key is "BEGIN_DATA_FORMAT" or "NUMBER_OF_FIELDS";
        }

        return open ? throw CutShort(lastLine, "BEGIN_DATA") : tables.FindAll(table => table.Rows.Count > 0);
    }

    private static Keyword KeywordOf(Row row)
    {
        var line = string.Join(' ', row.Filled);
        if (line.StartsWith('#'))
        {
            return new("", line);
        }

        var end = line.AsSpan().IndexOfAny(" \t") is >= 0 and var blank ? blank : line.Length;
        var value = line[end..].Trim();
        return new(line[..end].Trim('"').ToUpperInvariant(), value.Length > 0 && value[0] == '"'
            ? value[1..].TrimStart('"').Split('"')[0]
            : value);
    }

    private List<string> ReadFields(string firstLine, IEnumerator<Row> lines)
    {
        List<string> names = [.. new Row(0, blanks.Cells(firstLine.AsMemory())).Filled];
        var line = lines.Current.Line;
        while (names.Count == 0 || !names[^1].Equals("END_DATA_FORMAT", StringComparison.OrdinalIgnoreCase))
        {
            var row = lines.MoveNext() ? lines.Current : throw CutShort(line, "END_DATA_FORMAT");
            line = row.Line;
            if (row[0] is not ['#', ..])
            {
                // Between tabs, a name may hold a space; but names with underscores are CGATS's own, and blanks part those.
                var cells = row.Filled.ToList();
                names.AddRange(cells.Count > 1 && !cells.Exists(cell => cell.Contains(' ') && cell.Contains('_'))
                    ? cells
                    : new Row(line, Words(row)).Filled);
                limits.CheckColumns(names.Count - 1);
            }
        }

        return names[..^1];
    }

    private Table ReadData(IEnumerator<Row> lines, Table? first)
    {
        var columns = givenColumns ?? fields;
        var line = lines.Current.Line;
        if (columns.Count == 0)
        {
            throw DotGainException.Of(
                "no-column-names",
                Invariant($"{limits.Source}, line {line}: the data have no column names (BEGIN_DATA_FORMAT is missing), so their meaning is unknown. ")
                + "Export the file as CGATS or CSV with names, or name the columns.").About("columns");
        }

        var table = NewTable(columns, first);
        while (lines.MoveNext())
        {
            var row = lines.Current;
            line = row.Line;
            if (IsEnd(row))
            {
                CheckCount(table, "NUMBER_OF_FIELDS", columns.Count, "columns");
                CheckCount(table, "NUMBER_OF_SETS", table.Rows.Count, "rows");
                return table;
            }

            if (row[0] is not ['#', ..] || (row[0] is ['#', not ' ', ..] && Words(row).Length == columns.Count))
            {
                limits.CountRow(columns.Count);
                table.Rows.Add(new Row(line, Values(lines, table)));
            }
        }

        throw CutShort(line, "END_DATA");
    }

    /// <summary>A later table with no identifier of its own goes on under the first one's keywords.</summary>
    private Table NewTable(IReadOnlyList<string> columns, Table? first)
    {
        var inherited = first is not null && string.IsNullOrEmpty(identifier)
            ? first.Keywords.Where(
                old => !old.Key.StartsWith("NUMBER_OF", StringComparison.Ordinal) && !keywords.Exists(own => own.Key == old.Key))
            : [];
        return new Table(limits.Source, columns)
        {
            Identifier = string.IsNullOrEmpty(identifier) ? first?.Identifier ?? "CGATS" : identifier,
            Keywords = [.. inherited, .. keywords],
            Title = Sheet ?? keywords.Find(keyword => keyword.Key is "TABLE_NAME" or "TABLE_DESCRIPTOR" or "DESCRIPTOR")?.Value ?? "",
        };
    }

    /// <summary>
    /// A patch's values: between tabs if that gives one for each column, else between blanks, on as many lines as they take.
    /// </summary>
    private ReadOnlyMemory<char>[] Values(IEnumerator<Row> lines, Table table)
    {
        var (row, count) = (lines.Current, table.Columns.Count);
        var filled = Array.Exists(row.Cells, cell => cell.IsEmpty) ? Array.FindAll(row.Cells, cell => !cell.IsEmpty) : row.Cells;
        if (filled.Length == count)
        {
            return filled;
        }

        var words = Words(row);
        if (row.Cells.Length > 1 && row.Width >= count && (row.Cells.Length == count || (row.Cells.Length < count && words.Length < count)))
        {
            return row.Cells;
        }

        var found = words.Length;
        while (words.Length < count)
        {
            var next = lines.MoveNext() ? lines.Current : throw CutShort(row.Line, "END_DATA");
            if (IsEnd(next))
            {
                break;
            }

            words = [.. words, .. Words(next)];
        }

        return words.Length == count || (found > count && words[count].Span is ['#', ..] or [] && words[^1].Length > 0) ? words[..count]
            : throw table.Error("row-width", row, Invariant(
                $"it has {found} values, but there are {count} column names. Fill in or remove values, and put names with spaces in quotes."));
    }

    private ReadOnlyMemory<char>[] Words(Row row) => blanks.Cells(
        row.Cells.Length == 1 ? row.Cells[0]
        : row.Raw.Span.Contains('\t') ? row.Raw
        : string.Join(' ', row.Filled).AsMemory());

    private static bool IsEnd(Row row) =>
        Array.Find(row.Cells, cell => !cell.IsEmpty).Span.StartsWith("END_DATA", StringComparison.OrdinalIgnoreCase);

    private static void CheckCount(Table table, string key, int actual, string things)
    {
        if (table.Keyword(key) is { } declared && CellText.Number(declared.Split('#')[0]) != actual)
        {
            table.Notices.Add(Notice.Warning(
                "count-differs", Invariant(
                    $"{key} says {CellText.Quote(declared)}, but there are {actual} {things}. All of them are read.")));
        }
    }

    private DotGainException CutShort(int line, string missing) => DotGainException.Of(
        "cut-short", Invariant(
            $"{limits.Source}, line {line}: the file ends without {missing}, so it was cut short. Copy or export it again."));

    [GeneratedRegex("""\A\w+"?(\s+"?\w+"?)?[,;]""")]
    private static partial Regex SpreadsheetSeparator();
}
