using System.Text;
using DotGain.Curves;
using DotGain.Formats.Cgats;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Writes curves as a table: a column of inputs, and a column of outputs for each ink.</summary>
internal static class CurveTableWriter
{
    /// <summary>The first heading of a CSV file that holds the measured form.</summary>
    public const string MeasuredHeading = "Plate (measured form)";

    public const string WantedHeading = "Input";
    private const int Decimals = 4;
    private const int Steps = 101;

    /// <summary>Whether a table has the first heading and the rows of <see cref="ToCsv(CurveExport)"/>.</summary>
    public static bool IsItsLayout(Table table) => table is { Columns: [WantedHeading, ..], Rows.Count: Steps };

    public static string ToCsv(CurveExport export) => ToCsv(export.Listed(ToneCurve.EvenInputs(Steps)), export.IsMeasuredForm);

    /// <summary>For curves that all have the same inputs.</summary>
    public static string ToCsv(CurveSet set, bool isMeasuredForm)
    {
        var csv = new CsvWriter([isMeasuredForm ? MeasuredHeading : WantedHeading, .. set.Device.Channels.Select(Heading)]);
        foreach (var row in Percentages(set.Curves))
        {
            csv.Row(row.Cast<object>());
        }

        return csv.ToString();
    }

    public static string ToCgats(CurveExport export)
    {
        var set = export.Listed(ToneCurve.EvenInputs(Steps));
        var (space, fields) = MeasurementWriter.DeviceFields(set.Device);
        var cgats = new CgatsWriter("CGATS.17", ["SAMPLE_ID", "INPUT", .. fields])
            .Keyword("ORIGINATOR", "DotGain")
            .Keyword("DESCRIPTOR", export.Description);
        if (export.IsMeasuredForm)
        {
            cgats.Keyword("CURVE_FORM", FormNote(export));
        }

        MeasurementWriter.NameInks(cgats, set.Device);
        foreach (var (i, row) in Percentages(set.Curves).Index())
        {
            cgats.Row([i + 1, .. row.Select(value => (object)(space == "RGB" ? 100 - value : value))]);
        }

        return cgats.ToString();
    }

    /// <summary>The layout of Curve3's own export: 21 steps, two decimals, and each input as its row's name.</summary>
    public static string ToCurve3(CurveExport export)
    {
        var curves = export.AsCmyk(export.Listed(ToneCurve.EvenInputs(21)), "Curve3's CGATS");
        var text = new StringBuilder("\"File created by DotGain\"\n#\n")
            .Append("# ").Append(export.Description).Append("\n#\n")
            .Append("# ").Append(FormNote(export)).Append("\n#\n")
            .Append("NUMBER_OF_FIELDS\t6\nBEGIN_DATA_FORMAT\nSampleID\tSAMPLE_NAME\tCMYK_C\tCMYK_M\tCMYK_Y\tCMYK_K\nEND_DATA_FORMAT\n")
            .Append(Invariant($"NUMBER_OF_SETS {curves[0].Points.Length}\nBEGIN_DATA\n"));
        foreach (var (i, row) in Percentages(curves).Index())
        {
            text.Append(Invariant($"A{i}\t\"{row[0]:0.00##}\"\t{row[1]:0.00}\t{row[2]:0.00}\t{row[3]:0.00}\t{row[4]:0.00}\n"));
        }

        return text.Append("END_DATA\n").Replace("\n", "\r\n").ToString();
    }

    private static string FormNote(CurveExport export) => $"Values in this file are '{(export.IsMeasuredForm ? "Measured" : "Wanted")}'";

    /// <summary>An ink whose name would be taken for something else, such as "Density" or "Plate", is marked as an ink.</summary>
    private static string Heading(string ink) =>
        CurveColumns.InkOf(ink) is { } read && Ink.Named(read) == Ink.Named(ink) ? ink : $"{ColumnNames.InkPrefix} {ink}";

    private static IEnumerable<double[]> Percentages(ImmutableArray<ToneCurve> curves) => curves[0].Points.Select((point, i) =>
        curves.Select(curve => curve.Points[i].Output).Prepend(point.Input).Select(amount => Math.Round(100 * amount, Decimals)).ToArray());
}
