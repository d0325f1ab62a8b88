using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DotGain.Numerics;

/// <summary>
/// The inner loop of <see cref="MatrixProduct"/> and <see cref="Substitution"/>: six rows times a strip two vectors wide, summed in the
/// registers. A strip holds a few columns of a matrix, row after row, so that they are read in sequence.
/// </summary>
/// <remarks>
/// This shape leaves one of sixteen registers spare. Four rows by three vectors leave none, and the ahead-of-time compiler then keeps a
/// sum in memory, at half the speed.
/// </remarks>
internal static class MatrixTile
{
    public const int Rows = 6;

    /// <summary>A whole number of tiles down, and across with vectors of up to 256 bits. No tile is wider.</summary>
    public const int CommonSize = 24;

    private const int Vectors = 2;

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

    /// <summary>Sets a tile of sums to the product of up to six rows and a strip with as many rows as they have columns.</summary>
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
            Sum<Vector512<double>, Wide>(left, ref right, ref result);
        }
        else
        {
            Sum<Vector<double>, Native>(left, ref right, ref result);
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
    private static void Sum<TVector, TLanes>(in MatrixView left, ref double strip, ref double tile)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TVector a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default;
        TVector d0 = default, d1 = default, e0 = default, e1 = default, f0 = default, f1 = default;

        // Rows beyond the edge repeat the last one, and their sums are dropped.
        ref var rowA = ref left[0, 0];
        nint down = left.RowStep, last = (left.Rows - 1) * down;
        ref var rowB = ref Unsafe.Add(ref rowA, Math.Min(down, last));
        ref var rowC = ref Unsafe.Add(ref rowA, Math.Min(2 * down, last));
        ref var rowD = ref Unsafe.Add(ref rowA, Math.Min(3 * down, last));
        ref var rowE = ref Unsafe.Add(ref rowA, Math.Min(4 * down, last));
        ref var rowF = ref Unsafe.Add(ref rowA, last);
        ref var right = ref Unsafe.As<double, TVector>(ref strip);
        for (nint count = left.Columns, at = 0, step = left.ColumnStep; count > 0; count--, at += step)
        {
            var (first, second) = (right, Unsafe.Add(ref right, 1));
            right = ref Unsafe.Add(ref right, Vectors);
            var factor = TLanes.Broadcast(Unsafe.Add(ref rowA, at));
            a0 = TLanes.MultiplyAdd(factor, first, a0);
            a1 = TLanes.MultiplyAdd(factor, second, a1);
            factor = TLanes.Broadcast(Unsafe.Add(ref rowB, at));
            b0 = TLanes.MultiplyAdd(factor, first, b0);
            b1 = TLanes.MultiplyAdd(factor, second, b1);
            factor = TLanes.Broadcast(Unsafe.Add(ref rowC, at));
            c0 = TLanes.MultiplyAdd(factor, first, c0);
            c1 = TLanes.MultiplyAdd(factor, second, c1);
            factor = TLanes.Broadcast(Unsafe.Add(ref rowD, at));
            d0 = TLanes.MultiplyAdd(factor, first, d0);
            d1 = TLanes.MultiplyAdd(factor, second, d1);
            factor = TLanes.Broadcast(Unsafe.Add(ref rowE, at));
            e0 = TLanes.MultiplyAdd(factor, first, e0);
            e1 = TLanes.MultiplyAdd(factor, second, e1);
            factor = TLanes.Broadcast(Unsafe.Add(ref rowF, at));
            f0 = TLanes.MultiplyAdd(factor, first, f0);
            f1 = TLanes.MultiplyAdd(factor, second, f1);
        }

        ref var sums = ref Unsafe.As<double, TVector>(ref tile);
        (Unsafe.Add(ref sums, 0), Unsafe.Add(ref sums, 1), Unsafe.Add(ref sums, 2), Unsafe.Add(ref sums, 3)) = (a0, a1, b0, b1);
        (Unsafe.Add(ref sums, 4), Unsafe.Add(ref sums, 5), Unsafe.Add(ref sums, 6), Unsafe.Add(ref sums, 7)) = (c0, c1, d0, d1);
        (Unsafe.Add(ref sums, 8), Unsafe.Add(ref sums, 9), Unsafe.Add(ref sums, 10), Unsafe.Add(ref sums, 11)) = (e0, e1, f0, f1);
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
