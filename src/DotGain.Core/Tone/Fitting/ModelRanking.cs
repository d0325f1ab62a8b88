namespace DotGain.Tone;

/// <summary>Orders fitted models, best first, so that a parameter has to earn its place.</summary>
internal static class ModelRanking
{
    /// <summary>With fewer tints, one parameter can follow almost anything.</summary>
    public const int LeastTints = 3;

    // Twice the logarithm of odds of 20 to 1.
    private const double ClearEvidence = 6;

    // No instrument reads reflectance better, so smaller residuals are no evidence.
    private const double Resolution = 5e-5;

    /// <summary>Models fitted to Ri and Rp come before those that cannot predict them, since the two kinds of residual do not compare.</summary>
    public static ImmutableArray<FittedModel> Rank(IEnumerable<FittedModel> models) =>
    [
        .. models.GroupBy(model => model.IsJoint)
            .OrderByDescending(group => group.Key)
            .SelectMany((group, place) => RankAlike([.. group], leads: place == 0)),
    ];

    private static IEnumerable<FittedModel> RankAlike(List<FittedModel> models, bool leads)
    {
        var ordered = models.OrderBy(model => Math.Round(Akaike(model), 5)).ThenBy(model => model.FittedCount).ToList();
        var best = ordered.Where(model => !Beats(ordered[0], model)).MinBy(model => model.FittedCount)!;
        return ordered.OrderByDescending(model => ReferenceEquals(model, best))
            .Select(model => model with { TiesWithBest = leads && !Beats(best, model) });
    }

    /// <summary>Akaike's criterion with its correction for few observations.</summary>
    private static double Akaike(FittedModel model)
    {
        var (count, parameters) = (model.Observations, model.FittedCount);
        var penalty = count > parameters + 1 ? 2.0 * parameters * count / (count - parameters - 1) : double.PositiveInfinity;
        return (count * LogVariance(model.Rms)) + penalty;
    }

    /// <summary>The evidence must hold both as fitted and when the paper and the solid may themselves be misread.</summary>
    private static bool Beats(FittedModel model, FittedModel rival)
    {
        var freedom = model.Observations - Math.Max(model.FittedCount, rival.FittedCount);
        var gain =
            Math.Min(LogVariance(rival.Rms) - LogVariance(model.Rms), LogVariance(rival.RmsWithFreeEnds) - LogVariance(model.RmsWithFreeEnds));
        return (freedom * gain) + (2 * (rival.FittedCount - model.FittedCount)) > ClearEvidence;
    }

    private static double LogVariance(double rms) => Math.Log((rms * rms) + (Resolution * Resolution));
}
