namespace DotGain.Tone;

/// <summary>Answers for measured dot areas as Arney1995 does: which model fits, with what parameters, and how well.</summary>
internal static class RankingWords
{
    // An R that was worked out from Ri and Rp misses them by rounding only, which is no finding.
    private const double Rounding = 1e-9;

    /// <summary>Whether the models are the answer, since they were fitted against the areas that they are written for.</summary>
    public static bool ModelsLead(ToneResult result) => result.Inks.All(ink => ink.Ramp.HasPrintedAreas && ink.IsRanked);

    public static string Ranking(ToneResult result) => string.Join(' ', result.Inks.Select(ink => Ranking(result, ink)));

    /// <summary>"w = 0.526, v = 0.100", of the parameters that were fitted.</summary>
    public static string Parameters(FittedModel model) => string.Join(", ", model.Parameters.Where(parameter => !parameter.IsGiven).Select(
        parameter => Invariant($"{parameter.Key} = {parameter.Estimate.Value:0.000} {parameter.Unit}").TrimEnd()));

    /// <summary>What a model was fitted to: Ri and Rp, with R wherever one of them is missing.</summary>
    public static string[] FittedTo(InkTone ink, FittedModel model)
    {
        var tints = ink.Ramp.Tints.ToList();
        (string Name, bool IsUsed)[] quantities =
        [
            ("R", !model.IsJoint || tints.Exists(step => step.InkReflectance is null || step.PaperReflectance is null)),
            ("Ri", model.IsJoint && tints.Exists(step => step.InkReflectance is not null)),
            ("Rp", model.IsJoint && tints.Exists(step => step.PaperReflectance is not null)),
        ];
        return [.. quantities.Where(quantity => quantity.IsUsed).Select(quantity => quantity.Name)];
    }

    private static string Ranking(ToneResult result, InkTone ink)
    {
        static string Named(FittedModel model) => Parameters(model) is [_, ..] values ? $"{model.Name} ({values})" : model.Name;
        var best = ink.Models[0];
        var ties = ink.Models.Count(model => model.TiesWithBest) - 1;
        var first = Invariant($"{Named(best)} ranks first{ToneWords.For(result, ink)}, with an rms error of {best.Rms:0.0000}")
            + $" in {ToneWords.List(FittedTo(ink, best))}"
            + (ties == 0 ? "." : Invariant($"; the data cannot tell it from {ties} {(ties == 1 ? "other" : "others")}."));
        if (result.Inks.Length > 1)
        {
            return first;
        }

        // These are the columns of Arney1995, Table I.
        var errors = new[] { best, ink.Model(ToneModels.YuleNielsen), ink.Model(ToneModels.MurrayDavies) }.Distinct()
            .Select((model, place) => Invariant($"{model.MeanRms:0.0000} for {(place == 0 ? "it" : Named(model))}"))
            .Concat(ink.PartsMismatch is > Rounding and var parts
                ? [Invariant($"{parts:0.0000} for the measured F·Ri + (1 − F)·Rp")]
                : []);
        return $"Against the measured dot areas, {first} The error in R is {ToneWords.List(errors)}.";
    }
}
