using DotGain.Numerics;

namespace DotGain.Curves;

/// <summary>One step's reading on a scale from 0 (paper) to 1 (solid), and how many patches it is the mean of.</summary>
internal readonly record struct ScaledStep(double Area, double Value, int Count);

/// <summary>Takes the noise out of a ramp by Gaussian-process regression.</summary>
/// <remarks>
/// Every family of <see cref="ResponseShapes"/> is fitted at every level of noise, and the fits are averaged by their evidence. So a ramp
/// that a stiff physical shape explains is smoothed hard, and any other is followed. Paper and solid are as uncertain as any other reading.
/// </remarks>
internal sealed class RampSmoother
{
    private const int MostSamples = 56;

    // Of an instrument, in tone value.
    private const double UsualNoise = 0.005;

    // A fit with less than this share of the best one's evidence cannot move the average.
    private const double Negligible = 1e-3;

    // Each value is treated as a reflectance, which must stay above zero.
    private const double Darkest = 0.003;

    // Below this reflectance, noise is the instrument's last digit, and no longer in proportion.
    private const double NoiseFloorReflectance = 0.03;

    private static readonly double[] NoiseLevels = [.. Enumerable.Range(0, 10).Select(step => 1e-4 * Math.Pow(2, step))];

    private readonly List<(double Weight, Fit Fit)> fits;

    /// <param name="samples">The steps, in rising order of area.</param>
    /// <param name="solid">The solid's reflectance relative to the paper's.</param>
    public RampSmoother(IReadOnlyList<ScaledStep> samples, double solid)
    {
        var steps = Thinned(samples);
        var depth = Math.Min(1 - solid, (1 - Darkest) / steps.Max(step => step.Value));
        var all = ResponseShapes.All.SelectMany(shape => Fit.Each(shape, steps, depth)).ToList();
        fits = [.. Weights(all.ConvertAll(fit => fit.Evidence), Negligible).Zip(all).Where(fit => fit.First > 0)];
    }

    /// <summary>The standard deviation of one reading, in tone value.</summary>
    public double Noise => Math.Sqrt(fits.Sum(fit => fit.Weight * fit.Fit.Noise * fit.Fit.Noise));

    /// <summary>The smoothed value. It need not rise, nor be quite 0 and 1 at the ends.</summary>
    public double At(double area)
    {
        var sum = 0.0;
        foreach (var (weight, fit) in fits)
        {
            sum += weight * fit.At(area);
        }

        return sum;
    }

    /// <summary>The standard deviation of the true value between the true ends: within each fit, and among the fits.</summary>
    public double Deviation(double area)
    {
        var mean = fits.Sum(fit => fit.Weight * fit.Fit.Relative(area));
        return Math.Sqrt(fits.Sum(fit => fit.Weight * (fit.Fit.Variance(area) + Math.Pow(fit.Fit.Relative(area) - mean, 2))));
    }

    /// <summary>Shares that sum to 1, from the logarithms of evidence.</summary>
    private static double[] Weights(List<double> evidence, double least)
    {
        var best = evidence.Where(double.IsFinite).Max();
        var odds = evidence.ConvertAll(each => double.IsFinite(each) && Math.Exp(each - best) > least ? Math.Exp(each - best) : 0);
        var total = odds.Sum();
        return [.. odds.Select(each => each / total)];
    }

    /// <summary>The cost grows with the cube of the steps, so a long ramp's neighbours are averaged. Its ends stay apart.</summary>
    private static ScaledStep[] Thinned(IReadOnlyList<ScaledStep> samples)
    {
        var run = (int)Math.Ceiling((samples.Count - 2.0) / (MostSamples - 2));
        var tints = samples.Skip(1).SkipLast(1).Chunk(Math.Max(run, 1))
            .Select(steps =>
                new ScaledStep(steps.Average(step => step.Area), steps.Average(step => step.Value), steps.Sum(step => step.Count)));
        return [samples[0], .. tints, samples[^1]];
    }

    /// <summary>
    /// One family of shapes for the gain of the Yule–Nielsen area at one n, averaged over every level and pattern of noise.
    /// </summary>
    private sealed class Fit
    {
        private readonly ResponseShape shape;
        private readonly ScaledStep[] steps;
        private readonly MatrixView prior;
        private readonly double depth;
        private readonly double exponent;
        private readonly double range;
        private readonly double[] weights;
        private readonly double[] variances;
        private Cholesky? posterior;

        private Fit(ResponseShape shape, ScaledStep[] steps, MatrixView prior, double depth, double exponent)
        {
            this.shape = shape;
            this.steps = steps;
            this.prior = prior;
            this.depth = depth;
            this.exponent = exponent;
            range = 1 - Math.Pow(1 - depth, exponent);
            double[] gains = [.. steps.Select(step => ((1 - Math.Pow(Reflectance(step.Value), exponent)) / range) - step.Area)];

            // Noise is either even in tone value, or even in density and so in proportion to reflectance.
            double[] even = [.. steps.Select(step => Stretch(step.Value) / Math.Sqrt(step.Count))];
            double[] proportional =
                [.. even.Zip(steps, (factor, step) => factor * Math.Max(Reflectance(step.Value), NoiseFloorReflectance))];
            var trials =
                new[] { even, proportional }.SelectMany(pattern => NoiseLevels.Select(noise => Trial(gains, pattern, noise))).ToList();
            var shares = Weights(trials.ConvertAll(trial => trial.Evidence), 0);
            weights = new double[steps.Length];
            variances = new double[steps.Length];
            foreach (var (share, trial) in shares.Zip(trials).Where(trial => trial.First > 0))
            {
                for (var i = 0; i < steps.Length; i++)
                {
                    weights[i] += share * trial.Weights[i];
                    variances[i] += share * trial.Variances[i];
                }
            }

            var likeliest = Array.IndexOf(shares, shares.Max());
            var overAllNoise = trials[likeliest].Evidence - Math.Log(shares[likeliest]);
            Evidence = overAllNoise + steps.Sum(step => Math.Log(Stretch(step.Value))) - shape.Handicap;
            Noise = Math.Sqrt(variances[0]) / even[0];
        }

        /// <summary>The logarithm of how well it explains the steps.</summary>
        public double Evidence { get; }

        public double Noise { get; }

        public static IEnumerable<Fit> Each(ResponseShape shape, ScaledStep[] steps, double depth)
        {
            var prior = new MatrixView(steps.Length, steps.Length);
            for (var i = 0; i < steps.Length; i++)
            {
                for (var j = i; j < steps.Length; j++)
                {
                    prior[i, j] = Covariance(shape, steps[i].Area, steps[j].Area);
                }
            }

            return shape.Exponents.Select(exponent => new Fit(shape, steps, prior, depth, exponent));
        }

        public double At(double area)
        {
            var gain = 0.0;
            for (var i = 0; i < steps.Length; i++)
            {
                gain += weights[i] * Covariance(shape, area, steps[i].Area);
            }

            return (1 - Math.Pow(Math.Max(1 - (range * (area + gain)), 0), 1 / exponent)) / depth;
        }

        public double Relative(double area) => (At(area) - At(0)) / (At(1) - At(0));

        /// <summary>
        /// The variance of <see cref="Relative"/>, which to first order is a weighted sum of the gains here and at both ends.
        /// </summary>
        public double Variance(double area)
        {
            var share = Relative(area);
            (double Area, double Factor)[] terms =
                [(area, 1 / Stretch(At(area))), (0, (share - 1) / Stretch(At(0))), (1, -share / Stretch(At(1)))];
            double With(double other) => terms.Sum(term => term.Factor * Covariance(shape, term.Area, other));
            double[] withSteps = [.. steps.Select(step => With(step.Area))];
            posterior ??= Factor(variances);
            return Math.Max(
                terms.Sum(term => term.Factor * With(term.Area)) - NormalEquations.Dot(withSteps, posterior.Solve([.. withSteps])), 0);
        }

        /// <summary>The straight line lets the true paper and solid differ from their readings.</summary>
        private static double Covariance(ResponseShape shape, double x, double y) => 1 + (x * y) + shape.Covariance(x, y);

        private double Reflectance(double value) => Math.Max(1 - (depth * value), Darkest);

        /// <summary>How fast the Yule–Nielsen area grows with the value.</summary>
        private double Stretch(double value) => depth * exponent * Math.Pow(Reflectance(value), exponent - 1) / range;

        private (double Evidence, double[] Weights, double[] Variances) Trial(double[] gains, double[] pattern, double noise)
        {
            const double Jitter = 1e-11;
            var stepVariances = Array.ConvertAll(pattern, factor => (noise * factor * noise * factor) + Jitter);
            var factor = Factor(stepVariances);
            var solved = factor.Solve([.. gains]);

            // A few steps cannot show their own noise, so it is presumed to be an instrument's until they prove it larger.
            var doubt = Math.Pow(Math.Max(Math.Log(noise / UsualNoise), 0), 2);
            return ((-0.5 * (NormalEquations.Dot(solved, gains) + factor.LogDeterminant)) - doubt, solved, stepVariances);
        }

        private Cholesky Factor(double[] stepVariances)
        {
            var covariance = prior.Copy();
            for (var i = 0; i < steps.Length; i++)
            {
                covariance[i, i] += stepVariances[i];
            }

            return new(covariance);
        }
    }
}
