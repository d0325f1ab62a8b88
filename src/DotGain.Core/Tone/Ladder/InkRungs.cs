using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Screens;
using MathNet.Numerics.Statistics;

namespace DotGain.Tone;

/// <summary>One patch of a ladder, as read.</summary>
/// <param name="Patch">The patch.</param>
/// <param name="Screen">Its screen.</param>
/// <param name="Area">Its area on the plate.</param>
/// <param name="Tones">Its tone value in each of the ink's <see cref="LadderBands"/>, the basis first.</param>
internal sealed record RungReading(Patch Patch, Screen Screen, double Area, double[] Tones)
{
    public LineDirection? Direction => Screen.Kind == ScreenKind.Line ? Patch.Screen!.Direction : null;
}

/// <summary>One ink's patches on a ladder.</summary>
/// <param name="Ends">Its paper and solid, with the basis of its tone values.</param>
/// <param name="Bands">The bands that it was read in.</param>
/// <param name="Readings">Its tints.</param>
internal sealed record InkRungs(Ramp Ends, LadderBands Bands, ImmutableArray<RungReading> Readings)
{
    /// <summary>With fewer rulings, a gain that levels off cannot be told from one that does not.</summary>
    public const int LeastScreens = 4;

    // Device values pass through percent or 8 bits on their way here.
    private const double SameAmount = 1e-5;

    public string Name => Ends.Name;

    /// <summary>Whether it has lines in both directions, which slur widens unequally.</summary>
    public bool ShowsSlur => Readings.Select(reading => reading.Direction).OfType<LineDirection>().Distinct().Count() > 1;

    /// <exception cref="DotGainException">No ink has a ladder that the optics apply to.</exception>
    public static InkRungs[] Find(MeasurementSet ladder, RampOptions options, List<Notice> notices)
    {
        if (ladder.HasOnlyToneValues)
        {
            throw DotGainException.Of(
                "ladder-needs-readings",
                    $"{ladder.Source} holds tone values only. A ladder needs densities, reflectances, Lab or spectra.");
        }

        static bool IsTint(Patch patch) => patch.Device.Any(amount => amount is > SameAmount and < 1 - SameAmount);
        static int Inks(Patch patch) => patch.Device.Count(amount => amount > SameAmount);
        var isRung = ladder.Patches.Where(patch => Inks(patch) > 1 || IsTint(patch))
            .ToLookup(patch => Inks(patch) == 1 && patch.Screen is not null);
        if (isRung[false].FirstOrDefault() is { } stray)
        {
            notices.Add(Notice.Warning("not-a-rung", "Patches with no screen or with several inks are left out: "
                + Invariant($"{isRung[false].Count()} of them, the first {Level.Place(stray)}.")));
        }

        // One tint makes each ink's paper and solid a ramp, which settles the basis as it does for any other chart.
        Patch[] ends = [.. ladder.Patches.Where(patch => Inks(patch) <= 1 && !IsTint(patch))];
        var byChannel = isRung[true].ToLookup(patch => patch.Device.IndexOf(patch.Device.Max()));
        Patch[] samples = [.. byChannel.Select(tints => tints.MinBy(patch => Math.Abs(patch.Device.Max() - 0.5))!)];
        var ramps = RampSet.Of(ladder with { Patches = [.. ends.Concat(samples).Select(patch => patch with { Screen = null })] }, options);
        notices.AddRange(ramps.Notices);

        List<InkRungs> inks = [];
        foreach (var ramp in ramps.Ramps)
        {
            var channel = ramp.Channel!.Value;
            var screens = byChannel[channel].Select(patch => patch.Screen! with { Direction = null }).Distinct().Count();
            var obstacle = !ramp.HasOptics ? "it is lighter than its ground, so its optics need its solid over black too"
                : screens < LeastScreens ? Invariant($"it has {screens} screens, and a ladder needs at least {LeastScreens}")
                : null;
            if (obstacle is null)
            {
                Patch[] own = [.. ends.Where(
                    patch => patch.Device.Sum() - patch.Device[channel] < SameAmount && (patch.RampChannel ?? channel) == channel)];
                inks.Add(Of(ramp, own, byChannel[channel], ladder, options.Condition));
            }
            else
            {
                notices.Add(Notice.Warning("ink-not-laddered", $"{ramp.Name} is left out: {obstacle}."));
            }
        }

        return inks.Count > 0
            ? [.. inks]
            : throw DotGainException.Of(
                "no-ladder", $"{ladder.Source} holds no ladder. {string.Join(' ', notices.Select(notice => notice.Text))}");
    }

    private static InkRungs Of(Ramp ramp, Patch[] ends, IEnumerable<Patch> tints, MeasurementSet ladder, ViewingCondition condition)
    {
        Reading[] Read(IEnumerable<Patch> patches) =>
        [
            .. patches.Select(patch => new Reading(
                    patch, patch.Spectrum is not null || ladder.Condition == condition ? ladder.ColourOf(patch, condition) : null))
                .Where(ramp.Definition.CanRead),
        ];

        // Every tone value rests on these two, so one misread repeat must not move them.
        Reading End(bool isSolid) =>
            Reading.Combine(Read(ends.Where(patch => patch.Device.Sum() > SameAmount == isSolid)), values => values.Median());
        var (paper, solid, readings) = (End(isSolid: false), End(isSolid: true), Read(tints));
        var bands = new LadderBands(ramp, paper, solid, readings);
        return new(ramp, bands, [.. readings.Select(
            reading => new RungReading(
                reading.Patch, ScreenOf(reading.Patch, ladder), reading.Patch.Device.Max(), bands.Measured(reading)))]);
    }

    private static Screen ScreenOf(Patch patch, MeasurementSet ladder)
    {
        try
        {
            var kind = ScreenKind.Named(patch.Screen!.Kind);
            return kind.HasRuling
                ? new(kind, patch.Screen.Ruling ?? throw DotGainException.Of("rung-needs-size", $"The {kind} screen needs a ruling."))
                : new(kind, patch.Screen.DotSize ?? throw DotGainException.Of("rung-needs-size", $"The {kind} screen needs a dot size."));
        }
        catch (DotGainException error)
        {
            throw DotGainException.Of("bad-rung", $"{ladder.Source}, {Level.Place(patch)}: {error.Message}", error);
        }
    }
}
