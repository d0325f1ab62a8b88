using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Separation;

/// <summary>What the tables need to know of a printer under its rules, from separating each colour by itself.</summary>
internal sealed class GamutSurvey
{
    // A black this near to the paper leaves no room for a table's levels of lightness.
    private const double LightestBlack = 95;

    // The black rule may cost a printable colour this much.
    private const double Reached = 0.3;

    /// <summary>
    /// The inks that print together: those of the greys first, and then those with one other ink in place of one of them.
    /// </summary>
    private readonly int[][] sets;

    public GamutSurvey(DeviceTable forward, InkRoles roles, InkRules rules, int levels, IProgress<double>? progress, CancellationToken cancellation)
    {
        (Forward, Roles) = (forward, roles);
        sets =
        [
            roles.GreyInks,
            .. roles.Further.Select(ink => roles.With(ink.Channel, ink.Opposite)),
            .. roles.Light.Where(ink => ink.Dark != roles.Black).Select(ink => roles.With(ink.Channel, ink.Dark)),
        ];
        var greyInks = forward.Only(roles.GreyInks);
        Separator = new(greyInks, rules);

        BlackInks = InSomeSet(Channels == 1 ? OneInk(0) : roles.Black is null ? DarkestOfEqualSignals(greyInks) : Separator.DarkestGrey, 0);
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
        var preferred = roles.Black is not null && rules.Black is not (BlackRule.Min or BlackRule.Max)
            ? PreferredInks.For(nearest, Separator)
            : nearest;
        var others = Array.ConvertAll(sets[1..], set => new Separator(forward.Only(set), rules));
        var nodes = ParallelWork.Map(
            grid.Count, node =>
                WithAllInks(grid.Node(node), greyInks.Colour(nearest.Nodes[node]), preferred.Nodes[node], others), null, cancellation);
        Distances = DistancesOf(grid, node => nodes[node].Nearest, cancellation);
        Preferred = new(grid, Array.ConvertAll(nodes, node => node.Preferred));
    }

    public DeviceTable Forward { get; }

    public InkRoles Roles { get; }

    /// <summary>For the inks of the greys.</summary>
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

    /// <summary>
    /// Gives amounts to one of the sets of inks that print together. Each next <paramref name="turn"/> takes the next set.
    /// </summary>
    public double[] InSomeSet(double[] amounts, int turn) => sets[turn % sets.Length].InAll(amounts, Channels);

    /// <summary>Black point compensation takes an RGB printer's black to be its darkest, whatever the cast, and so must the tables.</summary>
    private double[] DarkestOfEqualSignals(DeviceTable inks) => Enumerable.Range(0, inks.Levels).Select(level =>
    {
        var amounts = Enumerable.Repeat(1 - (level / (inks.Levels - 1.0)), inks.Channels).ToArray();
        Separator.MakeAllowed(amounts);
        return amounts;
    }).MinBy(amounts => inks.Colour(amounts).L)!;

    /// <summary>
    /// The nearest colour and the preferred inks, given those of the first set. A further ink is no help on the far side of grey.
    /// </summary>
    private (Lab Nearest, double[] Preferred) WithAllInks(Lab target, Lab nearest, double[] greyInks, Separator[] others)
    {
        var (plain, preferred) = (InSomeSet(greyInks, 0), InSomeSet(greyInks, 0));
        for (var i = 0; i < others.Length; i++)
        {
            var further = i < Roles.Further.Length ? Roles.Further[i] : null;
            if (further is null ? ColourDifference.DeltaE76(target, nearest) <= Reached : further.ChromaTowards(target) <= 0)
            {
                continue;
            }

            var place = Array.FindIndex(sets[i + 1], channel => !sets[0].Contains(channel));
            var inks = InSomeSet(others[i].Favouring(new(target), place), i + 1);
            var printed = Forward.Colour(inks);
            nearest = ColourDifference.DeltaE76(target, printed) < ColourDifference.DeltaE76(target, nearest) ? printed : nearest;
            if (further is not null)
            {
                FurtherInks.Blend(preferred, plain, inks, further, Roles.Black, target);
            }
        }

        LightInks.Dilute(preferred, Roles);
        return (nearest, preferred);
    }

    private double[] OneInk(double lightness) => Separator.Separate(new ColourAim(new(lightness, 0, 0), 1, 0, 0));

    /// <summary>
    /// How far each node lies outside the gamut, in ΔE*ab. Nodes inside are negative, so that interpolation finds the surface
    /// between them.
    /// </summary>
    private static LabTable DistancesOf(LabGrid grid, Func<int, Lab> nearest, CancellationToken cancellation)
    {
        // A node with no neighbour outside is taken to lie about a cell deep.
        const double Deep = 16;
        var nodes = ParallelWork.Map(grid.Count, node => (Target: grid.Node(node), Printed: nearest(node)), null, cancellation);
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
