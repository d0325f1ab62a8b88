using DotGain.Imaging;
using DotGain.Microscopy.Finding;

namespace DotGain.Microscopy.Fitting;

/// <summary>Weights under which a field counts as a whole number of screen cells, whatever its shape and the screen's angle.</summary>
/// <remarks>Each place in the cell is weighted by one over the number of times that the field shows it, so no pixel is thrown away.</remarks>
internal sealed class WholeCells
{
    private const int Steps = 128;

    private readonly Lattice screen;
    private readonly float[] weights;

    public WholeCells(Lattice screen, ImagePlane field)
    {
        this.screen = screen;
        var counts = new int[Steps * Steps];
        var corners = new[] { screen.ToCells(0, 0), screen.ToCells(field.Width, 0), screen.ToCells(0, field.Height), screen.ToCells(field.Width, field.Height) };
        for (var v = Math.Floor(corners.Min(corner => corner.V)); v < corners.Max(corner => corner.V); v++)
        {
            for (var u = Math.Floor(corners.Min(corner => corner.U)); u < corners.Max(corner => corner.U); u++)
            {
                for (var i = 0; i < counts.Length; i++)
                {
                    var (x, y) = screen.ToPixels(u + (((i % Steps) + 0.5) / Steps), v + (((i / Steps) + 0.5) / Steps));
                    counts[i] += float.IsNaN(field.At((int)Math.Floor(x), (int)Math.Floor(y))) ? 0 : 1;
                }
            }
        }

        weights = Array.ConvertAll(counts, count => 1f / Math.Max(count, 1));
    }

    public void WeightsOfRow(int y, Span<float> row)
    {
        for (var x = 0; x < row.Length; x++)
        {
            var (u, v) = screen.ToCells(x + 0.5, y + 0.5);
            row[x] = weights[(((int)Math.Floor(v * Steps) & (Steps - 1)) * Steps) + ((int)Math.Floor(u * Steps) & (Steps - 1))];
        }
    }
}
