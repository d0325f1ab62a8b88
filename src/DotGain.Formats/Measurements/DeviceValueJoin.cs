using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Formats.Measurements;

/// <summary>Pairs readings with device values that stand in another table or file.</summary>
internal static class DeviceValueJoin
{
    // A patch's place on the sheet is the surest link, since instruments number patches in the order that they read them.
    private static readonly (Role Readings, Role Chart)[] Keys =
    [
        (Role.Location, Role.Location), (Role.Name, Role.Location), (Role.Name, Role.Name),
        (Role.Id, Role.Id), (Role.Name, Role.Id), (Role.Id, Role.Name), (Role.Id, Role.Location),
    ];

    public static MeasurementSet Read(Layout readings, Layout chart, MeasurementReadOptions options, Notes notes)
    {
        var (space, values) = DeviceValues(chart, options, notes);
        var order = Order(readings, chart, notes);
        var set = ChartTable.Read(readings, new(space, Array.ConvertAll(order, row => values[row])), options, notes);
        var lightness = set.Patches.Select(Lightness.Of).OfType<double>().ToList();
        if (lightness.Count > 4 && Correlation.Spearman(set.Patches.Select(patch => patch.Device.Sum()), lightness) > -0.3)
        {
            notes.Warn(
                "chart-may-differ",
                $"Patches with more ink do not read darker. Check that {chart.Table.Source} is the chart that was read, and in the same order.");
        }

        return set;
    }

    private static DeviceRows DeviceValues(Layout chart, MeasurementReadOptions options, Notes notes)
    {
        if (ChartTable.Channels(chart).Count == 0 && RampColumns.Find(chart, options with { IgnoreReadings = true }, notes) is [var columns, ..])
        {
            var ramps = new RampTable(options with { IgnoreReadings = true }, notes);
            ramps.Add(chart, columns, Ink.Unnamed);
            var set = ramps.ToSet(chart.Table);
            if (set.Patches.Length == chart.Table.Rows.Count)
            {
                return new(set.Device, [.. set.Patches.Select(patch => patch.Device.ToArray())]);
            }
        }

        var device = ChartTable.DeviceValues(chart, options, notes);
        return device.Space.Count > 0
            ? device
            : throw chart.Table.Error("no-device-values", "it does not hold device values for all its rows. Give the chart that was printed.")
                .About("device-values");
    }

    /// <summary>The chart's row for each row of readings.</summary>
    private static int[] Order(Layout readings, Layout chart, Notes notes)
    {
        foreach (var (ours, theirs) in Keys)
        {
            if (readings.All(ours) is [var key, ..] && chart.All(theirs) is [var chartKey, ..])
            {
                var rows = chart.Table.Rows.Index().ToLookup(row => row.Item[chartKey.Index].ToString(), row => row.Index, StringComparer.OrdinalIgnoreCase);
                if (readings.Table.Rows.TrueForAll(row => rows[row[key.Index].ToString()].Count() == 1))
                {
                    notes.Assume("device-values-joined", $"Device values come from {chart.Table.Source}, matched by {readings.Heading(key)}.");
                    return [.. readings.Table.Rows.Select(row => rows[row[key.Index].ToString()].First())];
                }
            }
        }

        var (count, expected) = (readings.Table.Rows.Count, chart.Table.Rows.Count);
        notes.Assume("device-values-joined", $"Device values come from {chart.Table.Source}, row by row, as the patches' names do not match.");
        return count == expected ? [.. Enumerable.Range(0, count)]
            : throw readings.Table.Error("patches-unmatched", Invariant(
                $"it has {count} patches and {chart.Table.Source} has {expected}, and their names do not match. Give the chart that was read."));
    }
}
