using System.Runtime.CompilerServices;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;

namespace DotGain.Microscopy.Fitting;

/// <summary>The means over a whole field, gathered in one pass.</summary>
internal sealed class FieldTotals
{
    private const int Bins = ReflectanceHistogram.Bins;

    private readonly Outline outline;
    private readonly double threshold;
    private readonly double binWidth;
    private readonly WholeCells? cells;
    private readonly int tile;
    private readonly ImagePlane tileAreas;

    public FieldTotals(Outline outline, double threshold, WholeCells? cells, double period)
    {
        var image = outline.Image;
        this.outline = outline;
        this.threshold = threshold;
        this.cells = cells;
        binWidth = ReflectanceHistogram.BinWidthFor(image);
        tile = Math.Clamp((int)Math.Max(period / 4, Math.Sqrt(image.Pixels.Length) / 256), 1, Math.Min(image.Width, image.Height));
        tileAreas = new(image.Width / tile, image.Height / tile, new float[image.Width / tile * (image.Height / tile)]);
        var bands = new Band[((image.Height - 1) / tile) + 1];
        Parallel.For(0, bands.Length, band => bands[band] = Sum(band));

        var weight = bands.Sum(band => band.Weight);
        Area = bands.Sum(band => band.Ink) / weight;
        Reflectance = bands.Sum(band => band.Light) / weight;
        LightUnderInk = bands.Sum(band => band.LightUnderInk) / weight;
        Edges = bands.Sum(band => band.Edges) / weight;
        Histogram = new(binWidth, [.. Enumerable.Range(0, Bins).Select(bin => bands.Sum(band => band.Counts[bin]) / weight)]);
    }

    /// <summary>The mean of c, each pixel's share of ink.</summary>
    public double Area { get; }

    /// <summary>The mean of R.</summary>
    public double Reflectance { get; }

    /// <summary>The mean of c·R.</summary>
    public double LightUnderInk { get; }

    /// <summary>The mean change of c from the pixel to the left, plus that from the one above: about 4/π of the outline's length per pixel.</summary>
    public double Edges { get; }

    /// <summary>The outline's length per pixel of the field.</summary>
    public double Perimeter => Edges * Math.PI / 4;

    public ReflectanceHistogram Histogram { get; }

    /// <summary>The range and the median of the dot area, smoothed over <paramref name="reach"/> pixels, away from the field's rim.</summary>
    /// <remarks>A field that is too small to tell counts as even.</remarks>
    public (double Range, double Median) InnerAreas(double reach)
    {
        var (deviation, smallest) = (Math.Max(reach / tile, 1), Math.Min(tileAreas.Width, tileAreas.Height));
        var margin = (int)Math.Ceiling(2.5 * deviation);
        if (2 * margin >= smallest)
        {
            return (0, Area);
        }

        var areas = tileAreas.Blurred(deviation).Crop(new(margin, margin, tileAreas.Width - (2 * margin), tileAreas.Height - (2 * margin))).SortedSample();
        return areas.Count == 0 ? (0, Area) : (areas.Quantile(0.97) - areas.Quantile(0.03), areas.Median);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Band Sum(int band)
    {
        var image = outline.Image;
        var (coverage, weights, columns, counts) = (new float[image.Width], new float[image.Width], new float[image.Width], new double[Bins]);
        var (weight, ink, light, lightUnderInk, edges) = (0.0, 0.0, 0.0, 0.0, 0.0);
        var above = new float[image.Width];
        Array.Fill(weights, 1);
        outline.CoverageOfRow(threshold, 0, Math.Max((band * tile) - 1, 0), coverage);
        for (var y = band * tile; y < Math.Min((band + 1) * tile, image.Height); y++)
        {
            (above, coverage) = (coverage, above);
            outline.CoverageOfRow(threshold, 0, y, coverage);
            cells?.WeightsOfRow(y, weights);
            var row = image.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                columns[x] += coverage[x];
                if (!float.IsNaN(coverage[x]))
                {
                    var inked = weights[x] * coverage[x];
                    weight += weights[x];
                    ink += inked;
                    light += weights[x] * row[x];
                    lightUnderInk += inked * row[x];
                    var change = Math.Abs(coverage[x] - coverage[Math.Max(x - 1, 0)]) + Math.Abs(coverage[x] - above[x]);
                    edges += float.IsNaN(change) ? 0 : weights[x] * change;
                    counts[ReflectanceHistogram.BinOf(row[x], binWidth)] += weights[x];
                }
            }
        }

        for (var x = 0; band < tileAreas.Height && x < tileAreas.Width; x++)
        {
            tileAreas.Pixels[(band * tileAreas.Width) + x] = new ArraySegment<float>(columns, x * tile, tile).Sum() / (tile * tile);
        }

        return new(weight, ink, light, lightUnderInk, edges, counts);
    }

    private sealed record Band(double Weight, double Ink, double Light, double LightUnderInk, double Edges, double[] Counts);
}
