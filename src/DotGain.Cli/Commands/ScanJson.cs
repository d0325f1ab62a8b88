using System.Text.Json;
using System.Text.Json.Nodes;
using DotGain.Cli.Commands.Model;
using DotGain.Cli.Frame;
using DotGain.Measurements;
using DotGain.Scanning;

namespace DotGain.Cli.Commands;

/// <summary>The document of <c>dotgain scan --json</c>. Every patch has every key, with null for what the scan does not give.</summary>
internal static class ScanJson
{
    public static JsonObject Of(ChartScan scan) => new()
    {
        ["channels"] = Json.Array(scan.Device.Channels),
        ["response"] = Word(scan.Response),
        ["pages"] = Json.Array(scan.Pages, Page),
        ["inks"] = Json.Array(scan.Inks, Ink),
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

    private static JsonObject Ink(ScannedInk ink) => new()
    {
        ["name"] = ink.Name,
        ["channel"] = Word(ink.Channel),
        ["gain"] = ink.Gain,
        ["gainRange"] = Range(ink.GainRange),
        ["paperK"] = ink.Dots?.PaperMtf?.K.Millimetres,
        ["spread"] = ink.Dots?.Spread?.Millimetres,
        ["spreadScreen"] = ink.Dots?.SpreadScreen?.Kind.ToString(),
    };

    private static JsonObject Patch(DeviceSpace device, ScannedPatch patch) => new()
    {
        ["name"] = patch.Name,
        ["device"] = ModelJson.Device(device, patch.Device),
        ["channel"] = Word(patch.Channel),
        ["reflectance"] = patch.Reflectance,
        ["reflectanceRange"] = Range(patch.ReflectanceRange),
        ["toneValue"] = patch.ToneValue,
        ["toneRange"] = Range(patch.ToneRange),
        ["rgb"] = new JsonArray(patch.Light.Red, patch.Light.Green, patch.Light.Blue),
        ["lab"] = patch.Lab is { } lab ? new JsonArray(lab.L, lab.A, lab.B) : null,
        ["centre"] = new JsonArray(Math.Round(patch.Centre.X, 1), Math.Round(patch.Centre.Y, 1)),
        ["dust"] = patch.DustShare,
        ["clipped"] = patch.IsClipped,
        ["area"] = patch.Dots?.Area,
        ["inkReflectance"] = patch.Dots?.InkReflectance,
        ["paperReflectance"] = patch.Dots?.PaperReflectance,
    };

    private static JsonArray? Range((double Low, double High)? range) => range is var (low, high) ? new(low, high) : null;

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
