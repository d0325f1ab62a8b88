using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The values of a tone analysis.</summary>
internal static class ToneJson
{
    public static JsonObject Of(ToneResult result) => new()
    {
        ["patches"] = result.Patches,
        ["conclusion"] = result.Conclusion,
        ["inks"] = Json.Array(result.Inks, Ink),
        ["screenConstant"] = result.ScreenConstant is { } fit ? new JsonObject { ["a"] = fit.A.Value, ["interval"] = Json.Interval(fit.A) } : null,
    };

    private static JsonObject Ink(InkTone ink) => new()
    {
        ["name"] = ink.Name,
        ["basis"] = ink.Ramp.Basis,
        ["band"] = ink.Ramp.Band,
        ["solidOverBlack"] = ink.Ramp.SolidOverBlack,
        ["midtoneTvi"] = ink.MidtoneTvi,
        ["budget"] = ink.Budget is { } budget ? Budget(budget) : null,
        ["nearestAim"] = new JsonObject { ["curve"] = ink.HasAim ? ink.NearestAim.Name : null, ["rms"] = ink.AimDistance },
        ["steps"] = Json.Array(ink.Ramp.Steps, step => Step(step, ink.Ramp)),
        ["fittedAgainst"] = ink.Ramp.HasPrintedAreas ? "printedArea" : "nominal",
        ["ranked"] = ink.IsRanked,
        ["models"] = Json.Array(ink.Models, Model),
        ["effect"] = ink.Effect,
        ["partsMismatch"] = ink.PartsMismatch,
        ["split"] = Split(ink.Split),
        ["notes"] = Json.Array(ink.Notes),
    };

    public static JsonObject Budget(GainBudget budget) => new()
    {
        ["nominal"] = budget.NominalArea,
        ["light"] = Json.Array([budget.Light.Low, budget.Light.High]),
        ["ink"] = Json.Array([budget.Ink.Low, budget.Ink.High]),
        ["restsOn"] = budget.RestsOn switch
        {
            BudgetEvidence.PaperClass => "paper-class",
            BudgetEvidence.MeasuredPaper => "paper",
            BudgetEvidence.Spectra => "spectra",
            BudgetEvidence.MeasuredAreas => "areas",
            BudgetEvidence.Ladder => "ladder",
            _ => "nothing",
        },
    };

    private static JsonObject Step(RampStep step, Ramp ramp) => new()
    {
        ["nominal"] = step.NominalArea,
        ["toneValue"] = ramp.IsSctvOnly ? null : step.ToneValue,
        ["tvi"] = ramp.IsSctvOnly ? null : step.Tvi,
        ["sctv"] = step.Sctv,
        ["reflectance"] = ramp.HasReflectances ? step.Reflectance : null,
        ["density"] = step.Density,
        ["lab"] = step.Lab is { } lab ? Json.Lab(lab) : null,
        ["printedArea"] = step.PrintedArea,
        ["inkReflectance"] = step.InkReflectance,
        ["paperReflectance"] = step.PaperReflectance,
        ["readings"] = step.Readings,
        ["scatter"] = step.Scatter,
        ["misread"] = step.LooksMisread,
    };

    private static JsonObject Model(FittedModel model) => new()
    {
        ["model"] = model.Name,
        ["parameters"] = Json.Object(model.Parameters, parameter => parameter.Key, parameter => parameter.Estimate.Value),
        ["intervals"] = Json.Object(
            model.Parameters.Where(parameter => !parameter.IsGiven), parameter => parameter.Key, parameter => Json.Interval(parameter.Estimate)),
        ["onBound"] = Json.Array(model.Parameters.Where(parameter => parameter.Bound is not null).Select(parameter => parameter.Key)),
        ["rms"] = model.Rms,
        ["rmsOfMean"] = model.MeanRms,
        ["rmsOfTone"] = model.ToneRms,
        ["joint"] = model.IsJoint,
        ["tiesWithBest"] = model.TiesWithBest,
    };

    private static JsonObject Split(GainSplit split) => new()
    {
        ["route"] = split.Route switch
        {
            SplitRoute.MeasuredAreas => "areas",
            SplitRoute.PaperAndScreen => "paper",
            SplitRoute.Spectra => "spectra",
            _ => null,
        },
        ["explanation"] = split.Explanation,
        ["paperK"] = split.PaperK?.Value,
        ["otherSurfaceShift"] = split.OtherSurfaceShift,
        ["steps"] = Json.Array(split.Steps, step => new JsonObject
        {
            ["nominal"] = step.NominalArea,
            ["printedArea"] = step.PrintedArea,
            ["physicalGain"] = step.PhysicalGain,
            ["opticalGain"] = step.OpticalGain,
            ["mixing"] = step.Mixing,
            ["declined"] = step.Declined,
        }),
    };
}
