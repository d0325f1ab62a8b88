using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Keeps the ramps of several inks from being averaged as repeats, where nothing in the file names their inks.</summary>
internal static class UnnamedRamps
{
    // The solids of one ink differ less than this through a run, in ΔE76 and in density. Two inks' differ more.
    private const double OtherColour = 15;
    private const double OtherDensity = 0.25;

    // One misread solid leaves the tint beside it alone. Another ink changes that too, by at least this share as much.
    private const double ShareInTints = 0.3;

    /// <summary>The set, parted into process inks if its repeats are those.</summary>
    /// <exception cref="DotGainException">Its repeats are different inks, and their colours do not say which.</exception>
    public static MeasurementSet Part(MeasurementSet set, Table table, Notes notes)
    {
        if (set.Device.Channels is not [var name] || Ink.Named(name) != Ink.Unnamed || AreZones(set))
        {
            return set;
        }

        var levels = set.Patches.GroupBy(patch => patch.Device[0]).OrderBy(level => level.Key).Select(level => level.ToList()).ToList();
        var tints = levels.FindAll(level => level[0].Device[0] is > 0 and < 1);
        var count = tints.Count > 0 ? tints.Max(level => level.Count) : 0;
        if (count is < 2 or > InputLimits.Inks)
        {
            return set;
        }

        var solids = levels[^1];
        if (Spread(set, solids) < 1 || Spread(set, tints.FindLast(level => level.Count > 1)!) < ShareInTints)
        {
            if (count == Ink.Process.Length && solids[0] is { Xyz: null, Spectrum: null, Filters: null } && FollowOneAnother(tints))
            {
                notes.Warn(
                    "ramps-averaged",
                    "The file has four ramps and names no ink, so they are averaged as repeats. If they are four inks, add a column Ink.");
            }

            return set;
        }

        var inks = solids.Select(solid => ProcessInk(LabOf(set, solid))).OfType<Ink>().Distinct().ToList();
        if (inks.Count != solids.Count || !tints.TrueForAll(level => level.Count == inks.Count))
        {
            throw table.Error("inks-not-named", Invariant(
                $"it holds {count} ramps that are too unlike to be one ink, and does not name their inks. Add a column Ink, or a column for each ink."));
        }

        notes.Warn(
            "inks-named-by-colour",
            $"The file names no inks. By their solids' colours, its ramps are taken as {string.Join(", ", inks)}.");
        var patches = levels.SelectMany(level => level.Select((patch, ramp) => patch with
        {
            Device = [.. inks.Select((_, channel) => channel == ramp ? patch.Device[0] : 0)],
            RampChannel = level.Count == inks.Count ? ramp : null,
        }));
        return set with { Device = new([.. inks.Select(ink => ink.Name)]), Patches = [.. patches.OrderBy(patch => patch.Line)] };
    }

    /// <summary>Whether the repeats are the zones of a colour bar, which has each tint of an ink once in a zone.</summary>
    private static bool AreZones(MeasurementSet set) =>
        set.Patches.All(patch => patch.Zone is not null) && set.Patches.CountBy(patch => (patch.Zone, patch.Device[0])).All(same => same.Value == 1);

    /// <summary>Whether the ramps stand one under another, and not as repeats side by side.</summary>
    private static bool FollowOneAnother(List<List<Patch>> tints) =>
        tints.Count > 1 && tints[0].Count > 1 && tints[0][1].Line >= tints[0][0].Line + tints.Count;

    /// <summary>The largest difference between patches, where 1 marks another ink.</summary>
    private static double Spread(MeasurementSet set, List<Patch> patches)
    {
        static double Densities(double? one, double? other) =>
            one > 0 && other > 0 ? Math.Abs(Math.Log10(one.Value / other.Value)) / OtherDensity : 0;
        double Difference(Patch one, Patch other) => (LabOf(set, one), LabOf(set, other)) is ({ } first, { } second)
            ? ColourDifference.DeltaE76(first, second) / OtherColour
            : Math.Max(
                set.HasOnlyToneValues ? 0 : Densities(one.Reflectance, other.Reflectance),
                Math.Max(Densities(one.Filters?.Red, other.Filters?.Red), Densities(one.Filters?.Blue, other.Filters?.Blue)));

        var few = patches[..Math.Min(patches.Count, InputLimits.Inks)];
        return few.Max(one => few.Max(other => Difference(one, other)));
    }

    private static Lab? LabOf(MeasurementSet set, Patch patch) => set.ColourOf(patch, set.Condition)?.ToLab(set.Condition.White);

    /// <summary>The process ink whose solid this could be: a box in CIELAB that holds it from newsprint to gloss.</summary>
    private static Ink? ProcessInk(Lab? solid) => solid switch
    {
        { L: > 40 and < 70, A: > -50 and < -10, B: < -20 } => Ink.Cyan,
        { L: > 40 and < 65, A: > 40, B: > -20 and < 20 } => Ink.Magenta,
        { L: > 70, A: > -15 and < 12, B: > 50 } => Ink.Yellow,
        { L: < 42, A: > -8 and < 8, B: > -8 and < 8 } => Ink.Black,
        _ => null,
    };
}
