using System.Numerics;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;

namespace DotGain.Microscopy.Fitting;

/// <summary>The profile across the dots' edge that Arney1995 asks for, in its discussion, to tell soft edges from spreading light.</summary>
internal static class OutlineProfile
{
    private const double StepsPerPixel = 2;

    /// <summary>The profile in pixels of the whole image, of which <paramref name="bin"/> make the side of one of the fit's.</summary>
    public static ImmutableArray<EdgePoint> Of(TintFit fit, Outline outline, double period, int bin)
    {
        var (model, optics) = (fit.Model, fit.Optics);
        var layers = model.LayersOf(optics);
        var response = model.ResponseOf(optics);
        var reach = (int)Math.Ceiling(Math.Min(period / 3, 6 + (3 * optics.EdgeBlur)));
        var distances = Distances(model, layers.Coverage, outline, reach);
        var middle = (int)(reach * StepsPerPixel);
        var sums = new (int Count, double Reflectance, double Light)[(2 * middle) + 1];
        foreach (var i in model.Inner.Where(i => Math.Abs(distances[i]) <= reach))
        {
            ref var sum = ref sums[middle + (int)Math.Round(distances[i] * StepsPerPixel)];
            sum = (sum.Count + 1, sum.Reflectance + model.Observed.Pixels[i], sum.Light + response.At(layers.Spread[i], ink: 0));
        }

        return [.. sums.Index().Where(step => step.Item.Count >= 10).Select(step =>
            new EdgePoint((step.Index - middle) * bin / StepsPerPixel, step.Item.Reflectance / step.Item.Count, step.Item.Reflectance / step.Item.Light))];
    }

    /// <summary>Each pixel's signed distance from the tangent at the nearest pixel that the outline crosses; NaN if none is within reach.</summary>
    private static float[] Distances(TintModel model, double[] coverage, Outline outline, int reach)
    {
        var window = model.Window;
        var (distances, nearest) = (new float[coverage.Length], new float[coverage.Length]);
        Array.Fill(distances, float.NaN);
        Array.Fill(nearest, reach * reach);
        foreach (var edge in Enumerable.Range(0, coverage.Length).Where(i => coverage[i] is > 0 and < 1))
        {
            var (row, column) = Math.DivRem(edge, window.Width);
            var (dx, dy) = outline.Smooth.Gradient(window.X + column, window.Y + row);
            var normal = Vector2.Normalize(new(dx, dy));
            var point = new Vector2(column, row) + (normal * (float)(coverage[edge] - 0.5));
            for (var y = Math.Max(row - reach, 0); y <= Math.Min(row + reach, window.Height - 1); y++)
            {
                for (var x = Math.Max(column - reach, 0); x <= Math.Min(column + reach, window.Width - 1); x++)
                {
                    var (offset, i) = (new Vector2(x, y) - point, (y * window.Width) + x);
                    if (offset.LengthSquared() < nearest[i])
                    {
                        (nearest[i], distances[i]) = (offset.LengthSquared(), Vector2.Dot(offset, normal));
                    }
                }
            }
        }

        return distances;
    }
}
