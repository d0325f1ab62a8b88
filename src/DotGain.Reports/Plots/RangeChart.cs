using System.Text;

namespace DotGain.Reports.Plots;

/// <summary>A quantity that is known only to lie between two values.</summary>
/// <param name="Kind">What it is, for the legend. Bars of one kind share a colour.</param>
/// <param name="Colour">Its colour.</param>
/// <param name="Low">The least that it can be.</param>
/// <param name="High">The most.</param>
internal sealed record RangeBar(string Kind, Colour Colour, double Low, double High);

/// <summary>One subject's bars, with a mark to set them against.</summary>
internal sealed record RangeRow(string Label, double Mark, ImmutableArray<RangeBar> Bars);

/// <summary>Ranges as level bars on one axis. It is plain SVG, so that the rows' names stay text in any script.</summary>
/// <param name="Title">The figure's title.</param>
/// <param name="AxisLabel">The quantity and its unit.</param>
/// <param name="MarkLabel">What each row's mark is.</param>
/// <param name="Rows">The rows, from the top.</param>
internal sealed record RangeChart(string Title, string AxisLabel, string MarkLabel, ImmutableArray<RangeRow> Rows) : Plot(Title)
{
    // In the drawing's own units, which match those of a Chart beside it.
    private const int Margin = 16;
    private const int AxisHeight = 48;
    private const int LabelHeight = 20;
    private const int BarHeight = 13;
    private const int BarPitch = 16;
    private const int RowGap = 14;
    private const int ThinnestBar = 4;

    private const int MostTicks = 9;
    private static readonly int[] TickSteps = [1, 2, 5, 10, 20, 50];

    public override Drawing Draw(int width)
    {
        double[] values = [0, .. Rows.Select(row => row.Mark), .. Rows.SelectMany(row => row.Bars).SelectMany(bar => new[] { bar.Low, bar.High })];
        var span = values.Max() - values.Min();
        var step = TickSteps.Select(size => (double)size).FirstOrDefault(size => span <= size * (MostTicks - 2), Math.Ceiling(span / MostTicks));
        var first = Math.Floor(values.Min() / step);
        var last = Math.Max(Math.Ceiling(values.Max() / step), first + 1);
        double X(double value) => double.Lerp(Margin, width - Margin, ((value / step) - first) / (last - first));

        var bottom = Rows.Sum(Height);
        var svg = new StringBuilder();
        void Add(FormattableString element) => svg.Append(Invariant(element));
        void Line(double x, int top, int end, Colour colour, int thickness) =>
            Add($"<path d=\"M{x:0.#} {top}V{end}\" stroke=\"{colour.Hex}\" stroke-width=\"{thickness}\"/>");
        void Text(double x, int y, string anchor, Colour colour, string text) =>
            Add($"<text x=\"{x:0.#}\" y=\"{y}\" text-anchor=\"{anchor}\" fill=\"{colour.Hex}\">{Escaped(text)}</text>");

        for (var tick = first; tick <= last; tick++)
        {
            Line(X(tick * step), 0, bottom, tick == 0 ? Colour.Muted : Colour.Grid, 1);
            Text(X(tick * step), bottom + 16, "middle", Colour.Muted, Invariant($"{(tick * step) + 0.0}"));
        }

        Text(width / 2.0, bottom + 38, "middle", Colour.Muted, AxisLabel);
        var y = 0;
        foreach (var row in Rows)
        {
            Text(Margin + 4, y + LabelHeight - 5, "start", Colour.Text, row.Label);
            foreach (var (place, bar) in row.Bars.Index())
            {
                var length = Math.Max(X(bar.High) - X(bar.Low), ThinnestBar);
                var left = (X(bar.Low) + X(bar.High) - length) / 2;
                var top = y + LabelHeight + (place * BarPitch);
                Add($"<rect x=\"{left:0.#}\" y=\"{top}\" width=\"{length:0.#}\" height=\"{BarHeight}\" fill=\"{bar.Colour.Hex}\"/>");
            }

            Line(X(row.Mark), y + LabelHeight - 3, y + Height(row) - RowGap, Colour.Text, 2);
            y += Height(row);
        }

        return new($"<g font-size=\"13\">{svg}</g>", width, bottom + AxisHeight);
    }

    protected override string Axes() => AxisLabel;

    protected override IEnumerable<Series> Legend() =>
    [
        .. Rows.SelectMany(row => row.Bars).DistinctBy(bar => bar.Kind).Select(bar => new Series(bar.Kind, Mark.Bars, bar.Colour, [])),
        new(MarkLabel, Mark.Line, Colour.Text, []),
    ];

    protected override CsvWriter Numbers()
    {
        var csv = new CsvWriter("Row", "Range", $"{AxisLabel}, from", $"{AxisLabel}, to", MarkLabel);
        foreach (var row in Rows)
        {
            row.Bars.ToList().ForEach(bar => csv.Row(row.Label, bar.Kind, bar.Low, bar.High, row.Mark));
        }

        return csv;
    }

    private static int Height(RangeRow row) => LabelHeight + (row.Bars.Length * BarPitch) + RowGap;
}
