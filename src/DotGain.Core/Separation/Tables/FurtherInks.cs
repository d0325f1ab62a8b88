using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>How a colour passes from the inks of the greys to the set that has a further ink.</summary>
/// <remarks>
/// If a further ink printed only what the others cannot, it would have to rise from none to solid within a thin shell of the gamut.
/// So it comes in early and slowly. Black first takes over from the opposite ink, so that the two hardly meet.
/// </remarks>
internal static class FurtherInks
{
    // In the most of the further ink that the colour could take: where black has taken over, and where that ink begins and is whole.
    private const double BlackDone = 0.35;
    private const double Begins = 0.05;
    private const double Whole = 0.9;

    // Under heavy black even a near grey could take a solid. Within about this chroma it takes none.
    private const double GreyWidth = 15;

    /// <summary>Moves the preferred inks of a colour towards a further ink's set.</summary>
    /// <param name="preferred">The inks to move.</param>
    /// <param name="plain">What the black rule prefers, with no further ink.</param>
    /// <param name="fullest">The separation with as much of the further ink as the colour can take.</param>
    /// <param name="ink">The further ink.</param>
    /// <param name="black">Black's channel.</param>
    /// <param name="colour">The colour.</param>
    public static void Blend(double[] preferred, double[] plain, double[] fullest, FurtherInk ink, int? black, Lab colour)
    {
        var most = fullest[ink.Channel] * (1 - Math.Exp(-Math.Pow(ink.ChromaTowards(colour) / GreyWidth, 2)));

        // The deepest shadows go back to the inks of the darkest grey.
        most *= black is { } k ? 1 - (fullest[k] * fullest[k]) : 1;
        for (var channel = 0; channel < preferred.Length; channel++)
        {
            var way = channel == black || channel == ink.Opposite ? Eased(most / BlackDone) : Eased((most - Begins) / (Whole - Begins));
            preferred[channel] = Math.Clamp(preferred[channel] + (way * (fullest[channel] - plain[channel])), 0, 1);
        }
    }

    private static double Eased(double share) => Math.Clamp(share, 0, 1) is var x ? x * x * (3 - (2 * x)) : 0;
}
