using System.Numerics.Tensors;

namespace DotGain.Optics;

/// <summary>How light of one band passes between the overprints of several inks, each of which is an <see cref="InkLayer"/>.</summary>
/// <remarks>Under a layer, light goes into the paper at t − b·u of the rate on bare paper; and u is the PSF's mean of that rate.</remarks>
internal static class Overprints
{
    /// <summary>Near an edge, and in a midtone of an ordinary screen, about this share of the light has come from the other side.</summary>
    private const double UsualShare = 0.3;

    /// <summary>The layers of each band, from each solid's reflectances. The paper's come first.</summary>
    public static InkLayer[][] Layers(double[][] solids, Surface surface = default) =>
        [.. solids[0].Select((paper, band) => Array.ConvertAll(solids, solid => new InkLayer(paper, solid[band], surface)))];

    /// <summary>R where light leaves through one layer, if all of it entered through another. A picture mixes these by the PSF.</summary>
    /// <param name="layers">The paper and the overprints.</param>
    /// <param name="pairs">Gets R by the layer left through, and then by the layer entered through.</param>
    /// <remarks>With no surface that is Rg·t·t′, and exact. With one, R is not linear in the shares, and this is its chord through a usual share.</remarks>
    public static void Cross(ReadOnlySpan<InkLayer> layers, Span<double> pairs)
    {
        var inSolid = new double[layers.Length];
        var feedback = new double[layers.Length];
        for (var u = 0; u < layers.Length; u++)
        {
            inSolid[u] = layers[u].LightBelow(1, 1);
            feedback[u] = UsualShare * layers[u].Drain / (1 + layers[u].Drain);
        }

        for (var u = 0; u < layers.Length; u++)
        {
            var solid = layers[u].Reflectance(inSolid[u], 1);
            var perLight = layers[u].Paper * layers[u].Transmittance / (1 + layers[u].Drain);
            for (var v = 0; v < layers.Length; v++)
            {
                pairs[(u * layers.Length) + v] = solid + (perLight * (inSolid[v] - inSolid[u]) / (1 - feedback[u] - feedback[v]));
            }
        }
    }

    /// <summary>R of a flat tint, in which a share of the light leaves where it entered and the rest anywhere. For one ink it is <see cref="InkLayer.Tint"/>.</summary>
    /// <param name="layers">The paper and the overprints.</param>
    /// <param name="areas">The fraction of the tint that each covers.</param>
    /// <param name="mixing">The share that leaves anywhere: see <see cref="TintGeometry.Mixing"/>.</param>
    public static double Tint(ReadOnlySpan<InkLayer> layers, ReadOnlySpan<double> areas, double mixing)
    {
        // Under each layer u = ((1 − m)·t + m·g)/(1 + (1 − m)·b), where g is the mean rate. So g is the solution of a linear equation.
        var (passed, drained) = (0.0, 0.0);
        for (var u = 0; u < layers.Length; u++)
        {
            var share = areas[u] / (1 + ((1 - mixing) * layers[u].Drain));
            passed += share * layers[u].Transmittance;
            drained += share * layers[u].Drain;
        }

        var meanRate = passed / (1 + (mixing * drained));
        var reflectance = 0.0;
        for (var u = 0; u < layers.Length; u++)
        {
            var lightBelow = (((1 - mixing) * layers[u].Transmittance) + (mixing * meanRate)) / (1 + ((1 - mixing) * layers[u].Drain));
            reflectance += areas[u] * layers[u].Reflectance(lightBelow, 1);
        }

        return reflectance;
    }

    /// <summary>R of a flat tint whose inks each mix light in their own measure, on independent screens and with no surface.</summary>
    /// <param name="layers">The paper and the overprints. Bit i of a layer's number is set where ink i is present.</param>
    /// <param name="tints">Each ink's tint.</param>
    /// <remarks>R = Rg·Σ P(u,v)·t(u)·t(v), and P is a product over the inks. So each ink in turn splits t into a mean and a pattern.</remarks>
    public static double Tint(ReadOnlySpan<InkLayer> layers, ReadOnlySpan<TintGeometry> tints)
    {
        Span<double> amplitudes = stackalloc double[layers.Length];
        for (var u = 0; u < layers.Length; u++)
        {
            amplitudes[u] = layers[u].Transmittance;
        }

        for (var ink = 0; ink < tints.Length; ink++)
        {
            var (area, bit) = (tints[ink].Area, 1 << ink);
            var kept = Math.Sqrt(Math.Max(area * (1 - area) * (1 - tints[ink].Mixing), 0));
            for (var inked = bit; inked < layers.Length; inked = (inked + 1) | bit)
            {
                var contrast = amplitudes[inked] - amplitudes[inked - bit];
                amplitudes[inked - bit] += area * contrast;
                amplitudes[inked] = kept * contrast;
            }
        }

        return layers[0].Paper * TensorPrimitives.SumOfSquares<double>(amplitudes);
    }

    /// <summary>What the pattern of each subset of the inks adds to R if light does not spread; first, R if it spreads fully.</summary>
    /// <param name="pairs">As from <see cref="Cross"/>, or a sum of such over bands.</param>
    /// <param name="tints">Each ink's tint, on independent screens.</param>
    public static double[] Patterns(ReadOnlySpan<double> pairs, ReadOnlySpan<TintGeometry> tints)
    {
        if (tints is not [.. var others, var (area, _, _)])
        {
            return [pairs[0]];
        }

        // The last ink is taken out of the pairs: once as its mean, and once as its pattern.
        var half = 1 << others.Length;
        var (mean, pattern) = (new double[half * half], new double[half * half]);
        for (var leaving = 0; leaving < half; leaving++)
        {
            var leavingBare = pairs[(leaving * 2 * half)..];
            var leavingInked = pairs[((half + leaving) * 2 * half)..];
            for (var entering = 0; entering < half; entering++)
            {
                var neither = leavingBare[entering];
                var one = leavingBare[half + entering] + leavingInked[entering];
                var both = leavingInked[half + entering];
                mean[(leaving * half) + entering] = ((1 - area) * (((1 - area) * neither) + (area * one))) + (area * area * both);
                pattern[(leaving * half) + entering] = area * (1 - area) * (neither - one + both);
            }
        }

        return [.. Patterns(mean, others), .. Patterns(pattern, others)];
    }
}
