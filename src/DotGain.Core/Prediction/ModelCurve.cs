using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>One tint by a tone model. All are fractions.</summary>
/// <param name="Area">The dot area that the model was given.</param>
/// <param name="Reflectance">R.</param>
/// <param name="InkReflectance">Ri; null if the model does not give it.</param>
/// <param name="PaperReflectance">Rp; null if the model does not give it.</param>
/// <param name="ToneValue">The Murray–Davies area that would look as dark.</param>
public sealed record ModelTint(double Area, double Reflectance, double? InkReflectance, double? PaperReflectance, double ToneValue)
{
    /// <summary>The tone value increase: <see cref="ToneValue"/> less <see cref="Area"/>.</summary>
    public double Tvi => ToneValue - Area;

    internal static ModelTint Of(IToneModel model, InkOnPaper print, double area)
    {
        var parts = (model as IMicrostructureModel)?.Tint(area);
        var mean = parts?.Mean ?? model.Reflectance(area);
        return new(area, mean, parts?.Ink, parts?.Paper, print.ToneValue(mean));
    }
}

/// <summary>One tone model with a value for each of its parameters. <see cref="ModelComparison.Of"/> makes them.</summary>
public sealed class ModelCurve
{
    internal ModelCurve(
        string name, string label, IToneModel model, InkOnPaper print, ImmutableArray<(string, double)> values, IEnumerable<double> areas)
    {
        Name = name;
        Label = label;
        Model = model;
        Print = print;
        Values = values;
        Points = [.. areas.Select(At)];
    }

    /// <summary>The model's name, one of <see cref="ToneModels"/>.</summary>
    public string Name { get; }

    /// <summary>The name with the parameters, for a legend.</summary>
    public string Label { get; }

    /// <summary>The model.</summary>
    public IToneModel Model { get; }

    /// <summary>The paper and the solid.</summary>
    public InkOnPaper Print { get; }

    /// <summary>Each parameter's value, with lengths in mm.</summary>
    public ImmutableArray<(string Key, double Value)> Values { get; }

    /// <summary>The tints at <see cref="ModelSetup.Areas"/>.</summary>
    public ImmutableArray<ModelTint> Points { get; }

    /// <summary>Whether the model takes the areas on the plate and lets the dots grow. The others take the area that ink covers.</summary>
    public bool TakesNominalAreas => Model is GrowthModel or ScatteringModel { Spread.Millimetres: not 0 };

    /// <summary>The tint of a dot area from 0 to 1.</summary>
    public ModelTint At(double area) => ModelTint.Of(Model, Print, area);

    /// <summary>The area that ink covers, for a dot area from 0 to 1.</summary>
    public double PrintedArea(double area) => Model switch
    {
        GrowthModel growth => growth.PrintedArea(area),
        ScatteringModel dots when TakesNominalAreas => dots.Screen.PrintedArea(area, dots.Spread),
        _ => area,
    };

    /// <summary>How much less a tint reflects than by Murray–Davies. Nonaka1999, eq. 10.</summary>
    public double Correction(double area) => new MurrayDaviesModel(Print).Reflectance(area) - Model.Reflectance(area);

    /// <summary>The rms of this curve less a ramp's tints, in reflectance: over R, and over Ri and Rp where both have them.</summary>
    public (double Mean, double? Parts) Miss(Ramp ramp)
    {
        double Rms(Observations data) => Math.Sqrt(data.Residuals(Model).Average(residual => residual * residual));
        var parts = new Observations(ramp, withParts: Model is IMicrostructureModel);
        return (Rms(new(ramp, withParts: false)), parts.HasParts ? Rms(parts) : null);
    }

    internal MeasurementSet AsMeasured() => new(new([Ink.Unnamed.Name]),
    [
        .. Points.Select((tint, i) => new Patch(Invariant($"{i + 1}"), [tint.Area])
        {
            PrintedArea = TakesNominalAreas ? null : tint.Area,
            Reflectance = tint.Reflectance,
            InkReflectance = tint.Area > 0 ? tint.InkReflectance : null,
            PaperReflectance = tint.Area < 1 ? tint.PaperReflectance : null,
        }),
    ]);
}
