using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>A row of a ramp.</summary>
/// <param name="Row">The row.</param>
/// <param name="InkName">The ink that it names: empty if none, and null for paper that all inks share.</param>
/// <param name="Tint">The tint as written; null if its cell holds none.</param>
internal sealed record RampRow(Row Row, string? InkName, double? Tint);

/// <summary>One number of a column, at a tint from 0 to 1.</summary>
internal readonly record struct RampPoint(string InkName, double Tint, double Value, Row? Row = null);

/// <summary>The ink and tint of each row of a table of ramps, without the notes and summaries that people put among them.</summary>
internal sealed class RampRows
{
    private readonly MeasurementReadOptions options;

    public RampRows(Layout layout, Column tint, MeasurementReadOptions options, Notes notes)
    {
        this.options = options;
        var rows = layout.Table.Rows;
        var inkColumn = InkColumn(layout, tint);
        var inks = InkNames(layout, inkColumn);
        var cells = rows.ConvertAll(row => row[tint.Index].ToString());
        var areNames = tint.Role is Role.Name or Role.Id;
        var solid = layout.Numbers(tint).DefaultIfEmpty(100).Max() switch { <= 1 => 1, <= 100 => 100, _ => 255 };
        var tints = areNames
            ? PatchNames.Tints(cells)
            : cells.ConvertAll(cell => PatchNames.IsSolid(cell) ? ("", solid) : PatchNames.Tint(cell));
        var last = tints.FindLastIndex(found => found is not null);
        var hasPrints = inks.Exists(ink => !IsAside(ink) && !PatchNames.IsPaper(ink));
        foreach (var (i, row) in rows.Index())
        {
            var (cell, ink) = (cells[i], inks[i]);
            var found = PatchNames.IsPaper(ink) && cell.Length == 0 ? ("", 0) : tints[i];
            if (found is null && PatchNames.IsSolidDensity(cell))
            {
                SolidDensities.Add(new(row, ink, null));
            }
            else if (areNames ? found?.Tint is not (>= 0 and <= 100) : found is null && last >= 0 && IsNote(cell, isUnderTable: i > last))
            {
                notes.Warn("row-left-out", Invariant($"{CellText.Quote(cell)} on line {row.Line} is no tint, so that row is left out."));
            }
            else if (hasPrints && IsAside(ink))
            {
                notes.Warn(
                    "row-left-out",
                    $"The rows of {CellText.Quote(ink)} are left out. If it is an ink, put \"{ColumnNames.InkPrefix}\" before its name.");
            }
            else
            {
                var name = ink.Length > 0 ? ColumnNames.WithoutInkPrefix(ink) : found?.Ink ?? "";
                var isShared = found?.Tint == 0 && (PatchNames.IsPaper(name) || (name.Length == 0 && (inkColumn is not null || areNames)));
                Steps.Add(new(row, isShared ? null : name, areNames || found?.Ink is "" || cell.EndsWith('%') ? found?.Tint : null));
            }
        }
    }

    public List<RampRow> Steps { get; } = [];

    /// <summary>Rows headed "Density" among the tints, which give the solids' densities over tone values.</summary>
    public List<RampRow> SolidDensities { get; } = [];

    /// <summary>The column that names each row's ink, under whatever heading.</summary>
    public static Column? InkColumn(Layout layout, Column? tint) =>
        layout.Columns.Find(column => column.Role == Role.InkName && column.Index != tint?.Index)
        ?? layout.Columns.Find(
            column => column.Role is Role.Name or Role.Unknown && column.Index != tint?.Index && layout.Table.Rows.TrueForAll(row =>
            row[column.Index].ToString() is var name
                && (name.Length == 0 || Ink.UsualNamed(name) is not null || PatchNames.IsPaper(name))));

    /// <summary>Each row's ink. A spreadsheet's merged cell names it in the first row only.</summary>
    public static List<string> InkNames(Layout layout, Column? column)
    {
        var above = "";
        return layout.Table.Rows.ConvertAll(
            row => above = column is null || row[column.Index].IsEmpty ? above : row[column.Index].ToString());
    }

    /// <summary>A column's numbers from paper to solid, for judging what it holds.</summary>
    public List<RampPoint> Points(Column column)
    {
        var largest = Steps.Max(step => step.Tint) ?? 0;
        var scale = options.TintScale ?? (largest <= 1 ? 1 : Math.Max(largest, 100));
        double Amount(double tint) => options.LargestIsPaper == true ? 1 - (tint / scale) : tint / scale;
        return
        [
            .. from step in Steps
               let value = CellText.Number(step.Row[column.Index])
               where step.Tint is not null && value is not null
               let point = new RampPoint(step.InkName ?? "", Amount(step.Tint!.Value), value!.Value, step.Row)
               orderby point.Tint
               select point,
        ];
    }

    /// <summary>Among tints, a cell with digits may be a mistyped tint. Under them, any words are a note.</summary>
    private static bool IsNote(string cell, bool isUnderTable) =>
        cell is [var first, ..] && char.IsLetter(first)
            && (isUnderTable || (cell.Length > 3 && !cell.Any(char.IsDigit) && !CellText.IsMissing(cell)));

    /// <summary>Only a name that is nothing but "Average" or "Target": an ink may be called Standard Red.</summary>
    public static bool IsAside(string ink) =>
        ink.Length > 0 && ink.All(char.IsLetter) && HeadingWords.AsideOf(ink, Role.Unknown) != Aside.None;
}
