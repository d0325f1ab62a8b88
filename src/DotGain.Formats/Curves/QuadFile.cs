using System.Text;
using DotGain.Numerics;

namespace DotGain.Formats.Curves;

/// <summary>QuadToneRIP's .quad: for each of the printer's inks, how much of it is laid at each of 256 greys from paper to black.</summary>
/// <remarks>It holds the split among inks and no curve, so a correction moves each grey along the user's own file.</remarks>
internal static class QuadFile
{
    private const int Top = CurveExport.Levels - 1;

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

        var text = new StringBuilder($"{split.Header}\n");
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
}
