using DotGain.Tone;

namespace DotGain.Reports;

/// <summary>Presents a tone analysis.</summary>
public static class ToneDocument
{
    private const int ModelsForEachOfSeveralInks = 3;

    /// <summary>First the gain, its budget and what to do; then, as details, each ink's models and residuals, and the numbers.</summary>
    /// <remarks>With measured dot areas, the models come first.</remarks>
    /// <param name="result">The analysis.</param>
    /// <param name="allModels">Whether the text of several inks lists every model, as the page does, and not just the best three.</param>
    public static ResultDocument ToDocument(this ToneResult result, bool allModels = false) => new(
        "Dot gain",
        Invariant($"{result.Source}, {result.Patches:N0} patches"),
        result.Conclusion,
        result.Notices,
        page => SetOut(page, result, allModels || result.Inks.Length == 1 ? int.MaxValue : ModelsForEachOfSeveralInks),
        () => ToneJson.Of(result));

    private static void SetOut(Outline page, ToneResult result, int modelsInText)
    {
        var modelsLead = RankingWords.ModelsLead(result);
        foreach (var ink in result.Inks.Where(_ => modelsLead))
        {
            AddFits(result.Inks.Length > 1 ? page.Subheading(ink.Name) : page, result, ink, modelsInText);
        }

        page.Drawing(_ =>
        {
            // With one column of areas all the gain is light, and there is no budget to draw.
            var gain = ToneCharts.Tvi(result);
            Figure[] figures =
                result.Inks.All(ink => ink.Ramp.LacksNominalAreas) ? [gain with { X = FitCharts.AreaAxis(result.Inks[0].Ramp) }]
                : ToneCharts.Budget(result) is { } budget ? [gain, budget]
                : [gain];
            page.Figures(figures.Length, () => figures);
        });
        page.Paragraph(ToneRows.SummaryCaption(result)).Table(ToneRows.Summary(result));
        page.Subheading("What to do").Notes(result.Advice);

        page.Details();
        if (result.ScreenConstant is { } constant)
        {
            page.NewSheet().Heading("The screen's constant").Figures(() => [ToneCharts.ScreenConstant(constant)]);
        }

        foreach (var ink in result.Inks)
        {
            page.NewSheet().Heading(ink.Name).Notes(ink.Notices.Select(notice => notice.For(ink.Name)));
            if (!modelsLead)
            {
                AddFits(page, result, ink, modelsInText);
            }

            if (ink.Split.Route is not null)
            {
                page.Paragraph(ink.Split.Explanation).Figures(() => ink.Split.Steps.IsEmpty ? [] : [ToneCharts.Split(ink)]);
            }
        }

        page.Heading("What the models assume")
            .Notes(result.Notices.Except(result.MainAssumptions).Where(notice => notice.Level == NoticeLevel.Assumption));
        page.Heading("Every step");
        page.Paragraph(
            "TVI and gains are in points of tone value. Scatter is the standard deviation of repeated patches, with their number.");
        foreach (var ink in result.Inks)
        {
            page.Subheading($"{ink.Name}: {ink.Ramp.Basis}").Table(ToneRows.Steps(ink));
        }
    }

    private static void AddFits(Outline page, ToneResult result, InkTone ink, int modelsInText) =>
        page.Figures(() => FitCharts.Of(result, ink))
            .Only(Shown.InText, _ => page.Table(ToneRows.Models(ink, modelsInText)))
            .Only(Shown.OnPage, _ => page.Table(ToneRows.Models(ink)));
}
