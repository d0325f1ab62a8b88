using DotGain.Measurements;

namespace DotGain.Printers.Classic;

/// <summary>Pollak's product (Nonaka1999, eq. 2), less a parabola of gain in the factor of the ink that each band sees (eqs. 14 to 16).</summary>
internal sealed class PollakMixing : Mixing
{
    private readonly double[][] solids;
    private readonly double[] gains;
    private readonly (int First, int Second)[] pairs;
    private readonly int? black;

    /// <summary>For each band, the ink other than black that absorbs most there.</summary>
    private readonly int[] seen;

    /// <param name="device">The inks.</param>
    /// <param name="solids">Each solid's reflectances. Only the paper, the single inks and <paramref name="pairs"/> are used.</param>
    /// <param name="gains">The paper's k for each ink that <see cref="Settings"/> lists; none for the plain product.</param>
    /// <param name="pairs">The overprints of two inks that get a term of their own.</param>
    public PollakMixing(DeviceSpace device, double[][] solids, double[] gains, int[] pairs)
    {
        (this.solids, black) = (solids, Black(device));
        var coloured = Coloured(device).ToList();
        this.gains = [.. device.Channels.Select((_, ink) => coloured.IndexOf(ink) is >= 0 and var index && gains.Length > 0 ? gains[index] : 0)];
        this.pairs = [.. Demichel.Pairs(device.Count).Where(pair => pairs.Contains((1 << pair.First) | (1 << pair.Second)))];
        seen = [.. solids[0].Select((_, band) => coloured.MinBy(ink => solids[1 << ink][band]))];
    }

    public static IEnumerable<Setting> Settings(DeviceSpace device) =>
        Coloured(device).Select(ink => new Setting($"k, {device.Channels[ink]}", 0.5, -1, 1.5, 10));

    /// <summary>The ink called black, unless it is the only one.</summary>
    public static int? Black(DeviceSpace device) => device.Count > 1 && device.IndexOf(Ink.Black) is >= 0 and var ink ? ink : null;

    public override void Reflect(ReadOnlySpan<double> device, Span<double> bands)
    {
        Span<double> throughInk = stackalloc double[device.Length];
        for (var band = 0; band < bands.Length; band++)
        {
            var (product, darkest) = (1.0, double.MaxValue);
            for (var ink = 0; ink < device.Length; ink++)
            {
                var inked = device[ink] * Relative(1 << ink, band);
                var factor = 1 - device[ink] + inked;
                throughInk[ink] = inked / factor;
                factor = Math.Max(factor - (ink == seen[band] ? Gain(device, ink) : 0), 0);
                (product, darkest) = (product * factor, Math.Min(darkest, factor));
            }

            // Under many dark inks the pairs' terms compound, so they may not lighten a patch beyond its darkest ink.
            bands[band] = solids[0][band] * Math.Min(product * PairTerms(throughInk, band), Math.Max(product, darkest));
        }
    }

    private static IEnumerable<int> Coloured(DeviceSpace device) => Enumerable.Range(0, device.Count).Where(ink => ink != Black(device));

    private double Relative(int solid, int band) => solids[solid][band] / solids[0][band];

    /// <summary>k·c1(1−c1), where c1 is the area under the ink or under black.</summary>
    private double Gain(ReadOnlySpan<double> device, int ink)
    {
        var dark = 1 - ((1 - device[ink]) * (1 - (black is { } k ? device[k] : 0)));
        return gains[ink] * dark * (1 - dark);
    }

    /// <summary>
    /// Scales the share of light that passed both inks by their overprint's departure from the product. For two inks that gives Neugebauer's equation.
    /// </summary>
    private double PairTerms(ReadOnlySpan<double> throughInk, int band)
    {
        var terms = 1.0;
        foreach (var (first, second) in pairs)
        {
            var departure = Relative((1 << first) | (1 << second), band) / (Relative(1 << first, band) * Relative(1 << second, band));
            terms *= 1 + ((departure - 1) * throughInk[first] * throughInk[second]);
        }

        return terms;
    }
}
