using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>A region of a scan, shrunk so that it can be searched and shown.</summary>
/// <param name="Planes">Stored values: one grey plane or three colour ones.</param>
/// <param name="Region">The part of the scan.</param>
/// <param name="Bin">How many of the scan's pixels make the side of one of these.</param>
internal sealed record Overview(ImagePlane[] Planes, ImageRegion Region, int Bin)
{
    public int Width => Planes[0].Width;

    public int Height => Planes[0].Height;

    /// <summary>Shrinks a region by a whole factor, to no less than <paramref name="longestSide"/>.</summary>
    public static Overview Of(ScanImage image, ImageRegion region, int longestSide)
    {
        var bin = Math.Clamp(Math.Max(region.Width, region.Height) / longestSide, 1, Math.Min(region.Width, region.Height));
        return new(image.Read(region, bin), region, bin);
    }

    /// <summary>The value between pixels, whose centres lie at halves; NaN beyond the plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static float At(ImagePlane plane, Vector2 point)
    {
        if (!(point.X >= 0 && point.Y >= 0 && point.X <= plane.Width && point.Y <= plane.Height))
        {
            return float.NaN;
        }

        var (x, y) = (Math.Max(point.X - 0.5f, 0), Math.Max(point.Y - 0.5f, 0));
        var (left, top) = ((int)x, (int)y);
        var (right, bottom) = (Math.Min(left + 1, plane.Width - 1), Math.Min(top + 1, plane.Height - 1));
        var upper = float.Lerp(plane[left, top], plane[right, top], x - left);
        return float.Lerp(upper, float.Lerp(plane[left, bottom], plane[right, bottom], x - left), y - top);
    }

    /// <summary>It is smoothed first, or a coarse screen would beat with the new pixels.</summary>
    public Overview Shrunk(int factor) => factor <= 1 || factor > Math.Min(Width, Height) ? this
        : new(Array.ConvertAll(Planes, plane => plane.Blurred(factor / 3.0).Bin(factor)), Region, Bin * factor);

    /// <summary>The mean of the channels.</summary>
    public ImagePlane Grey()
    {
        var mean = new float[Width * Height];
        foreach (var plane in Planes)
        {
            TensorPrimitives.MultiplyAdd(plane.Pixels, 1f / Planes.Length, mean, mean);
        }

        return new(Width, Height, mean);
    }

    public Vector2 ToScan(Vector2 point) => (Bin * point) + new Vector2(Region.X, Region.Y);

    public Window ToScan(Window window) => new(ToScan(window.Centre), Bin * window.Across, Bin * window.Down);

    public Vector2 FromScan(Vector2 point) => (point - new Vector2(Region.X, Region.Y)) / Bin;
}
