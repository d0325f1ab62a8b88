namespace DotGain.Optics;

/// <summary>Yule and Nielsen's equation, R = (Σ a·R^(1/n))^n. Arney1995, eq. 2.</summary>
internal static class YuleNielsen
{
    /// <param name="areas">The fraction of the tint that each solid covers.</param>
    /// <param name="solids">Each solid's reflectance, the paper among them.</param>
    /// <param name="n">By default that of light which spreads fully.</param>
    public static double Mix(ReadOnlySpan<double> areas, ReadOnlySpan<double> solids, double n = 2)
    {
        var sum = 0.0;
        for (var solid = 0; solid < areas.Length; solid++)
        {
            sum += areas[solid] * Math.Pow(Math.Max(solids[solid], 0), 1 / n);
        }

        return Math.Pow(sum, n);
    }
}
