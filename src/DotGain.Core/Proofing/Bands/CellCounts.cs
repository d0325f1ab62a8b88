using System.Runtime.InteropServices;

namespace DotGain.Proofing.Bands;

/// <summary>For the latest rows of one plate, the inked pixels in each square of 8 × 8.</summary>
internal sealed class CellCounts(int words, int rows)
{
    public const int Side = 8;

    private readonly ulong[] counts = new ulong[words * rows];

    public ReadOnlySpan<byte> this[int cellRow] => MemoryMarshal.AsBytes(counts.AsSpan(cellRow % rows * words, words));

    /// <summary>Counts a row in. The rows of one square must come in order, from one thread.</summary>
    /// <param name="y">The row of the window.</param>
    /// <param name="row">Its pixels.</param>
    /// <param name="isInverted">Whether the bits stand for paper.</param>
    public void Add(int y, ReadOnlySpan<ulong> row, bool isInverted)
    {
        var sums = counts.AsSpan(y / Side % rows * words, words);
        var (flip, keep) = (isInverted ? ulong.MaxValue : 0, y % Side == 0 ? 0 : ulong.MaxValue);
        for (var i = 0; i < sums.Length; i++)
        {
            // Each byte becomes the count of its own bits.
            var bits = row[i] ^ flip;
            bits -= (bits >> 1) & 0x5555555555555555;
            bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
            sums[i] = (sums[i] & keep) + ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F);
        }
    }
}
