using DotGain.Measurements;
using DotGain.Scanning;

namespace DotGain.Reports;

/// <summary>The values of a scan. Every patch has every key, with null for what the scan does not give.</summary>
internal static class ScanJson
{
    public static JsonObject Of(ChartScan scan) => new()
    {
        ["channels"] = Json.Array(scan.Device.Channels),
        ["response"] = Json.Word(scan.Response),
        ["pages"] = Json.Array(scan.Pages, Page),
        ["inks"] = Json.Array(scan.Inks, ink => Ink(ink, scan.IsLadder)),
        ["paperK"] = scan.PaperMtf?.K.Millimetres,
        ["spread"] = scan.Spread?.Millimetres,
        ["patches"] = Json.Array(scan.Patches, patch => Patch(scan.Device, patch)),
    };

    private static JsonObject Page(ScannedPage page) => new()
    {
        ["file"] = page.Name,
        ["angle"] = page.Angle,
        ["mirrored"] = page.IsMirrored,
        ["lightRange"] = page.LightRange,
    };

    private static JsonObject Ink(ScannedInk ink, bool isLadder) => new()
    {
        ["name"] = ink.Name,
        ["channel"] = Json.Word(ink.Channel),
        ["gain"] = isLadder ? null : ink.Gain,
        ["gainRange"] = Json.Range(isLadder ? null : ink.GainRange),
        ["paperK"] = ink.Dots?.PaperMtf?.K.Millimetres,
        ["spread"] = ink.Dots?.Spread?.Millimetres,
        ["spreadScreen"] = ink.Dots?.SpreadScreen?.Kind.ToString(),
    };

    private static JsonObject Patch(DeviceSpace device, ScannedPatch patch) => new()
    {
        ["name"] = patch.Name,
        ["device"] = ModelJson.Device(device, patch.Device),
        ["channel"] = Json.Word(patch.Channel),
        ["reflectance"] = patch.Reflectance,
        ["reflectanceRange"] = Json.Range(patch.ReflectanceRange),
        ["toneValue"] = patch.ToneValue,
        ["toneRange"] = Json.Range(patch.ToneRange),
        ["rgb"] = new JsonArray(patch.Light.Red, patch.Light.Green, patch.Light.Blue),
        ["lab"] = patch.Lab is { } lab ? Json.Lab(lab) : null,
        ["centre"] = new JsonArray(Math.Round(patch.Centre.X, 1), Math.Round(patch.Centre.Y, 1)),
        ["dust"] = patch.DustShare,
        ["clipped"] = patch.IsClipped,
        ["area"] = patch.Dots?.Area,
        ["inkReflectance"] = patch.Dots?.InkReflectance,
        ["paperReflectance"] = patch.Dots?.PaperReflectance,
    };
}
