using DotGain.Paper;
using MathNet.Numerics;

namespace DotGain.Screens;

/// <summary>How light mixes across the ring between two contours of a soft dot, on one paper.</summary>
/// <remarks>A ring is narrow and follows the dot's edge, so it is taken as parallel lines of the same width and area.</remarks>
internal sealed class EdgeRings(Length softEdge, Mtf paper)
{
    private const int Levels = 32;

    // In cycles per width of a line. Porod's law holds beyond it.
    private const double HighestFrequency = 8;

    // Lines one unit wide. Those of the first level are so far apart that each stands alone, and those of the last nearly touch.
    private static readonly RadialSpectrum[] Lines =
        [.. Enumerable.Range(0, Levels + 1).Select(level => LinesOf(Math.Clamp(level, 0.25, Levels - 0.25) / Levels))];

    private readonly Dictionary<int, double[]> mixings = [];

    /// <summary>X/(F(1−F)) for a ring.</summary>
    /// <param name="widths">Its width, in standard deviations of the soft edge.</param>
    /// <param name="area">The fraction of the tint that it covers.</param>
    public double Mixing(int widths, double area)
    {
        if (!mixings.TryGetValue(widths, out var byArea))
        {
            var losses = RadialSpectrum.Losses(Length.FromMillimetres(widths * softEdge.Millimetres), paper);
            mixings[widths] = byArea = Array.ConvertAll(Lines, lines => lines.Mixing(losses));
        }

        var level = Math.Min((int)(area * Levels), Levels - 1);
        return double.Lerp(byArea[level], byArea[level + 1], (area * Levels) - level);
    }

    private static RadialSpectrum LinesOf(double area)
    {
        var spectrum = new RadialSpectrum.Builder(HighestFrequency);
        for (var harmonic = 1; harmonic * area <= HighestFrequency; harmonic++)
        {
            spectrum.Add(harmonic * area, 0, 2 * Math.Pow(area * Trig.Sinc(harmonic * area), 2));
        }

        return spectrum.Finish(area);
    }
}
