using DotGain.Measurements;
using DotGain.Pressroom;

namespace DotGain.History;

/// <summary>The quantities that a press's history follows.</summary>
public enum IndicatorKind
{
    /// <summary>An ink's gain at 50%, as a fraction, on the scale of the run's aim.</summary>
    Gain,

    /// <summary>The density of an ink's solid, as it was read.</summary>
    SolidDensity,

    /// <summary>The density of an ink's solid, from the least of its X, Y and Z. It is lower than a densitometer's.</summary>
    SolidColourDensity,

    /// <summary>The hue angle of an ink's solid, in degrees.</summary>
    SolidHue,

    /// <summary>The a* of the three-colour midtone grey, less the paper's share.</summary>
    GreyA,

    /// <summary>The b* of that grey, less the paper's share.</summary>
    GreyB,

    /// <summary>The L* of that grey.</summary>
    GreyLightness,
}

/// <summary>One quantity that is followed from run to run. Two runs' values can be compared only if their indicators are equal.</summary>
/// <param name="Kind">The quantity.</param>
/// <param name="Ink">Its ink; null for a grey.</param>
/// <param name="Basis">What it was computed from, and under which condition that was read.</param>
public sealed record Indicator(IndicatorKind Kind, Ink? Ink, string Basis)
{
    /// <summary>The check that judges this quantity.</summary>
    public CheckKind Check => Kind switch
    {
        IndicatorKind.Gain => CheckKind.Midtones,
        IndicatorKind.SolidDensity => CheckKind.SolidDensity,
        IndicatorKind.GreyA or IndicatorKind.GreyB => CheckKind.GreyChromaMean,
        IndicatorKind.GreyLightness => CheckKind.GreyLightnessMean,
        _ => Ink == Ink.Black ? CheckKind.BlackSolid : CheckKind.Solid,
    };

    /// <summary>For people, such as "Cyan gain".</summary>
    public string Name => Kind switch
    {
        IndicatorKind.Gain => $"{Ink} gain",
        IndicatorKind.SolidDensity or IndicatorKind.SolidColourDensity => $"{Ink} solid density",
        IndicatorKind.SolidHue => $"{Ink} solid hue",
        IndicatorKind.GreyA => "Grey a*",
        IndicatorKind.GreyB => "Grey b*",
        _ => "Grey L*",
    };

    internal bool IsOfSolid => IsDensity || Kind == IndicatorKind.SolidHue;

    internal bool IsDensity => Kind is IndicatorKind.SolidDensity or IndicatorKind.SolidColourDensity;

    /// <summary>
    /// The least scatter that a chart assumes: about what two readings of one sheet differ by. A few runs that happen to agree, or
    /// figures that were rounded, would otherwise make a signal of a change too small to act on.
    /// </summary>
    internal double LeastScatter => Kind switch
    {
        IndicatorKind.Gain => 0.005,
        IndicatorKind.SolidDensity => 0.015,
        IndicatorKind.SolidColourDensity => 0.008,
        IndicatorKind.SolidHue => 0.5,
        _ => 0.4,
    };

    /// <summary>One value less another. Hues differ the short way round.</summary>
    internal double Difference(double value, double from) =>
        Kind == IndicatorKind.SolidHue ? Math.IEEERemainder(value - from, 360) : value - from;

    /// <summary>A value or a difference as people read it: gain in points.</summary>
    internal string Shown(double value)
    {
        // Adding zero takes the sign from a value that rounds to none.
        var rounded = Math.Round(Kind == IndicatorKind.Gain ? 100 * value : value, IsDensity ? 2 : 1) + 0.0;
        return IsDensity ? Invariant($"{rounded:0.00}") : Invariant($"{rounded:0.0}");
    }
}

/// <summary>An indicator's value in one run: the mean of its sheets.</summary>
/// <param name="Indicator">What it is a value of.</param>
/// <param name="Value">The value, in the unit of its <see cref="IndicatorKind"/>.</param>
/// <param name="Aim">What the run's aim asked, if that is known.</param>
public readonly record struct RunLevel(Indicator Indicator, double Value, double? Aim = null);
