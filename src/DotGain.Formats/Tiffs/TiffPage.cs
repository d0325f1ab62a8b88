using System.Text;

namespace DotGain.Formats.Tiffs;

/// <summary>The image that a <see cref="TiffWriter"/> writes. By default it is a plate: 1 is ink, and the leftmost pixel is the highest bit.</summary>
internal sealed record TiffPage(int Width, int Height, Frequency Resolution)
{
    private const int MostStripRows = 256;
    private const int MostStripBytes = 1 << 23;

    // Group 4 can triple noise, and a classic TIFF ends at 4 GB.
    private const long LargestClassicPacked = 1_300_000_000;
    private const long LargestClassicPlain = 4_200_000_000;

    public TiffColours Kind { get; init; } = TiffColours.MinIsWhite;

    public TiffCompression Compression { get; init; } = TiffCompression.Group4;

    public int Channels { get; init; } = 1;

    /// <summary>Bits in each channel. 32 are a float.</summary>
    public int Bits { get; init; } = 1;

    /// <summary>Rows per distance, if the pixels are not square.</summary>
    public Frequency? VerticalResolution { get; init; }

    /// <summary>The page's name, which for a plate is its ink.</summary>
    public string? Name { get; init; }

    public string? Description { get; init; }

    /// <summary>The inks of a separated image that is not CMYK.</summary>
    public ImmutableArray<string> InkNames { get; init; } = [];

    public byte[]? IccProfile { get; init; }

    public bool IsAlwaysBig { get; init; }

    public bool IsBig =>
        IsAlwaysBig || (long)RowBytes * Height > (Compression == TiffCompression.None ? LargestClassicPlain : LargestClassicPacked);

    public int RowBytes => (int)((((long)Width * Channels * Bits) + 7) / 8);

    public int StripRows => Math.Clamp(MostStripBytes / RowBytes, 1, MostStripRows);

    public int Strips => (Height + StripRows - 1) / StripRows;

    /// <summary>Whether each sample is stored as its difference from the one to its left, which LZW packs better.</summary>
    public bool HasPredictor => Compression == TiffCompression.Lzw && Bits is 8 or 16;

    /// <summary>All of the file that comes before the pixels. Its length does not depend on the strips' lengths.</summary>
    public byte[] Header(long[] stripLengths)
    {
        var header = new TiffHeader(IsBig);
        var offsets = new long[stripLengths.Length];
        Describe(header);
        header.Add(TiffField.StripOffsets, IsBig ? TiffType.Long8 : TiffType.Long, offsets);
        header.Add(TiffField.StripByteCounts, TiffType.Long, stripLengths);
        offsets[0] = header.ToBytes().Length;
        for (var strip = 1; strip < offsets.Length; strip++)
        {
            offsets[strip] = offsets[strip - 1] + stripLengths[strip - 1];
        }

        return header.ToBytes();
    }

    /// <summary>TIFF 6.0 knows only ASCII, but libtiff, Ghostscript and Adobe's programs all pass UTF-8 through it.</summary>
    private static void AddText(TiffHeader header, TiffField tag, string? text)
    {
        if (text is not null)
        {
            header.Add(tag, TiffType.Ascii, Encoding.UTF8.GetBytes(text + "\0"));
        }
    }

    /// <summary>With as many decimals as fit in 32 bits, up to six.</summary>
    private static long[] PerInch(Frequency resolution)
    {
        var denominator = 1_000_000L;
        while (denominator > 1 && resolution.PerInch * denominator > int.MaxValue)
        {
            denominator /= 10;
        }

        return [(long)Math.Min(Math.Round(resolution.PerInch * denominator), int.MaxValue), denominator];
    }

    private void Describe(TiffHeader header)
    {
        const int Inch = 2;
        const int Differences = 2;
        const int Floats = 3;
        header.Add(TiffField.Width, TiffType.Long, [(long)Width]);
        header.Add(TiffField.Height, TiffType.Long, [(long)Height]);
        header.Add(TiffField.RowsPerStrip, TiffType.Long, [(long)StripRows]);
        header.AddShorts(TiffField.BitsPerSample, Bits, Channels);
        header.AddShorts(TiffField.SamplesPerPixel, Channels);
        header.AddShorts(TiffField.PlanarConfiguration, 1);
        header.AddShorts(TiffField.Compression, (int)Compression);
        header.AddShorts(TiffField.Photometric, (int)Kind);
        header.Add(TiffField.XResolution, TiffType.Rational, PerInch(Resolution));
        header.Add(TiffField.YResolution, TiffType.Rational, PerInch(VerticalResolution ?? Resolution));
        header.AddShorts(TiffField.ResolutionUnit, Inch);
        AddText(header, TiffField.Software, "DotGain");
        AddText(header, TiffField.PageName, Name);
        AddText(header, TiffField.Description, Description);
        if (HasPredictor)
        {
            header.AddShorts(TiffField.Predictor, Differences);
        }

        if (Bits == 32)
        {
            header.AddShorts(TiffField.SampleFormat, Floats, Channels);
        }

        if (IccProfile is not null)
        {
            header.Add(TiffField.IccProfile, TiffType.Undefined, IccProfile);
        }

        if (Kind == TiffColours.Separated)
        {
            DescribeInks(header);
        }
    }

    private void DescribeInks(TiffHeader header)
    {
        const int Cmyk = 1;
        const int OtherInks = 2;
        header.AddShorts(TiffField.InkSet, InkNames.IsEmpty ? Cmyk : OtherInks);
        if (!InkNames.IsEmpty)
        {
            header.AddShorts(TiffField.NumberOfInks, InkNames.Length);
            AddText(header, TiffField.InkNames, string.Join('\0', InkNames));
        }
    }
}
