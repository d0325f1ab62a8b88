using System.Numerics;
using DotGain.Charts;

namespace DotGain.Scanning;

/// <summary>Where the patches of one page or grid lie in a scan.</summary>
/// <param name="Image">The scan.</param>
/// <param name="Overview">The part of it that was searched.</param>
/// <param name="Patches">Each whole patch, in the chart's order.</param>
/// <param name="Extent">The whole page or grid.</param>
internal sealed record Placement(ScanImage Image, Overview Overview, ImmutableArray<Window> Patches, Window Extent)
{
    /// <summary>The chart's page; null for a grid.</summary>
    public ChartPage? Page { get; init; }

    /// <summary>The places of <see cref="ChartPage.BarePaper"/>; none for a grid, or where the ink is the lighter.</summary>
    public ImmutableArray<Window> BarePaper { get; init; } = [];

    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>Whether the scan shows the chart from behind.</summary>
    public bool IsMirrored => Homography.Cross(Patches[0].Across, Patches[0].Down) < 0;

    /// <summary>How far the chart's top is turned from the scan's, in degrees counter-clockwise.</summary>
    public double Angle => double.RadiansToDegrees(Math.Atan2(Patches[0].Down.X, Patches[0].Down.Y));

    /// <summary>The width and height of a pixel on the paper in mm, if the chart was printed at full size; null for a grid.</summary>
    public Vector2? PixelByChart
    {
        get
        {
            var (_, across, down) = Patches[Patches.Length / 2];
            var halfSide = Vector2.SquareRoot((across * across) + (down * down));
            return Page is null ? null : new Vector2((float)Page.Side / 2) / halfSide;
        }
    }
}
