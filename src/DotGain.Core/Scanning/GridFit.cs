using System.Numerics;

namespace DotGain.Scanning;

/// <summary>One place where a grid may lie, and how well it does by its edges, its outline and its tones.</summary>
internal sealed class GridFit
{
    // What each side beyond which the chart goes on takes from the score. It outweighs any edges that a shift by a line can gain.
    private const double ContinuationCost = 0.4;

    // The score falls by e for a misfit of this share of the tones' range. One wrong step in 21 misfits by about 0.07.
    private const double MisfitScale = 0.15;

    // What is left of the score where the tones are in no order, as those of a colour chart with no list are.
    private const double Unordered = 0.4;

    // A wedge with half of its steps blank or blocked has edges of 0.3 or more. With no order to go by, a chart needs more.
    private const double LeastEdges = 0.15;
    private const double LeastUnorderedEdges = 0.35;
    private const double MostRoughness = 0.3;

    // Where no edges part the cells along an axis, the tones must change along it by this share of their range, over all lines.
    private const double LeastChange = 0.4;

    // A row of labels has edges in step with its wedge. But its cells are mottled by about this, in stored values, and mostly under the
    // second, in pixels.
    private const double Mottled = 0.04;
    private const double SmallCell = 13;

    private readonly CellLattice lattice;
    private readonly CellBlock block;
    private readonly Overview view;

    /// <param name="lattice">The cells.</param>
    /// <param name="block">Those of the grid.</param>
    /// <param name="view">The picture from which the lattice's map was made.</param>
    /// <param name="isOnItsSide">Whether the grid's rows run down the picture.</param>
    /// <param name="evidence">What the tones should be.</param>
    public GridFit(CellLattice lattice, CellBlock block, Overview view, bool isOnItsSide, GridEvidence evidence)
    {
        this.lattice = lattice;
        this.block = block;
        this.view = view;
        IsOnItsSide = isOnItsSide;
        var edges = EdgeScore(lattice, block);
        Continuation = lattice.Continuations(block).Max();
        double[][] levels = [.. Cells().Select(cell => lattice.Levels(cell.X, cell.Y))];
        if (Array.Exists(levels, cell => double.IsNaN(cell[0])) || !ChangesWithinOutline())
        {
            return;
        }

        var reading = evidence.Judge(levels);
        var order = Math.Exp(-reading.Misfit / MisfitScale);
        IsOrdered = reading.Holds;
        Clarity = edges * Closure(lattice, block) * Math.Pow(1 - Smoothness(), 2) * Plainness();
        Score = Clarity * (IsOrdered || evidence.HasList ? order : Unordered);
        IsCredible = lattice.Edges(block).Roughness < MostRoughness
            && (IsOrdered ? edges > LeastEdges : edges > LeastUnorderedEdges
                && Lines().All(line => Math.Min(line.Sides, line.Ends) > LeastEdges / 2));
    }

    public bool IsOnItsSide { get; }

    /// <summary>From 0 to 1, by all the evidence.</summary>
    public double Score { get; }

    /// <summary>The same, by the edges and the outline alone.</summary>
    public double Clarity { get; }

    /// <summary>Whether the tones run as the list says, or as a wedge's.</summary>
    public bool IsOrdered { get; }

    /// <summary>Whether it would be believed if there were no better place.</summary>
    public bool IsCredible { get; }

    /// <summary>From 0 to 1: how clearly a further row or column lies beside it.</summary>
    public double Continuation { get; }

    /// <summary>How many rows and columns show next to no edges either way.</summary>
    public int UnseenLines => Lines().Count(line => Math.Max(line.Sides, line.Ends) < LeastEdges);

    /// <summary>The whole grid, in the scan.</summary>
    public Window Extent => view.ToScan(lattice.Extent(block));

    /// <summary>The patches row by row, in the scan.</summary>
    public IEnumerable<Window> Patches => Cells().Select(cell => view.ToScan(lattice.Cell(cell.X, cell.Y)));

    /// <summary>
    /// From 0 to 1, and never less than <see cref="Score"/>. Edges one way only, as a bar or a smooth ramp has, count for less than half.
    /// </summary>
    public static double EdgeScore(CellLattice lattice, CellBlock block)
    {
        var (sides, ends, roughness) = lattice.Edges(block);
        return (((sides + ends) / 2) + Math.Sqrt(Math.Max(sides * ends, 0))) / 2 * Math.Pow(1 - roughness, 3);
    }

    /// <summary>What is left of the score for the sides beyond which the chart goes on.</summary>
    public static double Closure(CellLattice lattice, CellBlock block) =>
        lattice.Continuations(block).Aggregate(1.0, (left, side) => left * (1 - (ContinuationCost * side)));

    /// <summary>Whether another fit has its corners in the same patches.</summary>
    public bool IsSamePlace(GridFit other)
    {
        var patches = Corners().Select(corner => corner.ToUnit).ToArray();
        return other.Corners().All(corner => Array.Exists(patches, patch => IsInside(corner.Centre, patch)));
    }

    public bool Overlaps(GridFit other) => other.Corners().Append(other.Extent).Any(part => IsInside(part.Centre, Extent.ToUnit));

    private static bool IsInside(Vector2 point, Matrix3x2 toUnit) => Vector2.Abs(Vector2.Transform(point, toUnit)) is { X: < 1, Y: < 1 };

    private IEnumerable<(double Sides, double Ends, double Roughness)> Lines() =>
        Enumerable.Range(block.Top, block.Rows).Select(row => block with { Top = row, Rows = 1 })
            .Concat(Enumerable.Range(block.Left, block.Columns).Select(column => block with { Left = column, Columns = 1 }))
                .Select(lattice.Edges);

    private IEnumerable<Window> Corners() =>
        from x in (int[])[block.Left, block.Right]
        from y in (int[])[block.Top, block.Bottom]
        select view.ToScan(lattice.Cell(x, y));

    private IEnumerable<(int X, int Y)> Cells() => IsOnItsSide
        ? from row in Enumerable.Range(0, block.Columns)
          from step in Enumerable.Range(0, block.Rows)
          select (block.Right - row, block.Top + step)
        : from row in Enumerable.Range(0, block.Rows)
          from step in Enumerable.Range(0, block.Columns)
          select (block.Left + step, block.Top + row);

    /// <summary>From 0 to 1: how much the cells are like patches, and unlike lettering.</summary>
    private double Plainness()
    {
        var mottle = Cells().Average(cell => lattice.Mottle(cell.X, cell.Y)) / Mottled;
        return Math.Sqrt(
            Math.Min(1, lattice.Across.Size / SmallCell) * Math.Min(1, lattice.Down.Size / SmallCell)) / (1 + (mottle * mottle));
    }

    /// <summary>
    /// The share of the change of tone, from end to end of the grid, that happens inside its cells: 0 for steps, and 1 for a smooth ramp.
    /// </summary>
    private double Smoothness()
    {
        double Level(int x, int y) => lattice.Levels(x, y).Average();
        var across = Enumerable.Range(block.Top, block.Rows).Average(y => Level(block.Right, y) - Level(block.Left, y));
        var down = Enumerable.Range(block.Left, block.Columns).Average(x => Level(x, block.Bottom) - Level(x, block.Top));
        var isAcross = Math.Abs(across) > Math.Abs(down);
        var inside = Cells().Average(cell => lattice.Slope(cell.X, cell.Y, isAcross)) * (isAcross ? block.Columns : block.Rows);
        return IsOrdered && inside / (isAcross ? across : down) is > 0 and var share ? Math.Min(share, 1) : 0;
    }

    /// <summary>
    /// Any patch can be cut into several alike. Only a change of tone shows that cells with no edges between them are real.
    /// </summary>
    private bool ChangesWithinOutline()
    {
        double Level(int x, int y) => lattice.Levels(x, y).Average();
        var (isDown, isAcross) = (lattice.Down.IsOutline && block.Rows > 1, lattice.Across.IsOutline && block.Columns > 1);
        if (!isDown && !isAcross)
        {
            return true;
        }

        var change = isDown
            ? Enumerable.Range(block.Left, block.Columns).Sum(x => Math.Abs(Level(x, block.Top) - Level(x, block.Bottom)))
            : Enumerable.Range(block.Top, block.Rows).Sum(y => Math.Abs(Level(block.Left, y) - Level(block.Right, y)));
        var levels = Cells().Select(cell => Level(cell.X, cell.Y)).ToArray();
        return change > LeastChange * (levels.Max() - levels.Min());
    }
}
