using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Pressroom;

/// <summary>Checks one sheet's tone values and midtone spread, and its solids by density.</summary>
internal sealed class ToneChecks(MeasurementSet sheet, AimComparison comparison, RampOptions asked, Findings findings)
{
    private const double Midtone = 0.5;

    /// <summary>Gain is flat enough about the midtone that a tint this near to 50% tells it within half a point.</summary>
    private const double MidtoneReach = 0.205;

    private readonly PressAim aim = comparison.Aim;

    public static bool IsInSpread(string ink) => Ink.Named(ink) is { IsProcess: true } named && named != Ink.Black;

    public ImmutableArray<InkTones> Run()
    {
        if (sheet.ToneValuesAreSctv && aim.Kind is not (AimKind.LinearSctv or AimKind.Reference))
        {
            throw DotGainException.Of(
                "sctv-is-not-tone-value",
                $"{sheet.Source} holds SCTV, which is another scale than that of {aim.Name}. Export colours or densities, "
                + "or aim at linear SCTV.")
                .About("aim", "sctv");
        }

        var keepsRepeats = !findings.IsOfZone && InkZones.Of(sheet).Count > 0;
        var found = Ramps(comparison.Basis with { KeepsRepeats = keepsRepeats });
        var ramps = found?.Ramps ?? [];
        findings.Notices.AddRange(found?.Notices ?? []);
        findings.Unusable.AddRange(found?.LeftOut.Where(ink => ink.IsComplete || LosesTints(ink.Ink)) ?? []);
        var hasCounterparts = !ramps.IsEmpty && ReferenceHasRamps();

        // Densities that were asked for are shown, even if the tone values must come from colours.
        var densities = (comparison.BasisNotices.IsEmpty ? ramps : Ramps(asked)?.Ramps ?? [])
            .ToLookup(ramp => ramp.Name, ramp => ramp.Steps[^1].Density);
        ImmutableArray<InkTones> inks =
        [
            .. ramps.Select(ramp => Judge(ramp, hasCounterparts ? comparison.Counterpart(ramp, ramps) : null) with
            {
                SolidDensity = densities[ramp.Name].FirstOrDefault(),
            }),
        ];
        if (aim.Kind == AimKind.Grey)
        {
            findings.OmitAll("this aim sets greys only", Topics.ToneValues, Topics.Spread);
            return inks;
        }

        foreach (var name in sheet.Device.Channels.Where(name => !sheet.Device.IsRgb && !ramps.Any(ramp => ramp.Name == name)))
        {
            var isUnusable = findings.Unusable.Exists(ink => ink.Ink == name && ink.IsComplete);
            findings.Omit(Topics.ToneValues, ramps.IsEmpty ? null : name, isUnusable ? "its solid is not clearly darker than the paper"
                : ramps.IsEmpty ? "no ink has its paper, a tint and a solid that is clearly darker"
                : "the sheet lacks its paper, its solid or a tint");
        }

        JudgeSpread(inks);
        return inks;
    }

    /// <summary>A ramp's value at any tint. Beyond its lightest and darkest tints, the gain falls away as a parabola does.</summary>
    private static Func<double, double> Through(Ramp ramp, Func<RampStep, double> value) => tint =>
    {
        var inside = Math.Clamp(tint, ramp.Tints.First().NominalArea, ramp.Tints.Last().NominalArea);
        var gain = ramp.GainAt(inside, step => value(step) - step.NominalArea)!.Value;
        return tint + (gain * tint * (1 - tint) / (inside * (1 - inside)));
    };

    /// <summary>
    /// Whether an ink without a ramp has tints that nothing else will judge. A strip may hold a stray tint of a spot ink.
    /// </summary>
    private bool LosesTints(string ink) => aim.Tones is not null && !findings.IsOfZone
        && (Ink.Named(ink).IsProcess || sheet.MissingReadings > 0)
        && sheet.Device.Channels.IndexOf(ink) is >= 0 and var channel
        && sheet.Patches.Any(patch => patch.Device[channel] is > 0 and < 1 && patch.Device.Sum() == patch.Device[channel]);

    /// <summary>A sheet with no ramp may still have solids and greys, but other aims leave nothing else to check.</summary>
    private RampSet? Ramps(RampOptions basis)
    {
        try
        {
            return RampSet.Of(sheet, basis);
        }
        catch (DotGainException) when (
            findings.IsOfZone || (aim.Tones is null && HasColoursAndInks(sheet) && basis is { Reading: null, Status: null }))
        {
            return null;
        }
    }

    /// <summary>A stray tint stands for itself. A paper or a solid that was set aside would move every tint, had it been used.</summary>
    private static IEnumerable<TintTone> AsRead(Ramp ramp, Func<RampStep, double> value, Func<double, double> aim)
    {
        TintTone Tint(RampStep step, double printed) => new(step.NominalArea, printed, aim(step.NominalArea)) { LooksMisread = true };
        static double Share(double part, double whole) => whole > 0 ? Math.Clamp(part / whole, 0, 1) : 1;
        return ramp.SetAside.Where(step => step.Sctv is null == ramp.Steps[0].Sctv is null).SelectMany(aside => aside.NominalArea switch
        {
            0 => ramp.Tints.Select(step => Tint(step, Share(value(step) - value(aside), 1 - value(aside)))),
            1 => ramp.Tints.Select(step => Tint(step, Share(value(step), value(aside)))),
            _ => [Tint(aside, value(aside))],
        });
    }

    private static bool IsDensity(Ramp ramp) => ramp.Definition.IsDensity;

    private static bool HasColoursAndInks(MeasurementSet set) => set.Device.Count > 0 && set.HasColour;

    /// <summary>A reference without ramps may still have solids and greys.</summary>
    private bool ReferenceHasRamps()
    {
        try
        {
            findings.Notices.AddRange(aim.Reference is null ? [] : comparison.ReferenceRamps.Notices.Select(AimComparison.OfAim));
            return aim.Reference is not null;
        }
        catch (DotGainException) when (HasColoursAndInks(aim.Reference!.Patches))
        {
            return false;
        }
    }

    /// <summary>A step's value on the aim's scale; null if its readings do not give that.</summary>
    private Func<RampStep, double>? ScaleOf(Ramp ramp, MeasurementSet source)
    {
        var hasColours = ramp.Steps.All(step => step.Lab is not null);
        if (comparison.IsSctv)
        {
            return source.ToneValuesAreSctv ? step => step.ToneValue : hasColours ? step => step.Sctv!.Value : null;
        }

        if (aim.Kind != AimKind.LinearLightness)
        {
            return step => step.ToneValue;
        }

        double Lightness(RampStep step) => step.Lab?.L ?? new Colorimetry.Xyz(0, step.Reflectance, 0).ToLab(asked.Condition.White).L;
        var (paper, solid) = (Lightness(ramp.Steps[0]), Lightness(ramp.Steps[^1]));
        return ramp.HasReflectances && paper != solid ? step => (paper - Lightness(step)) / (paper - solid) : null;
    }

    private InkTones Judge(Ramp ramp, Ramp? theirs)
    {
        findings.IsPaperMisread |= ramp.Steps[0].LooksMisread;
        if (ramp.Steps[^1].LooksMisread)
        {
            findings.MisreadSolids.Add(ramp.Name);
        }

        var scale = ScaleOf(ramp, sheet);
        var wanted = scale is null ? null : AimFor(theirs);
        var value = scale ?? (step => step.ToneValue);
        var hasMidtone = ramp.Tints.Any(step => Math.Abs(step.NominalArea - Midtone) < MidtoneReach);
        var ink = new InkTones(ramp.Name, ramp.Basis,
        [
            .. ramp.Steps[1..^1].Select(step =>
                new TintTone(step.NominalArea, value(step), wanted?.Invoke(step.NominalArea)) { LooksMisread = step.LooksMisread }),
        ])
        {
            Midtone = hasMidtone ? Through(ramp, value)(Midtone) : null,
            Solid = ramp.Steps[^1].Lab,
            Aim = wanted,
            SetAside = wanted is null ? [] : [.. AsRead(ramp, value, wanted)],
        };
        if (wanted is not null)
        {
            JudgeTints(ink);
        }
        else if (aim.Kind != AimKind.Grey)
        {
            findings.Omit(Topics.ToneValues, ramp.Name, (scale, theirs) switch
            {
                (null, _) when ramp.HasReflectances && !comparison.IsSctv => "its solid has the paper's L*",
                (null, _) => $"the sheet's readings give no {comparison.Scale}, which needs spectra, XYZ or Lab",
                (_, null) => $"the aim, which is of {string.Join(", ", aim.Reference!.Device.Channels)}, has no such ramp",
                _ => $"the aim's readings give no {comparison.Scale}",
            });
        }

        if (theirs is not null)
        {
            Compare(ramp, theirs);
        }

        return ink;
    }

    private Func<double, double>? AimFor(Ramp? theirs) =>
        theirs is not null && theirs.Tints.Any() && ScaleOf(theirs, aim.Reference!.Patches) is { } value
            ? Through(theirs, value)
            : aim.Tones;

    private void JudgeTints(InkTones ink)
    {
        static double Deviation(TintTone tint) => tint.Printed - tint.Aim!.Value;
        var ranges = ink.Tints.Concat(ink.SetAside).ToLookup(tint => CheckKind.ForTint(tint.Tint));
        foreach (var range in ranges)
        {
            // A tint that looks misread still fails the sheet, but is blamed only if the sound ones are within.
            var worst = range.Where(tint => !tint.LooksMisread).MaxBy(tint => Math.Abs(Deviation(tint))) is { } sound
                && !new Check(range.Key, null, Deviation(sound), findings.Limits[range.Key] ?? 0).IsWithin
                    ? sound
                    : range.MaxBy(tint => Math.Abs(Deviation(tint)))!;
            var miss = Deviation(worst);
            Miss Explain() => new(
                worst.LooksMisread ? Remedy.MeasureAgain : Remedy.Curves,
                Invariant($"{ink.Name} is {100 * Math.Abs(miss):0.0} points too {(miss > 0 ? "high" : "low")} at {100 * worst.Tint:0.#}%")
                + (ink.SetAside.Contains(worst) ? ", by a reading that was set aside" : ""))
            {
                WantsMoreInk = miss < 0,
            };
            findings.Judge(range.Key, ink.Name, miss, Explain, worst.Tint);
        }

        if (!ranges.Contains(CheckKind.Midtones))
        {
            findings.Omit(Topics.ToneValues, $"{ink.Name}'s midtones", "the sheet has no tint from 30 to 60%");
        }
    }

    private void JudgeSpread(ImmutableArray<InkTones> inks)
    {
        var misses = inks.Where(ink => IsInSpread(ink.Name))
            .Where(ink => ink is { Midtone: not null, Aim: not null })
            .Select(ink => (ink.Name, Deviation: ink.Midtone!.Value - ink.Aim!(Midtone)))
            .OrderBy(ink => ink.Deviation)
            .ToList();
        if (misses is not [var lowest, _, var highest])
        {
            findings.Omit(Topics.Spread, null, "it needs the midtones of cyan, magenta and yellow");
            return;
        }

        var spread = highest.Deviation - lowest.Deviation;
        Miss Explain() => new(Remedy.Curves, Invariant(
            $"the midtones spread by {100 * spread:0.0} points, from {lowest.Name} up to {highest.Name}"));
        findings.Judge(CheckKind.MidtoneSpread, null, spread, Explain, Midtone);
    }

    private void Compare(Ramp ours, Ramp theirs)
    {
        if (!comparison.IsSctv && ours.HasReflectances && theirs.HasReflectances && IsDensity(ours) != IsDensity(theirs))
        {
            static string Source(Ramp ramp) => IsDensity(ramp) ? "densities" : "colours";
            findings.Notices.Add(Notice.Warning(
                "bases-differ",
                $"The sheet's tone values come from {Source(ours)}, but the aim's from {Source(theirs)}. "
                + "The two can differ by several points for the same print. If the colours are spectra, name the densitometer's status.")
                .About("status"));
        }

        if (ours.Steps[^1].Density - theirs.Steps[^1].Density is { } excess)
        {
            var move = Invariant($"{(excess > 0 ? "lower" : "raise")} {ours.Name} by {Math.Abs(excess):0.00}");
            Miss Explain() => new(Remedy.InkDensity, move) { WantsMoreInk = excess < 0 };
            findings.Judge(CheckKind.SolidDensity, ours.Name, excess, Explain);
        }
        else if (findings.Limits[CheckKind.SolidDensity] is not null)
        {
            findings.Omit(Topics.Solids, "density", "it needs densities in both files, or spectra and a status");
        }
    }
}
