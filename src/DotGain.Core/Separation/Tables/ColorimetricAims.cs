using System.Numerics;
using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Separation;

/// <summary>Printable colours are met. The rest are drawn only weakly to the nearest of their hue, so that smoothness shapes them.</summary>
internal sealed class ColorimetricAims(GamutSurvey survey) : IntentAims(survey, default, new(0, survey.BlackLuminance))
{
    // A bend of 4% of an ink then costs about as much as a miss of 1.5 ΔE.
    private const double BendWeight = 1100;
    private const double MatchWeight = 0.5;
    private const double ClipWeight = 0.05;
    private const double ClippedChroma = 0.55;
    private const double ClippedHue = 1.8;

    // Beyond this many ΔE outside the gamut the pull grows no stronger.
    private const double ClipReach = 20;

    // Keeps clipped gradations from turning back in lightness.
    private const float LightnessStiffness = 2;

    // A cell that the gamut's surface cuts is judged by the printable colours in it, so that its outer nodes lean to suit them.
    private const int PrintableProbes = 10_000;
    private const double ProbeWeight = 0.6;

    // With further inks the probes are shared among several sets, so each counts for more. Those under heavy black count for little:
    // to meet them, a solid would have to vanish within the last steps to black.
    private const double FurtherProbeWeight = 5;

    // Inks are spread this far past both ends of their range and then cut, which puts a third of the probes on the surface.
    private const double Overshoot = 0.05;

    // Black point compensation shortens a picture's steps on a press with a light black, so the same bend shows less.
    public override float Smoothness => (float)(BendWeight * (HasManyInks ? 1 : Math.Pow(1 - (Survey.Black.L / 100), 2)));

    protected override float SolidPrice => 4000;

    protected override float OrderWeight => 40;

    protected override float YellowPrice => 90;

    public override IEnumerable<ProbeAim> Probes() => base.Probes().Concat(Printable());

    private IEnumerable<ProbeAim> Printable() => EvenSequence.Points(Survey.Roles.GreyInks.Length).Take(PrintableProbes).Select(Probe);

    private ProbeAim Probe(double[] point, int turn)
    {
        var inks = Array.ConvertAll(point, share => Math.Clamp(double.Lerp(-Overshoot, 1 + Overshoot, share), 0, 1));
        Survey.Separator.MakeAllowed(inks);
        var colour = Survey.Forward.Colour(Survey.InSomeSet(inks, turn));
        var black = Survey.Roles.Black is null ? 0 : inks[^1];
        return new(colour, Matched(colour, Opposed.IsEmpty ? ProbeWeight : FurtherProbeWeight * Math.Pow(1 - black, 3)), default);
    }

    protected override Pull PullAt(Lab input, Lab target, double distance, double shadow) => new(
        target,
        MatchWeight * Inside(distance),
        ClipWeight / (1 + (distance / ClipReach)),
        ClippedChroma,
        ClippedHue,
        new Vector4((float)(LightnessStiffness * (1 - Inside(distance))), 0, 0, 0));
}
