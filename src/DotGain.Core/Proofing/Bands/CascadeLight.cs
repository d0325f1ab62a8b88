using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Proofing.Optics;
using DotGain.Proofing.Rows;

namespace DotGain.Proofing.Bands;

/// <summary>The fine levels of a cascade over one tile: the light of one band that reaches each pixel from all the others.</summary>
internal sealed unsafe class CascadeLight : ITileLight
{
    private readonly Window window;
    private readonly StateTables tables;
    private readonly List<RowCache> caches = [];
    private readonly List<(FieldRows Passed, FieldRows Drain)> lookUps = [];
    private readonly InkRows reduced;
    private readonly WideLight wideLight;
    private readonly RowSource light;
    private int band;
    private int left;

    public CascadeLight(PlateProof proof, Window window, RowKernels kernels, Arena arena, TileStates states)
    {
        this.window = window;
        tables = proof.Tables;
        var (shares, traded) = (proof.Pyramid.Kernels, proof.Pyramid.NeighbourShare);
        const int Kept = CascadeLevel.KeptRows;
        var pixels = Pixels();
        if (traded > 0)
        {
            // What a pixel gets from its neighbours is drained too.
            pixels = new(Cached(new Traded(arena, pixels.Passed, pixels.Passed, pixels.Drain, -traded)),
                Cached(new Traded(arena, pixels.Drain, pixels.Drain, pixels.Drain, -traded)));
        }

        var cells = CascadeLevel.Reduced(arena, kernels, pixels, Tile.Span / 2, Kept, caches);
        var half = new CascadeLevel(arena, kernels, cells, shares[1][0], Tile.Span / 2, caches);
        var quarter = new CascadeLevel(arena, kernels, half.HandUp(Kept), shares[2][0], Tile.Span / 4, caches);
        reduced = quarter.HandUp(1);
        wideLight = new(Window.Cells(window.Height, Window.Cell));
        light = CascadeLevel.Expanded(arena, kernels, half.Light(quarter.Light(wideLight)), Tile.Span, caches);
        if (traded > 0)
        {
            light = Cached(new Traded(arena, light, Cached(new Rate(arena, Pixels(), light)), null, traded));
        }

        InkRows Pixels()
        {
            lookUps.Add((Cached(new FieldRows(arena, kernels, states, Kept / 2)), Cached(new FieldRows(arena, kernels, states, Kept / 2))));
            return new(lookUps[^1].Passed, lookUps[^1].Drain);
        }
    }

    public void Begin(int field, int tile)
    {
        band = field;
        left = tile * Tile.Width / Window.Cell;
        wideLight.Rows = window.Light[field];
        wideLight.Left = left - (Tile.Margin / Window.Cell);
        foreach (var (passed, drain) in lookUps)
        {
            passed.Table = tables.Entries[field];
            drain.Table = tables.Drains[field];
        }

        caches.ForEach(cache => cache.Forget());
    }

    public void Reduce(int y)
    {
        window.Fields[band].Store(y, left, reduced.Passed[y] + (Tile.Margin / Window.Cell), Tile.Width / Window.Cell);
        window.Drains[band].Store(y, left, reduced.Drain[y] + (Tile.Margin / Window.Cell), Tile.Width / Window.Cell);
    }

    public float* Row(int y) => light[y] + Tile.Margin;

    private T Cached<T>(T rows)
        where T : RowCache
    {
        caches.Add(rows);
        return rows;
    }

    /// <summary>g = t′ − b′·U.</summary>
    private sealed class Rate(Arena arena, InkRows ink, RowSource light) : RowCache(arena, Tile.Span, 4)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            float* u = light[y], t = ink.Passed[y], b = ink.Drain[y];
            for (nint x = 0; x < Tile.Span; x += Vector<float>.Count)
            {
                (Vector.Load(t + x) - (Vector.Load(b + x) * Vector.Load(u + x))).Store(row + x);
            }
        }
    }

    /// <summary>Some rows, plus a share of what each pixel's four neighbours have more of a field than it has, times any factor.</summary>
    private sealed class Traded(Arena arena, RowSource start, RowSource field, RowSource? factors, float share) : RowCache(arena, Tile.Span, 8)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            float* above = field[y - 1], own = field[y], below = field[y + 1], first = start[y], factor = factors is null ? null : factors[y];
            var weight = new Vector<float>(share);
            for (nint x = 0; x < Tile.Span; x += Vector<float>.Count)
            {
                var around = Vector.Load(above + x) + Vector.Load(below + x) + Vector.Load(own + x - 1) + Vector.Load(own + x + 1);
                var gained = weight * (around - (4 * Vector.Load(own + x)));
                (Vector.Load(first + x) + (factor is null ? gained : gained * Vector.Load(factor + x))).Store(row + x);
            }
        }
    }
}
