using DotGain.Measurements;
using DotGain.Printers.Classic;

namespace DotGain.Printers;

/// <summary>
/// Mixtures of process inks through red, green and blue filters, from the solids alone. Nonaka1999, eqs. 2 and 14 to 16.
/// </summary>
/// <remarks>Every reflectance is relative to the paper's, as in that paper.</remarks>
public sealed class PollakPrint
{
    private const int Filters = 3;

    // An ink can read a little lighter than its paper through a filter that it passes.
    private const double LightestSolid = 1.1;

    private static readonly string[] FilterNames = ["red", "green", "blue"];

    private readonly PollakMixing mixing;

    /// <summary>Sets up the print.</summary>
    /// <param name="solids">The solids of any of cyan, magenta, yellow and black. Mixtures list their areas in this order.</param>
    /// <param name="gains">Nonaka's k of cyan, magenta and yellow. Zeros give Pollak's own product.</param>
    /// <exception cref="DotGainException">An ink is no process ink or comes twice, or a number is out of its range.</exception>
    public PollakPrint(IEnumerable<(Ink Ink, FilterReflectances Solid)> solids, (double Cyan, double Magenta, double Yellow) gains)
    {
        Solids = [.. solids];
        Gains = gains;
        if (Solids.IsEmpty || Solids.Any(given => !given.Ink.IsProcess) || Solids.DistinctBy(given => given.Ink).Count() < Solids.Length)
        {
            throw DotGainException.Of(
                "pollak-inks", "Give a solid for any of cyan, magenta, yellow and black, once each, such as C=0.03,0.35,0.7.")
                    .About("solid-rgb");
        }

        double[] k = [gains.Cyan, gains.Magenta, gains.Yellow];
        if (k.Any(gain => gain is not (>= 0 and <= 1)))
        {
            throw DotGainException.Of("parameter-range", "Nonaka's k runs from 0 to 1.").About("set");
        }

        var primaries = new double[1 << Ink.Process.Length][];
        primaries[0] = [1, 1, 1];
        foreach (var (place, ink) in Ink.Process.Index())
        {
            primaries[1 << place] = Bands(ink, place);
        }

        foreach (var (filter, ink) in Ink.Process[..Filters].Index())
        {
            if (Enumerable.Range(0, Filters).MinBy(other => primaries[1 << other][filter]) != filter)
            {
                throw DotGainException.Of(
                    "pollak-filters",
                    $"Through the {FilterNames[filter]} filter {ink.Name} must be the darkest coloured ink. "
                    + "Give each solid's reflectances, not its densities, in the order red, green, blue.").About("solid-rgb");
            }
        }

        mixing = new(DeviceSpace.Cmyk, primaries, k, []);
    }

    /// <summary>The inks and their solids.</summary>
    public ImmutableArray<(Ink Ink, FilterReflectances Solid)> Solids { get; }

    /// <summary>Nonaka's k of each coloured ink.</summary>
    public (double Cyan, double Magenta, double Yellow) Gains { get; }

    /// <summary>The mixture of these dot areas, which are fractions in the order of <see cref="Solids"/>.</summary>
    /// <exception cref="DotGainException">There is not one area from 0 to 1 for each ink.</exception>
    public FilterReflectances Mix(IReadOnlyList<double> areas)
    {
        if (areas.Count != Solids.Length || areas.Any(area => area is not (>= 0 and <= 1)))
        {
            var inks = string.Join(", ", Solids.Select(given => given.Ink.Name));
            throw DotGainException.Of("pollak-areas", $"A mixture needs one area from 0 to 1 for each of {inks}.").About("device");
        }

        var device = new double[Ink.Process.Length];
        foreach (var (place, given) in Solids.Index())
        {
            device[Ink.Process.IndexOf(given.Ink)] = areas[place];
        }

        var bands = new double[Filters];
        mixing.Reflect(device, bands);
        return new(bands[0], bands[1], bands[2]);
    }

    /// <summary>An ink that is not printed still lends its k to the black in its filter, so it stands in as an ideal one.</summary>
    private double[] Bands(Ink ink, int place)
    {
        if (Solids.Where(given => given.Ink == ink).ToList() is not [var (_, solid)])
        {
            return [.. Enumerable.Range(0, Filters).Select(filter => filter == place ? 0.0 : 1.0)];
        }

        double[] bands = [solid.Red, solid.Green, solid.Blue];
        return bands.All(band => band is > 0 and <= LightestSolid)
            ? bands
            : throw DotGainException.Of(
                "pollak-solid-range", $"The solid of {ink.Name} needs three reflectances above 0 and up to 1, relative to the paper.")
                .About("solid-rgb");
    }
}
