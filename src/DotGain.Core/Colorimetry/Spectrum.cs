using DotGain.Numerics;

namespace DotGain.Colorimetry;

/// <summary>Reflectance by wavelength. Brightened papers can pass 1.</summary>
public sealed class Spectrum
{
    /// <summary>Density 5, beyond any print. Noise can take a dark reading to zero or below, which has no logarithm.</summary>
    private const double LeastReflectance = 1e-5;

    /// <summary>Holds one reflectance, as a fraction, for each wavelength.</summary>
    public Spectrum(Wavelengths wavelengths, ImmutableArray<double> reflectances)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(reflectances.Length, wavelengths.Count);
        Wavelengths = wavelengths;
        Reflectances = reflectances;
    }

    /// <summary>Where the spectrum is sampled.</summary>
    public Wavelengths Wavelengths { get; }

    /// <summary>The reflectance at each wavelength, as a fraction.</summary>
    public ImmutableArray<double> Reflectances { get; }

    /// <summary>The colour of this surface; under D50 and the 2° observer by default.</summary>
    public Xyz ToXyz(ViewingCondition condition = default) => Wavelengths.ToXyz(Reflectances.AsSpan(), condition);

    /// <summary>The reflectance that a densitometer sees through one filter, as a fraction.</summary>
    public double Reflectance(DensityStatus status, DensityFilter filter) =>
        NormalEquations.Dot(Wavelengths.Weights(status, filter), Reflectances.AsSpan());

    /// <summary>The density through one filter, after ISO 5-3, with the paper's own included. It is good to about 0.01.</summary>
    public double Density(DensityStatus status, DensityFilter filter) => -Math.Log10(Math.Max(Reflectance(status, filter), LeastReflectance));
}
