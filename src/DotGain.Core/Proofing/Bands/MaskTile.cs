using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>A quick tile for one plate with no ink spread. All is then linear in the plate's mask, which is taken straight from its bits.</summary>
internal sealed unsafe class MaskTile : Tile
{
    /// <summary>The rows of cells that the longest piece of a run lies among.</summary>
    private const int KeptRows = 8;
    private const int LongestPiece = 2 * (KeptRows - 3);
    private const int Lanes = 8;
    private const int RowsAhead = 4;

    private readonly Window window;
    private readonly MaskRows mask;
    private readonly ReducedRows half;
    private readonly FineLevels levels;
    private readonly ExpandedRows light;
    private readonly NeighbourLight? neighbours;
    private readonly Channel[] channels;
    private readonly PieceRow* rows;

    /// <summary>For each byte of bits, its pixels as floats.</summary>
    private readonly Vector256<float>* pixels;

    /// <summary>Down each column of a proof row, the sums of the mask, of the light, and of their product.</summary>
    private readonly RowRing sums;

    public MaskTile(PlateProof proof, Window window, RowKernels kernels, Arena arena)
    {
        this.window = window;
        pixels = (Vector256<float>*)Table(arena, static lane => lane);
        mask = new(window, (Vector256<float>*)Table(arena, static lane => lane < Lanes / 2 ? 2 * lane : (2 * lane) - Lanes + 1));
        half = new(arena, kernels, mask, proof.Pyramid.Shapes[0], Span / 2, 16);
        levels = new(proof.Pyramid, window, kernels, arena, half);
        light = new(arena, kernels, levels.Light, proof.Pyramid.Shapes[0], Span, KeptRows);
        if (proof.Pyramid.Shapes[0].Radius > 0)
        {
            var kernel = Array.ConvertAll(proof.Pyramid.Kernels[0], weight => weight / light.Near);
            neighbours = new(arena, kernels, new PixelRows(arena, mask, pixels), kernel, 1, LongestPiece);
        }

        rows = arena.Take<PieceRow>(LongestPiece);
        sums = new(arena, Width, 3);
        channels = new Channel[proof.Inks.Channels];
        var (tables, ownLight) = (proof.Tables, proof.Pyramid.OwnLight);
        var step = tables.Entries[0][1] - tables.Entries[0][0];
        for (var channel = 0; channel < channels.Length; channel++)
        {
            var (colour, exit) = (tables.Unspread[channel], tables.Exits[0][channel]);
            channels[channel] = new(colour[0], colour[1] - colour[0], ownLight * step * exit[1], step * exit[0], step * (exit[1] - exit[0]));
        }
    }

    public override void Reduce(int tile, int band)
    {
        Begin(tile);
        var (top, bottom) = window.CellRows(band);
        for (var y = top; y < bottom; y++)
        {
            levels.Reduce(y);
        }
    }

    public override void Shade(TileOutput output, int band)
    {
        Begin(output.Tile);
        var runs = window.Runs(band);
        for (var row = 0; row < runs.Length; row++)
        {
            var (top, weights) = runs[row];
            var height = 0f;
            for (var first = 0; first < weights.Length; first += LongestPiece)
            {
                var count = Math.Min(LongestPiece, weights.Length - first);
                for (int i = 0, y = top + first; i < count; i++, y++)
                {
                    var far = light[ExpandedRows.Farther(y)] + Margin;
                    rows[i].Far = neighbours is null ? far : neighbours.AddedTo(far, y);
                    rows[i].Near = light[y >> 1] + Margin;
                    rows[i].Bits = mask.Bits(y) + (Margin / 8);
                    rows[i].Weight = weights[first + i];
                    height += weights[first + i];
                }

                AddPiece(count, isFirst: first == 0);
            }

            Average(output, output.Values(band, row, isSpread: true), output.Values(band, row, isSpread: false), height);
        }
    }

    private static float* Table(Arena arena, Func<int, int> bitOfLane)
    {
        var table = arena.Take<float>(256 * Lanes);
        for (var lane = 0; lane < Lanes; lane++)
        {
            var bit = bitOfLane(lane);
            for (var bits = 0; bits < 256; bits++)
            {
                table[(bits * Lanes) + lane] = (bits >> bit) & 1;
            }
        }

        return table;
    }

    private void Begin(int tile)
    {
        mask.Tile = tile;
        levels.Begin(0, tile);
        half.Forget();
        light.Forget();
        neighbours?.Forget();
    }

    /// <summary>Walks down the columns, so that the sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPiece(int count, bool isFirst)
    {
        nint stride = sums.Stride;
        var farShare = Vector256.Create(light.Near);
        var table = pixels;
        PieceRow* first = rows, end = rows + count;
        var sum = sums.Slot(0);
        for (nint x = 0; x < Width; x += Lanes, sum += Lanes)
        {
            Vector256<float> inked = default, lit = default, both = default;
            if (!isFirst)
            {
                inked = Vector256.Load(sum);
                lit = Vector256.Load(sum + stride);
                both = Vector256.Load(sum + (2 * stride));
            }

            for (var row = first; row < end; row++)
            {
                Vector256<float> weight = Vector256.Create(row->Weight), near = Vector256.Load(row->Near + x), ink = table[row->Bits[x >> 3]];
                var arriving = weight * Vector256.MultiplyAddEstimate(farShare, Vector256.Load(row->Far + x) - near, near);
                inked = Vector256.MultiplyAddEstimate(weight, ink, inked);
                both = Vector256.MultiplyAddEstimate(arriving, ink, both);
                lit += arriving;
            }

            inked.Store(sum);
            lit.Store(sum + stride);
            both.Store(sum + (2 * stride));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Average(TileOutput output, float* spread, float* unspread, float height)
    {
        nint stride = sums.Stride;
        var columns = sums.Slot(0);
        for (TileOutput.Pixel* pixel = output.Pixels, end = pixel + output.Count; pixel < end; pixel++)
        {
            Vector128<float> inked = default, lit = default, both = default;
            for (nint i = 0; i < pixel->Length; i += 4)
            {
                var weight = Vector128.Load(pixel->Weights + i);
                var column = columns + pixel->Start + i;
                inked += weight * Vector128.Load(column);
                lit += weight * Vector128.Load(column + stride);
                both += weight * Vector128.Load(column + (2 * stride));
            }

            foreach (var channel in channels)
            {
                var sharp = (channel.Paper * height * pixel->Share) + (channel.Ink * Vector128.Sum(inked));
                *unspread++ = sharp;
                *spread++ = sharp + Vector128.Sum((channel.OwnLight * inked) + (channel.Light * lit) + (channel.LightInInk * both));
            }
        }
    }

    private struct PieceRow
    {
        /// <summary>The nearer and the farther of the rows of cells between which the row lies.</summary>
        public float* Near, Far;
        public byte* Bits;
        public float Weight;
    }

    /// <summary>A channel's value on paper; and what ink adds to it, the light of the pixel's own ink, light from other ink, and that more in ink.</summary>
    private sealed record Channel(float Paper, float Ink, float OwnLight, float Light, float LightInInk);

    private sealed class PixelRows(Arena arena, MaskRows mask, Vector256<float>* pixels) : RowCache(arena, Span, 4)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            var bits = mask.Bits(y);
            for (nint i = 0; i < Span / Lanes; i++)
            {
                ((Vector256<float>*)row)[i] = pixels[bits[i]];
            }
        }
    }

    /// <summary>The mask, which is only ever summed on its way to the cells.</summary>
    /// <param name="window">Where the bits are.</param>
    /// <param name="split">For each byte of bits, its even pixels and then its odd ones.</param>
    private sealed class MaskRows(Window window, Vector256<float>* split) : RowSource
    {
        public int Tile { get; set; }

        public override float* this[int y] => throw new NotSupportedException("A mask is kept as bits.");

        public byte* Bits(int y) => window.Bits.Row(Tile, RowRing.Mirror(y, window.Height));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void SumAndSplit(RowKernels kernels, RowBlock block, Term* terms, float* evens, float* odds)
        {
            byte* first = Bits(block.Top), second = Bits(block.Top + 1), third = Bits(block.Top + 2), fourth = Bits(block.Top + 3);

            // The bits were written long ago, and have left the cache.
            if (Sse.IsSupported)
            {
                Sse.Prefetch0(fourth + (RowsAhead * Span / 8));
                Sse.Prefetch0(fourth + ((RowsAhead + 1) * Span / 8));
            }

            var (outer, inner) = (Vector256.Create(terms[0].Weight), Vector256.Create(terms[1].Weight));
            var table = split;
            for (nint i = 0; i < Span / 8; i++)
            {
                var sum = Vector256.MultiplyAddEstimate(outer, table[first[i]] + table[fourth[i]], inner * (table[second[i]] + table[third[i]]));
                sum.GetLower().Store(evens + (4 * i));
                sum.GetUpper().Store(odds + (4 * i));
            }
        }
    }
}
