using System.Numerics.Tensors;

namespace DotGain.Numerics;

/// <summary>Linear least squares: from whole columns with <see cref="Fit"/>, or one equation at a time with <see cref="Add"/>.</summary>
internal sealed class NormalEquations(int size)
{
    // This share of its own square keeps a column that repeats others from making the system singular, and the floor does so for one of zeros.
    private const double RelativeRidge = 1e-12;
    private const double RidgeFloor = 1e-200;

    // The upper triangle of AᵀA, and Aᵀb.
    private readonly double[] products = new double[size * size];
    private readonly double[] sums = new double[size];

    /// <summary>The multiples of the columns whose sum is nearest to the values, and the values less that sum.</summary>
    public static (double[] Multiples, double[] Residuals) Fit(double[][] columns, double[] values)
    {
        var multiples = Factor(columns).Solve(Array.ConvertAll(columns, column => LeastSquares.Dot(column, values)));
        double[] residuals = [.. values];
        for (var i = 0; i < columns.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(columns[i], -multiples[i], residuals, residuals);
        }

        return (multiples, residuals);
    }

    /// <summary>How far the fit at each row follows that row's own value: the diagonal of the hat matrix.</summary>
    public static double[] Leverages(double[][] columns)
    {
        var rows = columns[0].Length;
        return Factor(columns).Whiten(new([.. columns.SelectMany(column => column)], 0, columns.Length, rows, rows, 1)).ColumnSumsOfSquares();
    }

    /// <summary>Asks that terms · unknowns be the target. The unknowns before <paramref name="first"/> and after the last term take no part.</summary>
    public void Add(ReadOnlySpan<double> terms, double target, double weight, int first = 0)
    {
        for (var i = 0; i < terms.Length; i++)
        {
            var scaled = weight * weight * terms[i];
            var row = products.AsSpan((first + i) * (size + 1), terms.Length - i);
            sums[first + i] += scaled * target;
            for (var j = 0; j < row.Length; j++)
            {
                row[j] += scaled * terms[i + j];
            }
        }
    }

    /// <summary>Solves, once. The <paramref name="ridge"/> keeps undetermined unknowns near zero.</summary>
    public double[] Solve(double ridge) => new Cholesky(new(products, 0, size, size, size, 1), ridge).Solve(sums);

    /// <summary>The sum of products, over the length of the first. A plain loop starts sooner than a vectorised one is compiled.</summary>
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    private static Cholesky Factor(double[][] columns)
    {
        var normal = new MatrixView(columns.Length, columns.Length);
        for (var i = 0; i < columns.Length; i++)
        {
            for (var j = i; j < columns.Length; j++)
            {
                normal[i, j] = LeastSquares.Dot(columns[i], columns[j]) * (i == j ? 1 + RelativeRidge : 1);
            }
        }

        return new(normal, RidgeFloor);
    }
}
