using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>A model on one screen and paper, still to be given the values of its parameters.</summary>
/// <param name="Definition">The model as the fitter has it.</param>
/// <param name="Screen">The screen, if the model uses one.</param>
/// <param name="Paper">The paper, if the model uses one that was named.</param>
internal sealed record ModelRecipe(ModelDefinition Definition, Screen? Screen = null, NamedPaper? Paper = null)
{
    public static IEnumerable<ModelRecipe> For(string name, ModelSetup setup)
    {
        if (ModelCatalogue.For(setup.TakenInk.Print).FirstOrDefault(model => model.Name == name) is { } empirical)
        {
            return [new(empirical)];
        }

        if (name == ToneModels.Growth && (setup.Screens.IsEmpty || setup.Papers.IsEmpty))
        {
            return [Growth(setup, null, null)];
        }

        if (setup.Screens.IsEmpty)
        {
            throw DotGainException.Of("no-screen", $"The {name} model needs a screen. Give its ruling.").About("ruling", "150lpi");
        }

        NamedPaper?[] papers = setup.Papers.IsEmpty ? [null] : [.. setup.Papers];
        return from screen in name == ToneModels.LineScreen ? setup.Screens.Select(AsLines).Distinct() : setup.Screens
               from paper in papers
               select name == ToneModels.Growth ? Growth(setup, screen, paper) : OnScreen(name, setup, screen, paper);
    }

    private static Screen AsLines(Screen screen) => screen.Kind.HasRuling
        ? new(ScreenKind.Line, screen.Ruling)
        : throw DotGainException.Of("lines-need-ruling", $"The line-screen model needs a ruling, and {screen} has none.").About("ruling");

    private static ModelRecipe Growth(ModelSetup setup, Screen? screen, NamedPaper? paper)
    {
        var optics = new KnownOptics(new() { Screen = screen, Paper = paper?.Mtf, Surface = setup.Surface });
        var ink = setup.TakenInk.Bands.Under(setup.Surface);
        var mixing = optics.Mixing(optics.Taken);
        IToneModel Create(InkOnPaper print, double[] p) => new GrowthModel(ink, mixing, growth: p[0], rim: p[2], skew: p[1]);
        return new(new(ToneModels.Growth, GrowthFit.Parameters, Create), screen, paper);
    }

    private static ModelRecipe OnScreen(string name, ModelSetup setup, Screen screen, NamedPaper? paper)
    {
        var ink = setup.TakenInk.Bands.Under(setup.Surface);
        var isLines = name == ToneModels.LineScreen;
        var own = isLines ? ScreenModels.EdgeK(screen) : ScreenModels.Spread(screen, default);
        IToneModel Create(InkOnPaper print, double[] p)
        {
            var mtf = paper?.Mtf ?? new PowerLawMtf(Length.FromMillimetres(p[0]), setup.PaperExponent ?? PowerLawMtf.UsualExponent);
            return isLines
                ? new LineScreenModel(screen.Ruling, mtf, Length.FromMillimetres(p[^1]), ink)
                : ScreenModels.Scattering(print, ink, screen, mtf, p[^1]);
        }

        return new(new(name, paper is null ? [ScreenModels.PaperK(screen), own] : [own], Create), screen, paper);
    }
}
