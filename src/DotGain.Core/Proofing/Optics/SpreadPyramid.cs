using DotGain.Paper;

namespace DotGain.Proofing.Optics;

/// <summary>The shape of one level of a <see cref="SpreadPyramid"/>.</summary>
/// <param name="Radius">How many cells its kernel reaches each way.</param>
/// <param name="Order">The order of the binomial filter that leads to the next level and back: 3 or 5.</param>
internal sealed record LevelShape(int Radius, int Order);

/// <summary>A paper's point spread as a sum of small kernels, each on a grid twice as coarse as the last, so that its cost does not grow with its reach.</summary>
/// <param name="Shapes">The levels, from the plate's own grid.</param>
/// <param name="Kernels">Each level's weights, row by row. The pixel's own light is taken off, so that they give the change that spreading makes.</param>
/// <param name="Misfit">The largest difference from the paper's MTF at any frequency that was fitted.</param>
/// <param name="Aliasing">The largest share of any frequency that a level returns at other frequencies.</param>
internal sealed record SpreadPyramid(LevelShape[] Shapes, float[][] Kernels, double Misfit, double Aliasing)
{
    /// <summary>The levels below this are worked in tiles; from here up, in rows as wide as the plate.</summary>
    public const int FirstWideLevel = 3;

    private const int LastLevel = 10;

    /// <summary>The top level reaches about 4 cells, and 1 − MTF at a period of 2π times a radius bounds the light beyond that radius.</summary>
    private const double CellsPerPeriod = 25;
    private const double NegligibleLight = 1e-3;
    private const double LargestQuickMisfit = 0.025;
    private const double LargestQuickAliasing = 0.012;

    /// <summary>Up to this, fine coloured lines are within 0.2 ΔE00 of the equation's. Beyond it, pixels trade with their neighbours.</summary>
    private const double LargestPlainMisfit = 0.012;

    /// <summary>Whether the finest kernel is at most 3 × 3, and a row takes its coarser light from only two rows.</summary>
    public bool IsQuick => !IsCascade && Shapes[0].Radius <= 1;

    /// <summary>Whether it is from <see cref="CascadeFit"/>. Each kernel is then the share of light that its level keeps, the pixel's own too.</summary>
    public bool IsCascade { get; init; }

    /// <summary>In a cascade, the share of its light that a pixel trades with each of its four neighbours.</summary>
    public float NeighbourShare { get; init; }

    /// <summary>The middle weight of the finest kernel.</summary>
    public float OwnLight => Kernels[0][Kernels[0].Length / 2];

    /// <summary>Pixels in a cell of the top level.</summary>
    public int TopCell => 1 << (Shapes.Length - 1);

    /// <summary>No pixel changes the result at more than this many pixels from it.</summary>
    public int Reach => 8 * TopCell;

    /// <summary>At most this share of the light travels beyond the top level, and is brought back within it.</summary>
    public double StrayLight { get; private init; }

    /// <summary>Fits the kernels.</summary>
    /// <param name="paper">The MTF to match.</param>
    /// <param name="plate">Any of the plates, for their size and resolution.</param>
    /// <param name="isAveraged">Whether the proof averages enough pixels to hide the small errors that narrow kernels leave near the pixel's frequency.</param>
    /// <param name="asCascade">Whether to fit a cascade, in which ink can act on light that is already in the paper.</param>
    public static SpreadPyramid Fit(Mtf paper, Plate plate, bool isAveraged, bool asCascade = false)
    {
        var finest = Math.Max(plate.HorizontalResolution.PerMillimetre, plate.VerticalResolution.PerMillimetre);
        double LightBeyond(int level) => Math.Abs(1 - paper.At(finest / (CellsPerPeriod * (1 << level))));
        bool SpansPlate(int level) => 1 << level >= Math.Max(plate.Width, plate.Height);
        var top = FirstWideLevel;
        while (top < LastLevel && !SpansPlate(top) && LightBeyond(top) > NegligibleLight)
        {
            top++;
        }

        // The first shapes that are near enough: no kernel on the plates' grid, then a small one, then the whole.
        SpreadPyramid? Quick(LevelShape finest, LevelShape next) =>
            isAveraged && new PyramidFit(Levels(top, finest, next, new(2, 5)), paper, plate).Solve() is
            { Misfit: <= LargestQuickMisfit, Aliasing: <= LargestQuickAliasing } near ? near : null;
        SpreadPyramid Cascade(CascadeFit fit) =>
            isAveraged && fit.Solve(withNeighbours: false) is { Misfit: <= LargestPlainMisfit } plain ? plain : fit.Solve(withNeighbours: true);
        var fitted = asCascade
            ? Cascade(new(top, paper, plate))
            : Quick(new(0, 3), new(2, 3)) ?? Quick(new(1, 3), new(1, 3)) ?? new PyramidFit(Levels(top), paper, plate).Solve();
        return fitted with { StrayLight = SpansPlate(top) ? 0 : LightBeyond(top) };
    }

    private static LevelShape[] Levels(int top, params LevelShape[] first) => [.. first, .. Enumerable.Repeat(new LevelShape(3, 5), top + 1 - first.Length)];
}
