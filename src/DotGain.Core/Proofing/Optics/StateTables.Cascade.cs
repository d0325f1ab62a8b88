using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Proofing.Optics;

/// <content>The tables of a cascade, whose two finest levels they hold: the parts of a pixel, and the pixel.</content>
internal sealed partial class StateTables
{
    public StateTables(ProofInks inks, Surface surface, InkSpread[] spreads, Mtf paper, Frequency resolution, SpreadPyramid cascade)
    {
        this.spreads = spreads;
        var solids = inks.Solids;
        var primaries = Each(solids.Bands, band => solids.Layers(band, surface));
        var keys = new KeyBands(inks, primaries);
        var fields = paper.K == Length.Zero ? 0 : keys.Bands.Count;
        var inPart = Math.Min(paper.At(WithinPixel * resolution.PerMillimetre), cascade.OwnLight);
        var inPixel = (float)(cascade.OwnLight - inPart);

        // A part of a pixel is of one thickness of each ink. Its R is its solid's, plus its exits times what it has more of each key band.
        var count = spreads.Aggregate(1, (product, spread) => product * spread.Thicknesses.Length);
        var colours = Each(inks.Channels, _ => new double[count]);
        var exits = Each(fields, _ => Each(inks.Channels, _ => new double[count]));
        var keyLayers = new InkLayer[fields][];
        for (var band = 0; band < solids.Bands; band++)
        {
            var parts = Parts(primaries[band], (without, with, share) => without.Towards(with, share));
            if (keys.Bands.IndexOf(band) is >= 0 and var key && key < fields)
            {
                keyLayers[key] = parts;
            }

            for (var channel = 0; channel < inks.Channels; channel++)
            {
                var weight = solids.Weights(channel)[band];
                for (var part = 0; part < count; part++)
                {
                    colours[channel][part] += weight * parts[part].Solid;
                    var exit = weight * parts[part].Paper * parts[part].Transmittance / (1 + (inPart * parts[part].Drain));
                    for (var field = 0; field < fields; field++)
                    {
                        exits[field][channel][part] += exit * keys.Multiples[field][band];
                    }
                }
            }
        }

        var fromSolids = Each(inks.Channels, _ => new double[count]);
        for (var channel = 0; channel < inks.Channels; channel++)
        {
            var scales = Parts(solids.Scales(channel, primaries), double.Lerp);
            for (var part = 0; part < count; part++)
            {
                colours[channel][part] *= scales[part];
                for (var field = 0; field < fields; field++)
                {
                    exits[field][channel][part] *= scales[part];
                    fromSolids[channel][part] -= exits[field][channel][part] * (1 - inPart) * keyLayers[field][part].LightBelow(1, 1);
                }
            }
        }

        Unspread = Array.ConvertAll(colours, Mixed);
        WithinPixels = Array.ConvertAll(fromSolids, Mixed);
        Exits = Array.ConvertAll(exits, channels => Array.ConvertAll(channels, Mixed));
        Entries = Array.ConvertAll(keyLayers, parts => Mixed(Array.ConvertAll(parts, ink => ink.Transmittance / (1 + (inPart * ink.Drain)))));
        Drains = Array.ConvertAll(keyLayers, parts => Mixed(Array.ConvertAll(parts, ink => ink.Drain / (1 + (inPart * ink.Drain)))));
        for (var field = 0; field < fields; field++)
        {
            KeepInPixel(field, inPixel, WithinPixels);
        }
    }

    /// <summary>Takes the light that stays in a pixel into the tables, as a <see cref="Rows.CascadeLevel"/> does for its cells.</summary>
    private void KeepInPixel(int field, float share, float[][] withinPixels)
    {
        for (var state = 0; state < Entries[field].Length; state++)
        {
            var left = 1 / (1 + (share * Drains[field][state]));
            Entries[field][state] *= left;
            Drains[field][state] *= left;
            for (var channel = 0; channel < withinPixels.Length; channel++)
            {
                withinPixels[channel][state] += Exits[field][channel][state] * share * Entries[field][state];
                Exits[field][channel][state] *= left;
            }
        }
    }

    /// <summary>From a value of each primary, one of each combination of the inks' thicknesses.</summary>
    private T[] Parts<T>(T[] values, Func<T, T, double, T> between)
    {
        var done = 1;
        foreach (var thicknesses in spreads.Select(spread => spread.Thicknesses))
        {
            var wider = new T[values.Length / 2 * thicknesses.Length];
            for (var i = 0; i < wider.Length; i++)
            {
                var (later, thickness) = Math.DivRem(i / done, thicknesses.Length);
                var without = (2 * later * done) + (i % done);
                wider[i] = thickness == 0 ? values[without]
                    : thickness == thicknesses.Length - 1 ? values[without + done]
                    : between(values[without], values[without + done], thicknesses[thickness]);
            }

            values = wider;
            done *= thicknesses.Length;
        }

        return values;
    }
}
