using DotGain.Paper;

namespace DotGain.Proofing.Optics;

/// <summary>What a pixel does to light, by its state: the grade of each ink in it, side by side in binary. With no ink spread, a state is a primary.</summary>
internal sealed class StateTables
{
    /// <summary>Up to this many states, a table fits in vector registers.</summary>
    public const int Small = 16;

    /// <summary>In cycles a pixel, a typical frequency of the detail within a partly covered pixel.</summary>
    private const double WithinPixel = 0.7;

    private readonly InkSpread[] spreads;

    public StateTables(PairColours inks, InkSpread[] spreads, Mtf paper, Frequency resolution)
    {
        this.spreads = spreads;
        foreach (var spread in spreads)
        {
            Bits += spread.Bits;
        }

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
    public int Bits { get; }

    /// <summary>By channel, the colour with no spreading of light.</summary>
    public float[][] Unspread { get; }

    /// <summary>By field, its value under the pixel.</summary>
    public float[][] Entries { get; }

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

    /// <summary>A value of the primaries for every state, mixed by Demichel's areas (Nonaka1999, eq. 1), one ink after another.</summary>
    private float[] Mixed(Func<int, double> ofPrimary)
    {
        var values = new double[1 << spreads.Length];
        for (var u = 0; u < values.Length; u++)
        {
            values[u] = ofPrimary(u);
        }

        var done = 0;
        foreach (var spread in spreads)
        {
            var wider = new double[values.Length << (spread.Bits - 1)];
            for (var i = 0; i < wider.Length; i++)
            {
                var bare = (i & ((1 << done) - 1)) | (i >> (done + spread.Bits) << (done + 1));
                wider[i] = double.Lerp(values[bare], values[bare | (1 << done)], spread.Coverage[(i >> done) & (spread.Coverage.Length - 1)]);
            }

            values = wider;
            done += spread.Bits;
        }

        var table = new float[Math.Max(values.Length, Small)];
        for (var state = 0; state < values.Length; state++)
        {
            table[state] = (float)values[state];
        }

        return table;
    }
}
