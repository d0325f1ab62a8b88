using System.Numerics.Tensors;
using DotGain.Imaging;
using DotGain.Microscopy;

namespace DotGain.Scanning;

/// <summary>
/// Takes each patch of a ramp as a micrograph, with the chart's own paper and solid: the experiment of Arney1995 from one scan.
/// </summary>
internal sealed class ScanDots(PatchSample[] samples, ScannerResponse response, ScanOptions options, CancellationToken cancellation)
{
    // In pixels. The fit uses no more than the second, and the third is enough to see whether there are dots.
    private const int SmallestSide = 96;
    private const int LargestSide = 512;
    private const int ProbeSide = 192;

    // So many screen cells across give F and k as well as more do, in far less time.
    private const int Cells = 12;

    // In mm: 500 dpi. What looks like dots in a coarser scan is moiré.
    private const double LargestPixel = 0.051;

    // With fewer pixels to a screen cell, F and k are mostly the scanner's blur.
    private const double LeastPitch = 10;

    // Resolved midtone dots deviate by about 0.3 of the step from paper to solid, and neighbouring pixels are then much alike.
    private const double LeastDeviation = 0.15;
    private const double LeastCorrelation = 0.7;

    private const int TableSteps = 2048;

    // These speak of a camera's frames and files, which the chart and the scanner's response stand in for.
    private static readonly string[] CameraOnly = ["no-white", "no-dark", "end-from-series", "scale"];

    private readonly List<Notice> notices = [];

    public IEnumerable<Notice> Notices => notices;

    /// <summary>Measures an ink's dots, and adds them to its patches; null if the scan does not resolve them.</summary>
    public DotSeries? Measure(InkPatches ink, ScannedPatch[] patches, IProgress<double>? progress)
    {
        var tints = Array.FindAll(ink.Inked, patch => patches[patch].Tint < 1);
        var (paper, solid) = (ink.Papers[0], ink.Inked[^1]);
        var middle = tints.MinBy(patch => Math.Abs(patches[patch].ToneValue!.Value - 0.6));
        var step = patches[paper].Reflectance - patches[solid].Reflectance;
        LinearImage Crop(int patch, int side) =>
            Picture(samples[patch], ink, patches[patch], side) with { WhiteLevel = patches[paper].Reflectance };

        // The dots of a ramp are fitted as one screen, and a ladder has many.
        if (!options.MeasuresDots || patches[middle].Screen is not null || Probe(samples[middle], () => Crop(middle, ProbeSide), step) is not { } probe)
        {
            return null;
        }

        try
        {
            var side = (int)Math.Clamp(Cells * probe.Screen?.PitchPixels ?? LargestSide, ProbeSide, LargestSide);
            Micrograph Of(int patch) => new(NameOf(ink, patches[patch]), () => Crop(patch, side), patches[patch].Tint);
            Micrograph[] images = [Of(paper), .. tints.Select(Of), Of(solid)];
            var settings = new DotSettings { Surface = options.Surface, ScreenKind = options.ScreenKind, ArePatches = true };
            var series = DotSeries.Measure(images, settings, progress, cancellation);
            notices.AddRange(series.Notices.Where(notice => !CameraOnly.Contains(notice.Code)));
            foreach (var patch in tints)
            {
                var found = series.Images.FirstOrDefault(image => image.Name == NameOf(ink, patches[patch]));
                patches[patch] = patches[patch] with { Dots = found is { Detail.IsResolved: true } ? found : null };
            }

            notices.Add(Scale(samples[middle].Placement));
            return series;
        }
        catch (DotGainException error)
        {
            notices.Add(error.Notice.For($"{ink.Name}'s dots were not measured") with { Level = NoticeLevel.Warning });
            return null;
        }
    }

    private static string NameOf(InkPatches ink, ScannedPatch patch) => Invariant($"Patch {patch.Name} ({ink.Name} {100 * patch.Tint:0.#}%)");

    private static Notice Scale(Placement placement)
    {
        var width = Pixel(placement).Width;
        return Notice.Assumption("scale", width switch
        {
            null => "The scan does not give its resolution, so its dots give no k and no spread.",
            _ when width != placement.Image.PixelSize => $"A pixel is {width} wide, if the chart was printed at full size.",
            _ when PrintScale(placement) is { } scale =>
                Invariant($"A pixel is {width} wide, by the file's tags, so the chart was printed at {100 * scale:0}%."),
            _ => $"A pixel is {width} wide, by the file's tags.",
        });
    }

    private static double? PrintScale(Placement placement) => placement.Image.PixelSize?.Millimetres / placement.PixelByChart?.X;

    /// <summary>
    /// The scanner's tags, which hold even for a chart that was printed to fit; or, if they cannot be right, the chart's own size.
    /// </summary>
    private static (Length? Width, double Aspect) Pixel(Placement placement)
    {
        const double MostScaling = 1.5;
        var image = placement.Image;
        if (placement.PixelByChart is not { } byChart || PrintScale(placement) is > 1 / MostScaling and < MostScaling)
        {
            return (image.PixelSize, image.PixelAspect);
        }

        var aspect = byChart.Y / byChart.X;
        return (Length.FromMillimetres(byChart.X), Math.Abs(aspect - 1) < 0.01 ? 1 : aspect);
    }

    /// <summary>
    /// The dots of a small part of a midtone; null unless they are resolved. The cheap tests come first, since most scans show no
    /// dots.
    /// </summary>
    private DotMeasurement? Probe(PatchSample sample, Func<LinearImage> read, double step)
    {
        if (step <= 0 || sample.Window.Side < SmallestSide || Pixel(sample.Placement).Width?.Millimetres > LargestPixel)
        {
            return null;
        }

        var picture = read();
        var plane = picture.Channel().Pixels;
        var deviation = TensorPrimitives.StdDev<float>(plane);
        var neighbours = TensorPrimitives.Distance<float>(plane.AsSpan(1), plane.AsSpan(..^1));
        var correlation = 1 - (neighbours * neighbours / plane.Length / (2 * deviation * deviation));
        try
        {
            return deviation > LeastDeviation * step && correlation > LeastCorrelation
                && DotSeries.Measure([new(picture.Name, () => picture)], cancellation: cancellation).Images[0] is
                { Detail.IsResolved: true, Screen: null or { PitchPixels: >= LeastPitch } } found ? found : null;
        }
        catch (DotGainException)
        {
            return null;
        }
    }

    /// <summary>The middle of a patch, in its ink's channel, at the level that its reflectance has.</summary>
    private LinearImage Picture(PatchSample sample, InkPatches ink, ScannedPatch patch, int side)
    {
        var image = sample.Placement.Image;
        var planes = image.Read(sample.Window.Inscribed(image, side));
        var light = new float[planes[0].Pixels.Length];
        var mean = 0.0;
        foreach (var band in sample.Pixels.IsColour ? PatchSample.Bands(ink.Channel) : [1])
        {
            var weight = sample.Pixels.IsColour && ink.Channel == ImageChannel.Luminance ? LinearImage.LuminanceWeights[band] : 1;
            AddLight(planes[sample.Pixels.IsColour ? band : 0].Pixels, value => weight * response.ToLight(band, value), light);
            mean += weight * sample.Pixels.Mean(band, value => response.ToLight(band, value));
        }

        TensorPrimitives.Multiply(light, (float)(mean > 0 ? patch.Reflectance / mean : 1), light);
        var (width, aspect) = Pixel(sample.Placement);
        return new(NameOf(ink, patch), new ImagePlane(planes[0].Width, planes[0].Height, light)) { PixelSize = width, PixelAspect = aspect };
    }

    private static void AddLight(float[] stored, Func<double, double> toLight, float[] light)
    {
        var top = Math.Max(1, TensorPrimitives.MaxNumber<float>(stored));
        float[] table = [.. Enumerable.Range(0, TableSteps + 2).Select(step => (float)toLight(top * step / TableSteps))];
        for (var i = 0; i < light.Length; i++)
        {
            var at = stored[i] > 0 ? stored[i] / top * TableSteps : 0;
            light[i] += float.Lerp(table[(int)at], table[(int)at + 1], at - (int)at);
        }
    }
}
