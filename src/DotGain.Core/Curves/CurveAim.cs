using DotGain.Colorimetry;
using DotGain.Measurements;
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

/// <summary>How the corrected print should run from paper to solid.</summary>
public sealed class CurveAim
{
    private readonly Func<double, double>? formula;

    private CurveAim(string name, ToneScale scale, Func<double, double>? formula) => (Name, Scale, this.formula) = (name, scale, formula);

    /// <summary>No gain: each tint has its nominal tone value.</summary>
    public static CurveAim NoGain { get; } = new("no gain", ToneScale.ToneValue, input => input);

    /// <summary>Each tint has its nominal SCTV.</summary>
    public static CurveAim LinearSctv { get; } = new("linear SCTV", ToneScale.Sctv, input => input);

    /// <summary>L* falls evenly from paper to solid.</summary>
    public static CurveAim LinearLightness { get; } = new("linear L*", ToneScale.Lightness, input => input);

    /// <summary>The aim, for people.</summary>
    public string Name { get; }

    /// <summary>The scale that the aim is set on.</summary>
    public ToneScale Scale { get; }

    /// <summary>The print to match, if the aim is one.</summary>
    internal MeasurementSet? Press { get; private init; }

    /// <summary>The gain of one of the curves of ISO 12647-2.</summary>
    public static CurveAim Iso(IsoCurve curve) => new($"ISO 12647-2 curve {curve.Name}", ToneScale.ToneValue, input => input + curve.Tvi(input));

    /// <summary>The tone values of another print, ink by ink.</summary>
    public static CurveAim Match(MeasurementSet press) => new($"the gain of {Path.GetFileName(press.Source)}", ToneScale.ToneValue, null) { Press = press };

    /// <summary>The aim for each ramp, as a function of the input.</summary>
    internal Func<Ramp, Func<double, double>> Prepare(ViewingCondition condition, ToneReading? reading, List<Notice> warnings)
    {
        if (Press is null)
        {
            return _ => formula!;
        }

        var hasSpectra = Press.Patches.Any(patch => patch.Spectrum is not null);
        var found = RampSet.Find(Press, hasSpectra ? condition : Press.Condition, reading);
        warnings.AddRange(Press.Notices.Concat(found.Warnings.Select(text => Notice.Warning(Notice.Uncoded, text))).Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.For("In the aim")));
        return ramp =>
        {
            var theirs = found.Ramps.FirstOrDefault(other => Ink.Named(other.Name) == Ink.Named(ramp.Name))
                ?? (found.Ramps is [var only] ? only : null)
                ?? throw DotGainException.Of(
                    "aim-lacks-ink",
                    $"{Press.Source} has no ramp of {ramp.Name}, only of {string.Join(", ", found.Ramps.Select(other => other.Name))}. "
                    + "Give the inks the same names in both files.");
            if (Ink.Named(theirs.Name) is { IsProcess: true } ink && ink != Ink.Named(ramp.Name))
            {
                warnings.Add(Notice.Warning("aim-of-other-ink", $"The aim has no ramp of {ramp.Name}, which is matched to the aim's {theirs.Name} instead."));
            }

            if (theirs.Basis != ramp.Basis)
            {
                warnings.Add(Notice.Warning("aim-on-other-basis", $"{ramp.Name}: the print's tone values are {ramp.Basis}, but the aim's are {theirs.Basis}. "
                    + "The two can differ by several points for the same print."));
            }

            return SmoothedRamp.Around(RampFlaw.Find(theirs), theirs, ToneScale.ToneValue).Response().At;
        };
    }
}
