using System.Numerics;
using System.Runtime.CompilerServices;
using DotGain.Proofing.Optics;

namespace DotGain.Proofing.Rows;

/// <summary>What the top of a print does to one band of light, on one grid: light goes into the paper at a rate g = t − b·u.</summary>
/// <param name="Passed">t.</param>
/// <param name="Drain">b.</param>
internal sealed record InkRows(RowSource Passed, RowSource Drain);

/// <summary>One level's part in solving u = PSF ∗ (t − b·u), in one pass up the levels and one down.</summary>
/// <remarks>
/// The level keeps a share w of the light in each cell, so u = w·g + U, where U comes from the coarser levels. Then g = t′ − b′·U, with
/// t′ = t/(1 + w·b) and b′ = b/(1 + w·b). That is the same equation again, and the next level takes the means of t′ and b′ as its t and b.
/// </remarks>
internal sealed unsafe class CascadeLevel
{
    /// <summary>More rows than lie between those that a level hands up and those that it lights.</summary>
    public const int KeptRows = 16;

    private static readonly LevelShape Shape = new(0, CascadeFit.Order);

    private readonly Arena arena;
    private readonly RowKernels kernels;
    private readonly float share;
    private readonly int width;
    private readonly Func<RowSource, RowSource> bounded;
    private readonly List<RowCache> caches;
    private readonly InkRows closed;

    /// <param name="arena">Where the rows lie.</param>
    /// <param name="kernels">The inner loops.</param>
    /// <param name="ink">t and b on this level's grid.</param>
    /// <param name="share">w.</param>
    /// <param name="width">Cells in a row.</param>
    /// <param name="caches">Gets every cache that is made.</param>
    /// <param name="bounded">Makes rows go on beyond the plate's edges, unless they do already.</param>
    public CascadeLevel(
        Arena arena, RowKernels kernels, InkRows ink, float share, int width, List<RowCache> caches, Func<RowSource, RowSource>? bounded = null)
    {
        this.arena = arena;
        this.kernels = kernels;
        this.share = share;
        this.width = width;
        this.caches = caches;
        this.bounded = bounded ?? (rows => rows);
        closed = new(Kept(new ClosedRows(this, ink.Passed, ink.Drain)), Kept(new ClosedRows(this, ink.Drain, ink.Drain)));
    }

    /// <summary>The means of t and b on the next coarser grid.</summary>
    public static InkRows Reduced(Arena arena, RowKernels kernels, InkRows finer, int width, int kept, List<RowCache> caches, int beyond = 0)
    {
        caches.Add(new ReducedRows(arena, kernels, finer.Passed, Shape, width, kept) { Beyond = beyond });
        caches.Add(new ReducedRows(arena, kernels, finer.Drain, Shape, width, kept) { Beyond = beyond });
        return new(caches[^2], caches[^1]);
    }

    /// <summary>A coarser level's light on a grid of this width.</summary>
    public static RowSource Expanded(Arena arena, RowKernels kernels, RowSource coarser, int width, List<RowCache> caches)
    {
        var doubled = new ExpandedRows(arena, kernels, coarser, Shape, width);
        caches.Add(doubled);
        caches.Add(new CoarseLight(arena, kernels, doubled, width));
        return caches[^1];
    }

    /// <summary>What the next level takes as its t and b.</summary>
    public InkRows HandUp(int kept, int beyond = 0) => Reduced(arena, kernels, closed, (width + 1) / 2, kept, caches, beyond);

    /// <summary>The light from this level and all coarser ones.</summary>
    /// <param name="coarser">The next level's, on its own grid; null at the top.</param>
    public RowSource Light(RowSource? coarser)
    {
        var above = coarser is null ? new RowRing(arena, width, 1) : Expanded(arena, kernels, coarser, width, caches);
        return Kept(new RefinedRows(this, Kept(new LitRows(this, above, hasAbove: coarser is not null))));
    }

    private RowSource Kept(RowCache rows)
    {
        caches.Add(rows);
        return bounded(rows);
    }

    /// <summary>t′ or b′.</summary>
    private sealed class ClosedRows(CascadeLevel level, RowSource open, RowSource drain) : RowCache(level.arena, level.width, KeptRows)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            float* value = open[y], b = drain[y];
            var w = new Vector<float>(level.share);
            for (nint x = 0, end = Width; x < end; x += Vector<float>.Count)
            {
                (Vector.Load(value + x) / (Vector<float>.One + (w * Vector.Load(b + x)))).Store(row + x);
            }
        }
    }

    /// <summary>u = U + w·(t′ − b′·U).</summary>
    private sealed class LitRows(CascadeLevel level, RowSource above, bool hasAbove) : RowCache(level.arena, level.width, KeptRows / 2)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            // The coarser light reads far ahead, so it comes before the rows that it would push out.
            float* coarse = above[hasAbove ? y : 0], t = level.closed.Passed[y], b = level.closed.Drain[y];
            var w = new Vector<float>(level.share);
            for (nint x = 0, end = Width; x < end; x += Vector<float>.Count)
            {
                var u = Vector.Load(coarse + x);
                (u + (w * (Vector.Load(t + x) - (Vector.Load(b + x) * u)))).Store(row + x);
            }
        }
    }

    /// <summary>Mends the error of taking the mean of b·u as the product of their means, which alone leaves a reversed line up to 7% weak.</summary>
    private sealed class RefinedRows(CascadeLevel level, RowSource lit) : RowCache(level.arena, level.width, KeptRows / 2)
    {
        /// <summary>
        /// What a neighbour's drain counts for in a cell: half the variance, in cells², of the filters to a level and back. A tenth more
        /// stands for the terms of higher order, and evens the errors of black and reversed lines.
        /// </summary>
        private const float NeighboursWeight = 1.1f * CascadeFit.Order / 16;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Compute(int y, float* row)
        {
            var drain = level.closed.Drain;
            float* below = lit[y + 1], above = lit[y - 1], own = lit[y];
            float* drainBelow = drain[y + 1], drainAbove = drain[y - 1], drainBeside = drain[y];
            var weight = new Vector<float>(NeighboursWeight * level.share);
            for (nint x = 0, end = Width; x < end; x += Vector<float>.Count)
            {
                var u = Vector.Load(own + x);
                var missed = (Vector.Load(drainAbove + x) * (Vector.Load(above + x) - u))
                    + (Vector.Load(drainBelow + x) * (Vector.Load(below + x) - u))
                    + (Vector.Load(drainBeside + x - 1) * (Vector.Load(own + x - 1) - u))
                    + (Vector.Load(drainBeside + x + 1) * (Vector.Load(own + x + 1) - u));
                (u - (weight * missed)).Store(row + x);
            }
        }
    }

    /// <summary>Doubles the rows of <see cref="ExpandedRows"/>.</summary>
    private sealed class CoarseLight(Arena arena, RowKernels kernels, ExpandedRows doubled, int width) : RowCache(arena, width, 4)
    {
        private readonly Term* terms = arena.Take<Term>(3);

        protected override void Compute(int y, float* row)
        {
            var nearer = (2 * (y & 1)) - 1;
            for (var step = -1; step <= 1; step++)
            {
                terms[step + 1].Row = doubled[(y >> 1) + step];
                terms[step + 1].Weight = step == 0 ? 1 - doubled.Near - doubled.Far : step == nearer ? doubled.Near : doubled.Far;
            }

            kernels.Sum(row, terms, 3, Width);
        }
    }
}
