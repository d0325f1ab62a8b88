using System.Numerics;
using System.Runtime.CompilerServices;

namespace DotGain.Imaging;

/// <summary>Gaussian smoothing, with the outermost pixels repeated beyond the edge. Widths are standard deviations in pixels.</summary>
internal static class GaussianBlur
{
    /// <summary>A plane of fewer pixels is blurred before another thread has woken.</summary>
    private const int WorthSharing = 100_000;

    /// <summary>The MTF, by cycles/pixel, of a blur with this variance.</summary>
    public static Func<double, double> Transfer(double variance) => frequency => Math.Exp(-2 * Math.PI * Math.PI * variance * frequency * frequency);

    public static ImagePlane Blurred(this ImagePlane plane, double deviation)
    {
        var pixels = GC.AllocateUninitializedArray<float>(plane.Pixels.Length);
        Apply(plane.Pixels, plane.Width, deviation, pixels);
        return new(plane.Width, plane.Height, pixels);
    }

    public static void Apply<T>(T[] pixels, int width, double deviation, T[] blurred)
        where T : struct, INumber<T>
    {
        if (deviation == 0)
        {
            pixels.CopyTo(blurred, 0);
            return;
        }

        EachRow(pixels, width, deviation, (y, row) => row.CopyTo(blurred, y * width));
    }

    /// <summary>Hands over the blurred rows, in any order and from several threads.</summary>
    public static void EachRow<T>(T[] pixels, int width, double deviation, Action<int, T[]> take)
        where T : struct, INumber<T>
    {
        var kernel = Array.ConvertAll(Kernel(deviation), T.CreateChecked);
        var (reach, height) = (kernel.Length / 2, pixels.Length / width);
        int[] alongRow = [.. Enumerable.Range(0, kernel.Length)];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = pixels.Length < WorthSharing ? 1 : -1 };
        Parallel.For(0, height, threads, () => (Padded: new T[width + (2 * reach)], Row: new T[width], Starts: new int[kernel.Length]), (y, _, buffers) =>
        {
            var down = buffers.Padded.AsSpan(reach, width);
            for (var i = 0; i < kernel.Length; i++)
            {
                buffers.Starts[i] = Math.Clamp(y + i - reach, 0, height - 1) * width;
            }

            Mix(pixels, buffers.Starts, kernel, down);
            buffers.Padded.AsSpan(0, reach).Fill(down[0]);
            buffers.Padded.AsSpan(reach + width).Fill(down[^1]);
            Mix(buffers.Padded, alongRow, kernel, buffers.Row);
            take(y, buffers.Row);
            return buffers;
        }, _ => { });
    }

    /// <summary>The weighted sum of runs of <paramref name="source"/> that begin at <paramref name="starts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix<T>(T[] source, int[] starts, T[] weights, Span<T> sums)
        where T : struct, INumber<T>
    {
        var x = 0;
        for (; x <= sums.Length - Vector<T>.Count; x += Vector<T>.Count)
        {
            var sum = Vector<T>.Zero;
            for (var i = 0; i < weights.Length; i++)
            {
                sum += new Vector<T>(source, starts[i] + x) * weights[i];
            }

            sum.CopyTo(sums[x..]);
        }

        for (; x < sums.Length; x++)
        {
            sums[x] = T.Zero;
            for (var i = 0; i < weights.Length; i++)
            {
                sums[x] += source[starts[i] + x] * weights[i];
            }
        }
    }

    private static double[] Kernel(double deviation)
    {
        var reach = (int)Math.Ceiling(3.5 * deviation);
        double[] weights = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(x => x == 0 ? 1 : Math.Exp(-0.5 * x * x / (deviation * deviation)))];
        var sum = weights.Sum();
        weights = Array.ConvertAll(weights, weight => weight / sum);

        // A narrow Gaussian falls between the pixels. The nearest two make up its variance, or a fit would find no slope there.
        var missing = (deviation * deviation) - weights.Select((weight, i) => weight * (i - reach) * (i - reach)).Sum();
        if (deviation is > 0 and < 0.8)
        {
            weights[reach - 1] += missing / 2;
            weights[reach] -= missing;
            weights[reach + 1] += missing / 2;
        }

        return weights;
    }
}
