using System.Text.RegularExpressions;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace DotGain.Reports.Plots;

/// <summary>Draws a <see cref="Chart"/> with ScottPlot, as SVG to set inside a page.</summary>
internal static partial class ChartRenderer
{
    public const string Dashes = "6 4";
    public const string Dots = "2 3";

    /// <summary>A drawing that stands alone may be opened where Inter is not installed.</summary>
    public const string Families = "Inter, Helvetica, Arial, sans-serif";

    private const string FontName = "DotGain Inter";

    // ScottPlot keeps its fonts in shared tables that are not safe across threads.
    private static readonly Lock Turn = new();

    static ChartRenderer() => Fonts.FontResolvers.Insert(0, new ShippedFont());

    public static Drawing Draw(Chart chart, int width)
    {
        var height = chart.Height ?? (chart.EqualScales ? Math.Min(width - 20, 640) : Math.Clamp(width * 2 / 3, 240, 380));
        lock (Turn)
        {
            using var plot = new ScottPlot.Plot();
            foreach (var series in chart.Series)
            {
                Draw(plot, series);
            }

            Style(plot, chart);
            return new(Content(plot.GetSvgXml(width, height)), width, height);
        }
    }

    private static Color ToColor(Colour colour) => new(colour.Red, colour.Green, colour.Blue);

    private static void Draw(ScottPlot.Plot plot, Series series)
    {
        var points = series.Drawn();
        if (points.Length == 0)
        {
            return;
        }

        double[] xs = [.. points.Select(point => point.X)];
        double[] ys = [.. points.Select(point => point.Y)];
        var colour = ToColor(series.Colour);
        if (series.Mark == Mark.Bars)
        {
            var size = xs.Length > 1 ? 0.9 * (xs[1] - xs[0]) : 0.9;
            plot.Add.Bars(
                points.Select(point => new Bar { Position = point.X, Value = point.Y, Size = size, FillColor = colour, LineWidth = 0 }).ToList());
            return;
        }

        if (series.Mark == Mark.Band)
        {
            var band = plot.Add.Polygon(xs, ys);
            band.FillColor = colour.WithOpacity(Plot.BandOpacity);
            band.LineWidth = 0;
            return;
        }

        if (series.Errors is not null)
        {
            var bars = plot.Add.ErrorBar(xs, ys, [.. points.Select(point => double.IsFinite(point.Error) ? point.Error : 0)]);
            (bars.Color, bars.CapSize) = (colour, 2);
        }

        var line = plot.Add.Scatter(xs, ys, colour);

        // Skia cannot write dashes to SVG, and says so on standard error. Lines of these widths are dashed afterwards.
        line.LineWidth = series.Mark switch { Mark.Points or Mark.Rings => 0, Mark.Dashed => 1.625f, Mark.Dotted => 1.875f, _ => 1.75f };
        line.MarkerShape = series.Mark switch
        {
            Mark.Rings => MarkerShape.OpenCircle,
            Mark.Points or Mark.LineAndPoints => MarkerShape.FilledCircle,
            _ => MarkerShape.None,
        };
        line.MarkerSize = series.Mark == Mark.Rings ? 9 : xs.Length > 60 ? 3 : 5.5f;
        line.MarkerLineWidth = series.Mark == Mark.Rings ? 1.5f : 0;
    }

    private static void Style(ScottPlot.Plot plot, Chart chart)
    {
        plot.FigureBackground.Color = Colors.Transparent;
        plot.DataBackground.Color = Colors.Transparent;
        plot.Grid.MajorLineColor = ToColor(Colour.Grid);
        plot.Axes.Color(ToColor(Colour.Muted));
        plot.Axes.Top.FrameLineStyle.Width = 0;
        plot.Axes.Right.FrameLineStyle.Width = 0;
        foreach (var (axis, label) in new (IAxis, string)[] { (plot.Axes.Bottom, chart.X.Label), (plot.Axes.Left, chart.Y.Label) })
        {
            (axis.Label.Text, axis.Label.Bold, axis.Label.FontSize, axis.Label.FontName) = (label, false, 13, FontName);
            (axis.TickLabelStyle.FontSize, axis.TickLabelStyle.FontName) = (12, FontName);
            axis.MinorTickStyle.Length = 0;
            axis.TickGenerator =
                new NumericAutomatic { LabelFormatter = value => Invariant($"{Math.Round(value, 10) + 0.0:0.######}"), MinimumTickSpacing = 34 };
        }

        ((NumericAutomatic)plot.Axes.Bottom.TickGenerator).IntegerTicksOnly = chart.X.IsCount;
        if (chart.X is { IsDate: true, Min: { } first, Max: { } last })
        {
            plot.Axes.Bottom.TickGenerator = DateTicks(first, last);
        }

        plot.Axes.Left.Label.OffsetX = -6;
        plot.Layout.Fixed(new PixelPadding(left: 66, right: 14, bottom: 48, top: 10));
        plot.Axes.Margins(0.03, 0.06);
        plot.Axes.AutoScale();
        var limits = plot.Axes.GetLimits();
        plot.Axes.SetLimits(chart.X.Min ?? limits.Left, chart.X.Max ?? limits.Right, chart.Y.Min ?? limits.Bottom, chart.Y.Max ?? limits.Top);
        if (chart.EqualScales)
        {
            plot.Axes.Rules.Add(new ScottPlot.AxisRules.SquareZoomOut(plot.Axes.Bottom, plot.Axes.Left));
        }
    }

    /// <summary>Three or four whole days, which is as many dates as a narrow plot has room for.</summary>
    private static NumericManual DateTicks(double first, double last)
    {
        var (span, ticks) = (last - first, new NumericManual());
        for (var day = Math.Ceiling(first + (span / 20)); day < last - (span / 12); day += Math.Ceiling(span / 3.6))
        {
            var date = DateTime.FromOADate(day);
            ticks.AddMajor(day, span < 180 ? Invariant($"{date:d MMM}") : Invariant($"{date:MMM yyyy}"));
        }

        return ticks;
    }

    /// <summary>Drops the outer element, dashes the lines, and names clip paths by content so that charts on one page cannot clash.</summary>
    private static string Content(string svg)
    {
        var content = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..svg.LastIndexOf("</svg>", StringComparison.Ordinal)];
        var names = ClipPath().Matches(content).ToDictionary(
            clip => clip.Groups[1].Value,
            clip => "clip" + Convert.ToHexString(
                System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(clip.Groups[2].Value)), 0, 5));
        content = DashedLine().Replace(content, line => $"{line.Groups[1]} stroke-dasharray=\"{(line.Groups[2].Value == "625" ? Dashes : Dots)}\"");
        return FontFamily().Replace(ClipName().Replace(content, name => names[name.Value]), $"font-family=\"{Families}\"");
    }

    [GeneratedRegex("(stroke-width=\"1\\.(625|875)\")(?: stroke-linecap=\"round\")?")]
    private static partial Regex DashedLine();

    [GeneratedRegex("font-family=\"[^\"]*\"")]
    private static partial Regex FontFamily();

    [GeneratedRegex("<clipPath id=\"(cl_[0-9a-f]+)\">(.*?)</clipPath>", RegexOptions.Singleline)]
    private static partial Regex ClipPath();

    [GeneratedRegex("cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    /// <summary>Without it, all text would vanish on a machine that has no fonts.</summary>
    private sealed class ShippedFont : IFontResolver
    {
        private readonly SKTypeface typeface = SKTypeface.FromData(SKData.CreateCopy(Assets.Bytes("Inter-Regular.otf")));

        public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => fontName == FontName ? typeface : null;

        public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) =>
            CreateTypeface(fontName, false, false);
    }
}
