using DotGain.Colorimetry;
using DotGain.Optics;

namespace DotGain.Proofing.Optics;

/// <summary>The colour of light that leaves the paper through any primary, having entered through any other.</summary>
internal sealed class PairColours(ProofInks inks, Surface surface)
{
    private readonly double[] pairs = inks.Solids.Pairs(surface);

    public int Primaries { get; } = inks.Primaries;

    public int Channels { get; } = inks.Channels;

    public Xyz White { get; } = inks.Condition.White;

    /// <summary>One channel, by the primary left through and then by the one entered through.</summary>
    public ReadOnlySpan<double> Of(int channel) => pairs.AsSpan(channel * Primaries * Primaries, Primaries * Primaries);

    /// <summary>One channel of light that leaves through u and entered through v.</summary>
    public double Pair(int channel, int u, int v) => pairs[(((channel * Primaries) + u) * Primaries) + v];
}
