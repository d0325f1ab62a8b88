using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Pressroom;

/// <summary>One sheet against an aim.</summary>
public sealed class SheetCheck
{
    private static readonly string[] ColourTopics = [Topics.Solids, Topics.Overprints, Topics.Paper, Topics.AllPatches];

    internal SheetCheck(string name, MeasurementSet sheet, AimComparison comparison, CheckOptions options, CancellationToken cancellation)
    {
        Name = name;
        var findings = new Findings(name, options.Limits);
        var colours = Examine(sheet, [], comparison, options, findings, cancellation);
        Inks = findings.Inks;
        Greys = findings.Greys;
        BlackTints = findings.BlackTints;

        List<ZoneCheck> zones = [];
        foreach (var (zone, own, borrowed) in InkZones.Part(sheet))
        {
            cancellation.ThrowIfCancellationRequested();
            var found = new Findings(name, options.Limits, zone);
            Examine(sheet with { Patches = own }, borrowed, comparison, options, found, cancellation);
            zones.Add(new(zone, [.. found.Checks.Where(check => !check.Kind.IsStatistic)])
            {
                SolidDensities =
                    [.. found.Inks.Where(ink => ink.SolidDensity is not null).Select(ink => (ink.Name, ink.SolidDensity!.Value))],
            });
            findings.Unusable.AddRange(found.Unusable.Select(ink => ink with { Ink = $"{ink.Ink} in zone {zone}" }));
        }

        // A zero may be a patch that was skipped or one that did not print. Taken as it was read, it would fail.
        if (sheet.Notices.Any(notice => notice.Code == "patch-unread"))
        {
            var miss = new Miss(Remedy.MeasureAgain, "a patch that reads as zero was skipped, or did not print");
            findings.Checks.Add(new(CheckKind.UnreadPatches, null, Math.Max(sheet.MissingReadings, 1), 0) { Sheet = name, Miss = miss });
        }

        var settle = Remedies.AcrossZones([.. zones.SelectMany(zone => zone.Checks)]);
        Zones = [.. zones.Select(zone => zone with { Checks = [.. zone.Checks.Select(settle)] })];
        Checks = Remedies.Worst(Zones.SelectMany(zone => zone.Checks).Concat(findings.Checks.Select(settle)));
        if (Zones.Where(zone => zone.IsWithin is null).Select(zone => zone.Name).ToList() is [_, ..] unjudged)
        {
            findings.Omit(Topics.Zones, InkZones.Named(unjudged), "they hold no patch that this aim can judge");
        }

        if (sheet.MissingReadings > 0)
        {
            findings.Omit(Topics.Readings, Invariant($"{sheet.MissingReadings}"), "they are empty, or all zeros");
        }

        Omissions = [.. findings.Omissions.Distinct()];
        ModelError = Greys.Concat(BlackTints).Any(step => step.IsModelled) ? colours.ModelError : null;
        RestsOnEstimate = findings.IsPaperMisread || findings.MisreadSolids.Count > 0;
        Notices = [.. findings.Notices, .. colours.ModelDoubts];
        RefuseEmptyPass(sheet, comparison.Aim, findings);
    }

    /// <summary>Its file's name.</summary>
    public string Name { get; }

    /// <summary>Whether every check that could be made is within its limit. There is always at least one.</summary>
    public bool IsWithin => Checks.All(check => check.IsWithin);

    /// <summary>The checks, topic by topic.</summary>
    public ImmutableArray<Check> Checks { get; }

    /// <summary>What was not checked.</summary>
    public ImmutableArray<Omission> Omissions { get; }

    /// <summary>Its ink zones across the sheet; none unless its patches name several.</summary>
    public ImmutableArray<ZoneCheck> Zones { get; }

    /// <summary>Each ink that has a ramp.</summary>
    public ImmutableArray<InkTones> Inks { get; }

    /// <summary>The three-colour greys that were judged.</summary>
    public ImmutableArray<GreyStep> Greys { get; }

    /// <summary>The tints of black that were judged on their lightness.</summary>
    public ImmutableArray<GreyStep> BlackTints { get; }

    /// <summary>The mean ΔE00 of the model that gave the greys which the chart lacks; null if none was needed.</summary>
    public double? ModelError { get; }

    /// <summary>Whether its tone values rest on an estimate, in place of a paper or a solid that looks misread.</summary>
    internal bool RestsOnEstimate { get; }

    internal ImmutableArray<Notice> Notices { get; }

    /// <summary>Makes every check of a sheet or of one zone. Borrowed patches give the tints their scale, and are not judged.</summary>
    private static PressColours Examine(
        MeasurementSet own,
        ImmutableArray<Patch> borrowed,
        AimComparison comparison,
        CheckOptions options,
        Findings findings,
        CancellationToken cancellation)
    {
        var aim = comparison.Aim;
        var papers = borrowed.Where(patch => patch.Device.Sum() == 0).ToList();
        var all = own with { Patches = own.Patches.AddRange(borrowed) };
        var onPaper = own with { Patches = own.Patches.AddRange(papers) };
        PressColours Colours(MeasurementSet set) => new(Press.Of(set), comparison.Condition, cancellation);

        findings.Inks = new ToneChecks(all, comparison, options.Basis, findings).Run();
        var (dead, tested) = DeadInk.Among(onPaper);
        if (!findings.IsOfZone && tested > 0 && dead.Count(ink => !ink.TintsPrint) == tested)
        {
            throw DotGainException.Of(
                "blank-sheet",
                $"{own.Source}: every ink reads as bare paper, so there is no verdict. "
                + "See that the printed side was read, and that the columns hold what their headings say.");
        }

        var colours = Colours(all);
        var hasColours = colours.Known.Count > 0 && (aim.Reference is null || comparison.Reference is not null);
        var reference = hasColours && aim.Reference is not null ? comparison.WithPaper(colours.Paper?.Lab) : null;
        var whyNot = aim.Tones is not null ? "this aim sets tone values only"
            : hasColours ? "this aim sets greys only"
            : $"the {(colours.Known.Count == 0 ? "sheet" : "aim")} has no spectra, XYZ or Lab";
        if (reference is not null)
        {
            new ColourChecks(borrowed.IsEmpty ? colours : Colours(onPaper), reference, options.Basis.Status ?? DensityStatus.E, findings)
                .Run();
        }
        else
        {
            findings.OmitAll(whyNot, ColourTopics.Where(topic => !findings.Checks.Exists(check => check.Kind.Topic == topic)));
        }

        if (hasColours && aim.Tones is null)
        {
            (findings.Greys, findings.BlackTints) = new GreyChecks(colours, reference, findings).Run();
        }
        else
        {
            findings.OmitAll(whyNot, Topics.Greys);
        }

        bool IsBorrowedSolid(string? ink) =>
            borrowed.Any(patch => patch.Device.Sum() == 1 && own.Device.Channels[patch.Device.IndexOf(1)] == ink);
        findings.Checks.RemoveAll(check =>
            (check.Kind.Topic == Topics.Paper && papers.Count > 0) || (check.Kind == CheckKind.SolidDensity && IsBorrowedSolid(check.Ink)));
        findings.Inks = [.. findings.Inks.Select(ink => IsBorrowedSolid(ink.Name) ? ink with { SolidDensity = null } : ink)];
        foreach (var ink in dead)
        {
            findings.Fail(ink);
        }

        return colours;
    }

    /// <summary>
    /// A sheet cannot pass on nothing or on its bare paper, nor without an ink whose tints were read but cannot be judged, nor pass a grey
    /// aim on black alone.
    /// </summary>
    private void RefuseEmptyPass(MeasurementSet sheet, PressAim aim, Findings findings)
    {
        if (IsWithin && aim.Kind != AimKind.Grey && findings.Unusable is [var unusable, ..])
        {
            throw DotGainException.Of(
                "nothing-to-check", $"{sheet.Source}: there is no verdict, since {unusable.Ink} cannot be judged: {unusable.Reason.Text}");
        }

        var onlyPaper = Checks.All(check => check.Kind.Topic == Topics.Paper);
        var lacksGreys = aim.Kind == AimKind.Grey && GreyBalance.AppliesTo(sheet.Device) && Greys.IsEmpty;
        if (IsWithin && (onlyPaper || lacksGreys))
        {
            var subject = aim.Kind switch
            {
                AimKind.Grey => Omissions.Where(omission => omission.Topic is Topics.Greys or Topics.BlackScale),
                AimKind.Reference => Omissions,
                _ => Omissions.Where(omission => omission.Topic == Topics.ToneValues),
            };
            var opening = onlyPaper ? "no ink can be checked" : "black is within its limits, but no three-colour grey can be checked";
            throw DotGainException.Of(
                "nothing-to-check",
                $"{sheet.Source}: {opening} against {aim.Name}, so there is no verdict. {string.Join(' ', CheckWords.Omissions(subject))} "
                + "Measure what is missing, or choose another aim.").About("aim");
        }
    }
}

/// <summary>How to check a run, beyond its aim.</summary>
public sealed record CheckOptions
{
    /// <summary>The limits.</summary>
    public PressLimits Limits { get; init; } = PressLimits.Usual;

    /// <summary>What tone values are computed from. Its condition gives way to that of a file which has only XYZ or Lab.</summary>
    public RampOptions Basis { get; init; } = new();
}
