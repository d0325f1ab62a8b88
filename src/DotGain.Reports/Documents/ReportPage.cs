using System.Text;
using static System.Net.WebUtility;

namespace DotGain.Reports;

/// <summary>A result as one offline HTML page: the conclusion, any warnings, then figures and numbers.</summary>
/// <remarks>Every string that goes in is text, and is escaped here.</remarks>
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public sealed class ReportPage
{
    private readonly string title;
    private readonly string subject;
    private readonly string conclusion;
    private readonly List<string> warnings = [];
    private readonly StringBuilder body = new();
    private readonly bool isOneSheet;
    private string section = "";
    private int plots;

    internal ReportPage(string title, string subject, string conclusion, ImmutableArray<Block> blocks)
    {
        (this.title, this.subject, this.conclusion) = (title, subject, conclusion);
        isOneSheet = blocks.Any(block => block is OneSheetBlock);
        Outline.In(Shown.OnPage, blocks).ForEach(block => body.Append(Html(block)).Append('\n'));
    }

    /// <summary>Adds warnings below the conclusion. One that is there already is shown once.</summary>
    public ReportPage Warn(IEnumerable<string> messages)
    {
        warnings.AddRange(messages);
        return this;
    }

    /// <summary>The whole page. It holds no script and loads nothing.</summary>
    public string ToHtml() => $"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:">
        <title>{HtmlEncode(subject.Length == 0 ? title : $"{title}: {subject}")}</title>
        <style>{Assets.StyleSheet()}</style>
        </head>
        <body><main>
        <h1>{HtmlEncode(title)}</h1>
        <p class="subject">{HtmlEncode(subject)}</p>
        <p class="conclusion">{HtmlEncode(conclusion)}</p>
        {List(warnings.Distinct(), " class=\"warnings\" aria-label=\"Warnings\"")}
        {body}<footer>Made with DotGain {typeof(ReportPage).Assembly.GetName().Version!.ToString(3)}.</footer>
        </main></body>
        </html>

        """;

    private static string List(IEnumerable<string> items, string attributes)
    {
        var content = string.Concat(items.Select(item => $"<li>{HtmlEncode(item)}</li>"));
        return content.Length == 0 ? "" : $"<ul{attributes}>{content}</ul>";
    }

    private static string Fact(Fact fact) => $"<div><dt>{HtmlEncode(fact.Label)}</dt><dd>{HtmlEncode(fact.Value)}</dd></div>";

    /// <summary>Shrinks the page as far as it stays legible.</summary>
    private static string OnOneSheet(double height)
    {
        // Letter is the shorter paper: 255 mm within the margins. Half size is type of 5 points.
        const double SheetHeight = 963, UsualZoom = 0.72, LeastZoom = 0.5;
        var zoom = Math.Clamp(SheetHeight / height, LeastZoom, UsualZoom);
        return Invariant($"<style>@media print {{ main {{ zoom: {zoom:0.000}; max-width: 976px; }} }}</style>");
    }

    private string Html(Block block) => block switch
    {
        HeadingBlock heading => Invariant($"<h{heading.Level}>{HtmlEncode(section = heading.Text)}</h{heading.Level}>"),
        ParagraphBlock paragraph => $"<p{(paragraph.IsSmall ? " class=\"small\"" : "")}>{HtmlEncode(paragraph.Text)}</p>",
        ListBlock { Heading: { } heading } list when isOneSheet =>
            Html(new ParagraphBlock($"{heading}: {string.Join(' ', list.Items)}", IsSmall: true)),
        ListBlock list => (list.Heading is null ? "" : $"<h2>{HtmlEncode(list.Heading)}</h2>") + List(list.Items.Select(item => item.Text), ""),
        CommandBlock command => $"<pre>{HtmlEncode(command.Text)}</pre>",
        FactsBlock row => $"<dl>{string.Concat(row.Facts.Select(Fact))}</dl>",
        TableBlock table => new Table(table.Headers, table.Rows).ToHtml(),
        FiguresBlock row =>
            Invariant($"<div class=\"figures across-{row.Across}\">{string.Concat(row.Figures.Select(figure => Html(figure, row.Across)))}</div>"),
        OneSheetBlock sheet => OnOneSheet(sheet.Height),
        _ => "<div class=\"new-sheet\"></div>",
    };

    private string Html(Figure figure, int across) => figure is Plot plot
        ? plot.ToHtml(Figure.RowWidth / across, PlotFile.NameOf(++plots, section, plot))
        : ((Picture)figure).ToHtml();
}
