using System.Numerics;

namespace DotGain.Charts;

/// <summary>
/// Where everything lies on one page of a chart, in mm. Drawing and scanning both go by it, so printed sheets depend on it.
/// </summary>
internal sealed class ChartPage
{
    public const double Margin = 2;

    /// <summary>A mark is a disc inside a ring. Across it, ink and paper run 1:1:3:1:1, as in the finder pattern of a QR code.</summary>
    public const double MarkRadius = 2.5;

    private const double Heading = 14;
    private const double Gap = 2;
    private const double Caption = 4.6;

    // With the foot of the last caption and most of the margin, this is room for the lower marks. The default page keeps 16 rows.
    private const double Footer = 3.4;
    private const double BelowMarks = 1.1;

    private const double WidestBar = 2;
    private const double BarHeight = 3;

    private readonly int columns;

    private ChartPage(TestChart chart, ChartLayout layout, int index, int columns, int perPage)
    {
        Chart = chart;
        Layout = layout;
        Index = index;
        First = index * perPage;
        Count = Math.Min(perPage, chart.Patches.Length - First);
        Pages = (chart.Patches.Length + perPage - 1) / perPage;
        this.columns = columns;
    }

    public TestChart Chart { get; }

    public ChartLayout Layout { get; }

    /// <summary>Which page it is, from 0.</summary>
    public int Index { get; }

    public int Pages { get; }

    /// <summary>The chart's index of the page's first patch.</summary>
    public int First { get; }

    /// <summary>The patches on this page.</summary>
    public int Count { get; }

    public double Width => Layout.Width.Millimetres;

    public double Height => (2 * Margin) + Heading + (Rows * (Side + Caption)) + Footer;

    public double Side => Layout.PatchSize.Millimetres;

    /// <summary>The marks' centres: top left, top right, bottom right and bottom left.</summary>
    public Vector2[] Marks
    {
        get
        {
            var (near, right) = ((float)(Margin + MarkRadius), (float)(Width - Margin - MarkRadius));
            var bottom = (float)(Height - BelowMarks - MarkRadius);
            return [new(near, near), new(right, near), new(right, bottom), new(near, bottom)];
        }
    }

    private int Rows => (Count + columns - 1) / columns;

    /// <exception cref="DotGainException">A size, the resolution or the depth is out of range.</exception>
    public static ImmutableArray<ChartPage> All(TestChart chart, ChartLayout layout)
    {
        const double Rounding = 1e-9;
        layout.Check();
        var side = layout.PatchSize.Millimetres;
        var columns = (int)((layout.Width.Millimetres - (2 * Margin) + Gap) / (side + Gap));
        var rows = (int)(((layout.Height.Millimetres - (2 * Margin) - Heading - Footer) / (side + Caption)) + Rounding);
        var pages = (chart.Patches.Length + (columns * rows) - 1) / (columns * rows);
        return [.. Enumerable.Range(0, pages).Select(index => new ChartPage(chart, layout, index, columns, columns * rows))];
    }

    /// <summary>A patch, by its place on this page.</summary>
    public PageBox Patch(int place) => Cell(place / columns, place % columns);

    /// <summary>Where one bit of the <see cref="PageCode"/> is printed, on the line between the lower marks.</summary>
    public PageBox Bar(int bit)
    {
        var marks = Marks;
        double Across(int index) => double.Lerp(marks[3].X, marks[2].X, PageCode.Position(index));
        return PageBox.Around(Across(bit), marks[3].Y, Math.Min(WidestBar, Across(1) - Across(0)), BarHeight);
    }

    /// <summary>The bare paper at the patches' corners, where the gaps cross and all ink is farthest away.</summary>
    public IEnumerable<PageBox> BarePaper() =>
        from row in Enumerable.Range(0, Rows + 1)
        from column in Enumerable.Range(0, Math.Min(Count, columns) + 1)
        let next = Cell(row, column)
        select PageBox.Around(next.Left - (Gap / 2), next.Top - (Caption / 2), 0.6 * Gap, 0.5 * Caption);

    private PageBox Cell(int row, int column) =>
        new(Margin + (column * (Side + Gap)), Margin + Heading + (row * (Side + Caption)), Side, Side);
}
