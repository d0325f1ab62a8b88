namespace DotGain.Numerics;

/// <summary>The finite ones of some values, sorted once so that any number of quantiles can be read.</summary>
internal sealed class SortedValues
{
    /// <summary>A normal distribution's standard deviation over its median absolute deviation.</summary>
    private const double DeviationPerMedian = 1.4826;

    private readonly double[] values;

    public SortedValues(IEnumerable<double> values)
    {
        this.values = [.. values.Where(double.IsFinite)];
        Array.Sort(this.values);
    }

    public IReadOnlyList<double> Values => values;

    public int Count => values.Length;

    /// <summary>The middle value, or the mean of the middle two; NaN if there are none.</summary>
    public double Median => Count == 0 ? double.NaN : (values[(Count - 1) / 2] + values[Count / 2]) / 2;

    /// <summary>The standard deviation about the median that the values would have without their outliers.</summary>
    public double Deviation => RobustDeviation(values.Select(value => value - Median));

    /// <summary>The standard deviation that deviations from zero would have without their outliers.</summary>
    public static double RobustDeviation(IEnumerable<double> deviations) => DeviationPerMedian * new SortedValues(deviations.Select(Math.Abs)).Median;

    /// <summary>The value below which a share of them lie; NaN if there are none.</summary>
    public double Quantile(double share) => Count == 0 ? double.NaN : values[(int)Math.Round(share * (Count - 1))];
}
