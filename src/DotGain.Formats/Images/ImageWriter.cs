using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Formats.Tiffs;
using DotGain.Imaging;
using NetVips;

namespace DotGain.Formats.Images;

/// <summary>Writes an image as PNG or TIFF, with its scale.</summary>
public static class ImageWriter
{
    /// <summary>Writes values from 0 to 1, in the encoding that <see cref="ImageReader"/> assumes: sRGB for 8 bits, linear for 16.</summary>
    /// <param name="path">A name that ends in .png, .tif or .tiff.</param>
    /// <param name="image">The picture. Values outside 0 to 1 are clipped.</param>
    /// <param name="bits">8 or 16.</param>
    /// <exception cref="DotGainException">The name has another ending, or the file could not be written.</exception>
    public static void Write(string path, LinearImage image, int bits = 16)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".png" or ".tif" or ".tiff"))
        {
            throw DotGainException.Of("image-extension", $"Cannot write {path}: an image's name must end in .png, .tif or .tiff.");
        }

        Action<Stream, LinearImage, int> write = extension == ".png" ? WritePng : WriteTiff;
        OutputFile.Write(path, stream => write(stream, image, bits));
    }

    /// <summary>Writes a PNG to a stream, encoded as <see cref="Write"/> does.</summary>
    public static void WritePng(Stream stream, LinearImage image, int bits = 16)
    {
        Vips.Prepare();
        var format = bits == 8 ? Enums.BandFormat.Uchar : Enums.BandFormat.Ushort;
        using var pixels = Image.NewFromMemoryCopy<byte>(Samples(image, bits), image.Width, image.Height, image.Source.Channels, format);
        var interpretation = (image.IsColour, bits) switch
        {
            (true, 8) => Enums.Interpretation.Srgb,
            (true, _) => Enums.Interpretation.Rgb16,
            (false, 8) => Enums.Interpretation.Bw,
            _ => Enums.Interpretation.Grey16,
        };
        using var tagged = pixels.Copy(interpretation: interpretation, xres: PerMillimetre(image), yres: PerMillimetre(image) / image.PixelAspect);
        stream.Write(tagged.PngsaveBuffer(filter: Enums.ForeignPngFilter.All, keep: Enums.ForeignKeep.None));
    }

    /// <summary>Writes a TIFF to a stream, encoded as <see cref="Write"/> does.</summary>
    public static void WriteTiff(Stream stream, LinearImage image, int bits = 16)
    {
        var samples = Samples(image, bits);
        using var tiff = new TiffWriter(stream, new(image.Width, image.Height, Frequency.FromPerMillimetre(PerMillimetre(image)))
        {
            VerticalResolution = Frequency.FromPerMillimetre(PerMillimetre(image) / image.PixelAspect),
            Kind = image.IsColour ? TiffColours.Rgb : TiffColours.MinIsBlack,
            Compression = TiffCompression.Lzw,
            Channels = image.Source.Channels,
            Bits = bits,
        });
        tiff.WriteRows(samples);
    }

    private static double PerMillimetre(LinearImage image) => 1 / (image.PixelSize ?? Length.FromInches(1.0 / 72)).Millimetres;

    private static byte[] Samples(LinearImage image, int bits) => bits switch
    {
        8 => Interleave(image, light => Colorimetry.Srgb.ToByte(light)),
        16 => Interleave(image, light => (ushort)Math.Round(65535 * Math.Clamp(light, 0, 1))),
        _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, "An image has 8 or 16 bits."),
    };

    private static byte[] Interleave<T>(LinearImage image, Func<float, T> encode)
        where T : unmanaged
    {
        var bands = image.Source.Channels;
        var bytes = new byte[image.Width * image.Height * bands * Unsafe.SizeOf<T>()];
        var samples = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
        var row = new float[image.Width];
        for (var line = 0; line < image.Height * bands; line++)
        {
            var (y, band) = Math.DivRem(line, bands);
            image.Source.Read(band, 0, y, row);
            for (var x = 0; x < row.Length; x++)
            {
                samples[(((y * row.Length) + x) * bands) + band] = encode(float.IsNaN(row[x]) ? 0 : row[x]);
            }
        }

        return bytes;
    }
}
