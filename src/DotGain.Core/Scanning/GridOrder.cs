using DotGain.Charts;

namespace DotGain.Scanning;

/// <summary>One way to go through a grid.</summary>
/// <param name="Words">What a sentence calls it, after "run".</param>
/// <param name="Cells">The cells in turn, each counted row by row from the top left.</param>
/// <param name="Line">How many of them make a row or column.</param>
internal sealed record GridOrder(string Words, int[] Cells, int Line)
{
    /// <summary>Whether every second line runs backwards.</summary>
    public bool Snakes { get; init; }

    /// <summary>By rows or columns from each corner, straight and then to and fro. That of reading comes first.</summary>
    public static GridOrder[] All(PatchGrid grid) =>
    [
        .. from snakes in (bool[])[false, true]
        from way in Ways(grid)
        where Math.Min(grid.Rows, grid.Columns) > 1 || (!snakes && way.Line > 1 && (way.ByRows ? way.FromTop : way.FromLeft))
        let cells = Enumerable.Range(0, grid.Rows * grid.Columns).Select(i => Math.DivRem(i, way.Line))
            .Select(at => way.Cell(at.Quotient, snakes && at.Quotient % 2 == 1 ? way.Line - 1 - at.Remainder : at.Remainder))
        select new GridOrder($"{(snakes ? "to and fro, " : "")}{way.Words}", [.. cells], way.Line) { Snakes = snakes },
    ];

    /// <summary>The ways in which a sheet of strips, whose list gives each patch's place, can lie on a grid of its size.</summary>
    public static GridOrder[] Of(IReadOnlyList<StripPlace> places, PatchGrid sheet, PatchGrid grid) =>
    [
        .. from way in Ways(grid).OrderBy(way => way.ByRows)
        where way.Line == sheet.Rows && grid.Rows * grid.Columns == sheet.Rows * sheet.Columns
        select new GridOrder($"in strips, {way.Words}", [.. places.Select(place => way.Cell(place.Strip, place.Step))], way.Line),
    ];

    private static IEnumerable<Way> Ways(PatchGrid grid) =>
        from byRows in (bool[])[true, false]
        from fromTop in (bool[])[true, false]
        from fromLeft in (bool[])[true, false]
        select new Way(grid, byRows, fromTop, fromLeft);

    private sealed record Way(PatchGrid Grid, bool ByRows, bool FromTop, bool FromLeft)
    {
        public int Line => ByRows ? Grid.Columns : Grid.Rows;

        public string Words =>
            $"{(ByRows ? "row by row" : "column by column")} from the {(FromTop ? "top" : "bottom")} {(FromLeft ? "left" : "right")}";

        public int Cell(int line, int step)
        {
            var (row, column) = ByRows ? (line, step) : (step, line);
            return ((FromTop ? row : Grid.Rows - 1 - row) * Grid.Columns) + (FromLeft ? column : Grid.Columns - 1 - column);
        }
    }
}
