using System.Runtime.CompilerServices;
using DotGain.Numerics;

namespace DotGain.Imaging;

/// <summary>Cutting, shrinking and sampling planes. A pixel that is NaN has no value, as outside the field.</summary>
internal static class Planes
{
    /// <summary>One channel, with each square of <paramref name="bin"/> pixels a side averaged into one; or, for speed, only its middle row.</summary>
    public static ImagePlane Read(LinearImage image, ImageChannel channel, int bin, bool middleRowOnly = false) =>
        Bin(image.Width, image.Height, bin, middleRowOnly ? 1 : bin, (y, row, spare) => image.ReadRow(channel, y, row, spare));

    /// <summary>The plane with each square of <paramref name="bin"/> pixels a side averaged into one.</summary>
    public static ImagePlane Bin(this ImagePlane plane, int bin) => Bin(plane.Width, plane.Height, bin, bin, (y, row, _) => plane.Row(y).CopyTo(row));

    /// <summary>The largest region up to a size that lies in an image and is as near to centred on a point as it can be.</summary>
    public static ImageRegion Around((double X, double Y) centre, int side, int width, int height)
    {
        var (columns, rows) = (Math.Min(side, width), Math.Min(side, height));
        return new(Math.Clamp((int)(centre.X - (columns / 2.0)), 0, width - columns), Math.Clamp((int)(centre.Y - (rows / 2.0)), 0, height - rows), columns, rows);
    }

    public static ImagePlane Crop(this ImagePlane plane, ImageRegion region)
    {
        var pixels = new float[region.Width * region.Height];
        for (var y = 0; y < region.Height; y++)
        {
            plane.Row(region.Y + y).Slice(region.X, region.Width).CopyTo(pixels.AsSpan(y * region.Width));
        }

        return new(region.Width, region.Height, pixels);
    }

    /// <summary>The pixel, or NaN beyond the plane's edge.</summary>
    public static float At(this ImagePlane plane, int x, int y) => (uint)x < (uint)plane.Width && (uint)y < (uint)plane.Height ? plane[x, y] : float.NaN;

    /// <summary>The change per pixel to the right and downwards.</summary>
    public static (float X, float Y) Gradient(this ImagePlane plane, int x, int y) => (
        (plane[Math.Min(x + 1, plane.Width - 1), y] - plane[Math.Max(x - 1, 0), y]) / 2,
        (plane[x, Math.Min(y + 1, plane.Height - 1)] - plane[x, Math.Max(y - 1, 0)]) / 2);

    /// <summary>Up to <paramref name="count"/> places in the field. They follow the R2 sequence, which unlike a grid cannot beat with a screen.</summary>
    public static IEnumerable<(int X, int Y)> Scatter(this ImagePlane plane, int count)
    {
        for (var i = 0; i < Math.Min(count, plane.Pixels.Length); i++)
        {
            var (across, down) = (i * 0.7548776662466927, i * 0.5698402909980532);
            var (x, y) = ((int)((across - (int)across) * plane.Width), (int)((down - (int)down) * plane.Height));
            if (!float.IsNaN(plane[x, y]))
            {
                yield return (x, y);
            }
        }
    }

    /// <summary>About how many pixels have a value.</summary>
    public static double KnownPixels(this ImagePlane plane)
    {
        var samples = Math.Min(1000, plane.Pixels.Length);
        return (double)plane.Pixels.Length * plane.Scatter(samples).Count() / samples;
    }

    /// <summary>Values from all over the field, in rising order.</summary>
    public static SortedValues SortedSample(this ImagePlane plane) => new(plane.Scatter(20_000).Select(place => (double)plane[place.X, place.Y]));

    /// <summary>The mean of an even patch without its specks: pixels that lie over 5 deviations and 10% from the median.</summary>
    public static double EvenLevel(this ImagePlane plane)
    {
        var sample = plane.SortedSample();
        var median = sample.Median;
        var reach = Math.Max(5 * sample.Deviation, 0.1 * Math.Abs(median));
        var (sum, count) = (0.0, 0);
        foreach (var value in plane.Pixels)
        {
            (sum, count) = Math.Abs(value - median) <= reach ? (sum + value, count + 1) : (sum, count);
        }

        return sum / count;
    }

    /// <summary>A square has a value if at least half of its pixels have one, so that a dead pixel makes no hole.</summary>
    private static ImagePlane Bin(int width, int height, int bin, int lines, Action<int, float[], float[]> readRow)
    {
        var (columns, rows) = (width / bin, height / bin);
        var pixels = new float[columns * rows];
        Parallel.For(0, rows, () => (Row: new float[width], Spare: new float[width], Counts: new int[columns]), (y, _, buffers) =>
        {
            var means = pixels.AsSpan(y * columns, columns);
            Array.Clear(buffers.Counts);
            for (var line = 0; line < lines; line++)
            {
                readRow((y * bin) + ((bin - lines) / 2) + line, buffers.Row, buffers.Spare);
                AddAcross(buffers.Row, bin, means, buffers.Counts);
            }

            Divide(means, buffers.Counts, ((bin * lines) + 1) / 2);
            return buffers;
        }, _ => { });
        return new(columns, rows, pixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddAcross(float[] row, int bin, Span<float> sums, int[] counts)
    {
        for (var x = 0; x < sums.Length; x++)
        {
            var (sum, count) = (0f, 0);
            foreach (var value in row.AsSpan(x * bin, bin))
            {
                if (float.IsFinite(value))
                {
                    sum += value;
                    count++;
                }
            }

            sums[x] += sum;
            counts[x] += count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(Span<float> sums, int[] counts, int fewest)
    {
        for (var x = 0; x < sums.Length; x++)
        {
            sums[x] = counts[x] >= fewest ? sums[x] / counts[x] : float.NaN;
        }
    }
}
