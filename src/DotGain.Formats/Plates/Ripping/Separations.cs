using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DotGain.Formats.Tiffs;
using DotGain.Measurements;
using DotGain.Proofing;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>A page as Ghostscript separates it, unscreened, read once from the top. A level of 0 is paper, and 255 a solid.</summary>
/// <remarks>Data that are damaged or cut short are an <see cref="InvalidDataException"/> or an <see cref="EndOfStreamException"/>.</remarks>
internal abstract class Separations : IDisposable
{
    /// <summary>Cyan, magenta, yellow and black, and then the spots that the page names, whether it uses them or not.</summary>
    public ImmutableArray<string> Inks { get; protected init; } = [.. Ink.Process.Select(ink => ink.Name)];

    public int Width { get; protected init; }

    public int Height { get; protected init; }

    /// <summary>A row for each ink, with room for a last whole vector.</summary>
    public byte[][] NewRows() => [.. Inks.Select(_ => new byte[Width + Vector<byte>.Count])];

    public abstract void ReadRow(byte[][] rows);

    public virtual void Dispose()
    {
    }
}

/// <summary>The output of the pamcmyk32 device as it arrives, which needs no disk but holds no spots.</summary>
internal sealed class StreamedSeparations : Separations
{
    private const int LongestHeader = 1000;

    private readonly Stream stream;
    private readonly byte[] pixels;

    public StreamedSeparations(Stream stream)
    {
        this.stream = stream;
        var header = new StringBuilder();
        while (!header.ToString().EndsWith("ENDHDR\n", StringComparison.Ordinal))
        {
            header.Append(stream.ReadByte() is >= 0 and var letter && header.Length < LongestHeader ? (char)letter : throw new EndOfStreamException());
        }

        var words = header.ToString().Split(' ', '\n');
        int Field(string name) => int.TryParse(words[Array.IndexOf(words, name) + 1], CultureInfo.InvariantCulture, out var value) ? value : 0;
        (Width, Height) = (Field("WIDTH"), Field("HEIGHT"));
        pixels = Width is > 0 and <= Plate.MaxWidth && Height > 0 && Field("DEPTH") == Inks.Length
            ? new byte[Inks.Length * (Width + Vector<byte>.Count)]
            : throw new InvalidDataException("the picture is not CMYK");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(byte[][] rows)
    {
        stream.ReadExactly(pixels, 0, Inks.Length * Width);
        var quads = MemoryMarshal.Cast<byte, Vector<uint>>(pixels.AsSpan());
        var (cyan, magenta, yellow, black) = (rows[0], rows[1], rows[2], rows[3]);
        for (var x = 0; x < Width; x += Vector<byte>.Count, quads = quads[4..])
        {
            var (first, second) = (Vector.Narrow(quads[0], quads[1]), Vector.Narrow(quads[2], quads[3]));
            Vector.Narrow(first, second).CopyTo(cyan, x);
            Vector.Narrow(first >>> 8, second >>> 8).CopyTo(magenta, x);
            (first, second) = (Vector.Narrow(quads[0] >>> 16, quads[1] >>> 16), Vector.Narrow(quads[2] >>> 16, quads[3] >>> 16));
            Vector.Narrow(first, second).CopyTo(yellow, x);
            Vector.Narrow(first >>> 8, second >>> 8).CopyTo(black, x);
        }
    }
}

/// <summary>The files of the tiffsep device: page(Cyan).tif and so on, in which black is ink.</summary>
internal sealed class FiledSeparations : Separations
{
    private readonly FileInfo[] files;
    private readonly (FileBytes Bytes, TiffLayout Layout, ByteDecoder Decoder)[] readers;
    private int next;

    public FiledSeparations(RipFolder folder, string stem)
    {
        string InkOf(FileInfo file) => PlateName.Unescaped(file.Name[(stem.Length + 1)..^").tif".Length]);
        var process = Inks;
        files =
        [
            .. new DirectoryInfo(folder.Files.FullName).GetFiles($"{stem}(*).tif")
                .OrderBy(file => (uint)process.IndexOf(InkOf(file))).ThenBy(file => file.Name, StringComparer.Ordinal),
        ];
        Inks = [.. files.Select(InkOf)];
        var layouts = Inks.Take(process.Length).SequenceEqual(process) ? Array.ConvertAll(files, Describe) : throw new EndOfStreamException();
        (Width, Height) = (layouts[0].Layout.SegmentWidth, layouts[0].Height);
        if (!Array.TrueForAll(layouts, each => (each.Layout.SegmentWidth, each.Height) == (Width, Height)))
        {
            throw new InvalidDataException("the separations differ in size");
        }

        readers = [.. files.Zip(layouts, (file, each) => (new FileBytes(file.FullName), each.Layout, (ByteDecoder)each.Layout.NewDecoder()!))];
    }

    public override void ReadRow(byte[][] rows)
    {
        for (var ink = 0; ink < readers.Length; ink++)
        {
            var (bytes, layout, decoder) = readers[ink];
            var (strip, line) = Math.DivRem(next, layout.SegmentHeight);
            if (line == 0)
            {
                decoder.Start(new SegmentStream(bytes, layout.Offsets[strip], layout.Lengths[strip], layout.LowestBitFirst));
            }

            var row = rows[ink].AsSpan(0, Width);
            decoder.ReadBytes(row);
            System.Numerics.Tensors.TensorPrimitives.OnesComplement<byte>(row, row);
        }

        next++;
    }

    /// <summary>Removes the files too, which are large.</summary>
    public override void Dispose()
    {
        foreach (var (reader, file) in readers.Zip(files))
        {
            reader.Decoder.Dispose();
            reader.Bytes.Dispose();
            file.Delete();
        }

        base.Dispose();
    }

    private static (TiffLayout Layout, int Height) Describe(FileInfo file)
    {
        using var stream = file.OpenRead();
        var tags = TiffDirectory.IsTiff(stream) ? new TiffDirectory(stream) : throw new EndOfStreamException();
        var height = (int)(tags.Number(TiffField.Height) ?? 0);
        var layout = new TiffLayout(tags, (int)(tags.Number(TiffField.Width) ?? 0), height, stream.Length);
        using var decoder = layout.NewDecoder();
        return decoder is ByteDecoder && !layout.IsTiled && tags.Number(TiffField.BitsPerSample) == 8
            ? (layout, height)
            : throw new InvalidDataException("a separation is not of 8 bits");
    }
}
