using DotGain.Optics;
using DotGain.Printers;
using DotGain.Proofing.Optics;

namespace DotGain.Proofing.Tints;

/// <summary>The colours of flat tints of a proof's inks, whose screens are taken to fall independently of each other.</summary>
internal sealed class FlatTints
{
    private readonly SolidSpectra solids;
    private readonly InkLayer[][] layers;

    public FlatTints(ProofInks inks, Surface surface)
    {
        solids = inks.Solids;
        Pairs = new(inks, surface);
        layers = new InkLayer[surface.Reflects || solids.Stack is not null ? solids.Bands : 0][];
        for (var band = 0; band < layers.Length; band++)
        {
            layers[band] = solids.Layers(band, surface);
        }
    }

    public PairColours Pairs { get; }

    /// <summary>Each channel as the spreading of light through the plates gives it.</summary>
    public double[] Rendered(ReadOnlySpan<TintGeometry> tints)
    {
        var colour = new double[Pairs.Channels];
        var kept = Kept(tints);
        for (var channel = 0; channel < colour.Length; channel++)
        {
            var parts = Overprints.Patterns(Pairs.Of(channel), tints);
            for (var subset = 0; subset < parts.Length; subset++)
            {
                colour[channel] += kept[subset] * parts[subset];
            }
        }

        return colour;
    }

    /// <summary>Each channel as the optics have it. That differs from <see cref="Rendered"/> only under a surface or an opaque ink, which are not linear.</summary>
    public double[] Exact(ReadOnlySpan<TintGeometry> tints)
    {
        var colour = Rendered(tints);
        if (layers.Length == 0)
        {
            return colour;
        }

        var areas = Demichel.Shares([.. tints.ToArray().Select(tint => tint.Area)]);
        var mixing = MeanMixing(tints);
        var (closed, unmixed) = (new double[colour.Length], new double[colour.Length]);
        for (var band = 0; band < layers.Length; band++)
        {
            var (tint, sharp) = (Overprints.Tint(layers[band], areas, mixing), Overprints.Tint(layers[band], areas, 0));
            for (var channel = 0; channel < colour.Length; channel++)
            {
                closed[channel] += solids.Weights(channel)[band] * tint;
                unmixed[channel] += solids.Weights(channel)[band] * sharp;
            }
        }

        // Both forms are taken at one mixing and relative to no mixing, so that the solids' scaling and the inks' differences cancel.
        for (var channel = 0; channel < colour.Length; channel++)
        {
            var parts = Overprints.Patterns(Pairs.Of(channel), tints);
            var linear = double.Lerp(1, parts[0] / parts.Sum(), mixing);
            colour[channel] *= unmixed[channel] > 0 && linear > 0 ? closed[channel] / unmixed[channel] / linear : 1;
        }

        return colour;
    }

    private static double MeanMixing(ReadOnlySpan<TintGeometry> tints)
    {
        var (sum, weights) = (0.0, 1e-12);
        foreach (var (area, mixing, _) in tints)
        {
            sum += area * (1 - area) * mixing;
            weights += area * (1 - area);
        }

        return sum / weights;
    }

    /// <summary>For each subset of the inks, the share of the pattern that they make together which survives the paper's blur.</summary>
    /// <remarks>For one ink it is 1 − mixing. Several keep more than the product, since their beats are coarser than their dots; the root is empirical.</remarks>
    private static double[] Kept(ReadOnlySpan<TintGeometry> tints)
    {
        var kept = new double[1 << tints.Length];
        kept[0] = 1;
        for (var subset = 1; subset < kept.Length; subset++)
        {
            kept[subset] = kept[subset & (subset - 1)] * (1 - tints[int.TrailingZeroCount(subset)].Mixing);
        }

        for (var subset = 1; subset < kept.Length; subset++)
        {
            kept[subset] = int.IsPow2(subset) ? kept[subset] : Math.Pow(kept[subset], 1 / Math.Sqrt(int.PopCount(subset)));
        }

        return kept;
    }
}
