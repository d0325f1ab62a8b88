using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DotGain.Proofing.Rows;

/// <summary>One term of a weighted sum of rows.</summary>
internal unsafe struct Term
{
    public void* Row;
    public float Weight;
}

/// <summary>
/// The inner loops of a proof, each over one row. They may run on for up to <see cref="Overrun"/> values past the count, so rows have
/// room to spare.
/// </summary>
/// <remarks>
/// Vector code cannot be compiled ahead of time for an unknown processor, and a small proof is over before tiered compilation
/// would have optimised it. So the loops are few and short, and marked to be optimised at their first call.
/// </remarks>
internal abstract unsafe class RowKernels
{
    public const int Overrun = 64;

    /// <summary>The kernels for any processor.</summary>
    public static RowKernels Portable => new VectorKernels<PortableLanes, Vector<float>>();

    /// <summary>The quickest kernels on this processor.</summary>
    public static RowKernels Best => Avx512F.IsSupported ? new VectorKernels<WideLanes, Vector512<float>>() : Portable;

    /// <summary>Gathers the states of pixels from rows of bits, of which the first is the states' lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(ushort* states, byte* bits, nint planeStride, int planes, int count)
    {
        // The bits were written long ago, and have left the cache.
        const int RowsAhead = 4;
        for (var plane = 0; Sse.IsSupported && plane < planes; plane++)
        {
            Sse.Prefetch0(bits + (plane * planeStride) + (RowsAhead * count / 8));
        }

        if (Avx512BW.IsSupported && planes <= 8)
        {
            UnpackWide(states, bits, planeStride, planes, count);
            return;
        }

        // Each lane gets sixteen bits of a plane and tests its own. A test that fails gives −1, so the states are counted down from all ones.
        var places = Vector256.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        var full = Vector256.Create((ushort)((1 << planes) - 1));
        for (var end = states + count; states < end; states += 32, bits += 4)
        {
            Vector256<ushort> first = default, second = default;
            for (var plane = bits + ((planes - 1) * planeStride); plane >= bits; plane -= planeStride)
            {
                first = first + first + Vector256.Equals(Vector256.Create(*(ushort*)plane) & places, default);
                second = second + second + Vector256.Equals(Vector256.Create(*(ushort*)(plane + 2)) & places, default);
            }

            (first + full).Store(states);
            (second + full).Store(states + 16);
        }
    }

    /// <summary><see cref="LookUp"/> for a table of any size.</summary>
    public static void LookUpLarge(float* target, float* table, ushort* states, int count)
    {
        for (nint x = 0; x < count; x += 4)
        {
            target[x] = table[states[x]];
            target[x + 1] = table[states[x + 1]];
            target[x + 2] = table[states[x + 2]];
            target[x + 3] = table[states[x + 3]];
        }
    }

    /// <summary>target = table[state], for a table of sixteen.</summary>
    public abstract void LookUp(float* target, float* table, ushort* states, int count);

    /// <summary>sum += weight · light · table[state], for a table of sixteen.</summary>
    public abstract void Shade(float* sum, float* light, float weight, float* table, ushort* states, int count);

    /// <summary>sum += weight · first · second.</summary>
    public abstract void AddProduct(float* sum, float* first, float weight, float* second, int count);

    /// <summary>target = the weighted sum of the terms.</summary>
    public abstract void Sum(float* target, Term* terms, int termCount, int count);

    /// <summary>The weighted sum of the terms, dealt out in turn to <paramref name="count"/> evens and as many odds.</summary>
    public abstract void SumAndSplit(float* evens, float* odds, Term* terms, int termCount, int count);

    /// <summary><see cref="SumAndSplit"/> where the terms' rows are states, to be looked up in a table of sixteen.</summary>
    public abstract void LookUpAndSplit(float* evens, float* odds, float* table, Term* terms, int termCount, int count);

    /// <summary>Sums five rows with the weights of each column of a symmetric 5 × 5 kernel: the outer, the inner and the middle one.</summary>
    public abstract void Fold(float* columns, nint stride, Term* rows, float* kernel, int count);

    /// <summary>Two values for each of <paramref name="count"/>, from it and its neighbours, with the weights of the nearer neighbour and the farther.</summary>
    public abstract void Double(float* target, float* source, float near, float far, int count);

    /// <summary>Each byte of a vector gets the byte of bits that holds its pixel, and tests its own bit there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UnpackWide(ushort* states, byte* bits, nint planeStride, int planes, int count)
    {
        const ulong EveryByte = 0x0101010101010101;
        var holders = Vector512.Create(0, EveryByte, 2 * EveryByte, 3 * EveryByte, 4 * EveryByte, 5 * EveryByte, 6 * EveryByte, 7 * EveryByte).AsByte();
        var places = Vector512.Create(0x8040201008040201).AsByte();
        for (var end = states + count; states < end; states += 64, bits += 8)
        {
            Vector512<byte> sum = default;
            for (var plane = bits + ((planes - 1) * planeStride); plane >= bits; plane -= planeStride)
            {
                sum = sum + sum + Avx512BW.Min(Avx512BW.Shuffle(Vector512.Create(*(ulong*)plane).AsByte(), holders) & places, Vector512<byte>.One);
            }

            Avx512F.Store(states, Avx512BW.ConvertToVector512UInt16(sum.GetLower()));
            Avx512F.Store(states + 32, Avx512BW.ConvertToVector512UInt16(sum.GetUpper()));
        }
    }
}
