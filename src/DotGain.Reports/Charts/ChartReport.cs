using DotGain.Charts;
using DotGain.Measurements;

namespace DotGain.Reports;

/// <summary>Presents a chart to print, or the line-screen target.</summary>
public static class ChartReport
{
    /// <summary>What the chart holds, in a sentence.</summary>
    public static string Conclusion(TestChart chart) => chart.Device.IsRgb
        ? Invariant($"{chart.Patches.Length} patches for a printer driven by RGB.")
        : Invariant($"{chart.Patches.Length} patches of {string.Join(", ", chart.Device.Channels)}, with up to {100 * chart.MostInk:0.#}% ink in all.");

    /// <summary>What the target holds, in a sentence.</summary>
    public static string Conclusion(LineScreenTarget target) =>
        Invariant(
            $"{target.Fields.Length} rulings in two directions at {target.Resolution.PerInch:0.#} dpi, with a clear and a solid field.");

    /// <summary>The patches.</summary>
    public static Table Table(TestChart chart) => new(
        ["Patch", .. InkText.Headers(chart.Device)],
        chart.Patches.Select<Patch, ImmutableArray<Cell>>(patch =>
            [new(patch.Name) { Swatches = [Colour.Of(TypicalInks.Colour(chart.Device, patch.Device))] },
                .. InkText.Cells(chart.Device, patch.Device)]));

    /// <summary>The rulings and areas as whole pixels make them.</summary>
    public static Table Table(LineScreenTarget target) => new(
        ["Ruling, lpi", "Cycles/mm", "Period, px", "Line, px", "Area %"],
        target.Fields.Select<LineField, ImmutableArray<Cell>>(field =>
        [
            Invariant($"{field.Ruling.PerInch:0.0}"), Invariant($"{field.Ruling.PerMillimetre:0.000}"),
            Invariant($"{field.PeriodPixels}"), Invariant($"{field.LinePixels}"), Invariant($"{100 * field.Area:0.0}"),
        ]));

    /// <summary>A page that lists every patch.</summary>
    public static ReportPage Page(TestChart chart, string subject) => new ReportPage("Chart", subject, Conclusion(chart))
        .Paragraph("The swatches are rough guesses from typical inks. Print the chart's TIFF, not this page.")
        .Table(Table(chart));

    /// <summary>A page that lists the rulings.</summary>
    public static ReportPage Page(LineScreenTarget target, string subject) =>
        new ReportPage("Line-screen target", subject, Conclusion(target)).Table(Table(target));
}
