using DotGain.Numerics;

namespace DotGain.Tone;

/// <summary>What else a ladder's readings allow, besides the best fit.</summary>
internal sealed class LadderDoubt
{
    // Standard deviations in a 95% interval.
    private const double Reach = 1.96;

    // In µm: the spread that gives round dots of 50% at 150 lpi a whole unit of area, at the rate at which they start to grow.
    private static readonly double SpreadPerArea = Frequency.FromPerInch(150).Period.Micrometres / Math.Sqrt(2 * Math.PI);

    private readonly LadderModel model;
    private readonly double[] best;
    private readonly MatrixView covariance;

    public LadderDoubt(LadderFit fit)
    {
        model = fit.Model;
        best = fit.Best.Parameters;
        var (slopes, count) = (fit.Best.Jacobian, best.Length);
        var normal = new MatrixView(count, count);
        for (var i = 0; i < count; i++)
        {
            for (var j = i; j < count; j++)
            {
                normal[i, j] = i == j && model.Unknowns[i].IsHeld ? 1 : LeastSquares.Dot(slopes[i], slopes[j]);
            }
        }

        covariance = new Cholesky(normal).Solve(MatrixView.Identity(count))
            .ScaleRows(row => model.Unknowns[row].IsHeld ? 0 : fit.Roughness * fit.Roughness);
    }

    /// <summary>One unknown with the fit's own 95% interval.</summary>
    public Estimate Interval(int unknown)
    {
        var reach = Reach * Math.Sqrt(covariance[unknown, unknown]);
        return new(best[unknown], Within(unknown, best[unknown] - reach), Within(unknown, best[unknown] + reach));
    }

    /// <summary>
    /// One ink's <see cref="InkOptics.Alternatives"/>: both ends of each column of the covariance's Cholesky factor, and the bias.
    /// </summary>
    public ImmutableArray<InkPhysics> Alternatives(int ink)
    {
        int[] order = [LadderModel.SoftEdge(ink), LadderModel.Spread(ink), LadderModel.Bounce, LadderModel.LogK, LadderModel.Exponent];
        var left = covariance.Copy();
        List<double[]> found = [];
        foreach (var lead in order.Where(unknown => !model.Unknowns[unknown].IsHeld))
        {
            // The others follow the lead as they do along the valley of the fit, and the next lead gets the doubt that remains.
            var variance = left[lead, lead];
            double[] follow = [.. best.Select((_, i) => left[i, lead] / variance)];
            double[] Moved(double by) =>
                [.. best.Select((value, i) => Within(i, value + (follow[i] * (Within(lead, best[lead] + by) - best[lead]))))];
            var reach = Reach * Math.Sqrt(variance);
            found.Add(Moved(reach));
            found.Add(Moved(-reach - (lead == LadderModel.Spread(ink) ? SpreadPerArea * InkShare.Bias : 0)));
            for (var i = 0; i < best.Length; i++)
            {
                for (var j = 0; j < best.Length; j++)
                {
                    left[i, j] -= follow[i] * follow[j] * variance;
                }
            }
        }

        return [.. found.Where(values => !values.SequenceEqual(best)).Select(values => model.Physics(values, ink))];
    }

    private double Within(int unknown, double value) => Math.Clamp(value, model.Unknowns[unknown].Least, model.Unknowns[unknown].Most);
}
