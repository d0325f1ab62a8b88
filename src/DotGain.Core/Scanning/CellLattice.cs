using System.Runtime.CompilerServices;
using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>A block of a lattice's cells.</summary>
internal readonly record struct CellBlock(int Left, int Top, int Columns, int Rows)
{
    public int Right => Left + Columns - 1;

    public int Bottom => Top + Rows - 1;
}

/// <summary>The cells that two combs cut from a picture, and what each shows. A grid is one block of them.</summary>
internal sealed class CellLattice
{
    // A cell must be plain over this share of each side, which is a little more than is read.
    private const double Inside = 0.76;

    // Lettering in a patch makes an edge up to about this clear, on average along the cell.
    private const float Lettering = 0.35f;

    // In stored values: a smaller difference between two cells may be the lamp's or the paper's, and one of the second is plain to see.
    private const double LeastContrast = 0.02;
    private const double ClearContrast = 0.06;

    // A cell's tone is sampled at its middle, and this share of its size each way.
    private const double Spacing = 0.26;

    // In pixels: clear of an edge's blur, and of a rule along it.
    private const double PastEdge = 5;

    private readonly EdgeMap map;
    private readonly CellBlock known;
    private readonly (float Sides, float Ends, float Roughness)[] sums;
    private readonly Dictionary<(int, int), (double[] Levels, double Mottle)> tones = [];

    /// <param name="map">The picture.</param>
    /// <param name="across">The columns.</param>
    /// <param name="down">The rows.</param>
    /// <param name="size">The grid that is sought.</param>
    public CellLattice(EdgeMap map, Comb across, Comb down, PatchGrid size)
    {
        this.map = map;
        (Across, Down, Size) = (across, down, size);
        var (left, columns) = Reach(across, size.Columns, map.Width);
        var (top, rows) = Reach(down, size.Rows, map.Height);
        known = columns >= size.Columns && rows >= size.Rows ? new(left, top, columns, rows) : default;

        // A summed-area table, with a row and a column of zeros before it.
        var stride = known.Columns + 1;
        sums = new (float, float, float)[stride * (known.Rows + 1)];
        for (var y = 0; y < known.Rows; y++)
        {
            var (sides, ends, roughness) = (0f, 0f, 0f);
            for (var x = 0; x < known.Columns; x++)
            {
                sides += Sides(left + x, top + y);
                ends += Ends(left + x, top + y);
                roughness += Roughness(left + x, top + y);
                var above = sums[(y * stride) + x + 1];
                sums[((y + 1) * stride) + x + 1] = (above.Sides + sides, above.Ends + ends, above.Roughness + roughness);
            }
        }
    }

    public Comb Across { get; }

    public Comb Down { get; }

    public PatchGrid Size { get; }

    /// <summary>Every place for the grid that lies in the picture and takes in much of what the combs saw.</summary>
    public IEnumerable<CellBlock> Blocks() =>
        from top in Enumerable.Range(known.Top, Math.Max(known.Rows - Size.Rows + 1, 0))
        from left in Enumerable.Range(known.Left, Math.Max(known.Columns - Size.Columns + 1, 0))
        let block = new CellBlock(left, top, Size.Columns, Size.Rows)
        where IsInPicture(left, top) && IsInPicture(block.Right, top) && IsInPicture(left, block.Bottom)
            && IsInPicture(block.Right, block.Bottom)
        select block;

    /// <summary>
    /// From 0 to 1: how clearly a block's cells have edges at their sides, at their tops and bottoms, and through their middles.
    /// </summary>
    public (double Sides, double Ends, double Roughness) Edges(CellBlock block)
    {
        var stride = known.Columns + 1;
        var first = ((block.Top - known.Top) * stride) + block.Left - known.Left;
        var last = first + (block.Rows * stride);
        var (a, b, c, d) = (sums[first], sums[first + block.Columns], sums[last], sums[last + block.Columns]);
        var cells = (double)block.Columns * block.Rows;
        return ((a.Sides - b.Sides - c.Sides + d.Sides) / cells, (a.Ends - b.Ends - c.Ends + d.Ends) / cells,
            (a.Roughness - b.Roughness - c.Roughness + d.Roughness) / cells);
    }

    /// <summary>
    /// From 0 to 1 for each of a block's four sides: how clearly the chart goes on beyond it. Its outline then goes on too, round
    /// plain cells that stand out from the ground and are parted as their neighbours are. Ticks, rules and bars fail one of those.
    /// </summary>
    public double[] Continuations(CellBlock block)
    {
        double Beyond(bool isColumn, int line, int inner)
        {
            var (first, last) = isColumn ? (block.Top, block.Bottom) : (block.Left, block.Right);
            (int X, int Y) At(int along, int across) => isColumn ? (across, along) : (along, across);
            float Edge((int X, int Y) cell, int side) => isColumn ? End(cell.X, cell.Y, side) : Side(cell.X, cell.Y, side);
            double[] Level(int along) => Levels(At(along, line).X, At(along, line).Y);

            // The ground is sought just outside the patch and a whole cell away, since either place may hold something else.
            IEnumerable<double> Ground(int along, int side) => map.Planes.Select(plane => (double)(isColumn
                ? plane.At((int)Across.Centre(line), (int)(Down.Centre(along) + (side * ((Down.Size / 2) + PastEdge))))
                : plane.At((int)(Across.Centre(along) + (side * ((Across.Size / 2) + PastEdge))), (int)Down.Centre(line))));
            double Outline(int along, int side) => Edge(At(along, line), side) is var edge && edge > 0
                ? Math.Min(edge, Math.Max(Contrast(Level(along), Level(along + side)), Contrast(Level(along), Ground(along, side))))
                : 0;

            // A line whose end patch is white has no outline there, but its other patches stand out from one another.
            int[] cells = [.. Enumerable.Range(first, last - first + 1)];
            var outline = Math.Max(Math.Min(Outline(first, -1), Outline(last, 1)), cells.Length < 3 ? 0 : cells[1..].Average(along =>
                Edge(At(along, line), -1) is var edge && edge > 0 ? Math.Min(edge, Contrast(Level(along), Level(along - 1))) : 0));
            if (outline == 0)
            {
                return 0;
            }

            var roughness = cells.Select(along => At(along, line)).Average(cell => Roughness(cell.X, cell.Y));
            var unlike =
                cells[1..].Select(along => Math.Abs(Edge(At(along, line), -1) - Edge(At(along, inner), -1))).DefaultIfEmpty().Average();
            return outline * Math.Max(1 - (2 * roughness), 0) * (1 - unlike);
        }

        return
        [
            Beyond(true, block.Left - 1, block.Left), Beyond(true, block.Right + 1, block.Right),
            Beyond(false, block.Top - 1, block.Top), Beyond(false, block.Bottom + 1, block.Bottom),
        ];
    }

    /// <summary>A cell's stored value in each channel: the median of nine places, which lettering and dust do not move.</summary>
    public double[] Levels(int x, int y) => Tone(x, y).Levels;

    /// <summary>How far the six most alike of those nine places differ.</summary>
    public double Mottle(int x, int y) => Tone(x, y).Mottle;

    /// <summary>
    /// How much the tone changes over a pitch, to judge by a cell's inside: the median of three lines across it or down it.
    /// </summary>
    public double Slope(int x, int y, bool isAcross)
    {
        double Along(int line) => map.Planes.Average(plane =>
            isAcross ? Sample(
                plane, x, y, 1, line) - Sample(plane, x, y, -1, line) : Sample(plane, x, y, line, 1) - Sample(plane, x, y, line, -1));
        var (first, last, comb) = (Along(-1), Along(1), isAcross ? Across : Down);
        return Math.Max(Math.Min(first, last), Math.Min(Math.Max(first, last), Along(0))) * comb.Pitch / (2 * Spacing * comb.Size);
    }

    /// <summary>A cell's patch, in the picture from which the map was made.</summary>
    public Window Cell(int x, int y) => Cover(x, y, Across.Size, Down.Size);

    /// <summary>A whole block, in the same picture.</summary>
    public Window Extent(CellBlock block) =>
        Cover((block.Left + block.Right) / 2.0, (block.Top + block.Bottom) / 2.0, block.Columns * Across.Pitch, block.Rows * Down.Pitch);

    /// <summary>The cells that a grid may take along one axis.</summary>
    private static (int First, int Count) Reach(Comb comb, int count, int length)
    {
        var spare = comb.IsOutline ? 0 : count - ((Math.Min(count, comb.Span) + 1) / 2);
        var first = Math.Max(-spare, (int)Math.Ceiling(-comb.Origin / comb.Pitch));
        var last = Math.Min(comb.Span - 1 + spare, (int)Math.Floor((length - comb.Origin) / comb.Pitch));
        return (first, last - first + 1);
    }

    /// <summary>How far from its place a patch's edge may lie, in pixels.</summary>
    private static double Slack(Comb comb) => 1 + (0.04 * comb.Size);

    /// <summary>Half of a patch has an edge on one side only, so one edge counts for a quarter of two.</summary>
    private static float Both(float first, float second) => (first + second + (2 * Math.Min(first, second))) / 4;

    /// <summary>From 0 to 1. Against the outside of the picture, anything stands out.</summary>
    private static double Contrast(double[] levels, IEnumerable<double> others) =>
        levels.Zip(others, (a, b) => Math.Abs(a - b)).Max() switch
        {
            double.NaN => double.IsNaN(levels[0]) ? 0 : 1,
            var step => Math.Clamp((step - LeastContrast) / (ClearContrast - LeastContrast), 0, 1),
        };

    private (double[] Levels, double Mottle) Tone(int x, int y)
    {
        if (tones.TryGetValue((x, y), out var found))
        {
            return found;
        }

        found = (new double[map.Planes.Length], 0);
        Span<float> values = stackalloc float[9];
        for (var channel = 0; channel < found.Levels.Length; channel++)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Sample(map.Planes[channel], x, y, (i % 3) - 1, (i / 3) - 1);
            }

            values.Sort();
            found.Levels[channel] = values[4];
            var tightest = float.MinNumber(float.MinNumber(values[5] - values[0], values[6] - values[1]),
                float.MinNumber(values[7] - values[2], values[8] - values[3]));
            found.Mottle = double.MaxNumber(found.Mottle, tightest);
        }

        return tones[(x, y)] = found;
    }

    private float Sample(ImagePlane plane, int x, int y, int right, int down) =>
        plane.At((int)(Across.Centre(x) + (right * Spacing * Across.Size)), (int)(Down.Centre(y) + (down * Spacing * Down.Size)));

    private bool IsInPicture(int x, int y) =>
        !float.IsNaN(map.Planes[0].At((int)Math.Floor(Across.Centre(x)), (int)Math.Floor(Down.Centre(y))));

    private Window Cover(double x, double y, double width, double height)
    {
        var (left, top) = (Across.Centre(x), Down.Centre(y));
        var centre = map.ToPicture(left, top);
        return new(centre, map.ToPicture(left + (width / 2), top) - centre, map.ToPicture(left, top + (height / 2)) - centre);
    }

    private float Sides(int x, int y) => Both(Side(x, y, -1), Side(x, y, 1));

    private float Ends(int x, int y) => Both(End(x, y, -1), End(x, y, 1));

    private float Side(int x, int y, int side) =>
        map.Upright.Clearest(Across.Centre(x) + (side * Across.Size / 2), Slack(Across), Down.Centre(y), Inside * Down.Size / 2);

    private float End(int x, int y, int side) =>
        map.Level.Clearest(Down.Centre(y) + (side * Down.Size / 2), Slack(Down), Across.Centre(x), Inside * Across.Size / 2);

    /// <summary>How clearly an edge crosses a cell's middle; 1 for a cell beyond the picture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Roughness(int x, int y)
    {
        const double EdgeWidth = 3;
        var (width, height) = (Inside * Across.Size / 2, Inside * Down.Size / 2);
        var upright = map.Upright.Clearest(Across.Centre(x), Math.Min(width, (Across.Size / 2) - EdgeWidth), Down.Centre(y), height);
        var level = map.Level.Clearest(Down.Centre(y), Math.Min(height, (Down.Size / 2) - EdgeWidth), Across.Centre(x), width);
        return IsInPicture(x, y) ? Math.Max(Math.Max(upright, level) - Lettering, 0) / (1 - Lettering) : 1;
    }
}
