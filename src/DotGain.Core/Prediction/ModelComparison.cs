using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>Tone models evaluated from their parameters: a curve for each model and each combination of its values.</summary>
public sealed class ModelComparison
{
    // More could not be told apart in a plot, and lists multiply quickly.
    private const int MostCurves = 64;
    private const int UsualSteps = 20;

    private ModelComparison(ImmutableArray<ModelCurve> curves, ImmutableArray<Notice> notices) => (Curves, Notices) = (curves, notices);

    /// <summary>The curves, in the order of the models and then of the values.</summary>
    public ImmutableArray<ModelCurve> Curves { get; }

    /// <summary>What was taken for granted, and what was given but not used.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The result in a sentence.</summary>
    public string Conclusion
    {
        get
        {
            var midtones = Curves.Select(curve => (curve.Label, Tint: curve.At(0.5))).OrderBy(curve => curve.Tint.ToneValue).ToList();
            string Looks(int place) => $"{ToneWords.Points(midtones[place].Tint.ToneValue)}%";
            return midtones is [var (label, tint)]
                ? Invariant($"By {label}, a 50% tint has a reflectance of {tint.Reflectance:0.0000}, and looks like {Looks(0)}.")
                : $"A 50% tint looks lightest, like {Looks(0)}, by {midtones[0].Label}; "
                    + $"and darkest, like {Looks(midtones.Count - 1)}, by {midtones[^1].Label}.";
        }
    }

    /// <summary>A model's parameters. Some of their ranges depend on the setup's ink or first screen.</summary>
    /// <exception cref="DotGainException">There is no such model, or it needs a screen.</exception>
    public static ImmutableArray<ModelParameter> ParametersOf(string model, ModelSetup? setup = null) =>
        [.. ModelRecipe.For(ToneModels.Named(model), setup ?? new()).First().Definition.Parameters.Select(ModelParameter.Of)];

    /// <summary>Evaluates models, by the names of <see cref="ToneModels"/>.</summary>
    /// <exception cref="DotGainException">
    /// A model or a parameter is unknown, a value is out of its range, or a screen is missing.
    /// </exception>
    public static ModelComparison Of(IEnumerable<string> models, ModelSetup setup)
    {
        List<ModelRecipe> recipes = [.. models.Select(ToneModels.Named).Distinct().SelectMany(name => ModelRecipe.For(name, setup))];
        ArgumentOutOfRangeException.ThrowIfZero(recipes.Count, nameof(models));
        Check(recipes, setup);
        double[] areas = [.. setup.Areas.IsEmpty ? Enumerable.Range(0, UsualSteps + 1).Select(i => (double)i / UsualSteps) : setup.Areas];
        var wanted =
            recipes.SelectMany(recipe => Combinations(recipe, setup).Select(values => (recipe, values))).Take(MostCurves + 1).ToList();
        return wanted.Count <= MostCurves
            ? new([.. wanted.Select(curve => Curve(curve.recipe, curve.values, setup, areas))], [.. Remarks(recipes, setup).Distinct()])
            : throw DotGainException.Of(
                "too-many-curves", Invariant($"These lists make more than {MostCurves} curves. Give fewer values."))
                .About("set");
    }

    private static IEnumerable<ModelParameter> Parameters(ModelRecipe recipe) => recipe.Definition.Parameters.Select(ModelParameter.Of);

    private static bool IsSame(string key, string other) => key.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static double[] Given(ModelSetup setup, string key) =>
        [.. setup.Values.Where(given => IsSame(given.Key, key)).Select(given => given.Value).Distinct()];

    private static void Check(List<ModelRecipe> recipes, ModelSetup setup)
    {
        if (setup.Areas.Any(area => area is not (>= 0 and <= 1)))
        {
            throw DotGainException.Of("area-range", "A dot area runs from 0 to 1, or from 0% to 100%.").About("area");
        }

        if (Given(setup, "paperK").Length > 0 && !setup.Papers.IsEmpty)
        {
            throw DotGainException.Of("one-paper", "Give the paper either by itself or as the parameter paperK, not both.").About("set");
        }

        string[] keys = [.. recipes.SelectMany(Parameters).Select(parameter => parameter.Key).Distinct()];
        if (setup.Values.Select(given => given.Key).FirstOrDefault(given => !keys.Any(key => IsSame(key, given))) is { } unknown)
        {
            var models = ToneWords.List(recipes.Select(recipe => recipe.Definition.Name).Distinct());
            var known = keys.Length == 0 ? "There is none to set." : $"Set {string.Join(" or ", keys)}.";
            throw DotGainException.Of("no-such-parameter", $"'{unknown}' is no parameter of {models}. {known}").About("set");
        }
    }

    private static IEnumerable<double[]> Combinations(ModelRecipe recipe, ModelSetup setup)
    {
        IEnumerable<double[]> combinations = [[]];
        foreach (var parameter in Parameters(recipe))
        {
            var given = Array.ConvertAll(Given(setup, parameter.Key), value => parameter.Checked(value, recipe.Definition.Name));
            var values = given.DefaultIfEmpty(parameter.Usual);
            combinations = combinations.SelectMany(earlier => values.Select(value => (double[])[.. earlier, value]));
        }

        return combinations;
    }

    private static ModelCurve Curve(ModelRecipe recipe, double[] values, ModelSetup setup, double[] areas)
    {
        var (definition, screen, paper) = recipe;
        var print = setup.TakenInk.Print;
        var model = definition.Create(print, [.. definition.Parameters.Zip(values, (parameter, value) => parameter.FromReported(value))]);
        string?[] terms = [screen?.ToString(), paper?.Name, .. Parameters(recipe).Zip(values, (parameter, value) => parameter.Is(value))];
        var label = string.Join(", ", terms.OfType<string>()) is [_, ..] list ? $"{definition.Name} ({list})" : definition.Name;
        var named = definition.Parameters.Select(parameter => parameter.Key).Zip(values);
        return new(
            definition.Name, label, model, print, [.. paper is null ? named : named.Prepend(("paperK", paper.Mtf.K.Millimetres))], areas);
    }

    private static IEnumerable<Notice> Remarks(List<ModelRecipe> recipes, ModelSetup setup)
    {
        if (setup.Ink is null)
        {
            yield return Notice.Assumption(
                "usual-print", "The paper's reflectance is taken as 1 and the solid's as 0.04, so that T = 0.2.")
                .About("paper-reflectance").About("solid-reflectance");
        }
        else if (setup.Ink.Band is { } band)
        {
            yield return Notice.Assumption(
                "model-band", $"Reflectances and tone values are those of {band}, to which tone fits the models.");
        }

        foreach (var parameter in recipes.SelectMany(Parameters).Where(parameter => Given(setup, parameter.Key).Length == 0))
        {
            yield return Notice.Assumption("usual-parameter", $"{parameter.Is(parameter.Usual)} is taken for {parameter.Meaning}.")
                .About("set");
        }

        static Notice Unused(string what, string setting) =>
            Notice.Warning("not-in-model", $"The curves do not depend on {what}, which is not used.").About(setting);
        if (!setup.Screens.IsEmpty && recipes.TrueForAll(recipe => recipe.Screen is null))
        {
            yield return Unused("the screen", "ruling");
        }

        if (!setup.Papers.IsEmpty && recipes.TrueForAll(recipe => recipe.Paper is null))
        {
            yield return Unused("the paper's k", "paper-k");
        }

        if (setup.Surface.Reflects && recipes.TrueForAll(recipe => ToneModels.Empirical.Contains(recipe.Definition.Name)))
        {
            yield return Unused("the surface", "ink-index");
        }

        if (recipes.Exists(recipe => recipe is { Definition.Name: ToneModels.Growth, Screen: null }))
        {
            yield return Notice.Assumption(
                "growth-usual-optics",
                "Without both a screen and a paper, the growth model spreads light as probability does with w = 0.5.");
        }
    }
}
