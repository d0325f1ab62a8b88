using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>The trend as a straight line in its unknowns, about their present values. Matrices have three rows a sample.</summary>
internal sealed class Linearised
{
    private readonly Triple[] colours;

    public Linearised(TrendParameters parameters, double[] values, IReadOnlyList<Sample> samples)
    {
        (Parameters, Values, Samples, Trend) = (parameters, values, samples, parameters.Build(values));
        Jacobian = parameters.Jacobian(values, [.. samples.Select(sample => sample.Device)]);
        colours = [.. samples.Select(sample => Trend.Colour(sample.Device))];
        Departures = Residuals(samples, row => colours[row]).Reshaped(3 * samples.Count);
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
    public static MatrixView Residuals(Trend trend, IReadOnlyList<Sample> samples) =>
        Residuals(samples, row => trend.Colour(samples[row].Device));

    /// <summary>Where the samples lie for the kernel.</summary>
    public double[][] Points(Priors priors)
    {
        var scales = priors.AxisScales;
        return [.. Samples.Select((sample, i) => Kernel.Point(sample.Device, colours[i], scales, new double[scales.Length]).ToArray())];
    }

    public ColourCovariance Covariance(Priors priors)
    {
        var (points, heights) = (Points(priors), Heights(priors));
        Cholesky With(double noise) => Kernel.Covariance(points, sample => noise / Samples[sample].Readings.Count, heights);
        var factors = ParallelWork.Map(2, aspect => With(priors.NoiseVariance((Aspect)aspect)), null, CancellationToken.None);
        return new(factors[(int)Aspect.Lightness], factors[(int)Aspect.Chromatic]);
    }

    public double[] Heights(Priors priors)
    {
        var growth = priors.Growth;
        return [.. Samples.Select(sample => Kernel.Height(sample.Device, growth))];
    }

    private static MatrixView Residuals(IReadOnlyList<Sample> samples, Func<int, Triple> colour)
    {
        var residuals = new MatrixView(samples.Count, 3);
        for (var row = 0; row < samples.Count; row++)
        {
            (residuals[row, 0], residuals[row, 1], residuals[row, 2]) = samples[row].Target - colour(row);
        }

        return residuals;
    }
}
