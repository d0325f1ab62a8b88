using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Printers;

namespace DotGain.Proofing;

/// <summary>The paper and every overprint of a proof's inks, band by band. Bit i of a primary's number is set where plate i has ink.</summary>
/// <param name="spectra">By primary, the reflectance in each band.</param>
/// <param name="weights">By channel, what each band adds to it.</param>
/// <param name="colours">By primary, each channel's true value, which an assumed spectrum may miss a little.</param>
internal sealed class SolidSpectra(double[][] spectra, double[][] weights, double[][] colours)
{
    /// <summary>However much ink there is, about this much light comes back from its top: a density of 2.1.</summary>
    private const double Gloss = 0.008;

    /// <summary>A band in which even the paper reads as nothing has no transmittance to speak of.</summary>
    private const double DarkestPaper = 1e-4;

    public int Channels => weights.Length;

    public int Bands => weights[0].Length;

    public static SolidSpectra Of(InkOnPaper print) => new([[print.Paper], [print.Solid]], [[1]], [[print.Paper], [print.Solid]]);

    /// <param name="printed">For each primary, the solid of those of its inks that the press has.</param>
    /// <param name="spots">For each plate its spot ink, or null.</param>
    /// <param name="condition">The illuminant and observer.</param>
    public static SolidSpectra Of(Solid[] printed, SpotInk?[] spots, ViewingCondition condition)
    {
        var isSpectral = Array.TrueForAll(printed, solid => solid.Spectrum is not null);
        var bands = isSpectral ? printed[0].Spectrum!.Wavelengths : SmoothSpectrum.Bands;
        var weights = new double[3][];
        for (var channel = 0; channel < weights.Length; channel++)
        {
            weights[channel] = bands.Weights(condition).Slice(channel * bands.Count, bands.Count).ToArray();
        }

        var spectra = new double[printed.Length][];
        var colours = new double[printed.Length][];
        for (var u = 0; u < printed.Length; u++)
        {
            var plate = LastSpotIn(u, spots);
            var alone = plate < 0 ? 0 : 1 << plate;
            if (plate >= 0 && u != alone)
            {
                spectra[u] = Overprinted(spectra[u - alone], spectra[alone], spectra[0]);
                colours[u] = Array.ConvertAll(weights, weight => NormalEquations.Dot(weight, spectra[u]));
                continue;
            }

            var colour = plate < 0 ? printed[u].Colour : spots[plate]!.Colour.ToXyz(condition.White);
            spectra[u] = plate < 0 && isSpectral ? [.. printed[u].Spectrum!.Reflectances] : Resampled(SmoothSpectrum.For(colour, condition), bands);
            colours[u] = [colour.X, colour.Y, colour.Z];
        }

        return new(spectra, weights, colours);
    }

    /// <summary>What each band adds to a channel.</summary>
    public ReadOnlySpan<double> Weights(int channel) => weights[channel];

    /// <summary>Every primary in one band.</summary>
    public InkLayer[] Layers(int band, Surface surface)
    {
        var layers = new InkLayer[spectra.Length];
        for (var u = 0; u < layers.Length; u++)
        {
            layers[u] = new(Math.Max(spectra[0][band], DarkestPaper), spectra[u][band], surface);
        }

        return layers;
    }

    /// <summary>By channel, then by the primary that light leaves through, then by the one that it entered through.</summary>
    public double[] Pairs(Surface surface)
    {
        var primaries = spectra.Length;
        var pairs = new double[Channels * primaries * primaries];
        var crossed = new double[primaries * primaries];
        for (var band = 0; band < Bands; band++)
        {
            Overprints.Cross(Layers(band, surface), crossed);
            for (var channel = 0; channel < Channels; channel++)
            {
                var weight = weights[channel][band];
                var sums = pairs.AsSpan(channel * crossed.Length, crossed.Length);
                for (var i = 0; i < sums.Length; i++)
                {
                    sums[i] += weight * crossed[i];
                }
            }
        }

        for (var channel = 0; channel < Channels; channel++)
        {
            ScaleToColours(pairs.AsSpan(channel * crossed.Length, crossed.Length), channel);
        }

        return pairs;
    }

    private static int LastSpotIn(int primary, SpotInk?[] spots)
    {
        var plate = spots.Length - 1;
        while (plate >= 0 && (spots[plate] is null || !Demichel.Has(primary, plate)))
        {
            plate--;
        }

        return plate;
    }

    /// <summary>Pollak's product of the light that went into the inks.</summary>
    private static double[] Overprinted(double[] under, double[] over, double[] paper)
    {
        var both = new double[paper.Length];
        for (var band = 0; band < both.Length; band++)
        {
            var gloss = Math.Min(Gloss, Math.Min(under[band], over[band]));
            both[band] = gloss + ((under[band] - gloss) * (over[band] - gloss) / Math.Max(paper[band] - gloss, DarkestPaper));
        }

        return both;
    }

    private static double[] Resampled(double[] smooth, Wavelengths bands) =>
        [.. bands.Nanometres.Select(nanometres => LookUp.At(SmoothSpectrum.Bands.Nanometres.AsSpan(), smooth, nanometres))];

    private void ScaleToColours(Span<double> pairs, int channel)
    {
        var scales = new double[spectra.Length];
        for (var u = 0; u < scales.Length; u++)
        {
            scales[u] = Math.Sqrt(Math.Max(colours[u][channel], 0) / Math.Max(pairs[(u * scales.Length) + u], 1e-12));
        }

        for (var i = 0; i < pairs.Length; i++)
        {
            pairs[i] *= scales[i / scales.Length] * scales[i % scales.Length];
        }
    }
}
