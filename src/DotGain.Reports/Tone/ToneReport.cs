using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>The page for a tone analysis.</summary>
public static class ToneReport
{
    /// <summary>First the gain, its budget and what to do, on one printed sheet; then each ink's models and residuals, and the numbers.</summary>
    public static ReportPage Page(ToneResult result)
    {
        var page = new ReportPage("Dot gain", Invariant($"{result.Source}, {result.Patches:N0} patches"), result.Conclusion).Warn(result.Warnings);
        if (ToneCharts.Budget(result) is { } budget)
        {
            page.Figures(ToneCharts.Tvi(result), budget);
        }
        else
        {
            page.Figures(1, ToneCharts.Tvi(result));
        }

        page.Paragraph(ToneTables.SummaryCaption(result)).Table(ToneTables.Summary(result));
        page.Subheading("What to do").Notes(result.Advice.Select(notice => notice.Text));
        if (!result.MainAssumptions.IsEmpty)
        {
            page.Subheading("What this assumes").Notes(result.MainAssumptions.Select(notice => notice.Text));
        }

        if (result.ScreenConstant is { } constant)
        {
            page.NewSheet().Heading("The screen's constant").Figures(ToneCharts.ScreenConstant(constant));
        }

        foreach (var ink in result.Inks)
        {
            AddModels(page, ink);
        }

        var further = result.Notices.Except(result.MainAssumptions).Texts(NoticeLevel.Assumption);
        if (!further.IsEmpty)
        {
            page.Heading("What the models assume").Notes(further);
        }

        page.Heading("Every step");
        page.Paragraph("TVI and gains are in points of tone value. Scatter is the standard deviation of repeated patches, with their number.");
        foreach (var ink in result.Inks)
        {
            page.Subheading($"{ink.Name}: {ink.Ramp.Basis}").Table(ToneTables.Steps(ink));
        }

        return page;
    }

    private static void AddModels(ReportPage page, InkTone ink)
    {
        page.NewSheet().Heading(ink.Name).Notes(ink.Notes);
        if (!ink.Models.IsEmpty)
        {
            page.Figures(ToneCharts.Reflectance(ink), ToneCharts.Residuals(ink)).Table(ToneTables.Models(ink));
        }

        if (ink.Split.Route is not null)
        {
            page.Paragraph(ink.Split.Explanation).Figures(ink.Split.Steps.IsEmpty ? [] : [ToneCharts.Split(ink)]);
        }
    }
}
