using System.Runtime.CompilerServices;

namespace DotGain.Proofing.Rows;

/// <summary>Some rows, and in them some pairs of columns.</summary>
internal readonly record struct RowBlock(int Top, int Rows, int Left, int Pairs);

/// <summary>Rows of one field on one level of the pyramid.</summary>
internal abstract unsafe class RowSource
{
    /// <summary>A row, which stays valid while only rows near it are asked for.</summary>
    public abstract float* this[int y] { get; }

    /// <summary>Sums a block's rows with the terms' weights, and parts the even columns from the odd.</summary>
    public virtual void SumAndSplit(RowKernels kernels, RowBlock block, Term* terms, float* evens, float* odds)
    {
        for (var row = 0; row < block.Rows; row++)
        {
            terms[row].Row = this[block.Top + row] + block.Left;
        }

        kernels.SumAndSplit(evens, odds, terms, block.Rows, block.Pairs);
    }
}

/// <summary>Room for the latest rows of a field, each with a margin at both ends.</summary>
internal sealed unsafe class RowRing : RowSource
{
    /// <summary>Values that may be read before a row's first.</summary>
    public const int Margin = 16;

    private readonly float* rows;

    public RowRing(Arena arena, int width, int capacity)
    {
        (Width, Capacity) = (width, capacity);
        Stride = ((width + Margin - 1) / Margin * Margin) + RowKernels.Overrun + (3 * Margin);
        rows = arena.Take<float>(((long)Stride * capacity) + Margin + (2 * RowKernels.Overrun)) + Margin;
    }

    public int Width { get; }

    public int Capacity { get; }

    /// <summary>The distance from one row to the next.</summary>
    public int Stride { get; }

    public override float* this[int y] => Slot(y % Capacity);

    /// <summary>Where a position lies in a row or column that goes on in mirror images for ever.</summary>
    public static int Mirror(int position, int length)
    {
        while ((uint)position >= length)
        {
            position = position < 0 ? ~position : (2 * length) + ~position;
        }

        return position;
    }

    public float* Slot(int index) => rows + ((long)index * Stride);

    /// <summary>Copies values into a row from a column on, as many as it has room for.</summary>
    public void Store(int y, int left, float* values, int count)
    {
        count = Math.Min(count, Width - left);
        new Span<float>(values, count).CopyTo(new(this[y] + left, count));
    }

    public void Clear() => new Span<float>(rows, Stride * Capacity).Clear();
}

/// <summary>Rows that are worked out when they are first asked for, and kept for a while.</summary>
internal abstract unsafe class RowCache : RowSource
{
    private readonly RowRing ring;
    private readonly int[] held;

    /// <param name="arena">Where the rows lie.</param>
    /// <param name="width">Values in a row.</param>
    /// <param name="capacity">At least this many rows in a run are kept.</param>
    protected RowCache(Arena arena, int width, int capacity)
    {
        held = new int[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)capacity)];
        ring = new(arena, width, held.Length);
        Forget();
    }

    protected int Width => ring.Width;

    public sealed override float* this[int y]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var slot = y & (held.Length - 1);
            var row = ring.Slot(slot);
            if (held[slot] != y)
            {
                Compute(y, row);
                held[slot] = y;
            }

            return row;
        }
    }

    /// <summary>Drops all rows, before work on another tile or field.</summary>
    public void Forget()
    {
        for (var slot = 0; slot < held.Length; slot++)
        {
            held[slot] = int.MinValue;
        }
    }

    protected abstract void Compute(int y, float* row);
}
