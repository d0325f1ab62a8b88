using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>The states of a tile's pixels and of its margins, unpacked from the window's bits as their rows are asked for.</summary>
internal sealed unsafe class TileStates(Arena arena, Window window, int bits)
{
    /// <summary>The distance between rows: not a power of two, so that a column does not crowd into one set of the cache.</summary>
    public const int Stride = Tile.Span + 32;

    private readonly ushort* states = arena.Take<ushort>(((window.BandRows + (2 * Tile.Margin)) * Stride) + RowKernels.Overrun);
    private readonly bool[] isUnpacked = new bool[window.BandRows + (2 * Tile.Margin)];
    private int tile;
    private int top;

    /// <summary>Whether a table of the states fits in vector registers.</summary>
    public bool AreFew { get; } = 1 << bits <= StateTables.Small;

    /// <summary>A row of the window, from the start of the tile's left margin.</summary>
    public ushort* this[int y]
    {
        get
        {
            var row = states + ((y - top) * Stride);
            if (!isUnpacked[y - top])
            {
                RowKernels.Unpack(row, window.Bits.Row(tile, RowRing.Mirror(y, window.Height)), window.Bits.PlaneStride, bits, Tile.Span);
                isUnpacked[y - top] = true;
            }

            return row;
        }
    }

    public void MoveTo(int newTile, int band)
    {
        tile = newTile;
        top = (band * window.BandRows) - Tile.Margin;
        Array.Clear(isUnpacked);
    }
}

/// <summary>A field at the plate's own resolution, looked up from a tile's states.</summary>
internal sealed unsafe class FieldRows(Arena arena, RowKernels kernels, TileStates states, int capacity) : RowCache(arena, Tile.Span, capacity)
{
    /// <summary>The field's value for each state.</summary>
    public float[] Table { get; set; } = [];

    /// <summary>A small table is looked up within the sum, so that the field's rows are never written out.</summary>
    public override void SumAndSplit(RowKernels rowKernels, RowBlock block, Term* terms, float* evens, float* odds)
    {
        if (!states.AreFew)
        {
            base.SumAndSplit(rowKernels, block, terms, evens, odds);
            return;
        }

        for (var row = 0; row < block.Rows; row++)
        {
            terms[row].Row = states[block.Top + row] + block.Left;
        }

        fixed (float* table = Table)
        {
            rowKernels.LookUpAndSplit(evens, odds, table, terms, block.Rows, block.Pairs);
        }
    }

    protected override void Compute(int y, float* row)
    {
        fixed (float* table = Table)
        {
            if (states.AreFew)
            {
                kernels.LookUp(row, table, states[y], Width);
            }
            else
            {
                RowKernels.LookUpLarge(row, table, states[y], Width);
            }
        }
    }
}
