using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A family of shapes that a ramp may have, as the covariance of its gain between two areas.</summary>
/// <param name="Covariance">The prior covariance of the gain at two nominal areas.</param>
/// <param name="Handicap">How much more evidence, in natural logarithms, this family needs than the plainest.</param>
/// <param name="Exponents">The values of 1/n at which it is tried: the gain is that of the Yule–Nielsen area, from R^(1/n).</param>
internal sealed record ResponseShape(Func<double, double, double> Covariance, double Handicap, double[] Exponents);

/// <summary>The families that a ramp is smoothed with, from the stiff shapes of the physics to a spline that can follow a corner.</summary>
internal static class ResponseShapes
{
    private static readonly double[] AnyN = [1, 0.7, 0.5, 0.33, 0.1];
    private static readonly double[] MurrayDavies = [1];

    public static ImmutableArray<ResponseShape> All { get; } =
    [
        new(Parabola, 0, [1, 0.85, 0.72, 0.63, 0.56, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25, 0.18, 0.1]),
        new((x, y) => 0.2 * IsoCurve.All.Sum(curve => curve.Tvi(x) * curve.Tvi(y)), 0, MurrayDavies),
        new((x, y) => Parabola(x, y) + Product(Expanded, x, y) + Product(Expanded, 1 - x, 1 - y), 0, MurrayDavies),
        new((x, y) => Parabola(x, y) + Product(Perimeter, x, y), 2.5, AnyN),
        new((x, y) => Parabola(x, y) + Product(SmallDots, x, y), 2.5, AnyN),
        .. from size in new[] { 0.02, 0.15 }
           select new ResponseShape((x, y) => Parabola(x, y) + Swell(size, x - y), 0, AnyN),
        new((x, y) => Parabola(x, y) + Swell(0.1, x - y) + Product(SmallDots, x, y), 2.5, AnyN),
        .. from size in new[] { 0.005, 0.02, 0.06 }
           select new ResponseShape(
               (x, y) => Parabola(x, y) + Product(RoundDots, x, y) + Product(Chequers, x, y) + Kinks(size, x - y), 0, [1, 0.7, 0.5]),
        .. from size in new[] { 0.02, 0.1, 0.4 }
           select new ResponseShape((x, y) => Parabola(x, y) + Swell(0.1, x - y) + Kinks(size, x - y), 1.5, [1, 0.5, 0.1]),
    ];

    private static double Product(Func<double, double> shape, double x, double y) => shape(x) * shape(y);

    /// <summary>Nonaka1999, eq. 4.</summary>
    private static double Parabola(double x, double y) => 0.25 * x * (1 - x) * y * (1 - y);

    /// <summary>The term F·F^w of the expanded Murray–Davies model, at w = 0.5. Arney1995, eqs. 6 to 8.</summary>
    private static double Expanded(double x) => x * (1 - Math.Sqrt(x));

    /// <summary>Ink that spreads by a fixed distance adds area in proportion to the edge of the dots, and then of the holes.</summary>
    private static double Perimeter(double x) => 0.15 * Math.Sqrt(x * (1 - x));

    private static double SmallDots(double x) => 0.15 * Math.Sqrt(x) * (1 - x);

    /// <summary>
    /// The edge is longest where dots first touch: near 72% for round dots that have spread, and at 50% for a chequerboard.
    /// </summary>
    private static double RoundDots(double x) => 0.15 * Math.Min(Math.Sqrt(x), 1.6 * Math.Sqrt(1 - x));

    private static double Chequers(double x) => 0.15 * Math.Sqrt(Math.Min(x, 1 - x));

    /// <summary>Any slow departure: a squared-exponential covariance.</summary>
    private static double Swell(double size, double distance) => size * size * Math.Exp(-0.5 * Math.Pow(distance / 0.4, 2));

    /// <summary>Any departure with a continuous slope: a Matérn 3/2 covariance.</summary>
    private static double Kinks(double size, double distance)
    {
        var scaled = Math.Sqrt(3) * Math.Abs(distance) / 0.3;
        return size * size * (1 + scaled) * Math.Exp(-scaled);
    }
}
