using DotGain.Numerics;
using MathNet.Numerics.Distributions;
using static DotGain.Numerics.LeastSquares;

namespace DotGain.Tone;

/// <summary>Fits one model to one ramp, and finds each parameter's 95% interval.</summary>
/// <remarks>
/// The model passes through the measured paper and solid, as in the papers. Those two readings are as noisy as the rest, and
/// their errors move every residual at once, so they are carried into the intervals. Left out, the intervals would be two or
/// three times too narrow. The intervals follow the profile of the sum of squares, which stays honest at bounds and where w meets v.
/// </remarks>
internal sealed class ModelFitter
{
    // A rival only widens an interval, so its search may end when a step gains less than this share.
    private const double Rough = 1e-3;

    private readonly Ramp ramp;
    private readonly ModelDefinition definition;
    private readonly Observations data;

    public ModelFitter(Ramp ramp, ModelDefinition definition)
    {
        this.ramp = ramp;
        this.definition = definition;
        var sample = definition.Create(ramp.Print, [.. definition.Parameters.Select(parameter => parameter.Starts[0])]);
        data = new(ramp, withParts: sample is IMicrostructureModel);
    }

    public bool HasEnoughData => data.Count >= definition.Parameters.Length;

    private double[] Lower => [.. definition.Parameters.Select(parameter => parameter.Lower)];

    private double[] Upper => [.. definition.Parameters.Select(parameter => parameter.Upper)];

    public FittedModel Fit()
    {
        var fit = Minimise();
        var ends = EndSensitivities(fit);
        var freeEnds = SumOfSquaresWithFreeEnds(fit, ends);
        var model = definition.Create(ramp.Print, fit.Parameters);
        double[][] rivals = [.. definition.Rivals.Select(rival => new ModelFitter(ramp, rival).Refit(fit.Parameters))];
        var meanRms = Math.Sqrt(new Observations(ramp, withParts: false).Residuals(model).Average(residual => residual * residual));
        var fitted = definition.Parameters.Select((_, index) => Describe(fit, index, Interval(fit, index, ends, freeEnds), rivals));
        return new(definition.Name, model, [.. fitted, .. definition.Given])
        {
            IsJoint = data.HasParts,
            Rms = fit.Rms,
            MeanRms = meanRms,
            ToneRms = meanRms / Math.Abs(ramp.Print.Paper - ramp.Print.Solid),
            Observations = data.Count,
            RmsWithFreeEnds = Math.Sqrt(freeEnds / data.Count),
        };
    }

    /// <summary>The best parameters, roughly, helped by those that were best under other optics.</summary>
    public double[] Refit(double[] near)
    {
        double[] carried = [.. near, .. definition.Parameters[near.Length..].Select(extra => extra.Starts[0])];
        var best = Starts().Append(carried).MinBy(start => SumOfSquares(Residuals(start)))!;
        return LeastSquares.Fit(Residuals, best, Lower, Upper, tolerance: Rough).Parameters;
    }

    private IEnumerable<double[]> Starts()
    {
        IEnumerable<double[]> starts = [[]];
        foreach (var parameter in definition.Parameters)
        {
            starts = starts.SelectMany(start => parameter.Starts.Select(value => (double[])[.. start, value]));
        }

        return starts;
    }

    private LeastSquaresFit Minimise()
    {
        // From w = v a symmetric model could never leave the diagonal.
        var best = Starts().Where(start => !definition.IsSymmetric || start[0] > start[1]).MinBy(start => SumOfSquares(Residuals(start)))!;
        var fit = LeastSquares.Fit(Residuals, best, Lower, Upper);
        return definition.IsSymmetric && fit.Parameters[0] < fit.Parameters[1]
            ? LeastSquares.Fit(Residuals, [fit.Parameters[1], fit.Parameters[0]], Lower, Upper, 0)
            : fit;
    }

    private double[] Residuals(double[] parameters) => data.Residuals(definition.Create(ramp.Print, parameters));

    /// <summary>How the residuals move for an error in the paper, and in the solid, of the size of a tint's error.</summary>
    private double[][] EndSensitivities(LeastSquaresFit fit)
    {
        var (paper, solid) = (ramp.Print.Paper, ramp.Print.Solid);
        var change = 1e-5 * (paper - solid);
        var tintVariance = ramp.Tints.Average(step => 1.0 / step.Readings);
        double[] Column(InkOnPaper moved, RampStep end) =>
        [
            .. data.Residuals(definition.Create(moved, fit.Parameters))
                .Select((residual, i) => (residual - fit.Residuals[i]) / change / Math.Sqrt(end.Readings * tintVariance)),
        ];
        return
        [
            Column(ramp.Print.Through(paper + change, solid), ramp.Steps[0]),
            Column(ramp.Print.Through(paper, solid + change), ramp.Steps[^1]),
        ];
    }

    /// <summary>The linearised fit in which the paper and the solid are two more parameters, and their readings two more observations.</summary>
    private static double SumOfSquaresWithFreeEnds(LeastSquaresFit fit, double[][] ends)
    {
        var parameters = fit.Jacobian.Where((_, index) => !fit.IsOnBound(index)).Select(column => (double[])[.. column, 0, 0]);
        return SumOfSquares(NormalEquations.Fit([[.. ends[0], 1, 0], [.. ends[1], 0, 1], .. parameters], [.. fit.Residuals, 0, 0]).Residuals);
    }

    /// <summary>The 95% interval of the number that is fitted; NaN where there are no residuals left to judge by.</summary>
    private (double Low, double High) Interval(LeastSquaresFit fit, int index, double[][] ends, double freeEnds)
    {
        if (fit.DegreesOfFreedom <= 0)
        {
            return (double.NaN, double.NaN);
        }

        var own = NormalEquations.Fit([.. fit.Jacobian.Where((_, other) => other != index)], fit.Jacobian[index]).Residuals;
        var steepness = Math.Max(SumOfSquares(own), 1e-300);
        var widening = 1 + (ends.Sum(end => Math.Pow(Dot(end, own), 2)) / steepness);
        var rise = Math.Pow(StudentT.InvCDF(0, 1, fit.DegreesOfFreedom, 0.975), 2) * widening * freeEnds / fit.DegreesOfFreedom;
        var reach = Math.Sqrt(rise / steepness);
        return definition.HasLinearIntervals
            ? (fit.Parameters[index] - reach, fit.Parameters[index] + reach)
            : (ProfileLimit(fit, index, Lower[index], rise), ProfileLimit(fit, index, Upper[index], rise));
    }

    private FittedParameter Describe(LeastSquaresFit fit, int index, (double Low, double High) interval, double[][] rivals)
    {
        var parameter = definition.Parameters[index];
        var value = fit.Parameters[index];
        double[] shifts = [0, .. rivals.Select(rival => rival[index] - value)];
        var allowance = index == 0 ? definition.Allowance : 0;
        var low = parameter.Reported(Math.Max(interval.Low + shifts.Min() - allowance, parameter.Lower));
        var high = parameter.Reported(Math.Min(interval.High + shifts.Max() + allowance, parameter.Upper));

        var near = 1e-5 * Math.Min(parameter.Upper - parameter.Lower, 1);
        var bound = value <= parameter.Lower + near ? parameter.AtLower : value >= parameter.Upper - near ? parameter.AtUpper : null;
        return new(parameter.Key, new(parameter.Reported(value), Math.Min(low, high), Math.Max(low, high)), parameter.Unit, IsGiven: false, bound);
    }

    /// <summary>How far a parameter can go towards a bound, with the others refitted, before the sum of squares has risen by so much.</summary>
    private double ProfileLimit(LeastSquaresFit fit, int index, double bound, double rise)
    {
        bool Fits(double value) => Profile(fit, index, value) <= fit.SumOfSquares + rise;
        if (Fits(bound))
        {
            return bound;
        }

        // Bisect the logarithm of the distance, since an interval may be any fraction of the parameter's range.
        var (inside, outside) = (-16.0, 0.0);
        while (outside - inside > 0.01)
        {
            var middle = (inside + outside) / 2;
            (inside, outside) = Fits(double.Lerp(fit.Parameters[index], bound, Math.Exp(middle))) ? (middle, outside) : (inside, middle);
        }

        return double.Lerp(fit.Parameters[index], bound, Math.Exp(outside));
    }

    private double Profile(LeastSquaresFit fit, int index, double value)
    {
        if (fit.Parameters.Length == 1)
        {
            return SumOfSquares(Residuals([value]));
        }

        var (lower, upper) = (Lower, Upper);
        if (definition.IsSymmetric)
        {
            (upper[1], lower[0]) = (value, value);
        }

        (lower[index], upper[index]) = (value, value);
        return LeastSquares.Fit(Residuals, fit.Parameters, lower, upper, iterations: 12).SumOfSquares;
    }
}
