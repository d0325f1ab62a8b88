using System.Numerics;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>
/// What bare paper reads at any place in a scan, from samples of it. The lamp changes that slowly, and the light that the print throws
/// back on itself changes it from patch to patch. So it is a Gaussian process with a quadratic trend and a local part, each of which
/// is left out unless the samples' likelihood asks for it.
/// </summary>
internal sealed class PaperLevel
{
    // Sizes are variances over that of a sample's noise. This one leaves the mean and the trend free.
    private const double Free = 1e4;

    // In stored values: a twentieth of an 8-bit step, so that samples without noise have a likelihood.
    private const double LeastNoise = 2e-4;

    // A more flexible kernel must raise the log-likelihood by this, or it is only following noise.
    private const double WorthFlexibility = 2;

    // The local part's lengths, in the samples' spacings, and its sizes.
    private static readonly float[] Lengths = [6, 3.5f, 2, 1.2f];
    private static readonly double[] Sizes = [2, 20, 200, 2000];

    private readonly Vector2[] places;
    private readonly Kernel kernel;
    private readonly double[] weights;
    private readonly double likelihood;

    private PaperLevel(Vector2[] places, double[] values, Kernel kernel, Cholesky covariance)
    {
        this.places = places;
        this.kernel = kernel;
        Median = new SortedValues(values).Median;
        var departures = Array.ConvertAll(values, value => value - Median);
        weights = covariance.Solve([.. departures]);
        var noise = Math.Max(LeastSquares.Dot(departures, weights) / values.Length, LeastNoise * LeastNoise);
        likelihood = -((values.Length * Math.Log(noise)) + covariance.LogDeterminant) / 2;
    }

    public double Median { get; }

    /// <summary>Fits a level to each channel.</summary>
    /// <param name="places">Where the paper was read.</param>
    /// <param name="channels">For each channel, its stored values there.</param>
    /// <param name="spacing">The distance between neighbouring places.</param>
    public static PaperLevel[] Fit(Vector2[] places, double[][] channels, float spacing)
    {
        var middle = places.Aggregate(Vector2.Add) / places.Length;
        var flat = new Kernel(middle, Math.Max(spacing, places.Max(place => Vector2.Distance(place, middle))), HasTrend: false, 0, spacing);
        var trend = flat with { HasTrend = true };
        PaperLevel[] With(Kernel kernel)
        {
            var matrix = new MatrixView(places.Length, places.Length);
            for (var i = 0; i < places.Length; i++)
            {
                for (var j = i; j < places.Length; j++)
                {
                    matrix[i, j] = kernel.Between(places[i], places[j]) + (i == j ? 1 : 0);
                }
            }

            var covariance = new Cholesky(matrix);
            return Array.ConvertAll(channels, values => new PaperLevel(places, values, kernel, covariance));
        }

        Kernel[] kernels =
            [flat, trend, .. from length in Lengths from size in Sizes select trend with { Size = size, Length = length * spacing }];
        var fits = Array.ConvertAll(kernels, With);
        return [.. channels.Select((_, channel) => fits.Select(fit => fit[channel]).MaxBy(level =>
            level.likelihood - (level.kernel.HasTrend ? WorthFlexibility : 0) - (level.kernel.Size > 0 ? WorthFlexibility : 0))!)];
    }

    /// <summary>The level at a place, over the median.</summary>
    public double RelativeAt(Vector2 place) =>
        kernel.HasTrend ? 1 + (places.Zip(weights, (other, weight) => weight * kernel.Between(place, other)).Sum() / Median) : 1;

    private sealed record Kernel(Vector2 Middle, float Reach, bool HasTrend, double Size, float Length)
    {
        public double Between(Vector2 first, Vector2 second)
        {
            // Single precision would not keep the matrix positive definite.
            var (x1, y1) = ((double)first.X - Middle.X, (double)first.Y - Middle.Y);
            var (x2, y2) = ((double)second.X - Middle.X, (double)second.Y - Middle.Y);
            var linear = HasTrend ? 1 + (((x1 * x2) + (y1 * y2)) / Reach / Reach) : 1;
            var distanceSquared = ((x1 - x2) * (x1 - x2)) + ((y1 - y2) * (y1 - y2));
            return (Free * linear * linear) + (Size * Math.Exp(-distanceSquared / (2.0 * Length * Length)));
        }
    }
}
