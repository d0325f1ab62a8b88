using DotGain.Curves;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Reads curves from a table, Argyll's among them: a column of inputs, and the inks side by side or one under another.</summary>
internal sealed class CurveTableReader
{
    private readonly Table table;
    private readonly Layout layout;
    private readonly Column input;
    private readonly double scale;

    private CurveTableReader(Table table)
    {
        (this.table, layout) = (table, Layout.Of(table));
        input = layout.Columns.Find(column => column.Role == Role.Tint || table.Columns[column.Index].EndsWith("_I", StringComparison.Ordinal))
            ?? throw table.Error("it has no column of inputs. Name the first column Input, and the others after their inks.");

        // A curve's inputs run to the solid, so their largest is the scale.
        scale = layout.Numbers(input).DefaultIfEmpty().Max() is (1 or 100 or 255 or 65535) and var largest
            ? largest
            : throw table.Error("its inputs must run from 0 to 1, 100 or 255. Add the row for the solid.");
    }

    public static CurveSet Read(ArraySegment<byte> bytes, string source)
    {
        var tables = TableFile.ReadAll(bytes, source, ColumnNames.IsKnown, new());
        var table = tables.Find(found => found.Identifier == "CAL") ?? (tables.Count > 1 ? null : tables.FirstOrDefault())
            ?? throw DotGainException.Of("not-a-curve", $"{source}: it must hold one table of curves, with a column Input and a column for each ink.");
        return new CurveTableReader(table).Read();
    }

    private CurveSet Read()
    {
        var outputs = Outputs();
        var rows = table.Rows.FindAll(row => outputs.Append(input).Any(column => !row[column.Index].IsEmpty));
        List<(string Ink, Column Output, List<Row> Rows)> curves = outputs is [var only] && layout.All(Role.InkName) is [var inks, ..]
            ? [.. rows.GroupBy(row => InkNames.Of(row[inks.Index].ToString())).Select(ink => (ink.Key, only, ink.ToList()))]
            : outputs.ConvertAll(output => (InkOf(output), output, rows));
        if (curves.Count is 0 or > InputLimits.Inks)
        {
            throw table.Error(Invariant($"it needs from 1 to {InputLimits.Inks} columns of outputs. Name each after its ink, or a lone one Output."));
        }

        var device = new DeviceSpace([.. curves.Select(curve => curve.Ink)], IsRgb: outputs[0].Role == Role.Signal && curves.Count == 3);
        return new(device, [.. curves.Select(curve => Curve(curve.Ink, curve.Output, curve.Rows))])
        {
            IsUnnamed = table.Identifier == "CAL" && curves.Count == 1,
        };
    }

    /// <summary>A spreadsheet of curves often has the readings, the change or a count of rows beside them.</summary>
    private List<Column> Outputs()
    {
        var candidates = layout.Columns.FindAll(column =>
            column != input && column.Role is Role.Ink or Role.Signal or Role.Unknown && layout.Numbers(column).Count > 0
            && table.Columns[column.Index].Length > 0 && column.Key is not ("measured" or "measurement" or "reading"));
        if (candidates.FindAll(column => column.Label == InkNames.Unnamed) is [_] lone)
        {
            return lone;
        }

        var solid = table.Rows.Find(row => CellText.Number(row[input.Index]) == scale)!;
        return candidates.FindAll(column => column.Role != Role.Unknown || CellText.Number(solid[column.Index]) != 0);
    }

    /// <summary>"Cyan output" is cyan's.</summary>
    private string InkOf(Column output)
    {
        var words = table.Columns[output.Index].Split(' ', '_').Where(word => CellText.Key(word) is not ("" or "output" or "out" or "plate" or "curve"));
        return output.Role != Role.Unknown ? output.Label
            : InkNames.Usual(string.Concat(words)) ?? InkNames.Of(table.Columns[output.Index]);
    }

    private ToneCurve Curve(string ink, Column output, List<Row> rows)
    {
        var points = rows.ConvertAll(row => new CurvePoint(Amount(row, input, output), Amount(row, output, output)));
        return CurveFile.Curve(points.Exists(point => point.Input == 0) ? points : [new(0, 0), .. points], table.Source, ink);
    }

    /// <summary>Fields of RGB signals, and the inputs beside them, run from solid to paper.</summary>
    private double Amount(Row row, Column column, Column output)
    {
        const double Rounding = 1e-4;
        var share = table.RequiredNumber(row, column.Index) / scale;
        if (share is < -Rounding or > 1 + Rounding)
        {
            throw table.Error(row, column.Index, Invariant($"{CellText.Quote(row[column.Index])} is outside the inputs' scale, 0–{scale}. Correct it."));
        }

        return Math.Clamp(output.Role == Role.Signal ? 1 - share : share, 0, 1);
    }
}
