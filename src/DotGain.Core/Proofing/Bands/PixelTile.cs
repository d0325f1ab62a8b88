using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>A tile for cascades, and for proofs that show single pixels. It takes one field after another.</summary>
internal sealed unsafe class PixelTile : Tile
{
    private readonly Window window;
    private readonly StateTables tables;
    private readonly RowKernels kernels;
    private readonly TileStates states;
    private readonly ITileLight light;

    /// <summary>For each proof row of the band and each channel, the weighted sum of its plate rows.</summary>
    private readonly RowRing sums;
    private readonly float* ones;
    private readonly float* exits;

    public PixelTile(PlateProof proof, Window window, RowKernels kernels, Arena arena)
    {
        this.window = window;
        this.kernels = kernels;
        tables = proof.Tables;
        states = new(arena, window, tables.Bits);
        light = proof.Pyramid.IsCascade ? new CascadeLight(proof, window, kernels, arena, states) : new BlurredLight(proof, window, kernels, arena, states);
        sums = new(arena, Width, TileOutput.MostRows(window) * proof.Inks.Channels);
        ones = arena.Take<float>(Span);
        exits = arena.Take<float>(Span);
        new Span<float>(ones, Span).Fill(1);
    }

    public override void Reduce(int tile, int band)
    {
        states.MoveTo(tile, band);
        var (top, bottom) = window.CellRows(band);
        for (var index = 0; index < tables.Entries.Length; index++)
        {
            light.Begin(index, tile);
            for (var y = top; y < bottom; y++)
            {
                light.Reduce(y);
            }
        }
    }

    public override void Shade(TileOutput output, int band)
    {
        var runs = window.Runs(band);
        states.MoveTo(output.Tile, band);
        sums.Clear();
        Add(runs, null, tables.Unspread);
        output.Take(band, sums, isSpread: false);
        if (tables.WithinPixels is { } withinPixels)
        {
            Add(runs, null, withinPixels);
        }

        for (var index = 0; index < tables.Entries.Length; index++)
        {
            light.Begin(index, output.Tile);
            Add(runs, light, tables.Exits[index]);
        }

        output.Take(band, sums, isSpread: true);
    }

    /// <summary>Adds a table of the states for each channel, times the light that arrives if there is any.</summary>
    private void Add(Run[] runs, ITileLight? arriving, float[][] channels)
    {
        for (var row = 0; row < runs.Length; row++)
        {
            var (top, weights) = runs[row];
            for (var i = 0; i < weights.Length; i++)
            {
                var factors = arriving is null ? ones : arriving.Row(top + i);
                for (var channel = 0; channel < channels.Length; channel++)
                {
                    AddRow(sums.Slot((row * channels.Length) + channel), factors, weights[i], channels[channel], states[top + i] + Margin);
                }
            }
        }
    }

    private void AddRow(float* sum, float* arriving, float weight, float[] channel, ushort* pixels)
    {
        fixed (float* table = channel)
        {
            if (states.AreFew)
            {
                kernels.Shade(sum, arriving, weight, table, pixels, Width);
            }
            else
            {
                RowKernels.LookUpLarge(exits, table, pixels, Width);
                kernels.AddProduct(sum, arriving, weight, exits, Width);
            }
        }
    }
}
