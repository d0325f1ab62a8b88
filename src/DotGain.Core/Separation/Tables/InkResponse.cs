using System.Numerics;
using System.Runtime.CompilerServices;

namespace DotGain.Separation;

/// <summary>A colour, and how it changes with each of up to four inks.</summary>
internal readonly record struct LocalColour(Vector4 Colour, Vector4 First, Vector4 Second, Vector4 Third, Vector4 Fourth)
{
    /// <summary>No change of the inks by a length of 1 moves the colour by more than the root of this.</summary>
    public float Steepness => Vector4.Sum((First * First) + (Second * Second) + (Third * Third) + (Fourth * Fourth));

    /// <summary>Turns a cost's gradient in colour into its gradient in the inks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 InInks(Vector4 gradient) =>
        new(Vector4.Dot(First, gradient), Vector4.Dot(Second, gradient), Vector4.Dot(Third, gradient), Vector4.Dot(Fourth, gradient));
}

/// <summary>A <see cref="DeviceTable"/> of three or four channels in <see cref="HueTrue"/> and single precision, for millions of look-ups.</summary>
internal sealed class InkResponse(DeviceTable forward)
{
    private readonly Vector4[] colours = [.. forward.Colours.Select(HueTrue.Of)];
    private readonly int levels = forward.Levels;

    // With three channels the fourth ink leads nowhere, and so has no slope.
    private readonly int fourth = forward.Channels == 4 ? 1 : 0;

    /// <summary>Inks a little outside their range continue the nearest cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LocalColour At(Vector4 inks)
    {
        var scale = levels - 1f;
        var cell = Vector4.Truncate(Vector4.ClampNative(inks * scale, Vector4.Zero, new(levels - 2)));
        var share = (inks * scale) - cell;
        var third = fourth == 1 ? levels : 1;
        var second = third * levels;
        var first = second * levels;
        var node = ((int)cell.X * first) + ((int)cell.Y * second) + ((int)cell.Z * third) + ((int)cell.W * fourth);

        Face(node, third, share, out var c00, out var z00, out var w00);
        Face(node + second, third, share, out var c01, out var z01, out var w01);
        Face(node + first, third, share, out var c10, out var z10, out var w10);
        Face(node + first + second, third, share, out var c11, out var z11, out var w11);
        var (near, far) = (Mix(c00, c01, share.Y), Mix(c10, c11, share.Y));
        return new(
            Mix(near, far, share.X),
            (far - near) * scale,
            Mix(c01 - c00, c11 - c10, share.X) * scale,
            Mix(Mix(z00, z01, share.Y), Mix(z10, z11, share.Y), share.X) * scale,
            Mix(Mix(w00, w01, share.Y), Mix(w10, w11, share.Y), share.X) * scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Mix(Vector4 from, Vector4 to, float share) => from + ((to - from) * share);

    /// <summary>The colour on one face of a cell, and its rises along the last two inks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Face(int node, int third, Vector4 share, out Vector4 colour, out Vector4 alongThird, out Vector4 alongFourth)
    {
        var nearRise = colours[node + fourth] - colours[node];
        var farRise = colours[node + third + fourth] - colours[node + third];
        var near = colours[node] + (nearRise * share.W);
        alongThird = colours[node + third] + (farRise * share.W) - near;
        alongFourth = Mix(nearRise, farRise, share.Z);
        colour = near + (alongThird * share.Z);
    }
}
