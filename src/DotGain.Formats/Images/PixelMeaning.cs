using DotGain.Formats.Icc;
using NetVips;

namespace DotGain.Formats.Images;

/// <summary>Decides how a file's values relate to light, and says so.</summary>
internal sealed class PixelMeaning
{
    public PixelMeaning(string path, Image stored, TransferCurve? declared, int? bits, ImageEncoding encoding)
    {
        if (stored.Contains("n-pages") && stored.Get("n-pages") is int pages and > 1)
        {
            Notices.Add(Notice.Warning("several-pages", Invariant($"{path} holds {pages} images; only the first was read.")));
        }

        if (stored.Interpretation == Enums.Interpretation.Cmyk)
        {
            Notices.Add(Notice.Warning(
                "cmyk-image", $"{path} holds CMYK ink amounts, not light. It was turned into RGB by a rough rule; use the camera's own RGB or grey file."));
        }

        (Curve, var assumption) = encoding switch
        {
            ImageEncoding.Linear => (TransferCurve.Linear, "Pixel values are taken as linear, as given."),
            ImageEncoding.Srgb => (TransferCurve.StandardRgb, "Pixel values are taken as sRGB, as given."),
            _ when (FromProfile(path, stored) ?? declared) is { } curve => (curve, $"The file declares its encoding: {curve.Name}."),
            _ => Guess(path, bits is { } depth ? depth > 8 : stored.Format is not (Enums.BandFormat.Uchar or Enums.BandFormat.Char)),
        };
        var notice = Notice.Assumption("encoding", assumption);
        Notices.Add(encoding == ImageEncoding.Auto ? notice.About("encoding") : notice);
    }

    public TransferCurve Curve { get; }

    /// <summary>The embedded profile; null if there is none, it cannot be used, or the encoding was given.</summary>
    public IccPictureProfile? Profile { get; private set; }

    public List<Notice> Notices { get; } = [];

    /// <summary>The image as one grey band or three colour ones, without alpha.</summary>
    public static Image GreyOrRgb(Image image)
    {
        if (image.Interpretation != Enums.Interpretation.Cmyk || image.Bands < 4)
        {
            return image.ExtractBand(0, n: image.Bands >= 3 ? 3 : 1);
        }

        var top = image.Format switch { Enums.BandFormat.Uchar => 255.0, Enums.BandFormat.Ushort => 65535.0, _ => 1 };
        using var clear = image.Linear([-1 / top], [1.0]);
        using var colours = clear.ExtractBand(0, n: 3);
        using var black = clear.ExtractBand(3);
        return colours.Multiply(black);
    }

    private TransferCurve? FromProfile(string path, Image stored)
    {
        if (!stored.Contains("icc-profile-data") || stored.Interpretation == Enums.Interpretation.Cmyk)
        {
            return null;
        }

        try
        {
            Profile = IccPictureProfile.Read((byte[])stored.Get("icc-profile-data"), path);
            return ProfileCurves.Of(Profile);
        }
        catch (DotGainException error)
        {
            Notices.Add(Notice.Warning("profile-unreadable", $"{error.Notice.Text} The image was read as if it had no profile."));
            return null;
        }
    }

    private (TransferCurve Curve, string Assumption) Guess(string path, bool deep)
    {
        if (deep)
        {
            return (TransferCurve.Linear, "The file declares no gamma; with over 8 bits it is assumed linear.");
        }

        var doubt = $"{path} declares no gamma, so sRGB was assumed. If the camera is linear, say so.";
        Notices.Add(Notice.Warning("gamma-assumed", doubt).About("encoding", "linear"));
        return (TransferCurve.StandardRgb, "The file declares no gamma; with 8 bits or fewer it is assumed to be sRGB.");
    }
}
