using DotGain.Colorimetry;
using DotGain.Formats.Images;
using DotGain.Scanning;
using MathNet.Numerics.RootFinding;
using NetVips;

namespace DotGain.Formats.Scans;

/// <summary>
/// What a scan's file says of its scanner. Only a profile counts as knowing: programs write a bare gamma or sRGB tag by default.
/// </summary>
internal static class ScanResponse
{
    public static ScannerResponse Of(Image stored, TransferCurve? declared, ImageEncoding encoding)
    {
        static ScannerResponse From(ResponseSource source, TransferCurve curve) => new(source, curve.Name, curve.ToLight);
        if (encoding != ImageEncoding.Auto)
        {
            return From(ResponseSource.Stated, encoding == ImageEncoding.Linear ? TransferCurve.Linear : TransferCurve.StandardRgb);
        }

        var profile = stored.Contains("icc-profile-data") && stored.Interpretation != Enums.Interpretation.Cmyk
            ? (byte[])stored.Get("icc-profile-data")
            : null;
        if (profile is null || ProfileCurves.Read(profile) is not { } curves)
        {
            return From(ResponseSource.Guess, declared ?? TransferCurve.StandardRgb);
        }

        return new(ResponseSource.Profile, "its embedded profile says", curves.ToLight)
        {
            ToColours = lights => Colours(profile, curves, lights),
        };
    }

    /// <summary>
    /// Each patch was averaged in linear light. It goes back to the stored values that give that light, and so through the whole
    /// profile.
    /// </summary>
    private static Xyz[]? Colours(byte[] profile, TransferCurve curves, double[][] lights)
    {
        ushort Stored(double light, int channel) => (ushort)Math.Round(ushort.MaxValue * (
            Bisection.TryFindRoot(value => curves.ToLight(channel, value) - light, 0, 1, 1e-6, 100, out var root) ? root
            : light > curves.ToLight(channel, 0.5) ? 1 : 0));

        try
        {
            using var patches = Image.NewFromMemoryCopy<ushort>([.. lights.SelectMany(light => light.Select(Stored))],
                lights.Length, 1, 3, Enums.BandFormat.Ushort);
            using var rgb = patches.Copy(interpretation: Enums.Interpretation.Rgb16);
            using var tagged = rgb.Mutate(image => image.Set(GValue.BlobType, "icc-profile-data", profile));
            using var lab = tagged.IccImport(pcs: Enums.PCS.Lab, intent: Enums.Intent.Relative, embedded: true);
            return [.. lab.WriteToMemory<float>().Chunk(3)
                .Select(patch => new Lab(patch[0], patch[1], patch[2]).ToXyz(default(ViewingCondition).White))];
        }
        catch (VipsException)
        {
            // Its curves are sound and serve for tone values, whatever else it lacks.
            return null;
        }
    }
}
