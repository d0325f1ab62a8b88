using System.Numerics;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>A parallelogram in a scan's pixels.</summary>
/// <param name="Centre">Its middle.</param>
/// <param name="Across">From the middle to its right side, as the chart was drawn.</param>
/// <param name="Down">From the middle to its lower side.</param>
internal readonly record struct Window(Vector2 Centre, Vector2 Across, Vector2 Down)
{
    public Vector2[] Corners => [Centre - Across - Down, Centre + Across - Down, Centre + Across + Down, Centre - Across + Down];

    /// <summary>The length of its shorter side.</summary>
    public float Side => 2 * Math.Min(Across.Length(), Down.Length());

    /// <summary>Takes a place in the scan to one that runs from −1 to 1 each way inside the window.</summary>
    public Matrix3x2 ToUnit => Matrix3x2.Invert(new(Across.X, Across.Y, Down.X, Down.Y, Centre.X, Centre.Y), out var inverse)
        ? inverse
        : default;

    public static Window Of(ImageRegion region) =>
        new(new(region.X + (region.Width / 2f), region.Y + (region.Height / 2f)), new(region.Width / 2f, 0), new(0, region.Height / 2f));

    public Window Scaled(double share) => new(Centre, (float)share * Across, (float)share * Down);

    /// <summary>The pixels of an image that hold all of it that the image has.</summary>
    public ImageRegion Bounds(ScanImage image) => Cut(Vector2.Abs(Across) + Vector2.Abs(Down), image);

    /// <summary>The largest upright square of pixels inside it, up to a size.</summary>
    public ImageRegion Inscribed(ScanImage image, int longestSide)
    {
        var unit = ToUnit;
        var half = 1 / Math.Max(Math.Abs(unit.M11) + Math.Abs(unit.M21), Math.Abs(unit.M12) + Math.Abs(unit.M22));
        return Cut(new(Math.Min(half, (longestSide - 1) / 2f)), image);
    }

    private ImageRegion Cut(Vector2 reach, ScanImage image)
    {
        var left = Math.Clamp((int)(Centre.X - reach.X), 0, image.Width - 1);
        var top = Math.Clamp((int)(Centre.Y - reach.Y), 0, image.Height - 1);
        var right = Math.Clamp((int)(Centre.X + reach.X), left, image.Width - 1);
        var bottom = Math.Clamp((int)(Centre.Y + reach.Y), top, image.Height - 1);
        return new(left, top, right - left + 1, bottom - top + 1);
    }
}
