using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DotGain.Numerics;

/// <summary>
/// The inner loop of <see cref="MatrixProduct"/> and <see cref="Substitution"/>: four rows times a strip three vectors wide, summed in the
/// registers. A strip holds a few columns of a matrix, row after row, so that they are read in sequence.
/// </summary>
internal static class MatrixTile
{
    public const int Rows = 4;

    /// <summary>A whole number of tiles, down and across, on every processor.</summary>
    public const int CommonSize = 24;

    private const int Vectors = 3;

    private interface ILanes<TVector>
    {
        static abstract TVector Broadcast(double value);

        static abstract TVector MultiplyAdd(TVector first, TVector second, TVector sum);
    }

    /// <summary>The width of a tile and of a strip. Vector&lt;T&gt; stops at 256 bits even where the processor has 512.</summary>
    public static int Columns
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vectors * (Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count);
    }

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>Cuts a matrix into strips of a width, one after another, with zeros beyond its edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(in MatrixView source, int width, Span<double> strips)
    {
        var whole = source.Columns / width * width;
        strips[(whole * source.Rows)..(RoundUp(source.Columns, width) * source.Rows)].Clear();
        Exchange(source, width, strips, packs: true);
    }

    /// <summary>Undoes <see cref="Pack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unpack(in MatrixView target, int width, Span<double> strips) => Exchange(target, width, strips, packs: false);

    /// <summary>Sets a tile of sums to the product of up to four rows and a strip with as many rows as they have columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(in MatrixView left, ReadOnlySpan<double> strip, Span<double> sums)
    {
        ref var right = ref MemoryMarshal.GetReference(strip[..(left.Columns * Columns)]);
        ref var result = ref MemoryMarshal.GetReference(sums[..(Rows * Columns)]);
        if (left.Columns == 0)
        {
            sums.Clear();
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            Multiply<Vector512<double>, Wide>(left, ref right, ref result);
        }
        else
        {
            Multiply<Vector<double>, Native>(left, ref right, ref result);
        }
    }

    /// <summary>Reads the matrix in the order in which it is stored, since strides through a large one miss every cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(in MatrixView matrix, int width, Span<double> strips, bool packs)
    {
        var (rows, lanes) = (matrix.Rows, Vector<double>.Count);
        ref var packed = ref MemoryMarshal.GetReference(strips[..(RoundUp(matrix.Columns, width) * rows)]);
        var vectorised = matrix.ColumnStep == 1 && width % lanes == 0 ? matrix.Columns / width * width : 0;
        for (var row = 0; vectorised > 0 && row < rows; row++)
        {
            ref var cells = ref MemoryMarshal.GetReference(matrix.Row(row));
            for (nint first = 0, at = row * width; first < vectorised; first += width, at += rows * width)
            {
                for (nint i = 0; i < width; i += lanes)
                {
                    ref var cell = ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref cells, first + i));
                    ref var copy = ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref packed, at + i));
                    (packs ? ref copy : ref cell) = packs ? cell : copy;
                }
            }
        }

        for (var column = vectorised; column < matrix.Columns && rows > 0; column++)
        {
            ref var cells = ref matrix[0, column];
            ref var copies = ref Unsafe.Add(ref packed, (column / width * width * rows) + (column % width));
            for (nint at = 0, from = 0, step = matrix.RowStep, end = rows * width; at < end; at += width, from += step)
            {
                ref var cell = ref Unsafe.Add(ref cells, from);
                ref var copy = ref Unsafe.Add(ref copies, at);
                (packs ? ref copy : ref cell) = packs ? cell : copy;
            }
        }
    }

    /// <summary>It must call nothing after its loop, or the compiler keeps the sums in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Multiply<TVector, TLanes>(in MatrixView left, ref double strip, ref double tile)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TVector a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        TVector c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;

        // Rows beyond the edge repeat the last one, and their sums are dropped.
        ref var rowA = ref left[0, 0];
        ref var rowB = ref left[Math.Min(1, left.Rows - 1), 0];
        ref var rowC = ref left[Math.Min(2, left.Rows - 1), 0];
        ref var rowD = ref left[left.Rows - 1, 0];
        ref var right = ref Unsafe.As<double, TVector>(ref strip);
        ref var sums = ref Unsafe.As<double, TVector>(ref tile);
        for (nint k = 0, at = 0, step = left.ColumnStep, end = Vectors * left.Columns; k < end; k += Vectors, at += step)
        {
            var (r0, r1, r2) = (Unsafe.Add(ref right, k), Unsafe.Add(ref right, k + 1), Unsafe.Add(ref right, k + 2));
            var factor = TLanes.Broadcast(Unsafe.Add(ref rowA, at));
            (a0, a1, a2) = (TLanes.MultiplyAdd(factor, r0, a0), TLanes.MultiplyAdd(factor, r1, a1), TLanes.MultiplyAdd(factor, r2, a2));
            factor = TLanes.Broadcast(Unsafe.Add(ref rowB, at));
            (b0, b1, b2) = (TLanes.MultiplyAdd(factor, r0, b0), TLanes.MultiplyAdd(factor, r1, b1), TLanes.MultiplyAdd(factor, r2, b2));
            factor = TLanes.Broadcast(Unsafe.Add(ref rowC, at));
            (c0, c1, c2) = (TLanes.MultiplyAdd(factor, r0, c0), TLanes.MultiplyAdd(factor, r1, c1), TLanes.MultiplyAdd(factor, r2, c2));
            factor = TLanes.Broadcast(Unsafe.Add(ref rowD, at));
            (d0, d1, d2) = (TLanes.MultiplyAdd(factor, r0, d0), TLanes.MultiplyAdd(factor, r1, d1), TLanes.MultiplyAdd(factor, r2, d2));
        }

        (Unsafe.Add(ref sums, 0), Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2)) = (a0, a1, a2);
        (Unsafe.Add(ref sums, 3), Unsafe.Add(ref sums, 4), Unsafe.Add(ref sums, 5)) = (b0, b1, b2);
        (Unsafe.Add(ref sums, 6), Unsafe.Add(ref sums, 7), Unsafe.Add(ref sums, 8)) = (c0, c1, c2);
        (Unsafe.Add(ref sums, 9), Unsafe.Add(ref sums, 10), Unsafe.Add(ref sums, 11)) = (d0, d1, d2);
    }

    private readonly struct Wide : ILanes<Vector512<double>>
    {
        public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

        public static Vector512<double> MultiplyAdd(Vector512<double> first, Vector512<double> second, Vector512<double> sum) =>
            Vector512.MultiplyAddEstimate(first, second, sum);
    }

    private readonly struct Native : ILanes<Vector<double>>
    {
        public static Vector<double> Broadcast(double value) => new(value);

        public static Vector<double> MultiplyAdd(Vector<double> first, Vector<double> second, Vector<double> sum) =>
            Vector.MultiplyAddEstimate(first, second, sum);
    }
}
