using System.Numerics.Tensors;
using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>What the model would predict for each sample if it were fitted without it, in closed form from K⁻¹.</summary>
internal sealed class LeaveOneOut
{
    private readonly IReadOnlyList<Sample> samples;
    private readonly Triple amplitudes;
    private readonly Dictionary<Aspect, MatrixView> whiteners;
    private readonly MatrixView trend;
    private readonly double[] weights;

    /// <summary>The 3×3 blocks on the diagonal of K⁻¹, a row at a time.</summary>
    private readonly Triple[] blocks;

    /// <summary>The vectors v whose vvᵀ have been taken from K⁻¹ to remove samples.</summary>
    private readonly List<double[]> removals = [];

    public LeaveOneOut(Posterior posterior)
    {
        Posterior = posterior;
        (samples, amplitudes) = (posterior.Line.Samples, posterior.Priors.Amplitudes);
        whiteners = ColourCovariance.Aspects.ToDictionary(aspect => aspect, aspect => posterior.Covariance[aspect].Whitener());
        (trend, weights) = (posterior.Unwhitened(posterior.Leverage()), posterior.Weights().Data);
        var diagonals = whiteners.ToDictionary(entry => entry.Key, entry => entry.Value.ColumnSumsOfSquares());
        blocks =
        [
            .. Enumerable.Range(0, weights.Length).Select(row => Triple.Of(other =>
                (other == row % 3 ? diagonals[ColourCovariance.AspectOf(row)][row / 3] : 0)
                - TensorPrimitives.Dot<double>(trend.Row(row), trend.Row(row - (row % 3) + other)))),
        ];
    }

    public Posterior Posterior { get; }

    /// <summary>Whether no sample has been removed.</summary>
    public bool IsWhole => removals.Count == 0;

    public Lab Prediction(int sample)
    {
        var error = Error(sample);
        return EvenLab.ToLab(samples[sample].Target - Triple.Of(axis => error[axis] * amplitudes[axis]));
    }

    /// <summary>The sample's error in units of the error that the model expects there (Mahalanobis).</summary>
    public double Surprise(int sample) => Math.Sqrt(Math.Max(Error(sample).Dot(Triple.Of(weights.AsSpan(3 * sample))), 0));

    /// <summary>The root-mean-square error, in <see cref="EvenLab"/>, that the model expects there.</summary>
    public double ExpectedError(int sample) => Math.Sqrt(Enumerable.Range(0, 3).Sum(axis =>
        Covariance(sample, Triple.Of(other => other == axis ? 1 : 0))[axis] * amplitudes[axis] * amplitudes[axis]));

    /// <summary>From now on, predicts the others without this sample too.</summary>
    public void Remove(int sample)
    {
        for (var pivot = 3 * sample; pivot < 3 * (sample + 1); pivot++)
        {
            var whitener = whiteners[ColourCovariance.AspectOf(pivot)];
            var ofProcess = whitener.Part(0, sample, whitener.Rows, 1).Transposed.Times(whitener).Data;
            var column = new double[weights.Length];
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = (row % 3 == pivot % 3 ? ofProcess[row / 3] : 0) - TensorPrimitives.Dot<double>(trend.Row(row), trend.Row(pivot));
            }

            removals.ForEach(earlier => TensorPrimitives.MultiplyAdd(earlier, -earlier[pivot], column, column));
            TensorPrimitives.Divide(column, Math.Sqrt(column[pivot]), column);
            TensorPrimitives.MultiplyAdd(column, -weights[pivot] / column[pivot], weights, weights);
            for (var row = 0; row < blocks.Length; row++)
            {
                blocks[row] -= Triple.Of(column.AsSpan(row - (row % 3))) * column[row];
            }

            removals.Add(column);
        }
    }

    private Triple Error(int sample) => Covariance(sample, Triple.Of(weights.AsSpan(3 * sample)));

    /// <summary>The covariance of the sample's error, which is the inverse of its block, times a vector.</summary>
    private Triple Covariance(int sample, Triple vector) => vector.InTermsOf(blocks[3 * sample], blocks[(3 * sample) + 1], blocks[(3 * sample) + 2]);
}
