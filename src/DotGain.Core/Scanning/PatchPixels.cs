using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>
/// The stored values in a window, without its dust. They are kept as a histogram, so that they can be averaged in linear light
/// by a response that is known only later, or by several.
/// </summary>
internal sealed class PatchPixels
{
    private const int Bins = 256;

    // The top of a 12-bit sensor in a 16-bit file is a little under 1.
    private const float FullScale = 0.9995f;

    // Each bin keeps its own mean, so 16-bit values lose nothing that matters.
    private readonly (double Value, double Share)[][] histograms;
    private readonly (double Black, double White)[] clipped;

    private PatchPixels(ImagePlane[] planes, float[] weights, DustMap? dust)
    {
        var counts = Array.ConvertAll(planes, plane => Count(plane.Pixels, weights));
        histograms = Array.ConvertAll(counts, count => count.Histogram);
        clipped = Array.ConvertAll(counts, count => (count.Black, count.White));
        DustShare = dust?.Share ?? 0;
        Unevenness = dust?.Unevenness ?? 0;
    }

    public bool IsColour => histograms.Length == 3;

    /// <summary>The share of the window that was left out.</summary>
    public double DustShare { get; }

    /// <inheritdoc cref="DustMap.Unevenness"/>
    public double Unevenness { get; }

    /// <summary>The mean stored value of all channels.</summary>
    public double Level => Enumerable.Range(0, 3).Average(Mean);

    /// <param name="image">The scan.</param>
    /// <param name="window">What to read.</param>
    /// <param name="cells">Into how many parts each side is divided in the search for dust; 0 for no search.</param>
    public static PatchPixels Read(ScanImage image, Window window, int cells)
    {
        var bounds = window.Bounds(image);
        var planes = image.Read(bounds);
        var toUnit = Matrix3x2.CreateTranslation(bounds.X + 0.5f, bounds.Y + 0.5f) * window.ToUnit;
        var dust = cells == 0 ? null : new DustMap(planes, toUnit, cells);
        return new(planes, Weights(bounds, toUnit, dust), dust);
    }

    /// <summary>The mean of a function of one channel's stored values. A grey scan has the same values in all three.</summary>
    public double Mean(int channel, Func<double, double> of) => histograms[IsColour ? channel : 0].Sum(bin => bin.Share * of(bin.Value));

    /// <summary>The mean of one channel's stored values.</summary>
    public double Mean(int channel) => Mean(channel, value => value);

    /// <summary>The shares of a channel's pixels that lie at 0 and at full scale.</summary>
    public (double Black, double White) Clipped(int channel) => clipped[IsColour ? channel : 0];

    /// <summary>
    /// Weights fall smoothly to nothing at the window's edge, so that the screen cells that it cuts count for next to nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Weights(ImageRegion bounds, Matrix3x2 toUnit, DustMap? dust)
    {
        var weights = new float[bounds.Width * bounds.Height];
        for (var y = 0; y < bounds.Height; y++)
        {
            for (var x = 0; x < bounds.Width; x++)
            {
                var place = Vector2.Transform(new(x, y), toUnit);
                var taper = Vector2.One - (place * place);
                if (taper is { X: > 0, Y: > 0 } && dust?.Covers(place) != true)
                {
                    weights[(y * bounds.Width) + x] = taper.X * taper.X * taper.Y * taper.Y;
                }
            }
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ((double Value, double Share)[] Histogram, double Black, double White) Count(float[] values, float[] weights)
    {
        var bins = new (double Sum, double Weight)[Bins];
        var (black, white) = (0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            var (value, weight) = (values[i], weights[i]);
            if (weight > 0 && float.IsFinite(value))
            {
                ref var bin = ref bins[Math.Clamp((int)((value * (Bins - 1)) + 0.5f), 0, Bins - 1)];
                bin.Sum += weight * value;
                bin.Weight += weight;
                black += value <= 0 ? weight : 0;
                white += value >= FullScale ? weight : 0;
            }
        }

        var total = bins.Sum(bin => bin.Weight);
        return ([.. bins.Where(bin => bin.Weight > 0).Select(bin => (bin.Sum / bin.Weight, bin.Weight / total))],
            black / total, white / total);
    }
}
