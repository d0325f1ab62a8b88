using System.Numerics;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>The size of somebody else's wedge or chart.</summary>
/// <param name="Rows">Patches from top to bottom.</param>
/// <param name="Columns">Patches from left to right.</param>
public readonly record struct PatchGrid(int Rows, int Columns)
{
    /// <summary>The grid as ROWSxCOLUMNS.</summary>
    public override string ToString() => Invariant($"{Rows}x{Columns}");
}

/// <summary>
/// Finds an even grid of patches that has no marks, by its edges. It may be askew, with or without gaps, and among other things.
/// </summary>
/// <param name="image">The scan.</param>
/// <param name="region">Where to search.</param>
/// <param name="taken">Parts that are known to hold something else.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GridFinder(ScanImage image, ImageRegion region, IEnumerable<Window> taken, CancellationToken cancellation)
{
    // Wedges and charts score from about 0.4 up. Photographs score less, or are blank for much of the way.
    private const double LeastScore = 0.2;
    private const double MostBlank = 0.25;

    // A grid as clear as this is not sought again at another scale, or on its side.
    private const double ClearScore = 0.4;

    // The combs that are tried on each axis. Each costs a look at every cell.
    private const int Trials = 4;

    private const double Smoothing = 1;

    // The search's pixels along the picture, for each patch along the grid. Few of them hide a coarse screen; many show a small grid.
    private static readonly int[] Scales = [24, 60, 150];

    private const int LargestSide = 1600;

    /// <summary>The patches row by row, or null if there is no such grid.</summary>
    public Placement? Find(PatchGrid grid)
    {
        var overview = Overview.Of(image, region, LargestSide);
        var most = Math.Max(grid.Rows, grid.Columns);
        var fewest = Math.Min(grid.Rows, grid.Columns);
        int Shrinkage(int scale) => (int)Math.Round((double)Math.Max(overview.Width, overview.Height) / Math.Min(scale * most, LargestSide));
        bool[] poses = most == fewest ? [false] : [false, true];
        (GridFit Fit, Overview View, bool IsOnItsSide)? best = null;
        bool IsUnsettled() => !(best?.Fit.Score > ClearScore);
        foreach (var factor in Scales.Select(scale => Math.Max(1, Shrinkage(scale))).Distinct().TakeWhile(_ => IsUnsettled()))
        {
            var view = overview.Shrunk(factor);
            var planes = Array.ConvertAll(view.Planes, plane => Prepare(plane, view));
            var right = EdgeMap.Direction((view with { Planes = planes }).Grey());
            var lower = new Vector2(-right.Y, right.X);
            foreach (var isOnItsSide in poses.TakeWhile(_ => IsUnsettled()))
            {
                // The map's x runs along the grid's longer side.
                var isWide = (grid.Columns >= grid.Rows) != isOnItsSide;
                var fit = Search(isWide ? new(planes, right, lower) : new(planes, lower, right), most, fewest);
                if (fit is { HasSteps: true } && fit.BlankLines <= MostBlank * most && fit.Score > (best?.Fit.Score ?? LeastScore))
                {
                    best = (fit, view, isOnItsSide);
                }
            }
        }

        return best is var (found, shrunk, turned)
            ? new(image, overview, [.. Cells(found, shrunk, grid, turned)], shrunk.ToScan(found.Extent()))
            {
                Notices = [.. Doubts(found, grid, turned)],
            }
            : null;
    }

    private static IEnumerable<Window> Cells(GridFit fit, Overview view, PatchGrid grid, bool isOnItsSide) =>
        from row in Enumerable.Range(0, grid.Rows)
        from column in Enumerable.Range(0, grid.Columns)
        let turned = isOnItsSide ? grid.Rows - 1 - row : row
        select view.ToScan(grid.Columns >= grid.Rows ? fit.Cell(column, turned) : fit.Cell(turned, column));

    private IEnumerable<Notice> Doubts(GridFit fit, PatchGrid grid, bool isOnItsSide)
    {
        if (isOnItsSide)
        {
            yield return Notice.Assumption(
                "grid-on-its-side", $"{image.Name}: the {grid} grid lies on its side, with its rows running down.");
        }

        if (fit.Continues || fit.BlankLines > 1)
        {
            var count = fit.BlankLines > 1 ? "fewer" : "more";
            yield return Notice.Warning(
                "grid-doubtful",
                $"{image.Name} seems to hold {count} patches than {grid}. Count them again, and look at the report's picture.")
                .About("grid").About("region");
        }
    }

    private GridFit? Search(EdgeMap map, int along, int across)
    {
        // A lone wedge is a small part of the picture's height, so bands are searched too.
        int[] divisions = across <= 2 ? [1, 3, 9] : [1];
        List<Comb> combs = [];
        foreach (var (bands, band) in divisions.SelectMany(bands => Enumerable.Range(0, bands).Select(band => (bands, band))))
        {
            cancellation.ThrowIfCancellationRequested();
            var profile = map.ProfileAcross((double)map.Height * band / bands, map.Height * (band + 1.0) / bands);
            combs.AddRange([.. Comb.Find(profile, along, bands == 1 ? Trials : Trials / 2).Where(comb => !combs.Exists(comb.IsNear))]);
        }

        var best = (
            from rough in combs
            let downwards = map.ProfileDown(rough.Start, rough.End)
            from rows in Comb.Find(downwards, across, Trials).Select(comb => comb.Refined(downwards))
            let span = map.ProfileAcross(rows.Centre(0) - (rows.Size / 2), rows.Centre(across - 1) + (rows.Size / 2))
            select new GridFit(map, rough.Refined(span), rows)).MaxBy(fit => fit.Score);

        // Bars and frames beside a chart have edges in step with its own, so the best comb may be out by whole cells.
        while (best?.Shifts().MaxBy(fit => fit.Score) is { } shifted && shifted.Score > best.Score)
        {
            best = shifted;
        }

        return best;
    }

    /// <summary>Smooths a plane and blanks what is taken. Linear values get a root, or the steps in their shadows would not show.</summary>
    private ImagePlane Prepare(ImagePlane plane, Overview view)
    {
        var smooth = plane.Blurred(Smoothing);
        var isLinear = image.Response.IsLinear;
        var windows = taken.Select(window => window.ToUnit).ToArray();
        for (var i = 0; i < smooth.Pixels.Length; i++)
        {
            smooth.Pixels[i] = isLinear ? MathF.Sqrt(Math.Max(smooth.Pixels[i], 0)) : smooth.Pixels[i];
            foreach (var toUnit in windows)
            {
                var place = Vector2.Abs(Vector2.Transform(view.ToScan(new Vector2(i % plane.Width, i / plane.Width)), toUnit));
                smooth.Pixels[i] = place is { X: < 1, Y: < 1 } ? float.NaN : smooth.Pixels[i];
            }
        }

        return smooth;
    }
}
