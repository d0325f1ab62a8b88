using System.Buffers.Binary;
using System.Text;
using DotGain.Colorimetry;

namespace DotGain.Formats.Icc;

/// <summary>A profile, or a part of one, read as the ICC's basic types. Nothing outside its bytes is ever read. ICC2010, clauses 4 and 7.</summary>
internal readonly record struct IccReader(ArraySegment<byte> Bytes, string Source)
{
    private const int TagTable = 128;
    private const int TagEntry = 12;

    public string Class => Signature(12);

    public string DeviceSpace => Signature(16);

    public string ConnectionSpace => Signature(20);

    public bool Has(string signature) => Tag(signature) is not null;

    /// <summary>The data of one of the profile's tags; null if it has none of that name.</summary>
    public IccReader? Tag(string signature)
    {
        for (long tag = 0, count = UInt32(TagTable); tag < count; tag++)
        {
            var entry = TagTable + 4 + (tag * TagEntry);
            if (Signature(entry) == signature)
            {
                return Part(UInt32(entry + 4), UInt32(entry + 8));
            }
        }

        return null;
    }

    public IccReader From(long offset) => Part(offset, Bytes.Count - offset);

    public byte UInt8(long offset) => Part(offset, 1).Bytes[0];

    public int UInt16(long offset) => BinaryPrimitives.ReadUInt16BigEndian(Part(offset, 2).Bytes);

    public long UInt32(long offset) => BinaryPrimitives.ReadUInt32BigEndian(Part(offset, 4).Bytes);

    /// <summary>s15Fixed16Number.</summary>
    public double Fixed(long offset) => BinaryPrimitives.ReadInt32BigEndian(Part(offset, 4).Bytes) / 65536.0;

    public Xyz Xyz(long offset) => new(Fixed(offset), Fixed(offset + 4), Fixed(offset + 8));

    public string Signature(long offset) => Text(offset, 4);

    public string Text(long offset, int length) => Encoding.Latin1.GetString(Part(offset, length).Bytes).Split('\0')[0];

    /// <summary>Values from 0 to 1, in one byte each or in two.</summary>
    public double[] Fractions(long offset, long count, int width)
    {
        var stored = Part(offset, count * width).Bytes.AsSpan();
        var values = new double[count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = width == 1 ? stored[i] / 255.0 : BinaryPrimitives.ReadUInt16BigEndian(stored[(2 * i)..]) / 65535.0;
        }

        return values;
    }

    public DotGainException Damaged() => DotGainException.Of("damaged-profile", $"{Source}: the ICC profile is damaged or cut short. Copy it again.");

    private IccReader Part(long offset, long length) =>
        offset >= 0 && length >= 0 && offset + length <= Bytes.Count ? this with { Bytes = Bytes.Slice((int)offset, (int)length) } : throw Damaged();
}
