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
            var limit = Extend(greys);
            return new("the table of its ICC profile", (_, value) => LookUp.AtShare(greys, value)) { Limit = limit };
        }

        var curves = profile.ChannelCurves();
        return new(Name, (channel, value) => curves[Math.Min(channel, curves.Length - 1)](value));
    }

    /// <summary>
    /// A table in CIELAB cannot go beyond its target's white, and flattens there. Papers are often whiter, and every tone value rests on
    /// the paper, so the power that leads up to the bend is carried on.
    /// </summary>
    /// <returns>Null if the table does not flatten.</returns>
    private static TableLimit? Extend(double[] greys)
    {
        // In greys: slopes are taken over the first, and the table's cells round the bend over the second.
        const int Step = Greys / 100;
        const int Rounding = Greys / 25;

        // No device's light rises under half as fast in its highlights as just below them.
        const double Flattened = 0.5;
        double Power(int from, int to) => Math.Log(greys[to] / greys[from]) / Math.Log((double)to / from);
        bool IsFlat(int from, int to) => Power(from, to) < Flattened * Power(3 * from / 4, from);
        var bend = Enumerable.Range(Greys / 3, Greys - Step - (Greys / 3)).FirstOrDefault(i => IsFlat(i, i + Step) && IsFlat(i, Greys - 1));
        if (bend == 0)
        {
            return null;
        }

        var (sound, top) = (bend - Rounding, greys[^1]);
        var power = Power(3 * sound / 4, sound);
        for (var i = sound + 1; i < Greys; i++)
        {
            greys[i] = greys[sound] * Math.Pow((double)i / sound, power);
        }

        return new(greys[sound], top);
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
