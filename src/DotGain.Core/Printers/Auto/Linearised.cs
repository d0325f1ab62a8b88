using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>The trend as a straight line in its unknowns, about their present values. Matrices have three rows a sample.</summary>
internal sealed class Linearised
{
    public Linearised(TrendParameters parameters, double[] values, IReadOnlyList<Sample> samples)
    {
        (Parameters, Values, Samples, Trend) = (parameters, values, samples, parameters.Build(values));
        Jacobian = parameters.Jacobian(values, [.. samples.Select(sample => sample.Device)]);
        Departures = Residuals(Trend, samples).Reshaped(3 * samples.Count);
        var shift = new MatrixView(values.Length, 1);
        for (var i = 0; i < values.Length; i++)
        {
            shift[i, 0] = values[i] - parameters.Unknowns[i].Mean;
        }

        MatrixProduct.Add(Departures, 1, Jacobian, shift);
    }

    public TrendParameters Parameters { get; }

    public double[] Values { get; }

    public IReadOnlyList<Sample> Samples { get; }

    public Trend Trend { get; }

    public MatrixView Jacobian { get; }

    /// <summary>The measured colours less the line's at the priors' means.</summary>
    public MatrixView Departures { get; }

    /// <summary>The measured colours less the trend's, a row a sample.</summary>
    public static MatrixView Residuals(Trend trend, IReadOnlyList<Sample> samples)
    {
        var residuals = new MatrixView(samples.Count, 3);
        for (var row = 0; row < samples.Count; row++)
        {
            (residuals[row, 0], residuals[row, 1], residuals[row, 2]) = samples[row].Target - trend.Colour(samples[row].Device);
        }

        return residuals;
    }

    public ColourCovariance Covariance(Priors priors)
    {
        var (points, heights) = (Kernel.Points(Samples, Trend, priors.AxisScales), Heights(priors));
        Cholesky With(double noise) => Kernel.Covariance(points, sample => noise / Samples[sample].Readings.Count, heights);
        var factors = ParallelWork.Map(2, aspect => With(priors.NoiseVariance((Aspect)aspect)), null, CancellationToken.None);
        return new(factors[(int)Aspect.Lightness], factors[(int)Aspect.Chromatic]);
    }

    public double[] Heights(Priors priors) => [.. Samples.Select(sample => Kernel.Height(sample.Device, priors.Growth))];
}
