using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DotGain.Screens;

/// <summary>Turns one plate's tones into bits, a row at a time from the top. <see cref="DeviceScreen.Start"/> makes one.</summary>
internal abstract class Halftoner
{
    protected Halftoner(int width) => Width = width;

    /// <summary>Device pixels in a row.</summary>
    public int Width { get; }

    /// <summary>Bytes in a row of bits.</summary>
    public int RowBytes => (Width + 7) / 8;

    /// <summary>Screens the next row.</summary>
    /// <param name="areas">The area that ink should cover at each device pixel, from 0 to 1.</param>
    /// <param name="bits">Receives 1 for ink, with the leftmost pixel in the highest bit. Spare bits are 0.</param>
    public void NextRow(ReadOnlySpan<float> areas, Span<byte> bits) => Screen(areas[..Width], bits[..RowBytes]);

    protected abstract void Screen(ReadOnlySpan<float> areas, Span<byte> bits);

    /// <summary>Sets the bit of each area that is above its threshold.</summary>
    protected static void Compare(ReadOnlySpan<float> areas, ReadOnlySpan<float> thresholds, Span<byte> bits)
    {
        var tones = MemoryMarshal.Cast<float, Vector256<float>>(areas);
        var limits = MemoryMarshal.Cast<float, Vector256<float>>(thresholds)[..tones.Length];
        for (var i = 0; i < tones.Length; i++)
        {
            bits[i] = (byte)Above(tones[i], limits[i]);
        }

        var x = 8 * tones.Length;
        bits[(x / 8)..].Clear();
        for (; x < areas.Length; x++)
        {
            bits[x / 8] |= (byte)(areas[x] > thresholds[x] ? 0x80 >> (x % 8) : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above(Vector256<float> areas, Vector256<float> thresholds) => Vector256.IsHardwareAccelerated
        ? Vector256.Shuffle(Vector256.GreaterThan(areas, thresholds), Vector256.Create(7, 6, 5, 4, 3, 2, 1, 0)).ExtractMostSignificantBits()
        : (Above(areas.GetLower(), thresholds.GetLower()) << 4) | Above(areas.GetUpper(), thresholds.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Above(Vector128<float> areas, Vector128<float> thresholds) =>
        Vector128.Shuffle(Vector128.GreaterThan(areas, thresholds), Vector128.Create(3, 2, 1, 0)).ExtractMostSignificantBits();
}
