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

        var bytes = Encode(image, bits, png: extension == ".png");
        OutputFile.Write(path, stream => stream.Write(bytes));
    }

    private static byte[] Encode(LinearImage image, int bits, bool png)
    {
        Vips.Prepare();
        using var pixels = bits switch
        {
            8 => Interleave(image, Enums.BandFormat.Uchar, light => Colorimetry.Srgb.ToByte(light)),
            16 => Interleave(image, Enums.BandFormat.Ushort, light => (ushort)Math.Round(65535 * Math.Clamp(light, 0, 1))),
            _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, "An image has 8 or 16 bits."),
        };
        var interpretation = (image.IsColour, bits) switch
        {
            (true, 8) => Enums.Interpretation.Srgb,
            (true, _) => Enums.Interpretation.Rgb16,
            (false, 8) => Enums.Interpretation.Bw,
            _ => Enums.Interpretation.Grey16,
        };
        var perMillimetre = 1 / (image.PixelSize ?? Length.FromInches(1.0 / 72)).Millimetres;
        using var tagged = pixels.Copy(interpretation: interpretation, xres: perMillimetre, yres: perMillimetre / image.PixelAspect);
        return png
            ? tagged.PngsaveBuffer(filter: Enums.ForeignPngFilter.All, keep: Enums.ForeignKeep.None)
            : tagged.TiffsaveBuffer(compression: Enums.ForeignTiffCompression.Deflate, keep: Enums.ForeignKeep.None);
    }

    private static Image Interleave<T>(LinearImage image, Enums.BandFormat format, Func<float, T> encode)
        where T : unmanaged
    {
        var bands = image.Source.Channels;
        var (samples, row) = (new T[image.Width * image.Height * bands], new float[image.Width]);
        for (var line = 0; line < image.Height * bands; line++)
        {
            var (y, band) = Math.DivRem(line, bands);
            image.Source.Read(band, 0, y, row);
            for (var x = 0; x < row.Length; x++)
            {
                samples[(((y * row.Length) + x) * bands) + band] = encode(float.IsNaN(row[x]) ? 0 : row[x]);
            }
        }

        return Image.NewFromMemoryCopy<T>(samples, image.Width, image.Height, bands, format);
    }
}
