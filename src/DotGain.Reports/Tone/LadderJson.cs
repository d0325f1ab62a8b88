using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The values of a ladder. They share the keys of a ramp's where they mean the same.</summary>
internal static class LadderJson
{
    public static JsonObject Of(LadderResult result) => new()
    {
        ["patches"] = result.Patches,
        ["conclusion"] = result.Conclusion,
        ["screen"] = result.Screen.Kind.Name,
        ["ruling"] = result.Screen.Ruling.PerMillimetre,
        ["dotSize"] = result.Screen.DotSize?.Millimetres,
        ["leftOut"] = Json.Array(result.LeftOut),
        ["inks"] = Json.Array(result.Inks, ink => new JsonObject
        {
            ["name"] = ink.Name,
            ["basis"] = ink.Basis,
            ["midtoneTvi"] = ink.Budget.Total,
            ["budget"] = ToneJson.Budget(ink.Budget),
            ["ladder"] = Ladder(result, ink),
        }),
    };

    private static JsonObject Ladder(LadderResult result, LadderInk ink) => new()
    {
        ["paperK"] = result.PaperK.Value,
        ["paperM"] = result.PaperExponent.Value,
        ["inkIndex"] = result.Optics.Surface.InkIndex,
        ["soak"] = result.Soak.Value,
        ["spread"] = ink.Spread.Value,
        ["edge"] = ink.SoftEdge.Value,
        ["slur"] = ink.Slur?.Value,
        ["inkGain"] = ink.InkGain,
        ["heldOut"] = ink.Optics.HeldOut,
        ["intervals"] = new JsonObject
        {
            ["paperK"] = Json.Interval(result.PaperK),
            ["paperM"] = Json.Interval(result.PaperExponent),
            ["soak"] = Json.Interval(result.Soak),
            ["spread"] = Json.Interval(ink.Spread),
            ["edge"] = Json.Interval(ink.SoftEdge),
            ["slur"] = ink.Slur is { } slur ? Json.Interval(slur) : null,
        },
        ["tints"] = Json.Array(ink.Tints, tint => new JsonObject
        {
            ["screen"] = tint.Screen.Kind.Name,
            ["ruling"] = tint.Screen.Ruling.PerMillimetre,
            ["dotSize"] = tint.Screen.DotSize?.Millimetres,
            ["direction"] = tint.Direction is { } direction ? Json.Word(direction) : null,
            ["nominal"] = tint.NominalArea,
            ["toneValue"] = tint.ToneValue,
            ["fitted"] = tint.Fitted,
            ["inkGain"] = tint.InkGain,
            ["heldOutToneValue"] = tint.HeldOut,
            ["state"] = Json.Word(tint.State),
        }),
    };
}
