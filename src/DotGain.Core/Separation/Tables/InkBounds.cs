using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DotGain.Separation;

/// <summary>The inks that the rules allow. A table's inks are held a channel to a lane, and the lanes left over are 0.</summary>
internal sealed class InkBounds
{
    private readonly double[] most;
    private readonly double exactLimit;
    private readonly Vector256<float> upper;
    private readonly float limit;

    public InkBounds(int channels, int? black, InkRules rules)
    {
        most = [.. Enumerable.Range(0, channels).Select(ink => ink == black ? rules.BlackLimit : 1)];
        upper = ToVector(most);
        exactLimit = rules.InkLimit ?? channels;
        limit = (float)exactLimit;
    }

    public static Vector256<float> ToVector(ReadOnlySpan<double> inks)
    {
        Span<float> lanes = stackalloc float[Vector256<float>.Count];
        for (var ink = 0; ink < inks.Length; ink++)
        {
            lanes[ink] = (float)inks[ink];
        }

        return Vector256.Create<float>(lanes);
    }

    /// <summary>1 in the lanes of these channels.</summary>
    public static Vector256<float> Lanes(IEnumerable<int> channels) =>
        channels.Aggregate(Vector256<float>.Zero, (lanes, channel) => lanes.WithElement(channel, 1));

    /// <summary>In double precision, with no rounding past a limit.</summary>
    public double[] ToInks(Vector256<float> inks)
    {
        double[] amounts = [.. most.Select((bound, ink) => Math.Min(inks[ink], bound))];
        var share = exactLimit / amounts.Sum();
        return share < 1 ? Array.ConvertAll(amounts, amount => amount * share) : amounts;
    }

    /// <summary>The nearest allowed inks: all are lowered by one amount, and cut to their ranges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Nearest(Vector256<float> inks)
    {
        const int MostRounds = 30;
        const float Negligible = 1e-5f;
        var allowed = Vector256.ClampNative(inks, Vector256<float>.Zero, upper);
        for (var round = 0; round < MostRounds && Vector256.Sum(allowed) - limit is > Negligible and var excess; round++)
        {
            inks -= Vector256.Create(excess / (Vector256<float>.Count - Vector256.Count(allowed, 0f)));
            allowed = Vector256.ClampNative(inks, Vector256<float>.Zero, upper);
        }

        return allowed;
    }
}
