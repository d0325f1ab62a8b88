using DotGain.Colorimetry;

namespace DotGain.Tone;

/// <summary>One step of a ramp, with its repeated patches averaged. Areas and reflectances are fractions.</summary>
/// <param name="NominalArea">The area that was asked for.</param>
/// <param name="Reflectance">R in the ramp's <see cref="Ramp.Band"/>.</param>
/// <param name="ToneValue">The Murray–Davies area that would look as dark, on the ramp's <see cref="Ramp.Basis"/>.</param>
public sealed record RampStep(double NominalArea, double Reflectance, double ToneValue)
{
    /// <summary>The tone value increase: <see cref="ToneValue"/> less <see cref="NominalArea"/>.</summary>
    public double Tvi => ToneValue - NominalArea;

    /// <summary>The spot colour tone value, after ISO 20654. Null where no colour was measured.</summary>
    public double? Sctv { get; init; }

    /// <summary>
    /// The density, where the basis is one: as in the file, or from the spectrum through a <see cref="RampOptions.Status"/> filter.
    /// </summary>
    public double? Density { get; init; }

    /// <summary>The mean colour, where one was measured.</summary>
    public Lab? Lab { get; init; }

    /// <summary>The mean spectrum, where one was measured.</summary>
    public Spectrum? Spectrum { get; init; }

    /// <summary>F, the measured area of the dots.</summary>
    public double? PrintedArea { get; init; }

    /// <summary>Ri, the measured reflectance of the dots.</summary>
    public double? InkReflectance { get; init; }

    /// <summary>Rp, the measured reflectance of the paper between the dots.</summary>
    public double? PaperReflectance { get; init; }

    /// <summary>How many patches were averaged.</summary>
    public int Readings { get; init; } = 1;

    /// <summary>The standard deviation of those patches' tone values. Null for a single patch.</summary>
    public double? Scatter { get; init; }

    /// <summary>Whether the step stands so far from the curve through the others that fits leave it out.</summary>
    /// <remarks>No ramp can do without its paper or its solid, so for those the step holds an estimate from the tints.</remarks>
    public bool LooksMisread { get; init; }
}
