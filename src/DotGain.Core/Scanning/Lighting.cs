using System.Numerics;
using DotGain.Numerics;

namespace DotGain.Scanning;

/// <summary>Evens out the lamp and the flare over a chart's pages, by the bare paper between the patches.</summary>
internal static class Lighting
{
    // A sample holds a speck if its pixels vary this many times as much as most do, and by over an 8-bit step more.
    private const double SpeckLimit = 1.5;
    private const double LeastSpeck = 1.0 / 255;

    // No lamp falls to this share of its usual stored value, so a sample that dark lies in a blot.
    private const double DimmestLamp = 0.6;

    // The fit's time grows as the cube of this. A default page has 272.
    private const int MostSamples = 300;

    // JPEG's luma, which it keeps at full resolution. Its colours bleed from the patches into the gaps.
    private static readonly double[] Luma = [0.299, 0.587, 0.114];

    /// <summary>The samples, each with the paper's level at its place. Later pages are brought to the level of the first.</summary>
    public static PatchSample[] EvenOut(PatchSample[] samples)
    {
        var levels = samples.Select(sample => sample.Placement).Distinct().ToDictionary(placement => placement, Levels);
        if (levels.ContainsValue(null))
        {
            return samples;
        }

        var usual = levels[samples[0].Placement]!;
        return Array.ConvertAll(samples, sample => sample with
        {
            Paper = [.. levels[sample.Placement]!.Zip(usual,
                (own, first) => (own.Median * own.Shape.RelativeAt(sample.Window.Centre), first.Median))],
        });
    }

    private static (double Median, PaperLevel Shape)[]? Levels(Placement placement)
    {
        var paper = CleanPaper(placement);
        if (paper.Length == 0)
        {
            return null;
        }

        // The samples of a page with very many patches are pooled in squares.
        var spacing = Vector2.Distance(placement.BarePaper[0].Centre, placement.BarePaper[1].Centre);
        var side = spacing * MathF.Sqrt(Math.Max(1, 1.3f * paper.Length / MostSamples));
        var pools = paper.GroupBy(sample => paper.Length > MostSamples ? Vector2.Truncate(sample.Place / side) : sample.Place).ToArray();
        double[] Each(Func<double[], double> value) => Array.ConvertAll(pools, pool => pool.Average(sample => value(sample.Values)));
        double[][] channels = [.. Enumerable.Range(0, 3).Select(band => Each(values => values[band]))];
        var shapes = PaperLevel.Fit(
            Array.ConvertAll(pools, pool => pool.Select(sample => sample.Place).Aggregate(Vector2.Add) / pool.Count()),
            placement.Image.IsJpeg ? [Each(values => LeastSquares.Dot(Luma, values))] : channels,
            paper.Length > MostSamples ? side : spacing);
        return [.. channels.Select((values, band) => (new SortedValues(values).Median, shapes[Math.Min(band, shapes.Length - 1)]))];
    }

    private static (Vector2 Place, double[] Values)[] CleanPaper(Placement placement)
    {
        static double Deviation(PatchPixels pixels) =>
            Math.Sqrt(Math.Max(0, pixels.Mean(1, value => value * value) - Math.Pow(pixels.Mean(1), 2)));

        var all = placement.BarePaper.Select(window => (window.Centre, Pixels: PatchPixels.Read(placement.Image, window, cells: 0)))
            .ToArray();
        var limit = (SpeckLimit * new SortedValues(all.Select(sample => Deviation(sample.Pixels))).Median) + LeastSpeck;
        var dimmest = DimmestLamp * new SortedValues(all.Select(sample => sample.Pixels.Level)).Median;
        return
        [
            .. from sample in all
               where Deviation(sample.Pixels) <= limit && sample.Pixels.Level > dimmest
               select (sample.Centre, Enumerable.Range(0, 3).Select(sample.Pixels.Mean).ToArray()),
        ];
    }
}
