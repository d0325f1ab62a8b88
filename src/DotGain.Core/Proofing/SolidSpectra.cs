using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Printers;

namespace DotGain.Proofing;

/// <summary>The paper and every overprint of a proof's inks, band by band. Bit i of a primary's number is set where plate i has ink.</summary>
/// <param name="Spectra">By primary, the reflectance in each band.</param>
/// <param name="ChannelWeights">By channel, what each band adds to it.</param>
/// <param name="Colours">By primary, each channel's true value, which an assumed spectrum may miss a little.</param>
internal sealed record SolidSpectra(double[][] Spectra, double[][] ChannelWeights, double[][] Colours)
{
    /// <summary>However much ink there is, about this much light comes back from its top: a density of 2.1.</summary>
    public const double Gloss = 0.008;

    /// <summary>A band in which even the paper reads as nothing has no transmittance to speak of.</summary>
    private const double DarkestPaper = 1e-4;

    public int Channels => ChannelWeights.Length;

    public int Bands => ChannelWeights[0].Length;

    public double PaperLuminance => Luminance(0);

    /// <summary>What makes the layers, where the spectra alone do not.</summary>
    public InkStack? Stack { get; init; }

    /// <summary>Null for one reflectance.</summary>
    public Wavelengths? Wavelengths { get; private init; }

    /// <summary>By primary, whether it was read, and not worked out.</summary>
    private bool[] Measured { get; init; } = [true, true];

    /// <summary>R0 of the one ink that is known by its reflectance.</summary>
    private double OneOverBlack { get; init; }

    public static SolidSpectra Of(InkOnPaper print) =>
        new([[print.Paper], [print.Solid]], [[1]], [[print.Paper], [print.Solid]]) { OneOverBlack = print.SolidOverBlack };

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
            spectra[u] = plate < 0 && isSpectral ? [.. printed[u].Spectrum!.Reflectances]
                : plate >= 0 && spots[plate]!.Ramp?.SolidSpectrum is { } measured ? Resampled(measured, bands)
                : Resampled(SmoothSpectrum.For(colour, condition), bands);
            colours[u] = [colour.X, colour.Y, colour.Z];
        }

        return new(spectra, weights, colours)
        {
            Wavelengths = bands,
            Measured = [.. printed.Select((solid, u) => !solid.IsInferred && LastSpotIn(u, spots) < 0)],
        };
    }

    public double Paper(int band) => Math.Max(Spectra[0][band], DarkestPaper);

    public double Solid(int primary, int band) => Spectra[primary][band];

    public double Luminance(int primary) => Colours[primary][Channels / 2];

    public bool IsMeasured(int primary) => Measured[primary];

    /// <summary>A smooth spectrum of a colour; for one reflectance, its luminance.</summary>
    public double[] SpectrumOf(Lab colour, ViewingCondition condition) => Wavelengths is null
        ? [colour.ToXyz(condition.White).Y]
        : Resampled(SmoothSpectrum.For(colour.ToXyz(condition.White), condition), Wavelengths);

    /// <summary>A plate's R0 in each band; null if it has none.</summary>
    public double[]? OverBlack(int plate, SolidOverBlack? read) => Wavelengths is null
        ? (read?.Reflectance ?? OneOverBlack) is > 0 and var one ? [one] : null
        : read?.InBands(Wavelengths, Spectra[1 << plate], Colours[1 << plate][1]);

    /// <summary>By primary, the factor that takes a channel of its spectrum to its true value.</summary>
    /// <param name="channel">The channel.</param>
    /// <param name="layers">By band, every primary.</param>
    public double[] Scales(int channel, InkLayer[][] layers) =>
        [.. Spectra.Select((_, u) => Scale(u, channel, NormalEquations.Dot(Weights(channel), Array.ConvertAll(layers, band => band[u].Solid))))];

    /// <summary>What each band adds to a channel.</summary>
    public ReadOnlySpan<double> Weights(int channel) => ChannelWeights[channel];

    /// <summary>Every primary in one band.</summary>
    public InkLayer[] Layers(int band, Surface surface) =>
        Stack?.Layers(band, surface) ?? Array.ConvertAll(Spectra, solid => new InkLayer(Paper(band), solid[band], surface));

    /// <summary>By channel, then by the primary that light leaves through, then by the one that it entered through.</summary>
    public double[] Pairs(Surface surface)
    {
        var primaries = Spectra.Length;
        var pairs = new double[Channels * primaries * primaries];
        var crossed = new double[primaries * primaries];
        for (var band = 0; band < Bands; band++)
        {
            Overprints.Cross(Layers(band, surface), crossed);
            for (var channel = 0; channel < Channels; channel++)
            {
                var weight = ChannelWeights[channel][band];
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

    private static double[] Resampled(Spectrum measured, Wavelengths bands) =>
        [.. bands.Nanometres.Select(nanometres => LookUp.At(measured.Wavelengths.Nanometres.AsSpan(), measured.Reflectances.AsSpan(), nanometres))];

    private static double[] Resampled(double[] smooth, Wavelengths bands) =>
        [.. bands.Nanometres.Select(nanometres => LookUp.At(SmoothSpectrum.Bands.Nanometres.AsSpan(), smooth, nanometres))];

    private double Scale(int primary, int channel, double ofSpectrum) =>
        Stack?.KeepsColour(primary) == false ? 1 : Math.Max(Colours[primary][channel], 0) / Math.Max(ofSpectrum, 1e-12);

    private void ScaleToColours(Span<double> pairs, int channel)
    {
        var scales = new double[Spectra.Length];
        for (var u = 0; u < scales.Length; u++)
        {
            scales[u] = Math.Sqrt(Scale(u, channel, pairs[(u * scales.Length) + u]));
        }

        for (var i = 0; i < pairs.Length; i++)
        {
            pairs[i] *= scales[i / scales.Length] * scales[i % scales.Length];
        }
    }
}
