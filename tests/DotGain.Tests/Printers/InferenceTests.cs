using DotGain.Numerics;
using DotGain.Printers;
using DotGain.Printers.Auto;
using MathNet.Numerics.LinearAlgebra;

namespace DotGain.Tests.Printers;

/// <summary>The closed forms inside the automatic kind, each against the slow way to the same number.</summary>
public class InferenceTests
{
    private static readonly Sample[] Samples = new ColourReadings(SyntheticPress.Chart(3, 22), default).Samples();
    private static readonly TrendFit Fit = TrendFit.Of(Samples, [], Priors.Typical(3), rounds: 0, CancellationToken.None);

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(301)]
    public void Products_and_solutions_equal_MathNets(int size)
    {
        var (root, right) = (Matrix<double>.Build.Random(size, size + 3, seed: 1), Matrix<double>.Build.Random(size, 17, seed: 2));
        var matrix = root.TransposeAndMultiply(root);
        var ours = new Cholesky(View(root).Times(View(root).Transposed));

        Assert.Equal(matrix.Cholesky().DeterminantLn, ours.LogDeterminant, 1e-8);
        Assert.Equal(matrix.Solve(right).ToRowMajorArray(), ours.Solve(View(right)).Data, Near(1e-8));
        Assert.Equal(matrix.Inverse().Diagonal().ToArray(), ours.Whitener().ColumnSumsOfSquares(), Near(1e-8));
        Assert.Equal(matrix.Solve(root).ToRowMajorArray(), ours.Solve(View(root.Transpose()).Transposed).Copy().Data, Near(1e-8));

        var inverse = new MatrixView(size, size);
        ours.AddInverse(inverse, 2);
        var upper = Matrix<double>.Build.DenseOfRowArrays(inverse.ToRows()).UpperTriangle();
        Assert.Equal((2 * matrix.Inverse()).UpperTriangle().ToRowMajorArray(), upper.ToRowMajorArray(), Near(1e-8));
    }

    [Fact]
    public void The_trends_slopes_equal_differences()
    {
        double[] device = [0.3, 0.8, 0.55];
        var jacobian = Fit.Parameters.Jacobian(Fit.Values, [device]);
        Assert.All(Enumerable.Range(0, Fit.Values.Length), i =>
        {
            Triple At(double step) => Fit.Parameters.Build(Moved(Fit.Values, i, step)).Colour(device);
            var difference = (At(1e-5) - At(-1e-5)) * 5e4;
            Assert.Equal(difference.ToArray(), jacobian.Part(0, i, 3, 1).Copy().Data, Near(1e-3));
        });
    }

    [Fact]
    public void The_evidences_slopes_equal_differences()
    {
        var line = new Linearised(Fit.Parameters, Fit.Values, Samples);
        double[] at = [.. Fit.Priors.Departures.Select((_, i) => Math.Sin(i))];
        var differences = at.Select(
            (_, i) => (Evidence.Cost(line, new(Moved(at, i, 1e-4))).Value - Evidence.Cost(line, new(Moved(at, i, -1e-4))).Value) / 2e-4);
        Assert.Equal(differences, Evidence.Cost(line, new(at)).Gradient, Near(1e-3));
    }

    [Fact]
    public void Removing_a_sample_equals_starting_without_it()
    {
        var removed = new LeaveOneOut(Fit.PosteriorFor(Samples));
        removed.Remove(Samples.Length - 1);
        removed.Remove(Samples.Length - 2);
        var without = new LeaveOneOut(Fit.PosteriorFor(Samples[..^2]));
        Assert.All(Enumerable.Range(0, Samples.Length - 2), i => Assert.Equal(without.Prediction(i).A, removed.Prediction(i).A, 1e-5));
    }

    [Fact]
    public void Leaving_a_sample_out_equals_a_fit_without_it()
    {
        var left = Array.FindLastIndex(Samples, sample => sample.Solid is null);
        Sample[] rest = [.. Samples.Where((_, i) => i != left)];
        var (all, without, device) = (new LeaveOneOut(Fit.PosteriorFor(Samples)), Fit.PosteriorFor(rest), Samples[left].Device);
        var (scales, trend) = (Fit.Priors.AxisScales, Fit.Parameters.Build(without.Values));
        var weights = without.Covariance.Solve(Linearised.Residuals(trend, rest));
        var correction = new Correction(new(scales, 0, Kernel.Points(rest, trend, scales), weights.ToRows()), 3);

        Assert.Equal((trend.Colour(device) + correction.At(device, trend.Colour(device))).ToArray(), EvenLab.Of(all.Prediction(left)).ToArray(), Near(0.02));
        Assert.Equal(without.ExpectedErrors([device])[0], all.ExpectedError(left), 1e-6);
    }

    private static Func<double, double, bool> Near(double tolerance) => (first, second) => Math.Abs(first - second) <= tolerance;

    private static double[] Moved(double[] values, int index, double by) => [.. values.Select((value, i) => i == index ? value + by : value)];

    private static MatrixView View(Matrix<double> matrix) => new(matrix.ToRowMajorArray(), 0, matrix.RowCount, matrix.ColumnCount, matrix.ColumnCount, 1);
}
