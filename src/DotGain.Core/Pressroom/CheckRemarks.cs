using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Pressroom;

/// <summary>What a verdict assumes, and where it is less sure than it looks.</summary>
internal static class CheckRemarks
{
    /// <summary>In tone value. Half the usual limit: a press that has moved this far will soon be outside it.</summary>
    private const double NoticeableTrend = 0.02;

    public static IEnumerable<Notice> For(PressCheck result, ViewingCondition condition, double? aimModelError)
    {
        if (condition != default)
        {
            yield return Notice.Warning(
                "limits-for-other-light",
                $"The colours are for {condition}, but aims and limits are usually meant for {default(ViewingCondition)}. "
                + "Export the spectra to have those.");
        }

        if (result.Sheets.Max(sheet => sheet.ModelError) is { } error)
        {
            var greys = result.Sheets.MaxBy(sheet => sheet.ModelError)!.Greys;
            yield return Notice.Assumption(
                "greys-modelled",
                Invariant($"The chart lacks {greys.Count(step => step.IsModelled)} of the {greys.Length} greys, ")
                + $"so they come from a model fitted to it, {Accuracy(error)}.");
            var modelled = result.Checks.Where(check => check is { IsModelled: true, Kind.Topic: Topics.Greys });
            if (modelled.Any(check => Math.Abs(check.Value - check.Limit) < error))
            {
                yield return Notice.Warning(
                    "greys-too-close-to-call",
                    "The modelled greys are nearer to a limit than the model's own error, so that check could go either way. "
                    + "Print and measure the greys themselves.");
            }
        }

        if (result.Sheets.FirstOrDefault(
            sheet => sheet.Greys.Length > 0 && sheet.Greys.Length < NeutralAim.Tones.Length) is { Greys: var few })
        {
            var tones = string.Join(", ", few.Select(step => Invariant($"{100 * step.Tone:0.#}")));
            yield return Notice.Assumption(
                "few-greys", $"Three-colour greys are judged at {tones}% of cyan, and not along the whole scale.");
        }

        if (aimModelError is { } theirs)
        {
            yield return Notice.Assumption(
                "aim-modelled", $"Colours that the aim's patches lack come from a model of it, {Accuracy(theirs)}.");
        }

        if (result.Aim.Kind == AimKind.Reference && !result.Aim.AdaptsToPaper
            && result.Checks.Any(check => check.Kind.Topic == Topics.Greys))
        {
            yield return Notice.Assumption("greys-on-own-paper", "Greys are held against the aim's, moved to the sheet's paper.");
        }

        var misses = result.Checks.Where(check => !check.IsWithin).ToList();
        bool IsForProofs(Check check) => check.Kind.Topic == Topics.AllPatches && check.Limit == check.Kind.UsualLimit;
        if (misses.Count > 0 && misses.TrueForAll(IsForProofs))
        {
            var wouldPass = misses.TrueForAll(check => !(check.Value > PressLimits.ForPress[check.Kind]));
            yield return Notice.Assumption(
                "limits-for-proofs",
                "Only the limits over all patches fail, and they are those usual for proofs. "
                + $"The run is {(wouldPass ? "within" : "also outside")} DotGain's own limits for a press: {ForPress}.")
                .About("limits", "press");
        }
        else if (misses.Exists(IsForProofs))
        {
            yield return Notice.Assumption(
                "limits-for-proofs",
                "The limits over all patches are those usual for proofs. For a press you may agree on wider ones.").About("limits");
        }

        if (result.Limits.AreForPress)
        {
            yield return Notice.Assumption(
                "limits-our-own", $"The limits for a press over all patches are DotGain's own figures, from no standard: {ForPress}.");
        }

        // The words give the table's own first and last values. The trend only tells a drift from one odd sheet at an end.
        var moves = from ink in result.Drift
                    let values = ink.Midtones.OfType<double>().ToList()
                    where Math.Abs(ink.Trend ?? 0) >= NoticeableTrend && (values[^1] - values[0]) / ink.Trend > 0.5
                    select Invariant($"{ink.Name} from {100 * values[0]:0.0} to {100 * values[^1]:0.0}");
        if (moves.Any())
        {
            yield return Notice.Warning("drift", $"The values at 50% drift from the first sheet to the last: {string.Join(", ", moves)}.");
        }
    }

    public static IEnumerable<Notice> OfDates(IReadOnlyList<MeasurementSet> sheets)
    {
        if (sheets.Select(sheet => sheet.Date).LastOrDefault(date => date is { IsAmbiguous: true }) is { } ambiguous)
        {
            yield return ambiguous.Doubt!;
        }

        if (MeasuringDays.Part(sheets) is [var first, .., var last] days)
        {
            yield return Notice.Warning(
                "run-spans-days",
                Invariant($"The sheets were measured on {days.Length} days, from {PressRun.DateOf(first)} to {PressRun.DateOf(last)}, ")
                + "so they are not one run. This verdict covers them all, and its advice takes a lasting change for an unsteady press. "
                + "A press's history keeps each day apart, and says what has moved.").About("record");
        }
    }

    private static string ForPress => Invariant($"a mean ΔE00 of {PressLimits.ForPress[CheckKind.DeltaE00Mean]}, ")
        + Invariant($"a 95th percentile of {PressLimits.ForPress[CheckKind.DeltaE00P95]} and no largest");

    private static string Accuracy(double error) => Invariant($"good to about {Math.Max(error, 0.1):0.0} ΔE00");
}
