using DotGain.Colorimetry;
using DotGain.Pressroom;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>How curves reach their aim.</summary>
public enum CurveMethod
{
    /// <summary>Each ink's ramp is matched alone.</summary>
    Tone,

    /// <summary>Cyan, magenta and yellow are balanced to neutral greys, after CGATS TR015.</summary>
    GreyBalance,

    /// <summary>The whole print is brought nearest a reference in ΔE00.</summary>
    BestFit,
}

/// <summary>How to make correction curves, beyond their aim.</summary>
public sealed record CurveOptions
{
    /// <summary>Whether to bring the whole print nearest a reference, with greys kept within their limits, and not each ink's tone.</summary>
    public bool BestFit { get; init; }

    /// <summary>
    /// The curves that the chart was printed through. The new ones include them, and replace them in the RIP.
    /// By default, any that the measurements' own file records.
    /// </summary>
    public CurveSet? Previous { get; init; }

    /// <summary>
    /// The inputs at which the curves are given, as fractions; 0 and 1 are always among them. By default, every whole percent.
    /// </summary>
    public ImmutableArray<double> Inputs { get; init; } = [];

    /// <summary>
    /// The chart's tint that becomes the new solid, as a fraction: one for all inks, or one for each. By default the solid stays.
    /// </summary>
    public ImmutableArray<double> InkLimits { get; init; } = [];

    /// <summary>
    /// The smallest dot that may go to the plate, as a fraction: one for all inks, or one for each.
    /// By default there is none, unless the ramp has a <see cref="Highlight"/>.
    /// </summary>
    public ImmutableArray<double> MinimumDots { get; init; } = [];

    /// <summary>For grey balance: the tone from which the correction of the cast fades, to nothing at the solid. 1 for no fade.</summary>
    public double GreyFade { get; init; } = 0.95;

    /// <summary>Whether curves that match tone leave the overprints out, and so fit no model and give no scores.</summary>
    public bool SkipsOverprints { get; init; }

    /// <summary>How much this press varies from run to run, for <see cref="PressCorrection.Expected"/>. By default, typical figures.</summary>
    public PressVariation? Variation { get; init; }

    /// <summary>Makes the curves a prediction for another screen.</summary>
    public ScreenChange? ScreenChange { get; init; }

    /// <summary>The illuminant and observer for colours.</summary>
    public ViewingCondition Condition { get; init; }

    /// <summary>Which readings to use where the file has both kinds.</summary>
    public ToneReading? Reading { get; init; }

    /// <inheritdoc cref="RampOptions.Status"/>
    public DensityStatus? Status { get; init; }
}
