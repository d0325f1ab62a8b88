using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>A quick tile for any inks. A vector's lanes hold four fields of one pixel, so a look-up is one load however many states there are.</summary>
internal sealed unsafe class TableTile : Tile
{
    private const int Quad = FieldQuad.Fields;

    private readonly Window window;
    private readonly int fields;
    private readonly int channels;

    /// <summary>Whether no column of the plates is shared by two of the proof's.</summary>
    private readonly bool hasWholeColumns;
    private readonly FieldQuad[] quads;
    private readonly TileStates states;
    private readonly CellRows cells;
    private readonly FineLevels[] levels;
    private readonly QuadLight light;
    private readonly NeighbourLight? neighbours;

    /// <summary>For each pixel of a proof row, the sums of the three vectors of <see cref="FieldQuad.Exits"/>.</summary>
    private readonly Vector256<float>* sums;

    public TableTile(PlateProof proof, Window window, RowKernels kernels, Arena arena)
    {
        this.window = window;
        fields = proof.Tables.Entries.Length;
        channels = proof.Inks.Channels;
        hasWholeColumns = double.IsInteger(window.Columns.Step);
        quads = window.Quads;
        states = new(arena, window, proof.Tables.Bits);
        cells = new(arena, states);
        levels = new FineLevels[Math.Min(fields, Quad)];
        for (var lane = 0; lane < levels.Length; lane++)
        {
            levels[lane] = new(proof.Pyramid, window, kernels, arena, new Lane(cells, lane));
        }

        light = new(arena, levels);
        if (proof.Pyramid.Shapes[0].Radius > 0)
        {
            var kernel = Array.ConvertAll(proof.Pyramid.Kernels[0], weight => weight * FieldQuad.ToCells * FieldQuad.FromCells);
            neighbours = new(arena, kernels, new PixelRows(arena, states, cells), kernel, Quad, 2);
        }

        sums = arena.Take<Vector256<float>>(FieldQuad.ExitVectors * Width);
    }

    public override void Reduce(int tile, int band)
    {
        states.MoveTo(tile, band);
        var (top, bottom) = window.CellRows(band);
        for (var quad = 0; quad * Quad < fields; quad++)
        {
            var count = Begin(quad, tile);
            for (var y = top; y < bottom; y++)
            {
                for (var lane = 0; lane < count; lane++)
                {
                    levels[lane].Reduce(y);
                }
            }
        }
    }

    public override void Shade(TileOutput output, int band)
    {
        states.MoveTo(output.Tile, band);
        var runs = window.Runs(band);
        for (var quad = 0; quad < quads.Length; quad++)
        {
            Begin(quad, output.Tile);
            for (var row = 0; row < runs.Length; row++)
            {
                var (top, weights) = runs[row];
                new Span<float>(sums, output.Count * FieldQuad.ExitVectors * Vector256<float>.Count).Clear();
                for (var i = 0; i < weights.Length; i += 2)
                {
                    var upper = Row(top + i, weights[i]);
                    var lower = i + 1 < weights.Length ? Row(top + i + 1, weights[i + 1]) : upper with { Weight = 0 };
                    if (hasWholeColumns && upper.Weight == lower.Weight)
                    {
                        AddEqualRows(output, quads[quad].Exits, upper, lower);
                    }
                    else
                    {
                        AddRows(output, quads[quad].Exits, upper, lower);
                    }
                }

                Finish(output.Count, output.Values(band, row, isSpread: true), output.Values(band, row, isSpread: false), isFirst: quad == 0);
            }
        }
    }

    /// <summary>The same four lanes in both halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Twice(float* quad) =>
        Avx.IsSupported ? Avx.BroadcastVector128ToVector256(quad) : Vector256.Create(Vector128.Load(quad));

    /// <returns>How many of the quad's lanes are fields.</returns>
    private int Begin(int quad, int tile)
    {
        cells.Begin(quads[quad].Entries);
        light.Forget();
        neighbours?.Forget();
        light.Count = Math.Min(fields - (quad * Quad), Quad);
        for (var lane = 0; lane < light.Count; lane++)
        {
            levels[lane].Begin((quad * Quad) + lane, tile);
        }

        return light.Count;
    }

    private PlateRow Row(int y, float weight)
    {
        var far = light[ExpandedRows.Farther(y)];
        return new() { Far = neighbours is null ? far : neighbours.AddedTo(far, y), Near = light[y >> 1], States = states[y] + Margin, Weight = weight };
    }

    /// <summary>Lets light out through two rows. They go together, so that the sums wait for each other half as often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRows(TileOutput output, Vector256<float>* table, in PlateRow upper, in PlateRow lower)
    {
        Vector256<float> upperWeight = Vector256.Create(upper.Weight), lowerWeight = Vector256.Create(lower.Weight);
        var sum = sums;
        for (TileOutput.Pixel* pixel = output.Pixels, end = pixel + output.Count; pixel < end; pixel++, sum += FieldQuad.ExitVectors)
        {
            Vector256<float> xy = sum[0], z = sum[1], own = sum[2];
            var weight = pixel->Weights;
            for (nint x = pixel->Start, last = x + pixel->Length; x < last; x++, weight++)
            {
                var share = Vector256.Create(*weight);
                Vector256<float> upperShare = share * upperWeight, lowerShare = share * lowerWeight;
                var upperLight = upperShare * Vector256.MultiplyAddEstimate(Vector256.Create(3f), Twice(upper.Near + (Quad * x)), Twice(upper.Far + (Quad * x)));
                var lowerLight = lowerShare * Vector256.MultiplyAddEstimate(Vector256.Create(3f), Twice(lower.Near + (Quad * x)), Twice(lower.Far + (Quad * x)));
                var upperExits = table + (FieldQuad.ExitVectors * (nint)upper.States[x]);
                var lowerExits = table + (FieldQuad.ExitVectors * (nint)lower.States[x]);
                xy += Vector256.MultiplyAddEstimate(upperLight, upperExits[0], lowerLight * lowerExits[0]);
                z += Vector256.MultiplyAddEstimate(upperLight, upperExits[1], lowerLight * lowerExits[1]);
                own += Vector256.MultiplyAddEstimate(upperShare, upperExits[2], lowerShare * lowerExits[2]);
            }

            sum[0] = xy;
            sum[1] = z;
            sum[2] = own;
        }
    }

    /// <summary>The same where all of a proof pixel's plate pixels weigh alike, as at 300 dpi from 2400. That halves the multiplications.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEqualRows(TileOutput output, Vector256<float>* table, in PlateRow upper, in PlateRow lower)
    {
        float* upperNear = upper.Near, upperFar = upper.Far, lowerNear = lower.Near, lowerFar = lower.Far;
        ushort* upperStates = upper.States, lowerStates = lower.States;
        var three = Vector256.Create(3f);
        var sum = sums;
        for (TileOutput.Pixel* pixel = output.Pixels, end = pixel + output.Count; pixel < end; pixel++, sum += FieldQuad.ExitVectors)
        {
            Vector256<float> upperXy = default, upperZ = default, lowerXy = default, lowerZ = default, own = default;
            for (nint x = pixel->Start, last = x + pixel->Length; x < last; x++)
            {
                var upperLight = Vector256.MultiplyAddEstimate(three, Twice(upperNear + (Quad * x)), Twice(upperFar + (Quad * x)));
                var lowerLight = Vector256.MultiplyAddEstimate(three, Twice(lowerNear + (Quad * x)), Twice(lowerFar + (Quad * x)));
                var upperExits = table + (FieldQuad.ExitVectors * (nint)upperStates[x]);
                var lowerExits = table + (FieldQuad.ExitVectors * (nint)lowerStates[x]);
                upperXy = Vector256.MultiplyAddEstimate(upperLight, upperExits[0], upperXy);
                upperZ = Vector256.MultiplyAddEstimate(upperLight, upperExits[1], upperZ);
                lowerXy = Vector256.MultiplyAddEstimate(lowerLight, lowerExits[0], lowerXy);
                lowerZ = Vector256.MultiplyAddEstimate(lowerLight, lowerExits[1], lowerZ);
                own += upperExits[2] + lowerExits[2];
            }

            var share = Vector256.Create(*pixel->Weights * upper.Weight);
            sum[0] = Vector256.MultiplyAddEstimate(share, upperXy + lowerXy, sum[0]);
            sum[1] = Vector256.MultiplyAddEstimate(share, upperZ + lowerZ, sum[1]);
            sum[2] = Vector256.MultiplyAddEstimate(share, own, sum[2]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int count, float* spread, float* unspread, bool isFirst)
    {
        var quad = (Vector128<float>*)sums;
        for (var pixel = 0; pixel < count; pixel++, quad += 2 * FieldQuad.ExitVectors)
        {
            var own = (float*)(quad + 4);
            for (var channel = 0; channel < channels; channel++, spread++, unspread++)
            {
                *spread = Vector128.Sum(quad[channel]) + (isFirst ? own[channel] : *spread);
                *unspread = own[Quad + channel];
            }
        }
    }

    private struct PlateRow
    {
        /// <summary>The nearer and the farther of the rows of cells between which the row lies.</summary>
        public float* Near, Far;
        public ushort* States;
        public float Weight;
    }

    /// <summary>Four fields on the cells of 2 × 2, through the binomial filter of order 3. A row holds one field after another.</summary>
    private sealed class CellRows(Arena arena, TileStates states) : RowCache(arena, Quad * LaneStride, 32)
    {
        public const int LaneStride = (Span / 2) + RowRing.Margin;

        /// <summary>What the last two plate rows give to the next row of cells.</summary>
        private readonly Vector128<float>* carried = arena.Take<Vector128<float>>(Span / 2);

        /// <summary>The latest row of cells, the four fields side by side.</summary>
        private readonly Vector128<float>* mixed = arena.Take<Vector128<float>>(Span / 2);
        private int next;

        public Vector128<float>* Table { get; private set; }

        public void Begin(Vector128<float>* entries)
        {
            Table = entries;
            next = int.MinValue;
            Forget();
        }

        protected override void Compute(int y, float* row)
        {
            if (y != next)
            {
                Filter(states[(2 * y) - 1], states[2 * y]);
            }

            Filter(states[(2 * y) + 1], states[(2 * y) + 2]);
            Part(row);
            next = y + 1;
        }

        /// <summary>Gives each field its own stretch of the row. With AVX that is two transpositions of 4 × 4 at once.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Part(float* row)
        {
            for (Vector128<float>* cell = mixed, end = cell + (Span / 2); cell < end; cell += 8, row += 8)
            {
                if (!Avx.IsSupported)
                {
                    for (var i = 0; i < 8; i++)
                    {
                        row[i] = cell[i][0];
                        row[i + LaneStride] = cell[i][1];
                        row[i + (2 * LaneStride)] = cell[i][2];
                        row[i + (3 * LaneStride)] = cell[i][3];
                    }

                    continue;
                }

                Vector256<float> a = Vector256.Create(cell[0], cell[4]), b = Vector256.Create(cell[1], cell[5]);
                Vector256<float> c = Vector256.Create(cell[2], cell[6]), d = Vector256.Create(cell[3], cell[7]);
                Vector256<double> lowAb = Avx.UnpackLow(a, b).AsDouble(), lowCd = Avx.UnpackLow(c, d).AsDouble();
                Vector256<double> highAb = Avx.UnpackHigh(a, b).AsDouble(), highCd = Avx.UnpackHigh(c, d).AsDouble();
                Avx.UnpackLow(lowAb, lowCd).AsSingle().Store(row);
                Avx.UnpackHigh(lowAb, lowCd).AsSingle().Store(row + LaneStride);
                Avx.UnpackLow(highAb, highCd).AsSingle().Store(row + (2 * LaneStride));
                Avx.UnpackHigh(highAb, highCd).AsSingle().Store(row + (3 * LaneStride));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Filter(ushort* upper, ushort* lower)
        {
            var entries = Table;
            var carry = carried;
            var cell = mixed;
            var three = Vector256.Create(3f);
            Vector256<float> before = default, even = Vector256.Create(entries[upper[0]], entries[lower[0]]);
            for (nint x = 0; x < Span / 2; x++)
            {
                var odd = Vector256.Create(entries[upper[(2 * x) + 1]], entries[lower[(2 * x) + 1]]);
                var after = Vector256.Create(entries[upper[(2 * x) + 2]], entries[lower[(2 * x) + 2]]);
                var both = Vector256.MultiplyAddEstimate(three, even + odd, before + after);
                Vector128<float> first = both.GetLower(), second = both.GetUpper();
                cell[x] = Vector128.MultiplyAddEstimate(three.GetLower(), first, second + carry[x]);
                carry[x] = Vector128.MultiplyAddEstimate(three.GetLower(), second, first);
                before = odd;
                even = after;
            }
        }
    }

    private sealed class PixelRows(Arena arena, TileStates states, CellRows cells) : RowCache(arena, Quad * Span, 4)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            var pixels = states[y];
            var entries = cells.Table;
            for (nint x = Margin - 1; x <= Span - Margin; x++)
            {
                ((Vector128<float>*)row)[x] = entries[pixels[x]];
            }
        }
    }

    private sealed class Lane(CellRows cells, int lane) : RowSource
    {
        public override float* this[int y] => cells[y] + (lane * CellRows.LaneStride);
    }

    /// <summary>A row of cells' light at every column of pixels, the four fields side by side. The filter's weights are left whole, 3 and 1.</summary>
    private sealed class QuadLight(Arena arena, FineLevels[] levels) : RowCache(arena, Quad * Tile.Width, 4)
    {
        private readonly float* dark = arena.Take<float>(Span);

        /// <summary>How many lanes are fields.</summary>
        public int Count { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            float* a = Of(0, y), b = Of(1, y), c = Of(2, y), d = Of(3, y);
            var three = Vector128.Create(3f);
            Vector128<float> before = Vector128.Create(a[-1], b[-1], c[-1], d[-1]), own = Vector128.Create(a[0], b[0], c[0], d[0]);
            for (nint x = 1; x <= Tile.Width / 2; x++, row += 2 * Quad)
            {
                var after = Vector128.Create(a[x], b[x], c[x], d[x]);
                Vector128.MultiplyAddEstimate(three, own, before).Store(row);
                Vector128.MultiplyAddEstimate(three, own, after).Store(row + Quad);
                before = own;
                own = after;
            }
        }

        private float* Of(int lane, int y) => (lane < Count ? levels[lane].Light[y] : dark) + (Margin / 2);
    }
}
