using MathNet.Numerics;

namespace DotGain.Paper;

/// <summary>S(a) = a·Σ sinc²(n·a)·MTF(|n|·f): the share of the light that enters a stripe of width a and leaves through one. Arney1996b, eqs. 13 to 16.</summary>
/// <remarks>
/// The sum is taken as the crossing probability X = a − a·S = (2/π²)·Σ sin²(πna)·g(n), with g(n) = (1 − MTF(n·f))/n².
/// It converges only like 1/N, so the terms past N are replaced by their integral.
/// </remarks>
internal sealed class LineSeries
{
    private const int Terms = 1024;
    private const double TailStart = Terms + 0.5;
    private const double TailStep = 0.04;

    private readonly Func<double, double> loss;
    private readonly double[] weights = new double[Terms];
    private readonly double[] tail = new double[400];

    /// <param name="ruling">The screen's frequency.</param>
    /// <param name="spreads">The MTFs that blur the lines, one after the other.</param>
    public LineSeries(Frequency ruling, params Mtf[] spreads)
    {
        loss = harmonic =>
        {
            var transfer = 1.0;
            foreach (var spread in spreads)
            {
                transfer *= spread.At(harmonic * ruling.PerMillimetre);
            }

            return 1 - transfer;
        };
        for (var n = 1; n <= Terms; n++)
        {
            weights[n - 1] = loss(n) / ((double)n * n);
        }

        for (var i = 0; i < tail.Length; i++)
        {
            tail[i] = loss(TailNode(i + 0.5)) * ((1 / TailNode(i)) - (1 / TailNode(i + 1)));
        }
    }

    /// <summary>S. A vanishing stripe keeps none of its light, unless nothing spreads at all.</summary>
    public double Retained(double width) => width > 1e-9 ? 1 - (Crossing(width) / width) : loss(TailNode(tail.Length)) > 0 ? 0 : 1;

    /// <summary>X/(F(1−F)) for lines that cover this area. A line and a gap of one width mix alike.</summary>
    public double Mixing(double area)
    {
        var width = Math.Min(area, 1 - area);
        return Math.Clamp((1 - Retained(width)) / (1 - width), 0, 1);
    }

    /// <summary>X, which is the same for a stripe and its complement.</summary>
    public double Crossing(double width)
    {
        var narrower = Math.Min(width, 1 - width);
        if (narrower <= 0)
        {
            return 0;
        }

        // Rotating (cos, sin) by πa gives each sin(πna) without a call to the sine.
        var (stepSin, stepCos) = double.SinCosPi(narrower);
        double sin = 0, cos = 1, sum = 0;
        foreach (var weight in weights)
        {
            (sin, cos) = ((sin * stepCos) + (cos * stepSin), (cos * stepCos) - (sin * stepSin));
            sum += sin * sin * weight;
        }

        return 2 * (sum + Tail(narrower)) / (Math.PI * Math.PI);
    }

    private static double TailNode(double index) => TailStart * Math.Exp(TailStep * index);

    /// <summary>sin² is one half less a cosine. Summed by parts, the cosine leaves its first term; where it turns too slowly for that, sin² is averaged over each step.</summary>
    private double Tail(double width)
    {
        if (width * TailStart > 8)
        {
            return (tail.Sum() / 2) + (loss(TailStart) / (TailStart * TailStart) * double.SinPi(2 * width * TailStart) / (4 * double.SinPi(width)));
        }

        var sum = 0.0;
        for (var i = 0; i < tail.Length; i++)
        {
            var (from, to) = (TailNode(i), TailNode(i + 1));
            sum += tail[i] * (1 - (double.CosPi(width * (from + to)) * Trig.Sinc(width * (to - from)))) / 2;
        }

        return sum;
    }
}
