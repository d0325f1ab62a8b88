using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>Says whether densities are absolute or relative to paper. Tone values are the same either way.</summary>
internal static class PaperDensity
{
    // A densitometer that was zeroed on the paper reads it again to 0.01.
    private const double Zeroed = 0.015;

    public static MeasurementSet Settle(MeasurementSet set, MeasurementReadOptions options, Notes notes)
    {
        static bool IsPaper(Patch patch) => !patch.IsOverBlack && patch.Device.All(amount => amount == 0);
        if (set.Device.Count == 0 || set.Patches.IsEmpty)
        {
            return set;
        }

        if (options.Readings == ReadingKind.RelativeDensity)
        {
            notes.Assume("densities-relative", "Densities are relative to paper, as you said, so the paper's is 0.");
            var like = set.Patches[0];
            var paper = new Patch("Paper", [.. like.Device.Select(_ => 0.0)])
            {
                Reflectance = like.Reflectance is null ? null : 1,
                Filters = like.Filters is { } filters ? new(1, 1, 1, filters.Visual is null ? null : 1) : null,
            };
            var zeroed = set.Patches.Select(
                patch => IsPaper(patch) ? patch with { Reflectance = paper.Reflectance, Filters = paper.Filters } : patch);
            return set with { Patches = set.Patches.Any(IsPaper) ? [.. zeroed] : [paper, .. zeroed], RowsRead = set.RowsRead };
        }

        var densities = set.Patches.Where(IsPaper).Select(patch => -Math.Log10(patch.Reflectance ?? patch.Filters!.Value.Green)).ToList();
        if (densities.Count > 0)
        {
            notes.Add(densities.TrueForAll(density => Math.Abs(density) < Zeroed)
                ? Notice.Assumption("densities-relative", "Densities are taken as relative to paper, since the paper reads 0.")
                : Notice.Assumption("densities-absolute", Invariant(
                    $"Densities are taken as absolute, since the paper reads {densities.Average():0.00}.")));
        }

        return set;
    }
}
