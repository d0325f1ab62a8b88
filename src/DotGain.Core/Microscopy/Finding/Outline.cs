using System.Runtime.CompilerServices;
using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>The border between ink and paper, to a fraction of a pixel: where a slightly smoothed image crosses a threshold.</summary>
internal sealed class Outline
{
    private readonly double smoothing;

    /// <param name="image">Reflectance under even light.</param>
    /// <param name="period">The dots' spacing in pixels.</param>
    public Outline(ImagePlane image, double period)
    {
        Image = image;
        smoothing = Smoothing(image, period);
        Smooth = image.Blurred(smoothing);
        var pixels = Smooth.Scatter(100_000).Select(at => (Level: (double)Smooth[at.X, at.Y], Slope: Slope(at.X, at.Y))).Where(pixel => pixel.Slope >= 0).ToArray();
        SteepestLevel = TrimmedMean(Array.ConvertAll(pixels, pixel => pixel.Level), Array.ConvertAll(pixels, pixel => Math.Pow(pixel.Slope, 3) + 1e-30));
        var sides = pixels.ToLookup(pixel => pixel.Level < SteepestLevel, pixel => pixel.Level);
        (Dark, Light) = (sides[true].DefaultIfEmpty(SteepestLevel).Average(), sides[false].DefaultIfEmpty(SteepestLevel).Average());
        var within = sides[true].Sum(level => Math.Pow(level - Dark, 2)) + sides[false].Sum(level => Math.Pow(level - Light, 2));
        Separation = Step / Math.Sqrt(within / pixels.Length);
        DarkShare = (double)sides[true].Count() / pixels.Length;
        var steepest = pixels.Sum(pixel => Math.Pow(pixel.Slope, 4)) / (pixels.Sum(pixel => Math.Pow(pixel.Slope, 3)) + 1e-30);
        Blur = Math.Clamp(Math.Sqrt(Math.Max(0, Math.Pow(0.38 * Step / (steepest + 1e-30), 2) - (smoothing * smoothing) - 0.3)), 0.5, 1 + (period / 8));
    }

    public ImagePlane Image { get; }

    public ImagePlane Smooth { get; }

    /// <summary>The reflectance at which the image changes fastest. Arney1995, appendix A.</summary>
    public double SteepestLevel { get; }

    /// <summary>The mean of the pixels below <see cref="SteepestLevel"/>.</summary>
    public double Dark { get; }

    /// <summary>The mean of those above it.</summary>
    public double Light { get; }

    /// <summary>The share of the pixels below it.</summary>
    public double DarkShare { get; }

    /// <summary>A first guess at the standard deviation of the image's blur, in pixels, from how steep its edges are.</summary>
    public double Blur { get; }

    public double Step => Light - Dark;

    /// <summary>The step over the deviation within its two sides. Gaussian noise cut in half gives 2.65.</summary>
    public double Separation { get; }

    /// <summary>The share of a pixel that lies on the dark side of the threshold, taking the edge as straight within it.</summary>
    public static double Coverage(double threshold, double level, double slope) => Math.Clamp(0.5 + ((threshold - level) / (slope + 1e-12)), 0, 1);

    /// <summary>Undoes the blur in <see cref="Smooth"/> to first order. Without that, thin necks and gaps would fall short of the threshold.</summary>
    public void Deblur() => GaussianBlur.EachRow(Image.Pixels, Image.Width, Math.Sqrt((Blur * Blur) + (2 * smoothing * smoothing)), (y, softer) =>
    {
        var row = Smooth.Pixels.AsSpan(y * softer.Length, softer.Length);
        for (var x = 0; x < row.Length; x++)
        {
            // Next to the field's rim there is nothing to undo it with, and the pixel is kept as it is.
            row[x] += float.IsNaN(softer[x]) ? 0 : row[x] - softer[x];
        }
    });

    public double Slope(int x, int y)
    {
        var (dx, dy) = Smooth.Gradient(x, y);
        return MathF.Sqrt((dx * dx) + (dy * dy));
    }

    /// <summary>Each pixel's share of ink in a region.</summary>
    public ImagePlane Coverage(double threshold, ImageRegion region)
    {
        var pixels = new float[region.Width * region.Height];
        for (var y = 0; y < region.Height; y++)
        {
            CoverageOfRow(threshold, region.X, region.Y + y, pixels.AsSpan(y * region.Width, region.Width));
        }

        return new(region.Width, region.Height, pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CoverageOfRow(double threshold, int left, int y, Span<float> coverage)
    {
        var row = Smooth.Row(y);
        var above = Smooth.Row(Math.Max(y - 1, 0));
        var below = Smooth.Row(Math.Min(y + 1, Smooth.Height - 1));
        for (var x = left; x < left + coverage.Length; x++)
        {
            var (dx, dy) = (row[Math.Min(x + 1, row.Length - 1)] - row[Math.Max(x - 1, 0)], below[x] - above[x]);
            var (depth, steepness) = (4 * ((float)threshold - row[x]), (dx * dx) + (dy * dy));

            // Most pixels are far from an edge, and need no root or division.
            coverage[x - left] = depth * depth > steepness ? (depth > 0 ? 1 : 0) : (float)Coverage(threshold, row[x], MathF.Sqrt(steepness) / 2);
        }
    }

    /// <summary>Enough to bring the noise down to a small part of the contrast, but little beside the dots.</summary>
    private static double Smoothing(ImagePlane image, double period)
    {
        var noise = SortedValues.RobustDeviation(image.Scatter(10_000).Select(at =>
            (double)(image[at.X, at.Y] - image.At(at.X + 1, at.Y) - image.At(at.X, at.Y + 1) + image.At(at.X + 1, at.Y + 1)) / 2));
        var levels = image.SortedSample();
        var wanted = 15 * noise / (levels.Quantile(0.995) - levels.Quantile(0.005));
        return Math.Clamp(double.IsFinite(wanted) ? wanted : 0, 0.5, Math.Clamp(period / 16, 0.5, 4));
    }

    /// <summary>The weighted mean of the values that hold the middle 80% of the weight: steady like a mean, and deaf to glints like a median.</summary>
    private static double TrimmedMean(double[] values, double[] weights)
    {
        Array.Sort(values, weights);
        var (total, below, sum) = (weights.Sum(), 0.0, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            sum += values[i] * Math.Max(0, Math.Min(below + weights[i], 0.9 * total) - Math.Max(below, 0.1 * total));
            below += weights[i];
        }

        return sum / (0.8 * total);
    }
}
