namespace DotGain.Formats.Tables;

/// <summary>
/// Finds the tables among the rows of a CSV file or a sheet: which rows are titles, which name the columns, and which are data.
/// </summary>
/// <param name="limits">The file's limits.</param>
/// <param name="isColumnName">Whether a cell is a name that the caller expects of a column.</param>
/// <param name="givenColumns">The user's names for the columns, which replace the file's.</param>
internal sealed class HeaderFinder(InputLimits limits, Func<string, bool> isColumnName, IReadOnlyList<string>? givenColumns)
{
    private const int LongestPreamble = 500;
    private const int ShortestWavelength = 200;
    private const int MostWarnings = 10;

    private readonly Dictionary<string, bool> judged = [];

    /// <inheritdoc cref="TableReadOptions.RowsMayBeWords"/>
    public bool RowsMayBeWords { get; init; }

    public List<Table> Tables(List<Row> rows, string sheet = "")
    {
        if (givenColumns is not null)
        {
            var data = rows.SkipWhile(row => !row.HasNumbers || row.Cells.Length < givenColumns.Count || IsSpectralHeader(row))
                .Where(row => !IsComment(row));
            return data.Any() ? [new Table(limits.Source, givenColumns) { Rows = [.. data], Title = sheet }] : [];
        }

        if (rows is [{ Cells: [var heading] }, _, ..] && rows.TrueForAll(row => row.Cells.Length == 1) && IsColumnName(heading.ToString()))
        {
            return [new Table(limits.Source, [heading.ToString()]) { Rows = rows[1..], Title = sheet }];
        }

        return Sideways(rows) is { } turned && Scan(turned, sheet) is [var table] ? [Noted(table)] : Scan(rows, sheet);
    }

    /// <summary>Judging a name is slow, so a long text that is no table is not judged to its end.</summary>
    public bool IsColumnName(string cell) =>
        judged.TryGetValue(cell, out var known) ? known : judged.Count < InputLimits.Headings && (judged[cell] = isColumnName(cell));

    private static Table Noted(Table table)
    {
        table.Notices.Add(Notice.Assumption(
            "table-sideways", "The table lies on its side, with a column for each patch; line numbers in messages count its columns."));
        return table;
    }

    private List<Table> Scan(List<Row> rows, string sheet)
    {
        List<Table> tables = [];
        List<Row> above = [];
        Table? table = null;
        foreach (var (index, row) in rows.Index())
        {
            if (IsComment(row) && !IsHeader(row))
            {
                above.Add(row);
            }
            else if (table is { Rows: [] } && IsUnits(row))
            {
                tables[^1] = table = Renamed(table, [.. table.Columns.Select(
                    (name, i) => row[i].Trim("-–—:=") is "" or "n/a" or "points" ? name : $"{name} {row[i]}".Trim())]);
            }
            else if ((table is not null || above.Count < LongestPreamble)
                && (table is null ? IsHeader(row) || HeadsNumbers(rows, index) : IsHeaderUnder(table, row)))
            {
                // A page break repeats the header.
                if (table is not { Rows.Count: > 0 } || above.Count > 0 || row.Line > table.Rows[^1].Line + 1
                    || !table.Columns.SequenceEqual(Names(row)))
                {
                    tables.Add(table = Start(row, table is { Rows: [] } ? table : null, above, sheet));
                }

                above.Clear();
            }
            else if (table is null || (!RowsMayBeWords && !row.HasNumbers && row.Filled.Count() == 1))
            {
                above.Add(row);
            }
            else if (IsSummary(row))
            {
                LeaveOut(table, row, "sums up other rows");
            }
            else
            {
                table = Continue(tables, above);
                table.Rows.Add(row);
            }

            limits.Check(tables.Count, InputLimits.Tables, "tables");
        }

        if (table is not null)
        {
            Continue(tables, above);
        }

        if (!RowsMayBeWords)
        {
            tables.ForEach(LeaveOutFooter);
        }

        return tables.FindAll(found => found.Rows.Count > 0);
    }

    /// <summary>Lines such as "Measured by, Kim" under the last numbers.</summary>
    private static void LeaveOutFooter(Table table)
    {
        var end = table.Rows.FindLastIndex(row => row.HasNumbers) + 1;
        table.Rows[end..].ForEach(row => LeaveOut(table, row, "holds no numbers"));
        table.Rows.RemoveRange(end, table.Rows.Count - end);
    }

    /// <summary>Starts a table. A header with no rows under it is the upper half of this one, or else was only a title.</summary>
    private Table Start(Row header, Table? empty, List<Row> above, string sheet)
    {
        var names = Names(header);
        var lines = above.TakeLast(LongestPreamble).Select(row => string.Join(' ', row.Filled)).ToList();
        var keywords = (empty?.Keywords ?? []).Concat(lines.Select(line => new Keyword("", line))).ToList();
        if (empty is not null && above.Count == 0 && IsUpperHeader(empty.Columns, names))
        {
            names = Merge(empty.Columns, names);
        }
        else if (empty is not null)
        {
            keywords.Add(new("", string.Join(' ', empty.Columns)));
        }

        var heading = lines.Count > 0 && (sheet.Length == 0 || IsColumnName(lines[^1])) ? lines[^1].TrimStart('#', ' ') : sheet;
        return new Table(limits.Source, names) { Title = heading, Keywords = keywords };
    }

    /// <summary>
    /// The table that the next row belongs to. A heading such as "Magenta" starts another with the same columns; other lone words are
    /// noted.
    /// </summary>
    private Table Continue(List<Table> tables, List<Row> above)
    {
        foreach (var row in above.Where(row => !IsComment(row)))
        {
            var text = row.Filled.First();
            if (IsColumnName(text))
            {
                tables.Add(new Table(limits.Source, tables[^1].Columns) { Title = text, Keywords = tables[^1].Keywords });
                limits.Check(tables.Count, InputLimits.Tables, "tables");
            }
            else
            {
                LeaveOut(tables[^1], row, $"holds only {CellText.Quote(text)}");
            }
        }

        above.Clear();
        return tables[^1];
    }

    private static void LeaveOut(Table table, Row row, string reason)
    {
        if (table.Notices.Count < MostWarnings)
        {
            table.Notices.Add(Notice.Warning("row-left-out", Invariant($"Line {row.Line} {reason}, and is left out.")));
        }
    }

    private static bool IsSummary(Row row) =>
        row[0] is [>= 'A', ..]
            && CellText.Key(row[0].ToString()) is "total" or "sum" or "average" or "avg" or "mean" or "min" or "max" or "stdev";

    private static Table Renamed(Table table, string[] names) =>
        new(table.Source, names) { Title = table.Title, Keywords = table.Keywords };

    private static string[] Names(Row header) =>
        [.. Enumerable.Range(0, header.Width <= InputLimits.Columns ? header.Width : header.Cells.Length)
            .Select(i => header[i].TrimStart("# ").ToString())];

    private bool IsUpperHeader(IReadOnlyList<string> upper, string[] lower) =>
        upper.All(name => name.Length == 0 || IsColumnName(name))
        && (lower[0].Length == 0 || upper.SkipWhile(name => name.Length > 0).Any(name => name.Length > 0));

    /// <summary>Joins two rows of names. A name in the upper row also covers the empty cells to its right, as a merged cell does.</summary>
    private static string[] Merge(IReadOnlyList<string> upper, string[] lower)
    {
        return [.. lower.Select((name, i) => $"{upper.Take(i + 1).LastOrDefault(covering => covering.Length > 0)} {name}".Trim())];
    }

    private bool IsHeader(Row row) =>
        row.HasNumbers ? IsSpectralHeader(row)
        : row.Filled.Count() > 1 && row.Filled.Any(IsColumnName) && !row.Filled.Skip(1).All(cell => CellText.IsMissing(cell));

    /// <summary>Whether a row names the numbers under it, though it has numbers, as "Tint, Black, 485" does, or a blank corner.</summary>
    private bool HeadsNumbers(List<Row> rows, int index)
    {
        var (row, below) = (rows[index], rows.Skip(index + 1).Take(2).ToList());
        if (CellText.Number(row[0]) is not null || below.Count < 2 || !below.TrueForAll(next => next.Cells.Length == row.Cells.Length))
        {
            return false;
        }

        bool HasNumbersUnder(int column) => below.TrueForAll(next => CellText.Number(next[column]) is not null);
        var columns = Enumerable.Range(0, row.Cells.Length);
        return row.HasNumbers
            ? columns.Any(column => CellText.Number(row[column]) is null && IsColumnName(row[column].ToString()) && HasNumbersUnder(column))
            : row[0].IsEmpty && columns.All(HasNumbersUnder);
    }

    /// <summary>
    /// Under a header, a row of large numbers is data unless something else marks it. ", 1, 2, 3" numbers a heading's repeats.
    /// </summary>
    private bool IsHeaderUnder(Table table, Row row)
    {
        if (table.Rows.Count == 0 && row[0].IsEmpty && row[1] is "1" && row[2] is "2")
        {
            return true;
        }

        return IsHeader(row)
            && (!row.HasNumbers || row[0].IsEmpty || row.Cells.Length > table.Columns.Count || table.Columns.SequenceEqual(Names(row))
            || row.Filled.Any(cell => CellText.Number(cell) is null && IsColumnName(cell)));
    }

    /// <summary>Whether the row's only numbers are wavelengths, as in "Tint, 380, 390, 400", and not a patch's RGB.</summary>
    private bool IsSpectralHeader(Row row)
    {
        var numbers = row.Cells.Where(cell => CellText.Number(cell.Span) is not null);
        return numbers.All(cell => CellText.Number(cell.Span) >= ShortestWavelength && IsColumnName(cell.ToString()))
            && numbers.Count() >= 3
            && numbers.Any(cell => CellText.Number(cell.Span) > byte.MaxValue);
    }

    /// <summary>A line that starts with #, unless that is a patch's name such as #12, or a spreadsheet's #N/A.</summary>
    private static bool IsComment(Row row) =>
        row[0] is ['#', ..] or ['/', '/', ..]
            && !(row.HasNumbers && (CellText.IsMissing(row[0]) || row[0] is ['#', >= '0' and <= '9', ..]));

    private static bool IsUnits(Row row) =>
        row.Filled.All(
            cell => cell is ['(' or '[', .., ')' or ']'] or "%" or "D" or "OD" or "nm" or "mm" or "lpi" or "percent" or "points" or "n/a"
            || cell.Trim('-', '–', '—', ':', '=').Length == 0);

    /// <summary>
    /// The rows turned into columns, when the first with numbers starts with a known name or none, as "Tint, 0, 50, 100" does.
    /// </summary>
    private List<Row>? Sideways(List<Row> rows)
    {
        var first = rows.FindIndex(row => row.Cells.Length > 3 && row.HasNumbers);
        if (first is < 0 or > LongestPreamble || rows.Count - first > InputLimits.Columns || rows.Take(first + 1).Any(IsHeader)
            || rows.Skip(first).Any(row => !row.HasNumbers))
        {
            return null;
        }

        // Tints down the first column make it an upright table, whose other headings are numbers.
        var body = rows[first..];
        if (body.Skip(1).Count(row => CellText.Number(row[0]) < ShortestWavelength) > body.Count / 2)
        {
            return null;
        }

        if (body[0][0].IsEmpty && body.Skip(1).All(row => !row[0].IsEmpty))
        {
            body[0] = body[0] with { Cells = ["Tint".AsMemory(), .. body[0].Cells[1..]] };
        }

        if (!IsColumnName(body[0][0].ToString()))
        {
            return null;
        }

        return [.. Enumerable.Range(0, body.Max(row => row.Cells.Length))
            .Select(i => Row.Of(i + 1, body.Select(row => row[i].ToString())))];
    }
}
