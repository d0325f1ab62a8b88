using System.Numerics;
using System.Runtime.Intrinsics;

namespace DotGain.Formats.Tiffs;

/// <summary>LZW. TIFF 6.0, section 13.</summary>
/// <remarks>Every string of the table has been output since the last Clear code, so the table is only a list of places in that output.</remarks>
internal sealed class LzwDecoder(int width) : ByteDecoder(width)
{
    private const int Clear = 256;
    private const int End = 257;
    private const int FirstString = 258;
    private const int TableSize = 4096;
    private const int Chunk = 16;

    /// <summary>Some writers go on for a while with a full table before they clear it. libtiff allows this many codes.</summary>
    private const int MostCodes = TableSize + 1024;

    /// <summary>Where the output of each code since the last Clear begins. String n is output n and the first byte of the next.</summary>
    private readonly int[] starts = new int[MostCodes];
    private byte[] output = new byte[1 << 16];
    private int written;
    private int delivered;
    private int codes;
    private uint bits;
    private int bitCount;

    /// <summary>Before TIFF 6.0, codes were packed from the lowest bit, and grew one code later.</summary>
    private bool isOldStyle;

    public override void Start(Stream segment)
    {
        base.Start(segment);
        (written, delivered, codes) = (0, 0, 0);

        // Either kind begins with a Clear code, which tells them apart as it does in libtiff.
        var (first, second) = (NextByte(), NextByte());
        isOldStyle = first == 0 && (second & 1) == 1;
        bits = (uint)(isOldStyle ? second << 8 : (first << 8) | second);
        bitCount = second < 0 ? 0 : 16;
    }

    public override void Finish()
    {
        if (delivered < written || (DecodeMore(1) && written > delivered))
        {
            throw new InvalidDataException("its LZW data are longer than its rows");
        }
    }

    protected override void Fill(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (delivered == written && !DecodeMore(bytes.Length))
            {
                throw new EndOfStreamException();
            }

            var count = Math.Min(bytes.Length, written - delivered);
            output.AsSpan(delivered, count).CopyTo(bytes);
            delivered += count;
            bytes = bytes[count..];
        }
    }

    /// <summary>Decodes until the wanted bytes are there or the table is cleared. False at the end of the data.</summary>
    private bool DecodeMore(int wanted)
    {
        if (codes == 0)
        {
            (written, delivered) = (0, 0);
        }

        while (written - delivered < wanted)
        {
            var code = isOldStyle ? NextOldCode() : NextCode();
            if (code is Clear or End)
            {
                codes = 0;
                return code == Clear;
            }

            Append(code);
        }

        return true;
    }

    private void Append(int code)
    {
        if (code - FirstString >= codes || codes == MostCodes)
        {
            throw new InvalidDataException("it holds an LZW code that is not in the table");
        }

        if (output.Length - written < TableSize + Chunk)
        {
            Array.Resize(ref output, 2 * output.Length);
        }

        starts[codes++] = written;
        if (code < Clear)
        {
            output[written++] = (byte)code;
            return;
        }

        var (first, last) = (starts[code - FirstString], starts[code - FirstString + 1]);
        for (var i = 0; i < last - first; i += Chunk)
        {
            Vector128.LoadUnsafe(ref output[first + i]).StoreUnsafe(ref output[written + i]);
        }

        // Copied last, because it may be the first byte of this very string.
        written += last - first;
        output[written++] = output[last];
    }

    private int NextOldCode()
    {
        var size = Math.Min(BitOperations.Log2((uint)(End + codes)) + 1, 12);
        for (; bitCount < size; bitCount += 8)
        {
            var next = NextByte();
            if (next < 0)
            {
                return End;
            }

            bits |= (uint)next << bitCount;
        }

        var code = (int)bits & ((1 << size) - 1);
        bits >>= size;
        bitCount -= size;
        return code;
    }

    private int NextCode()
    {
        var size = Math.Min(BitOperations.Log2((uint)(FirstString + codes)) + 1, 12);
        for (; bitCount < size; bitCount += 8)
        {
            var next = NextByte();
            if (next < 0)
            {
                return End;
            }

            bits = (bits << 8) | (uint)next;
        }

        bitCount -= size;
        return (int)(bits >> bitCount) & ((1 << size) - 1);
    }
}
