using DotGain.Measurements;
using DotGain.Tone;
using MathNet.Numerics.Interpolation;

namespace DotGain.Pressroom;

/// <summary>Checks one sheet's tone values and midtone spread, and its solids by density.</summary>
internal sealed class ToneChecks(MeasurementSet sheet, PressAim aim, RampOptions options, Findings findings)
{
    public const string ToneValue = "tone value";

    private const double Midtone = 0.5;

    /// <summary>Gain is flat enough about the midtone that a tint this near to 50% tells it within half a point.</summary>
    private const double MidtoneReach = 0.205;

    private readonly bool isSctv = aim.Kind == AimKind.LinearSctv || sheet.ToneValuesAreSctv || aim.Reference?.Patches.ToneValuesAreSctv == true;

    /// <summary>The name of the scale that the tints are judged on.</summary>
    public string Scale => isSctv ? "SCTV" : aim.Kind == AimKind.LinearLightness ? "share of the L* range" : ToneValue;

    public ImmutableArray<InkTones> Run()
    {
        if (sheet.ToneValuesAreSctv && aim.Kind is not (AimKind.LinearSctv or AimKind.Reference))
        {
            throw DotGainException.Of(
                "sctv-is-not-tone-value",
                $"{sheet.Source} holds SCTV, which is another scale than that of {aim.Name}. Export colours or densities, or aim at linear SCTV.")
                .About("aim", "sctv");
        }

        var ramps = Ramps();
        var theirs = ramps.IsEmpty ? [] : ReferenceRamps();
        ImmutableArray<InkTones> inks = [.. ramps.Select(ramp => Judge(ramp, Counterpart(ramp, ramps, theirs)))];
        if (aim.Kind == AimKind.Grey)
        {
            findings.OmitAll("this aim sets greys only", Topics.ToneValues, Topics.Spread);
            return inks;
        }

        foreach (var name in sheet.Device.Channels.Where(name => !sheet.Device.IsRgb && !ramps.Any(ramp => ramp.Name == name)))
        {
            findings.Omit(Topics.ToneValues, ramps.IsEmpty ? null : name, "the sheet lacks its paper, its solid or a tint");
        }

        JudgeSpread(inks);
        return inks;
    }

    /// <summary>
    /// The curve through some tints. The gain is a parabola, whose height is interpolated: that is exact at the tints, and stays a likely
    /// curve of gain even where a control strip has only one or two.
    /// </summary>
    private static Func<double, double> Through(IEnumerable<(double Tint, double Value)> tints)
    {
        var heights = tints.Select(step => (step.Tint, Height: (step.Value - step.Tint) / (step.Tint * (1 - step.Tint)))).ToList();
        var line = LinearSpline.InterpolateSorted(
            [0, .. heights.Select(step => step.Tint), 1],
            [heights[0].Height, .. heights.Select(step => step.Height), heights[^1].Height]);
        return tint => tint + (line.Interpolate(tint) * tint * (1 - tint));
    }

    /// <summary>A sheet with no ramp may still have solids and greys, but other aims leave nothing else to check.</summary>
    private ImmutableArray<Ramp> Ramps()
    {
        try
        {
            var found = RampSet.Of(sheet, options);
            findings.Notices.AddRange(found.Notices);
            return found.Ramps;
        }
        catch (DotGainException) when (aim.Kind is AimKind.Grey or AimKind.Reference && HasColoursAndInks(sheet) && options == new RampOptions { Condition = options.Condition })
        {
            return [];
        }
    }

    private static bool HasColoursAndInks(MeasurementSet set) =>
        set.Device.Count > 0 && set.Patches.Any(patch => patch.Spectrum is not null || patch.Xyz is not null);

    /// <summary>The reference's ramps, on the sheet's basis if its readings allow.</summary>
    private ImmutableArray<Ramp> ReferenceRamps()
    {
        if (aim.Reference is not { } reference)
        {
            return [];
        }

        RampOptions[] choices = [options, options with { Reading = null }, new() { Condition = options.Condition }];
        foreach (var choice in choices.Distinct())
        {
            try
            {
                var found = RampSet.Of(reference.Patches, choice);
                findings.Notices.AddRange(found.Notices.Select(notice => notice.For("In the aim")));
                return found.Ramps;
            }
            catch (DotGainException) when (choice != choices[^1] || HasColoursAndInks(reference.Patches))
            {
                // The next choice asks less of the reference.
            }
        }

        return [];
    }

    private static Ramp? Counterpart(Ramp ramp, ImmutableArray<Ramp> ours, ImmutableArray<Ramp> theirs) =>
        theirs.FirstOrDefault(other => Ink.Named(other.Name) == Ink.Named(ramp.Name))
        ?? ((ours, theirs) is ([_], [var only]) && ReferenceColours.Pair(new([ramp.Name]), new([only.Name])) is [0] ? only : null);

    /// <summary>A step's value on the aim's scale; null if its readings do not give that.</summary>
    private Func<RampStep, double>? ScaleOf(Ramp ramp, MeasurementSet source)
    {
        var hasColours = ramp.Steps.All(step => step.Lab is not null);
        if (isSctv)
        {
            return source.ToneValuesAreSctv ? step => step.ToneValue : hasColours ? step => step.Sctv!.Value : null;
        }

        if (aim.Kind != AimKind.LinearLightness)
        {
            return step => step.ToneValue;
        }

        double Lightness(RampStep step) => step.Lab?.L ?? new Colorimetry.Xyz(0, step.Reflectance, 0).ToLab(options.Condition.White).L;
        var (paper, solid) = (Lightness(ramp.Steps[0]), Lightness(ramp.Steps[^1]));
        return ramp.HasReflectances ? step => (paper - Lightness(step)) / (paper - solid) : null;
    }

    private InkTones Judge(Ramp ramp, Ramp? theirs)
    {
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
            Midtone = hasMidtone ? Through(ramp.Tints.Select(step => (step.NominalArea, value(step))))(Midtone) : null,
            Solid = ramp.Steps[^1].Lab,
            SolidDensity = SolidDensity(ramp),
            Aim = wanted,
        };
        if (wanted is not null)
        {
            JudgeTints(ink);
        }
        else if (aim.Kind != AimKind.Grey)
        {
            findings.Omit(Topics.ToneValues, ramp.Name, (scale, theirs) switch
            {
                (null, _) => $"the sheet's readings give no {Scale}, which needs spectra, XYZ or Lab",
                (_, null) => "the aim has no ramp of an ink of that name",
                _ => $"the aim's readings give no {Scale}",
            });
        }

        if (theirs is not null)
        {
            Compare(ramp, theirs);
        }

        return ink;
    }

    private Func<double, double>? AimFor(Ramp? theirs) => aim.Kind switch
    {
        AimKind.Grey => null,
        AimKind.Iso => tint => tint + aim.Curve!.Tvi(tint),
        AimKind.Reference => theirs is not null && theirs.Tints.Any() && ScaleOf(theirs, aim.Reference!.Patches) is { } value
            ? Through(theirs.Tints.Select(step => (step.NominalArea, value(step))))
            : null,
        _ => tint => tint,
    };

    private void JudgeTints(InkTones ink)
    {
        static double Deviation(TintTone tint) => tint.Printed - tint.Aim!.Value;
        var zones = ink.Tints.ToLookup(tint => CheckKind.ForTint(tint.Tint));
        foreach (var zone in zones)
        {
            // A tint that looks misread still fails the sheet, but is blamed only if the sound ones are within.
            var worst = zone.MaxBy(tint => Math.Abs(Deviation(tint)))!;
            var blamed = zone.Where(tint => !tint.LooksMisread && Math.Abs(Deviation(tint)) > findings.Limits[zone.Key])
                .MaxBy(tint => Math.Abs(Deviation(tint))) ?? worst;
            Miss Explain() => new(
                blamed.LooksMisread ? Remedy.MeasureAgain : Remedy.Curves,
                Invariant($"{ink.Name} is {100 * Math.Abs(Deviation(blamed)):0.0} points too {(Deviation(blamed) > 0 ? "high" : "low")} ")
                + Invariant($"at {100 * blamed.Tint:0.#}%"));
            findings.Judge(zone.Key, ink.Name, Deviation(worst), Explain, worst.Tint);
        }

        if (!zones.Contains(CheckKind.Midtones))
        {
            findings.Omit(Topics.ToneValues, $"{ink.Name}'s midtones", "the sheet has no tint from 30 to 60%");
        }
    }

    private void JudgeSpread(ImmutableArray<InkTones> inks)
    {
        var misses = inks.Where(ink => Ink.Named(ink.Name) is { IsProcess: true } named && named != Ink.Black)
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
        Miss Explain() => new(Remedy.Curves, Invariant($"the midtones spread by {100 * spread:0.0} points, from {lowest.Name} up to {highest.Name}"));
        findings.Judge(CheckKind.MidtoneSpread, null, spread, Explain, Midtone);
    }

    private static double? SolidDensity(Ramp ramp) =>
        ramp.HasReflectances && ramp.Definition.IsDensity && ramp.Steps[^1].Reflectance > 0 ? -Math.Log10(ramp.Steps[^1].Reflectance) : null;

    private void Compare(Ramp ours, Ramp theirs)
    {
        if (!isSctv && ours.Definition.IsDensity != theirs.Definition.IsDensity)
        {
            findings.Notices.Add(Notice.Warning(
                "bases-differ",
                $"The sheet's tone values come from {(ours.Definition.IsDensity ? "densities, but the aim's from colours" : "colours, but the aim's from densities")}. "
                + "The two can differ by a point or two for the same print. Where there are spectra, name the densitometer's status.").About("status"));
        }

        if (SolidDensity(ours) - SolidDensity(theirs) is { } excess)
        {
            Miss Explain() => new(Remedy.InkDensity, Invariant($"{(excess > 0 ? "lower" : "raise")} {ours.Name} by {Math.Abs(excess):0.00}"));
            findings.Judge(CheckKind.SolidDensity, ours.Name, excess, Explain);
        }
        else if (findings.Limits[CheckKind.SolidDensity] is not null)
        {
            findings.Omit(Topics.Solids, "density", "it needs densities in both files, or spectra and a status");
        }
    }
}
