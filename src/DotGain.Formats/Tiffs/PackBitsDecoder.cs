namespace DotGain.Formats.Tiffs;

/// <summary>PackBits. TIFF 6.0, section 9. A run may go on into the next row, as some writers let it.</summary>
internal sealed class PackBitsDecoder(int width) : ByteDecoder(width)
{
    private const int NoOperation = 128;

    private int remaining;
    private byte? repeated;

    public override void Start(Stream segment)
    {
        base.Start(segment);
        remaining = 0;
    }

    /// <summary>Codes that do nothing may follow. One stray byte is padding to an even length; more means that the runs lost step.</summary>
    public override void Finish()
    {
        int next;
        do
        {
            next = NextByte();
        }
        while (next == NoOperation);

        if (remaining > 0 || (next >= 0 && NextByte() > 0))
        {
            throw new InvalidDataException("its PackBits runs are longer than its rows");
        }
    }

    protected override void Fill(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            while (remaining == 0)
            {
                var header = RequiredByte();
                remaining = header < NoOperation ? header + 1 : header > NoOperation ? 257 - header : 0;
                repeated = header > NoOperation ? RequiredByte() : null;
            }

            var run = bytes[..Math.Min(remaining, bytes.Length)];
            if (repeated is { } value)
            {
                run.Fill(value);
            }
            else
            {
                CopyBytes(run);
            }

            remaining -= run.Length;
            bytes = bytes[run.Length..];
        }
    }

    private byte RequiredByte() => NextByte() is >= 0 and var value ? (byte)value : throw new EndOfStreamException();
}
