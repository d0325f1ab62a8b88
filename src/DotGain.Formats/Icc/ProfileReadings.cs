using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Formats.Icc;

/// <summary>
/// Checks the readings that a profile carries against its table. Programs that put a calibration into a profile, or edit it, leave
/// the readings as they were, and it is the table that prints.
/// </summary>
internal static class ProfileReadings
{
    private const string Code = "profile-readings-disagree";

    // A table misses its own readings by a mean of under 1.5 ΔE00, even a smoothed one, and as often upwards as downwards.
    private const double MostMeanError = 3;

    // In L*, and in a* and b*, where alone a curve on yellow shows. A curve of 3 points at 50% on every ink shifts a chart by more.
    private const double MostShift = 1;
    private const double MostCast = 2;

    private const int MostPatches = 500;

    private static readonly Xyz D50 = default(ViewingCondition).White;

    /// <summary>The readings; or, if they disagree with the table, the same patches with its colours, and a warning.</summary>
    public static MeasurementSet Checked(IccReader profile, MeasurementSet readings)
    {
        if (TableOf(profile, readings) is not { } table || Disagreement(readings, table) is not { } error)
        {
            return readings;
        }

        var warning = Notice.Warning(
            Code,
            Invariant($"{Path.GetFileName(profile.Source)}: the readings that it carries differ from its table by {error:0.0} ΔE00 on ")
            + "average, as when curves have been applied to a profile. Its table is used, since that is what prints.");
        return new(readings.Device, [.. readings.Patches.Select(patch => new Patch(patch.Name, patch.Device) { Xyz = table(patch) })])
        {
            Source = readings.Source,
            Notices = [warning],
        };
    }

    /// <summary>The warning of a set whose colours <see cref="Checked"/> took from the table; null if they are the readings.</summary>
    public static Notice? WarningOf(MeasurementSet set) => set.Notices.FirstOrDefault(notice => notice.Code == Code);

    /// <summary>Their mean difference in ΔE00; null if they agree.</summary>
    private static double? Disagreement(MeasurementSet readings, Func<Patch, Xyz> table)
    {
        // Each is taken relative to its own paper, since some profiles do not give theirs.
        var patches = readings.Patches.Where(patch => patch.HasColour).ToArray();
        Xyz Read(Patch patch) => readings.ColourOf(patch, readings.DefaultCondition)!.Value;
        var papers = patches.Where(patch => patch.Device.All(amount => amount == 0)).ToArray();
        var readWhite = papers.Length > 0 ? Xyz.Mean([.. papers.Select(Read)]) : readings.DefaultCondition.White;
        var tableWhite = papers.Length > 0 ? table(papers[0]) : D50;
        var stride = (patches.Length / MostPatches) + 1;
        var pairs = patches.Where((_, i) => i % stride == 0)
            .Select(patch => (Read: Read(patch).ToLab(readWhite), Table: table(patch).ToLab(tableWhite))).ToArray();

        double Shift(Func<Lab, double> part) => pairs.Average(pair => part(pair.Table) - part(pair.Read));
        var error = pairs.Average(pair => ColourDifference.DeltaE00(pair.Read, pair.Table));
        var cast = double.Hypot(Shift(lab => lab.A), Shift(lab => lab.B));
        return error > MostMeanError || Math.Abs(Shift(lab => lab.L)) > MostShift || cast > MostCast ? error : null;
    }

    /// <summary>A patch's colour by the colorimetric table; null if there is none for these inks. A perceptual one may differ.</summary>
    private static Func<Patch, Xyz>? TableOf(IccReader profile, MeasurementSet readings)
    {
        try
        {
            var isOnlyPerceptual = profile.Has("A2B0") && !profile.Has("A2B1");
            if (!readings.HasColour || profile.Class != "prtr" || !IccPrinterModel.HasTable(profile) || isOnlyPerceptual)
            {
                return null;
            }

            var model = IccPrinterModel.Read(profile);
            var pairing = InkPairing.Of(readings.Device, model.Device);
            return pairing.IsComplete ? patch => model.PredictLab(pairing.ToTheirs(patch.Device)!).ToXyz(D50) : null;
        }
        catch (DotGainException)
        {
            // With a table that cannot be read, the readings are all that is known.
            return null;
        }
    }
}
