using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace DotGain.Formats.Tiffs;

/// <summary>How the rows of a fax-coded strip follow each other.</summary>
internal enum FaxScheme
{
    /// <summary>Run lengths, each row starting on a byte.</summary>
    Huffman,

    /// <summary>Run lengths, each row after an end-of-line code.</summary>
    Group3,

    /// <summary>As <see cref="Group3"/>, but a bit says whether the row is coded against the one above.</summary>
    Group3Mixed,

    /// <summary>Every row coded against the one above.</summary>
    Group4,
}

/// <summary>CCITT Group 3 and Group 4, after ITU-T T.4 and T.6, whose names a0, a1, b1 and b2 are kept.</summary>
/// <remarks>A row is the list of columns where its colour changes, starting from white. Halftones change every few pixels, so this is much of a proof's time:
/// the proof-decoding benchmark compares it with LibTiff.NET.</remarks>
internal sealed unsafe class FaxDecoder(int width, FaxScheme scheme) : RowDecoder
{
    private const int ModeBits = 7;
    private const int Horizontal = 8;
    private const int Pass = 9;
    private const int NoMode = 10;

    /// <summary>Room in a list of changes for empty runs, and for the copies of the width that end it.</summary>
    private const int Spare = 16;

    /// <summary>Zeros after the data. No code is all zeros, so decoding stops before it passes them.</summary>
    private const int Padding = 32;

    /// <summary>By the next 7 bits: the mode times 256 plus its code's length. A vertical mode is a1 − b1.</summary>
    private static readonly short[] Modes = ModeTable();

    private readonly byte[] input = new byte[(2 * FaxCodes.LongestRow(width)) + (1 << 14) + Padding];
    private int[] above = new int[width + (2 * Spare)];
    private int[] changes = new int[width + (2 * Spare)];
    private Stream segment = Stream.Null;
    private int available;
    private nint position;

    public override void Start(Stream segment)
    {
        (this.segment, available, position) = (segment, 0, 0);
        EndList(above, 0);
    }

    public override void ReadRow(Span<ulong> row)
    {
        Refill();
        int count;
        fixed (byte* data = input)
        fixed (ushort* runs = FaxCodes.Runs)
        fixed (short* modes = Modes)
        fixed (int* reference = above, current = changes)
        {
            count = StartRow(data) ? ReadAgainstAbove(data, runs, modes, reference + 1, current + 1) : ReadRuns(data, runs, current + 1);
            if (count < 0 || position > 8L * available)
            {
                throw position + FaxCodes.Bits > 8L * available ? new EndOfStreamException() : new InvalidDataException("its CCITT codes do not make up a row");
            }

            Paint(current + 1, count, row);
        }

        EndList(changes, count);
        (above, changes) = (changes, above);
    }

    /// <summary>Group 4 data end with two end-of-line codes, or with nothing. Anything else means that the rows lost step.</summary>
    public override void Finish()
    {
        Refill();
        fixed (byte* data = input)
        {
            if (scheme == FaxScheme.Group4 && 8L * available - position >= 8 && Peek(data, position) >> 53 != 0)
            {
                throw new InvalidDataException("its CCITT codes go on after its last row");
            }
        }
    }

    /// <summary>The next 57 bits or more, from the highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Peek(byte* data, nint position) =>
        BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<ulong>(data + (position >> 3))) << (int)(position & 7);

    /// <summary>Reads one run from a column, and returns the column where it ends: past the width if the data are damaged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfRun(byte* data, ref nint position, ushort* runs, nint colour, int column, int width)
    {
        int entry;
        do
        {
            entry = runs[(colour << FaxCodes.Bits) + (nint)(Peek(data, position) >> (64 - FaxCodes.Bits))];
            position += entry & 15;
            column += entry >> 4;
        }
        while (entry >= FaxCodes.MakeUp << 4 && column <= width);
        return entry == 0 ? width + 1 : column;
    }

    private static short[] ModeTable()
    {
        var table = new short[1 << ModeBits];
        for (var bits = 0; bits < table.Length; bits++)
        {
            table[bits] = (short)(bits switch
            {
                >= 0b1000000 => 1,
                >= 0b0110000 => (1 << 8) | 3,
                >= 0b0100000 => (-1 << 8) | 3,
                >= 0b0010000 => (Horizontal << 8) | 3,
                >= 0b0001000 => (Pass << 8) | 4,
                >= 0b0000110 => (2 << 8) | 6,
                >= 0b0000100 => (-2 << 8) | 6,
                0b0000011 => (3 << 8) | 7,
                0b0000010 => (-3 << 8) | 7,
                _ => NoMode << 8,
            });
        }

        return table;
    }

    /// <summary>Sets a bit at each change; the running parity of those bits is the row.</summary>
    private void Paint(int* columns, int count, Span<ulong> row)
    {
        row.Clear();
        while (count > 0 && columns[count - 1] == width)
        {
            count--;
        }

        var (last, changed) = (0, 0UL);
        for (var i = 0; i < count; i++)
        {
            // Kept in a register, and dropped without a branch when the next word begins.
            var word = columns[i] >> 6;
            row[word] = changed = (changed & (ulong)((long)((word ^ last) - 1) >> 63)) ^ (1UL << columns[i]);
            last = word;
        }

        var carried = 0UL;
        foreach (ref var word in row)
        {
            var bits = word ^ (word << 1);
            bits ^= bits << 2;
            bits ^= bits << 4;
            bits ^= bits << 8;
            bits ^= bits << 16;
            word = bits ^ (bits << 32) ^ carried;
            carried = (ulong)((long)word >> 63);
        }
    }

    /// <summary>A list has −1 before its first change, and the width after its last, so that the search for b1 needs no bounds.</summary>
    private void EndList(int[] list, int count)
    {
        list[0] = -1;
        list[count + 1] = list[count + 2] = list[count + 3] = list[count + 4] = width;
    }

    private void Refill()
    {
        var used = (int)(position >> 3);
        if (available - used < FaxCodes.LongestRow(width) && (segment.Position < segment.Length || available == 0))
        {
            input.AsSpan(used, available - used).CopyTo(input);
            (available, position) = (available - used, position & 7);
            var room = input.AsSpan(available, input.Length - Padding - available);
            available += segment.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            input.AsSpan(available, Padding).Clear();
        }
    }

    /// <summary>Passes what comes before a row, and says whether the row is coded against the one above.</summary>
    private bool StartRow(byte* data)
    {
        if (scheme is FaxScheme.Huffman or FaxScheme.Group4)
        {
            position = scheme == FaxScheme.Huffman ? (position + 7) & ~7 : position;
            return scheme == FaxScheme.Group4;
        }

        // Any number of zeros may fill the time before an end-of-line code. Those skipped leave its own eleven in view.
        const int ZerosInView = 56;
        const int EndOfLineZeros = 11;
        int zeros;
        while ((zeros = BitOperations.LeadingZeroCount(Peek(data, position))) >= ZerosInView)
        {
            position += position + ZerosInView <= 8L * available ? ZerosInView - EndOfLineZeros : throw new EndOfStreamException();
            Refill();
        }

        position += zeros >= EndOfLineZeros ? zeros + 1 : throw new InvalidDataException("a Group 3 end-of-line code is missing");
        return scheme == FaxScheme.Group3Mixed && (long)Peek(data, position++) >= 0;
    }

    /// <returns>The number of changes, or −1 if the data are damaged.</returns>
    private int ReadRuns(byte* data, ushort* runs, int* current)
    {
        var (count, column) = (0, 0);
        while (column < width && count < width + Spare)
        {
            column = EndOfRun(data, ref position, runs, count & 1, column, width);
            current[count++] = column;
        }

        return column == width ? count : -1;
    }

    /// <returns>The number of changes, or −1 if the data are damaged.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadAgainstAbove(byte* data, ushort* runs, short* modes, int* b1, int* current)
    {
        var (end, at, a0) = (width, position, -1);
        var bits = Peek(data, at);
        nint count = 0;
        while (a0 < end && count < end + Spare)
        {
            while (*b1 <= a0)
            {
                b1 += 2;
            }

            // The next code's bits are fetched before this code's length is known, so that neither waits for the other.
            int entry = modes[bits >> (64 - ModeBits)];
            bits = Peek(data, at) << entry;
            at += (byte)entry;
            var mode = entry >> 8;
            if (mode < Horizontal)
            {
                var a1 = *b1 + mode;
                if (a1 < a0 || a1 < 0)
                {
                    break;
                }

                current[count++] = a0 = a1;
                b1 += b1[-1] > a1 ? -1 : 1;
            }
            else if (mode == Horizontal)
            {
                var colour = count & 1;
                current[count++] = a0 = EndOfRun(data, ref at, runs, colour, Math.Max(a0, 0), end);
                current[count++] = a0 = EndOfRun(data, ref at, runs, colour ^ 1, a0, end);
                bits = Peek(data, at);
            }
            else if (mode == Pass)
            {
                a0 = b1[1];
                b1 += 2;
            }
            else
            {
                break;
            }
        }

        position = at;
        return a0 == end ? (int)count : -1;
    }
}
