using System.Runtime.InteropServices;
using DotGain.Formats.Images;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using DotGain.Screens;
using NetVips;

namespace DotGain.Formats.Plates;

/// <summary>A grey, CMYK or other separated picture, read in strips. As in a RIP, its values are dot areas: no profile or gamma is applied.</summary>
public sealed class ContoneFile : ContoneImage, IDisposable
{
    /// <summary>The rows that are fetched at once.</summary>
    internal const int StripRows = 16;

    /// <summary>Red, green, blue and opacity, which <see cref="OpenAsColours(string)"/> gives in place of inks.</summary>
    internal const int ColourChannels = 4;

    private const string Wanted = "a TIFF, PNG or JPEG picture";

    // Filters overshoot a little; more than this means that floating-point values are on another scale.
    private const float LargestOvershoot = 0.5f;

    private readonly Image areas;
    private readonly Region region;
    private readonly int samples;
    private (int Top, byte[] Bytes) strip = (-StripRows, []);

    private ContoneFile(string path, Image stored, ContoneChannels channels, (Frequency Across, Frequency Down)? resolution, bool asColours)
    {
        if (asColours && channels.IsSeparated)
        {
            throw DotGainException.Of(
                "already-separated", $"{path} holds inks already, not colours. Give the RGB picture that it was made from.");
        }

        (IsRgb, Profile) = (channels.IsRgb, ProfileOf(stored));
        IsDeep = stored.Format is not (Enums.BandFormat.Uchar or Enums.BandFormat.Char);
        (Name, Inks) = (path, channels.Inks);
        Resolution = Orientation(stored) >= 5 && resolution is var (across, down) ? (down, across) : resolution;
        Notices = [.. Doubts(path, stored, channels, asColours)];
        using var upright = stored.Autorot();
        areas = asColours ? Colours(upright, channels) : Areas(upright, channels);
        (Width, Height, samples) = (areas.Width, areas.Height, areas.Bands);
        region = Region.New(areas);
    }

    /// <inheritdoc/>
    public override string Name { get; }

    /// <inheritdoc/>
    public override int Width { get; }

    /// <inheritdoc/>
    public override int Height { get; }

    /// <inheritdoc/>
    public override ImmutableArray<string> Inks { get; }

    /// <inheritdoc/>
    public override (Frequency Across, Frequency Down)? Resolution { get; }

    /// <inheritdoc/>
    public override ImmutableArray<Notice> Notices { get; }

    /// <inheritdoc/>
    public override ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>
    /// Whether the file holds RGB, of which this gives only the grey. <see cref="SeparatedPicture"/> gives a press's inks.
    /// </summary>
    public bool IsRgb { get; }

    /// <summary>The embedded ICC profile, which is not applied.</summary>
    internal byte[]? Profile { get; }

    /// <summary>Whether the file has more than 8 bits a channel.</summary>
    internal bool IsDeep { get; }

    /// <summary>Reads the header of a TIFF, PNG or JPEG. An RGB picture becomes grey, and what is transparent becomes bare paper.</summary>
    /// <exception cref="DotGainException">The file is missing, is no image, or is damaged.</exception>
    public static ContoneFile Open(string path) => Open(path, null, asColours: false);

    /// <summary>
    /// The same for a press. If the file has as many inks, more than four, and does not name them, they take the press's names.
    /// </summary>
    /// <exception cref="DotGainException">The file is missing, is no image, or is damaged.</exception>
    public static ContoneFile Open(string path, DeviceSpace press) => Open(path, press, asColours: false);

    /// <summary>The same from a stream, which is read to its end and left open. Its bytes are held in memory, still compressed.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">It is no image, or is damaged.</exception>
    public static ContoneFile Open(Stream stream, string name) => Open(stream, name, asColours: false);

    /// <inheritdoc/>
    /// <exception cref="DotGainException">The file is damaged, or its values are not fractions.</exception>
    public override void ReadRow(int y, Span<float> areas)
    {
        if (y < strip.Top || y >= strip.Top + StripRows)
        {
            strip = (y, Guarded(Name, () => region.Fetch(0, y, Width, Math.Min(StripRows, Height - y))));
        }

        var row = MemoryMarshal.Cast<byte, float>(strip.Bytes.AsSpan()).Slice((y - strip.Top) * Width * samples, Width * samples);
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] is < -LargestOvershoot or > 1 + LargestOvershoot)
            {
                throw DotGainException.Of(
                    "not-dot-areas",
                    Invariant($"{Name} has values far outside 0 to 1 in row {y + 1}. ")
                    + "Scale them to that range, or save it with 8 or 16 bits a channel.");
            }

            areas[i] = row[i] > 0 ? Math.Min(row[i], 1) : 0;
        }
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        region.Dispose();
        areas.Dispose();
    }

    /// <summary>Gives <see cref="ColourChannels"/> stored values a pixel, from 0 to 1. Grey has three that are equal.</summary>
    internal static ContoneFile OpenAsColours(string path) => Open(path, null, asColours: true);

    internal static ContoneFile OpenAsColours(Stream stream, string name) => Open(stream, name, asColours: true);

    private static ContoneFile Open(Stream stream, string name, bool asColours)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        var bytes = copy.ToArray();
        var kind = FileKind.Of(bytes);

        // libvips takes a copy of a buffer. It would only borrow a source's bytes, which the collector may move before the last row is read.
        Image Load(Enums.Access access, Enums.FailOn failOn) => Image.NewFromBuffer(bytes, access: access, failOn: failOn);
        return kind == FileKind.Png || kind == FileKind.Jpeg || kind == FileKind.Tiff || kind == FileKind.Plate
            ? Open(name, () => new MemoryStream(bytes, writable: false), Load, null, asColours)
            : throw FileKind.Refusal(kind, name, Wanted);
    }

    private static ContoneFile Open(string path, DeviceSpace? press, bool asColours)
    {
        if (!ImageReader.IsImage(path))
        {
            throw File.Exists(path)
                ? FileKind.Refusal(path, Wanted)
                : DotGainException.Of("no-such-file", $"{path}: there is no such file. Check the name and the folder.");
        }

        Image Load(Enums.Access access, Enums.FailOn failOn)
        {
            using var source = Source.NewFromFile(path);
            return Image.NewFromSource(source, access: access, failOn: failOn);
        }

        return Open(path, () => File.OpenRead(path), Load, press, asColours);
    }

    private static ContoneFile Open(
        string name, Func<Stream> openFile, Func<Enums.Access, Enums.FailOn, Image> load, DeviceSpace? press, bool asColours)
    {
        var failOn = Enums.FailOn.Warning;
        Image Load(Enums.Access access) => load(access, failOn);

        Vips.Prepare();
        return Guarded(name, () =>
        {
            using var file = openFile();
            var tags = TiffDirectory.IsTiff(file) ? new TiffDirectory(file) : null;
            if ((TiffColours?)tags?.Number(TiffField.Photometric) is TiffColours.CieLab or TiffColours.IccLab or TiffColours.ItuLab)
            {
                throw DotGainException.Of(
                    "not-dot-areas",
                    $"{name} holds CIELAB values, which are not dot areas. Convert it to CMYK or grey with your printer's profile.");
            }

            // libtiff warns of any fifth ink, though TIFF allows it. Missing or damaged pixels are still an error.
            if ((TiffColours?)tags?.Number(TiffField.Photometric) is TiffColours.Separated && tags.Number(TiffField.SamplesPerPixel) > 4)
            {
                failOn = Enums.FailOn.Error;
            }

            using var streamed = Load(Enums.Access.Sequential);
            using var whole = Orientation(streamed) > 1 ? Load(Enums.Access.Random) : null;
            ContoneChannels Inks() => SeparatedInks.Of(streamed.Bands, tags, ProfileOf(streamed), press, () =>
            {
                using var again = Load(Enums.Access.Sequential);
                return FifthCoversInk(again);
            });
            return tags is null
                ? new ContoneFile(name, whole ?? streamed, ContoneChannels.Of(streamed), StatedResolution(file, streamed), asColours)
                : new ContoneFile(name, whole ?? streamed, ContoneChannels.Of(streamed, tags, Inks), tags.Resolution, asColours);
        });
    }

    private static byte[]? ProfileOf(Image image) => image.Contains("icc-profile-data") ? (byte[])image.Get("icc-profile-data") : null;

    /// <summary>Whether the fifth channel is, on the whole, above one half where the first four have ink.</summary>
    private static bool FifthCoversInk(Image image)
    {
        using var fractions = Fractions(image);
        using var process = fractions.ExtractBand(0, n: 4);
        using var fifth = fractions.ExtractBand(4);
        using var aboveHalf = fifth - 0.5;
        using var weighted = process * aboveHalf;
        return weighted.Avg() > 0;
    }

    private static int Orientation(Image image) => image.Contains("orientation") ? (int)image.Get("orientation") : 1;

    /// <summary>A PNG's or a JPEG's. libvips gives a resolution of its own to a file that has none.</summary>
    private static (Frequency, Frequency)? StatedResolution(Stream file, Image image)
    {
        var isPng = ((string)image.Get("vips-loader")).StartsWith("png", StringComparison.Ordinal);
        var isStated = isPng ? PngTags.Read(file).Unit is not null : image.Contains("resolution-unit");
        return isStated && image is { Xres: > 0, Yres: > 0 } ? (Frequency.FromPerMillimetre(image.Xres), Frequency.FromPerMillimetre(image.Yres)) : null;
    }

    private static IEnumerable<Notice> Doubts(string path, Image stored, ContoneChannels channels, bool asColours)
    {
        if (channels.Doubt is { } doubt)
        {
            yield return doubt.For(path);
        }

        if (channels.IsRgb && !asColours)
        {
            yield return Notice.Warning(
                "not-separated",
                $"{path} is neither grey nor CMYK, so its grey makes one black plate. "
                + "For colour plates, separate it for the press first, as 'dotgain separate' does.");
        }

        if (stored.Bands > channels.Count + (channels.HasAlpha ? 1 : 0))
        {
            yield return Notice.Warning(
                "channels-not-screened",
                $"{path} has further channels, such as spot colours, which get no plates. Save each as a grey image to screen it.");
        }

        if (stored.Contains("n-pages") && (int)stored.Get("n-pages") > 1)
        {
            yield return Notice.Warning("pages-not-screened", $"{path} holds several pages, and only the first is used.");
        }
    }

    private static Image Areas(Image image, ContoneChannels channels)
    {
        using var colours = image.ExtractBand(0, n: channels.Count);
        using var fractions = Fractions(colours);
        using var tones = channels.IsRgb ? Grey(fractions) : fractions.Copy();
        using var areas = channels.CountsInk ? tones.Copy() : tones.Linear([-1], [1]);
        if (!channels.HasAlpha)
        {
            return areas.Copy();
        }

        using var alpha = image.ExtractBand(channels.Count);
        using var opacity = Fractions(alpha);
        return areas.Multiply(opacity);
    }

    private static Image Colours(Image image, ContoneChannels channels)
    {
        using var fractions = Fractions(image);
        using var stored = fractions.ExtractBand(0, n: channels.Count);
        using var light = channels.CountsInk ? stored.Linear([-1], [1]) : stored.Copy();
        using var rgb = channels.IsRgb ? light.Copy() : light.Bandjoin(light, light);
        using var opacity = channels.HasAlpha ? fractions.ExtractBand(channels.Count) : null;
        return opacity is null ? rgb.Bandjoin(1) : rgb.Bandjoin(opacity);
    }

    /// <summary>0.30 R + 0.59 G + 0.11 B, in 256ths so that white stays exactly 1.</summary>
    private static Image Grey(Image rgb)
    {
        using var weights = Image.NewFromArray(new[,] { { 77 / 256.0, 151 / 256.0, 28 / 256.0 } });
        return rgb.Recomb(weights);
    }

    /// <summary>Goes through doubles, so that full scale comes out as exactly 1 and a solid has no pinholes.</summary>
    private static Image Fractions(Image image)
    {
        using var exact = image.Cast(Enums.BandFormat.Double);
        using var scaled = exact / image.Format switch
        {
            Enums.BandFormat.Uchar => byte.MaxValue,
            Enums.BandFormat.Char => sbyte.MaxValue,
            Enums.BandFormat.Ushort => ushort.MaxValue,
            Enums.BandFormat.Short => short.MaxValue,
            Enums.BandFormat.Uint => uint.MaxValue,
            Enums.BandFormat.Int => int.MaxValue,
            _ => 1.0,
        };
        return scaled.Cast(Enums.BandFormat.Float);
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is VipsException or InvalidDataException or IOException or IndexOutOfRangeException or ArgumentException or OverflowException)
        {
            throw DotGainException.Of(
                "image-damaged",
                $"{path}: the image is damaged, cut short or of an unusual kind ({Vips.Cause(error)}). Save it again, with 8 or 16 bits a channel.", error);
        }
    }
}
