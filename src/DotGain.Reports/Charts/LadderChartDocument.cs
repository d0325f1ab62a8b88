using DotGain.Charts;
using DotGain.Measurements;

namespace DotGain.Reports;

/// <summary>Presents a ladder to print.</summary>
public static class LadderChartDocument
{
    /// <summary>What it holds; and, as a detail, every patch with its true area and screen.</summary>
    /// <param name="ladder">The ladder.</param>
    /// <param name="files">Where it was saved.</param>
    public static ResultDocument ToDocument(this LadderChart ladder, IReadOnlyList<string> files)
    {
        var (chart, rulings) = (ladder.Chart, ladder.Rulings);
        var pages = ladder.Layout.PageCount(chart);
        var answer = Invariant($"A ladder of {chart.Patches.Length} patches of {string.Join(", ", chart.Device.Channels)}, ")
            + Invariant($"on {(pages == 1 ? "one page" : $"{pages} pages")}: ")
            + Invariant($"lines from {rulings[0]} to {rulings[^1]}, and some round and FM tints.");
        return new("Ladder", Path.GetFileName(files.Count > 0 ? files[0] : "Not saved"), answer, ladder.Notices,
            page => page.Details().Table(Table(chart), int.MaxValue),
            () => new()
            {
                ["channels"] = Json.Array(chart.Device.Channels),
                ["resolution"] = ladder.Resolution.PerMillimetre,
                ["patches"] = Json.Array(chart.Patches, patch => new JsonObject
                {
                    ["name"] = patch.Name,
                    ["device"] = ModelJson.Device(chart.Device, patch.Device),
                    ["screen"] = patch.Screen?.Kind,
                    ["ruling"] = patch.Screen?.Ruling?.PerMillimetre,
                    ["dotSize"] = patch.Screen?.DotSize?.Millimetres,
                    ["direction"] = patch.Screen?.Direction is { } direction ? Json.Word(direction) : null,
                }),
                ["files"] = Json.Array(files),
            });
    }

    private static Table Table(TestChart chart) => new(
        ["Patch", .. InkText.Headers(chart.Device), "Screen"],
        chart.Patches.Select<Patch, ImmutableArray<Cell>>(patch =>
            [patch.Name, .. InkText.Cells(chart.Device, patch.Device), Describe(patch.Screen)]));

    private static string Describe(PatchScreen? screen) => screen is null
        ? ""
        : $"{screen.Kind} {screen.Ruling}{screen.DotSize}{(screen.Direction is { } direction ? $", {Json.Word(direction)}" : "")}";
}
