using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;
using DotGain.Screens;

namespace DotGain.Proofing.Bands;

/// <summary>Plate rows, from a top one, with their shares of one row of the proof.</summary>
internal sealed record Run(int Top, float[] Weights);

/// <summary>The part of the plates whose light can reach what is shown, cut into bands, and the memory through which its bands pass.</summary>
/// <remarks>All positions in the pipeline count from the window's corner. It lies on the top level's grid, so a region has the same values as the page.</remarks>
internal sealed class Window
{
    /// <summary>Plate pixels along a cell of the first wide level.</summary>
    public const int Cell = 1 << SpreadPyramid.FirstWideLevel;

    private const double MostProofPixelsInBand = 1 << 21;

    /// <summary>Threads may race to make these, but make the same.</summary>
    private BandRuns? latestRuns;

    public Window(PlateProof proof, Arena arena)
    {
        var (grid, plate, correction) = (proof.Grid, proof.Plates[0], proof.Correction);
        var reach = Math.Max(proof.Pyramid.Reach, correction is null ? 0 : (TintLevels.Margin(correction) + 1) * correction.Cell);
        var alignment = Math.Max(proof.Pyramid.TopCell, 64);
        (Left, Top) = (Math.Max(grid.Columns.Start - reach, 0) & -alignment, Math.Max(grid.Rows.Start - reach, 0) & -alignment);
        (Width, Height) = (Math.Min(grid.Columns.End + reach, plate.Width) - Left, Math.Min(grid.Rows.End + reach, plate.Height) - Top);
        (Columns, Rows) = (grid.Columns.From(Left), grid.Rows.From(Top));
        while (BandRows > Tile.Margin && BandRows / Rows.Step * Columns.Count > MostProofPixelsInBand)
        {
            BandRows /= 2;
        }

        ReachInBands = Math.Min((reach + BandRows - 1) / BandRows, Bands);
        Bits = new(arena, Width, proof.Tables.Bits, Math.Min((ReachInBands + 7) * BandRows, Height));
        DotOnDot = new(proof.Inks.Names, Width, plate.HorizontalResolution, proof.Plates.Select(each => each.Screen), 2 * BandRows);
        TintMap = new(proof, (Left, Top), (Width, Height), 2 * BandRows);
        Counts = new CellCounts?[proof.Plates.Length];
        foreach (var ink in correction?.Plates ?? [])
        {
            Counts[ink] = new(Words, ((2 * ReachInBands) + 8) * BandRows / CellCounts.Side);
        }

        Quads = new FieldQuad[proof.Pyramid.IsQuick ? Math.Max(Cells(proof.Tables.Entries.Length, FieldQuad.Fields), 1) : 0];
        for (var quad = 0; quad < Quads.Length; quad++)
        {
            Quads[quad] = new(arena, proof.Tables, quad * FieldQuad.Fields, proof.Pyramid.OwnLight);
        }

        var cellRows = Cells(Height, Cell);
        RowRing Field(float[] table) => new(arena, Cells(Width, Cell), Math.Min((ReachInBands + 3) * BandRows / Cell, cellRows));
        Fields = Array.ConvertAll(proof.Tables.Entries, Field);
        Drains = Array.ConvertAll(proof.Tables.Drains, Field);
        Light = [.. proof.Tables.Entries.Select(_ => new RowRing(arena, Cells(Width, Cell), 4 * BandRows / Cell))];
    }

    public DotOnDot DotOnDot { get; }

    public Viewing.TintMap TintMap { get; }

    public int Left { get; }

    public int Top { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>64-bit words in a row of bits.</summary>
    public int Words => Cells(Width, 64);

    public ProofAxis Columns { get; }

    public ProofAxis Rows { get; }

    public int BandRows { get; } = Pipeline.TallestBand;

    public int Bands => Cells(Height, BandRows);

    public int Tiles => Cells(Width, Tile.Width);

    /// <summary>How many bands below a band still send it light.</summary>
    public int ReachInBands { get; }

    public BitRing Bits { get; }

    /// <summary>The ink of each plate whose tints are corrected.</summary>
    public CellCounts?[] Counts { get; }

    /// <summary>The tables that quick tiles share.</summary>
    public FieldQuad[] Quads { get; }

    /// <summary>Each field on the first wide level.</summary>
    public RowRing[] Fields { get; }

    /// <summary>In a cascade, each field's b there.</summary>
    public RowRing[] Drains { get; }

    /// <summary>The light that the wide levels bring to each field.</summary>
    public RowRing[] Light { get; }

    /// <summary>How many cells of a size it takes to cover a length.</summary>
    public static int Cells(int length, int cell) => (length + cell - 1) / cell;

    /// <summary>A band's rows on the first wide level.</summary>
    public (int Top, int Bottom) CellRows(int band) => (band * BandRows / Cell, Math.Min((band + 1) * BandRows / Cell, Cells(Height, Cell)));

    /// <summary>What a band gives to each row of the proof that it touches.</summary>
    public Run[] Runs(int band)
    {
        if (latestRuns is { } latest && latest.Band == band)
        {
            return latest.Runs;
        }

        var (top, bottom) = ShownRows(band);
        var first = Rows.First(top);
        var runs = new Run[Rows.Last(bottom - 1) + 1 - first];
        for (var row = first; row < first + runs.Length; row++)
        {
            var start = Math.Max((int)Rows.Edge(row), top);
            var weights = new float[Math.Min((int)Math.Ceiling(Rows.Edge(row + 1)), bottom) - start];
            for (var i = 0; i < weights.Length; i++)
            {
                weights[i] = Rows.Share(row, start + i);
            }

            runs[row - first] = new(start, weights);
        }

        latestRuns = new(band, runs);
        return runs;
    }

    /// <summary>The rows of a band that are shown, which may be none.</summary>
    public (int Top, int Bottom) ShownRows(int band) => (Math.Max(band * BandRows, Rows.Start), Math.Min((band + 1) * BandRows, Rows.End));

    private sealed record BandRuns(int Band, Run[] Runs);
}
