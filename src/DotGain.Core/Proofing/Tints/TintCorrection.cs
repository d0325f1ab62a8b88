using System.Numerics;
using DotGain.Numerics;
using DotGain.Screens;

namespace DotGain.Proofing.Tints;

/// <summary>The factors that take each flat tint from the colour that is rendered to the one that is wanted. Paper and solids need none.</summary>
/// <remarks>They are worked out at the nodes of a grid of areas, each when it is first needed, and interpolated over simplices.</remarks>
internal sealed class TintCorrection
{
    /// <summary>The level that stands for an area of 1.</summary>
    public const int Full = 1 << 14;

    private const int LevelShift = 4;

    /// <summary>With no more cells to a period than this, a binomial blur of order 4 leaves under 2 points of the screen in a tint's level.</summary>
    private const double MostCellsInPeriod = 2.83;
    private const int SmallestCell = 8;
    private const int LargestCell = 32;
    private const int WidestGap = 8;

    private static readonly double[] FinestGrid =
        [0, 0.005, 0.01, 0.02, 0.035, .. Enumerable.Range(1, 19).Select(step => step / 20.0), 0.98, 1];

    private readonly Func<double[], double[]> factorsAt;
    private readonly double[] grid;
    private readonly float[] positions = new float[(Full >> LevelShift) + 1];
    private readonly int[] strides;
    private readonly Vector4[] nodes;

    /// <summary>Where the grid is coarse: for each plate and level, the factors that its own tints need beyond the grid's.</summary>
    private readonly Vector4[][] details;
    private readonly Lock gate = new();

    /// <param name="plates">The plates whose areas matter.</param>
    /// <param name="screens">Their screens.</param>
    /// <param name="resolution">The plates' finer resolution.</param>
    /// <param name="factorsAt">For an area on each of those plates, a factor for each channel.</param>
    public TintCorrection(int[] plates, IEnumerable<Screen> screens, Frequency resolution, Func<double[], double[]> factorsAt)
    {
        Plates = plates;
        this.factorsAt = factorsAt;
        var period = screens.Max(screen => resolution.PerMillimetre / screen.Ruling.PerMillimetre * (screen.Kind.HasRuling ? 1 : 4));
        while (Cell < LargestCell && period > MostCellsInPeriod * Cell)
        {
            Cell *= 2;
        }

        // A rectangle of one period by √2 holds a dot's centre at any angle, and a dot is a pixel wide at the least.
        int Cells(double pixels) => (int)Math.Clamp(Math.Ceiling((pixels - 1) / Cell), 2, WidestGap);
        Gap = (Cells(period), Cells(Math.Sqrt(2) * period));
        grid = plates.Length switch
        {
            <= 2 => FinestGrid,
            <= 4 => [0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.96, 1],
            <= 6 => [0, 0.05, 0.2, 0.4, 0.6, 0.8, 1],
            _ => [0, 0.1, 0.35, 0.65, 1],
        };
        for (int level = 0, below = 0; level < positions.Length; level++)
        {
            var area = (double)level / (positions.Length - 1);
            below += area > grid[below + 1] ? 1 : 0;
            positions[level] = (float)(below + ((area - grid[below]) / (grid[below + 1] - grid[below])));
        }

        strides = [.. plates.Select((_, axis) => (int)Math.Pow(grid.Length, axis))];
        nodes = new Vector4[strides[^1] * grid.Length];
        details = grid == FinestGrid ? [] : [.. plates.Select((_, axis) => Details(axis))];
    }

    public int[] Plates { get; }

    /// <summary>Plate pixels along a cell, for each of which a factor is found.</summary>
    public int Cell { get; } = SmallestCell;

    /// <summary>The sides in cells of a rectangle that is too large to lie between the dots of a tint, or within one.</summary>
    public (int Short, int Long) Gap { get; }

    /// <summary>Finds the factors of a row of cells.</summary>
    /// <param name="levels">For each of <see cref="Plates"/>, the cells' areas from 0 to <see cref="Full"/>.</param>
    /// <param name="start">Where the row begins in each.</param>
    /// <param name="factors">Gets each cell's factors, a channel a lane.</param>
    public void Find(ushort[][] levels, int start, Span<Vector4> factors)
    {
        Span<float> fractions = stackalloc float[PlateProof.MaxPlates];
        Span<int> steps = stackalloc int[PlateProof.MaxPlates];
        lock (gate)
        {
            for (var x = 0; x < factors.Length; x++)
            {
                var (node, count) = (0, 0);
                for (var axis = 0; axis < levels.Length; axis++)
                {
                    var position = positions[levels[axis][start + x] >> LevelShift];
                    var fraction = position - (int)position;
                    node += (int)position * strides[axis];
                    if (fraction > 0)
                    {
                        var place = count++;
                        for (; place > 0 && fractions[place - 1] < fraction; place--)
                        {
                            fractions[place] = fractions[place - 1];
                            steps[place] = steps[place - 1];
                        }

                        fractions[place] = fraction;
                        steps[place] = strides[axis];
                    }
                }

                var corner = Node(node);
                var sum = corner;
                for (var i = 0; i < count; i++)
                {
                    var next = Node(node += steps[i]);
                    sum += fractions[i] * (next - corner);
                    corner = next;
                }

                for (var axis = 0; axis < details.Length; axis++)
                {
                    sum *= details[axis][levels[axis][start + x] >> LevelShift];
                }

                factors[x] = sum;
            }
        }
    }

    /// <summary>The fourth lane is 1 once a node is known.</summary>
    private Vector4 Node(int node) => nodes[node].W > 0 ? nodes[node] : nodes[node] = WorkOut(AreasOf(node));

    private double[] AreasOf(int node) => Array.ConvertAll(strides, stride => grid[node / stride % grid.Length]);

    private Vector4[] Details(int axis)
    {
        Func<double, Vector4> Through(double[] areas)
        {
            var factors = Array.ConvertAll(areas, area => WorkOut([.. Plates.Select((_, other) => other == axis ? area : 0)]));
            return area =>
            {
                var (below, beyond) = LookUp.Locate(areas, area);
                return Vector4.Lerp(factors[below], factors[below + 1], (float)beyond);
            };
        }

        var (fine, coarse) = (Through(FinestGrid), Through(grid));
        return [.. positions.Select((_, level) => level / (positions.Length - 1.0)).Select(area => fine(area) / coarse(area))];
    }

    private Vector4 WorkOut(double[] areas)
    {
        if (Array.TrueForAll(areas, area => area is 0 or 1))
        {
            return Vector4.One;
        }

        var factors = Array.ConvertAll(factorsAt(areas), factor => double.IsFinite(factor) && factor > 0 ? (float)factor : 1);
        return factors.Length == 1 ? new(factors[0], 1, 1, 1) : new(factors[0], factors[1], factors[2], 1);
    }
}
