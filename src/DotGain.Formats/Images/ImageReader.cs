using BitMiracle.LibTiff.Classic;
using DotGain.Imaging;
using NetVips;

namespace DotGain.Formats.Images;

/// <summary>Reads TIFF, PNG and JPEG images at their full depth, upright, and in values proportional to light.</summary>
public static class ImageReader
{
    private enum Kind
    {
        Other,
        Tiff,
        Png,
        Jpeg,
    }

    /// <summary>Whether the file begins as a TIFF, a PNG or a JPEG does, whatever its name.</summary>
    public static bool IsImage(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return KindOf(file) != Kind.Other;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>Reads the first image in a file. Full scale is 1.</summary>
    /// <exception cref="DotGainException">The file is missing, is no image, is damaged, or has more than <see cref="LinearImage.PixelLimit"/> pixels.</exception>
    public static LinearImage Read(string path, ImageEncoding encoding = ImageEncoding.Auto) =>
        Read(path, LinearImage.PixelLimit, (stored, tags, bits) => Interpret(path, stored, tags, bits, encoding));

    /// <summary>Reads the first image in the rest of a stream, which stays open. Full scale is 1.</summary>
    /// <param name="stream">The file's bytes. It need not be able to seek.</param>
    /// <param name="name">What messages call the image.</param>
    /// <param name="encoding">How its values relate to light.</param>
    /// <exception cref="DotGainException">It holds no image, a damaged one, or one of more than <see cref="LinearImage.PixelLimit"/> pixels.</exception>
    public static LinearImage Read(Stream stream, string name, ImageEncoding encoding = ImageEncoding.Auto) =>
        Read(stream, name, LinearImage.PixelLimit, (stored, tags, bits) => Interpret(name, stored, tags, bits, encoding));

    /// <inheritdoc cref="Read{T}(string, int, Func{Image, ImageTags, int?, T})"/>
    internal static T Read<T>(Stream stream, string name, int pixelLimit, Func<Image, ImageTags, int?, T> decode) =>
        Decode(name, () => Input.Of(stream, name), pixelLimit, decode);

    /// <summary>Hands over the undecoded image, its tags and any odd depth, and words whatever goes wrong in decoding it.</summary>
    internal static T Read<T>(string path, int pixelLimit, Func<Image, ImageTags, int?, T> decode)
    {
        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? DotGainException.Of("is-folder", $"{path} is a folder. Give an image file.")
                : DotGainException.Of("no-such-file", $"{path}: there is no such file. Check the name and the folder.");
        }

        return Decode(path, () => new(path, null), pixelLimit, decode);
    }

    private static T Decode<T>(string path, Func<Input> input, int pixelLimit, Func<Image, ImageTags, int?, T> decode)
    {
        try
        {
            var (stored, tags, bits) = Open(input(), pixelLimit);
            using (stored)
            {
                CheckSize(path, stored.Width, stored.Height, pixelLimit);
                return decode(stored, tags, bits);
            }
        }
        catch (Exception error) when (error is VipsException or InvalidDataException or IndexOutOfRangeException or ArgumentException or OverflowException)
        {
            throw DotGainException.Of("image-damaged", $"{path}: the image is damaged, cut short or of an unusual kind ({Vips.Cause(error)}). Copy it again, "
                + "or save it as an uncompressed TIFF.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DotGainException.Of("cannot-read", $"Cannot read {path}: {error.Message}", error);
        }
    }

    private static Kind KindOf(Stream file)
    {
        Span<byte> start = stackalloc byte[4];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0x49, 0x49, 42 or 43, 0] or [0x4D, 0x4D, 0, 42 or 43] => Kind.Tiff,
            [0x89, 0x50, 0x4E, 0x47] => Kind.Png,
            [0xFF, 0xD8, 0xFF, _] => Kind.Jpeg,
            _ => Kind.Other,
        };
    }

    /// <summary>The image with its pixels not yet decoded, its tags, and the depth of its samples if that is not the image's own.</summary>
    private static (Image Stored, ImageTags Tags, int? Bits) Open(Input input, int pixelLimit)
    {
        var path = input.Name;
        using var file = input.Open();
        var kind = KindOf(file);
        if (kind == Kind.Other)
        {
            throw FileKind.Refusal(FileKind.Of(file), path, "a TIFF, PNG or JPEG image");
        }

        Vips.Prepare();
        if (kind == Kind.Tiff)
        {
            return TiffFile.Guarded(() => OpenTiff(input, pixelLimit));
        }

        var image = Load(access => input.Load(kind, access));
        return (image, kind == Kind.Png ? PngTags.Read(file) : JpegTags(image), null);
    }

    private static (Image Stored, ImageTags Tags, int? Bits) OpenTiff(Input input, int pixelLimit)
    {
        var path = input.Name;
        using var file = input.Open();
        using var tiff = TiffFile.Open(file, path);
        var (width, height) = (tiff.Field(TiffTag.IMAGEWIDTH), tiff.Field(TiffTag.IMAGELENGTH));
        CheckSize(path, (uint)width, (uint)height, TiffSamples.NeedsUnpacking(tiff) ? LinearImage.PixelLimit : pixelLimit);
        if ((Photometric)tiff.Field(TiffTag.PHOTOMETRIC) is Photometric.CIELAB or Photometric.ICCLAB or Photometric.ITULAB)
        {
            throw DotGainException.Of("lab-image", $"{path} holds CIELAB values. Save it as RGB or grey.");
        }

        var tags = TiffFile.Tags(tiff) with { FromCamera = IsFromCamera(tiff) };
        if (!TiffSamples.NeedsUnpacking(tiff))
        {
            return (Load(access => input.Load(Kind.Tiff, access)), tags, null);
        }

        using var unpacked = TiffSamples.Unpack(tiff);
        var tagged = unpacked.Mutate(image =>
        {
            image.Set(GValue.GIntType, "orientation", tiff.Field(TiffTag.ORIENTATION));
            if (tiff.GetField(TiffTag.ICCPROFILE) is [_, var profile])
            {
                image.Set(GValue.BlobType, "icc-profile-data", profile.GetBytes());
            }
        });
        return (tagged, tags, (Photometric)tiff.Field(TiffTag.PHOTOMETRIC) == Photometric.PALETTE ? 8 : tiff.Field(TiffTag.BITSPERSAMPLE));
    }

    /// <summary>Scanners write EXIF data and a model too, but with a real resolution.</summary>
    private static bool IsFromCamera(Tiff tiff) => tiff.GetField(TiffTag.EXIFIFD) is not null && tiff.GetField(TiffTag.MODEL) is not null
        && tiff.GetField(TiffTag.XRESOLUTION)?[0].ToDouble() is 180 or 240 or 300 or 350;

    /// <summary>Streams the file, which takes least memory, unless it has to be turned upright.</summary>
    private static Image Load(Func<Enums.Access, Image> load)
    {
        var image = load(Enums.Access.Sequential);
        if (Orientation(image) <= 1)
        {
            return image;
        }

        image.Dispose();
        return load(Enums.Access.Random);
    }

    internal static int Orientation(Image image) => image.Contains("orientation") ? (int)image.Get("orientation") : 1;

    private static ImageTags JpegTags(Image image) => new()
    {
        IsJpeg = true,
        Resolution = (image.Xres, image.Yres),
        Unit = image.Contains("resolution-unit") ? Length.FromMillimetres(1) : null,
        FromCamera = image.Contains("exif-ifd2-ExposureTime") || image.Contains("exif-ifd2-FNumber"),
        Curve = image.Contains("exif-ifd2-ColorSpace") && image.Get("exif-ifd2-ColorSpace") is string space && space.StartsWith("1 ", StringComparison.Ordinal)
            ? TransferCurve.StandardRgb
            : null,
    };

    private static void CheckSize(string path, long width, long height, int pixelLimit)
    {
        if ((double)width * height > pixelLimit)
        {
            throw DotGainException.Of(
                "image-too-large",
                Invariant($"{path}: {width} × {height} pixels is over the limit of {pixelLimit / 1_000_000} megapixels. ")
                + "Crop it to the part that you want to measure.");
        }
    }

    private static LinearImage Interpret(string path, Image stored, ImageTags tags, int? bits, ImageEncoding encoding)
    {
        var meaning = new PixelMeaning(path, stored, tags.Curve, bits, encoding);
        using var upright = stored.Autorot();
        using var channels = PixelMeaning.GreyOrRgb(upright);
        var (light, clipping) = StoredPixels.Decode(channels, meaning.Curve);
        var (size, aspect) = ImageScale.From(tags);
        var turned = Orientation(stored) >= 5;
        return new(path, light)
        {
            Clipping = clipping,
            IsJpeg = tags.IsJpeg,
            IsRendered = !meaning.Curve.IsLinear,
            PixelSize = turned && size is { } width ? Length.FromMillimetres(width.Millimetres * aspect) : size,
            PixelAspect = turned ? 1 / aspect : aspect,
            Notices = [.. meaning.Notices, .. BeyondTable(path, light, meaning.Curve)],
        };
    }

    private static Notice[] BeyondTable(string path, PixelSource light, TransferCurve curve)
    {
        // Fewer pixels than this share are the paper's grain.
        const double Many = 0.05;
        const int Sampled = 100_000;
        return curve.Limit is { } limit && light.Sample(light.Channels / 2, Sampled) is var values
            && values.Count(value => value > limit.Doubtful) > Many * values.Length
            ? [Notice.Warning("scanner-extrapolated", $"{path} is lighter than the white at which its profile's table ends, so that is extrapolated.")]
            : [];
    }

    /// <summary>A file by its path, or else the bytes of one. They are held whole, since tags and pixels are read by different libraries.</summary>
    private sealed record Input(string Name, byte[]? Bytes)
    {
        public static Input Of(Stream stream, string name)
        {
            using var copy = new MemoryStream();
            stream.CopyTo(copy);
            return new(name, copy.ToArray());
        }

        public Stream Open() => Bytes is null ? File.OpenRead(Name) : new MemoryStream(Bytes, writable: false);

        public Image Load(Kind kind, Enums.Access access)
        {
            const Enums.FailOn Strictly = Enums.FailOn.Warning;
            var inMemory = access == Enums.Access.Random;
            return (kind, Bytes) switch
            {
                (Kind.Png, null) => Image.Pngload(Name, memory: inMemory, access: access, failOn: Strictly),
                (Kind.Jpeg, null) => Image.Jpegload(Name, memory: inMemory, access: access, failOn: Strictly),
                (_, null) => Image.Tiffload(Name, memory: inMemory, access: access, failOn: Strictly),
                (Kind.Png, _) => Image.PngloadBuffer(Bytes, memory: inMemory, access: access, failOn: Strictly),
                (Kind.Jpeg, _) => Image.JpegloadBuffer(Bytes, memory: inMemory, access: access, failOn: Strictly),
                _ => Image.TiffloadBuffer(Bytes, memory: inMemory, access: access, failOn: Strictly),
            };
        }
    }
}
