using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Separation;

/// <summary>Fills a profile's tables from colour to inks, by inverting its table from inks to colour.</summary>
internal sealed class ProfileTables
{
    private readonly DeviceTable forward;
    private readonly Separator separator;
    private readonly int levels;
    private readonly CancellationToken cancellation;

    public ProfileTables(DeviceTable forward, InkRoles roles, InkRules rules, int levels, CancellationToken cancellation)
    {
        (this.forward, this.levels, this.cancellation) = (forward, levels, cancellation);
        separator = new(forward, roles, rules);
        BlackLightness = forward.Colour(IsGrey ? Separate(default) : separator.DarkestGrey).L;
        if (!(BlackLightness < 95))
        {
            throw DotGainException.Of("black-too-light", Invariant(
                $"The darkest grey that the model can print under these limits has L* {BlackLightness:0.#}, where paper is 100, which is too light to make a profile of. ")
                + "Check the measurements, and the ink and black limits.");
        }
    }

    public double BlackLightness { get; }

    private bool IsGrey => forward.Channels == 1;

    /// <summary>Each colour as it is, or else the nearest that can be printed.</summary>
    public LabTable Colorimetric(IProgress<double>? progress) => Fill(new(levels, BlackLightness), colour => colour, progress);

    /// <summary>The connection space's black becomes the darkest grey, and the colours of sRGB are drawn into the gamut.</summary>
    public LabTable Perceptual(BlackScaling toPrinter, LabTable colorimetric, IProgress<double>? progress)
    {
        var grid = new LabGrid(levels, new Xyz(1, toPrinter.From, 1).ToLab(new(1, 1, 1)).L);
        if (IsGrey)
        {
            return Fill(grid, toPrinter.Apply, progress);
        }

        var toSource = new BlackScaling(toPrinter.To, 0);
        var compression = new GamutCompression(BlackLightness, IsPrintable, colour => IsInSrgb(toSource.Apply(colour)), cancellation);
        Lab Nearest(Lab colour) => forward.Colour(colorimetric.At(colour));
        return Fill(grid, colour => compression.Apply(toPrinter.Apply(colour), Nearest), progress);
    }

    /// <summary>How far each node lies outside the gamut, in ΔE*ab. Nodes inside are negative, so that interpolation finds the surface between them.</summary>
    public LabTable Distances(LabTable colorimetric)
    {
        const double Reached = 0.3;
        const double Deep = 16;
        var grid = colorimetric.Grid;
        var nodes = ParallelWork.Map(grid.Count, node => (Target: grid.Node(node), Printed: forward.Colour(colorimetric.Nodes[node])), null, cancellation);
        var misses = Array.ConvertAll(nodes, node => ColourDifference.DeltaE76(node.Target, node.Printed));

        // The surface near an outer node is the plane through its printed colour, square to its miss.
        double Height(Lab colour, int outer)
        {
            var (target, printed) = nodes[outer];
            return (((colour.L - printed.L) * (target.L - printed.L)) + ((colour.A - printed.A) * (target.A - printed.A)) + ((colour.B - printed.B) * (target.B - printed.B)))
                / misses[outer];
        }

        double Inside(int node) =>
            Math.Min(0, grid.Neighbours(node).Where(other => misses[other] > Reached).Select(outer => Height(nodes[node].Target, outer)).Append(-Deep).Max());

        return new(grid, ParallelWork.Map<double[]>(grid.Count, node => [misses[node] > Reached ? misses[node] : Inside(node)], null, cancellation));
    }

    private LabTable Fill(LabGrid grid, Func<Lab, Lab> render, IProgress<double>? progress)
    {
        double[] Inks(int node) => Separate(render(grid.Node(node)));

        // With one ink only lightness counts, so each plane of the grid has one answer.
        var nodes = IsGrey
            ? [.. Enumerable.Range(0, levels).SelectMany(plane => Enumerable.Repeat(Inks((plane * levels * levels) + (levels * levels / 2)), levels * levels))]
            : ParallelWork.Map(grid.Count, Inks, progress, cancellation);
        nodes[grid.WhiteNode] = new double[forward.Channels];
        return new(grid, nodes);
    }

    /// <summary>Out of gamut, chroma gives way before hue and lightness; but greys that are too dark to print become the darkest grey.</summary>
    private double[] Separate(Lab target)
    {
        const double ShadowDepth = 20;
        if (IsGrey)
        {
            return separator.Separate(new ColourAim(target, 1, 0, 0));
        }

        var (neutral, vivid) = (Math.Exp(-Math.Pow(target.Chroma / 6, 2)), target.Chroma / (target.Chroma + 60));
        var lifted = target with { L = double.Lerp(target.L, Math.Max(target.L, BlackLightness), neutral) };
        var shadow = Math.Clamp(1 - ((target.L - BlackLightness) / ShadowDepth), 0, 1);
        return separator.Separate(new ColourAim(lifted, 1, 1 - (0.4 * vivid), 1 + (0.5 * vivid)), shadow * neutral);
    }

    private bool IsPrintable(Lab colour) => ColourDifference.DeltaE76(colour, forward.Colour(separator.Separate(new ColourAim(colour)))) < 0.3;

    private static bool IsInSrgb(Lab colour) =>
        Srgb.FromXyz(colour.ToXyz(default(ViewingCondition).White)) is ( >= 0 and <= 1, >= 0 and <= 1, >= 0 and <= 1);
}
