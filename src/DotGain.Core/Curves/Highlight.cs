using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>
/// Highlights that do not fade to the paper, as in flexo and screen printing: the smallest dots are lost, or the first that prints
/// is already
/// dark. That is the press, and not noise. Areas and tone values are fractions.
/// </summary>
/// <param name="LostUpTo">The largest tint that printed nothing; 0 if none did.</param>
/// <param name="SmallestDot">The tint from which the ramp darkens smoothly. Between the two nothing is known.</param>
/// <param name="Jump">The tone value of that tint; 0 if the ramp starts from nothing there.</param>
public sealed record Highlight(double LostUpTo, double SmallestDot, double Jump)
{
    // A tint within a point of the paper, and under a third of its own area, did not print. One step of 1% could be noise.
    private const double Nothing = 0.01;
    private const double LostShare = 1.0 / 3;
    private const double SureLoss = 0.02;
    private const double LargestLoss = 0.25;

    // In tone value: several times a reading's noise.
    private const double LeastJump = 0.03;

    // Over a wider step, a jump cannot be told from gain that is merely steep.
    private const double WidestStep = 0.0501;

    /// <summary>Null for highlights that fade to the paper.</summary>
    internal static Highlight? Find(Ramp ramp)
    {
        var lost = ramp.Steps.Skip(1)
            .TakeWhile(step => step.NominalArea <= LargestLoss && step.ToneValue > -2 * Nothing)
            .TakeWhile(step => step.ToneValue < Math.Min(Nothing, LostShare * step.NominalArea))
            .Count();
        var edge = ramp.Steps[lost].NominalArea;
        if (ramp.Steps[(lost + 1)..] is not [var first, var second, var third, ..])
        {
            return null;
        }

        // What the ramp would be at the edge if it ran straight on. The later steps must agree, or the first is only misread.
        double AtEdge(RampStep from, RampStep to) =>
            double.Lerp(from.ToneValue, to.ToneValue, (edge - from.NominalArea) / (to.NominalArea - from.NominalArea));
        var jumps = first.NominalArea - edge < WidestStep
            && AtEdge(first, second) >= Math.Max(LeastJump, first.ToneValue / 2)
            && AtEdge(second, third) >= Math.Max(LeastJump, first.ToneValue / 2);
        return jumps ? new(edge, first.NominalArea, first.ToneValue) : edge >= SureLoss ? new(edge, edge, 0) : null;
    }

    /// <param name="ink">The ink's name.</param>
    /// <param name="keepsAbove">Whether the curve sends out nothing below <see cref="SmallestDot"/>.</param>
    /// <param name="minimumDot">The curve's smallest output.</param>
    internal Notice Describe(string ink, bool keepsAbove, double minimumDot)
    {
        var finding = (LostUpTo, Jump) switch
        {
            (0, _) => Invariant($"{ink} jumps in the highlights: the {100 * SmallestDot:0.#}% tint already prints as {100 * Jump:0.#}%. ")
                + "That is usual in flexo and screen printing; on another press, read the paper again.",
            (_, 0) => Invariant($"{ink} loses its highlights: tints up to {100 * LostUpTo:0.#}% do not print."),
            _ => Invariant(
                $"{ink} loses its highlights: dots under {100 * SmallestDot:0.#}% are lost, and that one jumps to {100 * Jump:0.#}%."),
        };
        var action = keepsAbove
            ? Invariant($"The curve sends nothing between 0 and {100 * minimumDot:0.#}% to the plate")
                + (Jump > 0 ? ", so the lightest tints print darker than their aim." : ".")
                + " If the smallest dot that holds through a run is another, set that as the minimum dot."
            : "The curve sends out smaller dots than that, and how they print is not known. Raise the minimum dot.";
        return Notice.Warning(LostUpTo > 0 ? "lost-dots" : "highlight-jump", $"{finding} {action}").About("minimum-dot");
    }
}
