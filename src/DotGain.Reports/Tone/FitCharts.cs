using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>One ink's measurements beside its fitted models.</summary>
internal static class FitCharts
{
    public static Figure[] Of(ToneResult result, InkTone ink) =>
        Drawn(result, ink) is [_, ..] models ? [Reflectance(ink, models), Residuals(ink, models, result.ChosenModels.IsEmpty)] : [];

    /// <summary>
    /// By default the leaders, and the two that Arney1995 measures every model against. Rogers' curve would only hide its twin's.
    /// </summary>
    private static FittedModel[] Drawn(ToneResult result, InkTone ink) => !result.ChosenModels.IsEmpty
        ? [.. result.Chosen(ink)]
        :
        [
            .. ink.Models.Where(model => model.Name != ToneModels.Rogers).Take(ink.Ramp.HasPrintedAreas ? 1 : 2)
                .Union(ink.Models.Where(model => model.Name is ToneModels.YuleNielsen or ToneModels.MurrayDavies)),
        ];

    private static Chart Reflectance(InkTone ink, FittedModel[] models)
    {
        var ramp = ink.Ramp;
        IEnumerable<Series> Curves(FittedModel model, int place)
        {
            Series Curve(string label, Mark mark, Func<double, double> reflectance) =>
                Series.Curve(label, mark, ColourOf(model, place), 0, 100, x => 100 * reflectance(x / 100));
            var mean = Curve(RankingWords.Parameters(model) is [_, ..] values ? $"{model.Name}, {values}" : model.Name, Mark.Line,
                model.Model.Reflectance);
            return model is { IsJoint: true, Model: IMicrostructureModel parts }
                ?
                [
                    mean,
                    Curve($"Rp, {model.Name}", Mark.Dashed, area => parts.Tint(area).Paper),
                    Curve($"Ri, {model.Name}", Mark.Dotted, area => parts.Tint(area).Ink),
                ]
                : [mean];
        }

        Series Measured(string label, Mark mark, Colour colour, IEnumerable<RampStep> steps, Func<RampStep, double?> value) =>
            new(label, mark, colour, steps.Select(step => (100 * ramp.ModelArea(step), 100 * value(step) ?? double.NaN)));
        Series[] points =
        [
            Measured("R measured", Mark.Points, Colour.Text, ramp.Trusted, step => step.Reflectance),
            Measured("Rp measured", Mark.Rings, Colour.Text, ramp.Tints, step => step.PaperReflectance),
            Measured("Ri measured", Mark.Rings, Colour.Series(3), ramp.Tints, step => step.InkReflectance),
            Measured("Looks misread", Mark.Rings, Colour.Series(4), ramp.Steps.Where(step => step.LooksMisread), step => step.Reflectance),
        ];
        return new($"{ink.Name}: data and models", AreaAxis(ramp), new("Reflectance (%)", 0),
            [.. models.SelectMany(Curves), .. points.Where(HasPoints)])
        {
            Caption = $"Reflectance here is {ramp.Band}.",
        };
    }

    /// <summary>Murray–Davies misses by so much that it would flatten the others, so it is here only if it leads or was chosen.</summary>
    private static Chart Residuals(InkTone ink, FittedModel[] models, bool isDefault)
    {
        var areaOf = ink.Ramp.ModelArea;
        IEnumerable<Series> Of(FittedModel model, int place)
        {
            Series Miss(string name, Mark mark, Func<RampStep, double?> measured, Func<double, double> predicted) => new(
                $"{name}, {model.Name}",
                mark,
                ColourOf(model, place),
                ink.Ramp.Tints.Select(step => (100 * areaOf(step), 100 * (measured(step) - predicted(areaOf(step))) ?? double.NaN)));
            var mean = Miss("R", Mark.LineAndPoints, step => step.Reflectance, model.Model.Reflectance);
            return isDefault && place > 0 && model.Model is MurrayDaviesModel ? []
                : model is { IsJoint: true, Model: IMicrostructureModel parts } ?
                [
                    mean,
                    Miss("Rp", Mark.Dashed, step => step.PaperReflectance, area => parts.Tint(area).Paper),
                    Miss("Ri", Mark.Dotted, step => step.InkReflectance, area => parts.Tint(area).Ink),
                ]
                : [mean];
        }

        return new(
            $"{ink.Name}: residuals", AreaAxis(ink.Ramp), new("Measured − model (% reflectance)"),
            [ToneCharts.Zero, .. models.SelectMany(Of).Where(HasPoints)])
        {
            Caption = "Scatter is noise; a wave means that the model has the wrong shape.",
        };
    }

    private static bool HasPoints(Series series) => series.Drawn().Length > 0;

    private static Colour ColourOf(FittedModel model, int place) => model.Model is MurrayDaviesModel ? Colour.Muted : Colour.Series(place);

    public static Axis AreaAxis(Ramp ramp) => new(ramp.HasPrintedAreas ? "Measured dot area (%)" : "Nominal area (%)", 0, 100);
}
