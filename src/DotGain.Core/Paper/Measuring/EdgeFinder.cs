using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Paper.Measuring;

/// <summary>
/// Finds the one edge in an image, in any orientation: roughly where a thumbnail crosses its middle grey, then exactly by fitting a step to the pixels.
/// </summary>
internal static class EdgeFinder
{
    private const int MostPixelsFitted = 8000;

    /// <summary>Null if no single, roughly straight edge divides the image into a bright and a dark part.</summary>
    public static EdgePath? Find(ImagePlane plane)
    {
        // Noise or coarse fibres can hide a soft edge that a smaller thumbnail shows.
        foreach (var side in (int[])[96, 24])
        {
            var small = Thumbnail.Of(plane, side);
            var levels = small.Levels();
            var (dark, bright) = (levels.Quantile(0.02), levels.Quantile(0.98));
            if (bright - dark > 0.05 * Math.Abs(bright) && Rough(small, (dark + bright) / 2) is { } path)
            {
                var between = small.Plane.Pixels.Count(value => Math.Abs(value - ((dark + bright) / 2)) < (bright - dark) / 4);
                var width = Math.Max((double)between * small.Block * small.Block / (2 * path.HalfLength), small.Block);
                (path, width) = Refine(plane, path, width);
                return Refine(plane, path, width).Path;
            }
        }

        return null;
    }

    private static EdgePath? Rough(Thumbnail small, double middle)
    {
        var points = Crossings(small, middle);
        if (points.Count < 4)
        {
            return null;
        }

        // Specks and captions cross the middle grey too, so the search starts from the straight band that holds the most points.
        var path = Through(FullestBand(points, 2.0 * small.Block));
        for (var round = 0; round < 4; round++)
        {
            var distances = points.ConvertAll(point => Math.Abs(path.DistanceOfPixel(point.X, point.Y)));
            var limit = (6 * new SortedValues(distances).Quantile(0.25)) + small.Block;
            path = Through([.. points.Where((_, i) => distances[i] <= limit)]);
        }

        var (agreement, litShare) = Division(small, middle, path);
        if (agreement < 0.5)
        {
            path = path with { NormalX = -path.NormalX, NormalY = -path.NormalY, Bow = [-path.Bow[0], path.Bow[1], -path.Bow[2], 0] };
        }

        var misplaced = Math.Min(agreement, 1 - agreement);
        return misplaced < 0.2 * Math.Min(litShare, 1 - litShare) && path.Sag < 0.2 * path.HalfLength ? path : null;
    }

    private static List<(double X, double Y)> Crossings(Thumbnail small, double middle)
    {
        List<(double X, double Y)> points = [];
        var plane = small.Plane;
        for (var i = 0; i < plane.Pixels.Length; i++)
        {
            var (y, x) = Math.DivRem(i, plane.Width);
            foreach (var (right, down) in (ReadOnlySpan<(int, int)>)[(1, 0), (0, 1)])
            {
                if (x + right < plane.Width && y + down < plane.Height && plane[x + right, y + down] is var next && (plane[x, y] > middle) != (next > middle)
                    && (middle - plane[x, y]) / (next - plane[x, y]) is >= 0 and var share)
                {
                    points.Add((small.ToPixels(x + (right * share)), small.ToPixels(y + (down * share))));
                }
            }
        }

        return points;
    }

    private static List<(double X, double Y)> FullestBand(List<(double X, double Y)> points, double width)
    {
        var bands = from degrees in Enumerable.Range(0, 180)
                    let normal = double.SinCosPi(degrees / 180.0)
                    from band in points.GroupBy(point => Math.Floor(((point.X * normal.CosPi) + (point.Y * normal.SinPi)) / width))
                    select band;
        return [.. bands.MaxBy(band => band.Count())!];
    }

    /// <summary>The points' principal axis, and a parabola about it.</summary>
    private static EdgePath Through(List<(double X, double Y)> points)
    {
        var (x, y) = (points.Average(point => point.X), points.Average(point => point.Y));
        var turn = Math.Atan2(points.Sum(p => 2 * (p.X - x) * (p.Y - y)), points.Sum(p => ((p.X - x) * (p.X - x)) - ((p.Y - y) * (p.Y - y)))) / 2;
        var line = new EdgePath(x, y, -Math.Sin(turn), Math.Cos(turn), 1, [0, 0, 0, 0]);
        line = line with { HalfLength = Math.Max(1, points.Max(point => Math.Abs(line.Straight(point.X, point.Y).Along))) };
        var places = points.Select(point => line.Straight(point.X, point.Y)).ToArray();
        var powers = Array.ConvertAll([0, 1, 2], power => Array.ConvertAll(places, place => Math.Pow(place.Along, power)));
        return line with { Bow = [.. NormalEquations.Fit(powers, Array.ConvertAll(places, place => place.Across)).Multiples, 0] };
    }

    /// <summary>The share of blocks that are bright on the path's lit side or dark on its other, and the share that are bright.</summary>
    private static (double Agreement, double LitShare) Division(Thumbnail small, double middle, EdgePath path)
    {
        var blocks = small.Plane.Pixels
            .Select((value, i) => (Value: value, Distance: path.DistanceOfPixel(small.ToPixels(i % small.Plane.Width), small.ToPixels(i / small.Plane.Width))))
            .Where(block => !float.IsNaN(block.Value)).ToArray();
        return (blocks.Average(block => (block.Value > middle) == (block.Distance > 0) ? 1 : 0), blocks.Average(block => block.Value > middle ? 1 : 0));
    }

    /// <summary>
    /// Any symmetric step finds the middle of a symmetric edge. Its height may vary along the edge, so that uneven light does not bend the path.
    /// </summary>
    private static (EdgePath Path, double Width) Refine(ImagePlane plane, EdgePath path, double width)
    {
        var pixels = Near(plane, path, (2 * width) + 3);
        if (pixels.Length < 30)
        {
            return (path, width);
        }

        var values = Array.ConvertAll(pixels, pixel => pixel.Value);
        var ones = Array.ConvertAll(pixels, _ => 1.0);
        double[] Residuals(double[] trial)
        {
            var (moved, steepness) = (path with { Bow = trial[..4] }, Math.Exp(-trial[4]));
            var (step, tilted, curved) = (new double[pixels.Length], new double[pixels.Length], new double[pixels.Length]);
            for (var i = 0; i < pixels.Length; i++)
            {
                var x = moved.Distance(pixels[i].Along, pixels[i].Across) * steepness;
                step[i] = 1 + (x / Math.Sqrt(1 + (x * x)));
                (tilted[i], curved[i]) = (step[i] * pixels[i].Along, step[i] * pixels[i].Along * pixels[i].Along);
            }

            return NormalEquations.Fit([ones, step, tilted, curved], values).Residuals;
        }

        double[] start = [.. path.Bow, Math.Log(width)];
        double[] lower = [.. path.Bow.Select(term => term - width - 2), Math.Log(0.25)];
        double[] upper = [.. path.Bow.Select(term => term + width + 2), Math.Log(4 * width)];
        var best = LeastSquares.Fit(Residuals, start, lower, upper, iterations: 8).Parameters;
        return (path with { Bow = best[..4] }, Math.Exp(best[4]));
    }

    private static (double Along, double Across, double Value)[] Near(ImagePlane plane, EdgePath path, double reach)
    {
        List<(double, double, double)> pixels = [];
        var share = Math.Min(1, MostPixelsFitted / Math.Min(4 * reach * path.HalfLength, plane.Pixels.Length));

        // Random gaps, since a fixed stride could fall in step with the edge's slant.
        var random = new Random(1);
        for (var i = 0; i < plane.Pixels.Length; i += 1 + (int)((random.NextDouble() * 2 * ((1 / share) - 1)) + 0.5))
        {
            var (along, across) = path.Straight(i % plane.Width, i / plane.Width);
            if (Math.Abs(path.Distance(along, across)) <= reach && !float.IsNaN(plane.Pixels[i]))
            {
                pixels.Add((along, across, plane.Pixels[i]));
            }
        }

        return [.. pixels];
    }
}
