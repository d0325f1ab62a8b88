using DotGain.Charts;
using DotGain.Measurements;

namespace DotGain.Reports;

/// <summary>Presents a chart to print, or the line-screen target.</summary>
public static class ChartDocument
{
    private const int ListedPatches = 60;

    /// <summary>Every patch. Where a long chart was saved, its list is a detail.</summary>
    /// <param name="chart">The chart.</param>
    /// <param name="files">Where it was saved.</param>
    public static ResultDocument ToDocument(this TestChart chart, params IReadOnlyList<string> files) => new(
        "Chart", Path.GetFileName(files.Count > 0 ? files[0] : "Not saved"), Conclusion(chart), [],
        page => (files.Count > 0 && chart.Patches.Length > ListedPatches ? page.Details() : page)
            .AboutFigures("The swatches are rough guesses from typical inks. Print the chart's TIFF, not this page.")
            .Table(Table(chart), int.MaxValue),
        () => new()
        {
            ["channels"] = Json.Array(chart.Device.Channels),
            ["inkLimit"] = chart.InkLimit,
            ["patches"] = Json.Array(
                chart.Patches, patch => new JsonObject { ["name"] = patch.Name, ["device"] = ModelJson.Device(chart.Device, patch.Device) }),
            ["files"] = Json.Array(files),
        });

    /// <summary>The rulings.</summary>
    /// <param name="target">The line screens.</param>
    /// <param name="file">Where they were saved.</param>
    public static ResultDocument ToDocument(this LineScreenTarget target, string file) => new(
        "Line-screen target", Path.GetFileName(file), Conclusion(target), [], page => page.Table(Table(target)), () => new()
        {
            ["screens"] = Json.Array(target.Fields, field => new JsonObject { ["ruling"] = field.Ruling.PerMillimetre, ["area"] = field.Area }),
            ["files"] = Json.Array([file]),
        });

    /// <summary>What the chart holds, in a sentence.</summary>
    internal static string Conclusion(TestChart chart) => chart.Device.IsRgb
        ? Invariant($"{chart.Patches.Length} patches for a printer driven by RGB.")
        : Invariant($"{chart.Patches.Length} patches of {string.Join(", ", chart.Device.Channels)}, with up to {100 * chart.MostInk:0.#}% ink in all.");

    /// <summary>What the target holds, in a sentence.</summary>
    internal static string Conclusion(LineScreenTarget target) =>
        Invariant(
            $"{target.Fields.Length} rulings in two directions at {target.Resolution.PerInch:0.#} dpi, with a clear and a solid field.");

    /// <summary>The patches.</summary>
    internal static Table Table(TestChart chart) => new(
        ["Patch", .. InkText.Headers(chart.Device)],
        chart.Patches.Select<Patch, ImmutableArray<Cell>>(patch =>
            [new(patch.Name) { Swatches = [Colour.Of(TypicalInks.Colour(chart.Device, patch.Device))] },
                .. InkText.Cells(chart.Device, patch.Device)]));

    /// <summary>The rulings and areas as whole pixels make them.</summary>
    internal static Table Table(LineScreenTarget target) => new(
        ["Ruling, lpi", "Cycles/mm", "Period, px", "Line, px", "Area %"],
        target.Fields.Select<LineField, ImmutableArray<Cell>>(field =>
        [
            Invariant($"{field.Ruling.PerInch:0.0}"), Invariant($"{field.Ruling.PerMillimetre:0.000}"),
            Invariant($"{field.PeriodPixels}"), Invariant($"{field.LinePixels}"), Invariant($"{100 * field.Area:0.0}"),
        ]));
}
