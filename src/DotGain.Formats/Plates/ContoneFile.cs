using System.Runtime.InteropServices;
using DotGain.Formats.Images;
using DotGain.Formats.Tiffs;
using DotGain.Screens;
using NetVips;

namespace DotGain.Formats.Plates;

/// <summary>A grey, CMYK or other separated picture, read in strips. As in a RIP, its values are dot areas: no profile or gamma is applied.</summary>
public sealed class ContoneFile : ContoneImage, IDisposable
{
    private const string Wanted = "a TIFF, PNG or JPEG picture";
    private const int StripRows = 16;

    // Filters overshoot a little; more than this means that floating-point values are on another scale.
    private const float LargestOvershoot = 0.5f;

    private readonly Image areas;
    private readonly Region region;
    private (int Top, byte[] Bytes) strip = (-StripRows, []);

    private ContoneFile(string path, Image stored, ContoneChannels channels, (Frequency Across, Frequency Down)? resolution)
    {
        (Name, Inks) = (path, channels.Inks);
        Resolution = Orientation(stored) >= 5 && resolution is var (across, down) ? (down, across) : resolution;
        Notices = [.. Doubts(path, stored, channels)];
        using var upright = stored.Autorot();
        areas = Areas(upright, channels);
        (Width, Height) = (areas.Width, areas.Height);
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

    /// <summary>Reads the header of a TIFF, PNG or JPEG. An RGB picture becomes grey, and what is transparent becomes bare paper.</summary>
    /// <exception cref="DotGainException">The file is missing, is no image, or is damaged.</exception>
    public static ContoneFile Open(string path)
    {
        if (!ImageReader.IsImage(path))
        {
            throw File.Exists(path)
                ? FileKind.Refusal(path, Wanted)
                : DotGainException.Of("no-such-file", $"{path}: there is no such file. Check the name and the folder.");
        }

        return Open(path, () => File.OpenRead(path), () => Source.NewFromFile(path));
    }

    /// <summary>The same from a stream, which is read to its end and left open. Its bytes are held in memory, still compressed.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <exception cref="DotGainException">It is no image, or is damaged.</exception>
    public static ContoneFile Open(Stream stream, string name)
    {
        using var copy = new MemoryStream();
        stream.CopyTo(copy);
        var bytes = copy.ToArray();
        var kind = FileKind.Of(bytes);
        return kind == FileKind.Png || kind == FileKind.Jpeg || kind == FileKind.Tiff || kind == FileKind.Plate
            ? Open(name, () => new MemoryStream(bytes, writable: false), () => Source.NewFromMemory(bytes))
            : throw FileKind.Refusal(kind, name, Wanted);
    }

    /// <inheritdoc/>
    /// <exception cref="DotGainException">The file is damaged, or its values are not fractions.</exception>
    public override void ReadRow(int y, Span<float> areas)
    {
        if (y < strip.Top || y >= strip.Top + StripRows)
        {
            strip = (y, Guarded(Name, () => region.Fetch(0, y, Width, Math.Min(StripRows, Height - y))));
        }

        var row = MemoryMarshal.Cast<byte, float>(strip.Bytes.AsSpan()).Slice((y - strip.Top) * Width * Inks.Length, Width * Inks.Length);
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

    private static ContoneFile Open(string name, Func<Stream> openFile, Func<Source> openSource)
    {
        Image Load(Enums.Access access)
        {
            using var source = openSource();
            return Image.NewFromSource(source, access: access, failOn: Enums.FailOn.Warning);
        }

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

            using var streamed = Load(Enums.Access.Sequential);
            using var whole = Orientation(streamed) > 1 ? Load(Enums.Access.Random) : null;
            return tags is null
                ? new ContoneFile(name, whole ?? streamed, ContoneChannels.Of(streamed), StatedResolution(file, streamed))
                : new ContoneFile(name, whole ?? streamed, ContoneChannels.Of(streamed, tags), tags.Resolution);
        });
    }

    private static int Orientation(Image image) => image.Contains("orientation") ? (int)image.Get("orientation") : 1;

    /// <summary>A PNG's or a JPEG's. libvips gives a resolution of its own to a file that has none.</summary>
    private static (Frequency, Frequency)? StatedResolution(Stream file, Image image)
    {
        var isPng = ((string)image.Get("vips-loader")).StartsWith("png", StringComparison.Ordinal);
        var isStated = isPng ? PngTags.Read(file).Unit is not null : image.Contains("resolution-unit");
        return isStated && image is { Xres: > 0, Yres: > 0 } ? (Frequency.FromPerMillimetre(image.Xres), Frequency.FromPerMillimetre(image.Yres)) : null;
    }

    private static IEnumerable<Notice> Doubts(string path, Image stored, ContoneChannels channels)
    {
        if (channels.IsRgb)
        {
            yield return Notice.Warning(
                "not-separated",
                $"{path} is neither grey nor CMYK, so its grey makes one black plate. "
                + "For colour plates, separate it to CMYK with your printer's profile first.");
        }

        if (stored.Bands > channels.Count + (channels.HasAlpha ? 1 : 0))
        {
            yield return Notice.Warning(
                "channels-not-screened",
                $"{path} has further channels, such as spot colours, which get no plates. Save each as a grey image to screen it.");
        }

        if (stored.Contains("n-pages") && (int)stored.Get("n-pages") > 1)
        {
            yield return Notice.Warning("pages-not-screened", $"{path} holds several pages, and only the first is screened.");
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
