using System.Numerics.Tensors;
using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>The exact Bayesian answer for a <see cref="Linearised"/> trend plus a Gaussian process plus noise.</summary>
/// <remarks>
/// Unknowns are in units of their spreads, and colours in units of the amplitudes. With C the process's covariance, that of the data is K = C + JJᵀ.
/// </remarks>
internal sealed class Posterior
{
    private readonly int count;
    private readonly double[] spreads;
    private readonly MatrixView whiteJacobian;

    public Posterior(Linearised line, Priors priors, ColourCovariance covariance)
    {
        (Line, Priors, Covariance) = (line, priors, covariance);
        (count, spreads) = (line.Samples.Count, line.Parameters.Spreads(priors));
        whiteJacobian = Scaled(line.Jacobian);
        WhiteResiduals = InAmplitudes(line.Departures, [1]);
        covariance.Whiten(whiteJacobian.Reshaped(count));
        covariance.Whiten(WhiteResiduals.Reshaped(count));
        Precision = Cholesky.OfRidge(whiteJacobian);
        Standardised = Precision.Solve(WhiteResiduals.Transposed.Times(whiteJacobian).Reshaped(spreads.Length));
        MatrixProduct.Add(WhiteResiduals, -1, whiteJacobian, Standardised);
    }

    public Linearised Line { get; }

    public Priors Priors { get; }

    public ColourCovariance Covariance { get; }

    /// <summary>The unknowns' posterior precision.</summary>
    public Cholesky Precision { get; }

    /// <summary>The unknowns' posterior means, less their priors' means, in spreads.</summary>
    public MatrixView Standardised { get; }

    public MatrixView WhiteResiduals { get; }

    public double[] Values => [.. Line.Parameters.Unknowns.Select((unknown, i) => unknown.Mean + (spreads[i] * Standardised[i, 0]))];

    /// <summary>K⁻¹ times the data, a row a sample.</summary>
    public MatrixView Weights() => Covariance.BackSubstitute(WhiteResiduals.Reshaped(count).Copy());

    /// <summary>H, whose rows' sums of squares are the whitened data's leverages on the trend.</summary>
    public MatrixView Leverage() => Precision.Whiten(whiteJacobian.Copy().Transposed).Transposed;

    /// <summary>Turns H, in place, into the G for which K⁻¹ = C⁻¹ − GGᵀ.</summary>
    public MatrixView Unwhitened(MatrixView leverage) => Covariance.BackSubstitute(leverage.Reshaped(count)).Reshaped(3 * count);

    /// <summary>The root-mean-square error, in <see cref="EvenLab"/>, that the model expects against one new reading at each of these device values.</summary>
    public double[] ExpectedErrors(double[][] devices)
    {
        var (scales, amplitudes, ownHeights) = (Priors.AxisScales, Priors.Amplitudes, Line.Heights(Priors));
        var heights = Array.ConvertAll(devices, device => Kernel.Height(device, Priors.Growth));
        var kernels = Kernel.Between(Line.Points(Priors), Kernel.Points(devices, Line.Trend, scales));
        kernels.ScaleRows(sample => ownHeights[sample]).ScaleColumns(heights);
        var slopes = Scaled(Line.Parameters.Jacobian(Line.Values, devices));
        var ofProcess = ColourCovariance.Aspects.ToDictionary(aspect => aspect, aspect =>
        {
            var white = Covariance[aspect].Whiten(kernels.Copy());
            var known = ColourCovariance.Columns(whiteJacobian.Reshaped(count), aspect);
            MatrixProduct.Add(ColourCovariance.Columns(slopes.Reshaped(devices.Length), aspect), -1, white.Transposed, known);
            return heights.Zip(white.ColumnSumsOfSquares(), (height, explained) => (height * height * (1 + Priors.NoiseVariance(aspect))) - explained)
                .ToArray();
        });
        var variances = Precision.Whiten(slopes.Transposed.Copy()).ColumnSumsOfSquares()
            .Select((ofTrend, row) => (ofTrend + ofProcess[ColourCovariance.AspectOf(row)][row / 3]) * Math.Pow(amplitudes[row % 3], 2));
        return [.. variances.Chunk(3).Select(patch => Math.Sqrt(patch.Sum()))];
    }

    private MatrixView Scaled(MatrixView jacobian) => InAmplitudes(jacobian, spreads);

    /// <summary>A copy of a matrix that has three rows a sample, with each column multiplied by its factor as well.</summary>
    private MatrixView InAmplitudes(MatrixView colours, double[] factors)
    {
        var (amplitudes, scaled) = (Priors.Amplitudes, MatrixView.Unset(colours.Rows, colours.Columns));
        double[][] byAxis = [.. amplitudes.ToArray().Select(amplitude => Array.ConvertAll(factors, factor => factor / amplitude))];
        for (var row = 0; row < colours.Rows; row++)
        {
            TensorPrimitives.Multiply(colours.Row(row), byAxis[row % 3], scaled.Row(row));
        }

        return scaled;
    }
}
