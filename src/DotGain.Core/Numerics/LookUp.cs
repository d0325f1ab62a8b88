namespace DotGain.Numerics;

/// <summary>Linear interpolation in a table of two rows or more, held at its ends.</summary>
internal static class LookUp
{
    /// <summary>The value at a key. The keys rise.</summary>
    public static double At(ReadOnlySpan<double> keys, ReadOnlySpan<double> values, double key) => AtIndex(values, IndexOf(keys, key));

    /// <summary>The value at an index that need not be whole.</summary>
    public static double AtIndex(ReadOnlySpan<double> values, double index)
    {
        var below = Math.Clamp((int)index, 0, values.Length - 2);
        return double.Lerp(values[below], values[below + 1], Math.Clamp(index - below, 0, 1));
    }

    /// <summary>The value in a table that spans 0 to 1 evenly.</summary>
    public static double AtShare(ReadOnlySpan<double> values, double share) => AtIndex(values, share * (values.Length - 1));

    /// <summary>The index, not whole, at which rising keys would hold this one.</summary>
    public static double IndexOf(ReadOnlySpan<double> keys, double key)
    {
        var (below, beyond) = Locate(keys, key);
        return below + beyond;
    }

    /// <summary>The row at or below a key, and how far the key lies towards the next row, from 0 to 1.</summary>
    public static (int Below, double Beyond) Locate(ReadOnlySpan<double> keys, double key)
    {
        var found = keys.BinarySearch(key);
        var below = Math.Clamp(found >= 0 ? found : ~found - 1, 0, keys.Length - 2);
        return (below, key >= keys[below + 1] ? 1 : key <= keys[below] ? 0 : (key - keys[below]) / (keys[below + 1] - keys[below]));
    }
}
