using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>The colours that the perceptual intent makes room for.</summary>
public enum SourceGamut
{
    /// <summary>sRGB, which most pictures are in.</summary>
    Srgb,

    /// <summary>Adobe RGB (1998), which reaches farther in greens and cyans.</summary>
    AdobeRgb,
}

/// <summary>The shapes of the source gamuts.</summary>
internal static class SourceGamuts
{
    // Adobe RGB has sRGB's white, red and blue. Its green is sRGB's, less these amounts of the other two.
    private const double AdobeGreenLessRed = 0.39835;
    private const double AdobeGreenLessBlue = 0.04293;

    private static readonly Xyz White = default(ViewingCondition).White;

    public static string Name(this SourceGamut gamut) => gamut == SourceGamut.Srgb ? "sRGB" : "Adobe RGB";

    /// <summary>The colour of linear amounts of its red, green and blue.</summary>
    public static Lab Mix(this SourceGamut gamut, double red, double green, double blue)
    {
        var (lessRed, lessBlue) = GreenLess(gamut);
        return SrgbPrimaries.Mix(red + (lessRed * (red - green)), green, blue + (lessBlue * (blue - green))).ToLab(White);
    }

    /// <summary>One of its most saturated colours, where banding shows first.</summary>
    /// <param name="gamut">The gamut.</param>
    /// <param name="hue">From 0 to 1, round the circle from red.</param>
    /// <param name="depth">0 for white, 0.5 for the pure hue and 1 for black, evenly in sRGB's stored values.</param>
    public static Lab Sweep(this SourceGamut gamut, double hue, double depth)
    {
        // Each primary is full within one sixth of the circle from its own hue, and absent beyond two.
        double Share(int primary) => Math.Clamp(2 - Math.Abs(Math.IEEERemainder((6 * hue) - (2 * primary), 6)), 0, 1);
        double Light(int primary) => Srgb.Decode(double.Lerp(Math.Max(1 - (2 * depth), 0), Math.Min(2 - (2 * depth), 1), Share(primary)));
        return gamut.Mix(Light(0), Light(1), Light(2));
    }

    /// <summary>ΔE*ab from a colour to what clipping its red, green and blue makes of it: 0 inside the gamut.</summary>
    public static double Excess(this SourceGamut gamut, Lab colour)
    {
        var (lessRed, lessBlue) = GreenLess(gamut);
        var (red, green, blue) = Srgb.FromXyz(colour.ToXyz(White));
        double Clipped(double amount, double less) => Math.Clamp((amount + (less * green)) / (1 + less), 0, 1);
        return ColourDifference.DeltaE76(colour, gamut.Mix(Clipped(red, lessRed), Clipped(green, 0), Clipped(blue, lessBlue)));
    }

    private static (double Red, double Blue) GreenLess(SourceGamut gamut) =>
        gamut == SourceGamut.Srgb ? (0, 0) : (AdobeGreenLessRed, AdobeGreenLessBlue);
}
