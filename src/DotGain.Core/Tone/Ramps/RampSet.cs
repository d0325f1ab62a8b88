using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Tone;

/// <summary>An ink that has no ramp.</summary>
/// <param name="Ink">Its name.</param>
/// <param name="Reason">Why not.</param>
/// <param name="IsComplete">Whether it has every patch that a ramp needs, so that the fault is in what they read.</param>
internal sealed record LeftOutInk(string Ink, Notice Reason, bool IsComplete);

/// <summary>The one-ink ramps in a set of measurements.</summary>
public sealed partial class RampSet
{
    // Device values pass through percent or 8 bits on their way here.
    private const double SameAmount = 1e-5;

    private RampSet(ImmutableArray<Ramp> ramps, ImmutableArray<Notice> notices) => (Ramps, Notices) = (ramps, notices);

    /// <summary>The ramps, in the order of the file's inks. An RGB printer's equal signals make a ramp named "Grey".</summary>
    public ImmutableArray<Ramp> Ramps { get; }

    /// <summary>Inks that were left out, and patches that look misread. The measurements' own notices are not repeated.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The inks that have no ramp.</summary>
    internal ImmutableArray<LeftOutInk> LeftOut { get; private init; } = [];

    /// <summary>Finds each ink's ramp, averages repeated patches, and computes tone values.</summary>
    /// <param name="measurements">A whole chart or one ramp.</param>
    /// <param name="condition">The illuminant and observer for colours.</param>
    /// <param name="reading">Which readings to use where the file has both kinds; by default colour, unless Ri and Rp were measured.</param>
    /// <exception cref="DotGainException">No ink has a paper patch, a solid, and a tint between them.</exception>
    public static RampSet Find(MeasurementSet measurements, ViewingCondition condition = default, ToneReading? reading = null) =>
        Of(measurements, new() { Condition = condition, Reading = reading });

    /// <summary>Finds each ink's ramp, averages repeated patches, and computes tone values.</summary>
    /// <param name="measurements">A whole chart or one ramp.</param>
    /// <param name="options">What the tone values are computed from.</param>
    /// <exception cref="DotGainException">No ink has a paper patch, a solid, and a tint between them.</exception>
    public static RampSet Of(MeasurementSet measurements, RampOptions options)
    {
        if (measurements.Device.Count == 0)
        {
            throw DotGainException.Of(
                "no-device-values",
                $"{measurements.Source} has no device values, so it does not say which tint each patch is. "
                + "Add a column of tints, give the chart that was read, or say that the rows are even steps.")
                .About("device-values").About("even-steps");
        }

        if (LadderAnalysis.IsLadder(measurements))
        {
            throw DotGainException.Of(
                "ladder-is-no-ramp",
                $"{measurements.Source} is a ladder: its tints have different screens, so they make no one ramp. "
                + "'dotgain tone' takes it by itself, and saves its optics for the other commands.");
        }

        List<Notice> notices = [];
        if (measurements.Patches.Any(patch => patch.Reflectance is null && WithMeanOfParts(patch).Reflectance is not null))
        {
            notices.Add(Notice.Assumption("mean-from-parts", "Where R was not measured, it is taken as F·Ri + (1 − F)·Rp."));
        }

        measurements = measurements with { Patches = [.. measurements.Patches.Select(WithMeanOfParts)] };
        options = Settled(measurements, options, notices);
        var kind = options.Reading!.Value;
        var measured = measurements.Patches.Where(patch =>
            options.Status is not null ? patch.Spectrum is not null : kind == ToneReading.Colour ? patch.HasColour : patch.HasDensity).ToList();
        Reading Read(Patch patch) => new(
            patch,
            kind == ToneReading.Colour || CanColour(measurements, patch, options.Condition)
                ? measurements.ColourOf(patch, options.Condition)
                : null);

        List<Ramp> ramps = [];
        List<LeftOutInk> leftOut = [];
        foreach (var ink in Inks(measurements.Device, measured))
        {
            var levels = measured.Where(patch => HoldsOnly(patch, ink.Channel))
                .GroupBy(patch => Math.Round(patch.Device[ink.Channel ?? 0], 9))
                .OrderBy(level => level.Key)
                .Select(level => new Level(level.Key, [.. level.Select(Read)]))
                .ToList();
            var builder = new RampBuilder(ink, levels, options, measurements);
            if (builder.Obstacle() is { } reason)
            {
                leftOut.Add(new(ink.Name, reason, builder.IsComplete));
            }
            else
            {
                ramps.Add(builder.Build(notices));
            }
        }

        return ramps.Count > 0
            ? new([.. ramps], [.. leftOut.Select(ink => ink.Reason.For($"{ink.Ink} is left out")), .. notices]) { LeftOut = [.. leftOut] }
            : throw NoRamp(measurements, leftOut);
    }

    /// <summary>It takes the code of the first ink that has any patch of its own. The file's warnings often hold the cause.</summary>
    private static DotGainException NoRamp(MeasurementSet measurements, List<LeftOutInk> leftOut)
    {
        var causes = leftOut.OrderBy(ink => ink.Reason.Code == RampBuilder.NotPrinted).GroupBy(ink => ink.Reason, ink => ink.Ink).ToList();
        string[] sentences =
        [
            $"{measurements.Source} holds no ramp, which needs bare paper (0%), the solid (100%) and a tint of that ink alone.",
            .. measurements.Notices.Texts(NoticeLevel.Warning),
            .. causes.AsEnumerable().Reverse().Select(inks => inks.Key.For(string.Join(", ", inks)).Text),
        ];
        var error = DotGainException.Of(causes[0].Key.Code, string.Join(' ', sentences));
        return causes[0].Key.Settings.Aggregate(error, (advised, setting) => advised.About(setting.Name, setting.Value));
    }

    /// <summary>Where a microscope gave only the parts, R is their mean. Arney1995, eq. 6.</summary>
    private static Patch WithMeanOfParts(Patch patch) => patch.HasDensity || patch.HasColour ? patch : patch with
    {
        Reflectance = patch switch
        {
            { PrintedArea: 0 } => patch.PaperReflectance,
            { PrintedArea: 1 } => patch.InkReflectance,
            { PrintedArea: { } area, InkReflectance: { } ink, PaperReflectance: { } paper } => TintReflectance.FromParts(area, ink, paper).Mean,
            _ => null,
        },
    };

    private static bool CanColour(MeasurementSet measurements, Patch patch, ViewingCondition condition) =>
        patch.Spectrum is not null || measurements.Condition == condition;

    /// <summary>The options with the kind of reading chosen, and with a status only where there are spectra to apply it to.</summary>
    private static RampOptions Settled(MeasurementSet measurements, RampOptions options, List<Notice> notices)
    {
        if (options.Status is not { } status)
        {
            return options with { Reading = ChooseReading(measurements, options.Reading) };
        }

        if (options.Reading == ToneReading.Colour)
        {
            throw DotGainException.Of("status-or-colour", "Tone values come either from colours or from status densities. Ask for only one.")
                .About("basis").About("status");
        }

        if (measurements.HasSpectra)
        {
            return options with { Reading = ToneReading.Colour };
        }

        if (ChooseReading(measurements, null) == ToneReading.Colour && !measurements.HasDensity)
        {
            throw DotGainException.Of(
                "status-needs-spectra",
                $"{measurements.Source} has no spectra, and Lab or XYZ cannot give Status {status} densities. "
                + "Export the spectra, or ask for no status.")
                .About("status");
        }

        notices.Add(Notice.Warning(
            "status-not-applied",
            $"{measurements.Source} has no spectra, so its readings are used as they are, "
            + $"whether or not they are Status {status}.").About("status"));
        return options with { Reading = ToneReading.Density, Status = null };
    }

    private static ToneReading ChooseReading(MeasurementSet measurements, ToneReading? wanted)
    {
        var (hasColour, hasDensity) = (measurements.HasColour, measurements.HasDensity);
        var hasParts = measurements.Patches.Any(patch => patch.InkReflectance is not null || patch.PaperReflectance is not null);
        return (wanted, hasColour, hasDensity) switch
        {
            (_, false, false) => throw DotGainException.Of(
                "no-measurements",
                $"{measurements.Source} has no measurements: no spectra, XYZ, Lab, density or reflectance. "
                + "If it is a chart, print and read it first. "
                + "If it holds readings, head their columns Density, Reflectance or L, a, b, or name all its columns.").About("columns"),
            (ToneReading.Colour, false, _) =>
                throw DotGainException.Of("no-colours", $"{measurements.Source} has no spectra, XYZ or Lab. Use its densities.")
                    .About("basis", "density"),
            (ToneReading.Density, _, false) =>
                throw DotGainException.Of("no-densities", $"{measurements.Source} has no densities or reflectances. Use its colours.")
                    .About("basis", "colour"),
            _ => wanted ?? (hasColour && !(hasDensity && hasParts) ? ToneReading.Colour : ToneReading.Density),
        };
    }

    /// <summary>Each possible ramp.</summary>
    private static IEnumerable<RampInk> Inks(DeviceSpace device, List<Patch> patches)
    {
        var grey = new RampInk(Ink.Grey.Name, Ink.Grey, null);
        var channels = device.Inks.Select((ink, channel) => new RampInk(device.IsRgb ? $"{ink} channel" : device.Channels[channel], ink, channel));
        return !device.IsRgb ? channels : patches.TrueForAll(patch => HoldsOnly(patch, null)) ? [grey] : channels.Prepend(grey);
    }

    /// <summary>Whether a patch belongs to a channel's ramp; for no channel, whether all its amounts are equal.</summary>
    private static bool HoldsOnly(Patch patch, int? channel) => channel is { } own
        ? patch.Device.Sum() - patch.Device[own] < SameAmount && (patch.RampChannel ?? own) == own
        : patch.Device.Max() - patch.Device.Min() < SameAmount;
}
