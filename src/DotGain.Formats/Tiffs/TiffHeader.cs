using System.Runtime.InteropServices;

namespace DotGain.Formats.Tiffs;

/// <summary>The start of a little-endian TIFF or BigTIFF: its mark, its one directory, and the values that do not fit there.</summary>
internal sealed class TiffHeader(bool isBig)
{
    private readonly List<Entry> entries = [];

    private int OffsetSize => isBig ? 8 : 4;

    /// <summary>The values are not read until <see cref="ToBytes"/>. A fraction takes two.</summary>
    public void Add(TiffField tag, TiffType type, long[] values) =>
        entries.Insert(entries.FindLastIndex(entry => entry.Tag < tag) + 1, new(tag, type, values));

    public void Add(TiffField tag, TiffType type, byte[] bytes)
    {
        var values = new long[bytes.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = bytes[i];
        }

        Add(tag, type, values);
    }

    public void AddShorts(TiffField tag, int value, int count = 1)
    {
        var values = new long[count];
        for (var i = 0; i < count; i++)
        {
            values[i] = value;
        }

        Add(tag, TiffType.Short, values);
    }

    public byte[] ToBytes()
    {
        using MemoryStream head = new(), tail = new();
        head.Write(isBig ? "II+\0\b\0\0\0"u8 : "II*\0"u8);
        Put(head, 2 * OffsetSize, OffsetSize);
        Put(head, entries.Count, isBig ? 8 : 2);
        var tailStart = (head.Length + (entries.Count * (4 + (2 * OffsetSize))) + OffsetSize + 7) & -8;
        foreach (var (tag, type, values) in entries)
        {
            var size = type switch { TiffType.Ascii or TiffType.Undefined => 1, TiffType.Short => 2, TiffType.Long8 => 8, _ => 4 };
            var fits = values.Length * size <= OffsetSize;
            Put(head, (long)tag, 2);
            Put(head, (long)type, 2);
            Put(head, type == TiffType.Rational ? 1 : values.Length, OffsetSize);
            Put(head, tailStart + tail.Length, fits ? 0 : OffsetSize);
            foreach (var value in values)
            {
                Put(fits ? head : tail, value, size);
            }

            Put(fits ? head : tail, 0, fits ? OffsetSize - (values.Length * size) : (int)-tail.Length & 7);
        }

        head.Write(new byte[tailStart - head.Length]);
        tail.WriteTo(head);
        return head.ToArray();
    }

    private static void Put(Stream stream, long value, int size) => stream.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in value))[..size]);

    private sealed record Entry(TiffField Tag, TiffType Type, long[] Values);
}
