using DotGain.Curves;
using DotGain.Pressroom;

namespace DotGain.Reports;

/// <summary>The values of correction curves.</summary>
internal static class CurveJson
{
    public static JsonObject Of(PressCorrection correction) => new()
    {
        ["aim"] = correction.AimName,
        ["method"] = correction.Method switch
        {
            CurveMethod.GreyBalance => "grey",
            CurveMethod.BestFit => "best-fit",
            _ => "tone",
        },
        ["prediction"] = correction.IsPrediction,
        ["kRange"] = correction.Options.ScreenChange?.PaperRange is var (least, most)
            ? new JsonArray(least.K.Millimetres, most.K.Millimetres)
            : null,
        ["inks"] = Json.Array(correction.Inks, ink => Ink(ink, correction.IsPrediction)),
        ["before"] = Score(correction.Before),
        ["after"] = Score(correction.After),
        ["expected"] = correction.Expected is not { } expected ? null : new JsonObject
        {
            ["deltaE00"] = expected.DeltaE00,
            ["greyChroma"] = expected.GreyCast is var (low, high) ? new JsonArray(low, high) : null,
            ["runs"] = correction.Options.Variation?.Runs,
        },
        ["beyondCurves"] =
            Json.Array(correction.BeyondCurves, solid => new JsonObject { ["name"] = solid.Name, ["deltaE00"] = solid.DeltaE00 }),
        ["conclusion"] = correction.Conclusion,
    };

    private static JsonObject Ink(InkCorrection ink, bool isPrediction) => new()
    {
        ["name"] = ink.Name,
        ["basis"] = ink.Ramp.Basis,
        ["points"] = Json.Array(ink.Curve.Points, point => new JsonObject
        {
            ["input"] = point.Input,
            ["output"] = point.Output,
            ["outputRange"] = isPrediction && ink.OutputRange(point.Input) is var (low, high) ? new JsonArray(low, high) : null,
            ["before"] = ink.Before(point.Input),
            ["aim"] = ink.Aim(point.Input),
            ["expected"] = ink.Expected(point.Input),
            ["uncertainty"] = ink.Uncertainty(point.Input),
        }),
        ["scatter"] = ink.Scatter,
        ["flaws"] = Json.Array(ink.Flaws, flaw =>
            new JsonObject { ["kind"] = flaw.IsReversal ? "reversal" : "plateau", ["from"] = flaw.From, ["to"] = flaw.To }),
        ["suggestedInkLimit"] = ink.Flaws.LastOrDefault()?.InkLimit,
        ["highlight"] = ink.Highlight is { } highlight
            ? new JsonObject { ["lostUpTo"] = highlight.LostUpTo, ["smallestDot"] = highlight.SmallestDot, ["jump"] = highlight.Jump }
            : null,
        ["minimumDot"] = ink.MinimumDot,
        ["spread"] = ink.Spread?.Millimetres,
        ["ownSpread"] = ink.OwnSpread?.Millimetres,
    };

    private static JsonObject? Score(PrintScore? score) => score is null ? null : new()
    {
        ["deltaE00"] = score.DeltaE00 is { } errors
            ? new JsonObject { ["mean"] = errors.Mean, ["p95"] = errors.P95, ["max"] = errors.Max }
            : null,
        ["greyChroma"] = Error(score.Greys?.Chroma),
        ["greyLightness"] = Error(score.Greys?.CmyLightness),
        ["blackLightness"] = Error(score.Greys?.BlackLightness),
    };

    private static JsonObject? Error(GreyError? error) => error is var (mean, max) ? new() { ["mean"] = mean, ["max"] = max } : null;
}
