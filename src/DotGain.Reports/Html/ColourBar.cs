using static System.Net.WebUtility;

namespace DotGain.Reports.Html;

/// <summary>The scale of a picture whose colours stand for numbers from 0.</summary>
internal sealed class ColourBar
{
    private const int Intervals = 4;

    /// <summary>From nothing to the most, rising evenly in lightness.</summary>
    private static readonly Colour[] Heat =
        [new(0x10, 0x0C, 0x2C), new(0x5C, 0x1E, 0x74), new(0xB8, 0x3C, 0x5C), new(0xF2, 0x8A, 0x2C), new(0xFC, 0xF2, 0xA8)];

    private readonly string unit;

    /// <param name="largest">The largest number to show. The scale ends at a round one above it.</param>
    /// <param name="unit">What the numbers are in.</param>
    public ColourBar(double largest, string unit)
    {
        this.unit = unit;
        Top = largest <= 1 ? 1 : largest <= 2 ? 2 : Intervals * Math.Ceiling(largest / Intervals);
    }

    public double Top { get; }

    public Colour Of(double value)
    {
        var position = Math.Clamp(value / Top, 0, 1) * (Heat.Length - 1);
        var index = Math.Min((int)position, Heat.Length - 2);
        var (from, to) = (Heat[index], Heat[index + 1]);
        byte Mix(byte first, byte second) => (byte)Math.Round(double.Lerp(first, second, position - index));
        return new(Mix(from.Red, to.Red), Mix(from.Green, to.Green), Mix(from.Blue, to.Blue));
    }

    public string ToHtml()
    {
        var stops = Heat.Select((colour, i) => Invariant($"<stop offset=\"{i / (Heat.Length - 1.0)}\" stop-color=\"{colour.Hex}\"/>"));
        var ticks = Enumerable.Range(0, Intervals + 1).Select(tick => Invariant(
            $"<text x=\"{10 + (tick * 400 / Intervals)}\" y=\"33\" text-anchor=\"middle\">{Top * tick / Intervals:0.##}</text>"));
        return "<svg class=\"colour-bar\" viewBox=\"0 0 470 38\" role=\"img\" aria-label=\"Colour bar\" font-size=\"12\">"
            + $"<g fill=\"{Colour.Text.Hex}\"><linearGradient id=\"heat\">{string.Concat(stops)}</linearGradient>"
            + "<rect x=\"10\" y=\"6\" width=\"400\" height=\"13\" fill=\"url(#heat)\"/>"
            + $"{string.Concat(ticks)}<text x=\"420\" y=\"17\">{HtmlEncode(unit)}</text></g></svg>";
    }
}
