using DotGain.Charts;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>Places and reads somebody else's wedge or chart. Where its place is in doubt it gives nothing, and says how to point.</summary>
internal sealed class GridReader(IReadOnlyList<ScanImage> scans, ScanOptions options, CancellationToken cancellation)
{
    // From this clarity, a further line beside the grid means that it was miscounted.
    private const double GoesOn = 0.6;

    // No print is lighter than its paper or darker than its solid by this share of the step between them, even where its shadows reverse.
    private const double Absurd = 0.25;

    public List<Notice> Notices { get; } = [];

    private bool IsPointedAt => options.Corners is not null;

    private string Pointing => IsPointedAt ? "check the corners and the count of patches" : "give the centres of its four corner patches";

    /// <exception cref="DotGainException">Some tone value is one that no print has.</exception>
    public void CheckTones(TestChart chart, ScanTones tones)
    {
        foreach (var ink in tones.Inks)
        {
            foreach (var patch in ink.Inked.Where(patch => tones.ToneValues[patch] is not (>= -Absurd and <= 1 + Absurd)).Take(1))
            {
                var side = tones.ToneValues[patch] > 1 ? "far beyond its solid" : "far beyond bare paper";
                throw DotGainException.Of(
                    "readings-absurd",
                    $"{scans[0].Name}: patch {chart.Patches[patch].Name} of {ink.Name} reads {side}, so the grid lies elsewhere, the list "
                    + $"is another chart's, or the ink did not print. Try another list, or {Pointing}.").About("corners").About("chart");
            }
        }
    }

    public static PatchSample[] Read(Placement placement, CancellationToken cancellation) =>
        ParallelWork.Map(placement.Patches.Length, i => PatchSample.Read(placement, placement.Patches[i]), null, cancellation);

    /// <summary>The chart, and what the scans hold of each of its patches.</summary>
    public (TestChart Chart, PatchSample[] Samples) Read()
    {
        if (options.Chart is { Strips: { } strips } chart)
        {
            return (chart, ReadStrips(chart, strips));
        }

        var grid = options.Grid!.Value;
        var (cells, reading) = Read(scans[0], grid, new(GridOrder.All(grid), options.Chart) { IsPointedAt = IsPointedAt }, Notices);
        var found = options.Chart is null ? GridChart.Guessed(reading) : GridChart.Listed(options.Chart, reading);
        Notices.Add(found.Notice);
        return (found.Chart, Array.ConvertAll(found.Cells, cell => cells[cell]));
    }

    private static string Where(GridFit fit) => Invariant($"{fit.Patches.First().Centre.X:0}, {fit.Patches.First().Centre.Y:0}");

    /// <summary>Each page is sought in the scans that are left, since they may come in any order.</summary>
    private PatchSample[] ReadStrips(TestChart chart, StripLayout strips)
    {
        var samples = new PatchSample[chart.Patches.Length];
        var left = scans.ToList();
        foreach (var (page, (steps, count)) in strips.Pages.Index())
        {
            int[] patches = [.. Enumerable.Range(0, samples.Length).Where(patch => strips.Places[patch].Page == page)];
            var sheet = new PatchGrid(steps, count);
            var grid = options.Grid is { } given && strips.Pages.Length == 1 ? given : sheet;
            var orders = GridOrder.Of([.. patches.Select(patch => strips.Places[patch])], sheet, grid) is [_, ..] ways ? ways
                : throw DotGainException.Of("other-chart", $"The list lays its patches out as {sheet}, not as {grid}. Leave the size out.")
                    .About("grid");
            var evidence = new GridEvidence(orders, chart with { Patches = [.. patches.Select(patch => chart.Patches[patch])] });
            for (var next = 0; ; next++)
            {
                try
                {
                    List<Notice> notices = [];
                    var (cells, reading) = Read(left[next], grid, evidence, notices);
                    patches.Index().ToList().ForEach(patch => samples[patch.Item] = cells[reading.Order.Cells[patch.Index]]);
                    Notices.AddRange(
                        [.. notices, Notice.Assumption("grid-order", $"{left[next].Name}: the patches lie {reading.Order.Words}.")]);
                    left.RemoveAt(next);
                    break;
                }
                catch (DotGainException) when (next + 1 < left.Count)
                {
                    // This scan shows another page.
                }
                catch (DotGainException error) when (strips.Pages.Length > 1)
                {
                    throw error.For(Invariant($"No scan shows page {page + 1}"));
                }
            }
        }

        return samples;
    }

    private (PatchSample[] Cells, GridReading Reading) Read(ScanImage scan, PatchGrid grid, GridEvidence evidence, List<Notice> notices)
    {
        var placement = options.Corners?.Place(scan, grid) ?? Find(scan, grid, evidence, notices);
        var cells = Read(placement, cancellation);
        double[] Levels(PatchPixels pixels) =>
        [
            .. Enumerable.Range(0, pixels.IsColour ? 3 : 1).Select(pixels.Mean)
                .Select(level => scan.Response.IsLinear ? Math.Sqrt(Math.Max(level, 0)) : level),
        ];

        var reading = evidence.Judge(Array.ConvertAll(cells, cell => Levels(cell.Pixels)));
        if (!IsPointedAt && 3 * reading.Order.Cells.Count(cell => cells[cell].IsUneven) > reading.Order.Cells.Length)
        {
            throw NoGrid(scan, grid);
        }

        return reading.Holds || !evidence.HasList ? (cells, reading) : throw OtherChart(scan);
    }

    private DotGainException NoGrid(ScanImage scan, PatchGrid grid) => DotGainException.Of(
        "no-grid", $"{scan.Name}: no even grid of {grid} patches was found. Count its rows and columns again, or {Pointing}.")
        .About("grid").About("corners").About("region");

    private DotGainException OtherChart(ScanImage scan) => DotGainException.Of(
        "other-chart", $"{scan.Name}: its patches do not look like the list's, in any order. Give the list of this chart, or {Pointing}.")
        .About("chart").About("corners");

    private Placement Find(ScanImage scan, PatchGrid grid, GridEvidence evidence, List<Notice> notices)
    {
        Window[] taken = options.GreyScaleRegion is { } part && scan == scans[0] ? [Window.Of(part)] : [];
        var finder = new GridFinder(scan, scan.Checked(options.Region, "region"), taken, cancellation);
        var search = finder.Find(grid, evidence);

        // If a wedge of this size is there all the same, the fault is the list's.
        bool HasWedge() => options.Chart is { Strips: null } && finder.Find(grid, new(GridOrder.All(grid), null)).Best is not null;
        var best = search.Best ?? throw (HasWedge() ? OtherChart(scan) : NoGrid(scan, grid));
        if (evidence.HasList && !best.IsOrdered)
        {
            throw OtherChart(scan);
        }

        // A list that gives its patches' places cannot be miscounted, and its blank cells are known.
        var isCounted = options.Chart?.Strips is not null;
        if (!isCounted && best.Continuation > GoesOn)
        {
            throw DotGainException.Of(
                "grid-doubtful", $"{scan.Name} seems to hold more patches than {grid}. Count them again, or {Pointing}.")
                .About("grid").About("corners");
        }

        if (search.Rival is { } rival)
        {
            throw DotGainException.Of(
                "grid-ambiguous",
                $"{scan.Name}: a grid of {grid} patches fits about as well from {Where(best)} as from {Where(rival)}. "
                + $"To say which is meant, {Pointing}.")
                .About("corners").About("region");
        }

        if (best.IsOnItsSide && !isCounted)
        {
            notices.Add(
                Notice.Assumption("grid-on-its-side", $"{scan.Name}: the {grid} grid lies on its side, with its rows running down."));
        }

        if (!isCounted && best.UnseenLines is > 1 and var unseen)
        {
            notices.Add(Notice.Warning(
                "grid-doubtful",
                Invariant(
                    $"{scan.Name}: {unseen} of the grid's rows or columns cannot be told from the ground. They are taken as steps that ")
                + $"did not print, or filled in. If the wedge has fewer patches than {grid}, count them again.").About("grid")
                    .About("corners"));
        }

        return search.Placement(scan)!;
    }
}
