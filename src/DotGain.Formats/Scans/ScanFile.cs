using DotGain.Formats.Images;
using DotGain.Scanning;
using NetVips;

namespace DotGain.Formats.Scans;

/// <summary>
/// Opens a TIFF, PNG or JPEG as a scan. One too large for memory is unpacked into a temporary file, and read from there by region.
/// </summary>
public static class ScanFile
{
    // A3 at 2400 dpi has 1,100 million.
    private const int PixelLimit = 1_500_000_000;

    /// <summary>Opens the first image in a file, whose values mean what it says.</summary>
    /// <exception cref="DotGainException">The file is missing, is no image, or is damaged.</exception>
    public static ScanImage Open(string path) => Open(path, ImageEncoding.Auto);

    /// <summary>Opens the first image in a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">How its values relate to light, if that is known better than the file says.</param>
    /// <exception cref="DotGainException">The file is missing, is no image, or is damaged.</exception>
    public static ScanImage Open(string path, ImageEncoding encoding) =>
        ImageReader.Read(path, PixelLimit, (stored, tags, bits) => Interpret(path, stored, tags, bits, encoding));

    /// <summary>Opens the first image in the rest of a stream, which may be closed afterwards.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="encoding">How its values relate to light, if that is known better than the file says.</param>
    /// <exception cref="DotGainException">It holds no image, or a damaged one.</exception>
    public static ScanImage Open(Stream stream, string name, ImageEncoding encoding = ImageEncoding.Auto) =>
        ImageReader.Read(stream, name, PixelLimit, (stored, tags, bits) => Interpret(name, stored, tags, bits, encoding));

    /// <summary>Whether a file is an image with the four corner marks of a chart that DotGain laid out. It costs one decoding.</summary>
    public static bool ShowsChart(string path)
    {
        try
        {
            using var scan = Open(path);
            return ChartScan.ShowsChart(scan);
        }
        catch (DotGainException)
        {
            return false;
        }
    }

    private static ScanImage Interpret(string name, Image stored, ImageTags tags, int? bits, ImageEncoding encoding)
    {
        var meaning = new PixelMeaning(name, stored, tags.Curve, bits, encoding);
        var response = ScanResponse.Of(meaning, tags.Curve, encoding);
        var (size, aspect) = ImageScale.From(tags);
        var isTurned = ImageReader.Orientation(stored) >= 5;
        using var upright = stored.Autorot();
        using var channels = PixelMeaning.GreyOrRgb(upright);
        var pixels = new ScanPixels(channels);
        return new(name, channels.Width, channels.Height, pixels.Read, pixels)
        {
            Response = response,
            MayBeLinear = response.Source == ResponseSource.Guess && tags.Curve is null && meaning.Curve == TransferCurve.Linear,
            CanClip = channels.Format is Enums.BandFormat.Uchar or Enums.BandFormat.Ushort,
            IsJpeg = tags.IsJpeg,
            PixelSize = isTurned && size is { } width ? Length.FromMillimetres(width.Millimetres * aspect) : size,
            PixelAspect = isTurned ? 1 / aspect : aspect,

            // The scan says for itself how its values were taken.
            Notices = [.. meaning.Notices.Where(notice => notice.Code is not ("encoding" or "gamma-assumed"))],
        };
    }
}
