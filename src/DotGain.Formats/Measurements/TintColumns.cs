using DotGain.Formats.Tables;

namespace DotGain.Formats.Measurements;

/// <summary>Finds the tints of a table of ramps, which may stand under another heading, under none, or in the patches' names.</summary>
internal static class TintColumns
{
    // In percent. A ramp reaches at least the midtones; smaller numbers count something.
    private const double LeastLargestTint = 40;

    /// <summary>The columns of tints; none if the table is a chart, with a column for each channel.</summary>
    public static List<Column> Find(Layout layout, MeasurementReadOptions options)
    {
        if (ChartTable.Channels(layout with { Columns = layout.Columns.FindAll(column => column.IsDeviceField) }).Count > 0)
        {
            return [];
        }

        var tints = layout.All(Role.Tint) is [_, ..] named ? named : [.. Candidates(layout, options).Take(1)];
        if (tints is [{ Role: Role.Step } steps] && layout.IsCount(steps) && layout.Numbers(steps).Max() is not (100 or 255)
            && options.TintScale is null)
        {
            throw layout.Table.Error(
                "steps-not-tints",
                $"{layout.Heading(steps)} numbers the steps, and does not give their tints. Add a column Tint, or say that the steps are even.")
                .About("even-steps");
        }

        return tints is [var first, ..] && RepeatsTint(layout, first) ? [] : tints;
    }

    /// <summary>
    /// The layout with its R, G and B as readings, if the tints are in the names and those cannot be a printer's signals.
    /// </summary>
    public static Layout WithMeasuredRgb(Layout layout, MeasurementReadOptions options)
    {
        var rgb = layout.Columns.FindAll(column => column.Role is Role.Ink or Role.Signal);
        if (rgb.Count != 3 || !ChartTable.AreRgb(rgb) || layout.All(Role.Tint).Count > 0
            || layout.Table.Identifier is "CxF" or ['C', 'T', 'I', _])
        {
            return layout;
        }

        var names = PatchNames.ColumnOfTints(layout);
        if (names is null ? !options.EvenSteps || rgb[0].IsDeviceField : AreSignals(layout, names, rgb))
        {
            return layout;
        }

        if (!layout.HasReadings && options is { Readings: not ReadingKind.Srgb, IgnoreReadings: false })
        {
            throw layout.Table.Error(
                "readings-in-doubt", "its R, G and B look like an eyedropper's values from a scan. If they are sRGB, say so.")
                .About("readings", "srgb");
        }

        Column AsReading(Column column) => rgb.Contains(column) ? column with { Role = Role.Srgb, IsDeviceField = false } : column;
        return layout with { Columns = layout.Columns.ConvertAll(AsReading) };
    }

    /// <summary>Whether the first column is the tints of a sheet whose corner is blank, holds a title, or names the quantity.</summary>
    public static bool IsCorner(Layout layout)
    {
        if (layout.Columns is not [{ Role: Role.Unknown or Role.Unused or Role.Name or Role.Gain or Role.ToneValue or Role.Density } first, _, ..])
        {
            return false;
        }

        // Under a heading of another meaning, only round numbers are taken for tints.
        var isBlank = layout.Table.Columns[first.Index].Length == 0;
        var cells = layout.Table.Rows.ConvertAll(row => row[first.Index].ToString());
        var tints = cells.Select(PatchNames.Tint).Where(tint => tint is not null).Select(tint => tint!.Value).ToList();
        if (tints.Count < Math.Max(cells.Count / 2.0, 2) || !tints.TrueForAll(tint => tint is { Ink: "", Tint: >= 0 and <= 100 })
            || tints.Max(tint => tint.Tint) is not (1 or >= LeastLargestTint) || layout.IsCount(first)
            || !(isBlank || tints.TrueForAll(tint => double.IsInteger(2 * tint.Tint))))
        {
            return false;
        }

        var rest = layout with { Columns = layout.Columns[1..] };
        var channels = ChartTable.Channels(rest);
        return rest.HasReadings ? channels.Count == 0 && isBlank : !IsChart(rest, channels);
    }

    private static IEnumerable<Column> Candidates(Layout layout, MeasurementReadOptions options)
    {
        var channels = ChartTable.Channels(layout);
        var isChart = channels.Count > 0 && (layout.HasReadings || channels.Count > 1);
        bool SpansTints(Column column) => layout.Numbers(column) is [_, ..] values && values.Min() == 0 && values.Max() is 1 or 100 or 255;
        var corner = !options.IgnoreReadings && IsCorner(layout) ? layout.Columns[0] : null;
        var names = channels.Count == 0 || !layout.HasReadings ? PatchNames.ColumnOfTints(layout) : null;

        // Beside tints in names, a dot area is what was measured, and so are columns named after inks unless they could be a chart's.
        var namesAreTints = names is not null && (channels.Count == 0 || (!options.IgnoreReadings && !IsChart(layout, channels)));
        var areas = layout.All(Role.Area).Concat(layout.All(Role.PrintedArea)).Where(_ => !isChart || !layout.HasReadings);
        return layout.All(Role.Step).Where(column => !layout.HasReadings || !isChart).Where(SpansTints)
            .Concat(namesAreTints ? [names!] : [])
            .Concat(corner is null ? [] : [corner with { Role = Role.Tint, Label = "" }])
            .Concat(areas)
            .Concat(channels is [{ Role: Role.Ink } only] ? [only] : [])
            .Concat(layout.All(Role.Step)
                .Where(column => channels.Count == 0 || (!layout.HasReadings && layout.IsCount(column) && !IsChart(layout, channels))));
    }

    /// <summary>Whether columns named after inks print some of them without the others, as a chart does and no set of readings.</summary>
    private static bool IsChart(Layout layout, List<Column> channels)
    {
        var top = channels.SelectMany(layout.Numbers).DefaultIfEmpty().Max();
        return top > 0 && layout.Table.Rows.Exists(row =>
            channels.Exists(channel => CellText.Number(row[channel.Index]) == 0)
                && channels.Exists(channel => CellText.Number(row[channel.Index]) >= top / 2));
    }

    /// <summary>Only a printer's signals are exactly at the top for paper, and exactly at an end for a solid or a black.</summary>
    private static bool AreSignals(Layout layout, Column names, List<Column> rgb)
    {
        var rows = layout.Table.Rows;
        var top = rgb.SelectMany(layout.Numbers).DefaultIfEmpty().Max();
        bool IsAll(Row row, params double[] ends) =>
            rgb.TrueForAll(column => CellText.Number(row[column.Index]) is { } value && ends.Contains(value));
        var tints = PatchNames.Tints(rows.ConvertAll(row => row[names.Index].ToString()));
        var namesSayTints = rows.Exists(row => row[names.Index].Contains('%')) || tints.Contains(("", 0));
        return !namesSayTints || (rows.Exists(row => IsAll(row, top)) && rows.Exists(row => IsAll(row, 0)))
            || rows.Zip(tints).Where(patch => patch.Second?.Tint is 0 or 100).All(patch => IsAll(patch.First, 0, top));
    }

    /// <summary>Whether columns named after inks are the device values, of which the tint is only the largest.</summary>
    private static bool RepeatsTint(Layout layout, Column tint)
    {
        var inks = layout.All(Role.Ink);
        return layout.HasReadings && inks.Count > 1
            && layout.Table.Rows.TrueForAll(row => inks.Max(ink => CellText.Number(row[ink.Index])) == CellText.Number(row[tint.Index]));
    }
}
