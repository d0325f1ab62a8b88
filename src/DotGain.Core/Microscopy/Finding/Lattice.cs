using System.Numerics;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>The geometry of an AM screen in an image: the one fundamental wave of a line screen, or the two of a dot screen.</summary>
internal sealed record Lattice(Wave First, Wave? Second)
{
    /// <summary>Lengths and cosines that differ by less than this count as equal.</summary>
    private const double Regular = 0.06;

    /// <summary>As a share of the ruling: about 9°, where two inks are 15° or more apart.</summary>
    private const double Smear = 0.16;

    public bool IsLines => Second is null;

    public double Modulation => Math.Max(First.Modulation, Second?.Modulation ?? 0);

    /// <summary>The distance between rows of dots, in pixels.</summary>
    public double Pitch => 2 / (First.Frequency.Magnitude + Across.Magnitude);

    /// <summary>The area of a cell, in pixels.</summary>
    public double CellArea => 1 / Math.Abs((Complex.Conjugate(First.Frequency) * Across).Imaginary);

    /// <summary>
    /// The direction of the rows, in degrees counter-clockwise: below 180 for lines, 90 for a square lattice and 60 for a hexagonal one.
    /// An oblique lattice has two that differ, of which the smaller is given.
    /// </summary>
    public double Angle
    {
        get
        {
            var cosine = Math.Abs(Math.Cos((Across / First.Frequency).Phase));
            var isHexagonal = Math.Abs(cosine - 0.5) < Regular && Math.Abs((Across / First.Frequency).Magnitude - 1) < Regular;
            return IsLines ? RowsOf(2, First.Frequency)
                : cosine < 2 * Regular ? RowsOf(4, First.Frequency, Across)
                : isHexagonal ? RowsOf(6, First.Frequency, Across)
                : Math.Min(RowsOf(2, First.Frequency), RowsOf(2, Across));
        }
    }

    /// <summary>The second wave; for lines, one at right angles to the first, which cuts them into square cells.</summary>
    private Complex Across => Second?.Frequency ?? (First.Frequency * Complex.ImaginaryOne);

    /// <summary>The same screen in a plane that has <paramref name="bin"/> pixels a side in each of its own.</summary>
    public Lattice Binned(int bin) =>
        new(First with { Frequency = First.Frequency * bin }, Second is { } second ? second with { Frequency = second.Frequency * bin } : null);

    /// <summary>A place in the image, counted in cells along the lattice's two axes.</summary>
    public (double U, double V) ToCells(double x, double y) =>
        ((First.Frequency.Real * x) - (First.Frequency.Imaginary * y), (Across.Real * x) - (Across.Imaginary * y));

    /// <summary>Undoes <see cref="ToCells"/>.</summary>
    public (double X, double Y) ToPixels(double u, double v)
    {
        var (a, b) = (First.Frequency, Across);
        var determinant = (a.Imaginary * b.Real) - (a.Real * b.Imaginary);
        return (((a.Imaginary * v) - (b.Imaginary * u)) / determinant, ((a.Real * v) - (b.Real * u)) / determinant);
    }

    /// <summary>Whether a frequency is one of this screen's harmonics, given the spectrum's resolution in cycles/pixel.</summary>
    public bool HasHarmonicAt(Complex frequency, double resolution) =>
        OffHarmonic(frequency) < Math.Min(resolution + (0.02 * frequency.Magnitude), 0.2 / Pitch);

    /// <summary>Whether a peak may be this screen's, even as perspective or a lens has smeared it.</summary>
    public bool Explains(Complex frequency, double resolution) => HasHarmonicAt(frequency, resolution) || OffHarmonic(frequency) < Smear / Pitch;

    /// <summary>The same lattice by its two slowest waves, as far as they are among the peaks. Lagrange's reduction.</summary>
    public Lattice Reduced(List<Wave> peaks)
    {
        var (slow, fast) = First.Frequency.Magnitude <= Across.Magnitude ? (First, Second!.Value) : (Second!.Value, First);
        var shorter = fast.Frequency - (Math.Round((fast.Frequency / slow.Frequency).Real) * slow.Frequency);
        var found = peaks.FindIndex(peak => Math.Min((peak.Frequency - shorter).Magnitude, (peak.Frequency + shorter).Magnitude) < Regular / Pitch);
        return found >= 0 && peaks[found].Frequency.Magnitude < (1 - Regular) * fast.Frequency.Magnitude
            ? new Lattice(slow, peaks[found]).Reduced(peaks)
            : this;
    }

    /// <summary>The mean direction of some waves' crests, in a pattern that repeats <paramref name="order"/> times in a turn.</summary>
    private static double RowsOf(int order, params Complex[] waves)
    {
        // Raising to the order of the symmetry makes the equivalent directions one, so that they can be averaged.
        var sum = waves.Aggregate(Complex.Zero, (total, wave) => total + Complex.FromPolarCoordinates(1, order * (wave.Phase + (Math.PI / 2))));
        var angle = double.RadiansToDegrees(sum.Phase) / order;

        // A screen at 0° must not read as 90° for the sake of a hair.
        return angle < -0.05 ? angle + (360.0 / order) : Math.Max(angle, 0);
    }

    private double OffHarmonic(Complex frequency)
    {
        double CyclesIn((double X, double Y) step) => Math.Round((frequency.Real * step.X) - (frequency.Imaginary * step.Y));
        return (frequency - (CyclesIn(ToPixels(1, 0)) * First.Frequency) - (IsLines ? 0 : CyclesIn(ToPixels(0, 1)) * Across)).Magnitude;
    }
}
