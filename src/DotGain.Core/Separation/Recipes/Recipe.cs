using DotGain.Colorimetry;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>One way to print a colour.</summary>
/// <param name="Device">The amount of each channel, 0 (paper) to 1 (solid).</param>
/// <param name="Printed">The colour that the model predicts for those inks.</param>
/// <param name="DeltaE00">CIEDE2000 from the colour asked for to that one.</param>
public sealed record Recipe(ImmutableArray<double> Device, Lab Printed, double DeltaE00)
{
    /// <summary>
    /// The change of dot gain at 50% that <see cref="Drift"/> is for, as a fraction: about what a press varies by within a run.
    /// </summary>
    public const double GainDrift = 0.03;

    /// <summary>The ΔE00 that the colour moves at most, when each ink gains <see cref="GainDrift"/> more or less; null for RGB.</summary>
    public double? Drift { get; init; }

    /// <summary>CIEDE2000 to the colour asked for under <see cref="Inversion.SecondLight"/>; null unless both have spectra.</summary>
    public double? SecondLightDeltaE00 { get; init; }

    /// <summary>How many inks it takes.</summary>
    public int InkCount => Device.Count(amount => amount > 0);

    /// <summary>Gain changes most in the midtones, and not at all in paper or a solid.</summary>
    internal static double DriftOf(IColourResponse printer, double[] inks, Lab printed)
    {
        int[] tints = [.. Enumerable.Range(0, inks.Length).Where(ink => inks[ink] is > 0 and < 1)];
        var (moved, most) = ((double[])[.. inks], 0.0);
        for (var gaining = 0; tints.Length > 0 && gaining < 1 << tints.Length; gaining++)
        {
            foreach (var (i, ink) in tints.Index())
            {
                moved[ink] = inks[ink] + (4 * (Demichel.Has(gaining, i) ? GainDrift : -GainDrift) * inks[ink] * (1 - inks[ink]));
            }

            most = Math.Max(most, ColourDifference.DeltaE00(printed, printer.Colour(moved)));
        }

        return most;
    }
}
