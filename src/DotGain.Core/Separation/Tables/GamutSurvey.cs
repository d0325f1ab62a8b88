using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Separation;

/// <summary>What the tables need to know of a printer under its rules, from separating each colour by itself.</summary>
internal sealed class GamutSurvey
{
    // A black this near to the paper leaves no room for a table's levels of lightness.
    private const double LightestBlack = 95;

    public GamutSurvey(DeviceTable forward, InkRoles roles, InkRules rules, int levels, IProgress<double>? progress, CancellationToken cancellation)
    {
        Forward = forward;
        Separator = new(forward, roles, rules);

        BlackInks = Channels switch { 1 => OneInk(0), 3 => DarkestOfEqualSignals(), _ => Separator.DarkestGrey };
        Black = forward.Colour(BlackInks);
        if (!(Black.L < LightestBlack))
        {
            throw DotGainException.Of(
                "black-too-light",
                Invariant($"The darkest grey that the model can print under these limits has L* {Black.L:0.#}, where paper is 100, ")
                + "which is too light to make a profile of. Check the measurements, and the ink and black limits.");
        }

        var grid = new LabGrid(levels, Black.L);
        var nearest = Channels == 1
            ? OneInkTable(grid, default)
            : new(grid, ParallelWork.Map(grid.Count, node => Separator.Separate(new ColourAim(grid.Node(node))), progress, cancellation));
        Distances = DistancesOf(nearest, cancellation);
        Preferred = Channels == 4 && rules.Black is not (BlackRule.Min or BlackRule.Max) ? PreferredInks.For(nearest, Separator) : nearest;
    }

    public DeviceTable Forward { get; }

    public Separator Separator { get; }

    public int Channels => Forward.Channels;

    /// <summary>The inks of the printer's black.</summary>
    public double[] BlackInks { get; }

    /// <summary>Its colour, relative to the paper.</summary>
    public Lab Black { get; }

    public double BlackLuminance => Black.ToXyz(new(1, 1, 1)).Y;

    /// <summary>The inks that the black rule would have for each colour, with no regard for its neighbours.</summary>
    public LabTable Preferred { get; }

    /// <summary>How far each colour lies outside the gamut.</summary>
    public LabTable Distances { get; }

    /// <summary>With one ink only lightness counts, so each plane of the grid has one answer.</summary>
    public LabTable OneInkTable(LabGrid grid, BlackScaling toPrinter)
    {
        var planes = Array.ConvertAll(grid.Places(0), lightness => OneInk(toPrinter.Apply(new(lightness, 0, 0)).L));
        planes[^1] = [0];
        return new(grid, [.. planes.SelectMany(inks => Enumerable.Repeat(inks, grid.Levels * grid.Levels))]);
    }

    /// <summary>Black point compensation takes an RGB printer's black to be its darkest, whatever the cast, and so must the tables.</summary>
    private double[] DarkestOfEqualSignals() => Enumerable.Range(0, Forward.Levels)
        .Select(level => Enumerable.Repeat(1 - (level / (Forward.Levels - 1.0)), Channels).ToArray())
        .MinBy(amounts => Forward.Colour(amounts).L)!;

    private double[] OneInk(double lightness) => Separator.Separate(new ColourAim(new(lightness, 0, 0), 1, 0, 0));

    /// <summary>
    /// How far each node lies outside the gamut, in ΔE*ab. Nodes inside are negative, so that interpolation finds the surface
    /// between them.
    /// </summary>
    private LabTable DistancesOf(LabTable nearest, CancellationToken cancellation)
    {
        // The black rule may cost a printable colour this much; and a node with no neighbour outside is taken to lie about a cell deep.
        const double Reached = 0.3;
        const double Deep = 16;
        var grid = nearest.Grid;
        var nodes = ParallelWork.Map(grid.Count, node => (Target: grid.Node(node), Printed: Forward.Colour(nearest.Nodes[node])), null, cancellation);
        var misses = Array.ConvertAll(nodes, node => ColourDifference.DeltaE76(node.Target, node.Printed));

        // The surface near an outer node is the plane through its printed colour, square to its miss.
        double Height(Lab colour, int outer)
        {
            var (target, printed) = nodes[outer];
            var alongMiss = ((colour.L - printed.L) * (target.L - printed.L))
                + ((colour.A - printed.A) * (target.A - printed.A))
                + ((colour.B - printed.B) * (target.B - printed.B));
            return alongMiss / misses[outer];
        }

        double Inside(int node) => Math.Min(0, grid.Neighbours(node)
            .Where(other => misses[other] > Reached).Select(outer => Height(nodes[node].Target, outer)).Append(-Deep).Max());

        return new(grid, ParallelWork.Map<double[]>(grid.Count, node => [misses[node] > Reached ? misses[node] : Inside(node)], null, cancellation));
    }
}
