using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DotGain.Proofing;

/// <summary>Work on a row of pixels packed as <see cref="IPlateReader"/> gives them.</summary>
internal static class BitRow
{
    /// <summary>Swaps ink and paper.</summary>
    public static void Invert(Span<ulong> row, int width)
    {
        foreach (ref var word in row)
        {
            word = ~word;
        }

        ClearPast(row, width);
    }

    /// <summary>Clears what the last word holds beyond the last pixel.</summary>
    public static void ClearPast(Span<ulong> row, int width) => row[^1] &= ulong.MaxValue >> -width;

    /// <summary>Lays <paramref name="source"/> over <paramref name="target"/>, <paramref name="right"/> pixels along. What passes either end is lost.</summary>
    public static void Overlay(ReadOnlySpan<ulong> source, Span<ulong> target, int right)
    {
        var (words, bits) = (right >> 6, right & 63);
        for (var i = Math.Max(words, 0); i < target.Length && i - words <= source.Length; i++)
        {
            var from = i - words;
            var low = from < source.Length ? source[from] << bits : 0;
            var carried = from > 0 && bits > 0 ? source[from - 1] >> -bits : 0;
            target[i] |= low | carried;
        }
    }

    /// <summary>Lays one row over another of the same length.</summary>
    public static void Or(ReadOnlySpan<ulong> source, Span<ulong> target)
    {
        var from = MemoryMarshal.Cast<ulong, Vector128<ulong>>(source);
        var to = MemoryMarshal.Cast<ulong, Vector128<ulong>>(target);
        for (var i = 0; i < to.Length; i++)
        {
            to[i] |= from[i];
        }

        target[^1] |= source[^1];
    }

    /// <summary>Flips the pixels of one row that are inked in another of the same length.</summary>
    public static void Xor(ReadOnlySpan<ulong> source, Span<ulong> target)
    {
        var from = MemoryMarshal.Cast<ulong, Vector128<ulong>>(source);
        var to = MemoryMarshal.Cast<ulong, Vector128<ulong>>(target);
        for (var i = 0; i < to.Length; i++)
        {
            to[i] ^= from[i];
        }

        target[^1] ^= target.Length % 2 == 1 ? source[^1] : 0;
    }

    /// <summary>Inks the left and right neighbours of every inked pixel.</summary>
    public static void Widen(Span<ulong> row)
    {
        var (before, word) = (0UL, row[0]);
        for (var i = 1; i < row.Length; i++)
        {
            var after = row[i];
            row[i - 1] = word | (word << 1) | (word >> 1) | (before >> 63) | (after << 63);
            before = word;
            word = after;
        }

        row[^1] = word | (word << 1) | (word >> 1) | (before >> 63);
    }

    /// <summary>The inked pixels from <paramref name="start"/> up to, but without, <paramref name="end"/>.</summary>
    public static int Count(ReadOnlySpan<ulong> row, int start, int end)
    {
        var words = row[(start >> 6)..((end + 63) >> 6)];
        var count = 0;
        foreach (var word in words)
        {
            count += BitOperations.PopCount(word);
        }

        return count - BitOperations.PopCount(words[0] & ~(ulong.MaxValue << start)) - BitOperations.PopCount(words[^1] & ~(ulong.MaxValue >> -end));
    }

    /// <summary>Turns each byte end for end, since files keep the first pixel in the highest bit.</summary>
    public static void ReverseBitsOfBytes(Span<ulong> row)
    {
        foreach (ref var word in row)
        {
            var bits = ((word & 0x5555555555555555) << 1) | ((word >> 1) & 0x5555555555555555);
            bits = ((bits & 0x3333333333333333) << 2) | ((bits >> 2) & 0x3333333333333333);
            word = ((bits & 0x0F0F0F0F0F0F0F0F) << 4) | ((bits >> 4) & 0x0F0F0F0F0F0F0F0F);
        }
    }
}
