using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>The light that reaches each pixel of a <see cref="PixelTile"/>, one field at a time.</summary>
internal interface ITileLight
{
    void Begin(int field, int tile);

    /// <summary>Hands a row of the first wide level to the window.</summary>
    void Reduce(int y);

    /// <summary>A row of the light, from the tile's first pixel.</summary>
    unsafe float* Row(int y);
}

/// <summary>A field blurred by the PSF, with a whole kernel on the plates' own grid.</summary>
internal sealed unsafe class BlurredLight : ITileLight
{
    private readonly StateTables tables;

    // The coarser levels read rows well ahead of the finest kernel. Looking them up twice is cheaper than keeping them.
    private readonly FieldRows fieldAhead;
    private readonly FieldRows fieldHere;
    private readonly FineLevels levels;
    private readonly LightRows light;
    private readonly RowCache[] caches;

    public BlurredLight(PlateProof proof, Window window, RowKernels kernels, Arena arena, TileStates states)
    {
        tables = proof.Tables;
        var finest = proof.Pyramid.Shapes[0];
        fieldAhead = new(arena, kernels, states, finest.Order + 1);
        fieldHere = new(arena, kernels, states, (2 * finest.Radius) + 1);
        var half = new ReducedRows(arena, kernels, fieldAhead, finest, Tile.Span / 2, 16);
        levels = new(proof.Pyramid, window, kernels, arena, half);
        var coarse = new ExpandedRows(arena, kernels, levels.Light, finest, Tile.Span);
        light = new(arena, kernels, fieldHere, coarse, proof.Pyramid.Kernels[0], Tile.Width) { First = Tile.Margin };
        caches = [fieldAhead, fieldHere, half, coarse, light];
    }

    public void Begin(int field, int tile)
    {
        fieldHere.Table = fieldAhead.Table = tables.Entries[field];
        levels.Begin(field, tile);
        Array.ForEach(caches, cache => cache.Forget());
    }

    public void Reduce(int y) => levels.Reduce(y);

    public float* Row(int y) => light[y];
}
