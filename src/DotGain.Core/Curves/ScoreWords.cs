using DotGain.Pressroom;

namespace DotGain.Curves;

/// <summary>Says what the curves do to the whole print, and what they cannot do.</summary>
internal static class ScoreWords
{
    // Smaller changes in a mean are within what the model can tell.
    private const double WorseColours = 0.05;
    private const double WorseGreys = 0.1;

    // In ΔE00 and in chroma: what shows side by side.
    private const double Visible = 2;

    /// <summary>Null where there are no scores.</summary>
    public static string? Summary(PressCorrection correction)
    {
        List<string> changes = [];
        if (correction is { Before.DeltaE00: { } from, After.DeltaE00: { } to, Method: not CurveMethod.GreyBalance })
        {
            changes.Add(Invariant($"the mean ΔE00 from {correction.Target.Name} from {from.Mean:0.00} to {to.Mean:0.00}"));
        }

        if (correction is { Before.Greys: { } before, After.Greys: { } after })
        {
            changes.Add(Invariant($"the greys' mean cast (wΔCh, after TR015) from {before.Chroma.Mean:0.00} to {after.Chroma.Mean:0.00}"));
            if (correction.Method == CurveMethod.GreyBalance)
            {
                changes.Add(
                    Invariant($"their error in lightness (wΔL*) from {before.CmyLightness.Mean:0.00} to {after.CmyLightness.Mean:0.00}"));
            }
        }

        var lead = correction.AreGreysInferred
            ? "On greys that were inferred and not measured, and if the press repeated itself exactly, the curves would"
            : "If the press repeated itself exactly, the curves would";
        return changes.Count == 0 ? null : $"{lead} take {string.Join(", and ", changes)}. {WithVariation(correction)}";
    }

    public static IEnumerable<Notice> Notices(PressCorrection correction, double? modelError)
    {
        if (correction is not { Before: { } before, After: { } after })
        {
            yield break;
        }

        if (correction.AreGreysInferred)
        {
            var guess = Notice.Warning(
                "greys-not-measured",
                "The chart has no three-colour greys, so they are inferred from its other patches, and may be off by 2 ΔE or more. "
                + "Print a chart that has them, such as the grey-balance chart of `dotgain chart`.");
            yield return correction.Method == CurveMethod.Tone ? guess with { Level = NoticeLevel.Assumption } : guess;
        }

        yield return Notice.Assumption(
            "scores-from-model",
            "Colours and greys, before and after, come from a model of this chart"
            + (modelError is null ? "" : Invariant($", which misses its patches by {modelError:0.0} ΔE00 on average"))
            + ".");
        if (correction.Options.Variation is null || (after.Greys is not null && correction.Options.Variation.GreyCast is null))
        {
            var (low, high) = PressVariation.TypicalGreyCast;
            yield return Notice.Assumption(
                "variation-typical",
                Invariant($"Where this press's own variation is not known, that of one digital press stands in: a cast of {low} to {high}, ")
                + Invariant($"and {PressVariation.TypicalDeltaE00} ΔE00 between runs. A history of four runs gives your own."))
                .About("record");
        }

        var method = correction.Method;
        if (after.DeltaE00?.Mean > before.DeltaE00?.Mean + WorseColours)
        {
            var worse = Invariant($"These curves make the colours worse: the mean ΔE00 rises from {before.DeltaE00!.Mean:0.00} ")
                + Invariant($"to {after.DeltaE00!.Mean:0.00}.");
            yield return method == CurveMethod.Tone
                ? Notice.Warning("colours-worse", $"{worse} Matching each ink's tone does not match the overprints; a best fit would.")
                    .About("method", "best-fit")
                : Notice.Warning("colours-worse", worse);
        }

        if (before.Greys is { } greysBefore && after.Greys is { } greys)
        {
            foreach (var notice in Greys(greysBefore, greys, method))
            {
                yield return notice;
            }
        }

        if (BeyondCurves(correction) is { } left)
        {
            yield return Notice.Note("beyond-curves", left);
        }
    }

    private static string WithVariation(PressCorrection correction)
    {
        var (expected, own) = (correction.Expected!, correction.Options.Variation);
        static string Range(double low, double high) =>
            Math.Round(low, 1) == Math.Round(high, 1) ? Invariant($"about {high:0.0}") : Invariant($"{low:0.0} to {high:0.0}");
        string?[] figures =
        [
            expected.DeltaE00 is { } mean ? Invariant($"a mean ΔE00 of about {mean:0.0}") : null,
            expected.GreyCast is var (low, high) ? $"a mean cast of {Range(low, high)}" : null,
        ];
        var source = own is null || (expected.DeltaE00 is null && own.GreyCast is null)
            ? "a typical press's variation"
            : Invariant($"this press's own variation over {own.Runs} runs");
        return $"With {source}, expect {string.Join(" and ", figures.OfType<string>())} in print.";
    }

    private static IEnumerable<Notice> Greys(GreyBalance before, GreyBalance after, CurveMethod method)
    {
        var limit = GreyError.UsualLimit;
        var limits = Invariant($"{limit.Mean:0.0} on average and {limit.Max:0.0} at most");
        bool IsOutside(GreyError? error) => error?.Mean > limit.Mean || error?.Max > limit.Max;
        if (after.Chroma.Mean > before.Chroma.Mean + WorseGreys || (IsOutside(after.Chroma) && !IsOutside(before.Chroma)))
        {
            yield return Notice.Warning(
                "greys-worse",
                Invariant($"These curves make the greys less neutral: their mean cast (wΔCh) goes from {before.Chroma.Mean:0.00} ")
                + Invariant($"to {after.Chroma.Mean:0.00}, and the largest to {after.Chroma.Max:0.00}. ")
                + $"That is {(IsOutside(after.Chroma) ? "outside" : "still within")} the usual limits of {limits}. "
                + "If neutral greys matter most, aim at those.").About("aim", "grey");
        }

        if (method != CurveMethod.Tone && (IsOutside(after.Chroma) || IsOutside(after.CmyLightness) || IsOutside(after.BlackLightness)))
        {
            var cause = method == CurveMethod.BestFit
                ? "Holding them within would take the print away from the reference, whose own greys may be outside too."
                : "No smooth curves reach the aim on this press. Check its solids, and any ink limit or minimum dot.";
            yield return Notice.Warning("greys-outside-limits", $"The greys stay outside the usual limits of {limits}. {cause}");
        }
    }

    private static string? BeyondCurves(PressCorrection correction)
    {
        if (correction.BeyondCurves is [_, ..] solids)
        {
            var worst = solids.OrderByDescending(solid => solid.DeltaE00)
                .Where((solid, rank) => rank == 0 || (rank < 4 && solid.DeltaE00 > Visible))
                .Select(solid => Invariant($"{solid.DeltaE00:0.0} for {solid.Name}"));
            var remedy = solids.Any(solid => solid.DeltaE00 > Visible)
                ? " Those take other densities, inks or paper, or a colour conversion."
                : "";
            return $"No curve changes the paper or the solids. Their largest ΔE00 from the reference is {string.Join(", ", worst)}.{remedy}";
        }

        return correction.After?.Greys?.Cmy[^1].Printed is { Chroma: > Visible } solid
            ? Invariant($"No curve changes the paper or the solids: solid C + M + Y keeps its cast of a* {solid.A:0.0}, b* {solid.B:0.0}. ")
                + "Only other densities would make the darkest greys neutral."
            : "No curve changes the paper or the solids, and this aim does not say what they should be.";
    }
}
