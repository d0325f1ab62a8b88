namespace DotGain.Optics;

/// <summary>How light of one band passes between the overprints of several inks, each of which is an <see cref="InkLayer"/>.</summary>
/// <remarks>Under a layer, light goes into the paper at t − b·u of the rate on bare paper; and u is the PSF's mean of that rate.</remarks>
internal static class Overprints
{
    /// <summary>Near an edge, and in a midtone of an ordinary screen, about this share of the light has come from the other side.</summary>
    private const double UsualShare = 0.3;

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
            var perLight = layers[u].Reflectance(1, 1) / (1 + layers[u].Drain);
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
}
