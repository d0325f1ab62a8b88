using DotGain.Colorimetry;
using DotGain.Formats.Images;
using DotGain.Scanning;
using MathNet.Numerics.RootFinding;

namespace DotGain.Formats.Scans;

/// <summary>
/// What a scan's file says of its scanner. Only a profile counts as knowing: programs write a bare gamma or sRGB tag by default.
/// </summary>
internal static class ScanResponse
{
    public static ScannerResponse Of(PixelMeaning meaning, TransferCurve? declared, ImageEncoding encoding)
    {
        static ScannerResponse From(ResponseSource source, TransferCurve curve) => new(source, curve.Name, curve.ToLight);
        if (encoding != ImageEncoding.Auto)
        {
            return From(ResponseSource.Stated, meaning.Curve);
        }

        if (meaning.Profile is not { } profile)
        {
            return From(ResponseSource.Guess, declared ?? TransferCurve.StandardRgb);
        }

        // Each patch was averaged in linear light. It goes back to the stored values that give that light, and so through the profile.
        var curves = meaning.Curve;
        double Stored(double light, int channel) =>
            Bisection.TryFindRoot(value => curves.ToLight(channel, value) - light, 0, 1, 1e-7, 100, out var root) ? root
            : light > curves.ToLight(channel, 0.5) ? 1 : 0;

        // Beyond the table's end, a colour is that of a dimmer one, scaled up.
        Xyz Colour(double[] light)
        {
            var excess = Math.Max(1, light[1] / curves.Limit?.Sound ?? 1);
            var (x, y, z) = profile.Absolute([.. light.Select((value, channel) => Stored(value / excess, channel))]);
            return new(excess * x, excess * y, excess * z);
        }

        return new(ResponseSource.Profile, "its embedded profile says", curves.ToLight)
        {
            ToColours = profile.Channels == 1 ? null : lights => Array.ConvertAll(lights, Colour),
            Ceiling = curves.Limit?.Doubtful,
        };
    }
}
