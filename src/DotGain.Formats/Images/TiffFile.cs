using System.Text;
using BitMiracle.LibTiff.Classic;
using DotGain.Numerics;

namespace DotGain.Formats.Images;

/// <summary>Opens a TIFF for the tags that libvips does not pass on.</summary>
internal static class TiffFile
{
    static TiffFile() => Tiff.SetErrorHandler(new Silence());

    /// <exception cref="InvalidDataException">The header is damaged.</exception>
    public static Tiff Open(Stream file, string name) =>
        Guarded(() => Tiff.ClientOpen(name, "r", file, new TiffStream())) ?? throw new InvalidDataException("its TIFF header is unreadable");

    /// <summary>Starts a TIFF in a stream, which stays open.</summary>
    public static Tiff Create(Stream stream) => Tiff.ClientOpen("", "wl", stream, new LeftOpen());

    /// <summary>The library throws all kinds of exception at a damaged file; here they become one.</summary>
    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SystemException error) when (error is not (InvalidDataException or IOException or UnauthorizedAccessException))
        {
            throw new InvalidDataException("its TIFF tags make no sense", error);
        }
    }

    public static int Field(this Tiff tiff, TiffTag tag) => (tiff.GetField(tag) ?? tiff.GetFieldDefaulted(tag))?[0].ToInt() ?? 0;

    public static ImageTags Tags(Tiff tiff) => new()
    {
        Resolution = (tiff.GetField(TiffTag.XRESOLUTION)?[0].ToDouble() ?? 0, tiff.GetField(TiffTag.YRESOLUTION)?[0].ToDouble() ?? 0),
        Unit = (ResUnit)tiff.Field(TiffTag.RESOLUTIONUNIT) switch
        {
            ResUnit.INCH => Length.FromInches(1),
            ResUnit.CENTIMETER => Length.FromMillimetres(10),
            _ => null,
        },
        Description = Encoding.UTF8.GetString(tiff.GetField(TiffTag.IMAGEDESCRIPTION)?[0].GetBytes() ?? []).TrimEnd('\0'),
        Curve = TransferFunction(tiff),
        IsJpeg = (Compression)tiff.Field(TiffTag.COMPRESSION) is Compression.JPEG or Compression.OJPEG,
    };

    private static TransferCurve? TransferFunction(Tiff tiff)
    {
        var tables = tiff.GetField(TiffTag.TRANSFERFUNCTION)?.Select(field => field.ToUShortArray()).Where(table => table?.Length > 1)
            .Select(table => Array.ConvertAll(table, value => value / 65535.0)).ToArray();
        return tables?.Length > 0 ? new("its TIFF transfer function", (channel, value) => LookUp.AtShare(tables[channel % tables.Length], value)) : null;
    }

    private sealed class LeftOpen : TiffStream
    {
        public override void Close(object clientData)
        {
        }
    }

    /// <summary>The library reports failure through its results too, and would otherwise print to the console.</summary>
    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
