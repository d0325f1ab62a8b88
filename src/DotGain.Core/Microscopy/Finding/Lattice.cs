using System.Numerics;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>The geometry of an AM screen in an image: the one fundamental wave of a line screen, or the two of a dot screen.</summary>
internal sealed record Lattice(Wave First, Wave? Second)
{
    public bool IsLines => Second is null;

    public double Modulation => Math.Max(First.Modulation, Second?.Modulation ?? 0);

    /// <summary>The distance between rows of dots, in pixels.</summary>
    public double Pitch => 2 / (First.Frequency.Magnitude + Across.Magnitude);

    /// <summary>The direction of the rows, in degrees counter-clockwise: below 180 for lines, 90 for a square lattice and 60 for a hexagonal one.</summary>
    public double Angle
    {
        get
        {
            // Raising to the order of the symmetry makes the equivalent directions one, so that they can be averaged.
            var order = IsLines ? 2 : Math.Abs(Math.Cos((Across / First.Frequency).Phase)) < 0.25 ? 4 : 6;
            Complex Folded(Complex frequency) => Complex.FromPolarCoordinates(1, order * (frequency.Phase + (Math.PI / 2)));
            var phase = (Folded(First.Frequency) + Folded(Second?.Frequency ?? First.Frequency)).Phase;
            var angle = double.RadiansToDegrees(phase) / order;

            // A screen at 0° must not read as 90° for the sake of a hair.
            return angle < -0.05 ? angle + (360.0 / order) : Math.Max(angle, 0);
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
    public bool HasHarmonicAt(Complex frequency, double resolution)
    {
        double CyclesIn((double X, double Y) step) => Math.Round((frequency.Real * step.X) - (frequency.Imaginary * step.Y));
        var harmonic = (CyclesIn(ToPixels(1, 0)) * First.Frequency) + (IsLines ? 0 : CyclesIn(ToPixels(0, 1)) * Across);
        return (frequency - harmonic).Magnitude < Math.Min(resolution + (0.02 * frequency.Magnitude), 0.2 / Pitch);
    }
}
