using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using DotGain.Imaging;
using DotGain.Numerics;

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
    private const int Margin = 5;

    private readonly Matrix3x2 toPicture;

    /// <param name="planes">The picture, smoothed; NaN where it is not to be searched.</param>
    /// <param name="across">The direction in it that becomes x.</param>
    public EdgeMap(ImagePlane[] planes, Vector2 across)
    {
        var down = new Vector2(-across.Y, across.X);
        var size = new Vector2(planes[0].Width, planes[0].Height);
        Width = (int)Vector2.Dot(size, Vector2.Abs(across)) + (2 * Margin);
        Height = (int)Vector2.Dot(size, Vector2.Abs(down)) + (2 * Margin);
        var origin = (size - (Width * across) - (Height * down)) / 2;
        toPicture = new(across.X, across.Y, down.X, down.Y, origin.X, origin.Y);
        Planes = Array.ConvertAll(planes, Turn);
        Upright = new(Edges(1, Width), (Width, 1), (Height, Width));
        Level = new(Edges(Width, 1), (Height, Width), (Width, 1));
    }

    public int Width { get; }

    public int Height { get; }

    public ImagePlane[] Planes { get; }

    /// <summary>The edges that run from top to bottom.</summary>
    public EdgeSums Upright { get; }

    /// <summary>The edges that run from side to side.</summary>
    public EdgeSums Level { get; }

    /// <summary>
    /// The direction, within 45° of the rows, in which most of a picture's edges line up; then any other in which many do.
    /// </summary>
    public static IEnumerable<Vector2> Directions(ImagePlane grey)
    {
        const int Samples = 150_000;
        const int MostEdges = 4_000;
        var edges = grey.Scatter(Samples)
            .Select(at => (Place: new Vector2(at.X, at.Y), Slope: grey.Gradient(at.X, at.Y)))
            .Select(at => (at.Place, Slope: new Vector2(at.Slope.X, at.Slope.Y)))
            .Where(at => at.Slope.Length() > HalfEdge / 4)
            .Take(MostEdges)
            .Select(at => (at.Place, Normal: Vector2.Normalize(at.Slope)))
            .ToArray();
        static Vector2 Unit(double degrees) => new((float)double.CosPi(degrees / 180), (float)double.SinPi(degrees / 180));
        double Score(double degrees) => Alignment(edges, Unit(degrees), grey.Width + grey.Height);
        Vector2 Refined(double degrees) => Unit(Enumerable.Range(-10, 21).OrderBy(Math.Abs).Select(i => degrees + (0.04 * i)).MaxBy(Score));

        var scores = Enumerable.Range(-90, 180).Select(i => (Degrees: i / 2.0, Score: Score(i / 2.0))).ToArray();
        var peaks = scores.Where((at, i) => Enumerable.Range(i - 2, 5).All(near => at.Score >= scores[(near + 180) % 180].Score))
            .OrderByDescending(at => at.Score).ThenBy(at => Math.Abs(at.Degrees)).ToArray();

        // Noise and lettering make peaks at every angle. A second one counts if it is this many times the usual.
        const double StandsOut = 1.5;
        var usual = scores.Select(at => at.Score).Order().ElementAt(scores.Length / 2);
        return peaks.Take(2).Where((at, i) => i == 0 || at.Score > StandsOut * usual).Select(at => Refined(at.Degrees));
    }

    public Vector2 ToPicture(double x, double y) => Vector2.Transform(new((float)x, (float)y), toPicture);

    private static double MedianOf(float[] steps)
    {
        const int Samples = 2000;
        var stride = (steps.Length / Samples) | 1;
        return new SortedValues(Enumerable.Range(0, steps.Length / stride).Select(i => (double)steps[i * stride])).Median;
    }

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
        var step = new Vector2(toPicture.M11, toPicture.M12);
        for (var y = 0; y < Height; y++)
        {
            var start = ToPicture(0.5, y + 0.5);
            for (var x = 0; x < Width; x++)
            {
                pixels[(y * Width) + x] = Overview.At(plane, start + (x * step));
            }
        }

        return new(Width, Height, pixels);
    }

    /// <param name="across">The distance in the array to the next pixel across the edges.</param>
    /// <param name="along">That to the next along them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Edges(int across, int along)
    {
        var steps = new float[Width * Height];
        var margin = (Reach * across) + (Along * along);
        var inner = steps.AsSpan(margin..^margin);
        var (differences, sums) = (new float[steps.Length - (2 * Reach * across)], new float[inner.Length]);
        foreach (var plane in Planes)
        {
            // Signs are kept along the edge, so that a halftone's dots cancel.
            TensorPrimitives.Subtract(plane.Pixels.AsSpan(2 * Reach * across), plane.Pixels.AsSpan(0, differences.Length), differences);
            Array.Clear(sums);
            for (var offset = 0; offset <= 2 * Along; offset++)
            {
                TensorPrimitives.MultiplyAdd(differences.AsSpan(offset * along, sums.Length), 1f / ((2 * Along) + 1), sums, sums);
            }

            TensorPrimitives.Abs(sums, sums);
            TensorPrimitives.Max(inner, sums, inner);
        }

        var noise = (float)Math.Max(NoiseLimit * MedianOf(steps), LeastNoise);
        var pixels = Planes[0].Pixels;
        var clarity = new float[steps.Length];
        for (var i = across; i < steps.Length - across; i++)
        {
            // Only the crest of a step counts, and is drawn three pixels wide, so that a strong edge is no wider than a faint one.
            var step = steps[i] - noise;
            var edge = float.IsNaN(pixels[i]) != float.IsNaN(pixels[i + across]) ? Border
                : step > 0 && steps[i] >= steps[i - across] && steps[i] >= steps[i + across] ? step / (step + HalfEdge)
                : 0;
            for (var at = i - across; edge > 0 && at <= i + across; at += across)
            {
                clarity[at] = Math.Max(clarity[at], edge);
            }
        }

        return clarity;
    }
}
