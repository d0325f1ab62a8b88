using DotGain.Pressroom;

namespace DotGain.Reports;

internal static class CheckJson
{
    public static JsonObject Of(PressCheck result, DateOnly date) => new()
    {
        ["within"] = result.IsWithin,
        ["conclusion"] = result.Conclusion,
        ["aim"] = result.Aim.Name,
        ["date"] = Invariant($"{date:yyyy-MM-dd}"),
        ["measured"] = result.Measured?.Iso,
        ["scale"] = result.Scale,
        ["checks"] = Json.Array(result.Checks, Check),
        ["notChecked"] = Json.Array(result.Omissions, omission =>
            new JsonObject { ["name"] = omission.Topic, ["part"] = omission.Part, ["reason"] = omission.Reason }),
        ["zones"] = Json.Array(result.Zones, Zone),
        ["sheets"] = Json.Array(result.Sheets, Sheet),
        ["drift"] = Json.Array(result.Drift, ink => new JsonObject
        {
            ["ink"] = ink.Name,
            ["midtone"] = Json.Array(ink.Midtones, value => value),
            ["trend"] = ink.Trend,
            ["range"] = ink.Range,
            ["solidDensity"] = Json.Array(ink.SolidDensities, value => value),
            ["solidDeltaE00"] = Json.Array(ink.SolidShifts, value => value),
        }),
        ["limits"] = Limits(result.Limits),
    };

    public static JsonObject Limits(PressLimits limits) => Json.Object(CheckKind.All, kind => kind.Name, kind => limits[kind]);

    private static JsonObject Check(Check check) => new()
    {
        ["name"] = check.Kind.Name,
        ["ink"] = check.Ink,
        ["value"] = check.Value,
        ["limit"] = check.Limit,
        ["within"] = check.IsWithin,
        ["deviation"] = check.Deviation,
        ["tint"] = check.Tint,
        ["sheet"] = check.Sheet,
        ["zone"] = check.Zone,
        ["modelled"] = check.IsModelled,
        ["remedy"] = check.Miss is { } miss ? Json.Word(miss.Remedy) : null,
        ["advice"] = check.Miss?.Text,
    };

    private static JsonObject Zone(ZoneCheck zone) => new()
    {
        ["name"] = zone.Name,
        ["within"] = zone.IsWithin,
        ["keys"] = Json.Array(zone.Keys, key => new JsonObject { ["ink"] = key.Ink, ["move"] = key.Opens ? "open" : "close" }),
        ["checks"] = Json.Array(zone.Checks, Check),
    };

    private static JsonObject Sheet(SheetCheck sheet) => new()
    {
        ["name"] = sheet.Name,
        ["within"] = sheet.IsWithin,
        ["checks"] = Json.Array(sheet.Checks, Check),
        ["inks"] = Json.Array(sheet.Inks, ink => new JsonObject
        {
            ["name"] = ink.Name,
            ["basis"] = ink.Basis,
            ["solidLab"] = ink.Solid is { } solid ? Json.Lab(solid) : null,
            ["solidDensity"] = ink.SolidDensity,
            ["tints"] = Json.Array(
                ink.Tints, tint => new JsonObject { ["tint"] = tint.Tint, ["printed"] = tint.Printed, ["aim"] = tint.Aim }),
        }),
        ["greys"] = Json.Array(sheet.Greys, grey => new JsonObject
        {
            ["tint"] = grey.Tone,
            ["lab"] = Json.Lab(grey.Printed),
            ["aimLab"] = grey.IsCastOnly ? new JsonArray(null, grey.Aim.A, grey.Aim.B) : Json.Lab(grey.Aim),
            ["modelled"] = grey.IsModelled,
        }),
        ["modelError"] = sheet.ModelError,
    };
}
