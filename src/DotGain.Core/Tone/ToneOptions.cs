using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>What is known about a print besides its measurements.</summary>
public sealed record ToneOptions
{
    /// <summary>The illuminant and observer for colours.</summary>
    public ViewingCondition Condition { get; init; }

    /// <summary>Which readings to use where a file has both colours and densities.</summary>
    public ToneReading? Reading { get; init; }

    /// <inheritdoc cref="RampOptions.Status"/>
    public DensityStatus? Status { get; init; }

    /// <summary>The screen that the ramps were printed with.</summary>
    public Screen? Screen { get; init; }

    /// <summary>The paper's MTF. It needs <see cref="Screen"/>.</summary>
    public Mtf? Paper { get; init; }

    /// <summary>What the top of the print reflects back in. If it is not known, single figures are for none, and ranges cover a film too.</summary>
    public Surface? Surface { get; init; }

    /// <summary>Whether ink may have soaked in further than <see cref="Surface"/> says, as when only its index is known.</summary>
    public bool SoakIsUnknown { get; init; }

    /// <summary>What a ladder measured of this paper and these inks, in place of the paper and the surface.</summary>
    public PrintOptics? Optics { get; init; }

    /// <summary>The kind of paper, where its MTF is not known. With <see cref="Screen"/>, it narrows each <see cref="InkTone.Budget"/>.</summary>
    public PaperClass? PaperClass { get; init; }

    /// <summary>The exponent m to assume where the paper's k is fitted. By default that of <see cref="Paper"/>, or 1.7.</summary>
    public double? PaperExponent { get; init; }

    /// <summary>The k of a line screen's edges. By default it is fitted where the data allow.</summary>
    public Length? EdgeK { get; init; }

    /// <summary>How to split the gain into physical and optical. By default, the most direct route that the data allow.</summary>
    public SplitRoute? Route { get; init; }

    /// <summary>The product of the paper's k and the ruling for each ramp in order, to fit <see cref="ToneResult.ScreenConstant"/>.</summary>
    public ImmutableArray<double> KTimesRuling { get; init; } = [];

    internal Surface TakenSurface => Surface ?? default;

    internal double Exponent => PaperExponent ?? (Paper as PowerLawMtf)?.Exponent ?? PowerLawMtf.UsualExponent;

    internal PowerLawMtf PaperWith(double kInMillimetres) => new(Length.FromMillimetres(kInMillimetres), Exponent);
}
