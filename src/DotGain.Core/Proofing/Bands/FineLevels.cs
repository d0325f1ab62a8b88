using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>One field's way through a tile: from cells of 2 × 2 pixels down to the wide levels, and back as light.</summary>
internal sealed unsafe class FineLevels
{
    private readonly Window window;
    private readonly ReducedRows quarter;
    private readonly ReducedRows reduced;
    private readonly WideLight wideLight;
    private readonly RowCache[] caches;
    private RowRing? target;
    private int left;

    public FineLevels(SpreadPyramid pyramid, Window window, RowKernels kernels, Arena arena, RowSource half)
    {
        this.window = window;
        var (shapes, weights) = (pyramid.Shapes, pyramid.Kernels);
        quarter = new(arena, kernels, half, shapes[1], Tile.Span / 4, 8);
        reduced = new(arena, kernels, quarter, shapes[2], Tile.Span / 8, 1);
        wideLight = new(Window.Cells(window.Height, Window.Cell));
        var wide = new ExpandedRows(arena, kernels, wideLight, shapes[2], Tile.Span / 4);
        var quarterLight = new LightRows(arena, kernels, quarter, wide, weights[2], Tile.Span / 4);
        var coarse = new ExpandedRows(arena, kernels, quarterLight, shapes[1], Tile.Span / 2);
        Light = new(arena, kernels, half, coarse, weights[1], Tile.Span / 2);
        caches = [quarter, reduced, wide, quarterLight, coarse, Light];
    }

    /// <summary>The light that all levels but the finest bring to the cells of 2 × 2.</summary>
    public LightRows Light { get; }

    public void Begin(int field, int tile)
    {
        target = window.Fields[field];
        left = tile * Tile.Width / Window.Cell;
        wideLight.Rows = window.Light[field];
        wideLight.Left = left - (Tile.Margin / Window.Cell);
        foreach (var cache in caches)
        {
            cache.Forget();
        }
    }

    /// <summary>Hands a row of the first wide level to the window.</summary>
    public void Reduce(int y) => target!.Store(y, left, reduced[y] + (Tile.Margin / Window.Cell), Tile.Width / Window.Cell);
}

/// <summary>A tile's piece of the light from the wide levels.</summary>
internal sealed unsafe class WideLight(int height) : RowSource
{
    public RowRing? Rows { get; set; }

    public int Left { get; set; }

    public override float* this[int y] => Rows![RowRing.Mirror(y, height)] + Left;
}
