using DotGain.Proofing;

namespace DotGain.Formats.Tiffs;

/// <summary>The stored bytes of one strip or tile, read from the file as they are asked for.</summary>
/// <param name="file">The open file, which stays its owner's.</param>
/// <param name="start">Where the bytes begin.</param>
/// <param name="length">How many there are.</param>
/// <param name="lowestBitFirst">Whether the file has FillOrder 2, in which each stored byte is turned end for end.</param>
internal sealed class SegmentStream(IStoredBytes file, long start, long length, bool lowestBitFirst) : Stream
{
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        var wanted = (int)Math.Min(buffer.Length, length - position);
        var count = wanted == 0 ? 0 : file.Read(buffer[..wanted], start + position);
        position += count;
        for (var i = 0; lowestBitFirst && i < count; i++)
        {
            ulong bits = buffer[i];
            BitRow.ReverseBitsOfBytes(new Span<ulong>(ref bits));
            buffer[i] = (byte)bits;
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
