using DotGain.Paper;
using static DotGain.Reports.PaperWording;

namespace DotGain.Reports;

/// <summary>Presents the preset papers.</summary>
public static class PresetDocument
{
    /// <summary>The presets, with their source.</summary>
    public static ResultDocument Of() => new(
        "Preset papers", PaperPreset.Source, "Each of these papers' k is good to about ±0.10 mm.", [], page => page
            .Figures(1, () => [MtfChart("MTF at m = 1.7", 8, true, [.. Curves()]) with { Caption = "A screen of 150 lpi has 5.9 cycles/mm." }])
            .Table(Papers())
            .Only(Shown.InText, _ => page.Paragraph($"Source: {PaperPreset.Source}.")),
        ToJson);

    /// <summary>The presets.</summary>
    internal static Table Papers() => new(
        ["Name", "Kind", "Thickness (µm)", "k at m = 1.7 (mm)", "Free k (mm)", "Free m"],
        PaperPreset.All.Select(paper => ImmutableArray.Create<Cell>(
            paper.Name,
            paper.Kind,
            Invariant($"{paper.Thickness.Micrometres:0}"),
            Invariant($"{paper.Mtf.K.Millimetres:0.00}"),
            Invariant($"{paper.FreeMtf.K.Millimetres:0.00}"),
            Invariant($"{paper.FreeMtf.Exponent:0.00}"))));

    private static IEnumerable<Series> Curves() => PaperPreset.All.GroupBy(paper => paper.Kind)
        .SelectMany((kind, colour) => kind.Select((paper, i) => Curve(i == 0 ? kind.Key : null, Mark.Line, Colour.Series(colour), paper.Mtf, 8)));

    private static JsonObject ToJson() => new()
    {
        ["papers"] = Json.Array(PaperPreset.All, paper => new JsonObject
        {
            ["name"] = paper.Name,
            ["kind"] = paper.Kind,
            ["k"] = paper.Mtf.K.Millimetres,
            ["m"] = paper.Mtf.Exponent,
            ["freeK"] = paper.FreeMtf.K.Millimetres,
            ["freeM"] = paper.FreeMtf.Exponent,
            ["thickness"] = paper.Thickness.Millimetres,
            ["source"] = PaperPreset.Source,
        }),
    };
}
