using System.Runtime.InteropServices;
using DotGain.Proofing;

namespace DotGain.Formats.Tiffs;

/// <summary>Decompresses a strip or a tile, row by row. Damage is an <see cref="InvalidDataException"/> or an <see cref="EndOfStreamException"/>.</summary>
internal abstract class RowDecoder : IDisposable
{
    /// <summary>Begins another strip or tile.</summary>
    public abstract void Start(Stream segment);

    /// <summary>The next row, with its first pixel in the lowest bit and the file's own polarity. Bits past the last pixel mean nothing.</summary>
    public abstract void ReadRow(Span<ulong> row);

    /// <summary>After the last row, looks for damage that only the end of the data can show.</summary>
    public virtual void Finish()
    {
    }

    public virtual void Dispose()
    {
    }
}

/// <summary>A scheme that compresses the bytes of the rows, knowing nothing of their pixels.</summary>
internal abstract class ByteDecoder(int width) : RowDecoder
{
    private readonly byte[] input = new byte[1 << 14];
    private int position;
    private int available;

    protected Stream Segment { get; private set; } = Stream.Null;

    public override void Start(Stream segment) => (Segment, position, available) = (segment, 0, 0);

    public sealed override void ReadRow(Span<ulong> row)
    {
        Fill(MemoryMarshal.AsBytes(row)[..((width + 7) / 8)]);
        BitRow.ReverseBitsOfBytes(row);
    }

    /// <summary>The next bytes as they were packed, for an image of 8 bits.</summary>
    public void ReadBytes(Span<byte> bytes) => Fill(bytes);

    protected abstract void Fill(Span<byte> bytes);

    /// <summary>The next stored byte, or −1 after the last.</summary>
    protected int NextByte() => position < available || Refill() ? input[position++] : -1;

    /// <summary>Copies stored bytes as they are.</summary>
    protected void CopyBytes(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var count = position < available || Refill() ? Math.Min(bytes.Length, available - position) : throw new EndOfStreamException();
            input.AsSpan(position, count).CopyTo(bytes);
            position += count;
            bytes = bytes[count..];
        }
    }

    private bool Refill()
    {
        (position, available) = (0, Segment.Read(input));
        return available > 0;
    }
}

/// <summary>No compression.</summary>
internal sealed class PlainDecoder(int width) : ByteDecoder(width)
{
    protected override void Fill(Span<byte> bytes) => CopyBytes(bytes);
}
