using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>
/// Turns a sheet with a row for each ink or sheet, and headings such as "TVI 40" and "TVI 80", into one with a row for each tint.
/// </summary>
internal static class TintsInHeadings
{
    /// <summary>The layout with a column of tints; unchanged if its headings hold none.</summary>
    public static Layout Unfold(Layout layout)
    {
        var tinted = (
            from column in layout.Columns
            where column is { Role: Role.Gain or Role.Area or Role.ToneValue or Role.Density, Aside: Aside.None, Repeat: "" }
            let found = PatchNames.Tint(column.Label)
            where found?.Tint is >= 0 and <= 100
            select (Column: column, found!.Value.Ink, found.Value.Tint)).ToList();
        if (!tinted.Exists(entry => entry.Tint is >= 40 and < 100)
            || layout.Columns.Exists(column => column.Role is Role.Tint or Role.Step or Role.Ink or Role.Signal))
        {
            return layout;
        }

        var solids = layout.Columns.FindAll(column =>
            column is { Role: Role.Density or Role.SolidDensity, Aside: Aside.None } && !tinted.Exists(entry => entry.Column == column));
        var quantities = tinted.Select(entry => Quantity(entry.Column)).Distinct().ToList();
        var inks = RampRows.InkNames(layout, RampRows.InkColumn(layout, null));
        var patches = tinted.GroupBy(entry => (entry.Ink, entry.Tint), entry => entry.Column).ToList();
        var limits = new InputLimits(layout.Table.Source);
        limits.Check((long)patches.Count * layout.Table.Rows.Count, InputLimits.Rows, "patches");
        var rows = layout.Table.Rows.SelectMany((row, i) => patches.Select(patch =>
        {
            string Cell(Column? column) => column is null ? "" : row[column.Index].ToString();
            var solid = solids.Find(column => column.Label == (patch.Key.Ink.Length > 0 ? CellText.InkOf(patch.Key.Ink).Name : ""));
            var values = quantities.Select(quantity => Cell(patch.FirstOrDefault(column => Quantity(column) == quantity)));
            var ink = patch.Key.Ink.Length > 0 ? patch.Key.Ink : inks[i];
            var ground = layout.Ground?.IsOverBlack(row) == true ? GroundColumn.OnBlack : "";
            return Row.Of(row.Line, [ink, Invariant($"{patch.Key.Tint}%"), Cell(solid), .. values, ground]);
        }));
        return Layout.Of(layout.Table.With(["Ink", "Tint", "Solid density", .. quantities, GroundColumn.Heading], rows));
    }

    private static string Quantity(Column column) => (column.IsSctv ? "SCTV " : "") + column.Role switch
    {
        Role.Gain => "TVI",
        Role.Density => "Density",
        _ => "Tone value",
    };
}
