using static System.Net.WebUtility;

namespace DotGain.Reports.Plots;

/// <summary>An axis. An end that is not given follows the data.</summary>
/// <param name="Label">The quantity and its unit, in our own words: users' text belongs in titles and legends.</param>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
internal sealed record Axis(string Label, double? Min = null, double? Max = null)
{
    /// <summary>Whether only whole numbers mean anything on it.</summary>
    public bool IsCount { get; init; }
}

/// <summary>An x–y plot. Its legend is HTML, so that names in any script stay text.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, ImmutableArray<Series> Series) : Figure(Title)
{
    /// <summary>Light enough for grid lines and other bands to show through.</summary>
    public const double BandOpacity = 0.22;

    /// <summary>In the units in which a whole row of figures is 1000 wide. By default it follows the width.</summary>
    public int? Height { get; init; }

    /// <summary>Gives both axes the same scale, as a*b* needs.</summary>
    public bool EqualScales { get; init; }

    protected override string Content(int width) =>
        $"<div role=\"img\" aria-label=\"{HtmlEncode($"{Title}: {Y.Label} against {X.Label}")}\">{ChartRenderer.ToSvg(this, width)}</div>";

    protected override string Legend() => LegendOf(Series);

    public static string LegendOf(IEnumerable<Series> all)
    {
        var entries = all.Where(series => series.Label is not null).Select(series => $"<span>{Key(series)}{HtmlEncode(series.Label)}</span>");
        return $"<div class=\"legend\">{string.Concat(entries)}</div>";
    }

    /// <summary>A series' sample in the legend.</summary>
    public static string Key(Series series)
    {
        var colour = series.Colour.Hex;
        string Line(string dashes) => $"<path d=\"M0 5H26\" stroke=\"{colour}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\"/>";
        var point = $"<circle cx=\"13\" cy=\"5\" r=\"3\" fill=\"{colour}\"/>";
        var shape = series.Mark switch
        {
            Mark.Line => Line("none"),
            Mark.Dashed => Line("6 4"),
            Mark.Dotted => Line("2 3"),
            Mark.Points => point,
            Mark.Rings => $"<circle cx=\"13\" cy=\"5\" r=\"4\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.5\"/>",
            Mark.LineAndPoints => Line("none") + point,
            Mark.Band => Invariant($"<rect width=\"26\" height=\"10\" fill=\"{colour}\" fill-opacity=\"{BandOpacity}\"/>"),
            _ => $"<rect x=\"7\" width=\"12\" height=\"10\" fill=\"{colour}\"/>",
        };
        return $"<svg viewBox=\"0 0 26 10\" aria-hidden=\"true\">{shape}</svg>";
    }
}
