using DotGain.Measurements;

namespace DotGain.Tone;

/// <summary>Says what looks wrong in a ramp.</summary>
internal static class RampDoubts
{
    // In tone value. A press is held to about 3 points, so less than these changes no decision.
    private const double NoticeableScatter = 0.01;
    private const double NoticeableReversal = 0.015;
    private const double NoticeableJump = 0.04;

    // A sound ramp is steepest at the paper, but not this much steeper than just beside it.
    private const double JumpSlope = 2;

    // A first tint any further in says little about the end.
    private const double NearEnd = 0.11;

    public static Notice Stray(string ink, double area, Patch patch) => Notice.Warning(
        "stray-repeat",
        $"{ink} {Percent(area)}: {Level.Place(patch)} looks misread. It disagrees with its repeats, and is left out of their average.");

    public static Notice MisreadTint(string ink, Level level, double departure) => Notice.Warning(
        "misread-step",
        $"{ink} {Percent(level.Area)} ({level.Places}) looks misread: it is {Points(Math.Abs(departure))} points "
        + $"{(departure > 0 ? "darker" : "lighter")} than the curve through the other steps. It is left out of the fits; measure it again.");

    public static Notice MisreadEnd(string ink, Level level, double neighbour) => Notice.Warning(
        level.Area == 0 ? "misread-paper" : "misread-solid",
        $"{ink}: the {EndName(level)} ({level.Places}) looks misread: the tints run smoothly as far as {Percent(neighbour)}, and it turns back. "
        + "An estimate from the tints stands in for it. Every tone value depends on it, so measure it again.");

    public static Notice LightInk(string ink, bool mayBeMirrored)
    {
        var taken = $"{ink} is lighter than its ground, so it is taken as a covering ink, such as white.";
        return mayBeMirrored
            ? Notice.Warning("light-ink", $"{taken} If the largest tint is bare paper instead, say so.").About("paper-at", "max")
            : Notice.Assumption("light-ink", taken);
    }

    /// <param name="ramp">The ramp, with its misread steps marked.</param>
    /// <param name="unevenness">How far from a smooth curve repeats have shown the print itself to be; 0 if they have not.</param>
    public static IEnumerable<Notice> Of(Ramp ramp, double unevenness)
    {
        var scatter = PooledScatter(ramp);
        if (scatter > NoticeableScatter)
        {
            yield return Notice.Warning(
                "repeats-scatter",
                $"{ramp.Name}: repeated patches scatter by {Points(scatter)} points of tone value (standard deviation). "
                + "The print is uneven, or the readings are noisy.");
        }

        if (unevenness > 0)
        {
            yield return Notice.Warning(
                "uneven-ramp",
                $"{ramp.Name}: the print is uneven. Tints lie up to {Points(unevenness)} points off a smooth curve, and repeats agree, "
                + "so all are kept. Look for uneven inking, or a rough curve in the RIP.");
        }

        RampStep[] steps = [.. ramp.Trusted];
        var (before, after) = steps.Zip(steps.Skip(1)).MaxBy(pair => pair.First.ToneValue - pair.Second.ToneValue);
        var reversal = before.ToneValue - after.ToneValue;
        if (reversal > Math.Max(NoticeableReversal, 2 * scatter))
        {
            var atEnd = before.NominalArea == 0 || after.NominalArea == 1 ? " Every tone value depends on the paper and the solid." : "";
            yield return Notice.Warning(
                "ramp-reverses",
                $"{ramp.Name}: {Percent(after.NominalArea)} has {Points(reversal)} points less tone than {Percent(before.NominalArea)}. "
                + $"One of the two is misread, or more ink no longer adds any.{atEnd}");
        }
    }

    /// <summary>The doubt of a paper or a solid that the tints beside it do not run on to; null if they do.</summary>
    public static Notice? StandsOff(Ramp ramp, Level end)
    {
        RampStep[] inwards = [.. end.Area == 0 ? ramp.Trusted : ramp.Trusted.Reverse()];
        return Jump(inwards) is var jump && jump > Math.Max(NoticeableJump, 2 * PooledScatter(ramp))
            ? Notice.Warning(
                end.Area == 0 ? "paper-stands-off" : "solid-stands-off",
                $"{ramp.Name}: the tone jumps by {Points(jump)} points between the {EndName(end)} ({end.Places}) and "
                + $"{Percent(inwards[1].NominalArea)}. Unless this press is known to do so, measure the {EndName(end)} again: "
                + "every tone value depends on it.")
            : null;
    }

    private static double PooledScatter(Ramp ramp)
    {
        var freedom = ramp.Steps.Sum(step => step.Readings - 1);
        return freedom == 0 ? 0 : Math.Sqrt(ramp.Steps.Sum(step => (step.Readings - 1) * Math.Pow(step.Scatter ?? 0, 2)) / freedom);
    }

    /// <summary>How far the first step lies beyond the line through the next tints, in tone value; 0 unless it makes a corner.</summary>
    private static double Jump(RampStep[] inwards)
    {
        if (inwards is not [var end, var first, _, var third, _, ..] || Math.Abs(first.NominalArea - end.NominalArea) > NearEnd)
        {
            return 0;
        }

        // Highlights are judged in density, in which a heavy gain is still nearly straight.
        double Height(RampStep step) => end.NominalArea == 0 ? -Math.Log(Math.Max(1 - step.ToneValue, NoticeableScatter)) : step.ToneValue;
        double Slope(RampStep from, RampStep to) => (Height(to) - Height(from)) / (to.NominalArea - from.NominalArea);
        var excess = 1 - (Math.Max(Slope(first, third), 0) / Slope(end, first));
        return Slope(end, first) > 0 && excess > 1 - (1 / JumpSlope) ? excess * Math.Abs(first.ToneValue - end.ToneValue) : 0;
    }

    private static string EndName(Level level) => level.Area == 0 ? "paper" : "solid";

    private static string Percent(double area) => Invariant($"{100 * area:0.##}%");

    private static string Points(double fraction) => Invariant($"{100 * fraction:0.0}");
}
