namespace DotGain.Tone;

/// <summary>The evidence that tells a dot that grew from light that spread.</summary>
public enum SplitRoute
{
    /// <summary>The dots' areas were measured.</summary>
    MeasuredAreas,

    /// <summary>The paper's MTF and the screen are known, so the optical part can be computed.</summary>
    PaperAndScreen,

    /// <summary>The two parts depend differently on wavelength.</summary>
    Spectra,
}

/// <summary>One tint's gain in its two parts. All values are fractions.</summary>
/// <param name="NominalArea">The area that was asked for.</param>
/// <param name="ToneValue">The area that it looks like.</param>
/// <param name="PrintedArea">F, the area that ink covers; null if the step was declined.</param>
public sealed record SplitStep(double NominalArea, double ToneValue, double? PrintedArea)
{
    /// <summary>How much the dots grew.</summary>
    public double? PhysicalGain => PrintedArea - NominalArea;

    /// <summary>How much darker they look than their printed area says.</summary>
    public double? OpticalGain => ToneValue - PrintedArea;

    /// <summary>X/(F(1−F)), from 0 for no spreading of light to 1 for full spreading. Given by the spectral route only.</summary>
    public double? Mixing { get; init; }

    /// <summary>Why the data cannot split this step; null if they can.</summary>
    public string? Declined { get; init; }
}

/// <summary>An ink's gain, split into physical and optical, or the reason why the data cannot split it.</summary>
/// <param name="Route">The route taken or tried; null if the data offer none.</param>
/// <param name="Steps">The tints; empty if the whole ink was declined.</param>
/// <param name="Explanation">What the split assumes, or why there is none.</param>
public sealed record GainSplit(SplitRoute? Route, ImmutableArray<SplitStep> Steps, string Explanation)
{
    /// <summary>The paper's k in mm, where measured areas and a known screen fix it.</summary>
    public Estimate? PaperK { get; init; }

    /// <summary>
    /// How much more of <see cref="Midtone"/> would be optical under the other surface, as a fraction; null if that is not known.
    /// </summary>
    public double? OtherSurfaceShift { get; init; }

    /// <summary>The step nearest 50% that could be split.</summary>
    public SplitStep? Midtone => Steps.Where(step => step.Declined is null).MinBy(step => Math.Abs(step.NominalArea - 0.5));
}
