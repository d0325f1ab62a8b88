using DotGain.Paper;

namespace DotGain.Proofing.Optics;

/// <summary>Fits a <see cref="SpreadPyramid"/> in which each level only keeps a share of the light, and hands the rest to the next.</summary>
/// <remarks>
/// The PSF is then a sum of binomial blurs an octave apart, with shares that are never negative. With no kernels, the picture equation can be
/// solved level by level: see <see cref="Rows.CascadeLevel"/>. Where plates are coarse, each pixel also trades light with its four neighbours.
/// </remarks>
internal sealed class CascadeFit
{
    /// <summary>A filter of order 3 aliases enough to change a hairline by 7% with its place on the page.</summary>
    public const int Order = 5;

    private const int SamplesInOctave = 4;
    private const int Sweeps = 2000;

    /// <summary>Plates have little energy near their pixels' frequency.</summary>
    private const double WeightInFirstOctave = 0.25;

    private readonly List<(double[] Responses, double Target, double Weight)> samples = [];
    private readonly int levels;

    public CascadeFit(int top, Mtf paper, Plate plate)
    {
        levels = top + 1;
        for (var step = 0; step < SamplesInOctave * (levels + 2); step++)
        {
            var frequency = 0.5 * Math.Pow(2, -(step + 0.5) / SamplesInOctave);
            var weight = step < SamplesInOctave ? WeightInFirstOctave : 1;
            Add(frequency, 0, weight / 2);
            Add(0, frequency, weight / 2);
            Add(frequency / Math.Sqrt(2), frequency / Math.Sqrt(2), weight);
        }

        void Add(double across, double down, double weight)
        {
            var responses = new double[levels + 1];
            responses[0] = 1;
            for (var level = 1; level < levels; level++)
            {
                var cell = 1 << (level - 1);
                responses[level] = responses[level - 1] * Math.Pow(double.CosPi(across * cell) * double.CosPi(down * cell), 2 * Order);
            }

            responses[levels] = (2 * double.CosPi(2 * across)) + (2 * double.CosPi(2 * down)) - 4;
            var frequency = double.Hypot(across * plate.HorizontalResolution.PerMillimetre, down * plate.VerticalResolution.PerMillimetre);
            samples.Add((responses, paper.At(frequency), weight));
        }
    }

    /// <summary>Least squares with no negative unknown, one unknown after another.</summary>
    public SpreadPyramid Solve(bool withNeighbours)
    {
        var count = withNeighbours ? levels + 1 : levels;
        var (products, sums, shares) = (new double[count, count], new double[count], new double[levels + 1]);
        foreach (var (responses, target, weight) in samples)
        {
            for (var i = 0; i < count; i++)
            {
                // A pixel keeps what the levels leave, so a flat field stays as it is.
                sums[i] += weight * Relative(responses, i) * (target - 1);
                for (var j = 0; j < count; j++)
                {
                    products[i, j] += weight * Relative(responses, i) * Relative(responses, j);
                }
            }
        }

        for (var step = 0; step < Sweeps * count; step++)
        {
            var i = step % count;
            var rest = sums[i];
            for (var j = 1; j < count; j++)
            {
                rest -= products[i, j] * shares[j];
            }

            shares[i] = i == 0 ? 0 : Math.Max(shares[i] + (rest / products[i, i]), 0);
        }

        var handedOn = shares[1..levels].Sum();
        for (var level = 1; level < levels; level++)
        {
            shares[level] /= Math.Max(handedOn, 1);
        }

        shares[0] = Math.Max(1 - handedOn, 0);
        var misfit = samples.Max(sample =>
            Math.Sqrt(Math.Min(2 * sample.Weight, 1)) * Math.Abs(Numerics.NormalEquations.Dot(sample.Responses, shares) - sample.Target));
        return new([.. Enumerable.Repeat(new LevelShape(0, Order), levels)], [.. shares[..levels].Select(share => new[] { (float)share })], misfit, 0)
        {
            IsCascade = true,
            NeighbourShare = (float)shares[levels],
        };
    }

    private double Relative(double[] responses, int unknown) => unknown < levels ? responses[unknown] - 1 : responses[unknown];
}
