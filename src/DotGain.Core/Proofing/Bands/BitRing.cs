using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>
/// The latest rows of the pixels' states, one plane for each bit. They are stored tile by tile, margins included, so that a tile
/// reads straight through memory.
/// </summary>
internal sealed unsafe class BitRing
{
    private const int RowBytes = Tile.Span / 8;

    private readonly byte* bytes;
    private readonly int width;
    private readonly int tiles;
    private readonly int planes;
    private readonly int rows;

    public BitRing(Arena arena, int width, int planes, int rows)
    {
        this.width = width;
        this.planes = planes;
        this.rows = rows;
        tiles = Window.Cells(width, Tile.Width);
        bytes = arena.Take<byte>((long)tiles * planes * PlaneStride);
    }

    /// <summary>The bytes from a row to the same row of the next plane: an odd number of cache lines, so that they do not compete.</summary>
    public int PlaneStride => (rows | 1) * RowBytes;

    /// <summary>Room for a whole row for <see cref="Store"/>. Its pixels begin in word 1, after one for the left margin.</summary>
    public ulong[] NewRow() => new ulong[(tiles * Tile.Width / 64) + 2];

    /// <summary>A row of a tile's first plane, from the start of its left margin.</summary>
    public byte* Row(int tile, int y) => bytes + ((long)tile * planes * PlaneStride) + (y % rows * RowBytes);

    /// <summary>Deals a row out to the tiles, with its mirror image beyond both ends.</summary>
    public void Store(int y, int plane, ulong[] row)
    {
        fixed (ulong* words = row)
        {
            for (var i = 0; i < Tile.Margin; i++)
            {
                Mirror(words + 1, ~i);
                Mirror(words + 1, width + i);
            }

            var source = (byte*)(words + 1) - (Tile.Margin / 8);
            var target = Row(0, y) + ((long)plane * PlaneStride);
            for (var tile = 0; tile < tiles; tile++, source += Tile.Width / 8, target += (long)planes * PlaneStride)
            {
                *(TileRow*)target = *(TileRow*)source;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mirror(ulong* pixels, int x)
    {
        var image = RowRing.Mirror(x, width);
        pixels[x >> 6] = (pixels[x >> 6] & ~(1UL << x)) | (((pixels[image >> 6] >> image) & 1) << x);
    }

    [StructLayout(LayoutKind.Sequential, Size = RowBytes)]
    private struct TileRow;
}
