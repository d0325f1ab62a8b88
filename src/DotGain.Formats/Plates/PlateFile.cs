using DotGain.Formats.Tiffs;
using DotGain.Proofing;

namespace DotGain.Formats.Plates;

/// <summary>Opens a RIP's 1-bit TIFF or BigTIFF separations: in strips or tiles; plain, PackBits, LZW, Deflate or CCITT; of either polarity.</summary>
public static partial class PlateFile
{
    /// <summary>Whether the file is a TIFF of one bit a sample, as opposed to a continuous-tone image.</summary>
    /// <exception cref="DotGainException">The file is missing, or a damaged TIFF.</exception>
    public static bool IsPlate(string path) =>
        Inspect(path, file => TiffDirectory.IsTiff(file) && new TiffDirectory(file).Number(TiffField.BitsPerSample) is null or 1);

    /// <summary>Reads a plate's tags. Its pixels are read when they are used, and damage in them is reported then.</summary>
    /// <param name="path">The file.</param>
    /// <param name="resolution">The plate's resolution, in place of what the file says.</param>
    /// <param name="negative">Whether the file is a negative, in which white stands for ink.</param>
    /// <exception cref="DotGainException">The file is missing or damaged, is no 1-bit TIFF, or has no resolution.</exception>
    public static Plate Open(string path, Frequency? resolution = null, bool negative = false) => Inspect(path, file =>
    {
        var fullPath = Path.GetFullPath(path);
        return Read(file, path, () => new FileBytes(fullPath), resolution, negative);
    });

    /// <summary>Reads a plate from a stream. One that can seek must stay open while the plate is used; any other is first copied into memory.</summary>
    /// <param name="stream">The TIFF, from its present position.</param>
    /// <param name="name">What to call the plate, and to find its ink in, such as "job(Cyan).tif".</param>
    /// <param name="resolution">The plate's resolution, in place of what the file says.</param>
    /// <param name="negative">Whether the file is a negative, in which white stands for ink.</param>
    /// <exception cref="DotGainException">The data are damaged, are no 1-bit TIFF, or have no resolution.</exception>
    public static Plate Open(Stream stream, string name, Frequency? resolution = null, bool negative = false) => Guarded(name, () =>
    {
        if (!stream.CanSeek || stream.Position != 0)
        {
            var copy = new MemoryStream();
            stream.CopyTo(copy);
            stream = copy;
        }

        var bytes = new StreamBytes(stream);
        return Read(stream, name, () => bytes, resolution, negative);
    });

    internal static DotGainException Damaged(string path, string cause, Exception error) =>
        DotGainException.Of("plate-damaged", $"{path} is damaged: {cause}. Copy or export the plate again.", error);

    private static TiffPlate Read(Stream file, string name, Func<IStoredBytes> open, Frequency? resolution, bool negative)
    {
        var tags = OneBitTags(name, file);
        var (width, height) = (tags.Number(TiffField.Width) ?? 0, tags.Number(TiffField.Height) ?? 0);
        Plate.CheckSize(name, width, height);
        var layout = new TiffLayout(tags, (int)width, (int)height, file.Length);
        using var decoder = layout.NewDecoder();
        if (decoder is null || (layout.Compression is 5 or 8 or 32946 && tags.Number(TiffField.Predictor) > 1))
        {
            throw DotGainException.Of("plate-compression", Invariant(
                $"{name}: its kind of TIFF compression ({layout.Compression}) cannot be read. Export it as Group 4, LZW or PackBits, with no predictor."));
        }

        var scale = resolution is { } given ? (given, given) : Resolution(name, tags);
        return new TiffPlate(name, open, ((int)width, (int)height), scale, layout, ZeroIsBlack(tags) != negative)
        {
            Ink = tags.Texts(TiffField.PageName) is [var ink, ..] ? DotGain.Measurements.Ink.Named(ink) : null,
            Notices = Doubts(name, tags),
        };
    }

    private static T Inspect<T>(string path, Func<Stream, T> read) => Guarded(path, () =>
    {
        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? DotGainException.Of("is-folder", $"{path} is a folder. Name the plates in it.")
                : DotGainException.Of("no-such-file", $"{path}: there is no such file.");
        }

        using var file = File.OpenRead(path);
        return file.CanSeek
            ? read(file)
            : throw DotGainException.Of("is-pipe", $"{path} is a pipe, and a TIFF cannot be read from one. Save it to a file first.");
    });

    private static T Guarded<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException error)
        {
            throw Damaged(name, error.Message, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-read", $"Cannot read {name}: {error.Message}", error);
        }
    }

    private static TiffDirectory OneBitTags(string path, Stream file)
    {
        var tags = TiffDirectory.IsTiff(file) ? new TiffDirectory(file) : null;
        if (tags is null || tags.Number(TiffField.BitsPerSample) is not (null or 1))
        {
            var kind = FileKind.Of(file);
            var refusal = FileKind.Refusal(kind, path, "a 1-bit TIFF plate");
            throw kind == FileKind.Png || kind == FileKind.Jpeg || kind == FileKind.Tiff
                ? DotGainException.Of(refusal.Notice.Code, $"{refusal.Message} To proof it as a picture, name a screen.").About("ruling")
                : kind == FileKind.Pdf || kind == FileKind.PostScript
                ? DotGainException.Of(refusal.Notice.Code, $"{path} is {kind!.Name}, not a 1-bit TIFF plate. Proof it by itself, with no other file.")
                : refusal;
        }

        return tags.Number(TiffField.SamplesPerPixel) is null or 1
            ? tags
            : throw DotGainException.Of("plate-several-inks", $"{path} holds several inks. Export one 1-bit file for each.");
    }

    /// <summary>72 dpi is what programs write when they know no better.</summary>
    private static (Frequency X, Frequency Y) Resolution(string path, TiffDirectory tags)
    {
        if (tags.Resolution is ({ PerInch: > 1.01 and not (> 71.9 and < 72.1) }, { PerInch: > 1.01 }) stated)
        {
            return stated;
        }

        var problem = $"{path} states no resolution, or only the default of 72 dpi, and the result depends on it. Give the true one.";
        throw DotGainException.Of("plate-no-resolution", problem).About("dpi");
    }

    private static bool ZeroIsBlack(TiffDirectory tags) => (TiffColours?)tags.Number(TiffField.Photometric) switch
    {
        TiffColours.MinIsBlack => true,
        TiffColours.Palette when tags.Numbers(TiffField.ColourMap) is [var red0, var red1, var green0, var green1, var blue0, var blue1] =>
            red0 + green0 + blue0 < red1 + green1 + blue1,
        _ => false,
    };

    private static ImmutableArray<Notice> Doubts(string path, TiffDirectory tags)
    {
        var name = Path.GetFileName(path);
        List<Notice> doubts = [];
        if (tags.HasMoreImages)
        {
            doubts.Add(Notice.Warning("several-pages", $"{name} holds more than one image. Only the first is used."));
        }

        if (tags.Number(TiffField.Orientation) > 1)
        {
            doubts.Add(Notice.Warning(
                "plate-turned", $"{name} is tagged as turned or mirrored. It is used as it is stored, which is right only if all plates are stored alike."));
        }

        if (tags.Number(TiffField.Photometric) is null)
        {
            var doubt = $"{name} does not say which of 0 and 1 is black, so 1 is taken as black. If the plate is a negative, say so.";
            doubts.Add(Notice.Warning("plate-polarity", doubt).About("negative"));
        }

        return [.. doubts];
    }
}
