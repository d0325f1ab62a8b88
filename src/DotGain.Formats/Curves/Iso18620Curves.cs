using System.Xml;
using System.Xml.Linq;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>Tone curves after ISO 18620 (.ted): an element for each separation, with pairs of input and output from 0 to 1.</summary>
internal static class Iso18620Curves
{
    // One RIP's reader holds a curve in a buffer of this many characters.
    private const int LongestCurve = 1023;
    private const string EveryInk = "All";

    private static readonly XNamespace Space = "http://www.npes.org/schema/ISO18620/";

    /// <summary>Every percent at the ends, where curves bend most, and every second one between: few enough for that buffer.</summary>
    private static readonly double[] Inputs =
        [.. Enumerable.Range(0, 101).Where(percent => percent is <= 10 or >= 94 || percent % 2 == 0).Select(percent => percent / 100.0)];

    public static bool Recognises(string text) =>
        text.AsSpan().TrimStart() is ['<', ..] && text.Contains("TransferCurve", StringComparison.Ordinal);

    public static string ToText(CurveExport export)
    {
        var set = export.Listed(Inputs);
        if (set.Device.IsRgb)
        {
            throw CurveExport.Unfit("ISO 18620 holds curves for inks, and this printer is driven by RGB.", set.Device);
        }

        var curves = set.Curves.Select(curve => string.Join(' ', curve.Points.Select(Pair))).ToList();
        if (curves.Exists(curve => curve.Length > LongestCurve))
        {
            export.Notices.Add(
                Notice.Warning("many-points", "Some RIPs cut a curve of so many points short. About 60 are safe.").About("points"));
        }

        var root = new XElement(
            Space + "TransferCurveSet",
            new XComment($" {Legal(export.Description).Replace('-', '‐')} "),
            set.Device.Channels.Zip(curves, (ink, curve) => new XElement(
                Space + "TransferCurve",
                new XAttribute("Separation", curves.Count == 1 && Ink.Named(ink) == Ink.Unnamed ? EveryInk : Legal(ink)),
                new XAttribute("Curve", curve))));
        return $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().ReplaceLineEndings("\n")}\n";
    }

    public static CurveSet Read(string text, string source)
    {
        var curves = Elements(text, source).Select(element =>
        {
            // Either name is for the inks that have no curve of their own.
            var isDefault = element.Separation is null || CellText.Key(element.Separation) is "all" or "default";
            var ink = isDefault ? Ink.Unnamed : Ink.Named(CellText.OneLine(element.Separation!));
            var numbers = CurveText.Numbers(element.Curve ?? "", $"{source}, curve {CellText.Quote(ink.Name)}");
            return (Ink: ink, IsDefault: isDefault, Curve: CurveText.FromPairs(numbers, 1, source, ink.Name));
        }).ToList();
        if (curves.Count == 0 || curves.DistinctBy(curve => curve.Ink).Count() < curves.Count)
        {
            throw CurveText.Damaged(source, "it must hold one set of curves, with one TransferCurve for each separation");
        }

        return new(new([.. curves.Select(curve => curve.Ink.Name)]), [.. curves.Select(curve => curve.Curve)])
        {
            Default = curves.Find(curve => curve.IsDefault).Curve,
        };
    }

    private static List<(string? Separation, string? Curve)> Elements(string text, string source)
    {
        try
        {
            List<(string?, string?)> found = [];
            using var xml = XmlReader.Create(new StringReader(text.TrimStart()), new() { DtdProcessing = DtdProcessing.Prohibit });
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "TransferCurve" })
                {
                    found.Add((xml.GetAttribute("Separation"), xml.GetAttribute("Curve")));
                }
            }

            return found;
        }
        catch (XmlException error)
        {
            throw CurveText.Damaged(Invariant($"{source}, line {error.LineNumber}"), "the XML is damaged or cut short", error);
        }
    }

    private static string Pair(CurvePoint point) => $"{CurveText.Number(point.Input, 6)} {CurveText.Number(point.Output, 5)}";

    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes().Select(letter => !letter.IsBmp || XmlConvert.IsXmlChar((char)letter.Value) ? letter.ToString() : " "));
}
