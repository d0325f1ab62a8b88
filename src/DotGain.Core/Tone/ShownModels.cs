namespace DotGain.Tone;

/// <summary>Chooses which of the fitted models are drawn and written.</summary>
public static class ShownModels
{
    /// <summary>The same result, showing only these models, by the names of <see cref="ToneModels"/>. The ranking stays whole.</summary>
    /// <exception cref="DotGainException">There is no such model, or it was fitted to no ink.</exception>
    public static ToneResult Showing(this ToneResult result, IEnumerable<string> models)
    {
        ImmutableArray<string> names = [.. models.Select(ToneModels.Named).Distinct()];
        return names.Except(result.Inks.SelectMany(ink => ink.Models).Select(model => model.Name)).FirstOrDefault() is { } missing
            ? throw DotGainException.Of("model-not-fitted", $"{missing} was not fitted: {Needs(missing)}.").About("models")
            : result with { ChosenModels = names };
    }

    /// <summary>The chosen models of one ink; all that it has if none were chosen.</summary>
    internal static IEnumerable<FittedModel> Chosen(this ToneResult result, InkTone ink) => result.ChosenModels.IsEmpty
        ? ink.Models
        : result.ChosenModels.SelectMany(name => ink.Models.Where(model => model.Name == name));

    private static string Needs(string model) => model switch
    {
        ToneModels.Growth => "it is for reflectances against nominal areas, where no dot areas were measured",
        ToneModels.LineScreen => "it needs reflectances, and a line screen with its ruling",
        ToneModels.Scattering => "it needs reflectances, the screen, and either the paper or measured dot areas",
        _ => "it needs the reflectances of a transparent ink, at as many tints as it has parameters",
    };
}
