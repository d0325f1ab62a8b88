using static DotGain.Tone.ToneWords;

namespace DotGain.Tone;

/// <summary>Says what to know about one ink's models.</summary>
internal static class InkRemarks
{
    // In tone value: about three times what a smooth ramp leaves.
    private const double PoorFit = 0.015;

    // Arney1995, Table I, found up to 0.027 on real prints.
    private const double MismatchedParts = 0.03;

    // In tone value: about how well a reading repeats, and a loss that would move the midtone by more than a point.
    private const double SameTone = 0.005;
    private const double MissingTone = 0.04;

    public static IEnumerable<Notice> Notes(InkTone ink)
    {
        if (ink.Models is not [var best, ..])
        {
            yield return Notice.Note("no-models", ink.Ramp.LacksOverBlack
                ? "No model is fitted: a covering ink needs its solid over black for that."
                : "No model is fitted: tone values alone do not say how dark the solid is. Give densities or colours for that.");
            yield break;
        }

        var ties = ink.Models.Skip(1).Where(model => model.TiesWithBest).Select(model => model.Name).ToList();
        if (ink.IsRanked)
        {
            yield return ties.Count == 0
                ? Notice.Note("best-model", $"{best.Name} fits clearly best.")
                : Notice.Note("models-tie", $"{best.Name} ranks first, but the data cannot tell it from {List(ties)}.");
        }

        var bounded =
            ink.Models.SelectMany(model => model.Parameters.Select(parameter => (parameter.Bound, Name: $"{parameter.Key} of {model.Name}")));
        foreach (var alike in bounded.Where(entry => entry.Bound is not null).GroupBy(entry => entry.Bound, entry => entry.Name))
        {
            yield return Notice.Note("on-bound", $"{List(alike)} {(alike.Count() == 1 ? "is on its bound" : "are on their bounds")}: {alike.Key}.");
        }

        if (!ink.Ramp.Definition.IsReflectance)
        {
            yield return Notice.Note("other-band", $"Models are fitted to {ink.Ramp.Band}, since the basis of the tone values is no reflectance.");
        }

        if (PaperK(ink) is { } paper)
        {
            yield return paper;
        }
    }

    public static Notice? PaperK(InkTone ink) => ink.Split.PaperK is not { } k ? null : Notice.Note(
        "paper-k",
        Invariant($"The measured areas and the screen give the paper's k as {k.Value:0.000} mm")
        + (double.IsNaN(k.Low) ? "." : Invariant($" ({k.Low:0.000} to {k.High:0.000}).")));

    public static IEnumerable<Notice> Warnings(InkTone ink) => Doubts(ink).Select(notice => notice.For(ink.Name));

    /// <summary>Whether an end reads like the tint beside it, although the ramp is still climbing steeply there.</summary>
    private static bool StopsShort(RampStep[] inwards)
    {
        if (inwards is not [var end, var first, var second, _, ..])
        {
            return false;
        }

        var slope = (second.ToneValue - first.ToneValue) / (second.NominalArea - first.NominalArea);
        return Math.Abs(first.ToneValue - end.ToneValue) < SameTone && slope * Math.Abs(first.NominalArea - end.NominalArea) > MissingTone;
    }

    private static IEnumerable<Notice> Doubts(InkTone ink)
    {
        if (ink is { IsRanked: false, Models.IsEmpty: false })
        {
            yield return Notice.Warning(
                "too-few-steps",
                $"{(ink.Ramp.Tints.Count() == 1 ? "three" : "four")} steps are too few to rank models. "
                + "Their order means nothing; measure at least three tints, and better nine.");
        }
        else if (ink.Models.Min(model => (double?)model.ToneRms) is > PoorFit and { } error)
        {
            yield return Notice.Warning(
                "poor-fit",
                $"no model describes this ramp well; the nearest misses by {Points(error)} points of tone value (rms). "
                + "Trust the steps, not the parameters.");
        }

        RampStep[] steps = [.. ink.Ramp.Trusted];
        if (StopsShort(steps))
        {
            yield return Notice.Warning(
                "paper-like-tint",
                Invariant($"the paper reads the same as {100 * steps[1].NominalArea:0.#}%. Either those dots are lost, ")
                + "or the paper is misread, and with it every tone value. Look at both patches.");
        }

        if (StopsShort([.. Enumerable.Reverse(steps)]))
        {
            yield return Notice.Warning(
                "solid-like-tint",
                Invariant($"the solid reads the same as {100 * steps[^2].NominalArea:0.#}%. Either that tint has filled in, ")
                + "or the solid is misread, and with it every tone value. Look at both patches.");
        }

        if (ink.Ramp.Tints.Sum(step => step.InkReflectance - step.PaperReflectance) * (steps[0].Reflectance - steps[^1].Reflectance) > 0)
        {
            yield return Notice.Warning(
                "parts-swapped",
                "Ri, which is the dots' reflectance, reads more like the paper than Rp does. The two columns look swapped, "
                + "and the models that are fitted to them mean nothing.");
        }
        else if (ink.PartsMismatch > MismatchedParts)
        {
            yield return Notice.Warning(
                "parts-mismatch",
                "the dots and the paper between them do not add up to the tints: "
                + Invariant(
                    $"F·Ri + (1 − F)·Rp misses R by {ink.PartsMismatch:0.000} (rms). Check that all three are relative to the same white."));
        }

        if (!ink.Ramp.HasPrintedAreas && ink.Ramp.Tints.Any(step => step.PrintedArea is not null))
        {
            yield return Notice.Warning("some-areas", "only some tints have a measured dot area, so nominal areas are used for all.");
        }
    }
}
