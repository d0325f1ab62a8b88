using BitMiracle.LibTiff.Classic;
using DotGain.Formats.Images;

namespace DotGain.Formats.Tiffs;

/// <summary>Compresses a page's strips, with LibTiff's codecs but for Group 4.</summary>
/// <remarks>Those work only within a file, so each strip passes through one in memory.</remarks>
internal sealed class StripEncoder(TiffPage page) : IDisposable
{
    private readonly MemoryStream scratch = new();
    private readonly FaxEncoder? fax = page.Compression == TiffCompression.Group4 ? new(page.Width) : null;

    /// <summary>Compresses whole rows, which it may overwrite, and returns how many bytes they took.</summary>
    public long Write(byte[] strip, int rows, Stream target) =>
        fax?.Write(strip.AsSpan(0, rows * page.RowBytes), target) ?? WriteByLibTiff(strip, rows, target);

    public void Dispose() => scratch.Dispose();

    private long WriteByLibTiff(byte[] strip, int rows, Stream target)
    {
        scratch.SetLength(0);
        using var tiff = TiffFile.Create(scratch);
        var isDescribed = tiff.SetField(TiffTag.IMAGEWIDTH, page.Width)
            && tiff.SetField(TiffTag.IMAGELENGTH, rows)
            && tiff.SetField(TiffTag.ROWSPERSTRIP, rows)
            && tiff.SetField(TiffTag.BITSPERSAMPLE, page.Bits)
            && tiff.SetField(TiffTag.SAMPLESPERPIXEL, page.Channels)
            && tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG)
            && tiff.SetField(TiffTag.COMPRESSION, (Compression)page.Compression)
            && (!page.HasPredictor || tiff.SetField(TiffTag.PREDICTOR, Predictor.HORIZONTAL));
        var start = (int)scratch.Length;
        if (!isDescribed || tiff.WriteEncodedStrip(0, strip, rows * page.RowBytes) < 0)
        {
            throw new InvalidOperationException($"LibTiff cannot compress this image by {page.Compression}.");
        }

        var length = (int)scratch.Length - start;
        target.Write(scratch.GetBuffer(), start, length);
        return length;
    }
}
