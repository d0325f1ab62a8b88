using DotGain.Formats.Icc;
using DotGain.Numerics;

namespace DotGain.Formats.Images;

/// <summary>
/// From each channel's stored value to the reflectance of the grey that gives it, by an image's profile, in absolute terms.
/// The channels stay the camera's own: they are not mixed.
/// </summary>
internal static class ProfileCurves
{
    private const string Name = "the curves of its ICC profile";

    // Four to each step of an 8-bit file, and so one on each.
    private const int Greys = (4 * 255) + 1;

    // Where a table is flat its curve still rises by this much from grey to grey, so that light leads back to one stored value.
    private const double LeastRise = 1e-8;

    public static TransferCurve Of(IccPictureProfile profile)
    {
        if (profile.HasTable)
        {
            var greys = AlongGreys(profile);
            return new("the table of its ICC profile", (_, value) => LookUp.AtShare(greys, value));
        }

        var curves = profile.ChannelCurves();
        return new(Name, (channel, value) => curves[Math.Min(channel, curves.Length - 1)](value));
    }

    /// <summary>The stored value above which a profile gives all greys alike, as a table does beyond its target's white.</summary>
    public static double Ceiling(TransferCurve curve)
    {
        // In reflectance: a quarter of the last step of an 8-bit file.
        const double Alike = 0.002;
        var top = curve.ToLight(1, 1);
        return Enumerable.Range(0, Greys).Select(grey => grey / (Greys - 1.0)).First(value => curve.ToLight(1, value) >= top - Alike);
    }

    /// <summary>A table has no curves of its own, so take the luminance that it gives to equal values.</summary>
    private static double[] AlongGreys(IccPictureProfile profile)
    {
        var greys = new double[Greys];
        for (var i = 0; i < greys.Length; i++)
        {
            var value = i / (Greys - 1.0);
            greys[i] = Math.Max(profile.Absolute([value, value, value]).Y, i == 0 ? 0 : greys[i - 1] + LeastRise);
        }

        return greys;
    }
}
