using System.Runtime.Intrinsics;
using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>A colour to reach, and what it costs to miss it in lightness, chroma and hue.</summary>
internal readonly struct ColourAim
{
    private readonly double lightness;
    private readonly (double A, double B) chroma;
    private readonly (double A, double B) hue;

    public ColourAim(Lab target, double lightnessWeight = 1, double chromaWeight = 1, double hueWeight = 1)
    {
        var (cos, sin) = target.Chroma > 0 ? (target.A / target.Chroma, target.B / target.Chroma) : (1, 0);
        Target = target;
        lightness = lightnessWeight;
        chroma = (chromaWeight * cos, chromaWeight * sin);
        hue = (-hueWeight * sin, hueWeight * cos);
    }

    public Lab Target { get; }

    private bool IsDeltaE00 { get; init; }

    /// <summary>An aim whose miss has the length of CIEDE2000. Its direction comes from that formula's weights at the target.</summary>
    public static ColourAim InDeltaE00(Lab target) => NearDeltaE00(target) with { IsDeltaE00 = true };

    /// <summary>An aim with only those weights, which is several times quicker.</summary>
    public static ColourAim NearDeltaE00(Lab target) =>
        new(target, 1, 1 / (1 + (0.045 * target.Chroma)), 1 / (1 + (0.015 * target.Chroma)));

    /// <summary>The weighted miss, in the first three lanes.</summary>
    public Vector256<double> Miss(Lab colour)
    {
        var miss = Weigh(new(colour.L - Target.L, colour.A - Target.A, colour.B - Target.B));
        return IsDeltaE00 && Vector256.Dot(miss, miss) is > 0 and var squared ? miss * (ColourDifference.DeltaE00(Target, colour) / Math.Sqrt(squared)) : miss;
    }

    /// <summary>How <paramref name="miss"/> changes as <paramref name="colour"/> moves along <paramref name="slope"/>.</summary>
    public Vector256<double> Change(Lab colour, Vector256<double> miss, Lab slope)
    {
        const double Nudge = 1e-6;
        return IsDeltaE00
            ? (Miss(new(colour.L + (Nudge * slope.L), colour.A + (Nudge * slope.A), colour.B + (Nudge * slope.B))) - miss) / Nudge
            : Weigh(slope);
    }

    /// <summary>The square of the miss.</summary>
    public double Cost(Lab colour)
    {
        var miss = Miss(colour);
        return Vector256.Dot(miss, miss);
    }

    private Vector256<double> Weigh(Lab change) =>
        Vector256.Create(lightness * change.L, (chroma.A * change.A) + (chroma.B * change.B), (hue.A * change.A) + (hue.B * change.B), 0);
}
