using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;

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
}
