using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>
/// A picture turned so that a grid's lines are upright, with how clearly each place is an edge, from 0 to 1.
/// A faint step counts nearly as much as a strong one, since a wedge is made of faint steps.
/// </summary>
internal sealed class EdgeMap
{
    // The step in stored values that counts as half an edge: a wedge's 2%.
    private const float HalfEdge = 0.015f;

    // Where the picture ends, a patch may too.
    private const float Border = 0.6f;

    // Steps under this many times the median one are noise, and so is anything under one step of an 8-bit file.
    private const double NoiseLimit = 3;
    private const double LeastNoise = 1.0 / 255;

    // In pixels: a step is taken over twice the first, and averaged along the edge over twice the second.
    private const int Reach = 2;
    private const int Along = 3;

    private readonly Matrix3x2 toPicture;

    /// <param name="planes">The picture, smoothed; NaN where it is not to be searched.</param>
    /// <param name="across">The direction in it that becomes x.</param>
    /// <param name="down">The direction that becomes y.</param>
    public EdgeMap(ImagePlane[] planes, Vector2 across, Vector2 down)
    {
        var size = new Vector2(planes[0].Width, planes[0].Height);
        Width = (int)Vector2.Dot(size, Vector2.Abs(across)) + (4 * Reach);
        Height = (int)Vector2.Dot(size, Vector2.Abs(down)) + (4 * Reach);
        var origin = (size - (Width * across) - (Height * down)) / 2;
        toPicture = new(across.X, across.Y, down.X, down.Y, origin.X, origin.Y);
        Planes = Array.ConvertAll(planes, Turn);
        Upright = Edges(1, Width);
        Level = Edges(Width, 1);
    }

    public int Width { get; }

    public int Height { get; }

    public ImagePlane[] Planes { get; }

    /// <summary>The edges that run from top to bottom.</summary>
    public ImagePlane Upright { get; }

    /// <summary>The edges that run from side to side.</summary>
    public ImagePlane Level { get; }

    /// <summary>The direction, within 45° of the rows, in which most of a picture's edges line up.</summary>
    public static Vector2 Direction(ImagePlane grey)
    {
        const int Samples = 150_000;
        const int MostEdges = 15_000;
        var edges = grey.Scatter(Samples)
            .Select(at => (Place: new Vector2(at.X, at.Y), Slope: grey.Gradient(at.X, at.Y)))
            .Select(at => (at.Place, Slope: new Vector2(at.Slope.X, at.Slope.Y)))
            .Where(at => at.Slope.Length() > HalfEdge / 4)
            .Take(MostEdges)
            .Select(at => (at.Place, Normal: Vector2.Normalize(at.Slope)))
            .ToArray();
        static Vector2 Unit(double degrees) => new((float)double.CosPi(degrees / 180), (float)double.SinPi(degrees / 180));
        double Best(double middle, double step, int steps) => Enumerable.Range(-steps, (2 * steps) + 1).OrderBy(Math.Abs)
            .Select(i => middle + (i * step)).MaxBy(degrees => Alignment(edges, Unit(degrees), grey.Width + grey.Height));

        return Unit(Best(Best(0, 0.5, 90), 0.04, 12));
    }

    /// <summary>The mean of <see cref="Upright"/> down each column, between two rows.</summary>
    public float[] ProfileAcross(double top, double bottom)
    {
        var (first, last) = (Math.Clamp((int)top, 0, Height - 1), Math.Clamp((int)bottom, 0, Height - 1));
        var profile = new float[Width];
        for (var y = first; y <= last; y++)
        {
            TensorPrimitives.MultiplyAdd(Upright.Row(y), 1f / (last - first + 1), profile, profile);
        }

        return profile;
    }

    /// <summary>The mean of <see cref="Level"/> along each row, between two columns.</summary>
    public float[] ProfileDown(double left, double right)
    {
        var (first, last) = (Math.Clamp((int)left, 0, Width - 1), Math.Clamp((int)right, 0, Width - 1));
        return [.. Enumerable.Range(0, Height).Select(y => TensorPrimitives.Average(Level.Row(y)[first..(last + 1)]))];
    }

    public Vector2 ToPicture(double x, double y) => Vector2.Transform(new((float)x, (float)y), toPicture);

    /// <summary>The sum of squares of the edges' projections, which is largest when they pile up in lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Alignment((Vector2 Place, Vector2 Normal)[] edges, Vector2 direction, int reach)
    {
        // The cosine of 20°.
        const float Parallel = 0.94f;
        var sum = 0.0;
        foreach (var axis in (ReadOnlySpan<Vector2>)[direction, new(-direction.Y, direction.X)])
        {
            var counts = new float[(2 * reach) + 3];
            foreach (var (place, normal) in edges)
            {
                if (Math.Abs(Vector2.Dot(normal, axis)) > Parallel)
                {
                    var at = Vector2.Dot(place, axis) + reach;
                    counts[(int)at] += 1 - (at - (int)at);
                    counts[(int)at + 1] += at - (int)at;
                }
            }

            // Pairs of bins, or the picture's own rows, which fall exactly on bins, would always win.
            for (var i = 1; i < counts.Length; i++)
            {
                sum += (counts[i - 1] + counts[i]) * (counts[i - 1] + counts[i]);
            }
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImagePlane Turn(ImagePlane plane)
    {
        var pixels = new float[Width * Height];
        for (var i = 0; i < pixels.Length; i++)
        {
            pixels[i] = Overview.At(plane, ToPicture((i % Width) + 0.5, (i / Width) + 0.5));
        }

        return new(Width, Height, pixels);
    }

    /// <param name="across">The distance in the array to the next pixel across the edges.</param>
    /// <param name="along">That to the next along them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ImagePlane Edges(int across, int along)
    {
        var steps = new float[Width * Height];
        Array.Fill(steps, float.NaN);
        var margin = (Reach * across) + (Along * along);
        for (var i = margin; i < steps.Length - margin; i++)
        {
            steps[i] = 0;
            foreach (var plane in Planes)
            {
                // Signs are kept along the edge, so that a halftone's dots cancel.
                var sum = 0f;
                for (var at = i - (Along * along); at <= i + (Along * along); at += along)
                {
                    sum += plane.Pixels[at + (Reach * across)] - plane.Pixels[at - (Reach * across)];
                }

                steps[i] = Math.Max(steps[i], Math.Abs(sum) / ((2 * Along) + 1));
            }
        }

        var noise = (float)Math.Max(NoiseLimit * new ImagePlane(Width, Height, steps).SortedSample().Median, LeastNoise);
        var pixels = Planes[0].Pixels;
        for (var i = 0; i < steps.Length; i++)
        {
            var step = Math.Max(steps[i] - noise, 0);
            var isBorder = i >= across && i < steps.Length - across && float.IsNaN(pixels[i - across]) != float.IsNaN(pixels[i + across]);
            steps[i] = isBorder ? Border : float.IsNaN(step) ? 0 : step / (step + HalfEdge);
        }

        return new(Width, Height, steps);
    }
}
