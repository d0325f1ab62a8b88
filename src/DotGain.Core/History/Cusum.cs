using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace DotGain.History;

/// <summary>
/// A two-sided tabular CUSUM that learns its own centre and scatter. Each value is standardised on a baseline of earlier ones, and
/// C⁺ = max(0, C⁺ + z − k) and C⁻ = max(0, C⁻ − z − k) signal above h. Both k and h are in standard deviations.
/// </summary>
/// <param name="h">The decision interval.</param>
/// <param name="leastScatter">The least standard deviation to assume.</param>
internal sealed class Cusum(double h, double leastScatter)
{
    /// <summary>Fewer runs say too little of a press's scatter to judge the next by.</summary>
    public const int LearningRuns = 8;

    /// <summary>Half the shift that is found soonest. On a press that scatters by 0.8 points, that shift is 2 points.</summary>
    public const double K = 1.25;

    // The baseline stops growing here, so that a slow drift cannot carry the centre with it.
    private const int LongestBaseline = 60;

    // A rise that has not signalled within so many runs is taken for chance, and its runs begin to join the baseline.
    private const int Probation = 4;

    // A short baseline may understate the scatter, which is widened as Student's t widens this quantile.
    private const double Quantile = 0.999;

    private static readonly double[] Widening = new double[LongestBaseline + 1];

    private readonly RunningStatistics baseline = new();
    private readonly Queue<double> onProbation = [];
    private double upper;
    private double lower;
    private bool hasSignalled;

    /// <summary>Takes the next value.</summary>
    /// <returns>
    /// The baseline that it was judged on, and the larger sum as a signed share of h; null while there is too little baseline.
    /// </returns>
    public (double Centre, double Scatter, double Sum)? Next(double value)
    {
        var count = (int)baseline.Count;
        if (count < LearningRuns)
        {
            baseline.Push(value);
            return null;
        }

        var (centre, scatter) = (baseline.Mean, Math.Max(baseline.StandardDeviation, leastScatter));
        var z = (value - centre) / (scatter * WideningFor(count));

        // With a ceiling on the sums, a signal ends two or three runs after the press has come back.
        upper = Math.Clamp(upper + z - K, 0, h + (2 * K));
        lower = Math.Clamp(lower - z - K, 0, h + (2 * K));
        Learn(value);
        return (centre, scatter, (upper >= lower ? upper : -lower) / h);
    }

    private static double WideningFor(int count) => Widening[count] is > 0 and var known ? known
        : Widening[count] = StudentT.InvCDF(0, 1, count - 1, Quantile) / Normal.InvCDF(0, 1, Quantile) * Math.Sqrt(1 + (1.0 / count));

    /// <summary>No run of a rise that has signalled joins the baseline.</summary>
    private void Learn(double value)
    {
        var isAtRest = upper == 0 && lower == 0;
        hasSignalled |= Math.Max(upper, lower) > h;
        onProbation.Enqueue(value);
        if (hasSignalled || baseline.Count == LongestBaseline)
        {
            onProbation.Clear();
        }

        while (onProbation.Count > (isAtRest ? 0 : Probation) && baseline.Count < LongestBaseline)
        {
            baseline.Push(onProbation.Dequeue());
        }

        hasSignalled &= !isAtRest;
    }
}
