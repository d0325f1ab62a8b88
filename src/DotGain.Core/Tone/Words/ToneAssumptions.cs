using DotGain.Optics;
using static DotGain.Tone.ToneWords;

namespace DotGain.Tone;

/// <summary>Says what a tone analysis takes for granted.</summary>
internal static class ToneAssumptions
{
    /// <summary>What the gain and its budget rest on.</summary>
    public static IEnumerable<Notice> OfAnswer(List<InkTone> inks, ToneOptions options, KnownOptics optics)
    {
        var budgets = inks.Where(ink => ink.Budget is not null).GroupBy(ink => Budget(ink, options), ink => ink.Name).ToList();
        foreach (var alike in budgets)
        {
            var notice = Notice.Assumption("budget", alike.Key);
            yield return budgets.Count > 1 ? notice.For(List(alike)) : notice;
        }

        if (inks.Exists(ink => ink.Budget is { RestsOn: not BudgetEvidence.MeasuredAreas }))
        {
            yield return Notice.Assumption("ink-is-the-rest", "Any curve in the RIP, and any soaking in that is not given, counts as ink.");
        }

        if (inks.Exists(ink => ink.Budget is not null && !ink.Ramp.HasReflectances))
        {
            yield return Notice.Assumption("unknown-solid", "Tone values do not say how dark the solid is, so the ranges allow for any ink.");
        }

        if (inks.Exists(ink => ink.Ramp.LacksOverBlack))
        {
            yield return Notice.Assumption("no-budget", "To tell light from ink, a covering ink needs its solid over black too.")
                .About("solid-over-black");
        }

        foreach (var ink in inks.Where(ink => ink.Ramp.OverBlack is not null))
        {
            yield return ink.Ramp.Print.Scattering(ink.Name);
            if (ink.Budget is null)
            {
                yield return Notice.Assumption("no-budget", $"No dots of {ink.Name} would print its midtone. Check its solid over black.")
                    .About("solid-over-black");
            }
        }

        if (inks.Exists(ink => ink.Ramp.IsSctvOnly))
        {
            yield return Notice.Assumption("no-budget", "SCTV alone cannot tell light from ink. That needs densities or colours.");
        }

        if (AnswerLeansOnSurface(inks, options) && SurfaceTaken(inks, options, optics) is { } surface)
        {
            yield return surface;
        }

        if (inks.Exists(ink => ink.Ramp.Midtone.NominalArea == 0.5 && ink.Ramp.Tints.All(step => step.NominalArea != 0.5)))
        {
            yield return Notice.Assumption(
                "midtone-interpolated", "Where there is no 50% tint, its gain is interpolated between the tints on either side.");
        }
    }

    /// <summary>What the models and the split of each step rest on.</summary>
    public static IEnumerable<Notice> OfDetails(List<InkTone> inks, ToneOptions options, KnownOptics optics)
    {
        if (!AnswerLeansOnSurface(inks, options) && SurfaceTaken(inks, options, optics) is { } surface)
        {
            yield return surface;
        }

        foreach (var ink in inks.Where(ink => ink.Split.Route is null))
        {
            yield return Notice.Assumption("not-split", ink.Split.Explanation);
        }

        if (inks.Exists(ink => ink.Split.Route == SplitRoute.Spectra))
        {
            yield return Notice.Assumption(
                "spectra-and-surface",
                "Spectra do not settle whether a print has a reflecting surface: one keeps more steps within their bounds, but fits no better. "
                + "The soak is never fitted.");
        }

        var models = inks.SelectMany(ink => ink.Models).ToList();
        if (models.Count == 0)
        {
            yield break;
        }

        if (models.Exists(model => model.Name == ToneModels.Growth))
        {
            var light = optics.Taken.Paper is { } paper
                ? $"a paper of k = {paper.K} under {options.Screen}"
                : Invariant($"the spreading of light in a usual print (w = {GrowthModel.UsualW})");
            yield return Notice.Assumption(
                "nominal-areas",
                "Where no dot areas were measured, models are fitted against nominal area. That lumps physical and optical gain: "
                + "n, w and the like describe the whole gain, not the paper alone.");
            yield return Notice.Assumption(
                "growth-optics", $"growth is fitted for {light}, with {optics.Taken.Surface}. Its parameters move with the optics assumed.");
        }

        if (models.Exists(model => model.Name == ToneModels.ExpandedWV))
        {
            yield return Notice.Assumption(
                "w-v-swap",
                "w and v can be swapped without changing anything, so reflectances cannot say which is spreading light and which soft edges. "
                + "The larger is called w.");
        }

        yield return Notice.Assumption("rogers-ties", "rogers is probability-ink with w = 1 − s, so the two always tie.");
        if (models.Exists(model => model.IsJoint))
        {
            yield return Notice.Assumption(
                "joint-fit",
                "Models that predict Ri and Rp are fitted to both together, and ranked first. "
                + "The others are fitted to R, so their rms does not compare.");
        }

        if (models.SelectMany(model => model.Parameters).Any(parameter => parameter is { Key: "paperK", IsGiven: false }))
        {
            yield return Notice.Assumption(
                "fitted-paper-k", Invariant($"A fitted paperK assumes the screen {options.Screen} and an MTF exponent m = {options.Exponent}."))
                .About("paper-m");
        }

        yield return Notice.Assumption(
            "intervals",
            "Intervals are 95%, and assume that the model is right and all readings are equally noisy. "
            + "Those of growth, scattering and line-screen are widened to cover the optics that are not known.");
    }

    private static string Budget(InkTone ink, ToneOptions options)
    {
        var surface = options.Surface is { } given ? $"with {given}" : $"with or without {Surface.Film} to reflect it back in";
        return ink.Budget!.RestsOn switch
        {
            BudgetEvidence.Nothing => $"Light may spread anywhere from not at all to fully, {surface}.",
            BudgetEvidence.PaperClass => $"Light is computed for {options.Screen} on any {options.PaperClass}, {surface}.",
            BudgetEvidence.MeasuredPaper => $"Light is computed for {options.Screen} on a paper of k = {options.Paper!.K}, {surface}.",
            BudgetEvidence.Ladder => $"Light is computed for {options.Screen} from the ladder of {options.Optics!.Source}.",
            BudgetEvidence.Spectra => $"Light is estimated from the spectra, for sharp dots as dense as the solid, {surface}"
                + (options is { Surface: { Reflects: true }, SoakIsUnknown: false } or { Surface.Reflects: false } ? "." : ", and for any soak."),
            _ when ink.Ramp.LacksNominalAreas =>
                "The tints are measured dot areas, so how much the dots grew is unknown without the areas on the plate.",
            _ => "Ink is the measured dot area less the nominal one, and light is the rest.",
        };
    }

    /// <summary>Unless a surface was given, the budget covers both, and of the answer only a fitted k is a single figure.</summary>
    private static bool AnswerLeansOnSurface(List<InkTone> inks, ToneOptions options) =>
        options is { Surface: not null, Optics: null } || inks.Exists(ink => ink.Split.PaperK is not null || ink.OtherPaperK is not null);

    /// <summary>Which surface the single figures are for, and how far the other would move them; null if none leans on it.</summary>
    private static Notice? SurfaceTaken(List<InkTone> inks, ToneOptions options, KnownOptics optics)
    {
        static string? Moved(string what, IEnumerable<double?> shifts)
        {
            double[] known = [.. shifts.OfType<double>()];
            if (known.Length == 0)
            {
                return null;
            }

            var size = new GainRange(known.Min(Math.Abs), known.Max(Math.Abs));
            var amount = size.High - size.Low < KnownOptics.Allowance ? Points(size.High) : size.ToString();
            return $"{what} would be {amount} points {(known.Sum() > 0 ? "more" : "less")}";
        }

        var computed = inks.Where(ink => ink.Budget?.RestsOn != BudgetEvidence.MeasuredAreas)
            .Select(ink => Budgeting.OtherSurfaceShift(ink.Ramp, optics));
        var bySpectra = inks.Where(ink => ink.Split.Route == SplitRoute.Spectra).Select(ink => ink.Split.OtherSurfaceShift);
        var papers = inks.Select(ink => ink.OtherPaperK).OfType<double>().Select(k => Invariant($"{k:0.000}")).ToList();
        string?[] changes =
        [
            Moved(optics.Taken.Paper is null ? "the most that light can give" : "the gain that is light", computed),
            Moved("the spectra's estimate of light", bySpectra),
            papers.Count > 0 ? $"the paper's k would be {List(papers)} mm"
                : inks.Exists(ink => ink.Split.PaperK is not null) ? "no paper would fit the measured areas"
                : null,
        ];
        if (changes.All(change => change is null))
        {
            return null;
        }

        var notice = optics.Taken.Surface.Assumption(List(changes.OfType<string>()));
        return options.Surface is null ? notice with { Text = $"{notice.Text} That holds for single figures; ranges cover both." } : notice;
    }
}
