namespace DotGain.Tone;

/// <summary>The empirical one-ink models, which need nothing but a ramp. Models that tie are ranked in this order.</summary>
internal static class ModelCatalogue
{
    public const string NoGain = "the tints are no darker than their areas say";
    private const string FullSpread = "the tints are as dark as spreading light can make them, or darker";

    // The limit 1/n → 0 is linear in density. At n = 1000 the model is within 0.001 of it.
    private static readonly ParameterDefinition N = new("n", 0.001, 1, "density rises in a straight line with area, or faster", NoGain)
    {
        Reported = inverse => 1 / inverse,
        FromReported = n => 1 / n,
    };

    private static readonly ParameterDefinition W = new("w", 0, 1, NoGain, FullSpread);
    private static readonly ParameterDefinition V =
        new("v", 0, 1, "the second parameter adds nothing", "the tints are darker than this model can follow");
    private static readonly ParameterDefinition S = new("s", 0, 1, FullSpread, NoGain);

    /// <summary>The quadratic and the expanded models speak of the light that ink absorbs, which a covering ink has less than none of.</summary>
    public static IEnumerable<ModelDefinition> For(InkOnPaper ends) => All(ends).Where(model =>
        ends.Solid < ends.Paper || (model.Name != ToneModels.Quadratic && model.Name != ToneModels.ExpandedW && model.Name != ToneModels.ExpandedWV));

    private static ModelDefinition[] All(InkOnPaper ends) =>
    [
        new(ToneModels.MurrayDavies, [], (print, _) => new MurrayDaviesModel(print)),
        new(ToneModels.YuleNielsen, [N], (print, p) => new YuleNielsenModel(print, 1 / p[0])),
        new(ToneModels.ExpandedW, [W], (print, p) => new ExpandedModel(print, p[0])),
        new(ToneModels.ExpandedWV, [W, V], (print, p) => new ExpandedModel(print, p[0], p[1])) { IsSymmetric = true },
        new(ToneModels.Probability, [W], (print, p) => new ProbabilityModel(print, p[0])),
        new(ToneModels.ProbabilityPaper, [W], (print, p) => new ProbabilityModel(print, p[0], ProbabilityForm.Paper)),
        new(ToneModels.ProbabilityInk, [W], (print, p) => new ProbabilityModel(print, p[0], ProbabilityForm.Ink)),
        new(ToneModels.Quadratic, [K(ends)], (print, p) => new QuadraticModel(print, p[0])),
        new(ToneModels.Rogers, [S], (print, p) => new ProbabilityModel(print, 1 - p[0], ProbabilityForm.Ink)),
    ];

    private static ParameterDefinition K(InkOnPaper ends) =>
        new("k", 0, 1 - (ends.Solid / ends.Paper), NoGain, "a deeper parabola would make some tints darker than the solid");
}
