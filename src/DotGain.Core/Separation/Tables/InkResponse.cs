using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>The colour of some inks, and how each of its three coordinates changes with each of them.</summary>
internal readonly record struct LocalColour(
    Vector256<float> Inks, Vector4 Colour, Vector256<float> OfX, Vector256<float> OfY, Vector256<float> OfZ)
{
    /// <summary>No change of the inks by a length of 1 moves the colour by more than the root of this.</summary>
    public float Steepness { get; } = Vector256.Sum((OfX * OfX) + (OfY * OfY) + (OfZ * OfZ));

    /// <summary>Turns a cost's gradient in colour into its gradient in the inks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> InInks(Vector4 gradient) => (OfX * gradient.X) + (OfY * gradient.Y) + (OfZ * gradient.Z);
}

/// <summary>A <see cref="DeviceTable"/> in <see cref="HueTrue"/> and single precision, for millions of look-ups.</summary>
internal sealed class InkResponse(DeviceTable forward)
{
    private const int MostCorners = 1 << PrinterModel.MaxChannels;

    // Over so small a change of any ink, the slopes hold to a few hundredths of a ΔE.
    private const float Straight = 0.008f;

    private readonly Vector4[] colours = new Vector4[DeviceTable.NodeCount(forward.Channels, forward.Levels)];
    private readonly bool[] isKnown = new bool[DeviceTable.NodeCount(forward.Channels, forward.Levels)];
    private readonly int[] strides = forward.Strides;
    private readonly int levels = forward.Levels;

    /// <summary>
    /// The colour of inks that move a little at a time. It is looked up afresh only once they have strayed from <paramref
    /// name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 Follow(ref LocalColour last, Vector256<float> inks)
    {
        var change = inks - last.Inks;
        if (last.Steepness == 0 || Vector256.GreaterThanAny(Vector256.Abs(change), Vector256.Create(Straight)))
        {
            last = At(inks);
            return last.Colour;
        }

        return last.Colour + new Vector4(
            Vector256.Dot(last.OfX, change), Vector256.Dot(last.OfY, change), Vector256.Dot(last.OfZ, change), 0);
    }

    /// <summary>Inks a little outside their range continue the nearest cell.</summary>
    /// <remarks>
    /// Only the face of the cell that the inks present span is interpolated. An absent ink's slope is the rise to the next face.
    /// </remarks>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe LocalColour At(Vector256<float> inks)
    {
        var nodes = stackalloc int[MostCorners];
        var weights = stackalloc float[MostCorners];
        var corners = stackalloc Vector4[MostCorners];
        var rises = stackalloc Vector4[PrinterModel.MaxChannels];
        var shares = stackalloc float[PrinterModel.MaxChannels];
        var cells = stackalloc int[PrinterModel.MaxChannels];
        var scale = levels - 1f;
        var cell = Vector256.Truncate(Vector256.ClampNative(inks * scale, Vector256<float>.Zero, Vector256.Create(scale - 1)));
        ((inks * scale) - cell).Store(shares);
        Vector256.ConvertToInt32Native(cell).Store(cells);
        var present = Vector256.GreaterThan(inks, Vector256<float>.Zero).ExtractMostSignificantBits();
        var (first, count) = (0, 1);
        nodes[0] = 0;
        weights[0] = 1;
        for (var rest = present; rest != 0; rest &= rest - 1, count *= 2)
        {
            var ink = BitOperations.TrailingZeroCount(rest);
            var (stride, share) = (strides[ink], shares[ink]);
            first += cells[ink] * stride;
            for (var i = 0; i < count; i++)
            {
                nodes[count + i] = nodes[i] + stride;
                weights[count + i] = weights[i] * share;
                weights[i] -= weights[count + i];
            }
        }

        for (var i = 0; i < count; i++)
        {
            corners[i] = Node(first + nodes[i]);
        }

        var beyond = Vector4.Zero;
        for (var ink = 0; ink < PrinterModel.MaxChannels; ink++)
        {
            var sum = Vector4.Zero;
            for (var i = 0; i < count && ink < strides.Length && ((present >> ink) & 1) == 0; i++)
            {
                sum += weights[i] * (Node(first + nodes[i] + strides[ink]) - corners[i]);
            }

            rises[ink] = sum;
            beyond += sum * shares[ink];
        }

        // The weights of the upper half and the lower half, added, are those of the face without the last ink.
        for (var rest = present; rest != 0;)
        {
            var ink = BitOperations.Log2(rest);
            var (sum, share) = (Vector4.Zero, shares[ink]);
            rest ^= 1u << ink;
            count /= 2;
            for (var i = 0; i < count; i++)
            {
                var rise = corners[count + i] - corners[i];
                weights[i] += weights[count + i];
                corners[i] += rise * share;
                sum += rise * weights[i];
            }

            rises[ink] = sum;
        }

        var all = (float*)rises;
        return new(inks, corners[0] + beyond, Across(all) * scale, Across(all + 1) * scale, Across(all + 2) * scale);
    }

    /// <summary>One coordinate of each of eight colours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<float> Across(float* first) =>
        Vector256.Create(first[0], first[4], first[8], first[12], first[16], first[20], first[24], first[28]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector4 Node(int node) => Volatile.Read(ref isKnown[node]) ? colours[node] : Compute(node);

    /// <summary>Threads may race to compute a node, but write the same.</summary>
    private Vector4 Compute(int node)
    {
        colours[node] = HueTrue.Of(forward.ColourOfNode(node));
        Volatile.Write(ref isKnown[node], true);
        return colours[node];
    }
}
