using System.Numerics;

namespace DotGain.Scanning;

/// <summary>Evens out the lamp and the flare over a chart's pages, by the bare paper between the patches.</summary>
internal static class Lighting
{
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
            Paper = [.. levels[sample.Placement]!.Zip(usual, (own, first) => (own.Median * own.Shape.RelativeAt(sample.Window.Centre), first.Median))],
        });
    }

    private static (double Median, PaperLevel Shape)[]? Levels(Placement placement)
    {
        if (placement.BarePaper.IsEmpty)
        {
            return null;
        }

        var paper = placement.BarePaper.Select(window => (window.Centre, Pixels: PatchPixels.Read(placement.Image, window, cells: 1))).ToArray();
        var spacing = Vector2.Distance(paper[0].Centre, paper[1].Centre);
        PaperLevel Of(Func<PatchPixels, double> value) => new(paper.Select(sample => (sample.Centre, value(sample.Pixels))), spacing);
        var shared = placement.Image.IsJpeg || !paper[0].Pixels.IsColour
            ? Of(pixels => Luma.Select((weight, band) => weight * pixels.Midmean(band)).Sum())
            : null;
        double Median(int band) => new Numerics.SortedValues(paper.Select(sample => sample.Pixels.Midmean(band))).Median;
        return [.. Enumerable.Range(0, 3).Select(band => (Median(band), shared ?? Of(pixels => pixels.Midmean(band))))];
    }
}
