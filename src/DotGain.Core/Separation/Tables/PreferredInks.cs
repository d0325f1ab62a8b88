using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>The inks that a black rule prefers for every colour of a CMYK table.</summary>
/// <remarks>
/// A colour takes the black of the grey that has as much grey in it. Towards the gamut's surface it takes more, because the darkest
/// pure colours can be printed only with black in place of the third ink, and a gradation should not have to exchange the two abruptly.
/// </remarks>
internal sealed class PreferredInks
{
    private const int Black = 3;
    private const int Steps = 100;

    // The darkest quarter of the grey axis is steadied, more and more towards black.
    private const double SteadiedShare = 0.25;

    // How far the purest colours go from the grey's black to the most that they could take.
    private const double PureShare = 0.7;

    // Within this chroma the other inks are those of the grey axis.
    private const double GreyWidth = 6;

    private readonly double blackLightness;
    private readonly double[][] axis;
    private readonly double[] greys;
    private readonly double start;

    private PreferredInks(Separator separator, double blackLightness)
    {
        this.blackLightness = blackLightness;
        axis = [.. Enumerable.Range(0, Steps + 1).Select(step => (double)step / Steps).Select(darkness => separator.Separate(
            new ColourAim(new(double.Lerp(100, blackLightness, darkness), 0, 0)), Math.Max(0, 1 - ((1 - darkness) / SteadiedShare))))];
        greys = Array.ConvertAll(axis, GreyIn);
        start = greys[Math.Max(0, Array.FindLastIndex(axis, inks => inks[Black] < 1e-3))];
    }

    /// <summary>The preferred inks, given any inks that print each node or the nearest colour to it.</summary>
    public static LabTable For(LabTable nearest, Separator separator)
    {
        var rule = new PreferredInks(separator, nearest.Grid.BlackLightness);
        return nearest with { Nodes = [.. nearest.Nodes.Select((inks, node) => rule.For(nearest.Grid.Node(node), inks))] };
    }

    /// <summary>The area under black or under all three other inks, which changes little as one replaces the others.</summary>
    private static double GreyIn(double[] inks) => 1 - ((1 - Math.Min(inks[0], Math.Min(inks[1], inks[2]))) * (1 - inks[Black]));

    private double[] For(Lab colour, double[] inks)
    {
        var (least, most) = (Math.Min(inks[0], Math.Min(inks[1], inks[2])), Math.Max(inks[0], Math.Max(inks[1], inks[2])));
        var purity = (most - least) / Math.Max(1 - least, 1e-6);
        var grey = GreyIn(inks);
        var above = Array.FindIndex(greys, other => other > grey);
        var ofGrey = OnAxis(above < 0 ? Steps : above == 0 ? 0 : above - ((greys[above] - grey) / (greys[above] - greys[above - 1])), Black);
        var mostBlack = Math.Max(ofGrey, axis[^1][Black] * (grey - start) / Math.Max(1 - start, 1e-6));
        var black = double.Lerp(ofGrey, mostBlack, PureShare * purity * purity);

        var step = Steps * (100 - colour.L) / (100 - blackLightness);
        var nearGrey = Math.Exp(-Math.Pow(colour.Chroma / GreyWidth, 2));
        return [.. inks.Select((amount, ink) => double.Lerp(ink == Black ? black : amount, OnAxis(step, ink), nearGrey))];
    }

    private double OnAxis(double step, int ink)
    {
        var below = Math.Clamp((int)step, 0, Steps - 1);
        return double.Lerp(axis[below][ink], axis[below + 1][ink], Math.Clamp(step - below, 0, 1));
    }
}
