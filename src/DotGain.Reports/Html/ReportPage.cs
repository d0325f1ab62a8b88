using System.Text;
using static System.Net.WebUtility;

namespace DotGain.Reports;

/// <summary>A result as one offline HTML page: the conclusion, any warnings, then figures and numbers.</summary>
/// <remarks>Every string that goes in is text, and is escaped here.</remarks>
public sealed class ReportPage
{
    private readonly string title;
    private readonly string subject;
    private readonly string conclusion;
    private readonly List<string> warnings = [];
    private readonly StringBuilder body = new();

    /// <param name="title">What kind of result this is.</param>
    /// <param name="subject">What it is about, such as a file's name. Never a whole path, since pages are sent to customers.</param>
    /// <param name="conclusion">The answer, in a sentence or two.</param>
    internal ReportPage(string title, string subject, string conclusion) =>
        (this.title, this.subject, this.conclusion) = (title, subject, conclusion);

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
        <title>{HtmlEncode(title)}: {HtmlEncode(subject)}</title>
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

    internal ReportPage Heading(string text) => Add($"<h2>{HtmlEncode(text)}</h2>");

    /// <summary>In print, what follows starts on a new sheet.</summary>
    internal ReportPage NewSheet() => Add("<div class=\"new-sheet\"></div>");

    /// <summary>In print, shrinks a page that is about this many CSS pixels high until it fits one sheet, as far as it stays legible.</summary>
    internal ReportPage OnOneSheet(double height)
    {
        // Letter is the shorter paper: 255 mm within the margins. Half size is type of 5 points.
        const double SheetHeight = 963, UsualZoom = 0.72, LeastZoom = 0.5;
        var zoom = Math.Clamp(SheetHeight / height, LeastZoom, UsualZoom);
        return Add(Invariant($"<style>@media print {{ main {{ zoom: {zoom:0.000}; max-width: 976px; }} }}</style>"));
    }

    internal ReportPage Subheading(string text) => Add($"<h3>{HtmlEncode(text)}</h3>");

    internal ReportPage Paragraph(string text) => Add($"<p>{HtmlEncode(text)}</p>");

    /// <summary>A paragraph in small type, for what must be on the page but is read last.</summary>
    internal ReportPage SmallPrint(string text) => Add($"<p class=\"small\">{HtmlEncode(text)}</p>");

    internal ReportPage Notes(IEnumerable<string> notes) => Add(List(notes, ""));

    /// <summary>A row of headline numbers, each with its unit.</summary>
    internal ReportPage Facts(params IEnumerable<(string Label, string Value)> facts) =>
        Add($"<dl>{string.Concat(facts.Select(fact => $"<div><dt>{HtmlEncode(fact.Label)}</dt><dd>{HtmlEncode(fact.Value)}</dd></div>"))}</dl>");

    internal ReportPage Table(Table table) => Add(table.ToHtml());

    /// <summary>Charts and pictures, two to a row.</summary>
    internal ReportPage Figures(params IEnumerable<Figure> figures) => Figures(2, figures);

    /// <summary>Charts and pictures, from one to four to a row.</summary>
    internal ReportPage Figures(int across, params IEnumerable<Figure> figures) =>
        Add(Invariant($"<div class=\"figures across-{across}\">{string.Concat(figures.Select(figure => figure.ToHtml(1000 / across)))}</div>"));

    private static string List(IEnumerable<string> items, string attributes)
    {
        var content = string.Concat(items.Select(item => $"<li>{HtmlEncode(item)}</li>"));
        return content.Length == 0 ? "" : $"<ul{attributes}>{content}</ul>";
    }

    private ReportPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
