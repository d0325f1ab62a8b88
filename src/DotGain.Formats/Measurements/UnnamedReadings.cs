using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Tells what a column named only after its ink holds, from how it runs between paper and solid.</summary>
internal static class UnnamedReadings
{
    /// <summary>The column as a reading of the ink that it names, or unchanged if it is no ramp.</summary>
    public static Column Identify(Layout layout, Column column, Column tint, MeasurementReadOptions options, Notes notes)
    {
        var heading = layout.Table.Columns[column.Index];
        if (heading.Length == 0 || Ends(layout, column, tint, options) is not var (paper, solid))
        {
            return column;
        }

        // A yellow of exactly 1.00, or a weak ink, is a density like the inks beside it.
        bool IsDensity(Column other) => Ends(layout, other, tint, options) is var (low, high) && Guess(low, high) == ReadingKind.Density;
        var looksLike = Guess(paper, solid)
            ?? (column.Role == Role.Ink && paper < solid && solid <= 5 && layout.All(Role.Ink).Exists(IsDensity) ? ReadingKind.Density : null);
        if (column.Role != Role.Ink && looksLike is null && (options.Readings is null || Math.Abs(paper - solid) < 0.2 * Math.Max(paper, solid)))
        {
            notes.Assume("column-not-used", $"{layout.Heading(column)} is not a known quantity, and is not used. If it is an ink's ramp, say what it holds.", "readings");
            return column;
        }

        var kind = options.Readings ?? looksLike ?? throw layout.Table.Error(
            "readings-in-doubt",
            Invariant($"{layout.Heading(column)} runs from {paper} to {solid}, and does not say whether that is density, reflectance, L* or tone value. ")
            + "Put the quantity in its heading, as in \"Cyan density\", or say what it holds.").About("readings");
        var (role, words) = kind switch
        {
            ReadingKind.Reflectance => (Role.Reflectance, "reflectance"),
            ReadingKind.Lightness => (Role.L, "L*"),
            ReadingKind.ToneValue => (Role.ToneValue, "tone value"),
            _ => (Role.Density, "density"),
        };
        notes.Assume(
            "readings-assumed", $"Columns that name no quantity are read as {words}{(options.Readings is null ? ", judging by their values" : "")}.", "readings");
        return column with { Role = role, Label = column.Role == Role.Ink ? column.Label : CellText.InkOf(heading).Name };
    }

    /// <summary>The column's values at the lightest and the darkest tint; null if it has fewer than two.</summary>
    private static (double Paper, double Solid)? Ends(Layout layout, Column column, Column tint, MeasurementReadOptions options)
    {
        var values = layout.Table.Rows.Select(row => (PatchNames.Tint(row[tint.Index].ToString())?.Tint, Value: CellText.Number(row[column.Index])))
            .Where(point => point is (not null, not null))
            .OrderBy(point => options.LargestIsPaper == true ? -point.Tint : point.Tint)
            .Select(point => point.Value!.Value)
            .ToList();
        return values.Count < 2 ? null : (values[0], values[^1]);
    }

    /// <summary>Values that fall from about 90 may be L* or percent reflectance, and those that rise from 0 to 1 density or tone value.</summary>
    private static ReadingKind? Guess(double paper, double solid) => (paper, solid) switch
    {
        (0, 1) => null,
        ( >= -1 and <= 1, >= 98 and <= 102) => ReadingKind.ToneValue,
        ( >= -0.1 and < 0.4, >= 0.5 and <= 5) => ReadingKind.Density,
        ( >= 0.4 and <= 1, >= 0) when solid < 0.8 * paper => ReadingKind.Reflectance,
        _ => null,
    };
}
