using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DotGain.Numerics;
using DotGain.Separation;

namespace DotGain.Formats.Plates;

/// <summary>A table from a picture's three stored values to inks, with an ink to a lane, for tens of millions of look-ups.</summary>
internal sealed class InkLink
{
    // It is finer than the table from CIELAB that it samples, and so adds little error of its own.
    private const int Levels = 49;
    private const int RedStride = Levels * Levels;
    private const int GreenStride = Levels;
    private const int BlueStride = 1;

    private readonly Vector256<float>[] nodes;

    /// <param name="inksFor">The inks for three values from 0 to 1. It is called from several threads.</param>
    public InkLink(Func<double[], double[]> inksFor) => nodes = ParallelWork.Map(DeviceTable.NodeCount(3, Levels), node =>
    {
        var place = new double[3];
        DeviceTable.Node(node, Levels, place);
        return InkBounds.ToVector(inksFor(place));
    }, null, default);

    /// <summary>By tetrahedra, so that a grey depends only on the grey nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> At(Vector128<float> values)
    {
        var place = values * (Levels - 1);
        var cell = Vector128.MinNative(Vector128.Truncate(place), Vector128.Create(Levels - 2f));
        var (red, green, blue) = ((place - cell)[0], (place - cell)[1], (place - cell)[2]);
        var first = (int)((cell[0] * RedStride) + (cell[1] * GreenStride) + cell[2]);
        var last = first + RedStride + GreenStride + BlueStride;

        // The path from the first corner to the last goes along the largest share first, and along the smallest last.
        var (most, firstStep) = red >= green && red >= blue ? (red, RedStride) : green >= blue ? (green, GreenStride) : (blue, BlueStride);
        var (least, lastStep) = blue <= green && blue <= red ? (blue, BlueStride) : green <= red ? (green, GreenStride) : (red, RedStride);
        var middle = red + green + blue - most - least;
        var (start, second, third) = (nodes[first], nodes[first + firstStep], nodes[last - lastStep]);
        var inks = start + (most * (second - start)) + (middle * (third - second)) + (least * (nodes[last] - third));
        return Vector256.ClampNative(inks, Vector256<float>.Zero, Vector256<float>.One);
    }
}
