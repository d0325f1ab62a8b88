using System.Numerics.Tensors;

namespace DotGain.Charts;

/// <summary>The covariance that is left between candidate patches once some of them have been measured: a Gaussian process's posterior.</summary>
/// <param name="covariance">The prior, which is updated in place.</param>
/// <param name="emphasised">The candidates whose variance counts for more.</param>
/// <param name="emphasis">How many times more.</param>
internal sealed class Uncertainty(double[][] covariance, Range emphasised, double emphasis)
{
    private readonly double[] squaredSums = Array.ConvertAll(covariance, row => WeightedSquares(row, emphasised, emphasis));

    /// <summary>The candidate whose reading would most lower the summed variance of them all.</summary>
    public int MostInformative(Func<int, bool> isFree) =>
        Enumerable.Range(0, covariance.Length).Where(isFree).MaxBy(i => squaredSums[i] / (covariance[i][i] + PrinterPrior.Noise));

    public void Measure(int patch) => Update(patch, PrinterPrior.Noise);

    /// <summary>Takes a reading back, which is the same update with the noise negated.</summary>
    public void Forget(int patch) => Update(patch, -PrinterPrior.Noise);

    private static double WeightedSquares(ReadOnlySpan<double> row, Range emphasised, double emphasis) =>
        TensorPrimitives.SumOfSquares(row) + ((emphasis - 1) * TensorPrimitives.SumOfSquares(row[emphasised]));

    private void Update(int patch, double noise)
    {
        double[] column = [.. covariance[patch]];
        for (var i = 0; i < column.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(column, -column[i] / (column[patch] + noise), covariance[i], covariance[i]);
            squaredSums[i] = WeightedSquares(covariance[i], emphasised, emphasis);
        }
    }
}
