using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>How alike the trend's errors are at two points a distance r apart: Wendland's (1 + r)(1 − r/16)¹⁶.</summary>
/// <remarks>It is close to Matérn's kernel of order 3/2, and needs four squarings where that needs an exponential.</remarks>
internal static class Kernel
{
    private const double Reach = 16;

    /// <summary>Keeps a matrix of the kernel alone positive definite where points nearly coincide.</summary>
    public const double Jitter = 1e-8;

    /// <summary>Where a patch lies for the kernel: its device values, then the trend's colour, each scaled.</summary>
    public static Span<double> Point(ReadOnlySpan<double> device, Triple trend, double[] scales, Span<double> buffer)
    {
        for (var axis = 0; axis < scales.Length; axis++)
        {
            buffer[axis] = scales[axis] * (axis < device.Length ? device[axis] : trend[axis - device.Length]);
        }

        return buffer[..scales.Length];
    }

    public static double[][] Points(IEnumerable<Sample> samples, Trend trend, double[] scales) =>
        Points(samples.Select(sample => sample.Device), trend, scales);

    public static double[][] Points(IEnumerable<double[]> devices, Trend trend, double[] scales) =>
        [.. devices.Select(device => Point(device, trend.Colour(device), scales, new double[scales.Length]).ToArray())];

    /// <summary>The size of the trend's errors at a patch, as a multiple of the amplitudes. On some presses it grows with every ink.</summary>
    public static double Height(ReadOnlySpan<double> device, double growth) => Math.Exp(growth * ExtraInks(device));

    /// <summary>A smooth count of the inks present, less two.</summary>
    public static double ExtraInks(ReadOnlySpan<double> device)
    {
        var count = -2.0;
        foreach (var amount in device)
        {
            count += amount * (2 - amount);
        }

        return count;
    }

    public static double At(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var distance = Math.Sqrt(Subsets.SquaredDistance(first, second));
        var fall = Math.Max(1 - (distance / Reach), 0);
        fall *= fall;
        fall *= fall;
        fall *= fall;
        return (1 + distance) * fall * fall;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At(Vector<double> squaredDistance)
    {
        var distance = Vector.SquareRoot(squaredDistance);
        var fall = Vector.MaxNative(Vector<double>.One - (distance * (1 / Reach)), Vector<double>.Zero);
        fall *= fall;
        fall *= fall;
        fall *= fall;
        return (Vector<double>.One + distance) * fall * fall;
    }

    /// <summary>The slope along the squared distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Slope(Vector<double> squaredDistance)
    {
        var fall = Vector.MaxNative(Vector<double>.One - (Vector.SquareRoot(squaredDistance) * (1 / Reach)), Vector<double>.Zero);
        var fifth = fall * fall * fall * fall * fall;
        return -(Reach + 1) / (2 * Reach) * fifth * fifth * fifth;
    }

    /// <summary>The points a vector at a time: the first coordinate of each, then the second, and so on. Zeros fill the last.</summary>
    public static Vector<double>[] Packed(double[][] points)
    {
        var (lanes, axes) = (Vector<double>.Count, points.Length == 0 ? 0 : points[0].Length);
        var packed = new Vector<double>[(points.Length + lanes - 1) / lanes * axes];
        var numbers = MemoryMarshal.Cast<Vector<double>, double>(packed.AsSpan());
        for (var point = 0; point < points.Length; point++)
        {
            for (var axis = 0; axis < axes; axis++)
            {
                numbers[(((point / lanes * axes) + axis) * lanes) + (point % lanes)] = points[point][axis];
            }
        }

        return packed;
    }

    /// <summary>From one point to the first vector of <see cref="Packed"/> points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> SquaredDistances(ReadOnlySpan<double> point, ReadOnlySpan<Vector<double>> packed)
    {
        var squares = Vector<double>.Zero;
        for (var axis = 0; axis < point.Length; axis++)
        {
            var offset = packed[axis] - new Vector<double>(point[axis]);
            squares = Vector.MultiplyAddEstimate(offset, offset, squares);
        }

        return squares;
    }

    public static MatrixView Between(double[][] rows, double[][] columns)
    {
        var (matrix, packed) = (MatrixView.Unset(rows.Length, columns.Length), Packed(columns));
        for (var row = 0; row < rows.Length; row++)
        {
            Fill(matrix.Row(row), rows[row], packed);
        }

        return matrix;
    }

    /// <summary>The factor of the points' covariance, with each one's noise on the diagonal, and both scaled by any heights.</summary>
    public static Cholesky Covariance(double[][] points, Func<int, double> noise, double[]? heights = null)
    {
        var (matrix, packed, lanes) = (new MatrixView(points.Length, points.Length), Packed(points), Vector<double>.Count);
        for (var i = 0; i < points.Length; i++)
        {
            var row = matrix.Row(i);
            Fill(row[(i / lanes * lanes)..], points[i], packed.AsSpan(i / lanes * points[i].Length));
            row[i] += noise(i);
            if (heights is not null)
            {
                TensorPrimitives.Multiply(row[i..], heights[i], row[i..]);
                TensorPrimitives.Multiply(row[i..], heights.AsSpan(i), row[i..]);
            }
        }

        return new(matrix);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(Span<double> kernels, ReadOnlySpan<double> point, ReadOnlySpan<Vector<double>> packed)
    {
        for (var column = 0; column < kernels.Length; column += Vector<double>.Count, packed = packed[point.Length..])
        {
            var values = At(SquaredDistances(point, packed));
            if (!values.TryCopyTo(kernels[column..]))
            {
                for (var lane = 0; column + lane < kernels.Length; lane++)
                {
                    kernels[column + lane] = values[lane];
                }
            }
        }
    }
}
