using System.Text;
using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;
using DotGain.Numerics;

namespace DotGain.Formats.Curves;

/// <summary>QuadToneRIP's .quad: for each of the printer's inks, how much of it is laid at each of 256 greys from paper to black.</summary>
/// <remarks>It holds the split among inks and no curve, so a correction moves each grey along the user's own file.</remarks>
internal static class QuadFile
{
    private const string Mark = "## QuadToneRIP";
    private const int Top = CurveExport.Levels - 1;

    public static bool Recognises(string text) => text.AsSpan().TrimStart().StartsWith(Mark, StringComparison.OrdinalIgnoreCase);

    public static string ToText(CurveExport export)
    {
        var split = export.Correction.Options.Previous?.Split ?? throw DotGainException.Of(
            "quad-needs-original",
            "A .quad file holds the split among a printer's inks, so only a corrected copy can be written. "
            + "Give the .quad that the chart was printed through.").About("previous");
        var set = export.Tabulated();
        var curve = set.Curves[0];
        if (!set.Curves.All(other => other.Points.SequenceEqual(curve.Points)))
        {
            throw CurveExport.Unfit("A .quad file is driven by one grey, and this chart has several inks.", set.Device);
        }

        var text = new StringBuilder($"{Mark} {string.Join(',', split.Inks)}\n");
        foreach (var remark in split.Remarks.Append($"# Corrected by DotGain. {export.Description}"))
        {
            text.Append(remark).Append('\n');
        }

        foreach (var (ink, amounts) in split.Inks.Zip(split.Amounts))
        {
            text.Append("# ").Append(ink).Append(" curve\n");
            foreach (var grey in curve.Points.Select(point => Top * point.Output))
            {
                text.Append(Invariant($"{LookUp.AtIndex(amounts.AsSpan(), grey):0}\n"));
            }
        }

        return text.ToString();
    }

    public static CurveSet Read(string text, string source)
    {
        var lines = CurveText.Lines(text).ToList();
        var inks = CellText.OneLine(lines[0].Text[Mark.Length..])
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var amounts = lines.Where(line => line.Text[0] != '#')
            .Select(line => CellText.Number(line.Text) is >= 0 and <= ushort.MaxValue and var amount
                ? amount
                : throw CurveText.Damaged(
                    Invariant($"{source}, line {line.Number}"), $"{CellText.Quote(line.Text)} is no amount from 0 to 65535"))
            .ToList();
        if (inks.Length == 0 || amounts.Count != inks.Length * CurveExport.Levels)
        {
            throw CurveText.Damaged(
                source, Invariant($"it names {inks.Length} inks, of {CurveExport.Levels} values each, but has {amounts.Count} values"));
        }

        var remarks = lines.Skip(1).Select(line => CellText.OneLine(line.Text)).TakeWhile(line => line[0] == '#')
            .Where(line => !line.Equals($"# {inks[0]} curve", StringComparison.OrdinalIgnoreCase));
        return new(new([Ink.Grey.Name]), [ToneCurve.Identity])
        {
            Split = new([.. inks], [.. amounts.Chunk(CurveExport.Levels)], [.. remarks]),
        };
    }
}
