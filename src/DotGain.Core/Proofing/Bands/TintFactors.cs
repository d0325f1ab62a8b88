using System.Numerics;
using DotGain.Proofing.Tints;

namespace DotGain.Proofing.Bands;

/// <summary>Applies a correction to the proof's rows: each pixel gets the mean factor of the cells that it covers.</summary>
internal sealed class TintFactors
{
    private readonly TintCorrection correction;
    private readonly Window window;
    private readonly int firstCell;
    private readonly Vector4[] cells;
    private readonly Vector4[] mean;
    private int cellRow = -1;

    public TintFactors(TintCorrection correction, Window window)
    {
        (this.correction, this.window) = (correction, window);
        Levels = Array.ConvertAll(correction.Plates, plate => new TintLevels(correction, window, window.Counts[plate]!));
        firstCell = window.Columns.Start / correction.Cell;
        cells = new Vector4[Window.Cells(window.Columns.End, correction.Cell) - firstCell];
        mean = new Vector4[cells.Length];
    }

    public TintLevels[] Levels { get; }

    /// <summary>Corrects what one band gives to a row of the proof.</summary>
    public void Apply(int band, int y, Span<float> row, int channels)
    {
        var (top, bottom) = window.ShownRows(band);
        var factors = Over(band, Math.Max((int)window.Rows.Edge(y), top), Math.Min((int)Math.Ceiling(window.Rows.Edge(y + 1)), bottom));
        var (columns, shift) = (window.Columns, int.Log2(correction.Cell));
        var left = columns.Edge(0);
        for (var x = 0; x < columns.Count; x++)
        {
            var right = columns.Edge(x + 1);
            var (first, last) = ((int)left >> shift, ((int)Math.Ceiling(right) - 1) >> shift);
            var sum = factors[first - firstCell];
            for (var cell = first + 1; cell <= last; cell++)
            {
                sum += factors[cell - firstCell];
            }

            // The fourth lane has counted the cells.
            sum = last > first ? sum / sum.W : sum;
            row[x * channels] *= sum.X;
            if (channels > 1)
            {
                row[(3 * x) + 1] *= sum.Y;
                row[(3 * x) + 2] *= sum.Z;
            }

            left = right;
        }
    }

    private Vector4[] Over(int band, int top, int bottom)
    {
        var (first, last) = (top / correction.Cell, Math.Max(bottom - 1, top) / correction.Cell);
        if (first == last)
        {
            return Row(band, first);
        }

        Array.Clear(mean);
        for (var y = first; y <= last; y++)
        {
            var row = Row(band, y);
            for (var x = 0; x < mean.Length; x++)
            {
                mean[x] += row[x] * (1f / (last + 1 - first));
            }
        }

        return mean;
    }

    private Vector4[] Row(int band, int y)
    {
        if (y != cellRow)
        {
            cellRow = y;
            var start = Levels[0].Start(y - (band * window.BandRows / correction.Cell)) + firstCell;
            correction.Find(Array.ConvertAll(Levels, levels => levels.Of(band)), start, cells);
        }

        return cells;
    }
}
