using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Pressroom;

/// <summary>The kinds of <see cref="PressAim"/>.</summary>
public enum AimKind
{
    /// <summary>Each tint has its nominal tone value.</summary>
    NoGain,

    /// <summary>Each tint has its nominal spot colour tone value, after ISO 20654.</summary>
    LinearSctv,

    /// <summary>L* falls evenly from paper to solid.</summary>
    LinearLightness,

    /// <summary>The gain of a curve of ISO 12647-2.</summary>
    Iso,

    /// <summary>The greys of the <see cref="NeutralAim"/>.</summary>
    Grey,

    /// <summary>Another print.</summary>
    Reference,
}

/// <summary>How a press should print. A run is checked against it, and curves are made to reach it.</summary>
public sealed class PressAim
{
    private PressAim(AimKind kind, string name) => (Kind, Name) = (kind, name);

    /// <inheritdoc cref="AimKind.NoGain"/>
    public static PressAim NoGain { get; } = new(AimKind.NoGain, "no gain");

    /// <inheritdoc cref="AimKind.LinearSctv"/>
    public static PressAim LinearSctv { get; } = new(AimKind.LinearSctv, "linear SCTV");

    /// <inheritdoc cref="AimKind.LinearLightness"/>
    public static PressAim LinearLightness { get; } = new(AimKind.LinearLightness, "linear L*");

    /// <summary>Neutral greys of the lightness that CGATS TR015 sets, as G7 asks.</summary>
    public static PressAim Grey { get; } = new(AimKind.Grey, "near-neutral greys (TR015)");

    /// <summary>Which kind of aim it is.</summary>
    public AimKind Kind { get; }

    /// <summary>The aim, for people.</summary>
    public string Name { get; }

    /// <summary>The curve, if the aim is one of ISO 12647-2.</summary>
    public IsoCurve? Curve { get; private init; }

    /// <summary>The print to match, if the aim is one.</summary>
    public Press? Reference { get; private init; }

    /// <summary>Whether the reference's colours are first moved to the paper that was printed on.</summary>
    public bool AdaptsToPaper { get; private init; }

    /// <summary>Whether it sets tints by their SCTV.</summary>
    internal bool IsSctv => Kind == AimKind.LinearSctv || Reference?.Measurements?.ToneValuesAreSctv == true;

    /// <summary>What each tint should print as, on the aim's scale; null for greys and for a reference, whose inks differ.</summary>
    internal Func<double, double>? Tones => Kind is AimKind.Grey or AimKind.Reference ? null : tint => tint + (Curve?.Tvi(tint) ?? 0);

    /// <inheritdoc cref="AimKind.Iso"/>
    public static PressAim Iso(IsoCurve curve) => new(AimKind.Iso, $"ISO 12647-2 curve {curve.Name}") { Curve = curve };

    /// <summary>Another print, known by its measurements, a model or a profile.</summary>
    /// <param name="reference">The print.</param>
    /// <param name="adaptToPaper">See <see cref="AdaptsToPaper"/>.</param>
    public static PressAim Match(Press reference, bool adaptToPaper = false) =>
        new(AimKind.Reference, Path.GetFileName(reference.Source)) { Reference = reference, AdaptsToPaper = adaptToPaper };
}
