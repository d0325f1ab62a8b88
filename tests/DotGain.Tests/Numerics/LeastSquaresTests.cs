using DotGain.Numerics;

namespace DotGain.Tests.Numerics;

public class LeastSquaresTests
{
    private static readonly double[] Far = [1e9, 1e9];

    [Fact]
    public void Finds_the_floor_of_Rosenbrocks_valley()
    {
        var fit = LeastSquares.Fit(p => [10 * (p[1] - (p[0] * p[0])), 1 - p[0]], [-1.2, 1], [-1e9, -1e9], Far);
        Assert.All(fit.Parameters, value => Assert.Equal(1, value, 1e-6));
    }

    [Fact]
    public void Stops_on_a_bound_and_refits_the_rest()
    {
        var fit = LeastSquares.Fit(p => [p[0] + 1, p[0] + p[1] - 2], [1, 1], [0, 0], Far);
        Assert.True(fit.IsOnBound(0));
        Assert.Equal(2, fit.Parameters[1], 1e-6);
    }

    [Fact]
    public void A_straight_line_has_the_textbooks_slope_and_leverages_though_a_column_is_repeated_or_empty()
    {
        double[] ones = [1, 1, 1, 1], x = [0, 1, 2, 3], y = [1, 3, 2, 6];
        var equations = new NormalEquations(2);
        Array.ForEach([0, 1, 2, 3], row => equations.Add([1, x[row]], y[row], 1));
        static bool Near(double expected, double found) => Math.Abs(expected - found) < 1e-8;

        Assert.Equal([0.9, 1.4], equations.Solve(0), Near);
        Assert.Equal([0.1, 0.7, -1.7, 0.9], NormalEquations.Fit([ones, x, x, new double[4]], y).Residuals, Near);
        Assert.Equal([0.7, 0.3, 0.3, 0.7], NormalEquations.Leverages([ones, x]), Near);
    }

    [Fact]
    public void The_interval_of_a_mean_is_Students()
    {
        double[] sample = [1, 2, 3, 4, 5];
        var mean = LeastSquares.Fit(p => [.. sample.Select(value => p[0] - value)], [0], [-1e9], Far).Estimate(0);
        Assert.Equal(3 + (2.776445 * Math.Sqrt(0.5)), mean.High, 1e-5);
    }
}
