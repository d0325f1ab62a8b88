using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DotGain.Numerics;

/// <summary>Products of large matrices, in blocks that fit the caches.</summary>
/// <remarks>Math.NET's managed product is not vectorised. Each sum here is taken in one order, so the number of threads changes nothing.</remarks>
internal static class MatrixProduct
{
    private const int LargestBlock = 8 * MatrixTile.CommonSize;

    /// <summary>The rows of two tiles are packed together, which makes whole vectors.</summary>
    private const int PackedRows = 2 * MatrixTile.Rows;

    /// <summary>
    /// Adds scale · left · right to a target that is not transposed.
    /// With <paramref name="upperOnly"/>, what lies below the diagonal is undefined.
    /// </summary>
    public static void Add(MatrixView target, double scale, MatrixView left, MatrixView right, bool upperOnly = false)
    {
        var (down, height) = Blocks(target.Rows);
        var (across, width) = Blocks(target.Columns);
        var depth = Blocks(left.Columns).Size;
        ParallelWork.ForEach(down * across, (double)target.Rows * target.Columns * left.Columns, block =>
        {
            var row = block / across * height;
            var column = Math.Max(block % across * width, upperOnly ? row : 0);
            var (rows, columns) = (Math.Min(height, target.Rows - row), Math.Min(((block % across) + 1) * width, target.Columns) - column);
            for (var start = 0; start < left.Columns && columns > 0; start += depth)
            {
                var terms = Math.Min(depth, left.Columns - start);
                var (part, diagonal) = (target.Part(row, column, rows, columns), upperOnly ? column - row : rows);
                AddBlock(part, scale, left.Part(row, start, rows, terms), right.Part(start, column, terms, columns), diagonal);
            }
        });
    }

    /// <summary>Blocks of nearly one size, so that the cores finish together.</summary>
    private static (int Count, int Size) Blocks(int length)
    {
        var count = (length + LargestBlock - 1) / LargestBlock;
        return (count, count == 0 ? 0 : MatrixTile.RoundUp((length + count - 1) / count, MatrixTile.CommonSize));
    }

    /// <summary>Leaves out the tiles below a diagonal, which meets the first column in the row <paramref name="diagonal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlock(MatrixView target, double scale, MatrixView left, MatrixView right, int diagonal)
    {
        var (depth, width) = (left.Columns, MatrixTile.Columns);
        var leftStart = MatrixTile.RoundUp(target.Columns, width) * depth;
        var buffer = ArrayPool<double>.Shared.Rent(leftStart + ((target.Rows + PackedRows) * depth));
        Span<double> sums = stackalloc double[MatrixTile.Rows * MatrixTile.CommonSize];
        MatrixTile.Pack(right, width, buffer);

        // A transposed left side is read with long strides, which is worth mending only if it is read more than once.
        var packsLeft = left.ColumnStep != 1 && target.Columns > width;
        if (packsLeft)
        {
            MatrixTile.Pack(left.Transposed, PackedRows, buffer.AsSpan(leftStart));
        }

        for (var row = 0; row < target.Rows; row += MatrixTile.Rows)
        {
            var height = Math.Min(MatrixTile.Rows, target.Rows - row);
            var rows = packsLeft
                ? new(buffer, leftStart + (row / PackedRows * PackedRows * depth) + (row % PackedRows), height, depth, 1, PackedRows)
                : left.Part(row, 0, height, depth);
            for (var column = Math.Max(row - diagonal, 0) / width * width; column < target.Columns; column += width)
            {
                MatrixTile.Multiply(rows, buffer.AsSpan(column * depth), sums);
                for (var line = 0; line < height; line++)
                {
                    AddRow(target.Row(row + line).Slice(column, Math.Min(width, target.Columns - column)), scale, ref sums[line * width]);
                }
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(Span<double> cells, double scale, ref double sums)
    {
        ref var first = ref MemoryMarshal.GetReference(cells);
        var column = 0;
        for (; column + Vector<double>.Count <= cells.Length; column += Vector<double>.Count)
        {
            var sum = Vector.LoadUnsafe(ref first, (nuint)column) + (scale * Vector.LoadUnsafe(ref sums, (nuint)column));
            sum.StoreUnsafe(ref first, (nuint)column);
        }

        for (; column < cells.Length; column++)
        {
            cells[column] += scale * Unsafe.Add(ref sums, column);
        }
    }
}
