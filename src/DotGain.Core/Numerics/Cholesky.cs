namespace DotGain.Numerics;

/// <summary>The factor U of a positive definite matrix UᵀU. A large one goes by halves, so that its time is spent in <see cref="MatrixProduct"/>.</summary>
/// <remarks>Math.NET's is not vectorised: see the benchmark "cholesky".</remarks>
internal sealed class Cholesky
{
    private const int Smallest = 24;

    // Up to this size plain loops are done before the blocked product would have been compiled.
    private const int LargestUnblocked = 128;

    /// <summary>U in the upper triangle and Uᵀ in the lower, so that both are read along their rows.</summary>
    private readonly MatrixView factors;

    /// <summary>Factors the matrix in place, reading only its upper triangle.</summary>
    /// <param name="matrix">The matrix, stored row by row.</param>
    /// <param name="ridge">If given, it is added to each pivot, and one that rounding took below zero counts as zero.</param>
    public Cholesky(MatrixView matrix, double? ridge = null)
    {
        factors = matrix;
        Factor(matrix, ridge, LargestUnblocked);
    }

    /// <summary>Not finite if the matrix was not positive definite.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, factors.Rows).Sum(i => Math.Log(factors[i, i]));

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
        Substitution.Solve(factors, columns, downwards: true);
        return columns;
    }

    /// <summary>Replaces B by U⁻¹B, the second half of <see cref="Solve(MatrixView)"/>.</summary>
    public MatrixView BackSubstitute(MatrixView columns)
    {
        Substitution.Solve(factors, columns, downwards: false);
        return columns;
    }

    /// <summary>Replaces B by (UᵀU)⁻¹B.</summary>
    public MatrixView Solve(MatrixView columns) => BackSubstitute(Whiten(columns));

    /// <summary>Replaces b by (UᵀU)⁻¹b.</summary>
    public double[] Solve(double[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var row = factors.Row(i);
            values[i] /= row[i];
            Subtract(values.AsSpan(i + 1), values[i], row[(i + 1)..]);
        }

        for (var i = values.Length - 1; i >= 0; i--)
        {
            var row = factors.Row(i);
            values[i] = (values[i] - NormalEquations.Dot(row[(i + 1)..], values.AsSpan(i + 1))) / row[i];
        }

        return values;
    }

    /// <summary>W = U⁻ᵀ, so that the matrix's inverse is WᵀW.</summary>
    public MatrixView Whitener() => Substitution.InvertLower(factors);

    /// <summary>Adds a multiple of the matrix's inverse to a target, in which what lies below the diagonal is undefined.</summary>
    public void AddInverse(MatrixView target, double scale)
    {
        // A band of W's rows at a time, without the zeros to the right of it.
        const int Band = 3 * MatrixTile.CommonSize;
        var whitener = Whitener();
        for (var first = 0; first < whitener.Rows; first += Band)
        {
            var end = Math.Min(first + Band, whitener.Rows);
            var band = whitener.Part(first, 0, end - first, end);
            MatrixProduct.Add(target.Part(0, 0, end, end), scale, band.Transposed, band, upperOnly: true);
        }
    }

    private static void Factor(MatrixView matrix, double? ridge, int largestByRows = Smallest)
    {
        if (matrix.Rows <= largestByRows)
        {
            FactorByRows(matrix, ridge);
            return;
        }

        var half = MatrixTile.RoundUp(matrix.Rows / 2, MatrixTile.CommonSize / 2);
        var rest = matrix.Rows - half;
        var (first, last) = (matrix.Part(0, 0, half, half), matrix.Part(half, half, rest, rest));
        var (beside, below) = (matrix.Part(0, half, half, rest), matrix.Part(half, 0, rest, half));
        Factor(first, ridge);
        Substitution.Solve(first, beside, downwards: true);
        beside.Transposed.CopyTo(below);
        MatrixProduct.Add(last, -1, below, beside, upperOnly: true);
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
                matrix[j, i] = row[j] /= row[i];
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
}
