namespace DotGain.Printers.Auto;

/// <summary>One unknown of the trend, with its normal prior.</summary>
/// <param name="Family">Whose spread it shares.</param>
/// <param name="Scale">Its spread as a multiple of the family's.</param>
/// <param name="Mean">What it is when the data say nothing.</param>
internal readonly record struct Unknown(Family Family, double Scale = 1, double Mean = 0);

/// <summary>The unknowns behind the gains: what all inks share, how each ink departs from that, and how each band departs from its ink.</summary>
internal sealed class GainParameters
{
    private const int SmoothDegrees = 3;
    private const double TypicalGain = 0.4;

    private readonly int inks;
    private readonly List<(Unknown Unknown, int Term, int[] Inks, int[] Bands)> entries = [];

    public GainParameters(int inks)
    {
        this.inks = inks;
        int[] all = [.. Enumerable.Range(0, inks)];
        for (var degree = 0; degree < GainTerms.Polynomials; degree++)
        {
            var (scale, smooth) = (Math.Pow(1 + degree, -1.5), degree < SmoothDegrees);
            entries.Add((new(smooth ? Family.SharedCurve : Family.SharedDetail, scale, degree == 0 ? TypicalGain : 0), degree, all, [0, 1, 2]));
            AddForEachInk(degree, smooth ? Family.InkCurve : Family.InkDetail, smooth ? Family.BandCurve : null, scale);
        }

        for (var term = GainTerms.Polynomials; term < GainTerms.Count(inks); term++)
        {
            var family = term < GainTerms.FirstTint(inks) ? Family.OverInk : term < GainTerms.FirstProduct(inks) ? Family.OverTint : Family.OverTwoInks;
            AddForEachInk(term, family, family == Family.OverInk ? Family.OverInkByBand : null, 1);
        }
    }

    public int Count => entries.Count;

    public IEnumerable<Unknown> Unknowns => entries.Select(entry => entry.Unknown);

    public double[][] Coefficients(ReadOnlySpan<double> values)
    {
        var terms = GainTerms.Count(inks);
        double[][] coefficients = [new double[inks * terms], new double[inks * terms], new double[inks * terms]];
        for (var i = 0; i < entries.Count; i++)
        {
            foreach (var ink in entries[i].Inks)
            {
                foreach (var band in entries[i].Bands)
                {
                    coefficients[band][(ink * terms) + entries[i].Term] += values[i];
                }
            }
        }

        return coefficients;
    }

    /// <summary>The colour's slope along each unknown, given its slope along each effective area, band after band.</summary>
    public void Slopes(double[] device, ReadOnlySpan<Triple> byArea, Span<Triple> slopes)
    {
        Span<double> terms = stackalloc double[inks * GainTerms.MaxCount];
        for (var ink = 0; ink < inks; ink++)
        {
            GainTerms.Of(device, ink, terms[(ink * GainTerms.MaxCount)..]);
        }

        for (var i = 0; i < entries.Count; i++)
        {
            var (_, term, ownInks, bands) = entries[i];
            var slope = default(Triple);
            foreach (var ink in ownInks)
            {
                foreach (var band in bands)
                {
                    slope += byArea[(band * inks) + ink] * terms[(ink * GainTerms.MaxCount) + term];
                }
            }

            slopes[i] = slope;
        }
    }

    private void AddForEachInk(int term, Family family, Family? byBand, double scale)
    {
        for (var ink = 0; ink < inks; ink++)
        {
            entries.Add((new(family, scale), term, [ink], [0, 1, 2]));
            for (var band = 0; band < 3 && byBand is not null; band++)
            {
                entries.Add((new(byBand.Value, scale), term, [ink], [band]));
            }
        }
    }
}
