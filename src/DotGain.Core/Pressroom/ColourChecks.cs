using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Pressroom;

/// <summary>Checks one sheet's paper, solids, overprints and every patch against a reference's colours.</summary>
internal sealed class ColourChecks(PressColours sheet, AimComparison comparison, DensityStatus status, Findings findings)
{
    /// <summary>In ΔE00. The trade adapts an aim to papers that differ by up to this; beyond, the paper is of another kind.</summary>
    private const double MostAdaptation = 5;

    /// <summary>In density. Further than this, an ink no longer dries, traps or holds its dots as it did, and Beer's law fails.</summary>
    private const double UsualDensityReach = 0.3;

    /// <summary>A patch this many times as far off as the 95th percentile stands alone, as a misread one does.</summary>
    private const double LoneRatio = 3;

    private static readonly (string Name, Ink First, Ink Second)[] Overprints =
        [("Red", Ink.Magenta, Ink.Yellow), ("Green", Ink.Cyan, Ink.Yellow), ("Blue", Ink.Cyan, Ink.Magenta)];

    public void Run()
    {
        JudgePaper();
        foreach (var (channel, name) in sheet.Device.Channels.Index())
        {
            JudgeSolid(channel, sheet.Device.IsRgb ? $"{name} channel" : name);
        }

        bool Has(Ink ink) => sheet.Device.IndexOf(ink) >= 0;
        foreach (var (name, first, second) in Overprints.Where(pair => Has(pair.First) && Has(pair.Second)))
        {
            JudgeOverprint(name, sheet.Device.IndexOf(first), sheet.Device.IndexOf(second));
        }

        JudgeAllPatches();
    }

    private double[] Solids(params int[] channels) =>
        [.. sheet.Device.Channels.Select((_, channel) => channels.Contains(channel) ? 1.0 : 0)];

    /// <summary>A patch as printed and as aimed at. If either is missing, that is recorded in place of the check.</summary>
    private (PressColour Printed, PressColour Aim)? Pair(string topic, string? part, params int[] channels)
    {
        var printed = sheet.Measured(Solids(channels));
        if (printed is not null && comparison.At(printed.Device) is { } aim)
        {
            return (printed, aim);
        }

        findings.Omit(topic, part, printed is null ? "the sheet has no such patch"
            : channels.All(comparison.Inks.Has) ? "the aim has no such patch"
            : "the aim has no ink of that name");
        return null;
    }

    private void JudgePaper()
    {
        if (comparison.Aim.AdaptsToPaper)
        {
            var apart = ColourDifference.DeltaE00(comparison.Reference!.Paper!.Lab, sheet.Paper!.Lab);
            findings.Omit(Topics.Paper, null, "the aim was adapted to this paper");
            findings.Notices.AddRange(comparison.PaperNotices);
            findings.Notices.Add(apart <= MostAdaptation
                ? Notice.Assumption("adapted-to-paper", "The aim's colours are moved to the sheet's paper.")
                : Notice.Warning("paper-too-different", Invariant(
                    $"The paper is {apart:0} ΔE00 from the aim's, too far to adapt to well. Choose an aim for this kind of paper."))
                    .About("aim"));
        }
        else if (Pair(Topics.Paper, null) is var ((_, printed, _), (_, aim, _)))
        {
            var difference = ColourDifference.DeltaE00(aim, printed);
            var conditionsDiffer = (sheet.Mode, comparison.Reference!.Mode) is ({ } ours, { } theirs) && ours != theirs;
            Miss Explain() => findings.IsPaperMisread
                ? new(Remedy.MeasureAgain, "the paper does not follow its tints")
                : new(Remedy.Paper, Invariant($"it is {difference:0.0} ΔE00 off, {CheckWords.Direction(printed, aim)}"))
                {
                    Caveat = conditionsDiffer ? "The different conditions of measuring may be the whole cause." : null,
                };
            findings.Judge(CheckKind.Paper, null, difference, Explain);
            findings.Judge(CheckKind.PaperL, null, printed.L - aim.L, Explain);
            findings.Judge(CheckKind.PaperA, null, printed.A - aim.A, Explain);
            findings.Judge(CheckKind.PaperB, null, printed.B - aim.B, Explain);
        }
    }

    private void JudgeSolid(int channel, string name)
    {
        if (Pair(Topics.Solids, name, channel) is not var (printed, aim))
        {
            return;
        }

        var kind = Ink.Named(name) == Ink.Black ? CheckKind.BlackSolid : CheckKind.Solid;
        Miss Explain()
        {
            if (findings.MisreadSolids.Contains(name))
            {
                return new(Remedy.MeasureAgain, $"the solid of {name} does not follow its tints");
            }

            if (sheet.Paper is not { } paper)
            {
                return new(Remedy.InkDensity, $"{name} is {CheckWords.Direction(printed.Lab, aim.Lab)}");
            }

            var best = BestDensity.Of(paper, printed, aim.Lab, sheet.Condition, status);
            var isFar = Math.Abs(best.Change) > UsualDensityReach;
            var amount = isFar ? Invariant($"more than {UsualDensityReach}") : Invariant($"about {Math.Abs(best.Change):0.00}");
            return best.DeltaE00 > (findings.Limits[kind] ?? kind.UsualLimit)
                ? new(Remedy.Ink, Invariant($"{name} stays about {best.DeltaE00:0.0} ΔE00 off at its best density"))
                : new(Remedy.InkDensity, $"{(best.Change > 0 ? "raise" : "lower")} {name} by {amount}")
                {
                    Caveat = isFar ? "That is a long way: this aim may be for another kind of paper." : null,
                    WantsMoreInk = best.Change > 0,
                };
        }

        findings.Judge(kind, name, ColourDifference.DeltaE00(aim.Lab, printed.Lab), Explain, isModelled: aim.IsModelled);
        findings.Judge(CheckKind.SolidDeltaE76, name, ColourDifference.DeltaE76(aim.Lab, printed.Lab), Explain, isModelled: aim.IsModelled);
    }

    private void JudgeOverprint(string name, params int[] channels)
    {
        if (Pair(Topics.Overprints, name, channels) is var (printed, aim))
        {
            var difference = ColourDifference.DeltaE00(aim.Lab, printed.Lab);
            var cause = Cause(
                check => check.Kind.Topic == Topics.Solids && channels.Any(channel => sheet.Device.Channels[channel] == check.Ink));
            Miss Explain() => cause is { } remedy
                ? new(remedy, "it misses because a solid does") { Follows = true }
                : new(Remedy.Trapping, Invariant(
                    $"the {name.ToLowerInvariant()} overprint is {difference:0.0} ΔE00 off, though its solids are within"));
            findings.Judge(CheckKind.Overprint, name, difference, Explain, isModelled: aim.IsModelled);
        }
    }

    private void JudgeAllPatches()
    {
        var pairs = sheet.Known.Select(printed => (Printed: printed, Aim: comparison.At(printed.Device)))
            .Where(pair => pair.Aim is not null).ToList();
        var errors = pairs.ConvertAll(pair => new PatchError(pair.Printed.Patch!, pair.Printed.Lab, pair.Aim!.Lab));
        var whyMissing = pairs.Count == sheet.Known.Count ? "the sheet has only solids"
            : Enumerable.Range(0, sheet.Device.Count).All(comparison.Inks.Has)
                ? $"the aim lacks them, and has {comparison.Reference!.WhyNoModel}"
            : "the aim has no ink of that name";
        if (!pairs.Exists(pair => pair.Printed.Device.Any(amount => amount is > 0 and < 1)))
        {
            findings.Omit(Topics.AllPatches, null, whyMissing);
            return;
        }

        if (pairs.Count < sheet.Known.Count)
        {
            findings.Omit(Topics.AllPatches, Invariant($"{sheet.Known.Count - pairs.Count} of {sheet.Known.Count}"), whyMissing);
        }

        var summary = ErrorSummary.Of(errors);
        var worst = errors.MaxBy(error => error.DeltaE00)!.Patch;
        var isModelled = pairs.Exists(pair => pair.Aim!.IsModelled);
        var cause = Cause(check => check.Kind.Topic is Topics.Solids or Topics.Overprints)
            ?? Cause(check => check.Kind.Topic == Topics.Paper);
        Miss General() => cause is { } remedy
            ? new(remedy, "they miss because a solid, an overprint or the paper does") { Follows = true }
            : new(Remedy.Curves, Invariant($"the patches are {summary.Mean:0.0} ΔE00 off on average, which best-fit curves would lessen"));
        Miss Worst() => summary.Max > LoneRatio * summary.P95
            ? new(Remedy.MeasureAgain, Invariant($"patch {worst.Name} alone is {summary.Max:0.0} ΔE00 off"))
            : General();

        findings.Judge(CheckKind.DeltaE00Mean, null, summary.Mean, General, isModelled: isModelled);
        findings.Judge(CheckKind.DeltaE00P95, null, summary.P95, General, isModelled: isModelled);
        findings.Judge(CheckKind.DeltaE00Max, null, summary.Max, Worst, isModelled: isModelled);
    }

    /// <summary>The remedy of the worst of the misses that a later one follows from; null if there are none.</summary>
    private Remedy? Cause(Func<Check, bool> isCause) => findings.Checks.Where(isCause).MaxBy(check => check.Severity)?.Miss?.Remedy;
}
