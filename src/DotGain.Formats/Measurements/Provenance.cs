using System.Text.RegularExpressions;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Scanning;

namespace DotGain.Formats.Measurements;

/// <summary>When, and with what, a table says that its patches were read.</summary>
internal static partial class Provenance
{
    public const string DateKeyword = "CREATED";
    public const string InstrumentKeyword = "INSTRUMENTATION";

    /// <summary>The column in which a scan's ramps say that their scanner was not calibrated.</summary>
    public const string InstrumentColumn = "Instrument";

    /// <summary>Warns of readings that a scan gave with a guessed gamma.</summary>
    public static void Doubt(Table table, Notes notes)
    {
        if (table.Find("instrument") is { } column && table.Rows.Any(row => row[column] is ChartScan.Uncalibrated))
        {
            notes.Warn("scanner-unknown", "These readings are from a scanner whose gamma was guessed. Their gain can be 10 points off, "
                + "which no range or uncertainty here includes. Measure the scan again with a grey scale or a table for the scanner.");
        }
    }

    /// <summary>From a column of dates, a keyword, or a line above the table. Of repeated keywords the first is the chart's own.</summary>
    public static MeasuringDate? Date(Table table) =>
        new[] { InColumn(table), table.Keyword("MEASUREMENT_DATE"), table.Keyword("DATE"), table.Keyword(DateKeyword) }
            .Concat(Stated(table, DateLine()))
            .Select(text => text is null ? null : MeasuringDate.Parse(text))
            .FirstOrDefault(date => date is not null);

    public static string? Instrument(Table table) =>
        (table.Keyword(InstrumentKeyword) ?? table.Keyword("TARGET_INSTRUMENT") ?? Stated(table, InstrumentLine()).FirstOrDefault()) is { } text
        && CellText.OneLine(text).Trim(' ', ',', ';', '"') is [_, ..] name ? name : null;

    private static IEnumerable<string> Stated(Table table, Regex line) =>
        table.Remarks.Select(remark => line.Match(remark)).Where(match => match.Success).Select(match => match.Groups[1].Value);

    private static string? InColumn(Table table)
    {
        if (table.Rows is not [var first, ..] || table.Find("date", "datetime", "timestamp", "measurementdate", "datum") is not { } date)
        {
            return null;
        }

        // A spreadsheet counts days from 1900. These are the years 1982 to 2119.
        return CellText.Number(first[date]) is > 30_000 and < 80_000 and var days
            ? DateTime.FromOADate(days).ToString(double.IsInteger(days) ? "yyyy-MM-dd" : "s", System.Globalization.CultureInfo.InvariantCulture)
            : $"{first[date]} {(table.Find("time", "zeit") is { } time && first[time].Contains(':') ? first[time] : "")}";
    }

    [GeneratedRegex(@"^\W*(?:measurement date|measured|created|date|datum|fecha)\b(.{1,80})", RegexOptions.IgnoreCase)]
    private static partial Regex DateLine();

    [GeneratedRegex(@"^\W*instrument\b[\s:=,;]+(.{1,200})", RegexOptions.IgnoreCase)]
    private static partial Regex InstrumentLine();
}
