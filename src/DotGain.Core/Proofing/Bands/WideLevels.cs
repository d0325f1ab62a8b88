using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>The coarse levels of the pyramid for one field, worked from top to bottom in rows as wide as the window.</summary>
internal sealed unsafe class WideLevels
{
    private readonly Window window;
    private readonly RowRing target;
    private readonly RowSource light;

    public WideLevels(SpreadPyramid pyramid, Window window, int field, RowKernels kernels, Arena arena)
    {
        (this.window, target) = (window, window.Light[field]);
        light = pyramid.IsCascade
            ? CascadeFrom(SpreadPyramid.FirstWideLevel, new(window.Fields[field], window.Drains[field]))
            : LightFrom(SpreadPyramid.FirstWideLevel, window.Fields[field]);

        MirroredRows Mirrored(int level, RowSource inside) =>
            new(arena, kernels, inside, Math.ScaleB(window.Width, -level), Math.ScaleB(window.Height, -level));

        // A level must keep its rows for as long as the levels above it read ahead.
        int KeptAbove(int level) => Math.Min((pyramid.Reach >> (level + 1)) + 1, Window.Cells(window.Height, 1 << level));

        RowSource CascadeFrom(int level, InkRows ink)
        {
            var own = new CascadeLevel(
                arena, kernels, ink, pyramid.Kernels[level][0], Window.Cells(window.Width, 1 << level), [], rows => Mirrored(level, rows));
            return own.Light(level + 1 < pyramid.Shapes.Length ? CascadeFrom(level + 1, own.HandUp(KeptAbove(level), MirroredRows.Cells / 2)) : null);
        }

        MirroredRows LightFrom(int level, RowSource rows)
        {
            var width = Window.Cells(window.Width, 1 << level);
            var mirrored = Mirrored(level, rows);
            ExpandedRows? coarser = null;
            if (level + 1 < pyramid.Shapes.Length)
            {
                var reduced = new ReducedRows(arena, kernels, mirrored, pyramid.Shapes[level], (width + 1) / 2, KeptAbove(level))
                {
                    Beyond = MirroredRows.Cells / 2,
                };
                coarser = new(arena, kernels, LightFrom(level + 1, reduced), pyramid.Shapes[level], width);
            }

            return Mirrored(level, new LightRows(arena, kernels, mirrored, coarser, pyramid.Kernels[level], width, MirroredRows.Cells));
        }
    }

    /// <summary>Puts a band's light where the tiles find it. Bands must come in order.</summary>
    public void Spread(int band)
    {
        var (top, bottom) = window.CellRows(band);
        var length = target.Width + (2 * MirroredRows.Cells);
        for (var y = top; y < bottom; y++)
        {
            new Span<float>(light[y] - MirroredRows.Cells, length).CopyTo(new(target[y] - MirroredRows.Cells, length));
        }
    }
}
