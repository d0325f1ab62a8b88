using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>One thread's workplace: the fine levels of the pyramid over a piece of a band small enough to stay in the processor's cache.</summary>
/// <remarks>Every level is worked out over the margins too. They are as wide as the fine levels reach, so tiles leave no seams.</remarks>
internal abstract class Tile
{
    public const int Margin = 32;
    public const int Span = 1024;
    public const int Width = Span - (2 * Margin);

    /// <summary>The quickest kind for a proof.</summary>
    public static Tile For(PlateProof proof, Window window, RowKernels kernels, Arena arena) =>
        !proof.Pyramid.IsQuick ? new PixelTile(proof, window, kernels, arena)
        : proof.Tables is { Bits: 1, Entries.Length: 1 } ? new MaskTile(proof, window, kernels, arena)
        : new TableTile(proof, window, kernels, arena);

    /// <summary>Gives the wide levels their part of each field.</summary>
    public abstract void Reduce(int tile, int band);

    /// <summary>Works out the tile's share of the proof's pixels, with and without the spreading of light.</summary>
    public abstract void Shade(TileOutput output, int band);
}
