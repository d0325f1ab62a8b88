using DotGain.Numerics;

namespace DotGain.Tone;

/// <summary>How far the tone of each tint of a screen may lie from its prediction, by what a ladder leaves in doubt.</summary>
/// <remarks>The doubt changes slowly along the scale, so it is worked out at a few tints. Paper and the solid have none.</remarks>
internal sealed class ToneDoubt
{
    private static readonly double[] UsualAreas = [0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9];

    private readonly double[] areas;
    private readonly double[] below;
    private readonly double[] above;

    /// <param name="optics">What the ladder measured.</param>
    /// <param name="ink">One of its inks.</param>
    /// <param name="heldOut">Its held-out error on screens of this kind.</param>
    /// <param name="onlyArea">The one area of a screen that has no scale.</param>
    /// <param name="tones">The tone values that some physics gives some areas.</param>
    public ToneDoubt(PrintOptics optics, InkOptics ink, double heldOut, double? onlyArea, Func<InkPhysics, double[], double[]> tones)
    {
        var tints = onlyArea is { } only ? [only] : UsualAreas;
        var likeliest = tones(optics.Physics(ink), tints);
        var ranges = optics.Ranges(ink, heldOut, physics => tones(physics, tints));
        areas = [0, .. tints, 1];
        below = [0, .. ranges.Zip(likeliest, (range, tone) => tone - range.Low), 0];
        above = [0, .. ranges.Zip(likeliest, (range, tone) => range.High - tone), 0];
    }

    /// <summary>The range around the tone value that was predicted for an area.</summary>
    public GainRange Around(double area, double toneValue) =>
        new(Math.Max(toneValue - LookUp.At(areas, below, area), 0), Math.Min(toneValue + LookUp.At(areas, above, area), 1));
}
