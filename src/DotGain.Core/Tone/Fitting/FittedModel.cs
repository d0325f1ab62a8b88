namespace DotGain.Tone;

/// <summary>A parameter of a fitted model.</summary>
/// <param name="Key">Its short name: n, w, v, k, s, growth, skew, rim, paperK, edgeK or spread.</param>
/// <param name="Estimate">Its value and 95% interval. A value that the user fixed has no interval.</param>
/// <param name="Unit">"mm" for a length, and empty for a pure number.</param>
/// <param name="IsGiven">Whether it was fixed, by the user or for want of tints.</param>
/// <param name="Bound">What it means that the fit ended on one of the parameter's limits; null if it did not.</param>
public sealed record FittedParameter(string Key, Estimate Estimate, string Unit, bool IsGiven, string? Bound)
{
    internal static FittedParameter Held(string key, double value, string unit) =>
        new(key, new(value, double.NaN, double.NaN), unit, IsGiven: true, null);
}

/// <summary>One tone model, fitted to a ramp by least squares in reflectance.</summary>
public sealed record FittedModel
{
    internal FittedModel(string name, IToneModel model, ImmutableArray<FittedParameter> parameters) =>
        (Name, Model, Parameters) = (name, model, parameters);

    /// <summary>The model's name, such as "yule-nielsen".</summary>
    public string Name { get; }

    /// <summary>The model with its fitted parameters. It takes measured areas if the ramp has them, and otherwise nominal ones.</summary>
    public IToneModel Model { get; }

    /// <summary>Its parameters.</summary>
    public ImmutableArray<FittedParameter> Parameters { get; }

    /// <summary>Whether it was fitted to Ri and Rp together, rather than to R.</summary>
    public bool IsJoint { get; internal init; }

    /// <summary>The root mean square of its residuals, in reflectance, over what it was fitted to.</summary>
    public double Rms { get; internal init; }

    /// <summary>The same over R alone, which every model predicts.</summary>
    public double MeanRms { get; internal init; }

    /// <summary><see cref="MeanRms"/> as a fraction of the range from paper to solid, which is in tone value.</summary>
    public double ToneRms { get; internal init; }

    /// <summary>Whether the data cannot tell it from the best model. True for the best model itself.</summary>
    public bool TiesWithBest { get; internal init; }

    internal int Observations { get; init; }

    /// <summary>The rms that is left if the paper and the solid may be as wrong as any other reading.</summary>
    internal double RmsWithFreeEnds { get; init; }

    internal int FittedCount => Parameters.Count(parameter => !parameter.IsGiven);

    /// <summary>The parameter with this key.</summary>
    /// <exception cref="KeyNotFoundException">The model has none.</exception>
    public Estimate this[string key] =>
        Parameters.FirstOrDefault(parameter => parameter.Key == key)?.Estimate ?? throw new KeyNotFoundException($"{Name} has no parameter {key}.");
}
