using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>Uneven light, as a polynomial over the field whose mean is 1.</summary>
/// <remarks>
/// It is fitted to the level at the dots' edges, which follows the light but, unlike the mean,
/// hardly follows the dots' size or how a tile cuts them.
/// </remarks>
internal sealed class Shading
{
    private const int HighestDegree = 4;
    private const int MostTiles = 16;

    /// <summary>The tiles that each term needs. Where the corners are missing, a polynomial runs wild there unless it has more.</summary>
    private const double TilesPerTerm = 1.3, TilesPerTermInDisc = 3;

    /// <summary>A higher degree is taken if it leaves less than this share of the scatter.</summary>
    private const double WorthMoreTerms = 0.75;

    /// <summary>Light leaves the tiles within this share of a smooth surface.</summary>
    private const double RoughestLight = 0.1;

    /// <summary>A smaller range moves nothing, and a larger one is no lamp's.</summary>
    private const double LeastRange = 0.005, MostRange = 1.6;

    private readonly (int X, int Y, double Weight)[] terms;

    private Shading((int X, int Y, double Weight)[] terms, Tile[] tiles)
    {
        this.terms = terms;
        var mean = tiles.Sum(tile => tile.Share * At(tile.X, tile.Y)) / tiles.Sum(tile => tile.Share);
        this.terms = Array.ConvertAll(terms, term => term with { Weight = term.Weight / mean });
        Range = tiles.Max(tile => At(tile.X, tile.Y)) - tiles.Min(tile => At(tile.X, tile.Y));
    }

    /// <summary>The brightest light less the dimmest, over the mean.</summary>
    public double Range { get; }

    /// <summary>The simplest surface that the data call for; null if the light is even, or the field holds too few cells to tell.</summary>
    public static Shading? Find(ImagePlane plane, double period)
    {
        var (across, down) = (Math.Clamp((int)(plane.Width / period), 1, MostTiles), Math.Clamp((int)(plane.Height / period), 1, MostTiles));
        var tiles = Tiles(plane, across, down);
        var usual = new SortedValues(tiles.Select(tile => tile.Edges)).Median;
        var edged = Array.FindAll(tiles, tile => tile.Share > 0.5 && tile.Level > 0 && tile.Edges >= 0.02 * usual);
        Fit? best = null;
        var tilesPerTerm = edged.Length < 0.9 * across * down ? TilesPerTermInDisc : TilesPerTerm;
        var surfaces = new[] { 0, 1, 2, HighestDegree }.Select(degree => Powers(degree, across, down));
        foreach (var powers in surfaces.Where(powers => edged.Length >= tilesPerTerm * powers.Length))
        {
            var fit = FitRobustly(edged, powers);
            best = best is null || fit.Deviation < WorthMoreTerms * best.Deviation ? fit : best;
        }

        // What no smooth surface explains is a picture on the paper.
        var isSmooth = best is { Terms.Length: > 1 } && best.Deviation < RoughestLight * edged.Average(tile => tile.Level);
        return isSmooth && new Shading(best!.Terms, tiles) is { Range: > LeastRange and < MostRange } shading ? shading : null;
    }

    public void RemoveFrom(ImagePlane plane) => Parallel.For(0, plane.Height, y =>
    {
        Span<float> alongRow = stackalloc float[HighestDegree + 1];
        foreach (var term in terms)
        {
            alongRow[term.X] += (float)(term.Weight * Math.Pow(Position(y, plane.Height), term.Y));
        }

        var row = plane.Pixels.AsSpan(y * plane.Width, plane.Width);
        var step = 2f / row.Length;
        for (var x = 0; x < row.Length; x++)
        {
            var u = ((x + 0.5f) * step) - 1;
            row[x] /= MathF.Max(0.1f, alongRow[0] + (u * (alongRow[1] + (u * (alongRow[2] + (u * (alongRow[3] + (u * alongRow[4]))))))));
        }
    });

    private static double Position(double pixel, int count) => (2 * (pixel + 0.5) / count) - 1;

    /// <summary>A strip of few tiles says little of how the light changes across it, so the powers in that direction stay low.</summary>
    private static (int X, int Y)[] Powers(int degree, int across, int down) =>
    [
        .. from x in Enumerable.Range(0, degree + 1)
           from y in Enumerable.Range(0, degree + 1 - x)
           where 3 * x <= 2 * across && 3 * y <= 2 * down
           select (x, y),
    ];

    private static Tile[] Tiles(ImagePlane plane, int across, int down)
    {
        const int Samples = 250_000;
        var sums = new (double Count, double Weight, double Level, double X, double Y)[across * down];
        foreach (var (x, y) in plane.Scatter(Samples))
        {
            var (dx, dy) = plane.Gradient(x, y);
            double steepness = (dx * dx) + (dy * dy);
            var weight = float.IsNaN(dx + dy) ? 0 : (steepness * steepness) + 1e-30;
            ref var sum = ref sums[(y * down / plane.Height * across) + (int)((long)x * across / plane.Width)];
            sum = (sum.Count + 1, sum.Weight + weight, sum.Level + (weight * plane[x, y]), sum.X + (weight * x), sum.Y + (weight * y));
        }

        var full = sums.Max(sum => sum.Count);
        return [.. sums.Where(sum => sum.Weight > 0).Select(sum => new Tile(
            Position(sum.X / sum.Weight, plane.Width), Position(sum.Y / sum.Weight, plane.Height),
            sum.Level / sum.Weight, sum.Weight / sum.Count / Math.Pow(sum.Level / sum.Weight, 4), sum.Count / full))];
    }

    /// <summary>Least squares with Cauchy weights, so that tiles with dust or lettering count for little.</summary>
    private static Fit FitRobustly(Tile[] tiles, (int X, int Y)[] powers)
    {
        var columns = Array.ConvertAll(powers, power => Array.ConvertAll(tiles, tile => Math.Pow(tile.X, power.X) * Math.Pow(tile.Y, power.Y)));
        var levels = Array.ConvertAll(tiles, tile => tile.Level);
        var (weights, multiples, deviation) = (Array.ConvertAll(tiles, _ => 1.0), Array.Empty<double>(), 0.0);
        double[] Weighted(double[] values) => [.. values.Zip(weights, (value, weight) => value * weight)];
        for (var pass = 0; pass < 6; pass++)
        {
            (multiples, var weightedMisses) = NormalEquations.Fit(Array.ConvertAll(columns, Weighted), Weighted(levels));
            double[] misses = [.. weightedMisses.Zip(weights, (miss, weight) => miss / weight)];
            deviation = SortedValues.RobustDeviation(misses) + (1e-4 * levels[0]);
            weights = Array.ConvertAll(misses, miss => 1 / double.Hypot(1, miss / (2.4 * deviation)));
        }

        (int, int, double)[] terms = [.. powers.Zip(multiples, (power, multiple) => (power.X, power.Y, multiple))];
        return new(terms, deviation * tiles.Length / (tiles.Length - powers.Length));
    }

    private double At(double x, double y) => terms.Sum(term => term.Weight * Math.Pow(x, term.X) * Math.Pow(y, term.Y));

    /// <summary>A part of the field: its place from −1 to 1, the level at its edges, how strong they are, and how much of it is in the field.</summary>
    private sealed record Tile(double X, double Y, double Level, double Edges, double Share);

    private sealed record Fit((int X, int Y, double Weight)[] Terms, double Deviation);
}
