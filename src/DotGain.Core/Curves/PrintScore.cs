using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>How the whole print stands, overprints included, as a model of the press predicts it.</summary>
/// <param name="DeltaE00">
/// Its distance from the reference's patches; under grey balance, that of the three-colour greys from their aims. Null for an aim
/// without colours.
/// </param>
/// <param name="Greys">Its greys against the near-neutral aim; null for a printer without cyan, magenta and yellow.</param>
public sealed record PrintScore(ErrorSummary? DeltaE00, GreyBalance? Greys);

/// <summary>A difference from the reference that no curve can change.</summary>
/// <param name="Name">"Paper", an ink, or inks such as "Cyan + Yellow".</param>
/// <param name="DeltaE00">The difference.</param>
public sealed record SolidMiss(string Name, double DeltaE00);

/// <summary>What a real print through the curves should measure: the model's score, with the press's own variation added in quadrature.</summary>
/// <param name="DeltaE00">The mean distance from the reference; null without one.</param>
/// <param name="GreyCast">The least and the most to expect of the greys' mean wΔCh; null for a printer without greys.</param>
public sealed record ExpectedPrint(double? DeltaE00, (double Low, double High)? GreyCast)
{
    internal static ExpectedPrint Of(PrintScore score, CurveMethod method, PressVariation? variation)
    {
        var (low, high) = variation?.GreyCast is { } own ? (own, own) : PressVariation.TypicalGreyCast;
        var colours = method == CurveMethod.GreyBalance ? null : score.DeltaE00?.Mean;
        return new(
            colours is { } mean ? double.Hypot(mean, variation?.DeltaE00 ?? PressVariation.TypicalDeltaE00) : null,
            score.Greys?.Chroma.Mean is { } cast ? (double.Hypot(cast, low), double.Hypot(cast, high)) : null);
    }
}
