using DotGain.Formats.Cgats;
using DotGain.Formats.Csv;
using DotGain.Formats.Cxf;
using DotGain.Formats.Workbooks;

namespace DotGain.Formats.Tables;

/// <summary>Finds the tables in a file of any kind that DotGain reads. The kind is told by content, never by the file's name.</summary>
internal static class TableFile
{
    /// <summary>The one table of a file that has any of the columns asked for.</summary>
    /// <param name="path">The file.</param>
    /// <param name="columnNames">Names that a column may have. They tell the header from the titles above it.</param>
    /// <param name="options">The user's choices.</param>
    public static Table Read(string path, string[] columnNames, TableReadOptions? options = null) =>
        Read(InputBytes.Read(path), path, columnNames, options);

    /// <summary>The one table in <paramref name="bytes"/>, from <see cref="InputBytes"/>, that has any of the columns asked for.</summary>
    public static Table Read(ArraySegment<byte> bytes, string source, string[] columnNames, TableReadOptions? options = null)
    {
        bool IsKnown(string heading) => columnNames.Any(name => Table.IsNamed(heading, name));
        var tables = ReadAll(bytes, source, IsKnown, options ?? new()).FindAll(table => table.Columns.Any(IsKnown));
        return tables.Count switch
        {
            0 => throw DotGainException.Of(
                "no-column-names",
                $"{source}: no row names its columns. Put a row of names above the numbers, such as {CellText.List(columnNames)}."),
            1 => tables[0],
            _ => throw Ambiguous(tables),
        };
    }

    /// <summary>Every table that has rows, or the one that the user chose.</summary>
    public static List<Table> ReadAll(ArraySegment<byte> bytes, string source, Func<string, bool> isColumnName, TableReadOptions options)
    {
        if (FileKind.Of(bytes) is { } kind && kind != FileKind.Text && kind != FileKind.Workbook)
        {
            throw FileKind.Refusal(kind, source, "a table of numbers");
        }

        var limits = new InputLimits(source);
        var headers = new HeaderFinder(limits, isColumnName, options.Columns) { RowsMayBeWords = options.RowsMayBeWords };
        var tables = WorkbookReader.Recognises(bytes)
            ? FromWorkbook(bytes, limits, headers, options)
            : FromText(bytes, limits, headers, options);
        limits.Check(tables.Sum(table => table.Columns.Count), InputLimits.Headings, "column names");
        for (var i = 0; i < tables.Count; i++)
        {
            tables[i].Position = i + 1;
        }

        return options.Table is { } choice && tables.Count > 0 ? Choose(tables, choice) : tables;
    }

    public static DotGainException Ambiguous(List<Table> tables) => tables[0].Error(
        "several-tables",
        Invariant($"it holds {tables.Count} tables that could be meant: {Describe(tables)}. Choose one, by its number or name."))
            .About("table");

    /// <summary>Each table's number, title and size, for a message.</summary>
    public static string Describe(List<Table> tables) => CellText.List(
        [.. tables.Select(table =>
            Invariant($"{table.Position} ({(table.Title.Length > 0 ? CellText.Quote(table.Title) + ", " : "")}{table.Rows.Count} rows)"))]);

    private static List<Table> FromText(ArraySegment<byte> bytes, InputLimits limits, HeaderFinder headers, TableReadOptions options)
    {
        var decoder = new TextDecoder(bytes, limits.Source, options.TextEncoding);
        List<Table> tables;
        if (CxfReader.Recognises(decoder.Start))
        {
            limits.Check(bytes.AsSpan().Count("ObjectType="u8), InputLimits.Rows, "objects");
            using var xml = decoder.Open();
            tables = new CxfReader(limits).Read(xml);
        }
        else
        {
            SizeSurvey.Check(bytes, limits);
            var text = decoder.ReadAll().AsMemory();
            tables = CgatsReader.Recognises(text.Span) ? new CgatsReader(limits, options.Columns).Read(text)
                : SpotreadLog.Recognises(text.Span) ? [SpotreadLog.Read(text, limits)]
                : CsvReader.Read(text, limits, headers);
        }

        if (decoder.Assumption is { } assumption)
        {
            tables.ForEach(table => table.Notices.Add(assumption));
        }

        return tables;
    }

    /// <summary>A sheet that is chosen by name is read alone, so that a fault in another does not stop it.</summary>
    private static List<Table> FromWorkbook(ArraySegment<byte> bytes, InputLimits limits, HeaderFinder headers, TableReadOptions options)
    {
        var sheets = WorkbookReader.Sheets(bytes, limits);
        var chosen = sheets.FindAll(sheet => sheet.Name.Equals(options.Table, StringComparison.OrdinalIgnoreCase));
        List<Table> tables = [];
        foreach (var (name, rows) in chosen.Count > 0 ? chosen : sheets)
        {
            if (tables.Count >= CellText.Number(options.Table) && chosen.Count == 0)
            {
                break;
            }

            var source = sheets.Count > 1 ? $"{limits.Source}, sheet {CellText.Quote(name)}" : limits.Source;
            try
            {
                var found = rows.Exists(row => CgatsReader.Recognises(row[0]))
                    ? new CgatsReader(new InputLimits(source), options.Columns) { Sheet = name }.Read(rows)
                    : headers.Tables(rows, name);
                found.ForEach(table => table.Sheet = sheets.Count > 1 && table.Source == limits.Source ? name : "");
                tables.AddRange(found);
            }
            catch (DotGainException error) when (sheets.Count > 1 && chosen.Count == 0)
            {
                var others = CellText.List([.. sheets.Where(sheet => sheet.Name != name).Select(sheet => CellText.Quote(sheet.Name))]);
                throw DotGainException.Of(error.Notice.Code, $"{error.Message} Or choose another sheet by its name: {others}.", error)
                    .About("table");
            }
        }

        return tables;
    }

    private static List<Table> Choose(List<Table> tables, string choice)
    {
        bool IsChoice(string name) => name.Equals(choice, StringComparison.OrdinalIgnoreCase);
        var one = tables.Find(table => IsChoice(table.Title) && !IsChoice(table.Sheet));
        var onSheet = tables.FindAll(table => IsChoice(table.Sheet));
        return onSheet.Count > 0 ? onSheet : [one
            ?? tables.Find(table => table.Position == CellText.Number(choice))
            ?? (tables.FindAll(table => table.IsAlternative && table.Title.Split(' ', ',').Any(IsChoice)) is [var only] ? only : null)
            ?? throw tables[0].Error(
                "no-such-table", $"it has no table {CellText.Quote(choice)}. Choose one of these: {Describe(tables)}.").About("table")];
    }
}
