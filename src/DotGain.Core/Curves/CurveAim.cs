using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>The scale on which a print is measured against its aim.</summary>
public enum ToneScale
{
    /// <summary>The Murray–Davies tone value.</summary>
    ToneValue,

    /// <summary>The spot colour tone value, after ISO 20654.</summary>
    Sctv,

    /// <summary>CIE L*, from paper to solid.</summary>
    Lightness,
}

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

/// <summary>How the corrected print should look, and by which method it gets there.</summary>
public sealed class CurveAim
{
    private CurveAim(PressAim target, CurveMethod method) => (Target, Method) = (target, method);

    /// <summary>No gain: each tint has its nominal tone value.</summary>
    public static CurveAim NoGain { get; } = Of(PressAim.NoGain);

    /// <summary>Each tint has its nominal SCTV.</summary>
    public static CurveAim LinearSctv { get; } = Of(PressAim.LinearSctv);

    /// <summary>L* falls evenly from paper to solid.</summary>
    public static CurveAim LinearLightness { get; } = Of(PressAim.LinearLightness);

    /// <summary>Near-neutral greys, after CGATS TR015. The chart needs overprints.</summary>
    public static CurveAim Grey { get; } = Of(PressAim.Grey);

    /// <summary>How the press should print.</summary>
    public PressAim Target { get; }

    /// <summary>How the curves get there.</summary>
    public CurveMethod Method { get; }

    /// <summary>The aim, for people.</summary>
    public string Name =>
        Target.Reference is null ? Target.Name : $"the {(Method == CurveMethod.BestFit ? "colours" : "gain")} of {Target.Name}";

    /// <summary>The scale that the aim is set on.</summary>
    public ToneScale Scale => Target switch
    {
        { Kind: AimKind.LinearSctv } or { Reference.Measurements.ToneValuesAreSctv: true } => ToneScale.Sctv,
        { Kind: AimKind.LinearLightness } => ToneScale.Lightness,
        _ => ToneScale.ToneValue,
    };

    /// <summary>Any aim, by its usual method: grey balance for greys, and otherwise each ink's tone.</summary>
    public static CurveAim Of(PressAim target) => new(target, target.Kind == AimKind.Grey ? CurveMethod.GreyBalance : CurveMethod.Tone);

    /// <summary>The smooth curves that bring the whole print nearest a reference, with greys kept within their limits.</summary>
    /// <exception cref="DotGainException">The aim is no reference.</exception>
    public static CurveAim BestFit(PressAim reference) => reference.Reference is not null
        ? new(reference, CurveMethod.BestFit)
        : throw DotGainException.Of(
            "best-fit-needs-reference",
            $"A best fit needs colours to fit, and {reference.Name} gives none. Aim at a reference's measurements, saved model or ICC profile.")
            .About("aim");

    /// <summary>The gain of one of the curves of ISO 12647-2.</summary>
    public static CurveAim Iso(IsoCurve curve) => Of(PressAim.Iso(curve));

    /// <summary>The tone values of another print, ink by ink.</summary>
    public static CurveAim Match(MeasurementSet press) => Of(PressAim.Match(Press.Of(press)));

    /// <summary>For <see cref="CurveMethod.Tone"/>: the aim of each ramp, as a function of the input.</summary>
    internal Func<Ramp, Func<double, double>> Prepare(RampOptions options, List<Notice> notices)
    {
        if (Target.Reference?.Patches is not { } reference)
        {
            return _ => input => input + (Target.Curve?.Tvi(input) ?? 0);
        }

        var hasSpectra = reference.Patches.Any(patch => patch.Spectrum is not null);
        var found = RampSet.Of(reference, hasSpectra ? options : options with { Condition = reference.Condition, Status = null });
        notices.AddRange(found.Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.For("In the aim")));
        return ramp =>
        {
            var theirs = Counterpart(ramp, found.Ramps, notices);
            return SmoothedRamp.Around(RampFlaw.Find(theirs), theirs, Scale).Response().At;
        };
    }

    private Ramp Counterpart(Ramp ramp, ImmutableArray<Ramp> ramps, List<Notice> notices)
    {
        var theirs = ramps.FirstOrDefault(other => Ink.Named(other.Name) == Ink.Named(ramp.Name))
            ?? (ramps is [var only] ? only : null)
            ?? throw DotGainException.Of(
                "aim-lacks-ink",
                $"{Target.Reference!.Source} has no ramp of {ramp.Name}, only of {string.Join(", ", ramps.Select(other => other.Name))}. "
                + "Give the inks the same names in both files.");
        if (Ink.Named(theirs.Name) is { IsProcess: true } ink && ink != Ink.Named(ramp.Name))
        {
            notices.Add(Notice.Warning(
                "aim-of-other-ink", $"The aim has no ramp of {ramp.Name}, which is matched to the aim's {theirs.Name} instead."));
        }

        if (theirs.Basis != ramp.Basis && Scale == ToneScale.ToneValue)
        {
            notices.Add(Notice.Warning(
                "aim-on-other-basis",
                $"{ramp.Name}: the print's tone values are {ramp.Basis}, but the aim's are {theirs.Basis}. "
                + "The two can differ by several points for the same print."));
        }

        return theirs;
    }
}
