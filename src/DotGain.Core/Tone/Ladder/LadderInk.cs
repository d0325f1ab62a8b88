using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>One ink on a ladder.</summary>
public sealed class LadderInk
{
    private readonly InkRungs rungs;
    private readonly InkPhysics physics;

    internal LadderInk(InkRungs rungs, InkOptics optics, InkPhysics physics, GainBudget budget)
    {
        this.rungs = rungs;
        this.physics = physics;
        Optics = optics;
        Budget = budget;
    }

    /// <summary>The ink's name.</summary>
    public string Name => rungs.Name;

    /// <summary>What the tone values are computed from.</summary>
    public string Basis => rungs.Ends.Basis;

    /// <summary>Its solid, its fitted edges, and the error with which each rung was predicted from the others.</summary>
    public InkOptics Optics { get; }

    /// <summary>
    /// The parts of the gain at 50% on <see cref="LadderResult.Screen"/>. Ink is what would remain if light did not spread.
    /// </summary>
    public GainBudget Budget { get; }

    /// <summary>The likeliest value of the budget's ink, as a fraction.</summary>
    public double InkGain { get; internal init; }

    /// <summary>How far the ink spreads beyond each edge, in mm.</summary>
    public Estimate Spread { get; internal init; }

    /// <summary>The standard deviation over which its thickness falls off at an edge, in mm.</summary>
    public Estimate SoftEdge { get; internal init; }

    /// <summary>How much further, in mm, lines across the sheet spread at each edge than lines along it. Null without both.</summary>
    public Estimate? Slur { get; internal init; }

    /// <summary>Its patches, in the file's order.</summary>
    public ImmutableArray<LadderTint> Tints { get; internal init; }

    /// <summary>The fitted gain of a tint of any screen, and the ink's part of it, as fractions.</summary>
    /// <param name="screen">The screen.</param>
    /// <param name="nominalArea">The area on the plate, as a fraction.</param>
    public (double Total, double Ink) Gain(Screen screen, double nominalArea) => (
        physics.ToneValues(rungs.Ends.Bands(), screen, [nominalArea])[0] - nominalArea,
        InkShare.Of(physics, rungs.Ends.Bands(), screen, nominalArea));
}
