namespace DotGain.Tone;

/// <summary>A parameter to fit.</summary>
/// <param name="Key">Its name in results.</param>
/// <param name="Lower">Its least value.</param>
/// <param name="Upper">Its greatest value.</param>
/// <param name="AtLower">What it means, in plain words, when the fit ends there.</param>
/// <param name="AtUpper">The same for the other end.</param>
internal sealed record ParameterDefinition(string Key, double Lower, double Upper, string AtLower, string AtUpper)
{
    /// <summary>From the fitted number to the one that is reported.</summary>
    public Func<double, double> Reported { get; init; } = value => value;

    /// <summary>And back.</summary>
    public Func<double, double> FromReported { get; init; } = value => value;

    /// <summary>Values to try before the search starts from the best of them.</summary>
    public double[] Starts { get; init; } = [double.Lerp(Lower, Upper, 0.07), double.Lerp(Lower, Upper, 0.4), double.Lerp(Lower, Upper, 0.8)];

    /// <summary>"mm" for a length, and empty for a pure number.</summary>
    public string Unit { get; init; } = "";
}

/// <summary>A tone model as the fitter sees it.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Parameters">What is fitted.</param>
/// <param name="Create">The model for a print and a value of each parameter.</param>
internal sealed record ModelDefinition(string Name, ParameterDefinition[] Parameters, Func<InkOnPaper, double[], IToneModel> Create)
{
    /// <summary>Whether the two parameters can be swapped, and are therefore reported largest first.</summary>
    public bool IsSymmetric { get; init; }

    /// <summary>Parameters that are not fitted, reported beside the others.</summary>
    public FittedParameter[] Given { get; init; } = [];

    /// <summary>
    /// The same model under other optics that the data cannot rule out. The intervals are widened by as far as they move the fit.
    /// </summary>
    /// <remarks>Each has the same parameters, and may have more after them.</remarks>
    public ModelDefinition[] Rivals { get; init; } = [];

    /// <summary>A further widening of the first parameter's interval, for the error of the optics themselves.</summary>
    public double Allowance { get; init; }

    /// <summary>Takes the intervals from the slopes at the minimum, which is much quicker than a profile.</summary>
    public bool HasLinearIntervals { get; init; }
}
