using System.Numerics;

namespace DotGain.Scanning;

/// <summary>The centres of a grid's four corner patches, in pixels from the top left of the scan.</summary>
/// <param name="First">The first patch of the first row.</param>
/// <param name="EndOfFirstRow">The last patch of the first row.</param>
/// <param name="StartOfLastRow">The first patch of the last row. In a grid of one row it is <paramref name="First"/> again.</param>
/// <param name="Last">The last patch of the last row.</param>
public readonly record struct GridCorners(
    (double X, double Y) First, (double X, double Y) EndOfFirstRow, (double X, double Y) StartOfLastRow, (double X, double Y) Last)
{
    // Centres do not say how wide the gaps are, so a patch is taken to fill only this share of the pitch.
    private const float Fill = 0.7f;

    // In pixels.
    private const float LeastPitch = 3;

    /// <summary>The patches row by row. They follow the perspective that the corners show.</summary>
    /// <exception cref="DotGainException">The points lie outside the scan, or cannot be this grid's corners.</exception>
    internal Placement Place(ScanImage image, PatchGrid grid)
    {
        DotGainException Impossible(string reason) => DotGainException.Of(
            "corners-impossible",
            $"{image.Name}: {reason}. Give the centres of the first and last patch of the first row, then of the last row.")
                .About("corners");

        (double X, double Y)[] given = [First, EndOfFirstRow, Last, StartOfLastRow];
        if (!Array.TrueForAll(given, point => point.X >= 0 && point.Y >= 0 && point.X <= image.Width && point.Y <= image.Height))
        {
            throw Impossible(Invariant($"a corner lies outside the scan, which is {image.Width} × {image.Height} pixels"));
        }

        var points = Array.ConvertAll(given, point => new Vector2((float)point.X, (float)point.Y));
        var count = grid.Rows * grid.Columns;
        var patches = Math.Min(grid.Rows, grid.Columns) > 1 ? Sheet(points, grid)
            : Line((points[0], points[3]), (points[1], points[2]), count) ?? Line((points[0], points[1]), (points[3], points[2]), count);
        if (patches is null || !Array.TrueForAll(patches, patch => patch.Side >= Fill * LeastPitch))
        {
            throw Impossible($"these points cannot be the corners of a grid of {grid} patches");
        }

        var (first, last) = (patches[0], patches[^1]);
        var (across, down) = grid.Columns == 1 ? (grid.Rows, 1) : (grid.Columns, grid.Rows);
        var extent = new Window((first.Centre + last.Centre) / 2, across * first.Across / Fill, down * first.Down / Fill);
        return new(image, GridFinder.OverviewOf(image, image.Whole), [.. patches], extent);
    }

    /// <summary>Each end of a single line is given twice. Null if the two points are not in one patch.</summary>
    private static Window[]? Line((Vector2 A, Vector2 B) start, (Vector2 A, Vector2 B) end, int count)
    {
        var first = (start.A + start.B) / 2;
        var step = (((end.A + end.B) / 2) - first) / (count - 1);
        var half = Fill * step / 2;
        bool IsOnePatch((Vector2 A, Vector2 B) pair) => Math.Abs(Vector2.Dot(pair.A - pair.B, step)) < step.LengthSquared();
        return IsOnePatch(start) && IsOnePatch(end)
            ? [.. Enumerable.Range(0, count).Select(i => new Window(first + (i * step), half, new(-half.Y, half.X)))]
            : null;
    }

    /// <summary>Null unless the points go round a convex figure.</summary>
    private static Window[]? Sheet(Vector2[] points, PatchGrid grid)
    {
        var turns = points.Select((point, i) => Math.Sign(Homography.Cross(points[(i + 1) % 4] - point, points[(i + 3) % 4] - point)));
        if (Math.Abs(turns.Sum()) != points.Length)
        {
            return null;
        }

        var map = new Homography(points);
        Vector2 At(float column, float row) => map.Map(new(column / (grid.Columns - 1), row / (grid.Rows - 1)));
        return
        [
            .. from row in Enumerable.Range(0, grid.Rows)
            from column in Enumerable.Range(0, grid.Columns)
            let centre = At(column, row)
            select new Window(centre, At(column + (Fill / 2), row) - centre, At(column, row + (Fill / 2)) - centre),
        ];
    }
}
