using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>
/// The parts of a patch that are unlike the rest: specks, hairs, pinholes and lettering. Local means are judged, never pixels,
/// since the dots of a light tint are themselves rare and dark.
/// </summary>
internal sealed class DustMap
{
    // In robust standard deviations. The ripple that a coarse screen leaves in the local means stays well inside this.
    private const double OutlierLimit = 4.5;

    // In stored values: two steps of an 8-bit file, so that a patch without noise is not all outliers.
    private const double LeastDeparture = 2.0 / 255;

    private readonly int nodes;
    private readonly bool[] isDust;

    /// <param name="planes">The pixels round the window, in one channel or three.</param>
    /// <param name="toUnit">From a pixel to its place in the window, −1 to 1 each way.</param>
    /// <param name="cells">Into how many parts each side is divided.</param>
    public DustMap(ImagePlane[] planes, Matrix3x2 toUnit, int cells)
    {
        nodes = cells + 1;
        isDust = new bool[nodes * nodes];
        var sums = LocalSums(planes, toUnit);
        for (var channel = 0; channel < planes.Length; channel++)
        {
            var means = Means(sums, channel);
            var sorted = new SortedValues(means);
            var limit = Math.Max(OutlierLimit * sorted.Deviation, LeastDeparture);
            for (var node = 0; node < means.Length; node++)
            {
                isDust[node] |= Math.Abs(means[node] - sorted.Median) > limit;
            }
        }

        // The outermost nodes see half as much, so a screen's ripple can mark them. They carry next to no weight, and are not counted.
        var inner = Enumerable.Range(0, isDust.Length).Where(node => node / nodes % cells != 0 && node % nodes % cells != 0);
        Share = inner.Average(node => (double?)(isDust[node] ? 1 : 0)) ?? 0;
        var broad = Smoothed([.. sums.Select((sum, node) => isDust[node] ? default : sum)]);
        Unevenness = planes.Select((_, channel) => new SortedValues(Means(broad, channel)))
            .Max(means => means.Quantile(0.8) - means.Quantile(0.2));

        // Where most of a patch is unlike the rest in one channel or another, no part of it is the true one.
        isDust = Share > 0.5 ? new bool[isDust.Length] : isDust;
    }

    /// <summary>The share of the window that is dust.</summary>
    public double Share { get; }

    /// <summary>
    /// How far means over about a third of the side spread, in stored values. It is large where the window holds two tones.
    /// </summary>
    public double Unevenness { get; }

    /// <summary>Whether a place inside the window is dust.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(Vector2 place)
    {
        var node = ((place + Vector2.One) * (nodes - 1) / 2) + new Vector2(0.5f);
        return isDust[((int)node.Y * nodes) + (int)node.X];
    }

    /// <summary>A node's last number is its count of pixels.</summary>
    private static double[] Means(Vector4[] sums, int channel) => Array.ConvertAll(sums, sum => (double)sum[channel] / sum.W);

    /// <summary>Four passes of a square of two nodes, which make a binomial filter and leave nothing of even a coarse screen.</summary>
    private Vector4[] Smoothed(Vector4[] sums)
    {
        for (var side = nodes; side > Math.Max(nodes - 4, 2); side--)
        {
            var next = new Vector4[(side - 1) * (side - 1)];
            for (var i = 0; i < next.Length; i++)
            {
                var at = i + (i / (side - 1));
                next[i] = sums[at] + sums[at + 1] + sums[at + side] + sums[at + side + 1];
            }

            sums = next;
        }

        return sums;
    }

    /// <summary>Each pixel is shared among its four nodes, which leaves far less of a screen's ripple than plain squares would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector4[] LocalSums(ImagePlane[] planes, Matrix3x2 toUnit)
    {
        var (red, green, blue) = (planes[0], planes[planes.Length / 2], planes[^1]);
        var sums = new Vector4[nodes * nodes];
        var toNodes = toUnit * Matrix3x2.CreateTranslation(Vector2.One) * Matrix3x2.CreateScale((nodes - 1) / 2f);
        for (var y = 0; y < red.Height; y++)
        {
            for (var x = 0; x < red.Width; x++)
            {
                var place = Vector2.Transform(new(x, y), toNodes);
                if (place is { X: >= 0, Y: >= 0 } && place.X < nodes - 1 && place.Y < nodes - 1)
                {
                    var node = ((int)place.Y * nodes) + (int)place.X;
                    var (right, lower) = (place.X - (int)place.X, place.Y - (int)place.Y);
                    var valueAndCount = new Vector4(red[x, y], green[x, y], blue[x, y], 1);
                    sums[node] += (1 - right) * (1 - lower) * valueAndCount;
                    sums[node + 1] += right * (1 - lower) * valueAndCount;
                    sums[node + nodes] += (1 - right) * lower * valueAndCount;
                    sums[node + nodes + 1] += right * lower * valueAndCount;
                }
            }
        }

        return sums;
    }
}
