namespace DotGain.Tone;

/// <summary>The measured numbers that a model is fitted to.</summary>
internal sealed class Observations
{
    private readonly (double Area, double? Mean, double? Ink, double? Paper)[] steps;

    /// <param name="ramp">The ramp. Its paper and solid are no observations, since every model passes through them.</param>
    /// <param name="withParts">Whether to use Ri and Rp where they were measured. R follows from the two, so it is then left out.</param>
    public Observations(Ramp ramp, bool withParts)
    {
        var areaOf = ramp.ModelArea;
        static double? MeanUnlessImplied(RampStep step) => step is { InkReflectance: not null, PaperReflectance: not null } ? null : step.Reflectance;
        steps = [.. ramp.Tints.Select(step => withParts
            ? (areaOf(step), MeanUnlessImplied(step), step.InkReflectance, step.PaperReflectance)
            : (areaOf(step), (double?)step.Reflectance, (double?)null, (double?)null))];
        HasParts = Array.Exists(steps, step => step.Ink is not null || step.Paper is not null);
        Count = Residuals(new ExpandedModel(ramp.Print, 0)).Length;
    }

    public bool HasParts { get; }

    public int Count { get; }

    /// <summary>Model less measurement, in reflectance.</summary>
    public double[] Residuals(IToneModel model)
    {
        List<double> residuals = [];
        foreach (var (area, mean, ink, paper) in steps)
        {
            var tint = HasParts ? ((IMicrostructureModel)model).Tint(area) : new(model.Reflectance(area), 0, 0);
            Add(tint.Mean - mean);
            Add(tint.Ink - ink);
            Add(tint.Paper - paper);
        }

        return [.. residuals];

        void Add(double? residual)
        {
            if (residual is { } value)
            {
                residuals.Add(value);
            }
        }
    }
}
