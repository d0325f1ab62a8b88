using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>The patches of a file that have a colour, checked and in one form.</summary>
internal sealed class ColourReadings
{
    /// <summary>Repeats further apart than this, in ΔE00, and than several times their usual scatter, are not averaged.</summary>
    private const double RepeatTolerance = 2;

    /// <param name="set">The file.</param>
    /// <param name="condition">The viewing condition.</param>
    /// <param name="fromDensities">Whether to read densities in place of colours; by default only if there are no colours.</param>
    public ColourReadings(MeasurementSet set, ViewingCondition condition, bool? fromDensities = null)
    {
        Set = set;
        CheckDevice(set);
        FromDensities = fromDensities ?? !set.HasColour;
        Condition = condition;
        All = [.. set.Patches.Select((patch, index) => ColourOf(patch) is { } colour ? new Reading(index, patch, colour) : null).OfType<Reading>()];

        // Some programs fill the rows that were not read with zeros. An ideal solid may be that black, but no tint is.
        if (All.Any(reading => IsZero(reading) && Demichel.SolidAt(reading.Patch.Device.AsSpan()) is null))
        {
            All = All.RemoveAll(IsZero);
        }

        if (All.Length == 0)
        {
            throw DotGainException.Of("no-colours", fromDensities == true
                ? $"{set.Source} has no red, green and blue densities, and the model was fitted to densities alone. Compare it with densities."
                : $"{set.Source} has no measured colours. "
                    + "A printer model needs spectra, XYZ, Lab, or red, green and blue densities: print the chart and measure it.");
        }

        var bands = All[0].Patch.Spectrum?.Wavelengths;
        var areAlike = bands is not null && All.All(reading => reading.Patch.Spectrum?.Wavelengths.Nanometres.SequenceEqual(bands.Nanometres) == true);
        Wavelengths = areAlike ? bands : null;
    }

    public MeasurementSet Set { get; }

    public ViewingCondition Condition { get; }

    /// <summary>Whether the colours only stand in for densities, with the three filters taken as <see cref="SharpBands"/>.</summary>
    public bool FromDensities { get; }

    /// <summary>The bands, if every reading has a spectrum on the same ones.</summary>
    public Wavelengths? Wavelengths { get; }

    public ImmutableArray<Reading> All { get; }

    public ImmutableArray<Notice> Notices => All.Length == Set.Patches.Length
        ? Set.Notices
        : Set.Notices.Add(Notice.Warning("unread-patches", Invariant(
            $"{Set.Patches.Length - All.Length} of the {Set.Patches.Length} patches have no measurement, or only zeros, and were left out.")));

    /// <summary>Repeats merged, in an order that does not depend on the file's. One that disagrees with its twins stands alone, to be judged.</summary>
    public Sample[] Samples()
    {
        var groups = All.GroupBy(reading => string.Join(' ', reading.Patch.Device.Select(amount => Invariant($"{Math.Abs(amount):0.00000}"))))
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.OrderBy(reading => (reading.Colour.L, reading.Colour.A, reading.Colour.B)).ToArray())
            .ToList();
        var scatter = groups.Where(group => group.Length > 1).Select(group => group.Average(reading => FromMiddle(reading, group))).ToList();
        var tolerance = Math.Max(RepeatTolerance, scatter.Count < 5 ? 0 : 6 * MathNet.Numerics.Statistics.Statistics.Median(scatter));
        var parts = groups.SelectMany(group => group.GroupBy(reading => FromMiddle(reading, group) > tolerance ? reading.Index : -1));
        return [.. parts.Select(part => new Sample([.. part]))];
    }

    public static bool Agree(Reading first, Reading second) => ColourDifference.DeltaE00(first.Colour, second.Colour) <= RepeatTolerance;

    /// <exception cref="DotGainException">There are no device values, too many channels, or a value outside 0 to 1.</exception>
    public static void CheckDevice(MeasurementSet set)
    {
        if (set.Device.Count is 0 or > PrinterModel.MaxChannels)
        {
            throw set.Device.Count == 0
                ? DotGainException.Of(
                    "no-device-values",
                    $"{set.Source} has no device values, so nothing says what was printed. Export the ink or RGB values with the measurements.")
                    .About("device-values")
                : DotGainException.Of("too-many-inks", Invariant(
                    $"{set.Source} has {set.Device.Count} inks, and a printer model takes 1 to {PrinterModel.MaxChannels}. Model the inks in smaller sets."));
        }

        if (set.Patches.FirstOrDefault(patch => patch.Device.Length != set.Device.Count || !patch.Device.All(amount => amount is >= 0 and <= 1)) is { } bad)
        {
            throw DotGainException.Of(
                "device-value-range",
                Invariant($"{Place(set, bad)}: a patch needs {set.Device.Count} device values, each from 0 to 100%. Correct it or remove it."));
        }
    }

    private static bool IsZero(Reading reading) => Math.Abs(reading.Colour.L) + reading.Colour.Chroma < 1e-6;

    private static string Place(MeasurementSet set, Patch patch) =>
        patch.Line > 0 ? Invariant($"{set.Source}, line {patch.Line}") : $"{set.Source}, patch {patch.Name}";

    private static double FromMiddle(Reading reading, Reading[] byLightness) =>
        ColourDifference.DeltaE00(reading.Colour, byLightness[byLightness.Length / 2].Colour);

    private Lab? ColourOf(Patch patch)
    {
        var colour = !FromDensities ? Set.ColourOf(patch, Condition)?.ToLab(Condition.White)
            : patch.Filters is { } filters ? SharpBands.ToLab(new(filters.Red, filters.Green, filters.Blue))
            : null;
        return colour is null or { L: > -10 and < 200, Chroma: < 400 }
            ? colour
            : throw DotGainException.Of("impossible-colour", Invariant(
                $"{Place(Set, patch)}: no print has this colour (L* {colour.Value.L:G4}, C* {colour.Value.Chroma:G4}). Measure it again or remove it."));
    }
}
