namespace DotGain.Tone;

/// <summary>Sets <see cref="GrowthModel"/> up for the fitter.</summary>
internal static class GrowthFit
{
    // About the median of published ramps. It is held there where the tints are too few to fit it.
    public const double UsualRim = 1.2;

    // With fewer, the model would pass through anything.
    private const int TintsForEachParameter = 2;

    private static readonly ParameterDefinition Growth =
        new("growth", -0.5, 0.5, "the midtone dots would have to vanish", "the midtone would have to fill in") { Starts = [-0.05, 0.05, 0.2] };

    private static readonly ParameterDefinition Skew =
        new("skew", -0.5, 0.5, "all the growth is in the shadows", "all the growth is in the highlights") { Starts = [0] };

    private static readonly ParameterDefinition Rim =
        new("rim", 0, 3, "small dots grow as much as their perimeter allows, or more", "only the midtones grow") { Starts = [UsualRim] };

    public static ParameterDefinition[] Parameters => [Growth, Skew, Rim];

    public static ModelDefinition For(Ramp ramp, KnownOptics optics)
    {
        var all = Parameters;
        var fitted = Math.Clamp(ramp.Tints.Count() / TintsForEachParameter, 1, all.Length);
        ModelDefinition Under(OpticsCase account)
        {
            var ink = ramp.Bands(account.Surface);
            var mixing = optics.Mixing(account);
            return new(ToneModels.Growth, all[..fitted], (print, p) =>
                new GrowthModel(ink.Through(print), mixing, growth: p[0], rim: fitted > 2 ? p[2] : UsualRim, skew: fitted > 1 ? p[1] : 0));
        }

        return Under(optics.Taken) with
        {
            Given = [.. all[fitted..].Select(held => FittedParameter.Held(held.Key, held.Starts[0], ""))],
            Rivals = [.. new[] { optics.Least, optics.Most }.Select(Under)],
            Allowance = KnownOptics.Allowance,
            HasLinearIntervals = true,
        };
    }
}
