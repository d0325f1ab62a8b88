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
    public static Table Read(string path, string[] columnNames, TableReadOptions? options = null) => Read(InputBytes.Read(path), path, columnNames, options);

    /// <summary>The one table in <paramref name="bytes"/>, from <see cref="InputBytes"/>, that has any of the columns asked for.</summary>
    public static Table Read(ArraySegment<byte> bytes, string source, string[] columnNames, TableReadOptions? options = null)
    {
        bool IsKnown(string heading) => columnNames.Any(name => Table.IsNamed(heading, name));
        var tables = ReadAll(bytes, source, IsKnown, options ?? new()).FindAll(table => table.Columns.Any(IsKnown));
        return tables.Count switch
        {
            0 => throw DotGainException.Of(
                "no-column-names", $"{source}: no row names its columns. Put a row of names above the numbers, such as {CellText.List(columnNames)}."),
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
        var headers = new HeaderFinder(limits, isColumnName, options.Columns);
        var tables = WorkbookReader.Recognises(bytes) ? FromWorkbook(bytes, limits, headers, options) : FromText(bytes, limits, headers, options);
        limits.Check(tables.Sum(table => table.Columns.Count), InputLimits.Headings, "column names");
        for (var i = 0; i < tables.Count; i++)
        {
            tables[i].Position = i + 1;
        }

        return options.Table is { } choice && tables.Count > 0 ? [Choose(tables, choice)] : tables;
    }

    public static DotGainException Ambiguous(List<Table> tables) => tables[0].Error(
        "several-tables",
        Invariant($"it holds {tables.Count} tables that could be meant: {Describe(tables)}. Choose one, by its number or name.")).About("table");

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
            tables = CgatsReader.Recognises(text.Span) ? new CgatsReader(limits, options.Columns).Read(text) : CsvReader.Read(text, limits, headers);
        }

        if (decoder.Assumption is { } assumption)
        {
            tables.ForEach(table => table.Notices.Add(assumption));
        }

        return tables;
    }

    private static List<Table> FromWorkbook(ArraySegment<byte> bytes, InputLimits limits, HeaderFinder headers, TableReadOptions options) =>
    [
        .. WorkbookReader.Sheets(bytes, limits).SelectMany(sheet => sheet.Rows.Exists(row => CgatsReader.Recognises(row[0]))
            ? new CgatsReader(new InputLimits(limits.Source), options.Columns) { Sheet = sheet.Name }.Read(sheet.Rows)
            : headers.Tables(sheet.Rows, sheet.Name)),
    ];

    private static Table Choose(List<Table> tables, string choice) =>
        tables.Find(table => table.Title.Equals(choice, StringComparison.OrdinalIgnoreCase))
        ?? tables.Find(table => table.Position == CellText.Number(choice))
        ?? throw tables[0].Error("no-such-table", $"it has no table {CellText.Quote(choice)}. Choose one of these: {Describe(tables)}.").About("table");

    private static string Describe(List<Table> tables) => CellText.List(
        [.. tables.Select(table =>
            Invariant($"{table.Position} ({(table.Title.Length > 0 ? CellText.Quote(table.Title) + ", " : "")}{table.Rows.Count} rows)"))]);
}
