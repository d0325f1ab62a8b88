using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>A colour in <see cref="HueTrue"/>, and the cost of a squared miss of it in lightness, chroma and hue.</summary>
internal readonly struct WeightedColour
{
    private readonly Vector4 diagonal;
    private readonly float cross;

    public WeightedColour(Vector4 colour, double lightness, double chroma, double hue)
    {
        var (sin, cos) = Math.SinCos(Math.Atan2(colour.Z, colour.Y));
        Colour = colour;
        LargestWeight = (float)Math.Max(lightness, Math.Max(chroma, hue));
        diagonal = new((float)lightness, (float)double.Lerp(hue, chroma, cos * cos), (float)double.Lerp(hue, chroma, sin * sin), 0);
        cross = (float)((chroma - hue) * sin * cos);
    }

    public Vector4 Colour { get; }

    public float LargestWeight { get; }

    /// <summary>The gradient of half the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Gradient(Vector4 miss) => (diagonal * miss) + (cross * new Vector4(0, miss.Z, miss.Y, 0));
}

/// <summary>What is wanted of one node.</summary>
/// <param name="Colour">Its colour.</param>
/// <param name="Inks">The inks that it should stay near.</param>
/// <param name="InkWeights">The cost of a squared departure from each.</param>
/// <param name="Stiffness">For each axis of colour, the cost of a squared gradient of the miss. It keeps the differences between neighbours.</param>
/// <param name="IsFixed">Whether it has exactly <paramref name="Inks"/>.</param>
internal readonly record struct NodeAim(
    WeightedColour Colour, Vector256<float> Inks, Vector256<float> InkWeights, Vector4 Stiffness, bool IsFixed = false)
{
    /// <summary>The cost of each ink. See <see cref="ProbeAim.Prices"/>.</summary>
    public Vector256<float> Prices { get; init; }

    /// <summary>What a bend costs here, as a multiple of its usual cost.</summary>
    public float Smoothness { get; init; } = 1;

    public static NodeAim Fixed(Lab colour, Vector256<float> inks) =>
        new(new(HueTrue.Of(colour), 0, 0, 0), inks, default, default, IsFixed: true);
}

/// <summary>What is wanted of a colour between the nodes, as an engine will interpolate it.</summary>
/// <param name="Input">The colour that is looked up.</param>
/// <param name="Colour">What it should print.</param>
/// <param name="Prices">The cost of each ink. Unlike a square, a price drives an ink all the way to zero.</param>
/// <param name="Order">The cost of the squared L* by which it prints lighter than the probe before it.</param>
internal readonly record struct ProbeAim(Lab Input, WeightedColour Colour, Vector256<float> Prices, float Order = 0);
