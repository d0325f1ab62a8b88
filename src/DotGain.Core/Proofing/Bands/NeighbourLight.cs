using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>The light from a pixel's eight neighbours, which a quick tile needs only where the paper's k is a few pixels.</summary>
internal sealed unsafe class NeighbourLight
{
    private const int Neighbours = 8;

    private readonly RowKernels kernels;
    private readonly RowCache field;
    private readonly int lanes;
    private readonly RowRing results;
    private readonly Term* terms;

    /// <param name="arena">Where the rows lie.</param>
    /// <param name="kernels">The inner loops.</param>
    /// <param name="field">The field on the plates' grid, with the tile's margins.</param>
    /// <param name="kernel">The finest level's 3 × 3 weights, in the units of the rows that the light is added to.</param>
    /// <param name="lanes">Values to a pixel.</param>
    /// <param name="kept">How many results are used at once.</param>
    public NeighbourLight(Arena arena, RowKernels kernels, RowCache field, float[] kernel, int lanes, int kept)
    {
        this.kernels = kernels;
        this.field = field;
        this.lanes = lanes;
        results = new(arena, lanes * Tile.Width, kept);
        terms = arena.Take<Term>(Neighbours + 1);
        for (var i = 0; i <= Neighbours; i++)
        {
            terms[i].Weight = i == Neighbours / 2 ? 1 : kernel[i];
        }
    }

    public void Forget() => field.Forget();

    /// <summary>A row of other light with this added. The other takes the middle term, whose own weight is in the tile's tables.</summary>
    public float* AddedTo(float* other, int y)
    {
        for (var i = 0; i <= Neighbours; i++)
        {
            terms[i].Row = i == Neighbours / 2 ? other : field[y + (i / 3) - 1] + (lanes * (Tile.Margin + (i % 3) - 1));
        }

        kernels.Sum(results[y], terms, Neighbours + 1, results.Width);
        return results[y];
    }
}
