namespace DotGain.Tone;

/// <summary>What a <see cref="GainBudget"/> rests on.</summary>
public enum BudgetEvidence
{
    /// <summary>Physics alone: light spreads somewhere between not at all and fully.</summary>
    Nothing,

    /// <summary>The screen, and whether the paper is coated.</summary>
    PaperClass,

    /// <summary>The screen, and the paper's MTF.</summary>
    MeasuredPaper,

    /// <summary>The tints' spectra. They are taken only when asked for, since dots that are thinner than the solid mislead them.</summary>
    Spectra,

    /// <summary>The dots' measured areas.</summary>
    MeasuredAreas,

    /// <summary>A ladder: the same tints at many rulings.</summary>
    Ladder,
}

/// <summary>The least and the most that a part of the gain can be, as fractions of tone value.</summary>
/// <param name="Low">The least.</param>
/// <param name="High">The most.</param>
public readonly record struct GainRange(double Low, double High)
{
    // Below this, the two ends would be written alike.
    private const double Settled = 0.0005;

    /// <summary>In points: for example "4 to 12", or "7.3" where it is settled.</summary>
    public override string ToString() => High - Low < Settled
        ? ToneWords.Points(Low)
        : Invariant($"{Math.Round(100 * Low) + 0.0} to {Math.Round(100 * High) + 0.0}");
}

/// <summary>How much of a midtone's gain is light and how much is ink, as the range that the evidence allows.</summary>
public sealed record GainBudget
{
    internal GainBudget(double nominalArea, double total, GainRange light, BudgetEvidence restsOn)
    {
        NominalArea = nominalArea;
        Total = total;
        Light = light;
        RestsOn = restsOn;
    }

    /// <summary>The tint: 0.5, or the nearest one if the ramp has none on one side of that.</summary>
    public double NominalArea { get; }

    /// <summary>Its tone value increase, as a fraction.</summary>
    public double Total { get; }

    /// <summary>The optical gain: how much darker the dots look than their printed area says. Below 0 for an ink lighter than its ground.</summary>
    public GainRange Light { get; }

    /// <summary>The rest: how much larger the dots are than was asked for, with any curve in the RIP. Below 0 they are smaller.</summary>
    public GainRange Ink => new(Total - Light.High, Total - Light.Low);

    /// <summary>What was known.</summary>
    public BudgetEvidence RestsOn { get; }
}
