using System.Numerics.Tensors;
using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>Dims what is far brighter than the paper: gloss, a scale bar, or dirt on the white frame. Its edges would outweigh all the dots'.</summary>
internal static class Glints
{
    private const double Headroom = 1.3;

    /// <summary>More than this share of the field is a lighter part of the print.</summary>
    private const double MostShare = 0.04;

    /// <summary>Cuts the plane off a little above the brightest level that most of its parts reach, and returns the share of it that was cut.</summary>
    public static double Dim(ImagePlane plane, double period)
    {
        var shortest = Math.Min(plane.Width, plane.Height);
        var side = (int)Math.Min(Math.Max(1.5 * period, shortest / 8.0), shortest);
        var peaks = from top in Enumerable.Range(0, plane.Height / side)
                    from left in Enumerable.Range(0, plane.Width / side)
                    select (double)Enumerable.Range(top * side, side).Max(y => TensorPrimitives.MaxNumber(plane.Row(y).Slice(left * side, side)));
        var ceiling = (float)(Headroom * new SortedValues(peaks).Quantile(0.6));
        var share = plane.Scatter(50_000).Select(at => plane[at.X, at.Y] > ceiling ? 1.0 : 0).DefaultIfEmpty().Average();
        if (!(ceiling > 0) || share is 0 or > MostShare)
        {
            return 0;
        }

        // Min, unlike MinNumber, keeps the NaN outside the field.
        TensorPrimitives.Min(plane.Pixels, ceiling, plane.Pixels);
        return share;
    }
}
