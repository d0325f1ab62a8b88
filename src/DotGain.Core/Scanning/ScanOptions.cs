using DotGain.Charts;
using DotGain.Imaging;
using DotGain.Optics;
using DotGain.Screens;

namespace DotGain.Scanning;

/// <summary>What a scan shows, and what is known of the scanner. Give a <see cref="Chart"/>, a <see cref="Grid"/>, or both.</summary>
public sealed record ScanOptions
{
    /// <summary>The patches that were printed.</summary>
    public TestChart? Chart { get; init; }

    /// <summary>How the chart's image was laid out. A grid does not use it.</summary>
    public ChartLayout Layout { get; init; } = new();

    /// <summary>The rows and columns of a wedge or chart that has no marks.</summary>
    public PatchGrid? Grid { get; init; }

    /// <summary>Where the grid lies; null to search for it.</summary>
    public GridCorners? Corners { get; init; }

    /// <summary>The part of each scan to search; null for all of it.</summary>
    public ImageRegion? Region { get; init; }

    /// <summary>The scanner's response, in place of what the file says.</summary>
    public ScannerResponse? Scanner { get; init; }

    /// <summary>
    /// The reflectances, in order, of the steps of a grey scale that lies in the first scan. They give the scanner's response.
    /// </summary>
    public ImmutableArray<double> GreyScale { get; init; } = [];

    /// <summary>Where to search for the grey scale; null for anywhere beside the chart.</summary>
    public ImageRegion? GreyScaleRegion { get; init; }

    /// <summary>Whether to even out the lamp and flare by the bare paper between a chart's patches.</summary>
    public bool EvensOut { get; init; } = true;

    /// <summary>Whether to measure each tint's dots where the scan resolves them.</summary>
    public bool MeasuresDots { get; init; } = true;

    /// <summary>The ink's surface, for the paper's k; null if it is not known.</summary>
    public Surface? Surface { get; init; }

    /// <summary>The shape of the plate's dots, for the ink's spread; null for the one that the print is most like.</summary>
    public ScreenKind? ScreenKind { get; init; }

    /// <summary>Whether the patches are somebody else's grid, and not a chart with DotGain's marks.</summary>
    internal bool IsGrid => Grid is not null || Chart?.Strips is not null;

    internal void Check(int scans)
    {
        // A patch needs a dozen pixels of the 1,600 in which a grid is sought.
        const int MostAlong = 120;
        if (Chart is null && Grid is null)
        {
            throw DotGainException.Of("nothing-to-find", "Say what the scan shows: give the chart's list, or a wedge's rows and columns.")
                .About("chart").About("grid");
        }

        var pages = Chart?.Strips?.Pages.Length ?? 1;
        if (scans == 0 || (IsGrid && scans != pages))
        {
            throw DotGainException.Of("scan-count", pages > 1
                ? Invariant($"The chart has {pages} pages. Give a scan of each, in one call.")
                : "Give one scan of a grid, or one of each page of a chart.");
        }

        if (Corners is not null && (!IsGrid || pages > 1))
        {
            throw DotGainException.Of("corners-impossible", "Corners place a grid on one page. Give its rows and columns too.")
                .About("grid").About("corners");
        }

        if (Grid is { } grid
            && (grid.Rows is < 1 or > MostAlong || grid.Columns is < 1 or > MostAlong || Math.Max(grid.Rows, grid.Columns) < 3))
        {
            throw DotGainException.Of("grid-out-of-range",
                Invariant($"A grid cannot be {grid}. Give up to {MostAlong} each way, and 3 or more one way."))
                .About("grid");
        }

        if (Chart is not null && (Chart.Patches.IsEmpty || (pages == 1 && Chart.Patches.Length > Grid?.Rows * Grid?.Columns)))
        {
            throw DotGainException.Of("other-chart",
                Invariant($"The list has {Chart.Patches.Length} patches, which cannot be those of the scan. Count them again."))
                .About("grid");
        }

        if (GreyScale.IsEmpty ? GreyScaleRegion is not null : Scanner is not null || GreyScale.Length is < 3 or > MostAlong)
        {
            throw DotGainException.Of(
                "grey-scale-conflict",
                Invariant($"A grey scale needs the densities of its 3 to {MostAlong} steps, and takes the place of a scanner's table."))
                .About("grey-scale");
        }
    }
}
