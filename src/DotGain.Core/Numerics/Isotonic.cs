namespace DotGain.Numerics;

/// <summary>Isotonic regression.</summary>
internal static class Isotonic
{
    /// <summary>The least-squares sequence that never falls, by pooling adjacent violators.</summary>
    public static double[] Rising(ReadOnlySpan<double> values)
    {
        var pools = new (double Sum, int Count)[values.Length];
        var top = 0;
        foreach (var value in values)
        {
            var (sum, count) = (value, 1);
            for (; top > 0 && pools[top - 1].Sum / pools[top - 1].Count > sum / count; top--)
            {
                (sum, count) = (sum + pools[top - 1].Sum, count + pools[top - 1].Count);
            }

            pools[top++] = (sum, count);
        }

        var fitted = new double[values.Length];
        for (int pool = 0, start = 0; pool < top; start += pools[pool++].Count)
        {
            fitted.AsSpan(start, pools[pool].Count).Fill(pools[pool].Sum / pools[pool].Count);
        }

        return fitted;
    }
}
