using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>
/// The densities of the solids that a pressroom's sheet gives with its tone values: in a column, in a row, or in place of 100%.
/// </summary>
internal sealed class SolidDensities
{
    // In place of 0%, a number under this is the paper's density.
    private const double DarkestPaper = 0.4;

    private readonly Dictionary<Ink, (double Paper, double Solid)> densities = [];

    /// <summary>Notes the densities that go with a ramp's column of tone values, if it has one.</summary>
    /// <returns>The rows of tints in which that column holds a density.</returns>
    public HashSet<Row> Find(RampColumns columns, Column? toneValues, Func<string, Ink> inkOf, Notes notes)
    {
        var rows = columns.Rows;
        HashSet<Row> taken = new(ReferenceEqualityComparer.Instance);
        if (toneValues is null)
        {
            rows.SolidDensities.ForEach(label => notes.Warn("row-left-out", Invariant(
                $"{CellText.Quote(label.Row[columns.Tint.Index])} on line {label.Row.Line} is no tint, so that row is left out.")));
            return taken;
        }

        List<RampPoint> points =
        [
            .. columns.Readings.All(Role.SolidDensity).Take(1).SelectMany(rows.Points),
            .. rows.SolidDensities.Select(label => new RampPoint(label.InkName!, 1, CellText.Number(label.Row[toneValues.Index]) ?? 0)),
        ];
        var own = rows.Points(toneValues);
        if (!toneValues.IsGain && own is [.., { Tint: 1, Value: var last }] && RampShape.IsSolidDensity(last)
            && RampShape.AreToneValues(own))
        {
            var ends = own.FindAll(point => point.Tint is 0 or 1);
            points.AddRange(ends);
            taken.UnionWith(ends.Select(point => point.Row!));
        }

        foreach (var ink in points.GroupBy(point => point.InkName))
        {
            if (ink.Where(point => RampShape.IsSolidDensity(point.Value)).Select(point => point.Value).ToList() is [_, ..] solids)
            {
                var papers = points.Where(
                    point => point is { Tint: 0, Value: < DarkestPaper } && (point.InkName == ink.Key || point.InkName.Length == 0));
                densities[inkOf(ink.Key)] = (papers.Select(point => point.Value).DefaultIfEmpty().Average(), solids.Average());
            }
        }

        return taken;
    }

    /// <summary>
    /// The set with real reflectances in place of bare tone values, by Murray and Davies's equation, if every ink has its solid.
    /// </summary>
    public MeasurementSet Apply(MeasurementSet set, Notes notes)
    {
        if (densities.Count == 0)
        {
            return set;
        }

        var inks = set.Device.Channels.Select(Ink.Named).ToList();
        if (!set.ToneValuesAreSctv && inks.TrueForAll(densities.ContainsKey))
        {
            Patch WithReflectance(Patch patch, int channel)
            {
                var (paper, solid) = densities[inks[channel]];
                var toneValue = ToneValues.Of(patch.Reflectance!.Value);
                return patch with { Reflectance = double.Lerp(Math.Pow(10, -paper), Math.Pow(10, -solid), toneValue) };
            }

            // Paper that the inks share reads differently through each one's filter. Each ramp has its own already.
            var patches = set.Patches.Where(patch => inks.Count == 1 || patch.RampChannel is not null)
                .Select(patch => WithReflectance(patch, patch.RampChannel ?? 0))
                .ToImmutableArray();
            if (patches.All(patch => patch.Reflectance > 0))
            {
                var basis = densities.Values.All(ink => ink.Paper == 0) ? ", relative to paper" : "";
                notes.Assume(
                    "solid-density", $"The densities are taken as the solids'{basis}, and the tone values as Murray–Davies areas.");
                return set with { Patches = patches, HasOnlyToneValues = false };
            }
        }

        notes.Assume("solid-density", "The densities are taken as the solids', and only the tone values are used.");
        return set;
    }
}
