using DotGain.Proofing.Optics;

namespace DotGain.Proofing.Rows;

/// <summary>A field on the next coarser grid, through a binomial filter. Cell i lies between the finer cells 2i and 2i + 1.</summary>
internal sealed unsafe class ReducedRows : RowCache
{
    private readonly RowKernels kernels;
    private readonly RowSource finer;
    private readonly int taps;
    private readonly float* evens;
    private readonly float* odds;
    private readonly Term* down;
    private readonly Term* across;

    public ReducedRows(Arena arena, RowKernels kernels, RowSource finer, LevelShape finerShape, int width, int capacity)
        : base(arena, width, capacity)
    {
        (this.kernels, this.finer, taps) = (kernels, finer, finerShape.Order + 1);
        var columns = new RowRing(arena, width, 2);
        evens = columns[0];
        odds = columns[1];
        down = arena.Take<Term>(taps);
        across = arena.Take<Term>(taps);
        var weight = 1f / (1 << finerShape.Order);
        for (var tap = 0; tap < taps; weight *= (finerShape.Order - tap) / (tap + 1f), tap++)
        {
            down[tap].Weight = across[tap].Weight = weight;
            across[tap].Row = (((tap - Lead) & 1) == 0 ? evens : odds) + ((tap - Lead) >> 1);
        }
    }

    /// <summary>How many cells beyond both ends the finer rows' margins serve for. In a tile the ends of the rows are not used, so it is none.</summary>
    public int Beyond { get; init; }

    private int Lead => (taps / 2) - 1;

    protected override void Compute(int y, float* row)
    {
        finer.SumAndSplit(kernels, new((2 * y) - Lead, taps, -2 * Beyond, Width + (2 * Beyond)), down, evens - Beyond, odds - Beyond);
        kernels.Sum(row, across, taps, Width);
    }
}

/// <summary>A coarser level's light at twice as many columns. Its rows are doubled by <see cref="LightRows"/>.</summary>
/// <param name="arena">Where the rows lie.</param>
/// <param name="kernels">The inner loops.</param>
/// <param name="coarser">The light to expand.</param>
/// <param name="shape">The shape of the finer level.</param>
/// <param name="width">Values in a finer row.</param>
/// <param name="capacity">How many rows are used at once.</param>
internal sealed unsafe class ExpandedRows(Arena arena, RowKernels kernels, RowSource coarser, LevelShape shape, int width, int capacity = 4)
    : RowCache(arena, width, capacity)
{
    /// <summary>The binomial filter's weight for the coarse cell's neighbour on the fine cell's side.</summary>
    public float Near { get; } = shape.Order == 3 ? 1f / 4 : 5f / 16;

    /// <summary>Its weight for the other neighbour.</summary>
    public float Far { get; } = shape.Order == 3 ? 0 : 1f / 16;

    /// <summary>Of the two coarse rows between which a fine one lies, the one that is not its own.</summary>
    public static int Farther(int y) => (y >> 1) + (2 * (y & 1)) - 1;

    protected override void Compute(int y, float* row) => kernels.Double(row, coarser[y], Near, Far, (Width + 1) / 2);
}

/// <summary>The light that a level and all coarser ones bring: the level's kernel over its field, plus the coarser light.</summary>
internal sealed unsafe class LightRows : RowCache
{
    private const int FoldedRadius = 2;

    /// <summary>Columns that are folded beyond each end: enough for the kernel, and a whole vector so that the rest stay aligned.</summary>
    private const int FoldedLead = 8;

    private readonly RowKernels kernels;
    private readonly RowSource field;
    private readonly ExpandedRows? coarser;
    private readonly int radius;
    private readonly Term* terms;

    /// <summary>A 5 × 5 kernel is most of a quick tile's sums. By its symmetry, three sums down the columns and one along the row do for 25 terms.</summary>
    private readonly RowRing? folded;
    private readonly Term* rows;
    private readonly float* weights;

    public LightRows(Arena arena, RowKernels kernels, RowSource field, ExpandedRows? coarser, float[] kernel, int width, int capacity = 1)
        : base(arena, width, capacity)
    {
        this.kernels = kernels;
        this.field = field;
        this.coarser = coarser;
        radius = (int)Math.Sqrt(kernel.Length) / 2;
        terms = arena.Take<Term>(kernel.Length + 3);
        rows = arena.Take<Term>((2 * radius) + 1);
        weights = arena.Take<float>(kernel.Length);
        for (var i = 0; i < kernel.Length; i++)
        {
            weights[i] = terms[i].Weight = kernel[i];
        }

        folded = radius == FoldedRadius ? new(arena, width, radius + 1) : null;
        for (var across = -radius; folded is not null && across <= radius; across++)
        {
            terms[across + radius] = new() { Row = folded.Slot(radius - Math.Abs(across)) + across, Weight = 1 };
        }
    }

    /// <summary>The column of the field at which these rows begin.</summary>
    public int First { get; init; }

    protected override void Compute(int y, float* row)
    {
        var side = (2 * radius) + 1;
        for (var i = 0; i < side; i++)
        {
            var source = field[y + i - radius] + First;
            rows[i].Row = source - FoldedLead;
            for (var across = 0; folded is null && across < side; across++)
            {
                terms[(i * side) + across].Row = source + across - radius;
            }
        }

        var next = terms + (folded is null ? side * side : side);
        if (folded is not null)
        {
            kernels.Fold(folded.Slot(0) - FoldedLead, folded.Stride, rows, weights, Width + (2 * FoldedLead));
        }

        if (coarser is not null)
        {
            var nearer = (2 * (y & 1)) - 1;
            for (var step = -1; step <= 1; step++)
            {
                var weight = step == 0 ? 1 - coarser.Near - coarser.Far : step == nearer ? coarser.Near : coarser.Far;
                if (weight > 0)
                {
                    *next++ = new() { Row = coarser[(y >> 1) + step] + First, Weight = weight };
                }
            }
        }

        kernels.Sum(row, terms, (int)(next - terms), Width);
    }
}
