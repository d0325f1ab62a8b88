using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Proofing.Optics;

/// <summary>The colours of all pairs of primaries as a few products, so that a proof spreads a few fields and not one for each primary or wavelength.</summary>
/// <remarks>
/// With W(u,v) the colour of light that enters through v and leaves through u, W(u,v) ≈ W(u,u) + Σ Exit_j(u)·(Entry_j(v) − Entry_j(u)).
/// Solids are thus exact at any rank. The entries are singular vectors, and the exits are fitted to them with the eye's weights.
/// </remarks>
internal sealed class PairFactors
{
    /// <summary>CIEDE2000, for the worst half-and-half mixture of two primaries under complete spreading.</summary>
    private const double Tolerance = 0.1;
    private const int MostFields = 16;
    private const int Iterations = 30;

    /// <summary>Below this luminance CIELAB is a straight line.</summary>
    private const double Darkest = 0.008856;

    private readonly PairColours inks;

    /// <summary>For each channel and exit primary, the part of its row of W that the entries do not yet explain.</summary>
    private readonly double[][] unexplained;
    private readonly double[][] weights;

    public PairFactors(PairColours inks)
    {
        this.inks = inks;
        unexplained = new double[inks.Channels * inks.Primaries][];
        weights = new double[unexplained.Length][];
        for (var row = 0; row < unexplained.Length; row++)
        {
            StartRow(row);
        }

        while (Entries.Count < Math.Min(inks.Primaries - 1, MostFields) && (Entries.Count == 0 || !IsCloseEnough()))
        {
            Entries.Add(NextSingularVector());
            Exits = new double[unexplained.Length][];
            for (var row = 0; row < Exits.Length; row++)
            {
                Exits[row] = FitExits(row);
            }
        }
    }

    /// <summary>For each field, its value under each primary.</summary>
    public List<double[]> Entries { get; } = [];

    /// <summary>At channel × primaries + primary, what a unit more of each field adds to that channel.</summary>
    public double[][] Exits { get; private set; } = [];

    private void StartRow(int row)
    {
        var (channel, u) = Math.DivRem(row, inks.Primaries);
        (unexplained[row], weights[row]) = (new double[inks.Primaries], new double[inks.Primaries]);
        var mean = 0.0;
        for (var v = 0; v < inks.Primaries; v++)
        {
            mean += inks.Pair(channel, u, v) / inks.Primaries;
        }

        for (var v = 0; v < inks.Primaries; v++)
        {
            unexplained[row][v] = inks.Pair(channel, u, v) - mean;
            weights[row][v] = Math.Pow(Math.Max(Mixture(channel, u, v, exact: true), Darkest), -2.0 / 3);
        }
    }

    /// <summary>By power iteration from the longest row; the vector is then taken out of every row.</summary>
    private double[] NextSingularVector()
    {
        var vector = unexplained[0];
        foreach (var row in unexplained)
        {
            vector = NormalEquations.Dot(row, row) > NormalEquations.Dot(vector, vector) ? row : vector;
        }

        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var next = new double[vector.Length];
            foreach (var row in unexplained)
            {
                AddScaled(next, row, NormalEquations.Dot(row, vector));
            }

            vector = new double[vector.Length];
            AddScaled(vector, next, 1 / Math.Max(Math.Sqrt(NormalEquations.Dot(next, next)), 1e-100));
        }

        foreach (var row in unexplained)
        {
            AddScaled(row, vector, -NormalEquations.Dot(row, vector));
        }

        return vector;
    }

    private double[] FitExits(int row)
    {
        var (channel, u) = Math.DivRem(row, inks.Primaries);
        var equations = new NormalEquations(Entries.Count);
        var terms = new double[Entries.Count];
        for (var v = 0; v < inks.Primaries; v++)
        {
            for (var field = 0; field < terms.Length; field++)
            {
                terms[field] = Entries[field][v] - Entries[field][u];
            }

            equations.Add(terms, inks.Pair(channel, u, v) - inks.Pair(channel, u, u), weights[row][v]);
        }

        return equations.Solve(1e-12);
    }

    private bool IsCloseEnough()
    {
        Lab Colour(int u, int v, bool exact) => new Xyz(Mixture(0, u, v, exact), Mixture(1, u, v, exact), Mixture(2, u, v, exact)).ToLab(inks.White);
        for (var u = 0; u < inks.Primaries; u++)
        {
            for (var v = 0; v < u; v++)
            {
                if (ColourDifference.DeltaE00(Colour(u, v, exact: true), Colour(u, v, exact: false)) > Tolerance)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private double Mixture(int channel, int u, int v, bool exact) => exact
        ? (inks.Pair(channel, u, u) + inks.Pair(channel, v, v) + inks.Pair(channel, u, v) + inks.Pair(channel, v, u)) / 4
        : (inks.Pair(channel, u, u) + inks.Pair(channel, v, v) + Approximation(channel, u, v) + Approximation(channel, v, u)) / 4;

    private double Approximation(int channel, int u, int v)
    {
        var value = inks.Pair(channel, u, u);
        for (var field = 0; field < Entries.Count; field++)
        {
            value += Exits[(channel * inks.Primaries) + u][field] * (Entries[field][v] - Entries[field][u]);
        }

        return value;
    }

    private static void AddScaled(double[] sum, double[] values, double scale)
    {
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] += scale * values[i];
        }
    }
}
