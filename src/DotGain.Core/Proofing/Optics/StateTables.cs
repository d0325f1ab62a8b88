using DotGain.Paper;

namespace DotGain.Proofing.Optics;

/// <summary>What a pixel does to light, by its state: the grade of each ink in it, side by side in binary. With no ink spread, a state is a primary.</summary>
internal sealed partial class StateTables
{
    /// <summary>Up to this many states, a table fits in vector registers.</summary>
    public const int Small = 16;

    /// <summary>In cycles a pixel, a typical frequency of the detail within a partly covered pixel.</summary>
    private const double WithinPixel = 0.7;

    private readonly InkSpread[] spreads;

    public StateTables(PairColours inks, InkSpread[] spreads, Mtf paper, Frequency resolution)
    {
        this.spreads = spreads;
        var factors = paper.K == Length.Zero ? null : new PairFactors(inks);
        var fields = factors?.Entries.Count ?? 0;
        Unspread = Each(inks.Channels, channel => Mixed(u => inks.Pair(channel, u, u)));
        Entries = Each(fields, field => Mixed(u => factors!.Entries[field][u]));
        Exits = Each(fields, field => Each(inks.Channels, channel => Mixed(u => factors!.Exits[(channel * inks.Primaries) + u][field])));
        if (Bits > spreads.Length && factors is not null)
        {
            var mixing = 1 - paper.At(WithinPixel * resolution.PerMillimetre);
            WithinPixels = Each(inks.Channels, channel => CrossingWithinPixel(factors, channel, inks.Primaries, (float)mixing));
        }
    }

    /// <summary>The bits of a state.</summary>
    public int Bits => field > 0 ? field : field = spreads.Sum(spread => spread.Bits);

    /// <summary>By channel, the colour with no spreading of light.</summary>
    public float[][] Unspread { get; }

    /// <summary>By field, its value under the pixel.</summary>
    public float[][] Entries { get; }

    /// <summary>In a cascade, where a field is a band of light and its entry is t′: by field, b′.</summary>
    public float[][] Drains { get; } = [];

    /// <summary>By field and channel, what a unit more of the field adds.</summary>
    public float[][][] Exits { get; }

    /// <summary>By channel, what light adds by passing between the parts of one pixel. Null when every pixel is of one primary.</summary>
    public float[][]? WithinPixels { get; }

    private static T[] Each<T>(int count, Func<int, T> make)
    {
        var items = new T[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = make(i);
        }

        return items;
    }

    /// <summary>Each part of the pixel sees the pixel's mean entry in place of its own, as far as the paper mixes them.</summary>
    private float[] CrossingWithinPixel(PairFactors factors, int channel, int primaries, float mixing)
    {
        var table = Mixed(u => -mixing * factors.Entries.Select((entry, field) => entry[u] * factors.Exits[(channel * primaries) + u][field]).Sum());
        for (var field = 0; field < Entries.Length; field++)
        {
            for (var state = 0; state < table.Length; state++)
            {
                table[state] += mixing * Entries[field][state] * Exits[field][channel][state];
            }
        }

        return table;
    }

    private float[] Mixed(Func<int, double> ofPrimary) => Mixed(Each(1 << spreads.Length, ofPrimary));

    /// <summary>A value for every state, mixed by Demichel's areas (Nonaka1999, eq. 1), one ink after another.</summary>
    /// <param name="values">For each combination of the inks' <see cref="InkSpread.Thicknesses"/>, the first ink's changing fastest.</param>
    private float[] Mixed(double[] values)
    {
        var done = 1;
        foreach (var spread in spreads)
        {
            var (thicknesses, grades) = (spread.Thicknesses.Length, spread.Shares.Length);
            var wider = new double[values.Length / thicknesses * grades];
            for (var run = 0; run < wider.Length / done; run++)
            {
                var (later, grade) = Math.DivRem(run, grades);
                for (var thickness = 0; thickness < thicknesses; thickness++)
                {
                    var (share, from) = (spread.Shares[grade][thickness], ((later * thicknesses) + thickness) * done);
                    for (var i = 0; i < done; i++)
                    {
                        wider[(run * done) + i] += share * values[from + i];
                    }
                }
            }

            values = wider;
            done *= grades;
        }

        var table = new float[Math.Max(values.Length, Small)];
        for (var state = 0; state < values.Length; state++)
        {
            table[state] = (float)values[state];
        }

        return table;
    }
}
