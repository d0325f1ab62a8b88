using DotGain.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace DotGain.Benchmarks;

/// <summary>Our Cholesky factor beside Math.NET's, at the size that a model of an IT8.7/4 chart needs.</summary>
internal sealed class CholeskyBenchmark : IBenchmark
{
    private const int Size = 1600;

    public string Name => "cholesky";

    public void Run(Bench bench)
    {
        var matrix = Matrix<double>.Build.Dense(Size, Size, (i, j) => (i == j ? 1 : 0) + (1.0 / (1 + Math.Abs(i - j))));
        var ours = Bench.Seconds(() => _ = new Cholesky(new(matrix.ToRowMajorArray(), 0, Size, Size, Size, 1)));
        var peer = Bench.Seconds(() => matrix.Cholesky());
        Bench.Report($"{Size} by {Size}: {ours:0.000} s; Math.NET: {peer:0.000} s; ratio {ours / peer:0.00}");
    }
}
