using DotGain.Colorimetry;
using DotGain.Screens;

namespace DotGain.Proofing.Viewing;

/// <summary>The colour of a halftone whose overprints have any shares, and not only Demichel's.</summary>
/// <remarks>The light that keeps the screen's pattern leaves through the overprint that it entered; the rest, through any. Arney1997.</remarks>
internal sealed class TintColours(PlateProof proof, IReadOnlyList<Screen?> screens)
{
    /// <summary>The fraction that each ink covers once it has spread, taking its dots or holes to be round.</summary>
    public double[] Printed(TintSquare square) => [.. square.Areas.Select((area, ink) =>
    {
        var periods = square.IsTint(ink) ? proof.SpreadLengths[ink].Millimetres * screens[ink]?.Ruling.PerMillimetre ?? 0 : 0;
        return Math.Clamp(area + (periods * 2 * Math.Sqrt(Math.PI * Math.Min(area, 1 - area))), 0, 1);
    })];

    /// <summary>The share of light that keeps the pattern of an ink's screen. Next to none keeps that of FM.</summary>
    public double Kept(int ink) => screens[ink] is { } screen ? proof.Paper.At(screen.Ruling) : 0;

    public Xyz Colour(double[] shares, double kept)
    {
        Span<float> colour = stackalloc float[proof.Pairs.Channels];
        for (var channel = 0; channel < colour.Length; channel++)
        {
            for (var u = 0; u < shares.Length; u++)
            {
                colour[channel] += shares[u] > 0 ? (float)(shares[u] * double.Lerp(Mixed(channel, u, shares), proof.Pairs.Pair(channel, u, u), kept)) : 0;
            }
        }

        return proof.Inks.ColourOf(colour);
    }

    /// <summary>How much the luminance grows with each overprint's share. Mixed light counts twice, as it enters and as it leaves.</summary>
    public double[] LuminanceSlopes(double[] shares, double kept)
    {
        var channel = proof.Pairs.Channels == 1 ? 0 : 1;
        return [.. shares.Select((_, u) => double.Lerp(2 * Mixed(channel, u, shares), proof.Pairs.Pair(channel, u, u), kept))];
    }

    private double Mixed(int channel, int u, double[] shares) =>
        System.Numerics.Tensors.TensorPrimitives.Dot<double>(proof.Pairs.Of(channel).Slice(u * shares.Length, shares.Length), shares);
}
