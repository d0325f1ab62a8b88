namespace DotGain.Printers;

/// <summary>The solids that independent screens make between them. A solid's number has bit i set where ink i is present.</summary>
internal static class Demichel
{
    private const double Tolerance = 0.002;

    /// <summary>The share of the page that each solid covers. Nonaka1999, eq. 1.</summary>
    public static Span<double> Shares(ReadOnlySpan<double> areas, Span<double> buffer)
    {
        buffer[0] = 1;
        for (var ink = 0; ink < areas.Length; ink++)
        {
            var known = 1 << ink;
            for (var solid = 0; solid < known; solid++)
            {
                buffer[known + solid] = buffer[solid] * areas[ink];
                buffer[solid] -= buffer[known + solid];
            }
        }

        return buffer[..(1 << areas.Length)];
    }

    /// <inheritdoc cref="Shares(ReadOnlySpan{double}, Span{double})"/>
    public static double[] Shares(ReadOnlySpan<double> areas) => Shares(areas, stackalloc double[1 << areas.Length]).ToArray();

    public static bool Has(int solid, int ink) => ((solid >> ink) & 1) == 1;

    public static double[] DeviceOf(int solid, int inks) => [.. Enumerable.Range(0, inks).Select(ink => Has(solid, ink) ? 1.0 : 0)];

    public static bool IsTint(double amount) => amount is > Tolerance and < 1 - Tolerance;

    /// <summary>The solid that these device values print; null if any is a tint.</summary>
    public static int? SolidAt(ReadOnlySpan<double> device)
    {
        foreach (var amount in device)
        {
            if (IsTint(amount))
            {
                return null;
            }
        }

        return NearestSolid(device);
    }

    public static int NearestSolid(ReadOnlySpan<double> device)
    {
        var solid = 0;
        for (var ink = 0; ink < device.Length; ink++)
        {
            solid |= device[ink] > 0.5 ? 1 << ink : 0;
        }

        return solid;
    }

    public static IEnumerable<(int First, int Second)> Pairs(int inks) =>
        Enumerable.Range(0, inks).SelectMany(second => Enumerable.Range(0, second).Select(first => (first, second)));
}
