using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DotGain.Numerics;

/// <summary>Solves triangular systems for many columns, in place.</summary>
/// <remarks>A panel of the columns is packed once, and stays in the cache until it is solved.</remarks>
internal static class Substitution
{
    private const int PanelColumns = 2 * MatrixTile.CommonSize;

    /// <summary>Solves with the lower triangle of a matrix from the top down, or with its upper one from the bottom up.</summary>
    public static void Solve(MatrixView triangle, MatrixView columns, bool downwards) => ForPanels(
        triangle.Rows, columns.Columns, (first, width) => SolvePanel(triangle, columns.Part(0, first, columns.Rows, width), downwards));

    /// <summary>The inverse of a matrix's lower triangle.</summary>
    public static MatrixView InvertLower(MatrixView triangle)
    {
        var inverse = MatrixView.Identity(triangle.Rows);
        ForPanels(triangle.Rows, triangle.Rows, (first, width) =>
        {
            var rest = triangle.Rows - first;
            SolvePanel(triangle.Part(first, first, rest, rest), inverse.Part(first, first, rest, width), downwards: true);
        });
        return inverse;
    }

    private static void ForPanels(int rows, int columns, Action<int, int> solve) => ParallelWork.ForEach(
        (columns + PanelColumns - 1) / PanelColumns,
        0.5 * rows * rows * columns,
        panel => solve(panel * PanelColumns, Math.Min(PanelColumns, columns - (panel * PanelColumns))));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolvePanel(MatrixView triangle, MatrixView panel, bool downwards)
    {
        var (size, width) = (triangle.Rows, MatrixTile.Columns);
        var buffer = ArrayPool<double>.Shared.Rent(MatrixTile.RoundUp(panel.Columns, width) * size);
        Span<double> sums = stackalloc double[MatrixTile.Rows * MatrixTile.CommonSize];
        MatrixTile.Pack(panel, width, buffer);
        for (var solved = 0; solved < size; solved += MatrixTile.Rows)
        {
            var height = Math.Min(MatrixTile.Rows, size - solved);
            var (row, firstSolved) = downwards ? (solved, 0) : (size - solved - height, size - solved);
            var (beside, corner) = (triangle.Part(row, firstSolved, height, solved), triangle.Part(row, row, height, height));
            for (var column = 0; column < panel.Columns; column += width)
            {
                var strip = buffer.AsSpan(column * size, width * size);
                MatrixTile.Multiply(beside, strip[(firstSolved * width)..], sums);
                SolveTile(corner, strip.Slice(row * width, height * width), sums, downwards);
            }
        }

        MatrixTile.Unpack(panel, width, buffer);
        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>Solves a tile's own few rows, given the sums over the rows that were solved before them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SolveTile(in MatrixView corner, Span<double> tile, Span<double> sums, bool downwards)
    {
        ref var values = ref MemoryMarshal.GetReference(tile);
        var (first, step) = downwards ? (0, 1) : (corner.Rows - 1, -1);
        for (var row = first; (uint)row < corner.Rows; row += step)
        {
            var factors = corner.Row(row);
            var inverse = 1 / factors[row];
            for (var column = 0; column < MatrixTile.Columns; column += Vector<double>.Count)
            {
                var at = (nuint)((row * MatrixTile.Columns) + column);
                var rest = Vector.LoadUnsafe(ref values, at) - Vector.LoadUnsafe(ref MemoryMarshal.GetReference(sums), at);
                for (var solved = first; solved != row; solved += step)
                {
                    rest -= factors[solved] * Vector.LoadUnsafe(ref values, (nuint)((solved * MatrixTile.Columns) + column));
                }

                (rest * inverse).StoreUnsafe(ref values, at);
            }
        }
    }
}
