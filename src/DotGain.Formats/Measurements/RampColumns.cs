using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The columns that make one ramp, or the ramps of all the inks that a column names.</summary>
/// <param name="InkName">The ink that the headings name; may be empty.</param>
/// <param name="Tint">The column of tints.</param>
/// <param name="Rows">Each row's ink and tint.</param>
/// <param name="Readings">The columns of readings.</param>
internal sealed record RampColumns(string InkName, Column Tint, RampRows Rows, Layout Readings)
{
    /// <summary>The ramps of a table that has a column of tints; none if it is a chart, with a column for each channel.</summary>
    public static List<RampColumns> Find(Layout layout, MeasurementReadOptions options, Notes notes)
    {
        if (TintColumns.Find(layout, options) is not [var tint, ..] tints)
        {
            return [];
        }

        var rows = new RampRows(layout, tint, options, notes);
        var measured = options.IgnoreReadings ? [] : new RampReadings(layout, tints, rows, options, notes).Columns();
        var context = layout.All(Role.Colorimetry);
        return
        [
            .. from ink in Groups(layout with { Columns = measured }, notes)
               let own = tints.Count == 1 ? tint : TintOf(layout, tints, ink.Ink)
               from repeat in (layout with { Columns = [.. ink.Columns, .. context] }).Repeats()
               select new RampColumns(
                   ink.Ink.Length > 0 ? ink.Ink : tint.Label, own, own == tint ? rows : new(layout, own, options, notes), repeat),
        ];
    }

    private static Column TintOf(Layout layout, List<Column> tints, string ink) =>
        tints.FindAll(tint => tint.Label == ink) is [var own] ? own : throw layout.Twice(tints[0], tints[1]);

    /// <summary>One group of columns for each ink that the headings name, or one for the whole table.</summary>
    private static IEnumerable<(string Ink, List<Column> Columns)> Groups(Layout measured, Notes notes)
    {
        if (ReadingColumns.SrgbChannels(measured) is not null)
        {
            return [("", measured.Columns)];
        }

        var labels = measured.All(Role.Density).ConvertAll(column => column.Label);
        var hasPlain = measured.Columns.Exists(column => column.IsReading && column.Label.Length == 0);
        var namesFilters = labels.Contains(Column.Visual)
            || (DeviceSpace.Rgb.Channels.All(labels.Contains) && !labels.Contains(Ink.Cyan.Name));
        if (ReadingColumns.Filters(measured) is { } filters && (hasPlain || namesFilters || IsOneInk(measured, filters)))
        {
            bool IsFilter(Column column) =>
                measured.Columns.Exists(
                    filter => filters.Contains(filter.Index) && (filter.Role, filter.Label) == (column.Role, column.Label));
            notes.Assume("densities-are-filters", "The columns of density are one patch's readings through different filters.");
            return [("", measured.Columns.FindAll(column => column.Label.Length == 0 || IsFilter(column)))];
        }

        // Beside a column that names each row's ink, a lone D_RED is the filter that it was read through.
        if (!hasPlain && labels is [var only] && DeviceSpace.Rgb.Channels.Contains(only) && NamesInks(measured)
            && measured.Columns.Count(column => column.IsReading) == 1)
        {
            return [("", measured.Columns.FindAll(column => column.Label == only))];
        }

        return hasPlain || !measured.HasReadings
            ? [("", measured.Columns.FindAll(column => column.Label.Length == 0))]
            : measured.Columns.GroupBy(column => column.Label).Where(ink => ink.Any(column => column.IsReading))
                .Select(ink => (ink.Key, ink.ToList()));
    }

    /// <summary>
    /// Whether densities named C, M and Y are filters: the rows name their ink, or one column stays far too light to be a solid.
    /// </summary>
    private static bool IsOneInk(Layout measured, int[] filters)
    {
        var solids = Array.ConvertAll(filters, index => measured.Numbers(new(Role.Density) { Index = index }).DefaultIfEmpty().Max());
        var darkest = solids[..3].Max();

        // The visual filter spans the other three, so it never reads much darker than all of them. A black ink does.
        var mayBeVisual = solids[^1] < 1.1 * darkest;
        return NamesInks(measured) || (mayBeVisual && solids.Min() < 0.3 * darkest);
    }

    private static bool NamesInks(Layout measured) => measured.Table.Columns.Any(name => ColumnNames.Parse(name).Role == Role.InkName);
}
