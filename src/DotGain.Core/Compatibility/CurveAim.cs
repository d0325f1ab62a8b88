using System.ComponentModel;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A <see cref="PressAim"/> together with <see cref="CurveOptions.BestFit"/>. Give those to <see cref="PressCorrection.For"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CurveAim
{
    private CurveAim(PressAim target, bool bestFit) => (Target, Method) = (target, PressCorrection.MethodFor(target, bestFit));

    /// <inheritdoc cref="PressAim.NoGain"/>
    public static CurveAim NoGain { get; } = Of(PressAim.NoGain);

    /// <inheritdoc cref="PressAim.LinearSctv"/>
    public static CurveAim LinearSctv { get; } = Of(PressAim.LinearSctv);

    /// <inheritdoc cref="PressAim.LinearLightness"/>
    public static CurveAim LinearLightness { get; } = Of(PressAim.LinearLightness);

    /// <inheritdoc cref="PressAim.Grey"/>
    public static CurveAim Grey { get; } = Of(PressAim.Grey);

    /// <inheritdoc cref="PressCorrection.Target"/>
    public PressAim Target { get; }

    /// <inheritdoc cref="PressCorrection.Method"/>
    public CurveMethod Method { get; }

    /// <inheritdoc cref="PressCorrection.AimName"/>
    public string Name => PressCorrection.NameOf(Target, Method);

    /// <inheritdoc cref="PressCorrection.Scale"/>
    public ToneScale Scale => PressCorrection.ScaleOf(Target, Target.IsSctv);

    /// <summary>Any aim, by its usual method: grey balance for greys, and otherwise each ink's tone.</summary>
    public static CurveAim Of(PressAim target) => new(target, bestFit: false);

    /// <summary>A reference, by best fit.</summary>
    /// <exception cref="DotGainException">The aim is no reference.</exception>
    public static CurveAim BestFit(PressAim reference) => new(reference, bestFit: true);

    /// <inheritdoc cref="PressAim.Iso"/>
    public static CurveAim Iso(IsoCurve curve) => Of(PressAim.Iso(curve));

    /// <summary>The tone values of another print, ink by ink.</summary>
    public static CurveAim Match(MeasurementSet press) => Of(PressAim.Match(Press.Of(press)));
}

public sealed partial class PressCorrection
{
    /// <summary><see cref="Target"/> and <see cref="Method"/> together.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public CurveAim Aim
    {
        get => field ??= Options.BestFit ? CurveAim.BestFit(Target) : CurveAim.Of(Target);
        private set;
    }

    /// <summary>See <see cref="For"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PressCorrection Of(MeasurementSet measurements, CurveAim aim, CurveOptions? options = null) =>
        OfPress(Press.Of(measurements), aim, options);

    /// <summary>See <see cref="For"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PressCorrection OfPress(
        Press press, CurveAim aim, CurveOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var correction = For(press, aim.Target, (options ?? new()) with { BestFit = aim.Method == CurveMethod.BestFit }, progress, cancellation);
        correction.Aim = aim;
        return correction;
    }
}
