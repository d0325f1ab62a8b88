using DotGain.Colorimetry;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Screens;

namespace DotGain.Proofing.Optics;

/// <summary>A few bands whose light in the paper tells that of all the others, so that a cascade need solve only those.</summary>
/// <remarks>Each is the band that explains most of what is left, over edges between two primaries: a pivoted Cholesky factorisation.</remarks>
internal sealed class KeyBands
{
    /// <summary>CIEDE2000, for the worst half-and-half mixture of two primaries under complete spreading.</summary>
    private const double Tolerance = 0.25;
    private const int MostBands = 12;

    /// <summary>Up to five inks, every pair of primaries is within this count.</summary>
    private const int MostEdges = 1024;

    /// <summary>Below this luminance CIELAB is a straight line.</summary>
    private const double Darkest = 0.008856;

    private readonly ProofInks inks;
    private readonly InkLayer[][] layers;
    private readonly List<(int U, int V, Xyz Colour, double[] InU, double[] InV)> edges = [];

    /// <param name="inks">The inks.</param>
    /// <param name="layers">By band, every primary.</param>
    public KeyBands(ProofInks inks, InkLayer[][] layers)
    {
        this.inks = inks;
        this.layers = layers;
        var products = Array.ConvertAll(layers, _ => new double[layers.Length]);
        var shareTaken = 2.0 * MostEdges / (inks.Primaries * inks.Primaries);
        for (var pair = 0; pair < inks.Primaries * inks.Primaries; pair++)
        {
            if (Math.DivRem(pair, inks.Primaries) is var (u, v) && v < u && (v == 0 || Scatter.Lot(pair) <= shareTaken))
            {
                AddEdge(u, v, products);
            }
        }

        var negligible = 1e-12 * products.Select((row, band) => row[band]).Max();
        while (Bands.Count < MostBands && (Bands.Count == 0 || !edges.TrueForAll(IsCloseEnough)))
        {
            var usable = Enumerable.Range(0, layers.Length).Where(band => products[band][band] > negligible).ToArray();
            if (usable.Length == 0)
            {
                break;
            }

            Take(usable.MaxBy(band => products[band].Select((product, other) => Visibility(other) * product * product).Sum() / products[band][band]), products);
        }
    }

    /// <summary>The key bands' numbers.</summary>
    public List<int> Bands { get; } = [];

    /// <summary>For each key band, what a unit more of its light says of every band's.</summary>
    public List<double[]> Multiples { get; } = [];

    private double Visibility(int band) => Enumerable.Range(0, inks.Channels).Sum(channel => Math.Abs(inks.Solids.Weights(channel)[band]));

    private void AddEdge(int u, int v, double[][] products)
    {
        // Band by band, how much more light is under each side than under its solid.
        double[] Gain(int side) => Array.ConvertAll(layers, band =>
            ((band[u].Transmittance + band[v].Transmittance) / (2 + band[u].Drain + band[v].Drain)) - band[side].LightBelow(1, 1));
        var (inU, inV) = (Gain(u), Gain(v));
        var colour = Mixture(u, v, inU, inV);
        edges.Add((u, v, colour, inU, inV));
        foreach (var (side, gain) in new[] { (u, inU), (v, inV) })
        {
            var weight = layers.Average(band => Math.Pow(band[side].Transmittance, 2)) * Math.Pow(Math.Max(colour.Y, Darkest), -4.0 / 3);
            for (var i = 0; i < gain.Length; i++)
            {
                for (var j = 0; j < gain.Length; j++)
                {
                    products[i][j] += weight * gain[i] * gain[j];
                }
            }
        }
    }

    private void Take(int key, double[][] products)
    {
        var multiples = Array.ConvertAll(products[key], product => product / products[key][key]);
        foreach (var row in products.Concat(Multiples))
        {
            var ofKey = row[key];
            for (var band = 0; band < row.Length; band++)
            {
                row[band] -= ofKey * multiples[band];
            }
        }

        Bands.Add(key);
        Multiples.Add(multiples);
    }

    private bool IsCloseEnough((int U, int V, Xyz Colour, double[] InU, double[] InV) edge)
    {
        double[] Told(double[] gain)
        {
            var told = new double[gain.Length];
            for (var key = 0; key < Bands.Count; key++)
            {
                for (var band = 0; band < told.Length; band++)
                {
                    told[band] += Multiples[key][band] * gain[Bands[key]];
                }
            }

            return told;
        }

        var (white, estimate) = (inks.Condition.White, Mixture(edge.U, edge.V, Told(edge.InU), Told(edge.InV)));
        return ColourDifference.DeltaE00(edge.Colour.ToLab(white), estimate.ToLab(white)) <= Tolerance;
    }

    private Xyz Mixture(int u, int v, double[] inU, double[] inV)
    {
        var spectrum = new double[layers.Length];
        for (var band = 0; band < spectrum.Length; band++)
        {
            var (first, second) = (layers[band][u], layers[band][v]);
            spectrum[band] = (first.Reflectance(first.LightBelow(1, 1) + inU[band], 1) + second.Reflectance(second.LightBelow(1, 1) + inV[band], 1)) / 2;
        }

        float Channel(int channel) => (float)NormalEquations.Dot(inks.Solids.Weights(Math.Min(channel, inks.Channels - 1)), spectrum);
        return inks.ColourOf([Channel(0), Channel(1), Channel(2)]);
    }
}
