using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;

namespace DotGain.Optics;

/// <summary>An ink's solid printed over black, which is all that the optics need to know of how it scatters light.</summary>
public sealed record SolidOverBlack
{
    /// <summary>One reflectance, as a fraction, read as the solid's own was. With spectra, every band gets the same share of the solid.</summary>
    /// <exception cref="DotGainException">It does not lie from 0 to below 1.</exception>
    public SolidOverBlack(double reflectance) => Reflectance = SolidsOverBlack.CheckRange(reflectance);

    /// <summary>One value a band.</summary>
    public SolidOverBlack(Spectrum spectrum) => Spectrum = spectrum;

    /// <summary>The one reflectance; null if there is a spectrum.</summary>
    public double? Reflectance { get; }

    /// <summary>The spectrum; null if there is one reflectance.</summary>
    public Spectrum? Spectrum { get; }

    /// <summary>R0 at some wavelengths.</summary>
    /// <param name="bands">The wavelengths.</param>
    /// <param name="solid">The solid on its paper at each.</param>
    /// <param name="solidAsRead">The same as the one reflectance that <see cref="Reflectance"/> is to be compared with.</param>
    internal double[] InBands(Wavelengths bands, double[] solid, double solidAsRead) => Spectrum is { } known
        ? [.. bands.Nanometres.Select(band => LookUp.At(known.Wavelengths.Nanometres.AsSpan(), known.Reflectances.AsSpan(), band))]
        : Array.ConvertAll(solid, value => solidAsRead > 0 ? value * Reflectance!.Value / solidAsRead : 0);
}
