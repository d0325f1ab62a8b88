using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>The columns that make one ramp, or the ramps of all the inks that a column names.</summary>
/// <param name="InkName">The ink that the headings name; may be empty.</param>
/// <param name="Tint">The column of tints.</param>
/// <param name="Readings">The columns of readings.</param>
internal sealed record RampColumns(string InkName, Column Tint, Layout Readings)
{
    /// <summary>The ramps of a table that has a column of tints; none if it is a chart, with a column for each channel.</summary>
    public static List<RampColumns> Find(Layout layout, MeasurementReadOptions options, Notes notes)
    {
        var channels = ChartTable.Channels(layout with { Columns = layout.Columns.FindAll(column => column.IsDeviceField) });
        if (channels.Count > 0 || TintColumns(layout) is not [var tint, ..] tints || RepeatsTint(layout, tint))
        {
            return [];
        }

        // With no nominal area, the printed one serves as both.
        bool IsPrintedArea(Column column) => column.Role == Role.PrintedArea || (column.Role == Role.Area && layout.All(Role.InkReflectance).Count > 0);
        var rest = layout with { Columns = layout.Columns.FindAll(column => IsPrintedArea(column) || !tints.Exists(other => other.Index == column.Index)) };
        var hasReadings = rest.HasReadings;
        List<Column> measured =
        [
            .. rest.Columns.Select(column => column.Role switch
            {
                Role.Area => column with { Role = hasReadings ? AreaBesideReadings(rest, column, notes) : Role.ToneValue },
                Role.Ink or Role.Unknown or Role.Step when !hasReadings && !options.IgnoreReadings =>
                    UnnamedReadings.Identify(layout, column, tint, options, notes),
                _ => column,
            }).Where(column => column.IsMeasured),
        ];
        measured = WithLastResorts(measured, tint);
        var context = rest.All(Role.Colorimetry);
        return [.. Groups(rest with { Columns = measured }, notes).Select(group => new RampColumns(
            group.Ink.Length > 0 ? group.Ink : tint.Label,
            tints.Count == 1 ? tint : TintOf(layout, tints, group.Ink),
            layout with { Columns = [.. group.Columns, .. context] }))];
    }

    /// <summary>A column of aims is the print only if there is no other. With no reading at all, so is a dot area, and then a gain.</summary>
    private static List<Column> WithLastResorts(List<Column> measured, Column tint)
    {
        static bool IsAim(Column column) => column.Key is "target" or "aim" or "reference" or "ref" or "standard";
        if (measured.Exists(column => column.IsReading))
        {
            return measured.FindAll(column => column.Role != Role.Gain && !(IsAim(column) && measured.Exists(other => other.IsReading && !IsAim(other))));
        }

        return measured is [{ Role: Role.PrintedArea } area, ..] && area.Index != tint.Index && measured.Skip(1).All(column => column.Role == Role.Gain)
            ? [area with { Role = Role.ToneValue }]
            : measured.ConvertAll(column => column.Role == Role.Gain ? column with { Role = Role.ToneValue, IsGain = true } : column);
    }

    private static List<Column> TintColumns(Layout layout)
    {
        if (layout.All(Role.Tint) is [_, ..] tints)
        {
            return tints;
        }

        var channels = ChartTable.Channels(layout);
        var isChart = channels.Count > 0 && (layout.HasReadings || channels.Count > 1);
        bool SpansTints(Column column) => layout.Numbers(column) is [_, ..] values && values.Min() == 0 && values.Max() is 1 or 100 or 255;
        var candidates = layout.All(Role.Step).Where(column => !layout.HasReadings || !isChart).Where(SpansTints)
            .Concat(layout.All(Role.Area).Concat(layout.All(Role.PrintedArea)).Where(_ => !isChart || !layout.HasReadings))
            .Concat(channels is [{ Role: Role.Ink } only] ? [only] : [])
            .Concat(channels.Count == 0 && PatchNames.ColumnOfTints(layout) is { } names ? [names] : [])
            .Concat(channels.Count == 0 ? layout.All(Role.Step) : []);
        return [.. candidates.Take(1)];
    }

    /// <summary>Whether columns named after inks are the device values, of which the tint is only the largest.</summary>
    private static bool RepeatsTint(Layout layout, Column tint)
    {
        var inks = layout.All(Role.Ink);
        return layout.HasReadings && inks.Count > 1
            && layout.Table.Rows.TrueForAll(row => inks.Max(ink => CellText.Number(row[ink.Index])) == CellText.Number(row[tint.Index]));
    }

    private static Column TintOf(Layout layout, List<Column> tints, string ink) =>
        tints.FindAll(tint => tint.Label == ink) is [var own] ? own : throw layout.Twice(tints[0], tints[1]);

    /// <summary>A densitometer also prints a "dot area", but computes it from the density: that one says nothing of the dots.</summary>
    private static Role AreaBesideReadings(Layout layout, Column area, Notes notes)
    {
        var areas = layout.Numbers(area);
        var isComputed = area.Key is "tone" or "tonevalue" or "tv" or "dot";
        if (!isComputed && layout.All(Role.InkReflectance).Count == 0 && layout.All(Role.Density).Find(column => column.Label == area.Label) is { } density
            && layout.Numbers(density).ConvertAll(value => Math.Pow(10, -value)) is [_, _, _, ..] reflectances && reflectances.Count == areas.Count)
        {
            var (paper, solid) = (reflectances.Max(), reflectances.Min());
            isComputed = areas.Zip(reflectances).All(pair => Math.Abs((pair.First / areas.Max()) - ((paper - pair.Second) / (paper - solid))) < 0.015);
        }

        notes.Assume(isComputed ? "area-is-tone-value" : "area-is-physical", isComputed
            ? $"{layout.Heading(area)} is taken as an instrument's tone value, and is not used; name it PrintedArea if it was measured under a microscope."
            : $"{layout.Heading(area)} is taken as the area that ink really covers, as measured under a microscope.");
        return isComputed ? Role.Unused : Role.PrintedArea;
    }

    /// <summary>One group of columns for each ink that the headings name, or one for the whole table.</summary>
    private static IEnumerable<(string Ink, List<Column> Columns)> Groups(Layout measured, Notes notes)
    {
        var labels = measured.All(Role.Density).ConvertAll(column => column.Label);
        var hasPlain = measured.Columns.Exists(column => column.IsReading && column.Label.Length == 0);
        var namesFilters = labels.Contains(Column.Visual)
            || (DeviceSpace.Rgb.Channels.All(labels.Contains) && !labels.Contains(Ink.Cyan.Name));
        if (ReadingColumns.Filters(measured) is { } filters && (hasPlain || namesFilters || IsOneInk(measured, filters)))
        {
            notes.Assume("densities-are-filters", "The columns of density are one patch's readings through different filters.");
            return [("", measured.Columns.FindAll(column => column.Label.Length == 0 || filters.Contains(column.Index)))];
        }

        return hasPlain || !measured.HasReadings
            ? [("", measured.Columns.FindAll(column => column.Label.Length == 0))]
            : measured.Columns.GroupBy(column => column.Label).Where(ink => ink.Any(column => column.IsReading)).Select(ink => (ink.Key, ink.ToList()));
    }

    /// <summary>Whether densities named C, M and Y are filters: the rows name their ink, or one column stays far too light to be a solid.</summary>
    private static bool IsOneInk(Layout measured, int[] filters)
    {
        var solids = Array.ConvertAll(filters, index => measured.Numbers(new(Role.Density) { Index = index }).DefaultIfEmpty().Max());
        var darkest = solids[..3].Max();

        // The visual filter spans the other three, so it never reads much darker than all of them. A black ink does.
        var mayBeVisual = solids[^1] < 1.1 * darkest;
        return measured.Table.Columns.Any(name => ColumnNames.Parse(name).Role == Role.InkName) || (mayBeVisual && solids.Min() < 0.3 * darkest);
    }
}
