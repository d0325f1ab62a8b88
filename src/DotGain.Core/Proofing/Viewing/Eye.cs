using DotGain.Colorimetry;

namespace DotGain.Proofing.Viewing;

/// <summary>How much of a fine pattern the eye sees from a distance: the three filters of S-CIELAB. Zhang1996.</summary>
internal sealed class Eye
{
    /// <summary>A Gaussian's full width at half its height, in standard deviations.</summary>
    private const double HalfWidth = 2.35482;

    private const double Nearest = 50;
    private const double Farthest = 10_000;

    /// <summary>For light against dark, red against green and blue against yellow: each Gaussian's half width in degrees, and its weight.</summary>
    private static readonly (double Width, double Weight)[][] Filters =
    [
        [(0.05, 1.00327), (0.225, 0.114416), (7, -0.117686)],
        [(0.0685, 0.616725), (0.826, 0.383275)],
        [(0.092, 0.567885), (0.6451, 0.432115)],
    ];

    /// <summary>Those three channels from X, Y and Z.</summary>
    private static readonly double[][] ToOpponents =
        [[0.2787336, 0.7218031, -0.1065520], [-0.4487736, 0.2898056, 0.0771569], [0.0859513, -0.5899859, 0.5011089]];

    private readonly double millimetresPerDegree;

    /// <exception cref="DotGainException">No print is looked at from there.</exception>
    public Eye(Length distance) => millimetresPerDegree = distance.Millimetres is >= Nearest and <= Farthest
        ? distance.Millimetres * double.TanPi(1 / 180.0)
        : throw DotGainException.Of("distance-range", Invariant(
            $"A print cannot be seen from {distance}. Give from {Nearest / 10} cm to {Farthest / 1000} m, such as 40cm.")).About("distance");

    /// <summary>The standard deviation of the narrowest Gaussian, which sets the finest detail that is seen.</summary>
    public Length Blur => Length.FromMillimetres(Deviation(Filters[0][0].Width));

    /// <summary>The share that is seen of a wave of light and dark, of so many cycles/mm.</summary>
    public double Lightness(double frequency) => Gain(0, frequency);

    /// <summary>What is seen of a wave of colour, of so many cycles/mm.</summary>
    /// <param name="wave">The difference between its peak and its trough.</param>
    /// <param name="frequency">Its frequency.</param>
    public Xyz Seen(Xyz wave, double frequency)
    {
        double[] seen = [.. ToOpponents.Select((row, channel) => Gain(channel, frequency) * ((row[0] * wave.X) + (row[1] * wave.Y) + (row[2] * wave.Z)))];
        return new(Determinant(0, seen) / Determinant(-1, seen), Determinant(1, seen) / Determinant(-1, seen), Determinant(2, seen) / Determinant(-1, seen));
    }

    /// <summary>Of the matrix with one column replaced, for Cramer's rule.</summary>
    private static double Determinant(int column, double[] values)
    {
        double At(int row, int place) => place % 3 == column ? values[row] : ToOpponents[row][place % 3];
        double Term(int place) => At(0, place) * ((At(1, place + 1) * At(2, place + 2)) - (At(1, place + 2) * At(2, place + 1)));
        return Term(0) + Term(1) + Term(2);
    }

    private double Deviation(double width) => width / HalfWidth * millimetresPerDegree;

    private double Gain(int channel, double frequency)
    {
        var gain = 0.0;
        foreach (var (width, weight) in Filters[channel])
        {
            gain += weight * Math.Exp(-2 * Math.Pow(Math.PI * Deviation(width) * frequency, 2));
        }

        return gain;
    }
}
