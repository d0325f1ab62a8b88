using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>Finds dust, hot pixels and captions around an edge or a spot, as pixels far from most others at their distance from it.</summary>
internal static class Blemishes
{
    private const int Sampled = 100_000;
    private const int FewestToJudge = 12;
    private const double Deviations = 6;

    /// <summary>Where all pixels are alike, as in a shadow cut off at black, a blemish still has to differ by this share of the profile's height.</summary>
    private const double LeastDifference = 0.03;

    /// <summary>Makes them NaN, and returns their share of the plane.</summary>
    public static double Mask(ImagePlane plane, Func<double, double, double> distanceOf)
    {
        var usual = plane.Scatter(Sampled)
            .GroupBy(at => ProfileBins.StepOf(distanceOf(at.X, at.Y)), at => (double)plane[at.X, at.Y])
            .Where(step => step.Count() >= FewestToJudge)
            .ToDictionary(step => step.Key, Summarise);
        if (usual.Count == 0)
        {
            return 0;
        }

        var least = LeastDifference * (usual.Values.Max(step => step.Median) - usual.Values.Min(step => step.Median));
        var masked = ParallelWork.Map(plane.Height, MaskRow, progress: null, CancellationToken.None);
        return (double)masked.Sum() / plane.Pixels.Length;

        int MaskRow(int y)
        {
            var count = 0;
            for (var x = 0; x < plane.Width; x++)
            {
                if (usual.TryGetValue(ProfileBins.StepOf(distanceOf(x, y)), out var step)
                    && Math.Abs(plane[x, y] - step.Median) > Math.Max(Deviations * step.Deviation, least))
                {
                    plane.Pixels[(y * plane.Width) + x] = float.NaN;
                    count++;
                }
            }

            return count;
        }
    }

    /// <summary>The sentence for a share that is worth one.</summary>
    public static Notice[] Note(double share) => share > 0.001
        ? [Notice.Assumption("blemishes", Invariant($"Dust or other blemishes on {100 * share:0.#}% of the field were left out."))]
        : [];

    private static (double Median, double Deviation) Summarise(IEnumerable<double> values)
    {
        var sorted = new SortedValues(values);
        return (sorted.Median, sorted.Deviation);
    }
}
