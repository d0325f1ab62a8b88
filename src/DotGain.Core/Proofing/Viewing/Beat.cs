using System.Collections.Concurrent;
using System.Numerics;
using DotGain.Measurements;
using DotGain.Proofing.Tints;
using DotGain.Screens;

namespace DotGain.Proofing.Viewing;

/// <summary>
/// A harmonic of each of two or three screens, whose frequencies nearly cancel. As their phases drift, the dots overlap more and less.
/// Frequencies in the plane, and harmonics, are complex numbers, so that a quarter turn is a product with i.
/// </summary>
/// <param name="Inks">The plates.</param>
/// <param name="Harmonics">For each, the whole multiples of its screen's two fundamentals.</param>
/// <param name="Frequency">What is left over, in cycles/mm.</param>
internal sealed record Beat(int[] Inks, Complex[] Harmonics, double Frequency)
{
    /// <summary>A beat of fewer periods of the screen is part of the rosette: screens 30° apart give 1.9, and 45° apart 2.4.</summary>
    private const double FewestPeriods = 3;

    /// <summary>The same with yellow, or of three screens. The usual angles put yellow 15° from two others, which gives 3.8.</summary>
    private const double FewestFaintPeriods = 5;

    /// <summary>The beat's own harmonics are summed up to this order. Higher ones sharpen its peaks, but the paper and the eye blur those.</summary>
    private const int Orders = 2;

    private const int Levels = 64;

    private static readonly Complex[] Turns = [1, Complex.ImaginaryOne, -1, -Complex.ImaginaryOne];
    private static readonly ConcurrentDictionary<(ScreenKind, int, int), double[]> Amplitudes = [];

    /// <summary>The beats of a fundamental with another screen's first three harmonics, and with the fundamentals of two others.</summary>
    /// <param name="screens">Each plate's screen; null if it has no lattice.</param>
    /// <param name="names">Each plate's ink.</param>
    public static IEnumerable<Beat> Among(IReadOnlyList<Screen?> screens, IReadOnlyList<string> names)
    {
        int[] ruled = [.. Enumerable.Range(0, screens.Count).Where(ink => screens[ink] is { Kind.HasRuling: true })];
        Complex[] orders = [1, new(1, 1), 2];
        Complex Fundamental(int ink) => Complex.FromPolarCoordinates(screens[ink]!.Ruling.PerMillimetre, double.DegreesToRadians(screens[ink]!.Angle));
        Beat Of(int[] inks, Complex[] harmonics) =>
            new(inks, harmonics, inks.Select((ink, i) => Fundamental(ink) * harmonics[i]).Aggregate(Complex.Add).Magnitude);
        var ofTwo =
            from first in ruled
            from second in ruled
            from order in orders
            where order == 1 ? first < second : first != second
            from turn in Turns
            select Of([first, second], [1, order * turn]);
        var ofThree =
            from first in ruled
            from second in ruled.Where(ink => ink > first)
            from third in ruled.Where(ink => ink > second)
            from turn in Turns
            from other in Turns
            select Of([first, second, third], [1, turn, other]);
        bool IsFaint(Beat beat) => beat.Inks.Length > 2 || beat.Inks.Any(ink => Ink.Named(names[ink]) == Ink.Yellow);
        double Periods(Beat beat) => beat.Inks.Min(ink => screens[ink]!.Ruling.PerMillimetre) / beat.Frequency;
        return ofTwo.Concat(ofThree).Where(beat => Periods(beat) > (IsFaint(beat) ? FewestFaintPeriods : FewestPeriods));
    }

    /// <summary>The least and the most, over all phases, of the mean product of the plates' departures from their areas.</summary>
    public (double Least, double Most) Covariance(IReadOnlyList<Screen?> screens, double[] areas)
    {
        // The dots are symmetrical, so the extremes lie where each of the two phases is 0 or half a turn.
        Span<double> sums = stackalloc double[4];
        for (var m = -Orders; m <= Orders; m++)
        {
            for (var n = -Orders; n <= Orders; n++)
            {
                var product = m == 0 && n == 0 ? 0.0 : 1;
                for (var i = 0; i < Inks.Length && product != 0; i++)
                {
                    product *= Amplitude(screens[Inks[i]]!.Kind, Harmonics[i] * new Complex(m, n), areas[Inks[i]]);
                }

                for (var phase = 0; phase < sums.Length; phase++)
                {
                    sums[phase] += int.IsEvenInteger((m * (phase & 1)) + (n * (phase >> 1))) ? product : -product;
                }
            }
        }

        return (System.Numerics.Tensors.TensorPrimitives.Min<double>(sums), System.Numerics.Tensors.TensorPrimitives.Max<double>(sums));
    }

    /// <summary>One Fourier coefficient of a screen's dot, at an area.</summary>
    private static double Amplitude(ScreenKind kind, Complex harmonic, double area) => Numerics.LookUp.AtShare(
        Amplitudes.GetOrAdd((kind, (int)Math.Abs(harmonic.Real), (int)Math.Abs(harmonic.Imaginary)), static key =>
        {
            var (areas, sums) = (DotOrder.Of(key.Item1)!.Areas, new double[Levels + 1]);
            double Wave(int order, int place) => double.CosPi(order * (place + 0.5) / DotOrder.Side);
            for (var i = 0; i < areas.Length; i++)
            {
                sums[(int)(areas[i] * Levels) + 1] += Wave(key.Item2, i % DotOrder.Side) * Wave(key.Item3, i / DotOrder.Side) / areas.Length;
            }

            for (var level = 1; level <= Levels; level++)
            {
                sums[level] += sums[level - 1];
            }

            return sums;
        }),
        area);
}
