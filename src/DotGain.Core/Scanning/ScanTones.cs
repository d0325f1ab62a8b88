using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Imaging;
using DotGain.Measurements;

namespace DotGain.Scanning;

/// <summary>One ink's patches in a chart.</summary>
/// <param name="Name">The ink.</param>
/// <param name="Channel">The channel that sees it best.</param>
/// <param name="Papers">The indices of the paper patches.</param>
/// <param name="Inked">Those of its tints and solids, in rising order.</param>
internal sealed record InkPatches(string Name, ImageChannel Channel, int[] Papers, int[] Inked);

/// <summary>The reflectances and tone values of a scan's patches, under one response of the scanner.</summary>
internal sealed class ScanTones
{
    // A black ink with a cast is up to a tenth denser in one channel. A coloured ink is read in its own.
    private const double ClearlyDenser = 1.15;

    // Darker than this share of the paper, a channel shows the scanner's noise and not the ink.
    private const double Darkest = 0.01;

    private const double LeastReflectance = 1e-5;

    private readonly TestChart chart;
    private readonly double[][] lights;

    /// <param name="chart">The patches.</param>
    /// <param name="samples">What the scan holds of each.</param>
    /// <param name="response">The scanner's response.</param>
    /// <param name="inks">The inks and their channels, if they are already chosen.</param>
    public ScanTones(TestChart chart, PatchSample[] samples, ScannerResponse response, InkPatches[]? inks = null)
    {
        this.chart = chart;
        lights = Array.ConvertAll(samples, sample => sample.Light(response));
        Colours = samples[0].Pixels.IsColour ? response.ToColours?.Invoke(lights) : null;
        Inks = inks ?? [.. FindInks()];
        Channels = new ImageChannel[samples.Length];
        Reflectances = [.. samples.Select((_, patch) => In(ImageChannel.Luminance, patch))];
        ToneValues = new double?[samples.Length];
        Array.ForEach(Inks, Read);
    }

    public Xyz[]? Colours { get; }

    public InkPatches[] Inks { get; }

    public ImageChannel[] Channels { get; }

    public double[] Reflectances { get; }

    public double?[] ToneValues { get; }

    /// <summary>An ink's solid over its paper.</summary>
    public double SolidOverPaper(InkPatches ink) => Solid(ink, ink.Channel) / Paper(ink, ink.Channel);

    /// <summary>A patch's reflectance in a channel. Taking flare off a black can leave less than nothing, which has no density.</summary>
    public double In(ImageChannel channel, int patch) => Math.Max(LeastReflectance, channel != ImageChannel.Luminance
        ? lights[patch][channel - ImageChannel.Red]
        : Colours?[patch].Y ?? lights[patch].Zip(LinearImage.LuminanceWeights, (light, weight) => light * weight).Sum());

    private double Tint(int patch) => chart.Patches[patch].Device.DefaultIfEmpty().Max();

    private double Paper(InkPatches ink, ImageChannel channel) => ink.Papers.Average(patch => In(channel, patch));

    private double Solid(InkPatches ink, ImageChannel channel) =>
        ink.Inked.Where(patch => Tint(patch) == Tint(ink.Inked[^1])).Average(patch => In(channel, patch));

    private IEnumerable<InkPatches> FindInks()
    {
        int[] Where(Func<ImmutableArray<double>, bool> test) =>
            [.. Enumerable.Range(0, chart.Patches.Length).Where(patch => test(chart.Patches[patch].Device)).OrderBy(Tint)];

        var papers = Where(inks => inks.All(amount => amount == 0));
        var ramps = chart.Device.Channels.Select((name, ink) => (Name: name, Inked: Where(inks => inks[ink] > 0 && inks.Sum() == inks[ink])));
        var greys = chart.Device.IsRgb ? Where(inks => inks[0] > 0 && inks.All(amount => amount == inks[0])) : [];
        return
            from ramp in ramps.Append((Name: Ink.Grey.Name, Inked: greys))
            where papers.Length > 0 && ramp.Inked.Length > 1 && Tint(ramp.Inked[^1]) == 1 && Tint(ramp.Inked[0]) < 1
            select WithBestChannel(new(ramp.Name, ImageChannel.Luminance, papers, ramp.Inked));
    }

    /// <summary>The size of the density counts and not its sign, since white ink and negatives are lighter than their ground.</summary>
    private InkPatches WithBestChannel(InkPatches ink)
    {
        double Density(ImageChannel channel) =>
            Math.Abs(Math.Log(Math.Clamp(Solid(ink, channel) / Paper(ink, channel), Darkest, 1 / Darkest)));
        var densest = new[] { ImageChannel.Red, ImageChannel.Green, ImageChannel.Blue }.MaxBy(Density);
        return Density(densest) > ClearlyDenser * Density(ImageChannel.Luminance) ? ink with { Channel = densest } : ink;
    }

    private void Read(InkPatches ink)
    {
        var (paper, solid) = (Paper(ink, ink.Channel), Solid(ink, ink.Channel));
        var balance = Inks.Length > 1 ? Paper(ink, ImageChannel.Luminance) / paper : 1;
        foreach (var patch in Inks.Length > 1 ? ink.Inked : [.. ink.Papers, .. ink.Inked])
        {
            Channels[patch] = ink.Channel;
            Reflectances[patch] = balance * In(ink.Channel, patch);
            ToneValues[patch] = (paper - In(ink.Channel, patch)) / (paper - solid);
        }

        Array.ForEach(ink.Papers, patch => ToneValues[patch] = 0);
    }
}
