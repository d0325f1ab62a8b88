using System.Numerics.Tensors;

namespace DotGain.Numerics;

/// <summary>The factor U of a positive definite matrix UᵀU. A large one goes by halves, so that its time is spent in <see cref="MatrixProduct"/>.</summary>
/// <remarks>Math.NET's is not vectorised: see the benchmark "cholesky".</remarks>
internal sealed class Cholesky
{
    private const int Smallest = 12;

    // Up to this size plain loops are done before the blocked product would have been compiled.
    private const int LargestUnblocked = 128;

    private readonly MatrixView upper;

    /// <summary>Factors the matrix in place, reading only its upper triangle.</summary>
    /// <param name="matrix">The matrix, stored row by row.</param>
    /// <param name="ridge">If given, it is added to each pivot, and one that rounding took below zero counts as zero.</param>
    public Cholesky(MatrixView matrix, double? ridge = null)
    {
        upper = matrix;
        Factor(matrix, ridge);
    }

    /// <summary>Not finite if the matrix was not positive definite.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, upper.Rows).Sum(i => Math.Log(upper[i, i]));

    /// <summary>The factor of I + XᵀX, the precision of a ridge regression on the columns of X.</summary>
    public static Cholesky OfRidge(MatrixView design)
    {
        var precision = MatrixView.Identity(design.Columns);
        MatrixProduct.Add(precision, 1, design.Transposed, design, upperOnly: true);
        return new(precision);
    }

    /// <summary>Replaces B by U⁻ᵀB, which turns columns with this covariance into white noise.</summary>
    public MatrixView Whiten(MatrixView columns)
    {
        Substitute(upper.Transposed, columns, downwards: true);
        return columns;
    }

    /// <summary>Replaces B by U⁻¹B, the second half of <see cref="Solve(MatrixView)"/>.</summary>
    public MatrixView BackSubstitute(MatrixView columns)
    {
        Substitute(upper, columns, downwards: false);
        return columns;
    }

    /// <summary>Replaces B by (UᵀU)⁻¹B.</summary>
    public MatrixView Solve(MatrixView columns) => BackSubstitute(Whiten(columns));

    /// <summary>Replaces b by (UᵀU)⁻¹b.</summary>
    public double[] Solve(double[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var row = upper.Row(i);
            values[i] /= row[i];
            Subtract(values.AsSpan(i + 1), values[i], row[(i + 1)..]);
        }

        for (var i = values.Length - 1; i >= 0; i--)
        {
            var row = upper.Row(i);
            values[i] = (values[i] - NormalEquations.Dot(row[(i + 1)..], values.AsSpan(i + 1))) / row[i];
        }

        return values;
    }

    /// <summary>W = U⁻ᵀ, so that the matrix's inverse is WᵀW.</summary>
    public MatrixView Whitener()
    {
        const int Width = 192;
        var whitener = MatrixView.Identity(upper.Rows);
        for (var first = 0; first < upper.Rows; first += Width)
        {
            var rest = upper.Rows - first;
            Substitute(upper.Transposed.Part(first, first, rest, rest), whitener.Part(first, first, rest, Math.Min(Width, rest)), downwards: true);
        }

        return whitener;
    }

    private static void Factor(MatrixView matrix, double? ridge)
    {
        if (matrix.Rows <= LargestUnblocked)
        {
            FactorByRows(matrix, ridge);
            return;
        }

        var (half, rest) = (matrix.Rows / 2, matrix.Rows - (matrix.Rows / 2));
        var (first, beside, last) = (matrix.Part(0, 0, half, half), matrix.Part(0, half, half, rest), matrix.Part(half, half, rest, rest));
        Factor(first, ridge);
        Substitute(first.Transposed, beside, downwards: true);
        MatrixProduct.Add(last, -1, beside.Transposed, beside, upperOnly: true);
        Factor(last, ridge);
    }

    private static void FactorByRows(MatrixView matrix, double? ridge)
    {
        for (var i = 0; i < matrix.Rows; i++)
        {
            var row = matrix.Row(i);
            row[i] = Math.Sqrt(ridge is { } least ? Math.Max(row[i], 0) + least : row[i]);
            for (var j = i + 1; j < row.Length; j++)
            {
                row[j] /= row[i];
            }

            for (var j = i + 1; j < row.Length; j++)
            {
                Subtract(matrix.Row(j)[j..], row[j], row[j..]);
            }
        }
    }

    private static void Subtract(Span<double> values, double factor, ReadOnlySpan<double> other)
    {
        for (var i = 0; i < values.Length; i++)
        {
            values[i] -= factor * other[i];
        }
    }

    /// <summary>Solves with a lower triangle from the top down, or with an upper one from the bottom up.</summary>
    private static void Substitute(MatrixView triangle, MatrixView columns, bool downwards)
    {
        var size = triangle.Rows;
        if (size <= Smallest)
        {
            SubstituteByRows(triangle, columns, downwards);
            return;
        }

        var (early, late) = (size / 2, size - (size / 2));
        var (earlyStart, lateStart) = downwards ? (0, early) : (late, 0);
        var (solved, unsolved) = (columns.Part(earlyStart, 0, early, columns.Columns), columns.Part(lateStart, 0, late, columns.Columns));
        Substitute(triangle.Part(earlyStart, earlyStart, early, early), solved, downwards);
        MatrixProduct.Add(unsolved, -1, triangle.Part(lateStart, earlyStart, late, early), solved);
        Substitute(triangle.Part(lateStart, lateStart, late, late), unsolved, downwards);
    }

    private static void SubstituteByRows(MatrixView triangle, MatrixView columns, bool downwards)
    {
        var (first, step) = downwards ? (0, 1) : (triangle.Rows - 1, -1);
        for (var row = first; row >= 0 && row < triangle.Rows; row += step)
        {
            var values = columns.Row(row);
            for (var solved = first; solved != row; solved += step)
            {
                TensorPrimitives.MultiplyAdd(columns.Row(solved), -triangle[row, solved], values, values);
            }

            TensorPrimitives.Multiply(values, 1 / triangle[row, row], values);
        }
    }
}
