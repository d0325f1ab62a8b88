using DotGain.Paper;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents the preset papers.</summary>
public static class PresetReport
{
    /// <summary>How to use the presets, and how far to trust them.</summary>
    public const string Conclusion =
        "Name one as --paper arney-a for k at m = 1.7, or as --paper arney-a-free for k and m fitted together. Each k is good to about ±0.10 mm.";

    /// <summary>The presets.</summary>
    public static Table Papers() => new(
        ["Name", "Kind", "Thickness (µm)", "k at m = 1.7 (mm)", "Free k (mm)", "Free m"],
        PaperPreset.All.Select(paper => ImmutableArray.Create<Cell>(
            paper.Name,
            paper.Kind,
            Invariant($"{paper.Thickness.Micrometres:0}"),
            Invariant($"{paper.Mtf.K.Millimetres:0.00}"),
            Invariant($"{paper.FreeMtf.K.Millimetres:0.00}"),
            Invariant($"{paper.FreeMtf.Exponent:0.00}"))));

    /// <summary>The whole page.</summary>
    public static ReportPage Page()
    {
        var curves = PaperPreset.All.GroupBy(paper => paper.Kind)
            .SelectMany((kind, colour) => kind.Select((paper, i) => Curve(i == 0 ? kind.Key : null, Mark.Line, Colour.Series(colour), paper.Mtf, 8)));
        return new ReportPage("Preset papers", PaperPreset.Source, Conclusion)
            .Figures(1, MtfChart("MTF at m = 1.7", 8, true, [.. curves]) with { Caption = "A screen of 150 lpi has 5.9 cycles/mm." })
            .Table(Papers());
    }
}
