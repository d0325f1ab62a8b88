using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>Chooses the priors under which the measurements are likeliest, with every unknown integrated out.</summary>
internal static class Evidence
{
    private const int Evaluations = 16;
    private const double Tolerance = 0.03;

    public static Priors Maximise(Linearised line, Priors start, CancellationToken cancellation) => new(QuasiNewton.Minimise(
        departures =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Cost(line, new(departures));
        },
        start.Departures,
        Evaluations,
        Tolerance));

    /// <summary>Minus the logarithm of the priors' posterior probability, and its slope along each departure.</summary>
    public static (double Value, double[] Gradient) Cost(Linearised line, Priors priors)
    {
        var posterior = new Posterior(line, priors, line.Covariance(priors));
        var squares = new[] { posterior.WhiteResiduals.Data, posterior.Standardised.Data, priors.Departures }.Sum(LeastSquares.SumOfSquares);
        var volume = posterior.Covariance.LogDeterminant + posterior.Precision.LogDeterminant
            + (2 * line.Samples.Count * priors.Amplitudes.ToArray().Sum(Math.Log));

        var byLogarithm = new double[priors.Departures.Length];
        var leverage = posterior.Leverage();
        AddFamilySlopes(posterior, byLogarithm);
        AddAmplitudeSlopes(posterior, leverage, byLogarithm);
        var (trend, weights) = (posterior.Unwhitened(leverage).Reshaped(line.Samples.Count), posterior.Weights());
        var byAspect = ParallelWork.Map(2, aspect => Sensitivity(posterior, trend, weights, (Aspect)aspect), null, CancellationToken.None);
        var (lightness, chromatic) = (byAspect[(int)Aspect.Lightness], byAspect[(int)Aspect.Chromatic]);
        AddNoiseSlopes(posterior, lightness, Aspect.Lightness, byLogarithm);
        AddNoiseSlopes(posterior, chromatic, Aspect.Chromatic, byLogarithm);
        TensorPrimitives.Add<double>(lightness.Data, chromatic.Data, lightness.Data);
        AddKernelSlopes(posterior, lightness, byLogarithm);
        return ((squares + volume) / 2, [.. byLogarithm.Select((slope, i) => (slope * Priors.Width(i)) + priors.Departures[i])]);
    }

    private static void AddFamilySlopes(Posterior posterior, double[] slopes)
    {
        var variances = posterior.Precision.Whitener().ColumnSumsOfSquares();
        foreach (var (i, unknown) in posterior.Line.Parameters.Unknowns.Index().Where(entry => entry.Item.Family != Family.Fixed))
        {
            slopes[(int)unknown.Family] += 1 - variances[i] - (posterior.Standardised[i, 0] * posterior.Standardised[i, 0]);
        }
    }

    private static void AddAmplitudeSlopes(Posterior posterior, MatrixView leverage, double[] slopes)
    {
        for (var row = 0; row < leverage.Rows; row++)
        {
            var residual = posterior.WhiteResiduals[row, 0];
            slopes[row % 3 == 0 ? Priors.Lightness : Priors.Chromatic] += 1 - TensorPrimitives.SumOfSquares<double>(leverage.Row(row)) - (residual * residual);
        }
    }

    /// <summary>Twice the cost's slope along each entry of the aspect's kernel matrix, in the upper triangle: K⁻¹ − wwᵀ, scaled by the heights.</summary>
    private static MatrixView Sensitivity(Posterior posterior, MatrixView trend, MatrixView weights, Aspect aspect)
    {
        var (sensitivity, heights) = (new MatrixView(trend.Rows, trend.Rows), posterior.Line.Heights(posterior.Priors));
        (trend, weights) = (ColourCovariance.Columns(trend, aspect), ColourCovariance.Columns(weights, aspect));
        posterior.Covariance[aspect].AddInverse(sensitivity, weights.Columns);
        MatrixProduct.Add(sensitivity, -1, trend, trend.Transposed, upperOnly: true);
        MatrixProduct.Add(sensitivity, -1, weights, weights.Transposed, upperOnly: true);
        return sensitivity.ScaleRows(row => heights[row]).ScaleColumns(heights);
    }

    /// <summary>What the diagonal adds.</summary>
    private static void AddNoiseSlopes(Posterior posterior, MatrixView sensitivity, Aspect aspect, double[] slopes)
    {
        var noise = posterior.Priors.NoiseVariance(aspect);
        foreach (var (row, sample) in posterior.Line.Samples.Index())
        {
            var slope = sensitivity[row, row] * (noise - Priors.LeastNoiseVariance) / sample.Readings.Count;
            slopes[Priors.Noise] += slope;
            slopes[Priors.NoiseBalance] += aspect == Aspect.Lightness ? slope : -slope;
            slopes[Priors.GrowthWithInk] += sensitivity[row, row] * Kernel.ExtraInks(sample.Device) * (1 + (noise / sample.Readings.Count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddKernelSlopes(Posterior posterior, MatrixView sensitivity, double[] slopes)
    {
        var points = posterior.Line.Points(posterior.Priors);
        var (packed, axes, lanes) = (Kernel.Packed(points), points[0].Length, Vector<double>.Count);
        var (extraInks, beyond) = (new double[points.Length + lanes], new double[points.Length + lanes]);
        posterior.Line.Samples.Select(sample => Kernel.ExtraInks(sample.Device)).ToArray().CopyTo(extraInks, 0);
        var (byGrowth, sums) = (Vector<double>.Zero, new Vector<double>[axes]);
        for (var row = 0; row < points.Length; row++)
        {
            // The row beyond the diagonal, between zeros, so that it can be read in whole vectors.
            beyond[row] = 0;
            sensitivity.Row(row)[(row + 1)..].CopyTo(beyond.AsSpan(row + 1));
            var point = points[row];
            for (var column = row / lanes * lanes; column < points.Length; column += lanes)
            {
                var others = packed.AsSpan(column / lanes * axes, axes);
                var (squares, entries) = (Kernel.SquaredDistances(point, others), new Vector<double>(beyond, column));
                byGrowth += entries * (new Vector<double>(extraInks[row]) + new Vector<double>(extraInks, column)) * Kernel.At(squares);
                var slope = 2 * entries * Kernel.Slope(squares);
                for (var axis = 0; axis < others.Length; axis++)
                {
                    var offset = others[axis] - new Vector<double>(point[axis]);
                    sums[axis] += slope * offset * offset;
                }
            }
        }

        var byAxis = Array.ConvertAll(sums, Vector.Sum);
        slopes[Priors.GrowthWithInk] += Vector.Sum(byGrowth);
        slopes[Priors.AllAxes] = byAxis.Sum();
        slopes[Priors.ColourAxes] = byAxis[^3..].Sum();
        byAxis[..^3].CopyTo(slopes, Priors.FirstInkAxis);
    }
}
