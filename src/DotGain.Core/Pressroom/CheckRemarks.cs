using DotGain.Colorimetry;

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

        if (result.Sheets.FirstOrDefault(sheet => sheet.Greys.Length > 0 && sheet.Greys.Length < NeutralAim.Tones.Length) is { Greys: var few })
        {
            var tones = string.Join(", ", few.Select(step => Invariant($"{100 * step.Tone:0.#}")));
            yield return Notice.Assumption("few-greys", $"Three-colour greys are judged at {tones}% of cyan, and not along the whole scale.");
        }

        if (aimModelError is { } theirs)
        {
            yield return Notice.Assumption("aim-modelled", $"Colours that the aim's patches lack come from a model of it, {Accuracy(theirs)}.");
        }

        if (result.Aim.Kind == AimKind.Reference && !result.Aim.AdaptsToPaper && result.Checks.Any(check => check.Kind.Topic == Topics.Greys))
        {
            yield return Notice.Assumption("greys-on-own-paper", "Greys are held against the aim's, moved to the sheet's paper.");
        }

        if (result.Checks.Any(check => check is { IsWithin: false, Kind.Topic: Topics.AllPatches } && check.Limit == check.Kind.UsualLimit))
        {
            yield return Notice.Assumption(
                "limits-for-proofs",
                "The limits over all patches are those usual for proofs. For a press you may agree on wider ones.").About("limits");
        }

        var moves = result.Drift.Where(ink => Math.Abs(ink.Trend ?? 0) >= NoticeableTrend)
            .Select(ink => Invariant($"{ink.Name} {(ink.Trend > 0 ? "up" : "down")} {100 * Math.Abs(ink.Trend!.Value):0.0}"))
            .ToList();
        if (moves.Count > 0)
        {
            yield return Notice.Warning(
                "drift",
                $"The midtones drift from the first sheet to the last, in points: {string.Join(", ", moves)}. Curves cannot follow that.");
        }
    }

    private static string Accuracy(double error) => Invariant($"good to about {Math.Max(error, 0.1):0.0} ΔE00");
}
