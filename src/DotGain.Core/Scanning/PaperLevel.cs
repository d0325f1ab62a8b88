using System.Numerics;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>
/// What bare paper reads at any place in a scan, from samples of it. The lamp changes that slowly; the light that the print throws back
/// on itself, from patch to patch. So it is a local quadratic regression, as narrow as predicts left-out samples best, or else a constant.
/// </summary>
internal sealed class PaperLevel
{
    // A narrower regression must cut the error to this share, or it is only following noise.
    private const double WorthNarrowing = 0.9;

    // A sample is spoilt by a blot if it is this many robust deviations from what its neighbours say, and by a share that matters.
    private const double OutlierLimit = 5;
    private const double LeastDeparture = 0.01;

    // Beyond this many widths, a sample's weight is under 1 in 3,000.
    private const float Reach = 4;

    // Holds slopes and curvatures that the samples leave open, as two rows of them do.
    private const double Stiffness = 0.02;

    // Enough to compare errors within 10%.
    private const int MostTrials = 120;

    // The Gaussian weights' standard deviations, in the samples' spacings.
    private static readonly float[] Widths = [10, 4, 2, 1.2f, 0.8f];

    private readonly List<(Vector2 Place, double Value)> samples;
    private readonly float? width;

    /// <param name="paper">Bare paper's stored value at places in the scan.</param>
    /// <param name="spacing">The distance between neighbouring samples.</param>
    public PaperLevel(IEnumerable<(Vector2 Place, double Value)> paper, float spacing)
    {
        samples = [.. paper.Where(sample => sample.Value > 0)];
        Median = new SortedValues(samples.Select(sample => sample.Value)).Median;
        RemoveBlots(2 * spacing);
        var least = Error(null);
        foreach (var trial in Widths.Select(share => share * spacing))
        {
            if (Error(trial) is var error && error < WorthNarrowing * least)
            {
                (width, least) = (trial, error);
            }
        }
    }

    public double Median { get; }

    /// <summary>The level at a place, over the median.</summary>
    public double RelativeAt(Vector2 place) => width is null ? 1 : Predict(place, width, without: -1) / Median;

    /// <summary>The worst goes first, since it also spoils what is predicted for its neighbours. Blots are dark, and few.</summary>
    private void RemoveBlots(float reach)
    {
        double Shortfall(int i) => Predict(samples[i].Place, reach, i) - samples[i].Value;
        var shortfalls = Enumerable.Range(0, samples.Count).Select(Shortfall).ToList();
        var limit = Math.Max(OutlierLimit * SortedValues.RobustDeviation(shortfalls), LeastDeparture * Median);
        for (var left = samples.Count / 8; left > 0 && shortfalls.Index().MaxBy(sample => sample.Item) is var worst && worst.Item > limit; left--)
        {
            var place = samples[worst.Index].Place;
            samples.RemoveAt(worst.Index);
            shortfalls.RemoveAt(worst.Index);
            foreach (var i in Enumerable.Range(0, samples.Count).Where(i => Vector2.Distance(samples[i].Place, place) < 2 * reach))
            {
                shortfalls[i] = Shortfall(i);
            }
        }
    }

    private double Error(float? trial) => Enumerable.Range(0, samples.Count)
        .Where(i => i % ((samples.Count / MostTrials) + 1) == 0)
        .Average(i => (double?)Math.Abs(Predict(samples[i].Place, trial, i) - samples[i].Value)) ?? 0;

    private double Predict(Vector2 place, float? trial, int without)
    {
        const int Terms = 6;
        if (trial is not { } sigma)
        {
            return Median;
        }

        var fit = new NormalEquations(Terms);
        for (var i = 0; i < samples.Count; i++)
        {
            var offset = (samples[i].Place - place) / sigma;
            if (i != without && offset.LengthSquared() < Reach * Reach)
            {
                var (x, y) = (offset.X, offset.Y);
                fit.Add([1, x, y, x * x, x * y, y * y], samples[i].Value - Median, Math.Exp(-offset.LengthSquared() / 4));
            }
        }

        for (var term = 1; term < Terms; term++)
        {
            fit.Add([1], 0, Stiffness, term);
        }

        return Median + fit.Solve(1e-9)[0];
    }
}
