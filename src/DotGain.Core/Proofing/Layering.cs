using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Prediction;

namespace DotGain.Proofing;

/// <summary>How a proof's inks lie on each other and on their ground. It matters once an ink is opaque, or the ground is another.</summary>
public sealed record Layering
{
    /// <summary>
    /// For each plate, in their order, or for none at all: its solid over black divided by its solid over white, from 0 to 1.
    /// Where one is null, the ink is as <see cref="OverBlack"/> has it, or else transparent.
    /// </summary>
    public ImmutableArray<double?> Opacities { get; init; } = [];

    /// <summary>The solids over black of those inks that were read so.</summary>
    public ImmutableDictionary<Ink, SolidOverBlack> OverBlack { get; init; } = ImmutableDictionary<Ink, SolidOverBlack>.Empty;

    /// <summary>The plates' numbers, from 0, in printing order. By default an opaque white comes first, and other opaque inks last.</summary>
    public ImmutableArray<int> Order { get; init; } = [];

    /// <summary>The colour of the ground, if it is not the paper that the solids were read on.</summary>
    public Lab? Ground { get; init; }

    /// <summary>Why readings over black were not used, if any were not.</summary>
    internal ImmutableArray<Notice> Doubts { get; private init; } = [];

    /// <summary>The same with the solids over black that some colour measurements hold, for the inks that have none yet.</summary>
    /// <param name="measurements">The paper and the solids, with any readings over black.</param>
    /// <param name="condition">The illuminant and observer of the proof.</param>
    /// <exception cref="DotGainException">An ink that was read over black lacks its solid or its paper, or no ink has such readings.</exception>
    public Layering With(MeasurementSet measurements, ViewingCondition condition = default) => measurements.OverBlack
        .Where(read => measurements.HasColour && !OverBlack.ContainsKey(read.Ink))
        .Aggregate(this, (layering, read) =>
        {
            var ink = PrintedInk.From(measurements, read.Ink.Name, condition);
            return layering with
            {
                OverBlack = layering.OverBlack.Add(read.Ink, ink.OverBlack ?? new(0)),
                Doubts = [.. layering.Doubts, .. ink.Doubts],
            };
        });

    /// <summary>The same for one plate by itself, on the solids' paper.</summary>
    internal Layering Alone(int plate) => new() { Opacities = Opacities.IsEmpty ? [] : [Opacities[plate]], OverBlack = OverBlack };
}
