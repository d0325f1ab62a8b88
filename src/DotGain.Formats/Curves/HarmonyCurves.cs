using System.Text.RegularExpressions;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Harmony's .hmy, which Prinergy loads: lines of Key = value, and four curves as pairs of whole numbers, black first.</summary>
internal static partial class HarmonyCurves
{
    private const double Solid = 10_000_000;

    /// <summary>The conditions under which a RIP would pick these curves by itself. None is set.</summary>
    private static readonly string[] Conditions =
    [
        "MediumUsed = FALSE", "Medium = ", "ScreeningTypeUsed = FALSE", "ScreeningType = ", "ResolutionUsed = FALSE", "Resolution = ",
        "FrequencyUsed = FALSE", "FreqFrom = ", "FreqTo = ", "SpotFunctionUsed = FALSE", "SpotFunction = ", "SpotFunctionMode = UserDefined",
        "DefaultMedium = ", "DefaultResolution = ", "DefaultFrequency = ", "DefaultSpotFunction = ",
    ];

    public static bool Recognises(string text) => Header().IsMatch(text);

    public static string ToText(CurveExport export)
    {
        var curves = export.AsCmyk(export.Listed(ToneCurve.EvenInputs(101)), "Harmony's file");
        var name = Plain(export.Name);
        var now = DateTimeOffset.Now;
        List<string> lines =
        [
            ";Creo Harmony Database File", ";1.07", Invariant($";{now:M/d/yyyy HH:mm:ss}"), ";Next Calibration ID = 0001", "",
            $"[ E {name} ]", $"FirstName = {name}", "ID = 0001", "Enabled = FALSE", "CurveSet = CmykCurves",
            Invariant($"DateTime = {now:dd MMMM yyyy HH:mm:ss}"), Invariant($"Time = {now.ToUnixTimeSeconds()}"), .. Conditions,
        ];
        foreach (var (i, ink) in new[] { Ink.Black, Ink.Cyan, Ink.Magenta, Ink.Yellow }.Index())
        {
            var pairs =
                curves[Ink.Process.IndexOf(ink)].Points.Select(point => Invariant($"{Solid * point.Input:0} {Solid * point.Output:0} "));
            lines.Add(Invariant($"Curve{i + 1} DropOff = 0"));
            lines.Add(Invariant($"Curve{i + 1} Color = {ink}"));
            lines.Add(Invariant($"Curve{i + 1} = {string.Concat(pairs)}"));
        }

        return string.Join("\r\n", [.. lines, $"Comments = {Plain(export.Description)}", "", ""]);
    }

    public static CurveSet Read(string text, string source)
    {
        var lines = CurveText.Lines(text).ToList();
        if (lines.Count(line => line.Text.StartsWith('[')) is > 1 and var sets)
        {
            throw DotGainException.Of(
                "several-curve-sets", Invariant($"{source} holds {sets} sets of curves. Export only the one that was used."));
        }

        Dictionary<string, string> colours = [];
        List<(string Ink, ToneCurve Curve)> curves = [];
        List<Notice> notices = [];
        foreach (var (number, match) in lines.Select(line => (line.Number, CurveLine().Match(line.Text))).Where(line => line.Item2.Success))
        {
            var (curve, key, value) = (match.Groups[1].Value, match.Groups[2].Value, match.Groups[3].Value);
            var place = Invariant($"{source}, line {number}");
            if (key == "Color")
            {
                colours[curve] = CellText.InkOf(value).Name;
            }
            else if (key == "")
            {
                var ink = colours.GetValueOrDefault(curve, Ink.Unnamed.Name);
                curves.Add((ink, CurveText.FromPairs(CurveText.Numbers(value, place), Solid, source, ink)));
            }
            else if (key == "DropOff" && CellText.Number(value) is not (0 or null))
            {
                notices.Add(
                    Notice.Warning("drop-off-ignored", $"{place}: the curve has a drop-off in the highlights, which is not applied."));
            }
        }

        if (curves.Count == 0 || curves.Count < colours.Count || curves.DistinctBy(curve => curve.Ink).Count() < curves.Count)
        {
            throw CurveText.Damaged(source, "it does not hold one curve for each colour");
        }

        return new(new([.. curves.Select(curve => curve.Ink)]), [.. curves.Select(curve => curve.Curve)]) { Notices = [.. notices] };
    }

    /// <summary>The file names no encoding, and brackets end its heading.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => letter is < ' ' or > '~' or '[' or ']' or ';' ? '_' : letter));

    [GeneratedRegex(@"\A\s*;[^\r\n]*Harmony")]
    private static partial Regex Header();

    [GeneratedRegex(@"^Curve([0-9]*) *(Color|DropOff|) *= *(.*)$")]
    private static partial Regex CurveLine();
}
