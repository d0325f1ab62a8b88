using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DotGain.Screens;

namespace DotGain.Proofing;

/// <summary>
/// Screens a separation that has a level from 0 to 255 at every device pixel. Its dots are those of <see cref="DeviceScreen.Start"/>,
/// but the thresholds are turned into levels once, so that sixteen pixels take one comparison.
/// </summary>
internal sealed class LevelHalftoner
{
    private const int Lanes = 16;

    private readonly int width;
    private readonly float[] areas;
    private readonly int pixelsPerDot;
    private readonly Lazy<byte[][]>? tile;
    private readonly Halftoner? general;
    private readonly float[] tones = [];
    private int row;

    /// <param name="screen">The screen.</param>
    /// <param name="width">Device pixels in a row.</param>
    /// <param name="plate">Which plate of a set this is, from 0.</param>
    /// <param name="areaAt">The dot area for a fraction of ink, which must never fall.</param>
    public LevelHalftoner(DeviceScreen screen, int width, int plate, Func<double, double> areaAt)
    {
        (this.width, pixelsPerDot) = (width, screen.PixelsPerDot);
        areas = [.. Enumerable.Range(0, 256).Select(level => (float)areaAt(level / 255.0))];
        if (areas[0] == 0 && (screen.Requested.Kind.HasRuling || screen.Thresholds is not null))
        {
            tile = new(() => Tile(screen.Thresholds!, screen.Requested.Kind.HasRuling ? 0 : plate));
        }
        else
        {
            (general, tones) = (screen.Start(width, plate), new float[width]);
        }
    }

    /// <summary>Screens the next row.</summary>
    /// <param name="levels">A level for each pixel, and after them at least 15 bytes of any value.</param>
    /// <param name="bits">Receives 1 for ink, with the leftmost pixel in the lowest bit. Spare bits are 0.</param>
    public void NextRow(ReadOnlySpan<byte> levels, Span<ulong> bits)
    {
        bits.Clear();
        if (general is not null)
        {
            ScreenAsAreas(general, levels, MemoryMarshal.AsBytes(bits));
        }
        else if (levels[..width].ContainsAnyExcept((byte)0))
        {
            Compare(levels, tile!.Value[row / pixelsPerDot % tile.Value.Length], MemoryMarshal.Cast<ulong, ushort>(bits));
            bits[(width - 1) / 64] &= ulong.MaxValue >> (63 - ((width - 1) % 64));
        }

        row++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(ReadOnlySpan<byte> levels, ReadOnlySpan<byte> thresholds, Span<ushort> bits)
    {
        var period = thresholds.Length - Lanes;
        var vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(levels)[..((width + Lanes - 1) / Lanes)];
        for (int i = 0, phase = 0; i < vectors.Length; i++)
        {
            bits[i] = (ushort)Vector128.GreaterThan(vectors[i], Vector128.Create(thresholds[phase..])).ExtractMostSignificantBits();
            phase += phase + Lanes < period ? Lanes : Lanes - period;
        }
    }

    private void ScreenAsAreas(Halftoner halftoner, ReadOnlySpan<byte> levels, Span<byte> bits)
    {
        for (var x = 0; x < width; x++)
        {
            tones[x] = areas[levels[x]];
        }

        halftoner.NextRow(tones, bits);
        BitRow.ReverseBitsOfBytes(MemoryMarshal.Cast<byte, ulong>(bits));
    }

    /// <summary>For each pixel the highest level that leaves it bare. A row holds whole periods, and one vector more.</summary>
    private byte[][] Tile(ThresholdArray array, int plate)
    {
        var (left, top) = ScreenSet.Shift(plate, array);
        var period = array.Width * pixelsPerDot;
        var rows = new byte[array.Height][];
        for (var y = 0; y < rows.Length; y++)
        {
            var thresholds = array.Row((y + top) % array.Height);
            rows[y] = new byte[(period * ((Lanes / period) + 1)) + Lanes];
            for (var x = 0; x < rows[y].Length; x++)
            {
                var (threshold, level) = (thresholds[((x / pixelsPerDot) + left) % array.Width], 0);
                for (var step = 128; step > 0; step /= 2)
                {
                    level += areas[level + step] <= threshold ? step : 0;
                }

                rows[y][x] = (byte)level;
            }
        }

        return rows;
    }
}
