using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A stretch of a ramp in which more ink prints no darker. Areas are fractions.</summary>
/// <param name="From">The step at which it starts.</param>
/// <param name="To">The step at which it ends.</param>
/// <param name="IsReversal">Whether more ink prints lighter, and not merely the same.</param>
public sealed record RampFlaw(double From, double To, bool IsReversal)
{
    // As shares of the range from paper to solid in L*: 0.01 is just under one unit for black.
    private const double Unnoticeable = 0.01;
    private const double LevelSlope = 0.1;
    private const double ShortestPlateau = 0.039;

    /// <summary>The ink limit that it suggests, if it runs on to the solid.</summary>
    public double? InkLimit => To == 1 ? From : null;

    /// <summary>Looks on a scale of lightness, since tone value flattens in the shadows of every good print.</summary>
    internal static ImmutableArray<RampFlaw> Find(Ramp ramp)
    {
        var smooth = new SmoothedRamp(ramp, step => SmoothedRamp.LightnessOf(step.Reflectance), Highlight.Find(ramp));
        double[] areas = [.. smooth.Samples.Select(sample => sample.Area)];
        var values = Array.ConvertAll(areas, smooth.At);
        var tolerance = Math.Max(Unnoticeable, 2 * smooth.Scatter);
        var darkest = Array.FindIndex(values, value => value >= values.Max() - Unnoticeable);
        var reverses = values.Max() - values[^1] > tolerance;
        var fillsIn = reverses
            || (1 - areas[darkest] >= ShortestPlateau && values[^1] - values[darkest] < LevelSlope * (1 - areas[darkest]));

        // Smoothing rounds a corner, so readings that are clean enough speak for themselves too.
        double Rise(int step) =>
            Math.Min(
                values[step + 1] - values[step],
                smooth.Scatter < Unnoticeable / 2 ? smooth.Samples[step + 1].Value - smooth.Samples[step].Value : 1);
        var before = LevelRuns(step => Rise(step) < LevelSlope * (areas[step + 1] - areas[step]), fillsIn ? darkest : areas.Length - 1)
            .Select(run => new RampFlaw(areas[run.First], areas[run.Last], values[run.First] - values[run.Last] > tolerance))
            .Where(flaw => flaw.IsReversal || flaw.To - flaw.From >= ShortestPlateau);
        return fillsIn ? [.. before, new(areas[darkest], 1, reverses)] : [.. before];
    }

    internal Notice Describe(string ink, double limit)
    {
        var kind = IsReversal ? "reversal" : "plateau";
        if (InkLimit is { } suggested)
        {
            var finding =
                Invariant($"{ink} has a {kind}: above {100 * From:0.#}%, more ink prints {(IsReversal ? "lighter" : "no darker")}. ");
            var advice = Invariant($"The curve climbs steeply at its end, unless you set an ink limit of {100 * suggested:0.#}%.");
            return limit <= suggested + 1e-9
                ? Notice.Warning(kind, finding + "The ink limit leaves that part unused.")
                : Notice.Warning(kind, finding + advice).About("ink-limit");
        }

        return Notice.Warning(kind, From == 0
            ? Invariant($"{ink} has a plateau: tints up to {100 * To:0.#}% hardly print. ")
                + "The curve climbs steeply past them, and no ink limit can help."
            : Invariant(
                $"{ink} has a {kind} from {100 * From:0.#} to {100 * To:0.#}%, and darkens again after it, so no ink limit can help. ")
                + "The curve climbs steeply across it. Check those patches, and the printer's own curves.");
    }

    private static IEnumerable<(int First, int Last)> LevelRuns(Func<int, bool> isLevelAfter, int end)
    {
        for (var first = 0; first < end; first++)
        {
            var last = first;
            while (last < end && isLevelAfter(last))
            {
                last++;
            }

            if (last > first)
            {
                yield return (first, last);
                first = last;
            }
        }
    }
}
