using System.Text;
using static System.Net.WebUtility;

namespace DotGain.Reports.Plots;

/// <summary>What is inside an SVG element, and its size in CSS pixels.</summary>
internal readonly record struct Drawing(string Content, int Width, int Height);

/// <summary>A figure that is drawn from numbers. On a page its legend is HTML, so that it wraps; in a file of its own it is drawn in.</summary>
internal abstract record Plot(string Title) : Figure(Title)
{
    /// <summary>Light enough for grid lines and other bands to show through.</summary>
    public const double BandOpacity = 0.22;

    private const int TitleHeight = 28;
    private const int LegendLine = 18;
    private const int Margin = 12;
    private const int KeyWidth = 26;

    // A generous mean for 12-pixel letters, since the reader's font is not known.
    private const double LetterWidth = 6.8;

    /// <summary>The name of its files, if it has a settled one.</summary>
    public string? FileName { get; init; }

    /// <param name="width">About how wide it is shown, in CSS pixels.</param>
    public abstract Drawing Draw(int width);

    /// <summary>The plot as files that stand alone.</summary>
    public PlotFile ToFile(string name, Drawing drawing)
    {
        List<Series> entries = [.. Labelled(), .. Unlabelled()];
        var widest = entries.Select(series => EntryWidth(series) + Margin).Append((2 * Margin) + (1.15 * LetterWidth * Title.Length)).Max();
        var width = Math.Max(drawing.Width, (int)widest);
        var legend = new StringBuilder();
        var (x, y) = ((double)Margin, TitleHeight + drawing.Height + 4);
        foreach (var series in entries)
        {
            (x, y) = x + EntryWidth(series) > width ? (Margin, y + LegendLine) : (x, y);
            legend.Append(Invariant($"<g transform=\"translate({x:0} {y})\">{Key(series)}"))
                .Append(Invariant($"<text x=\"{KeyWidth + 5}\" y=\"9\">{Escaped(series.Label!)}</text></g>\n"));
            x += EntryWidth(series);
        }

        var height = y + LegendLine + 4;
        var svg = Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{ChartRenderer.Families}" font-size="12">
            <rect width="100%" height="100%" fill="#fff"/>
            <text x="{Margin}" y="19" font-size="13" font-weight="600">{Escaped(Title)}</text>
            <g transform="translate(0 {TitleHeight})">{drawing.Content}</g>
            {legend}</svg>

            """);
        return new(name, svg, Numbers().ToString());
    }

    /// <summary>The plot on a page, with links that save it.</summary>
    public string ToHtml(int width, string name)
    {
        var drawing = Draw(width);
        var entries = Labelled().Select(series =>
            $"<span><svg viewBox=\"0 0 26 10\" aria-hidden=\"true\">{Key(series)}</svg>{HtmlEncode(series.Label)}</span>");
        return Framed(
            Invariant($"<svg role=\"img\" aria-label=\"{HtmlEncode($"{Title}: {Axes()}")}\" viewBox=\"0 0 {drawing.Width} {drawing.Height}\">")
                + $"{drawing.Content}</svg>",
            $"<div class=\"legend\">{string.Concat(entries)}{ToFile(name, drawing).Links()}</div>");
    }

    /// <summary>Users' text in XML, which allows no control character even when escaped.</summary>
    protected static string Escaped(string text) => HtmlEncode(PlainText.Of(text));

    /// <summary>What is plotted against what, for those who cannot see it.</summary>
    protected abstract string Axes();

    protected abstract IEnumerable<Series> Legend();

    protected abstract CsvWriter Numbers();

    private static double EntryWidth(Series series) => KeyWidth + (LetterWidth * series.Label!.Length) + 18;

    /// <summary>A series' sample in the legend.</summary>
    private static string Key(Series series)
    {
        var colour = series.Colour.Hex;
        string Line(string dashes) => $"<path d=\"M0 5H26\" stroke=\"{colour}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\"/>";
        var point = $"<circle cx=\"13\" cy=\"5\" r=\"3\" fill=\"{colour}\"/>";
        return series.Mark switch
        {
            Mark.Line => Line("none"),
            Mark.Dashed => Line(ChartRenderer.Dashes),
            Mark.Dotted => Line(ChartRenderer.Dots),
            Mark.Points => point,
            Mark.Rings => $"<circle cx=\"13\" cy=\"5\" r=\"4\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.5\"/>",
            Mark.LineAndPoints => Line("none") + point,
            Mark.Band => Invariant($"<rect width=\"26\" height=\"10\" fill=\"{colour}\" fill-opacity=\"{BandOpacity}\"/>"),
            _ => $"<rect x=\"7\" width=\"12\" height=\"10\" fill=\"{colour}\"/>",
        };
    }

    private IEnumerable<Series> Labelled() => Legend().Where(series => series.Label is not null);

    /// <summary>What a page explains in its text. Series that look alike share one entry.</summary>
    private IEnumerable<Series> Unlabelled() =>
        from series in Legend()
        where series is { Label: null, Name: not null } && series.Drawn().Length > 0
        group series by (series.Mark, series.Colour) into alike
        let names = alike.Select(series => series.Name).Distinct().ToList()
        select alike.First() with { Label = names.Count == 1 ? names[0] : $"{names[0]} to {names[^1]}" };
}
