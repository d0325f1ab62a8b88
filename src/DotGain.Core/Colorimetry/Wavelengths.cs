namespace DotGain.Colorimetry;

/// <summary>The wavelengths at which an instrument samples a spectrum. They need not be evenly spaced.</summary>
public sealed class Wavelengths
{
    private readonly double[]?[] weights = new double[]?[ViewingCondition.Count];
    private readonly double[]?[] filterWeights = new double[]?[DensityWeights.StatusCount * DensityWeights.FilterCount];

    /// <summary>Checks and holds the wavelengths, in nm.</summary>
    /// <exception cref="DotGainException">There are fewer than three, or they do not rise.</exception>
    public Wavelengths(IEnumerable<double> nanometres)
    {
        Nanometres = [.. nanometres];
        if (Count < 3 || !Nanometres.All(double.IsFinite) || Nanometres.Zip(Nanometres.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw DotGainException.Of("bad-wavelengths", "A spectrum needs at least three wavelengths, in rising order and each once.");
        }
    }

    /// <summary>The wavelengths in nm, rising.</summary>
    public ImmutableArray<double> Nanometres { get; }

    /// <summary>The number of bands.</summary>
    public int Count => Nanometres.Length;

    /// <summary>Each band's share of X, then of Y, then of Z: three runs of <see cref="Count"/> values.</summary>
    internal ReadOnlySpan<double> Weights(ViewingCondition condition) =>
        weights[condition.Index] ??= TristimulusWeights.For(Nanometres, condition);

    /// <summary>Each band's share of what a densitometer's filter sees.</summary>
    internal ReadOnlySpan<double> Weights(DensityStatus status, DensityFilter filter) =>
        filterWeights[(DensityWeights.FilterCount * (int)status) + (int)filter] ??= DensityWeights.For(Nanometres, status, filter);

    internal Xyz ToXyz(ReadOnlySpan<double> reflectances, ViewingCondition condition)
    {
        var all = Weights(condition);
        double x = 0, y = 0, z = 0;
        for (var band = 0; band < Count; band++)
        {
            x += all[band] * reflectances[band];
            y += all[Count + band] * reflectances[band];
            z += all[(2 * Count) + band] * reflectances[band];
        }

        return new(x, y, z);
    }
}
