namespace DotGain.Numerics;

/// <summary>Levenberg–Marquardt for a few parameters inside bounds.</summary>
/// <remarks>Math.NET's own handles bounds by a change of variable, which can neither start on a bound nor reach one.</remarks>
internal static class LeastSquares
{
    /// <summary>Minimises the sum of the squared residuals. Bounds may be infinite; parameters should be of order 0.001 or more.</summary>
    /// <remarks>The search ends when a step lowers the sum by less than the fraction <paramref name="tolerance"/>.</remarks>
    public static LeastSquaresFit Fit(
        Func<double[], double[]> residuals, double[] start, double[] lower, double[] upper, int iterations = 100, double tolerance = 1e-12)
    {
        var parameters = Clamp(start, lower, upper);
        var current = residuals(parameters);
        var jacobian = Jacobian(residuals, parameters, current, lower, upper);
        var damping = 1e-3;
        for (var iteration = 0; iteration < iterations && damping < 1e9; iteration++)
        {
            var step = Step(jacobian, current, parameters, lower, upper, damping);
            var trial = Clamp([.. parameters.Zip(step, (value, change) => value + change)], lower, upper);
            if (trial.Zip(parameters).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-10 * (1e-3 + Math.Abs(pair.Second))))
            {
                break;
            }

            var next = residuals(trial);
            var (before, after) = (SumOfSquares(current), SumOfSquares(next));
            if (!(after < before))
            {
                damping *= 8;
                continue;
            }

            (parameters, current) = (trial, next);
            jacobian = Jacobian(residuals, parameters, current, lower, upper);
            damping = Math.Max(damping / 8, 1e-12);
            if (before - after <= tolerance * before)
            {
                break;
            }
        }

        return new LeastSquaresFit(parameters, current, jacobian, lower, upper);
    }

    public static double SumOfSquares(double[] values) => Dot(values, values);

    public static double Dot(double[] first, double[] second) => System.Numerics.Tensors.TensorPrimitives.Dot<double>(first, second);

    private static double[] Clamp(double[] values, double[] lower, double[] upper) => [.. values.Select((value, i) => Math.Clamp(value, lower[i], upper[i]))];

    /// <summary>One column of derivatives for each parameter, by a difference that stays inside the bounds.</summary>
    private static double[][] Jacobian(Func<double[], double[]> residuals, double[] parameters, double[] current, double[] lower, double[] upper) =>
    [
        .. parameters.Select((value, i) =>
        {
            if (lower[i] == upper[i])
            {
                return new double[current.Length];
            }

            var size = 1e-6 * Math.Min(Math.Max(Math.Abs(value), 1e-2), 5e5 * (upper[i] - lower[i]));
            var change = value + size <= upper[i] ? size : -size;
            double[] moved = [.. parameters];
            moved[i] += change;
            return residuals(moved).Zip(current, (after, before) => (after - before) / change).ToArray();
        }),
    ];

    /// <summary>The damped Gauss–Newton step, in the parameters that are not pressed against a bound.</summary>
    private static double[] Step(double[][] jacobian, double[] residuals, double[] parameters, double[] lower, double[] upper, double damping)
    {
        var descent = Array.ConvertAll(jacobian, column => -Dot(column, residuals));
        var free = Enumerable.Range(0, parameters.Length)
            .Where(i => descent[i] > 0 ? parameters[i] < upper[i] : descent[i] < 0 && parameters[i] > lower[i])
            .ToArray();
        var normal = new MatrixView(free.Length, free.Length);
        for (var i = 0; i < free.Length; i++)
        {
            for (var j = i; j < free.Length; j++)
            {
                normal[i, j] = Dot(jacobian[free[i]], jacobian[free[j]]) * (i == j ? 1 + damping : 1);
            }
        }

        var solution = new Cholesky(normal).Solve(Array.ConvertAll(free, i => descent[i]));
        var step = new double[parameters.Length];
        for (var i = 0; i < free.Length; i++)
        {
            step[free[i]] = double.IsFinite(solution[i]) ? solution[i] : 0;
        }

        return step;
    }
}
