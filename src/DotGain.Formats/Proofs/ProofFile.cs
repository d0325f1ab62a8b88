using System.Runtime.InteropServices;
using DotGain.Formats.Icc;
using DotGain.Formats.Tiffs;
using DotGain.Proofing;
using DotGain.Proofing.Viewing;

namespace DotGain.Formats.Proofs;

/// <summary>The kinds of image that a proof can be.</summary>
public enum ProofFormat
{
    /// <summary>A PNG in 8-bit sRGB, with its profile.</summary>
    Png,

    /// <summary>A TIFF in 8-bit sRGB, with its profile.</summary>
    Tiff,

    /// <summary>A TIFF of floats: the reflectance (or Y) for one plate, else X, Y and Z, with Y = 1 for a perfect white.</summary>
    LinearTiff,
}

/// <summary>Renders a proof into an image file, row by row.</summary>
/// <remarks>In sRGB, a whole page at up to 400 dpi is filtered as the eye does. A region, a finer picture and a linear one are not.</remarks>
public static partial class ProofFile
{
    /// <summary>Checks that a name and a kind of proof go together, which is worth knowing before any long work.</summary>
    /// <exception cref="DotGainException">The name ends in neither .tif nor .png, or a linear proof is to be a PNG.</exception>
    public static void CheckName(string path, bool linear)
    {
        if (!IsPng(path) && !TiffWriter.IsTiffName(path))
        {
            throw DotGainException.Of("output-type", $"Cannot write {path}: a proof is a TIFF or a PNG. End its name in .tif or .png.").About("out");
        }

        if (linear && IsPng(path))
        {
            var problem = $"Cannot write {path}: a linear proof holds floating-point values, which PNG cannot. End its name in .tif.";
            throw DotGainException.Of("linear-needs-tiff", problem).About("out");
        }
    }

    /// <summary>Writes the file whole or not at all.</summary>
    /// <param name="path">Ending in .tif or .png.</param>
    /// <param name="proof">What to render.</param>
    /// <param name="linear">
    /// False for 8-bit sRGB with its profile. True for a TIFF of floats: the reflectance (or Y) for one plate, else X, Y and Z, with Y = 1 for a perfect white.
    /// </param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work, and leaves no file.</param>
    /// <exception cref="DotGainException">A plate is damaged, or the file cannot be written.</exception>
    public static ProofResult Write(string path, PlateProof proof, bool linear = false, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        CheckName(path, linear);
        var format = IsPng(path) ? ProofFormat.Png : linear ? ProofFormat.LinearTiff : ProofFormat.Tiff;
        ProofResult? result = null;
        OutputFile.Write(path, file => result = Write(file, proof, format, progress, cancellation));
        return result!;
    }

    /// <summary>Writes to a stream, which stays open and need not seek.</summary>
    /// <param name="stream">Where the image goes.</param>
    /// <param name="proof">What to render.</param>
    /// <param name="format">The kind of image.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">A plate is damaged.</exception>
    public static ProofResult Write(
        Stream stream, PlateProof proof, ProofFormat format = ProofFormat.Png, IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        if (format == ProofFormat.Png)
        {
            using var png = new PngStream(stream, proof);
            var result = proof.Render(AsSrgb(proof, png.WriteRow), progress, cancellation);
            png.Finish();
            return result;
        }

        var linear = format == ProofFormat.LinearTiff;
        var page = Describe(proof, linear);
        using var tiff = new TiffWriter(stream, page);
        return proof.Render(linear ? AsFloats(proof, page.Channels, tiff) : AsSrgb(proof, tiff.WriteRows), progress, cancellation);
    }

    private static TiffPage Describe(PlateProof proof, bool linear)
    {
        var isGrey = linear && proof.Plates.Length == 1;
        return new(proof.Width, proof.Height, proof.Resolution)
        {
            Kind = isGrey ? TiffColours.MinIsBlack : TiffColours.Rgb,
            Compression = TiffCompression.None,
            Channels = isGrey ? 1 : 3,
            Bits = linear ? 32 : 8,
            Description = !linear ? null : isGrey ? "Linear reflectance" : $"Linear XYZ, {proof.Inks.Condition}".Replace("°", " degrees"),
            IccProfile = linear ? null : SrgbProfile.Bytes(),
        };
    }

    private static bool IsPng(string path) => path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);

    private static Action<ReadOnlySpan<float>> AsFloats(PlateProof proof, int channels, TiffWriter file)
    {
        if (channels == proof.Inks.Channels)
        {
            return row => file.WriteRows(MemoryMarshal.AsBytes(row));
        }

        var luminance = new float[proof.Width];
        return row =>
        {
            for (var x = 0; x < luminance.Length; x++)
            {
                luminance[x] = row[(3 * x) + 1];
            }

            file.WriteRows(MemoryMarshal.AsBytes(luminance.AsSpan()));
        };
    }

    private static Action<ReadOnlySpan<float>> AsSrgb(PlateProof proof, Action<ReadOnlySpan<byte>> write)
    {
        var (display, bytes, inks) = (new DisplayColours(proof.Inks.Condition), new byte[3 * proof.Width], proof.Inks);
        return EyeFilter.Before(Show, proof);

        void Show(ReadOnlySpan<float> row)
        {
            for (var x = 0; 3 * x < bytes.Length; x++)
            {
                (bytes[3 * x], bytes[(3 * x) + 1], bytes[(3 * x) + 2]) = display.Of(inks.ColourOf(row[(x * inks.Channels)..]));
            }

            write(bytes);
        }
    }
}
