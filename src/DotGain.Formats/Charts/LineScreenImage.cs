using DotGain.Charts;
using DotGain.Formats.Tiffs;

namespace DotGain.Formats.Charts;

/// <summary>Writes the line-screen target as a 1-bit TIFF at its device's resolution.</summary>
public static partial class LineScreenImage
{
    /// <summary>Writes the target, whole or not at all.</summary>
    /// <exception cref="DotGainException">The name does not end in .tif, or the file could not be written.</exception>
    public static void Write(string path, LineScreenTarget target, CancellationToken cancellation = default)
    {
        if (!ChartFile.IsImage(path))
        {
            throw DotGainException.Of("wrong-ending", $"Cannot write {path}: the line screens are a 1-bit TIFF. Give a name that ends in .tif.")
                .About("out");
        }

        Write(page => new(path, page), target, cancellation);
    }

    /// <summary>Writes the target to a stream, and leaves it open.</summary>
    /// <exception cref="DotGainException">The stream did not take the data.</exception>
    public static void Write(Stream stream, LineScreenTarget target, CancellationToken cancellation = default) =>
        Write(page => new(stream, page), target, cancellation);

    private static void Write(Func<TiffPage, TiffWriter> open, LineScreenTarget target, CancellationToken cancellation)
    {
        var sheet = target.Draw();
        using var plate = open(new(sheet.Width, sheet.Height, target.Resolution));
        var row = new int[sheet.Width];
        var bits = new byte[(sheet.Width + 7) / 8];
        for (var y = 0; y < sheet.Height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            sheet.Draw(y, row);
            Array.Clear(bits);
            for (var x = 0; x < row.Length; x++)
            {
                bits[x >> 3] |= (byte)((row[x] == Sheet.Paper ? 0 : 0x80) >> (x & 7));
            }

            plate.WriteRows(bits);
        }

        plate.Commit();
    }
}
