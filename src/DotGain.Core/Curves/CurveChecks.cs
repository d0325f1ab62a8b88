using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>Refuses the options that are impossible, or that these readings cannot serve.</summary>
internal static class CurveChecks
{
    // Even screen printing on cloth holds a smaller dot than this.
    private const double LargestMinimumDot = 0.25;

    // A fade that starts sooner would leave the midtones, which the aim weighs most, with their cast.
    private const double EarliestFade = 0.5;

    // In tone value: an ink limit must leave at least this much of the ramp.
    private const double ClearlyDarker = 0.1;

    public static void Check(MeasurementSet measurements, PressCorrection correction, CurveOptions options)
    {
        if (options.Inputs.Any(input => input is not (>= 0 and <= 1)))
        {
            throw DotGainException.Of(
                "bad-points", "A curve's points lie between 0 and 100%. Give a count such as 21, or a list such as 0,10,25,50,75,90,100.")
                    .About("points");
        }

        if (options.GreyFade is not (>= EarliestFade and <= 1))
        {
            throw DotGainException.Of(
                "bad-fade", Invariant($"The fade starts between 50 and 100%, and not at {100 * options.GreyFade:0.##}%."))
                .About("fade-from");
        }

        if (measurements.ToneValuesAreSctv && correction.Scale != ToneScale.Sctv)
        {
            throw DotGainException.Of(
                "sctv-readings",
                $"{measurements.Source} holds SCTV, which is another scale than the one that {correction.AimName} is set on, and cannot be turned into it. "
                + "Export the colours or densities, or aim at linear SCTV.").About("aim", "sctv");
        }

        var scaleOfValues = measurements.ToneValuesAreSctv ? ToneScale.Sctv : ToneScale.ToneValue;
        if (measurements.HasOnlyToneValues && (correction.Scale != scaleOfValues || options.ScreenChange is not null))
        {
            throw DotGainException.Of(
                "only-tone-values",
                $"{measurements.Source} holds only tone values, which do not say how dark the solid is. "
                + "Aims in SCTV or L*, and a change of screen, need densities or colours.").About("aim");
        }
    }

    public static double[] InkLimits(ImmutableArray<double> given, ImmutableArray<Ramp> ramps)
    {
        double[] limits = [.. ForEachInk(given, ramps, "ink limits", "ink-limit").Select(limit => limit ?? 1)];
        foreach (var (ramp, limit) in ramps.Zip(limits))
        {
            if (limit is not (>= PressCorrection.LeastInkLimit and <= 1))
            {
                throw Bad(
                    "ink-limit", Invariant($"An ink limit for a curve is one ink's, from 10 to 100%, and cannot be {100 * limit:0.##}%."));
            }

            if (!ramp.Steps.Any(step => step.NominalArea <= limit + 1e-9 && step.ToneValue > ClearlyDarker))
            {
                throw Bad("ink-limit", Invariant(
                    $"{ramp.Name}: no step up to {100 * limit:0.#}% is clearly darker than the paper. Raise the ink limit."));
            }
        }

        return limits;
    }

    public static double?[] MinimumDots(ImmutableArray<double> given, IReadOnlyList<MeasuredInk> inks)
    {
        var dots = ForEachInk(given, [.. inks.Select(ink => ink.Ramp)], "minimum dots", "minimum-dot");
        foreach (var (ink, dot) in inks.Zip(dots))
        {
            var most = Math.Min(LargestMinimumDot, ink.Previous.At(ink.Limit) / 2);
            if (dot is { } size && !(size >= 0 && size <= most))
            {
                throw Bad(
                    "minimum-dot", Invariant($"A minimum dot lies between 0 and {100 * most:0.#}%, and cannot be {100 * size:0.##}%."));
            }
        }

        return dots;
    }

    private static double?[] ForEachInk(ImmutableArray<double> given, ImmutableArray<Ramp> ramps, string what, string setting) =>
        given.Length <= 1 || given.Length == ramps.Length
            ? [.. ramps.Select((_, i) => given.IsEmpty ? (double?)null : given[Math.Min(i, given.Length - 1)])]
            : throw Bad(setting, Invariant(
                $"There are {given.Length} {what}. Give one, or one for each of {string.Join(", ", ramps.Select(ramp => ramp.Name))}."));

    private static DotGainException Bad(string setting, string text) => DotGainException.Of($"bad-{setting}", text).About(setting);
}
