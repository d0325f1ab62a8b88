using System.Buffers;
using System.Numerics.Tensors;

namespace DotGain.Optics;

/// <summary>How light crosses a tint of several inks on independent screens, band by band. Each overprint of solids is one <see cref="InkLayer"/>.</summary>
internal sealed class InkMixture
{
    private readonly double[] paper;

    // For each solid in turn, a value for each band. Bit i of a solid's number is set where ink i is present.
    private readonly double[] transmittances;
    private readonly double[] drains;

    /// <param name="solids">Each solid's reflectances, the paper's first.</param>
    /// <param name="surface">What the surface sends back into the paper.</param>
    public InkMixture(double[][] solids, Surface surface = default)
    {
        paper = solids[0];
        InkLayer[] layers = [.. solids.SelectMany(solid => solid.Select((reflectance, band) => new InkLayer(paper[band], reflectance, surface)))];
        transmittances = Array.ConvertAll(layers, layer => layer.Transmittance);
        drains = Array.ConvertAll(layers, layer => layer.Drain);
    }

    /// <summary>
    /// Light spreads over many dots, so u is the same under all: u = Σa·t/(1 + Σa·b), and R = Rg·u·Σa·t. This is Clapper and
    /// Yule's equation.
    /// </summary>
    /// <param name="shares">a, the share of the page that each solid covers.</param>
    /// <param name="bands">Receives R.</param>
    public void FullySpread(ReadOnlySpan<double> shares, Span<double> bands)
    {
        for (var band = 0; band < bands.Length; band++)
        {
            var (passed, drained) = (0.0, 0.0);
            for (var solid = 0; solid < shares.Length; solid++)
            {
                passed += shares[solid] * transmittances[(solid * bands.Length) + band];
                drained += shares[solid] * drains[(solid * bands.Length) + band];
            }

            var lightBelow = passed / (1 + drained);
            bands[band] = paper[band] * lightBelow * passed;
        }
    }

    /// <summary>
    /// R = Rg·Σ P(u,v)·t(u)·t(v), where P is the probability that light enters through solid u and leaves through v. It holds
    /// with no surface.
    /// </summary>
    /// <remarks>The screens are independent, so P is the Kronecker product of one 2×2 matrix an ink.</remarks>
    /// <param name="tints">Each ink's tint.</param>
    /// <param name="bands">Receives R.</param>
    public void PartlySpread(ReadOnlySpan<TintGeometry> tints, Span<double> bands)
    {
        var rented = ArrayPool<double>.Shared.Rent(transmittances.Length);
        var leaving = rented.AsSpan(0, transmittances.Length);
        transmittances.CopyTo(leaving);
        for (var ink = 0; ink < tints.Length; ink++)
        {
            Scatter(leaving, bands.Length << ink, tints[ink]);
        }

        bands.Clear();
        for (var start = 0; start < leaving.Length; start += bands.Length)
        {
            TensorPrimitives.MultiplyAdd(transmittances.AsSpan(start, bands.Length), leaving.Slice(start, bands.Length), bands, bands);
        }

        TensorPrimitives.Multiply(bands, paper, bands);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Applies one ink's matrix. Runs of <paramref name="run"/> values are in turn without the ink and with it.</summary>
    private static void Scatter(Span<double> light, int run, TintGeometry tint)
    {
        var crossing = (1 - tint.Area) * tint.PaperProbability;
        for (var start = 0; start < light.Length; start += 2 * run)
        {
            for (var i = start; i < start + run; i++)
            {
                var exchange = crossing * (light[i + run] - light[i]);
                light[i] = ((1 - tint.Area) * light[i]) + exchange;
                light[i + run] = (tint.Area * light[i + run]) - exchange;
            }
        }
    }
}
