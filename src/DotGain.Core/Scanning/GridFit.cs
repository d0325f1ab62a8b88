using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>One place where a grid may lie, and how well it does.</summary>
internal sealed class GridFit
{
    // Enough to settle a tie, and less than the loss of two patches costs.
    private const double SteadinessWeight = 0.1;

    // Each cell is judged by this many lines across it.
    private static readonly double[] Lines = [-0.15, 0, 0.15];

    private readonly EdgeMap map;

    public GridFit(EdgeMap map, Comb across, Comb down)
    {
        this.map = map;
        (Across, Down) = (across, down);
        var cells = (from y in Enumerable.Range(0, down.Count) from x in Enumerable.Range(0, across.Count) select (X: x, Y: y)).ToArray();
        Rows = [.. Enumerable.Range(0, down.Count).Select(RowPresence)];
        Columns = [.. Enumerable.Range(0, across.Count).Select(ColumnPresence)];
        var plainness = cells.Average(cell => 1 - Roughness(cell.X, cell.Y));

        // A wedge that starts with bare paper has as many edges one cell further on, but there it jumps from the solid back to paper.
        var steadiness = Enumerable.Range(0, down.Count).Average(Steadiness);
        Score = Rows.Average() * Columns.Average() * plainness * plainness * double.Lerp(1 - SteadinessWeight, 1, steadiness);
    }

    public Comb Across { get; }

    public Comb Down { get; }

    /// <summary>From 0 to 1.</summary>
    public double Score { get; }

    /// <summary>Whether a further row or column is half as clearly there as those of the grid.</summary>
    public bool Continues
    {
        get
        {
            const double AsClear = 0.5;
            const double Plain = 0.2;
            bool IsRow(int y) =>
                RowPresence(y) > AsClear * Rows.Average() && Enumerable.Range(0, Across.Count).Average(x => Roughness(x, y)) < Plain;
            bool IsColumn(int x) =>
                ColumnPresence(x) > AsClear * Columns.Average() && Enumerable.Range(0, Down.Count).Average(y => Roughness(x, y)) < Plain;
            return IsRow(-1) || IsRow(Down.Count) || IsColumn(-1) || IsColumn(Across.Count);
        }
    }

    /// <summary>How many rows and columns show next to no edges, besides the one that a wedge's paper step may be.</summary>
    public int BlankLines
    {
        get
        {
            static int Blank(double[] lines) => lines.Count(line => line < lines.Max() / 4);
            return Blank(Rows) + Math.Max(Blank(Columns) - 1, 0);
        }
    }

    /// <summary>
    /// Whether many neighbours along the rows are parted by an edge. A plain bar has the outline of a wedge, but not its steps.
    /// </summary>
    public bool HasSteps
    {
        get
        {
            // The darkest half of a grey scale may show none.
            const double FewestSteps = 0.35;
            const double FaintestStep = 0.1;
            bool IsStep(int x) => Enumerable.Range(0, Down.Count).Any(y => EdgeBefore(x, y) > FaintestStep);
            return Enumerable.Range(1, Across.Count - 1).Count(IsStep) >= FewestSteps * (Across.Count - 1);
        }
    }

    private double[] Rows { get; }

    private double[] Columns { get; }

    /// <summary>The same grid, one or two cells further along either axis.</summary>
    public IEnumerable<GridFit> Shifts() =>
        from cells in (int[])[-2, -1, 1, 2]
        from fit in (GridFit[])[new(map, Across.Shifted(cells), Down), new(map, Across, Down.Shifted(cells))]
        select fit;

    /// <summary>A cell's patch, in the picture from which the map was made.</summary>
    public Window Cell(int x, int y) => Cover(Across.Centre(x), Down.Centre(y), Across.PatchSize, Down.PatchSize);

    /// <summary>The whole grid, in the same picture.</summary>
    public Window Extent() =>
        Cover((Across.Start + Across.End) / 2, (Down.Start + Down.End) / 2, Across.End - Across.Start, Down.End - Down.Start);

    private static double Largest(ImagePlane edges, double x, double y, double reachX, double reachY)
    {
        var largest = 0f;
        for (var row = Math.Max((int)(y - reachY), 0); row <= Math.Min((int)(y + reachY), edges.Height - 1); row++)
        {
            for (var column = Math.Max((int)(x - reachX), 0); column <= Math.Min((int)(x + reachX), edges.Width - 1); column++)
            {
                largest = Math.Max(largest, edges[column, row]);
            }
        }

        return largest;
    }

    private Window Cover(double x, double y, double width, double height)
    {
        var centre = map.ToPicture(x, y);
        return new(centre, map.ToPicture(x + (width / 2), y) - centre, map.ToPicture(x, y + (height / 2)) - centre);
    }

    /// <summary>
    /// The root makes a few edges count for much: a row of one colour's surround is a row, and a blank one or a bar is not.
    /// </summary>
    private double RowPresence(int y) => Math.Sqrt(Enumerable.Range(0, Across.Count + 1).Average(x => EdgeBefore(x, y)));

    private double ColumnPresence(int x) => Math.Sqrt(Enumerable.Range(0, Down.Count + 1).Average(y => EdgeAbove(x, y)));

    private double EdgeBefore(int x, int y) =>
        Lines.Min(line => Largest(map.Upright, Across.Centre(x - 0.5), Down.Centre(y + line), Across.EdgeReach, 0));

    private double EdgeAbove(int x, int y) =>
        Lines.Min(line => Largest(map.Level, Across.Centre(x + line), Down.Centre(y - 0.5), 0, Down.EdgeReach));

    /// <summary>How clearly an edge crosses a cell's middle; 1 for a cell beyond the picture.</summary>
    private double Roughness(int x, int y)
    {
        const double Middle = 0.3;
        var upright = Lines.Min(line => Largest(map.Upright, Across.Centre(x), Down.Centre(y + line), Middle * Across.Size, 0));
        var level = Lines.Min(line => Largest(map.Level, Across.Centre(x + line), Down.Centre(y), 0, Middle * Down.Size));
        return float.IsNaN(Value(map.Planes[0], x, y)) ? 1 : Math.Max(upright, level);
    }

    /// <summary>1 for a row that only darkens or only lightens, and near 0 for one that turns back.</summary>
    private double Steadiness(int y)
    {
        var levels = Enumerable.Range(0, Across.Count).Select(x => map.Planes.Sum(plane => Value(plane, x, y))).ToArray();
        var travel = levels.Zip(levels.Skip(1), (before, after) => Math.Abs(after - before)).Sum();
        return travel > 0 ? Math.Abs(levels[^1] - levels[0]) / travel : 0;
    }

    private float Value(ImagePlane plane, int x, int y) => plane.At((int)Math.Floor(Across.Centre(x)), (int)Math.Floor(Down.Centre(y)));
}
