using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Paper;
using DotGain.Printers;
using DotGain.Screens;

namespace DotGain.Proofing;

/// <summary>What is known of a press beyond its chart. None of it is needed.</summary>
public sealed record PressOptions
{
    /// <summary>The paper's MTF. By default its k is fitted to the chart, which holds it only loosely.</summary>
    public Mtf? Paper { get; init; }

    /// <summary>Each plate's ink, in the plates' order. By default their names say.</summary>
    public ImmutableArray<string> Inks { get; init; } = [];

    /// <summary>The inks that the press's data lack.</summary>
    public ImmutableArray<SpotInk> Spots { get; init; } = [];

    /// <summary>The screen that the chart was printed with. By default the plates' own.</summary>
    public Screen? ChartScreen { get; init; }

    /// <summary>The curves that the chart's values went through on their way to its plates. By default none.</summary>
    public CurveSet? ChartCurves { get; init; }

    /// <summary>The illuminant and observer. By default those of the press's model.</summary>
    public ViewingCondition? Condition { get; init; }
}

/// <summary>How a proof's physics were fitted to a press. The paper and the spreads are the proof's own.</summary>
/// <param name="Source">What the press is called.</param>
/// <param name="Screens">Each plate's screen, as found in its tints.</param>
/// <param name="IsPaperFitted">Whether the paper's k was fitted, and not given.</param>
/// <param name="PhysicsAlone">How far the physics are from the press's tints before the correction; null if it has no tints of these inks.</param>
public sealed record PressFit(string Source, ImmutableArray<Screen> Screens, bool IsPaperFitted, ErrorSummary? PhysicsAlone);
