using System.Numerics;
using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>The source's gamut is pressed into the printer's like an elastic body that is held at its grey core.</summary>
/// <remarks>
/// Neighbouring colours are asked to miss their aims alike. So the compression spreads inwards from where the source protrudes,
/// gradations survive that clipping would flatten, and hues in which the printer reaches far enough are left nearly as they are.
/// </remarks>
internal sealed class PerceptualAims(GamutSurvey survey, BlackScaling toPrinter, SourceGamut source)
    : IntentAims(survey, toPrinter, new(0, toPrinter.From))
{
    // Printable colours up to about this chroma, skin among them, are held in place.
    private const double CoreWidth = 25;
    private const double CoreWeight = 0.3;

    private const double ClipWeight = 0.02;
    private const double ClippedChroma = 0.4;

    // Further inks are bought for their chroma, so it gives way less.
    private const double FurtherClippedChroma = 0.5;
    private const double ClippedHue = 2;

    // The body ends this many ΔE outside the source. Beyond it a weak pull is left, which clips.
    private const double SourceEdge = 4;
    private const double PullBeyond = 0.1;

    // With the clip's weight, these spread a compression over about 20 ΔE.
    private static readonly Vector4 Stiffness = new(8, 4, 4, 0);

    public override float Smoothness => 400;

    protected override float SolidPrice => 800;

    protected override float OrderWeight => 22;

    protected override float YellowPrice => 40;

    protected override Pull PullAt(Lab input, Lab target, double distance, double shadow)
    {
        // The grey axis bends to the cast of the printer's black, which it could not otherwise reach.
        var bend = shadow * shadow;
        var bent = target with { A = target.A + (bend * Survey.Black.A), B = target.B + (bend * Survey.Black.B) };
        var inSource = 1 / (1 + Math.Pow(source.Excess(FromSource.Inverse.Apply(input)) / SourceEdge, 4));
        var inBody = Math.Max(Inside(distance), inSource);
        return new(
            bent,
            CoreWeight * Inside(distance) * Bell(target.Chroma, CoreWidth),
            ClipWeight * double.Lerp(PullBeyond, 1, inBody),
            Opposed.IsEmpty ? ClippedChroma : FurtherClippedChroma,
            ClippedHue,
            (float)inBody * Stiffness);
    }
}
