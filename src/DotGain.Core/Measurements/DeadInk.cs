using DotGain.Colorimetry;
using MathNet.Numerics.Statistics;

namespace DotGain.Measurements;

/// <summary>An ink whose darkest patch can hardly be told from the paper: an empty duct, a missing plate or a blocked head.</summary>
/// <param name="Name">The ink.</param>
/// <param name="Likeness">That patch's reflectance as a share of the paper's, in the band where they differ most.</param>
/// <param name="Limit">The most that an ink which prints would have.</param>
internal sealed record DeadInk(string Name, double Likeness, double Limit)
{
    // A density of 0.12 above the paper. The weakest process solid, yellow on newsprint, has four times that.
    private const double LeastProcessContrast = 0.25;

    // A pastel ink, or yellow through a visual filter, may be very faint. This is still twice an instrument's noise.
    private const double LeastContrast = 0.025;

    // A lighter tint may be lost on a press whose ink is sound.
    private const double LeastAmount = 0.39;

    /// <summary>Whether lighter tints do print, so that it is the darkest patch which looks misread.</summary>
    public bool TintsPrint { get; private init; }

    /// <summary>What is wrong, as a clause.</summary>
    public string Fault => TintsPrint
        ? $"the darkest patch of {Name} reads as bare paper, though its tints print"
        : $"{Name} prints next to nothing, since its darkest patch reads as bare paper";

    /// <summary>The dead ones among the inks that are printed alone beside a patch of paper, and how many such inks there are.</summary>
    public static (ImmutableArray<DeadInk> Dead, int Tested) Among(MeasurementSet set)
    {
        double[]? Bands(Patch patch) => (set.ColourOf(patch, set.Condition), patch) switch
        {
            ({ } colour, _) => colour == default ? null : BandsOf(colour),
            (_, { Filters: { } filters }) => [filters.Red, filters.Green, filters.Blue],
            (_, { Reflectance: { } reflectance }) => [reflectance],
            _ => null,
        };

        List<DeadInk?> tested = [];
        var alone = set.Patches.Where(patch => patch.Device.Count(amount => amount > 0) <= 1)
            .Select(patch => (Patch: patch, Bands: Bands(patch)!)).Where(read => read.Bands is not null).ToList();
        foreach (var channel in Enumerable.Range(0, set.Device.Count))
        {
            var ramp = alone.FindAll(read =>
                read.Patch.Device.Sum() == read.Patch.Device[channel] && (read.Patch.RampChannel ?? channel) == channel);
            var count = ramp.Count == 0 ? 0 : ramp[^1].Bands.Length;
            var levels = ramp.Where(read => read.Bands.Length == count)
                .GroupBy(read => read.Patch.Device[channel], read => read.Bands)
                .OrderBy(level => level.Key)
                .Select(level => (Amount: level.Key, Bands: Medians(level, count)))
                .ToList();
            if (levels is [{ Amount: 0 } paper, .. var tints, { Amount: > LeastAmount } darkest])
            {
                var dead = Of(set.Device, channel, paper.Bands, darkest.Bands, darkest.Amount);
                tested.Add(dead is null ? null : dead with
                {
                    TintsPrint = tints.Exists(
                        tint => tint.Bands.Zip(paper.Bands, (inked, bare) => 1 - (inked / bare)).Max() > LeastProcessContrast),
                });
            }
        }

        return ([.. tested.OfType<DeadInk>()], tested.Count);
    }

    /// <summary>Null if an ink with this solid prints.</summary>
    public static DeadInk? Of(DeviceSpace device, int channel, Xyz paper, Xyz solid) =>
        Of(device, channel, BandsOf(paper), BandsOf(solid), 1);

    private static double[] Medians(IEnumerable<double[]> repeats, int bands) =>
        [.. Enumerable.Range(0, bands).Select(band => repeats.Select(read => read[band]).Median())];

    private static double[] BandsOf(Xyz colour) => [colour.X, colour.Y, colour.Z];

    private static DeadInk? Of(DeviceSpace device, int channel, double[] paper, double[] patch, double amount)
    {
        var ink = device.Inks[channel];
        var isStrong = device.IsRgb || (ink.IsProcess && (paper.Length > 1 || ink != Ink.Yellow));

        // Any other ink may be a covering one, which is lighter than its ground.
        var likeness = patch.Zip(paper, (inked, bare) => isStrong || inked < bare ? inked / bare : bare / inked).Min();
        var limit = 1 - (amount * (isStrong ? LeastProcessContrast : LeastContrast));
        return likeness > limit && double.IsFinite(likeness)
            ? new(device.IsRgb ? $"{device.Channels[channel]} channel" : device.Channels[channel], likeness, limit) : null;
    }
}
