using System.Globalization;
using System.IO.Compression;
using System.Text;
using DotGain.Formats.Tables;
using ExcelDataReader;

namespace DotGain.Formats.Workbooks;

/// <summary>Reads the cells of an .xlsx or .xls workbook as the text that Excel would show, with every digit.</summary>
internal static class WorkbookReader
{
    // Cells that are only formatted count here, though they are not kept.
    private const int MostCellsVisited = 3 * InputLimits.Cells;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The visible sheets, each with its rows that are not empty.</summary>
    public static List<(string Name, List<Row> Rows)> Sheets(ArraySegment<byte> bytes, InputLimits limits)
    {
        try
        {
            if (IsZip(bytes))
            {
                CheckArchive(bytes, limits);
            }

            // ExcelDataReader looks code pages up in the global list, even for a workbook that needs none.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(Open(bytes));
            List<(string, List<Row>)> sheets = [];
            long visited = 0;
            do
            {
                limits.Check(visited += (long)reader.RowCount * Math.Max(
                    reader.FieldCount, 1), MostCellsVisited, "cells in the used range of its sheets");
                limits.Check(reader.ResultsCount, InputLimits.Tables, "sheets");
                sheets.AddRange(reader.VisibleState is "hidden" or "veryhidden" ? [] : [(reader.Name ?? "", Rows(reader, limits))]);
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not DotGainException)
        {
            // The library answers damage with exceptions of every type.
            throw DotGainException.Of(
                "damaged-workbook",
                $"{limits.Source}: it is not an Excel workbook, or is damaged, cut short or locked by a password. Save it again as .xlsx or CSV.", error);
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    /// <summary>
    /// The library parses every sheet before it gives a row, so size and rows are checked first. No entry unpacks past its stated
    /// length.
    /// </summary>
    private static void CheckArchive(ArraySegment<byte> bytes, InputLimits limits)
    {
        using var archive = new ZipArchive(Open(bytes));
        limits.Check(
            archive.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)), InputLimits.UnpackedBytes, "bytes when unpacked");
        var buffer = new byte[1 << 16];
        var rows = 0;
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var length)
            {
                limits.Check(rows += buffer.AsSpan(0, length).Count("c></row>"u8), InputLimits.Rows, "rows");
            }
        }
    }

    private static List<Row> Rows(IExcelDataReader reader, InputLimits limits)
    {
        List<Row> rows = [];
        var cells = new string[reader.FieldCount];
        for (var line = 1; reader.Read(); line++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = Text(reader, column);
            }

            if (Array.FindLastIndex(cells, cell => !string.IsNullOrWhiteSpace(cell)) + 1 is > 0 and var width)
            {
                limits.CountRow(width);
                rows.Add(Row.Of(line, cells.Take(width)));
            }
        }

        return rows;
    }

    private static string Text(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        double number when IsPercentFormat(reader.GetNumberFormatString(column)) => Invariant($"{100 * number:G15}%"),
        DateTime date => Invariant($"{date:yyyy-MM-dd} (a date)"),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>A percent sign in quotes or after a backslash is only decoration, and does not multiply by 100.</summary>
    private static bool IsPercentFormat(string? format) =>
        format is not null
            && format.Replace("\\%", "", StringComparison.Ordinal).Split('"').Where((_, i) => i % 2 == 0).Any(part => part.Contains('%'));
}
