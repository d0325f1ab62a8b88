using DotGain.Measurements;

namespace DotGain.Tone;

/// <summary>Says in plain words what a tone analysis found, and what it cannot know.</summary>
internal static class ToneWords
{
    // Further than this, in tone value, "nearest" would suggest a likeness that is not there.
    private const double NearAim = 0.03;
    private const double PoorFit = 0.015;

    // Arney1995, Table I, found up to 0.027 on real prints.
    private const double MismatchedParts = 0.03;

    public static string Conclusion(ToneResult result)
    {
        string For(string ink) => result.Inks is [var only] && Ink.Named(only.Name) == Ink.Unnamed ? "" : $" for {ink}";
        var gains = result.Inks.Select(Headline).GroupBy(gain => gain.Area).Select(alike =>
            Invariant($"at {100 * alike.Key:0.#}% is {List(alike.Select((gain, i) => Points(gain.Tvi) + (i == 0 ? " points" : "") + For(gain.Name)))}"));
        var aims = result.Inks.GroupBy(ink => ink.AimDistance <= NearAim ? ink.NearestAim.Name : null).OrderBy(inks => inks.Key is null).ToList();
        var likeness = aims switch
        {
            [{ Key: null }] => "close to no ISO 12647-2 curve",
            [var all] => $"nearest ISO 12647-2 curve {all.Key}",
            _ => "nearest ISO 12647-2 " + List(aims.Select(inks => $"{(inks.Key is null ? "no curve" : $"curve {inks.Key}")} ({string.Join(", ", inks.Select(ink => ink.Name))})")),
        };
        var split = result.Inks is [{ Split.Midtone: { } step }]
            ? Invariant($" At {100 * step.NominalArea:0.#}%, {Points(step.PhysicalGain)} points are physical and {Points(step.OpticalGain)} optical.")
            : "";
        var constant = result.ScreenConstant is { } fit ? Invariant($" The screen's constant A is {fit.A.Value:0.000} ({fit.A.Low:0.000} to {fit.A.High:0.000}).") : "";
        return $"The tone value increase {string.Join(", and ", gains)}: {likeness}.{split}{constant}";
    }

    public static IEnumerable<Notice> Assumptions(List<InkTone> inks, ToneOptions options)
    {
        if (inks.Exists(ink => ink.Ramp is { HasPrintedAreas: false, HasReflectances: true }))
        {
            yield return Notice.Assumption("nominal-areas", "Where no dot areas were measured, models are fitted against nominal area. That lumps physical and optical gain: "
                + "the parameters describe the whole gain, not the paper alone.");
        }

        foreach (var ink in inks.Where(ink => ink.Split.Route is null))
        {
            yield return Notice.Assumption("not-split", ink.Split.Explanation);
        }

        if (inks.Exists(ink => ink.MidtoneTvi is not null && ink.Ramp.Tints.All(step => step.NominalArea != 0.5)))
        {
            yield return Notice.Assumption("midtone-interpolated", "Where there is no 50% tint, its gain is interpolated between the tints on either side.");
        }

        var models = inks.SelectMany(ink => ink.Models).ToList();
        if (models.Count == 0)
        {
            yield break;
        }

        if (models.Exists(model => model.Name == ToneModels.ExpandedWV))
        {
            yield return Notice.Assumption("w-v-swap", "w and v can be swapped without changing anything, so reflectances cannot say which is spreading light and which soft edges. The larger is called w.");
        }

        yield return Notice.Assumption("rogers-ties", "rogers is probability-ink with w = 1 − s, so the two always tie.");
        if (models.Exists(model => model.IsJoint))
        {
            yield return Notice.Assumption("joint-fit", "Models that predict Ri and Rp are fitted to both together, and ranked first. The others are fitted to R, so their rms does not compare.");
        }

        if (models.SelectMany(model => model.Parameters).Any(parameter => parameter is { Key: "paperK", IsGiven: false }))
        {
            yield return Notice.Assumption("fitted-paper-k", Invariant($"A fitted paperK assumes the screen {options.Screen} and an MTF exponent m = {options.Exponent}."));
        }

        yield return Notice.Assumption("intervals", "Intervals are 95%, and assume that the model is right and all readings are equally noisy.");
    }

    public static IEnumerable<Notice> Notes(InkTone ink)
    {
        if (ink.Models is not [var best, ..])
        {
            yield return Notice.Note("no-models", "No model is fitted: tone values alone do not say how dark the solid is. Give densities or colours for that.");
            yield break;
        }

        var ties = ink.Models.Skip(1).Where(model => model.TiesWithBest).Select(model => model.Name).ToList();
        if (ink.IsRanked)
        {
            yield return Notice.Note("best-model", ties.Count == 0 ? $"{best.Name} fits clearly best." : $"{best.Name} ranks first, but the data cannot tell it from {List(ties)}.");
        }

        var bounded = ink.Models.SelectMany(model => model.Parameters.Where(parameter => parameter.Bound is not null).Select(parameter => (model.Name, Parameter: parameter)));
        foreach (var alike in bounded.GroupBy(entry => entry.Parameter.Bound, entry => $"{entry.Parameter.Key} of {entry.Name}"))
        {
            yield return Notice.Note("on-bound", $"{List(alike)} {(alike.Count() == 1 ? "is on its bound" : "are on their bounds")}: {alike.Key}.");
        }

        if (!ink.Ramp.Definition.IsReflectance)
        {
            yield return Notice.Note("other-band", $"Models are fitted to {ink.Ramp.Band}, since the basis of the tone values is no reflectance.");
        }

        if (ink.Split.PaperK is { } k)
        {
            yield return Notice.Note("paper-k", Invariant($"The measured areas and the screen give the paper's k as {k.Value:0.000} mm") + (double.IsNaN(k.Low) ? "." : Invariant($" ({k.Low:0.000} to {k.High:0.000}).")));
        }
    }

    public static IEnumerable<Notice> Warnings(InkTone ink)
    {
        var error = ink.Models.Min(model => (double?)model.MeanRms) / (ink.Ramp.Print.Paper - ink.Ramp.Print.Solid);
        if (ink is { IsRanked: false, Models.IsEmpty: false })
        {
            yield return Notice.Warning("too-few-steps", $"{ink.Name}: {(ink.Ramp.Tints.Count() == 1 ? "three" : "four")} steps are too few to rank models. Their order means nothing; measure at least three tints, and better nine.");
        }
        else if (error > PoorFit)
        {
            yield return Notice.Warning("poor-fit", Invariant($"{ink.Name}: no model describes this ramp well; the nearest misses by {100 * error:0.0} points of tone value (rms). Trust the steps, not the parameters."));
        }

        if (ink.PartsMismatch > MismatchedParts)
        {
            yield return Notice.Warning("parts-mismatch", Invariant($"{ink.Name}: the dots and the paper between them do not add up to the tints: F·Ri + (1 − F)·Rp misses R by {ink.PartsMismatch:0.000} (rms). ")
                + "Check that all three are relative to the same white.");
        }

        if (!ink.Ramp.HasPrintedAreas && ink.Ramp.Tints.Any(step => step.PrintedArea is not null))
        {
            yield return Notice.Warning("some-areas", $"{ink.Name}: only some tints have a measured dot area, so nominal areas are used for all.");
        }
    }

    private static (string Name, double Area, double Tvi) Headline(InkTone ink)
    {
        var nearest = ink.Ramp.Tints.MinBy(step => Math.Abs(step.NominalArea - 0.5))!;
        return ink.MidtoneTvi is { } tvi ? (ink.Name, 0.5, tvi) : (ink.Name, nearest.NominalArea, nearest.Tvi);
    }

    /// <summary>The second part of the format keeps the sign off a zero.</summary>
    private static string Points(double? fraction) => Invariant($"{100 * fraction:0.0;-0.0}");

    private static string List(IEnumerable<string> items) => items.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : items.Single();
}
