using DotGain.Curves;
using DotGain.Formats.Measurements;
using DotGain.Formats.Tables;
using DotGain.Formats.Workbooks;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>
/// Reads curves from a table, Argyll's and Curve3's among them: a column of inputs, and the inks side by side or one under another.
/// </summary>
internal sealed class CurveTableReader
{
    private const string NotACurve = "not-a-curve";

    private readonly Table table;
    private readonly Layout layout;
    private readonly Column input;
    private readonly double scale;

    private CurveTableReader(Table table)
    {
        this.table = table;
        layout = Layout.Of(table);
        input = FindInput()
            ?? throw table.Error(NotACurve, "it has no column of inputs. Name the first column Input, and the others after their inks.");

        // A curve's inputs run to the solid, so their largest is the scale.
        scale = layout.Numbers(input).DefaultIfEmpty().Max() is (1 or 100 or 255 or 65535) and var largest
            ? largest
            : throw table.Error(NotACurve, "its inputs must run from 0 to 1, 100 or 255. Add the row for the solid.");
    }

    private bool IsArgyll => table.Identifier == "CAL";

    private bool IsMeasuredForm => table.Columns[input.Index] == CurveTableWriter.MeasuredHeading
        || table.Keywords.Any(line => line.Value.Contains("file are 'Measured'", StringComparison.OrdinalIgnoreCase));

    public static CurveSet Read(ArraySegment<byte> bytes, string source)
    {
        var headings = WorkbookReader.Recognises(bytes)
            ? null
            : CurveColumns.Spelled(new TextDecoder(bytes, source, null).ReadAll(), source);
        var tables = TableFile.ReadAll(bytes, source, ColumnNames.IsKnown, new() { Columns = headings });
        var table = tables.Find(found => found.Identifier == "CAL") ?? (tables.Count > 1 ? null : tables.FirstOrDefault())
            ?? throw DotGainException.Of(
                NotACurve, $"{source}: it must hold one table of curves, with a column Input and a column for each ink.");
        return new CurveTableReader(
            headings is null ? table : table.With(table.Rows.SkipWhile(row => row[0].SequenceEqual(headings[0])))).Read();
    }

    /// <summary>Curve3 gives each input as its row's name. So do some charts, but those have readings too.</summary>
    private Column? FindInput() =>
        layout.Columns.Find(
            column => table.Columns[column.Index] is CurveTableWriter.MeasuredHeading or [.., '_', 'I'] && column.Role != Role.Ink)
        ?? layout.Columns.Find(column => CurveColumns.IsPixels(table.Columns[column.Index]))
        ?? layout.Columns.Find(column => column.Role == Role.Tint)
        ?? layout.Columns.Find(column => column.Role == Role.Name && !layout.HasReadings && layout.Numbers(column).Count == table.Rows.Count
            && layout.Numbers(column).Contains(0));

    private CurveSet Read()
    {
        var outputs = Outputs();
        var rows = table.Rows.FindAll(row => outputs.Append(input).Any(column => !row[column.Index].IsEmpty));
        List<(string Ink, Column Output, List<Row> Rows)> curves = outputs is [var only] && layout.All(Role.InkName) is [var inks, ..]
            ? [.. rows.GroupBy(row => CellText.InkOf(row[inks.Index].ToString()).Name).Select(ink => (ink.Key, only, ink.ToList()))]
            : outputs.ConvertAll(
                output => (output.Role == Role.Unknown ? CurveColumns.Named(table.Columns[output.Index]) : output.Label, output, rows));
        if (curves.Count is 0 or > InputLimits.Inks)
        {
            throw table.Error(
                NotACurve, Invariant(
                    $"it needs from 1 to {InputLimits.Inks} columns of outputs. Name each after its ink, or a lone one Output."));
        }

        if (curves.CountBy(curve => Ink.Named(curve.Ink)).FirstOrDefault(ink => ink.Value > 1).Key is { } twice)
        {
            throw table.Error(NotACurve, $"it has two columns for {twice}. Remove one.");
        }

        ImmutableArray<string> names = [.. curves.Select(curve => curve.Ink)];
        var isRgb = curves.Count == 3 && (outputs[0].Role == Role.Signal || (!IsArgyll && names.SequenceEqual(DeviceSpace.Rgb.Channels)));
        var inverted =
            Notice.Assumption("measured-form", $"{Path.GetFileName(table.Source)} holds the measured form, so its inverse is the curve.");
        ImmutableArray<ToneCurve> read = [.. curves.Select(curve => Curve(curve.Ink, curve.Output, curve.Rows))];
        return new(new(names, isRgb), read)
        {
            IsUnnamed = IsArgyll && curves.Count == 1,
            CountsLight = IsArgyll && curves.Count == 1 ? CountsLight(outputs[0]) : null,
            Notices =
            [
                .. table.Notices.Select(notice => notice.For(Path.GetFileName(table.Source))),
                .. IsMeasuredForm ? [inverted] : Array.Empty<Notice>(),
                .. Direction(outputs[0], read[0]),
            ],
        };
    }

    /// <summary>A spreadsheet of curves often has the readings, the change or a count of rows beside them.</summary>
    private List<Column> Outputs()
    {
        var candidates = layout.Columns.FindAll(column =>
            column != input && (IsArgyll || column.Role is Role.Ink or Role.Signal or Role.Unknown) && layout.Numbers(column).Count > 0
            && table.Columns[column.Index].Length > 0 && !CurveColumns.IsReadings(column));
        if (candidates.FindAll(column => column.Key is "output" or "out") is [_] lone)
        {
            return lone;
        }

        var solid = table.Rows.Find(row => CellText.Number(row[input.Index]) == scale)!;
        return candidates.FindAll(column => column.Role != Role.Unknown || CellText.Number(solid[column.Index]) != 0);
    }

    /// <summary>Fields of RGB signals and of Argyll's W, and the inputs beside them, run from solid to paper.</summary>
    private bool CountsLight(Column output) =>
        output.Role == Role.Signal || table.Columns[input.Index] == "W_I" || CurveColumns.IsPixels(table.Columns[input.Index]);

    /// <summary>A table to 255 or 65535 may count ink, or light as a picture's pixels do, and its numbers cannot say which.</summary>
    private Notice[] Direction(Column output, ToneCurve curve)
    {
        var (name, heading, taken) = (Path.GetFileName(table.Source), table.Columns[input.Index], 100 * curve.At(0.5));
        if (CurveColumns.IsPixels(heading))
        {
            return [Notice.Assumption("curve-direction", $"{name} is taken as pixel values, with 0 for the solid.")];
        }

        var notice = Notice.Warning(
            "curve-direction",
            Invariant($"{name} runs from 0 to {scale}, which is taken as ink, with 0 for paper: 50% goes to {taken:0.0}%. ")
            + Invariant($"If these are pixel values, with 0 for black, head the inputs Pixel: 50% then goes to {100 - taken:0.0}%."));
        return scale <= 100 || CountsLight(output) ? []
            : [CellText.Key(heading) == "tint" ? notice with { Level = NoticeLevel.Assumption } : notice];
    }

    private ToneCurve Curve(string ink, Column output, List<Row> rows)
    {
        var points = rows.ConvertAll(row => new CurvePoint(Amount(row, input, output), Amount(row, output, output)));
        var curve = CurveText.Curve(points.Exists(point => point.Input == 0) ? points : [new(0, 0), .. points], table.Source, ink);
        return !IsMeasuredForm ? curve
            : curve.At(0) == 0 && curve.At(1) == 1 ? curve.Inverse()
            : throw table.Error(NotACurve, $"the measured values of {CellText.Quote(ink)} must run from 0 to 100%.");
    }

    private double Amount(Row row, Column column, Column output)
    {
        const double Rounding = 1e-4;
        var share = table.RequiredNumber(row, column.Index) / scale;
        if (share is < -Rounding or > 1 + Rounding)
        {
            throw table.Error(
                NotACurve, row, column.Index, Invariant(
                    $"{CellText.Quote(row[column.Index])} is outside the inputs' scale, 0–{scale}. Correct it."));
        }

        return Math.Clamp(CountsLight(output) ? 1 - share : share, 0, 1);
    }
}
