using DotGain.Numerics;

namespace DotGain.Printers.Auto;

/// <summary>All of a trend's unknowns in one list: the exponent, each band's departure from it and the surface term, then the gains, then the solids.</summary>
internal sealed class TrendParameters
{
    private const int SurfaceIndex = 4;
    private const int FirstGain = 5;
    private const double Nudge = 1e-6;
    private const double DarkestBody = 1e-5;

    /// <summary>One patch's slopes take about as long as this many multiplications in a product of matrices.</summary>
    private const double CostOfSlopes = 1e5;

    private readonly int inks;
    private readonly GainParameters gains;
    private readonly SolidParameters solids;
    private readonly Triple pedestal;
    private readonly Triple darkest;

    /// <param name="all">Every sample that the trend will be asked about.</param>
    /// <param name="trusted">Those that may set the priors' means.</param>
    public TrendParameters(IReadOnlyList<Sample> all, IReadOnlyList<Sample> trusted)
    {
        inks = all[0].Device.Length;
        (gains, solids) = (new(inks), new(inks, all));
        var bands = trusted.Select(sample => SharpBands.Of(sample.Colour)).ToList();
        pedestal = SharpBands.Pedestal(bands);
        darkest = Triple.Of(band => bands.Min(colour => colour[band])) + pedestal;
        Unknowns =
        [
            new(Family.Fixed, 0.5, 0.5), new(Family.BandExponent), new(Family.BandExponent), new(Family.BandExponent), new(Family.Fixed, 1.8),
            .. gains.Unknowns,
            .. solids.Unknowns([.. trusted.Select(sample => sample.Device)], [.. bands.Select(colour => (colour + pedestal).ToArray())]),
        ];
    }

    public Unknown[] Unknowns { get; }

    public double[] Spreads(Priors priors) => Array.ConvertAll(Unknowns, unknown => unknown.Scale * priors.Spread(unknown.Family));

    public Trend Build(double[] values)
    {
        // The surface term stays below the darkest patch. Below zero, it stands for ink that scatters.
        var surface = darkest * (0.6 * (1 - Math.Exp(-Math.Clamp(values[SurfaceIndex], -8, 8))));
        var exponents = Triple.Of(band => Math.Clamp(values[0] + values[1 + band], -2, 2) is var exponent && Math.Abs(exponent) > 1e-4 ? exponent : 1e-4);
        double[] Bodies(int band) => Array.ConvertAll(Parts(values, band), part => Math.Max(part.Product + part.Floor - surface[band], DarkestBody));
        return new(
            new(exponents.ToArray(), (surface - pedestal).ToArray(), [Bodies(0), Bodies(1), Bodies(2)], gains.Coefficients(values.AsSpan(FirstGain))), inks);
    }

    /// <summary>The slope of each coordinate of each patch's colour (three rows a patch) along each unknown.</summary>
    public MatrixView Jacobian(double[] values, IReadOnlyList<double[]> devices)
    {
        var trend = Build(values);
        var nudged = Enumerable.Range(0, FirstGain).Select(index => Build([.. values.Select((value, i) => i == index ? value + Nudge : value)])).ToArray();
        (double, double)[][] parts = [Parts(values, 0), Parts(values, 1), Parts(values, 2)];
        var jacobian = MatrixView.Unset(3 * devices.Count, values.Length);
        ParallelWork.ForEach(devices.Count, (double)devices.Count * CostOfSlopes, row =>
        {
            Span<Triple> slopes = stackalloc Triple[values.Length];

            // The unknowns that are nudged leave the areas as they are.
            var areas = trend.Areas(devices[row], stackalloc double[3 * inks]);
            var colour = Slopes(trend, parts, devices[row], areas, slopes);
            for (var i = 0; i < FirstGain; i++)
            {
                slopes[i] = (nudged[i].ColourAt(areas) - colour) * (1 / Nudge);
            }

            Span<double> first = jacobian.Row(3 * row), second = jacobian.Row((3 * row) + 1), third = jacobian.Row((3 * row) + 2);
            for (var i = 0; i < slopes.Length; i++)
            {
                (first[i], second[i], third[i]) = slopes[i];
            }
        });
        return jacobian;
    }

    private int FirstSolid(int band) => FirstGain + gains.Count + (band * solids.PerBand);

    private (double Product, double Floor)[] Parts(double[] values, int band) => solids.Parts(values.AsSpan(FirstSolid(band)));

    /// <summary>Sets the slopes along the gains and the solids, and returns the colour.</summary>
    private Triple Slopes(Trend trend, (double, double)[][] parts, double[] device, Span<double> areas, Span<Triple> slopes)
    {
        var mixed = trend.Mixed(areas);
        var reflectances = trend.Reflectances(mixed);
        var colour = Trend.ColourOfBands(reflectances);
        Span<Triple> byArea = stackalloc Triple[3 * inks];
        Span<double> bySolid = stackalloc double[1 << inks];
        for (var band = 0; band < 3; band++)
        {
            var exponent = trend.Data.Exponents[band];
            var byReflectance = (Trend.ColourOfBands(reflectances + Triple.Of(other => other == band ? Nudge / 100 : 0)) - colour) * (100 / Nudge);
            var byMixed = byReflectance * (mixed[band] > 1e-9 ? (reflectances[band] - trend.Data.Surface[band]) / (exponent * mixed[band]) : 0);
            var own = areas.Slice(band * inks, inks);
            for (var ink = 0; ink < inks; ink++)
            {
                // The mixture is linear in each area, so a whole step gives the exact slope.
                own[ink]++;
                byArea[(band * inks) + ink] = byMixed * (trend.Mixed(own, band) - mixed[band]);
                own[ink]--;
            }

            Demichel.Shares(own, bySolid);
            for (var solid = 0; solid < bySolid.Length; solid++)
            {
                var body = trend.Data.Solids[band][solid];
                bySolid[solid] *= body > DarkestBody ? exponent * trend.Power(band, solid) / body : 0;
            }

            solids.Slopes(parts[band], bySolid, byMixed, slopes[FirstSolid(band)..]);
        }

        gains.Slopes(device, byArea, slopes[FirstGain..]);
        return colour;
    }
}
