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
        var aim = comparison.Aim;
        var findings = new Findings(name, options.Limits);
        Inks = new ToneChecks(sheet, comparison, options.Basis, findings).Run();

        var colours = new PressColours(Press.Of(sheet), comparison.Condition, cancellation);
        var hasColours = colours.Known.Count > 0 && (aim.Reference is null || comparison.Reference is not null);
        var reference = hasColours && aim.Reference is not null ? comparison.WithPaper(colours.Paper?.Lab) : null;
        var whyNot = aim.Kind is not (AimKind.Grey or AimKind.Reference) ? "this aim sets tone values only"
            : hasColours ? "this aim sets greys only"
            : $"the {(colours.Known.Count == 0 ? "sheet" : "aim")} has no spectra, XYZ or Lab";
        if (reference is not null)
        {
            new ColourChecks(colours, reference, options.Basis.Status ?? DensityStatus.E, findings).Run();
        }
        else
        {
            findings.OmitAll(whyNot, ColourTopics.Where(topic => !findings.Checks.Exists(check => check.Kind.Topic == topic)));
        }

        if (hasColours && aim.Kind is AimKind.Grey or AimKind.Reference)
        {
            (Greys, BlackTints) = new GreyChecks(colours, reference, findings).Run();
        }
        else
        {
            findings.OmitAll(whyNot, Topics.Greys);
        }

        Checks = [.. findings.Checks.OrderBy(check => check.Kind.TopicPlace)];
        Omissions = [.. findings.Omissions.Distinct()];
        ModelError = Greys.Concat(BlackTints).Any(step => step.IsModelled) ? colours.ModelError : null;
        RestsOnEstimate = findings.IsPaperMisread || findings.MisreadSolids.Count > 0;
        Notices = [.. findings.Notices, .. colours.ModelDoubts];
        RefuseEmptyPass(sheet, aim);
    }

    /// <summary>Its file's name.</summary>
    public string Name { get; }

    /// <summary>Whether every check that could be made is within its limit. There is always at least one.</summary>
    public bool IsWithin => Checks.All(check => check.IsWithin);

    /// <summary>The checks, topic by topic.</summary>
    public ImmutableArray<Check> Checks { get; }

    /// <summary>What was not checked.</summary>
    public ImmutableArray<Omission> Omissions { get; }

    /// <summary>Each ink that has a ramp.</summary>
    public ImmutableArray<InkTones> Inks { get; }

    /// <summary>The three-colour greys that were judged. An aim's L* is NaN where only the cast could be.</summary>
    public ImmutableArray<GreyStep> Greys { get; } = [];

    /// <summary>The tints of black that were judged on their lightness.</summary>
    public ImmutableArray<GreyStep> BlackTints { get; } = [];

    /// <summary>The mean ΔE00 of the model that gave the greys which the chart lacks; null if none was needed.</summary>
    public double? ModelError { get; }

    /// <summary>Whether its tone values rest on an estimate, in place of a paper or a solid that looks misread.</summary>
    internal bool RestsOnEstimate { get; }

    internal ImmutableArray<Notice> Notices { get; }

    /// <summary>A sheet cannot pass on nothing or on its bare paper, nor pass a grey aim on its black alone.</summary>
    private void RefuseEmptyPass(MeasurementSet sheet, PressAim aim)
    {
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
