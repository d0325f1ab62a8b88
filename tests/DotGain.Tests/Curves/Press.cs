using DotGain.Measurements;
using MathNet.Numerics.Distributions;

namespace DotGain.Tests.Curves;

/// <summary>A synthetic press, written from closed forms that the product does not share.</summary>
/// <param name="Reflectance">What each area on the plate reflects.</param>
internal sealed record Press(Func<double, double> Reflectance)
{
    public static Press Offset { get; } = YuleNielsen(area => area + (0.24 * area * (1 - area)), n: 2, density: 1.5);

    public static IEnumerable<double> Steps => Enumerable.Range(0, 21).Select(step => step / 20.0);

    public static Press YuleNielsen(Func<double, double> printedArea, double n, double density) =>
        new(area => 0.87 * Math.Pow(1 - (printedArea(area) * (1 - Math.Pow(10, -density / n))), n));

    /// <summary>ISO 12647-2:2013 curve A, as a tone value.</summary>
    public static double IsoA(double x) => x + (-0.3650 * Math.Pow(x, 4)) + (0.6730 * Math.Pow(x, 3)) - (1.0108 * x * x) + (0.7029 * x);

    public double ToneValue(double area) => (Reflectance(0) - Reflectance(area)) / (Reflectance(0) - Reflectance(1));

    public Press Through(Func<double, double> curve) => new(area => Reflectance(curve(area)));

    /// <summary>21 steps, each read once with this standard deviation in density.</summary>
    public MeasurementSet Read(double noise = 0, int seed = 0)
    {
        var random = new Random(seed);
        return new(new(["Black"]), [.. Steps.Select(area =>
            new Patch("", [area]) { Reflectance = Reflectance(area) * Math.Pow(10, noise * Normal.Sample(random, 0, 1)) })]);
    }

    public string Csv() =>
        "Tint,Density\n" + string.Concat(Steps.Select(area => Invariant($"{100 * area:0},{-Math.Log10(Reflectance(area)):0.00000}\n")));
}
