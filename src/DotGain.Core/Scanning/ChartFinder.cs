using System.Numerics;
using DotGain.Charts;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>Finds a chart's pages in a scan: four marks give the geometry, and the bars say which page it is and which way round.</summary>
internal sealed class ChartFinder(ScanImage image, ImageRegion region, CancellationToken cancellation)
{
    // An A4 scan then has 140 dpi or more, and a mark's ring 4 pixels.
    private const int OverviewSide = 1600;

    // As shares of the paper's level. Faint marks, as of yellow in a grey scan, are sought once shrinking has lowered the noise.
    private const double ClearContrast = 0.15;
    private const double FaintContrast = 0.05;

    // Three pages on one bed. More are a pattern that only looks like marks.
    private const int MostMarks = 12;

    // Opposite sides may differ by this share of the diagonal, as in a photograph.
    private const float MostPerspective = 0.1f;

    // The scales of a scan's two axes may differ by this factor.
    private const double MostStretch = 2.6;

    // Another chart's bars match this well in about one try of 70,000, and another layout's in one of 300.
    private const int MostWrongChartBits = 3;
    private const int MostWrongLayoutBits = 1;

    private readonly Overview overview = Overview.Of(image, region, OverviewSide);

    /// <summary>Whether four marks lie as those of a page do.</summary>
    public bool ShowsChart() => Views().Take(4).Any(view => Frames(MarkFinder.Find(view.Plane, view.Contrast)).Any());

    /// <summary>The pages that the scan shows: one at least.</summary>
    /// <exception cref="DotGainException">It shows no chart, part of one, or another.</exception>
    public List<Placement> Find(ImmutableArray<ChartPage> pages)
    {
        var codes = pages.Select(PageCode.Of).ToArray();
        var mostMarks = 0;
        var (hasFrame, hasOtherLayout) = (false, false);
        foreach (var (view, plane, contrast) in Views())
        {
            cancellation.ThrowIfCancellationRequested();
            var marks = MarkFinder.Find(plane, contrast);
            var frames = Frames(marks).ToList();
            var matches = Matches(plane, frames, pages, codes);
            matches = matches.Count > 0 ? matches : Matches(plane, FramesOfThree(marks), pages, codes);
            if (matches.Exists(match => match.Fits))
            {
                return [.. matches.Where(match => match.Fits).DistinctBy(match => match.Page)
                    .Select(match => Place(match.Page, match.Marks, view))];
            }

            mostMarks = Math.Max(mostMarks, marks.Count <= MostMarks ? marks.Count : 0);
            hasFrame |= frames.Count > 0;
            hasOtherLayout |= matches.Count > 0;
        }

        throw Refusal(mostMarks, hasFrame, hasOtherLayout).For(image.Name);
    }

    private static DotGainException Refusal(int marks, bool hasFrame, bool hasOtherLayout)
    {
        if (hasFrame || hasOtherLayout)
        {
            var (code, cause) = hasOtherLayout
                ? ("other-layout", "it shows the list's patches, laid out in another size")
                : ("other-chart", "it shows another chart than the list's, or its bars are hidden");
            return DotGainException.Of(code, $"{cause}. Give the list that was written together with the printed image.").About("chart");
        }

        return marks > 0
            ? DotGainException.Of(
                "chart-incomplete",
                Invariant($"it shows only part of a chart: {Math.Min(marks, 3)} of the 4 round marks in its corners. Scan all of it."))
            : DotGainException.Of(
                "no-chart",
                "no chart with DotGain's round corner marks was found. Scan all of it, at 150 dpi or more. "
                + "For a wedge or chart without them, give its rows and columns.").About("grid");
    }

    /// <summary>Every way to take four marks as a page's top left, top right, bottom right and bottom left.</summary>
    private static IEnumerable<FoundMark[]> Frames(List<FoundMark> found)
    {
        var marks = found.OrderByDescending(mark => mark.Radius).Take(MostMarks).ToArray();
        return
            from a in marks
            from b in marks
            from c in marks
            from d in marks
            let twist = (a.Centre - b.Centre + c.Centre - d.Centre).Length()
            where twist < MostPerspective * Vector2.Distance(a.Centre, c.Centre)
            let diagonal = c.Centre - a.Centre
            let toRight = Homography.Cross(diagonal, b.Centre - a.Centre)
            let toLeft = Homography.Cross(diagonal, d.Centre - a.Centre)
            where toRight * toLeft < 0 && Math.Min(Math.Abs(toRight), Math.Abs(toLeft)) > a.Radius * diagonal.Length()
            select new[] { a, b, c, d };
    }

    /// <summary>The same with one mark put where the other three say, since a speck or a scratch may have hidden it.</summary>
    private static IEnumerable<FoundMark[]> FramesOfThree(List<FoundMark> found) => (
        from corner in found.Count < MostMarks ? found : []
        from first in found
        from second in found
        where found.IndexOf(first) < found.IndexOf(second) && corner != first && corner != second
        select Frames([corner, first, second, first with { Centre = first.Centre + second.Centre - corner.Centre, IsInferred = true }]))
        .SelectMany(frames => frames);

    /// <summary>The frames whose bars are those of a page, the likeliest first.</summary>
    private static List<(FoundMark[] Marks, ChartPage Page, bool Fits)> Matches(
        ImagePlane plane, IEnumerable<FoundMark[]> frames, ImmutableArray<ChartPage> pages, bool[][] codes) =>
    [
        .. from marks in frames
           let bars = ReadBars(plane, marks)
           from page in pages
           let wrong = bars.Zip(codes[page.Index], (seen, printed) => seen != printed).ToArray()
           where wrong.Take(PageCode.ChartBits).Count(bit => bit) <= MostWrongChartBits && ShowsInferredMark(plane, marks, page)
           let stretch = Stretch(marks, page)
           let isSameLayout = wrong.Skip(PageCode.ChartBits).Count(bit => bit) <= MostWrongLayoutBits
           orderby stretch
           select (marks, page, isSameLayout && stretch < MostStretch),
    ];

    /// <summary>
    /// Whether half the ring of any inferred mark is there. If it is not, that corner is cut off or covered, and patches may be too.
    /// </summary>
    private static bool ShowsInferredMark(ImagePlane plane, FoundMark[] marks, ChartPage page)
    {
        const int Rays = 16;
        if (Array.FindIndex(marks, mark => mark.IsInferred) is not (>= 0 and var corner))
        {
            return true;
        }

        var toPlane = PageMap(page, Array.ConvertAll(marks, mark => mark.Centre));
        bool ShowsRing(int ray)
        {
            const float LeastContrast = 0.4f;
            var seventh = (float)ChartPage.MarkRadius / 7 * new Vector2(float.CosPi(2f * ray / Rays), float.SinPi(2f * ray / Rays));
            var ring = Overview.At(plane, toPlane(page.Marks[corner] + (6 * seventh)));
            var gap = Overview.At(plane, toPlane(page.Marks[corner] + (4 * seventh)));
            return (ring - gap) / (marks[corner].Ink - marks[corner].Paper) > LeastContrast;
        }

        return Enumerable.Range(0, Rays).Count(ShowsRing) > Rays / 2;
    }

    /// <summary>From millimetres on a page to the picture in which its marks lie at these places.</summary>
    private static Func<Vector2, Vector2> PageMap(ChartPage page, Vector2[] marks)
    {
        var map = new Homography(marks);
        var origin = page.Marks[0];
        var size = page.Marks[2] - origin;
        return point => map.Map((point - origin) / size);
    }

    private static bool[] ReadBars(ImagePlane plane, FoundMark[] marks)
    {
        var map = new Homography(Array.ConvertAll(marks, mark => mark.Centre));
        var (left, right) = (marks[3], marks[2]);

        // About 0.3 mm, which stays inside the narrowest bar.
        var reach = left.Radius / 8;
        Vector2[] offsets = [Vector2.Zero, new(reach, 0), new(-reach, 0), new(0, reach), new(0, -reach)];
        bool IsPrinted(int bit)
        {
            var along = (float)PageCode.Position(bit);
            var level = offsets.Average(offset => Overview.At(plane, map.Map(new(along, 1)) + offset));
            return Math.Abs(level - float.Lerp(left.Ink, right.Ink, along)) < Math.Abs(level - float.Lerp(left.Paper, right.Paper, along));
        }

        return [.. Enumerable.Range(0, PageCode.Bits).Select(IsPrinted)];
    }

    /// <summary>By what factor the frame's shape differs from the page's.</summary>
    private static double Stretch(FoundMark[] marks, ChartPage page)
    {
        var drawn = page.Marks[2] - page.Marks[0];
        var ratio =
            Vector2.Distance(marks[0].Centre, marks[1].Centre) / Vector2.Distance(marks[0].Centre, marks[3].Centre) / (drawn.X / drawn.Y);
        return Math.Max(ratio, 1 / ratio);
    }

    /// <summary>The likeliest first: then a coloured ink's own channel, a coarse screen's marks, and a small chart on a large bed.</summary>
    private IEnumerable<(Overview View, ImagePlane Plane, double Contrast)> Views()
    {
        IEnumerable<(Overview, ImagePlane, double)> Of(Overview view, double contrast) =>
            (view.Planes is [var red, _, var blue] ? [blue, red] : Array.Empty<ImagePlane>())
                .Prepend(view.Grey()).Select(plane => (view, plane, contrast));

        IEnumerable<Func<IEnumerable<(Overview, ImagePlane, double)>>> scales =
        [
            () => Of(overview, ClearContrast),
            () => Of(overview.Shrunk(2), FaintContrast),
            () => Of(overview.Shrunk(4), FaintContrast),
            () => overview.Bin > 1 ? Of(Overview.Of(image, region, 2 * OverviewSide), ClearContrast) : [],
        ];
        return scales.SelectMany(scale => scale());
    }

    private Placement Place(ChartPage page, FoundMark[] marks, Overview view)
    {
        var toScan = PageMap(page, Array.ConvertAll(marks, mark => view.ToScan(mark.Centre)));
        Vector2 At(double x, double y) => toScan(new((float)x, (float)y));
        Window Cover(PageBox box)
        {
            var (x, y) = (box.Left + (box.Width / 2), box.Top + (box.Height / 2));
            return new(At(x, y), At(x + (box.Width / 2), y) - At(x, y), At(x, y + (box.Height / 2)) - At(x, y));
        }

        var patches = Enumerable.Range(0, page.Count).Select(place => Cover(page.Patch(place)));
        return new(image, overview, [.. patches], Cover(new(0, 0, page.Width, page.Height)))
        {
            Page = page,
            BarePaper = marks[0].Ink < marks[0].Paper ? [.. page.BarePaper().Select(Cover)] : [],
        };
    }
}
