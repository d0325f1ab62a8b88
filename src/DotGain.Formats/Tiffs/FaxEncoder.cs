using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Proofing;

namespace DotGain.Formats.Tiffs;

/// <summary>CCITT Group 4, after ITU-T T.6, whose names a0, a1, a2, b1 and b2 are kept.</summary>
/// <remarks>
/// As in <see cref="FaxDecoder"/>, a row is the list of columns where its colour changes. LibTiff.NET gives the same bytes, but
/// searches both rows afresh for every code, which is nearly all the time of screening a plate.
/// </remarks>
internal sealed unsafe class FaxEncoder(int width)
{
    /// <summary>How far a1 may lie from b1 in a vertical mode.</summary>
    private const int Reach = 3;

    // Each is its bits times 16 plus its length.
    private const int Horizontal = (0b001 << 4) | 3;
    private const int Pass = (0b0001 << 4) | 4;
    private const int EndOfLine = (1 << 4) | 12;

    /// <summary>Changes are listed this many at a time, so a list needs as much room after its end.</summary>
    private const int Batch = 8;

    private const int BytesHeld = 1 << 16;

    private readonly ulong[] words = new ulong[(width / 64) + 1];
    private readonly byte[] output = new byte[BytesHeld + FaxCodes.LongestRow(width)];
    private int[] above = new int[width + (2 * Batch)];
    private int[] changes = new int[width + (2 * Batch)];

    /// <summary>By a1 − b1, from −3 to 3.</summary>
    private static ReadOnlySpan<int> Vertical =>
    [
        (0b0000010 << 4) | 7, (0b000010 << 4) | 6, (0b010 << 4) | 3,
        (0b1 << 4) | 1,
        (0b011 << 4) | 3, (0b000011 << 4) | 6, (0b0000011 << 4) | 7,
    ];

    /// <summary>Compresses whole rows as one strip, and returns how many bytes they took.</summary>
    public long Write(ReadOnlySpan<byte> rows, Stream target)
    {
        var (rowBytes, written) = ((width + 7) / 8, 0L);
        fixed (byte* start = output)
        {
            var bits = new BitWriter { Next = start };
            EndList(above, 0);
            for (; !rows.IsEmpty; rows = rows[rowBytes..])
            {
                EndList(changes, ListChanges(rows[..rowBytes]));
                bits = CodeRow(bits);
                (above, changes) = (changes, above);
                if (bits.Next - start >= BytesHeld)
                {
                    target.Write(output, 0, (int)(bits.Next - start));
                    written += bits.Next - start;
                    bits.Next = start;
                }
            }

            bits.Put(EndOfLine);
            bits.Put(EndOfLine);
            var rest = (int)(bits.Next - start) + (bits.Count > 0 ? 1 : 0);
            target.Write(output, 0, rest);
            return written + rest;
        }
    }

    /// <summary>A list has −1 before its first change, and the width after its last, so that no search needs bounds.</summary>
    private void EndList(int[] list, int count)
    {
        list[0] = -1;
        list.AsSpan(count + 1, 4).Fill(width);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListChanges(ReadOnlySpan<byte> row)
    {
        row.CopyTo(MemoryMarshal.AsBytes(words.AsSpan()));
        BitRow.ReverseBitsOfBytes(words);
        fixed (int* list = changes)
        {
            var end = list + 1;
            var before = 0UL;
            for (var word = 0; word < words.Length; word++)
            {
                var used = word < words.Length - 1 ? ulong.MaxValue : (1UL << width) - 1;
                var changed = (words[word] ^ ((words[word] << 1) | before)) & used;
                before = words[word] >> 63;
                var next = end;

                // A whole batch is written whatever the count, since the end of a loop over single changes is never foreseen.
                for (end += BitOperations.PopCount(changed); next < end; next += Batch)
                {
                    var left = 64 * word;
                    (next[0], next[1]) = (Take(ref changed, left), Take(ref changed, left));
                    (next[2], next[3]) = (Take(ref changed, left), Take(ref changed, left));
                    (next[4], next[5]) = (Take(ref changed, left), Take(ref changed, left));
                    (next[6], next[7]) = (Take(ref changed, left), Take(ref changed, left));
                }
            }

            return (int)(end - list) - 1;
        }
    }

    /// <summary>Clears the lowest bit, and gives its column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong changed, int left)
    {
        var column = left + BitOperations.TrailingZeroCount(changed);
        changed &= changed - 1;
        return column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BitWriter CodeRow(BitWriter sofar)
    {
        var bits = sofar;
        fixed (int* reference = above, current = changes, vertical = Vertical, runs = FaxCodes.ByRun)
        {
            int* a1 = current + 1, b1 = reference + 1;
            for (int a0 = -1, end = width; a0 < end;)
            {
                while (*b1 <= a0)
                {
                    b1 += 2;
                }

                var mode = (uint)(*a1 - *b1 + Reach);
                if (b1[1] < *a1)
                {
                    bits.Put(Pass);
                    a0 = b1[1];
                    b1 += 2;
                }
                else if (mode <= 2 * Reach)
                {
                    bits.Put(vertical[mode]);
                    a0 = *a1++;
                    b1 += b1[-1] > a0 ? -1 : 1;
                }
                else
                {
                    var colour = (int)(a1 - current - 1) & 1;
                    bits.Put(Horizontal);
                    bits.PutRun(runs + (colour * FaxCodes.Count), *a1 - Math.Max(a0, 0));
                    bits.PutRun(runs + ((colour ^ 1) * FaxCodes.Count), a1[1] - *a1);
                    a0 = a1[1];
                    a1 += 2;
                }
            }
        }

        return bits;
    }

    /// <summary>Stores eight bytes with every code, and moves on by those that are complete.</summary>
    private struct BitWriter
    {
        public byte* Next;
        public int Count;
        private ulong pending;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Put(int code)
        {
            pending = (pending << (code & 15)) | (uint)(code >> 4);
            Count += code & 15;
            Unsafe.WriteUnaligned(Next, BinaryPrimitives.ReverseEndianness(pending << (64 - Count)));
            Next += Count >> 3;
            Count &= 7;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PutRun(int* codes, int run)
        {
            while (run >= FaxCodes.MakeUp)
            {
                var steps = Math.Min(run / FaxCodes.MakeUp, FaxCodes.Count - FaxCodes.MakeUp);
                Put(codes[FaxCodes.MakeUp - 1 + steps]);
                run -= steps * FaxCodes.MakeUp;
            }

            Put(codes[run]);
        }
    }
}
