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

/// <summary>What a search for a grid came to.</summary>
/// <param name="Overview">The part of the scan that was searched.</param>
/// <param name="Best">The best place; null if none is credible.</param>
/// <param name="Rival">Another place that is about as good, if there is one.</param>
internal sealed record GridSearch(Overview Overview, GridFit? Best, GridFit? Rival)
{
    public Placement? Placement(ScanImage image) => Best is null ? null : new(image, Overview, [.. Best.Patches], Best.Extent);
}

/// <summary>
/// Finds an even grid of patches that has no marks. It may be askew, with or without gaps, partly blank, and among other things.
/// Edges that repeat give lattices of cells, and every block of the grid's size in them is judged by all the evidence.
/// </summary>
/// <param name="image">The scan.</param>
/// <param name="region">Where to search.</param>
/// <param name="taken">Parts that are known to hold something else.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class GridFinder(ScanImage image, ImageRegion region, IEnumerable<Window> taken, CancellationToken cancellation)
{
    // A grid as clear as this is not sought again at a finer scale.
    private const double ClearEnough = 0.55;

    // Another wedge elsewhere is a rival from this share of the best score, since the clearer of two need not be the one that is meant.
    private const double RivalElsewhere = 0.7;

    // The same wedge shifted is a rival within this share of the score, or within the worth of so many of its lines if that is less.
    private const double RivalMargin = 0.08;
    private const double RivalLines = 1.5;

    // Blocks with fainter edges are not judged.
    private const double FaintestEdges = 0.1;

    // The combs that are tried on each axis, of each kind. Each pair costs a look at every cell.
    private const int Trials = 6;

    // At one scale no more blocks are judged than hold this many cells. Only a picture that is all patches has so many.
    private const int MostJudgedCells = 60_000;

    // In pixels: the picture is smoothed by the first, and searched in bands down to the second.
    private const double Smoothing = 1;
    private const int NarrowestBand = 10;

    // The search's pixels along the picture, for each patch along the grid. Few of them hide a coarse screen; many show a small grid.
    private static readonly int[] Scales = [48, 24, 120];

    private const int LargestSide = 1600;

    public static Overview OverviewOf(ScanImage image, ImageRegion region) => Overview.Of(image, region, LargestSide);

    public GridSearch Find(PatchGrid grid, GridEvidence evidence)
    {
        var overview = OverviewOf(image, region);
        var most = Math.Max(grid.Rows, grid.Columns);
        int Shrinkage(int scale) =>
            (int)Math.Round((double)Math.Max(overview.Width, overview.Height) / Math.Min(scale * most, LargestSide));
        List<GridFit> fits = [];
        GridFit? Best() => fits.Where(fit => fit.IsCredible).MaxBy(fit => fit.Score);
        foreach (var factor in Scales.Select(scale => Math.Max(1, Shrinkage(scale))).Distinct())
        {
            var view = overview.Shrunk(factor);
            var planes = Array.ConvertAll(view.Planes, plane => Prepare(plane, view));

            // A larger chart beside the grid may lie at another angle.
            foreach (var right in EdgeMap.Directions((view with { Planes = planes }).Grey()))
            {
                Judge(Lattices(new(planes, right), grid), view, grid, evidence, fits);
                if (Best() is { Clarity: > ClearEnough } clear && (clear.IsOrdered || clear.Continuation < ClearEnough))
                {
                    return Verdict(overview, clear, fits, most);
                }
            }
        }

        return Verdict(overview, Best(), fits, most);
    }

    private static GridSearch Verdict(Overview overview, GridFit? best, List<GridFit> fits, int lines)
    {
        bool IsRival(GridFit fit) => fit.IsCredible && (fit.IsOrdered || !best.IsOrdered)
            && fit.Score > best.Score * (best.Overlaps(fit) ? 1 - Math.Min(RivalMargin, RivalLines / lines) : RivalElsewhere)
            && !best.IsSamePlace(fit) && !fit.IsSamePlace(best);
        return new(overview, best, best is null ? null : fits.Where(IsRival).MaxBy(fit => fit.Score));
    }

    /// <summary>
    /// The combs of a set of edges. A lone wedge is a small part of the picture, so ever narrower bands are searched too.
    /// </summary>
    private static List<Comb> Combs(EdgeSums edges)
    {
        List<Comb> combs = [];
        for (double band = edges.Length; band >= NarrowestBand; band /= 2)
        {
            for (var start = 0.0; start + band <= edges.Length; start += band >= 2 * NarrowestBand ? band / 2 : band)
            {
                combs.AddRange(Comb.Repeating(edges.Profile(start, start + band)));
            }
        }

        return [.. combs.OrderByDescending(comb => comb.Seen * comb.Size)];
    }

    /// <summary>The combs that may cross one that was seen. Few of their cells may show, or none but by their outline.</summary>
    private static List<Comb> Crossing(Comb seen, float[] profile, int count)
    {
        // A single line may be any of a neighbouring chart's many.
        var lone = Comb.Distinct(Comb.Lone(profile, count == 1 ? [0] : [0, seen.Pitch - seen.Size]), count == 1 ? 4 * Trials : 2 * Trials);
        var repeating = count == 1 ? [] : Comb.Distinct(Comb.Repeating(profile).OrderByDescending(comb => comb.Seen * comb.Size), Trials);
        return Comb.Distinct([.. repeating, .. lone, .. Comb.Outlines(profile, count).Take(2 * Trials)], int.MaxValue);
    }

    private IEnumerable<CellLattice> Lattices(EdgeMap map, PatchGrid grid)
    {
        PatchGrid[] poses = grid.Rows == grid.Columns ? [grid] : [grid, new(grid.Columns, grid.Rows)];
        foreach (var isAcross in (bool[])[true, false])
        {
            var (edges, others) = isAcross ? (map.Upright, map.Level) : (map.Level, map.Upright);
            var combs = Combs(edges);
            foreach (var size in poses)
            {
                var (count, crossCount) = isAcross ? (size.Columns, size.Rows) : (size.Rows, size.Columns);
                bool Fits(Comb comb) => count > 1 && (count - 1) * comb.Pitch < others.Length && comb.Seen >= Math.Min(3, (count + 1) / 2);
                foreach (var comb in Comb.Distinct(combs.Where(Fits), Trials))
                {
                    cancellation.ThrowIfCancellationRequested();
                    foreach (var crossing in Crossing(comb, others.Profile(comb.Start, comb.End), crossCount))
                    {
                        yield return isAcross ? new(map, comb, crossing, size) : new(map, crossing, comb, size);
                    }
                }
            }
        }
    }

    /// <summary>Judges the blocks with the clearest edges first, and stops at those that could no longer rival the best.</summary>
    private void Judge(IEnumerable<CellLattice> lattices, Overview view, PatchGrid grid, GridEvidence evidence, List<GridFit> fits)
    {
        var blocks =
            from lattice in lattices
            from block in lattice.Blocks()
            let edges = GridFit.EdgeScore(lattice, block)
            where edges > FaintestEdges
            select (Lattice: lattice, Block: block, Edges: edges);
        var queue = new PriorityQueue<(CellLattice Lattice, CellBlock Block, bool IsClosed), double>(
            blocks.Select(each => ((each.Lattice, each.Block, false), -each.Edges)));
        var best = fits.Where(fit => fit.IsCredible).Select(fit => fit.Score).DefaultIfEmpty().Max();
        var left = Math.Max(MostJudgedCells / (grid.Rows * grid.Columns), 10 * Trials);
        while (left > 0 && queue.TryDequeue(out var next, out var bound) && -bound > RivalElsewhere * best)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!next.IsClosed)
            {
                queue.Enqueue(next with { IsClosed = true }, bound * GridFit.Closure(next.Lattice, next.Block));
                continue;
            }

            var fit = new GridFit(next.Lattice, next.Block, view, next.Lattice.Size != grid, evidence);
            best = fit.IsCredible ? Math.Max(best, fit.Score) : best;
            fits.Add(fit);
            left--;
        }
    }

    /// <summary>Smooths a plane and blanks what is taken. Linear values get a root, or the steps in their shadows would not show.</summary>
    private ImagePlane Prepare(ImagePlane plane, Overview view)
    {
        var smooth = plane.Blurred(Smoothing);
        var isLinear = image.Response.IsLinear;
        var windows = taken.Select(window => window.ToUnit).ToArray();
        for (var i = 0; (isLinear || windows.Length > 0) && i < smooth.Pixels.Length; i++)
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
