using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>A plane cut into squares, each large enough to hold both ink and paper where there are dots.</summary>
internal sealed class Tiles
{
    private const int MostAcross = 64, SmallestSide = 8;

    public Tiles(ImagePlane plane, double period)
    {
        var shortest = Math.Min(plane.Width, plane.Height);
        Side = Math.Min(Math.Max((int)Math.Ceiling(1.5 * period), Math.Max(SmallestSide, shortest / MostAcross)), shortest);
        Columns = plane.Width / Side;
        Rows = plane.Height / Side;
        All = [.. Enumerable.Range(0, Columns * Rows).Select(i => Of(plane, i % Columns, i / Columns))];
    }

    /// <summary>In pixels.</summary>
    public int Side { get; }

    public int Columns { get; }

    public int Rows { get; }

    /// <summary>Row by row.</summary>
    public Tile[] All { get; }

    private Tile Of(ImagePlane plane, int column, int row)
    {
        const int Samples = 400;
        var square = plane.Crop(new(column * Side, row * Side, Side, Side));
        var values = new SortedValues(square.Scatter(Samples).Select(at => (double)square[at.X, at.Y]));
        return values.Count < 0.9 * Math.Min(Samples, Side * Side)
            ? new(column, row, double.NaN, double.NaN, double.NaN)
            : new(column, row, values.Quantile(0.02), values.Values.Average(), values.Quantile(0.98));
    }

    /// <summary>One square's levels, which are NaN unless it lies in the field.</summary>
    public sealed record Tile(int Column, int Row, double Darkest, double Mean, double Lightest)
    {
        public double Range => Lightest - Darkest;
    }
}
