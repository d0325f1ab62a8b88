using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace DotGain.Scanning;

/// <summary>The edges that run one way in a picture, summed along their length so that any stretch's mean costs one subtraction.</summary>
internal sealed class EdgeSums
{
    private readonly int places;
    private readonly float[] sums;

    /// <param name="clarity">How clearly each pixel is an edge, from 0 to 1.</param>
    /// <param name="across">How many pixels there are across the edges, and the distance in the array from one to the next.</param>
    /// <param name="along">The same along them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeSums(float[] clarity, (int Count, int Stride) across, (int Count, int Stride) along)
    {
        (places, Length) = (across.Count, along.Count);
        sums = new float[places * (Length + 1)];
        for (var step = 0; step < Length; step++)
        {
            for (var place = 0; place < places; place++)
            {
                sums[((step + 1) * places) + place] =
                    sums[(step * places) + place] + clarity[(step * along.Stride) + (place * across.Stride)];
            }
        }
    }

    /// <summary>The picture's size along the edges.</summary>
    public int Length { get; }

    /// <summary>The mean clarity at each place across the edges, over a stretch along them.</summary>
    public float[] Profile(double start, double end)
    {
        var (first, last) = Stretch(start, end);
        var profile = new float[places];
        TensorPrimitives.Subtract(sums.AsSpan(last * places, places), sums.AsSpan(first * places, places), profile);
        TensorPrimitives.Divide(profile, last - first, profile);
        return profile;
    }

    /// <summary>
    /// The largest mean clarity within a reach of a place, over a stretch that is given by its middle and half its length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Clearest(double place, double reach, double middle, double half)
    {
        var (first, last) = Stretch(middle - half, middle + half);
        var largest = 0f;
        for (int at = Math.Max((int)(place - reach), 0), end = Math.Min((int)(place + reach), places - 1); at <= end; at++)
        {
            largest = float.MaxNative(largest, sums[(last * places) + at] - sums[(first * places) + at]);
        }

        return largest / (last - first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Last) Stretch(double start, double end)
    {
        var first = Math.Clamp((int)start, 0, Length - 1);
        return (first, Math.Clamp((int)end + 1, first + 1, Length));
    }
}
