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

    // Rank correlations of ink and lightness. A chart that is paired rightly is far below the first; two pairings differ by more
    // than the second.
    private const double DarkerWithInk = -0.3;
    private const double ClearlyBetter = 0.05;

    public static MeasurementSet Read(Layout readings, Layout chart, MeasurementReadOptions options, Notes notes)
    {
        var (space, values) = DeviceValues(chart, options, notes);
        DeviceRows Paired(int[] rows) => new(space, Array.ConvertAll(rows, row => values[row]))
        {
            Screens = chart.Screens is { } screens ? Array.ConvertAll(rows, row => screens.Read(chart.Table.Rows[row])) : null,
            AreOverBlack = chart.Ground is { } ground ? Array.ConvertAll(rows, row => ground.IsOverBlack(chart.Table.Rows[row])) : null,
        };
        MeasurementSet Joined(Pairing pairing, Notes into) => ChartTable.Read(readings, Paired(pairing.Rows), options, into);

        var pairings = Pairings(readings, chart);
        var chosen = pairings[0];
        if (pairings.Count > 1)
        {
            // White ink lightens, so there the right pairing has the opposite sign.
            var sign = space.Channels.All(name => Ink.Named(name).IsWhite) ? -1 : 1;
            var scores = pairings.ConvertAll(pairing => sign * InkAgainstLightness(Joined(pairing, new())));
            chosen = pairings[Math.Max(scores.FindIndex(score => score <= scores.Min() + ClearlyBetter), 0)];
        }

        if (chosen != pairings[0])
        {
            notes.Warn(
                "pairings-differ",
                $"Matched {pairings[0].Way}, patches with more ink would not read darker, so they are matched {chosen.Way}.");
        }

        notes.Assume("device-values-joined", $"Device values come from {chart.Table.Source}, matched {chosen.Way}.");
        var set = Joined(chosen, notes);
        if (set.Patches.Length > 4 && InkAgainstLightness(set) > DarkerWithInk && !space.Channels.Any(name => Ink.Named(name).IsWhite))
        {
            notes.Warn(
                "chart-may-differ",
                $"Patches with more ink do not read darker. Check that {chart.Table.Source} is the chart that was read, and in the same order.");
        }

        return set;
    }

    private static double InkAgainstLightness(MeasurementSet set) =>
        set.Patches.Select(Lightness.Of).OfType<double>().ToList() is var lightness
        && lightness.Count == set.Patches.Length && lightness.Count > 2
            ? Correlation.Spearman(set.Patches.Select(patch => patch.Device.Sum()), lightness)
            : -1;

    private static DeviceRows DeviceValues(Layout chart, MeasurementReadOptions options, Notes notes)
    {
        if (ChartTable.Channels(chart).Count == 0
            && RampColumns.Find(chart, options with { IgnoreReadings = true }, notes) is [var columns, ..])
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
            : throw chart.Table.Error(
                "no-device-values", "it does not hold device values for all its rows. Give the chart that was printed.")
                .About("device-values");
    }

    /// <summary>The different ways in which the rows can be paired, the surest first.</summary>
    private static List<Pairing> Pairings(Layout readings, Layout chart)
    {
        List<Pairing> pairings = [];
        foreach (var (ours, theirs) in Keys)
        {
            if (readings.All(ours) is [var key, ..] && chart.All(theirs) is [var chartKey, ..])
            {
                var rows = chart.Table.Rows.Index()
                    .ToLookup(row => row.Item[chartKey.Index].ToString(), row => row.Index, StringComparer.OrdinalIgnoreCase);
                if (readings.Table.Rows.TrueForAll(row => rows[row[key.Index].ToString()].Count() == 1))
                {
                    pairings.Add(new(
                        $"by {readings.Heading(key)}", [.. readings.Table.Rows.Select(row => rows[row[key.Index].ToString()].First())]));
                }
            }
        }

        var (count, expected) = (readings.Table.Rows.Count, chart.Table.Rows.Count);
        if (count == expected)
        {
            pairings.Add(new("row by row", [.. Enumerable.Range(0, count)]));
        }

        return pairings.Count > 0
            ? [.. pairings.Where((pairing, i) => !pairings.Take(i).Any(surer => surer.Rows.SequenceEqual(pairing.Rows)))]
            : throw readings.Table.Error("patches-unmatched", Invariant(
                $"it has {count} patches and {chart.Table.Source} has {expected}, and their names do not match. Give the chart that was read."));
    }

    /// <summary>The chart's row for each row of readings, and how they were matched.</summary>
    private sealed record Pairing(string Way, int[] Rows);
}
