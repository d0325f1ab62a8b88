using DotGain.Imaging;

namespace DotGain.Scanning;

/// <summary>What a scan holds of one patch, before anything is known of the scanner.</summary>
/// <param name="Placement">Its page or grid.</param>
/// <param name="Window">The part of it that was read.</param>
/// <param name="Pixels">The values there.</param>
internal sealed record PatchSample(Placement Placement, Window Window, PatchPixels Pixels)
{
    // The rest of the side allows for blur, misregister and a sheet that does not lie flat.
    private const double ReadShare = 0.72;

    // A 10 mm patch is searched for dust in squares of 0.5 mm, or of this many pixels if that is more.
    private const int MostCells = 14;
    private const int CellPixels = 3;

    // At these shares of the pixels, clipping has moved the mean. A solid's noise may touch black without harm.
    private const double MostAtWhite = 0.1;
    private const double MostAtBlack = 0.3;

    // Beyond these, a patch is two tones, or has something lying on it. The second is in stored values.
    private const double MostDust = 0.3;
    private const double MostUnevenness = 0.05;

    private const double MostGain = 10;

    /// <summary>For each channel, what bare paper reads here and what it usually reads; null if the light is not evened out.</summary>
    public (double Here, double Usual)[]? Paper { get; init; }

    public bool IsUneven => Pixels.DustShare > MostDust || Pixels.Unevenness > MostUnevenness;

    public static PatchSample Read(Placement placement, Window patch)
    {
        var window = patch.Scaled(ReadShare);
        return new(placement, window, PatchPixels.Read(placement.Image, window, Math.Clamp((int)(window.Side / CellPixels), 1, MostCells)));
    }

    public static int[] Bands(ImageChannel channel) => channel == ImageChannel.Luminance ? [0, 1, 2] : [channel - ImageChannel.Red];

    /// <summary>The mean red, green and blue, in linear and even light.</summary>
    public double[] Light(ScannerResponse response) =>
        [.. Enumerable.Range(0, 3)
            .Select(band => Gain(response, band) * Pixels.Mean(band, value => response.ToLight(Pixels.IsColour ? band : 1, value)))];

    /// <summary>What evens out one channel's light.</summary>
    public double Gain(ScannerResponse response, int band)
    {
        if (Paper?[band] is not var (here, usual))
        {
            return 1;
        }

        // A paper that is black in this channel says nothing of the light.
        var curve = Pixels.IsColour ? band : 1;
        var gain = response.ToLight(curve, usual) / response.ToLight(curve, here);
        return gain is > 1 / MostGain and < MostGain ? gain : 1;
    }

    public bool IsClippedAtWhite(ImageChannel channel) =>
        Placement.Image.CanClip && Bands(channel).Any(band => Pixels.Clipped(band).White > MostAtWhite);

    public bool IsClippedAtBlack(ImageChannel channel) =>
        Placement.Image.CanClip && Bands(channel).All(band => Pixels.Clipped(band).Black > MostAtBlack);
}
