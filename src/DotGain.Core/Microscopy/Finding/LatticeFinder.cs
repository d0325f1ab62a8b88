using System.Numerics;
using DotGain.Imaging;

namespace DotGain.Microscopy.Finding;

/// <summary>Picks the AM screens out of a spectrum's peaks.</summary>
internal static class LatticeFinder
{
    /// <summary>Among the few thousand bins of a random pattern's spectrum, the highest is about 12 times the median.</summary>
    private const double LeastProminence = 30;

    /// <summary>Fainter waves are a JPEG's blocks or a sensor's pattern.</summary>
    private const double LeastModulation = 0.007;

    /// <summary>The screens in a plane, strongest first; none for FM, paper or a solid.</summary>
    public static List<Lattice> Find(PowerSpectrum spectrum, ImagePlane plane, int bin)
    {
        var peaks = spectrum.Peaks().FindAll(peak => peak.Modulation > LeastModulation);
        var strongest = peaks.FindIndex(peak => Math.Pow(peak.Modulation * spectrum.Mean, 2) / 2 > 0.005 * spectrum.Variance
            && (spectrum.Prominence(peak.Frequency) > LeastProminence || (peak == peaks[0] && Repeats(Fundamental(peak, peaks, spectrum).Binned(bin), plane))));
        if (strongest < 0)
        {
            return [];
        }

        List<Lattice> screens = [Fundamental(peaks[strongest], peaks, spectrum)];
        foreach (var peak in peaks.Where(peak => spectrum.Prominence(peak.Frequency) > LeastProminence))
        {
            if (IsAnotherInk(peak, screens, spectrum.Resolution) && Complete(peak, peaks) is var screen && screen.IsLines == screens[0].IsLines)
            {
                screens.Add(screen);
            }
        }

        return screens;
    }

    /// <summary>The harmonics of small dots are nearly as strong as the fundamental, so the slowest wave that explains the peak is taken.</summary>
    private static Lattice Fundamental(Wave peak, List<Wave> peaks, PowerSpectrum spectrum) =>
        peaks.Where(other => other.Modulation > 0.6 * peak.Modulation && other.Frequency.Magnitude / peak.Frequency.Magnitude is > 0.2 and < 0.8)
            .OrderBy(other => other.Frequency.Magnitude)
            .Select(other => Complete(other, peaks))
            .FirstOrDefault(screen => screen.HasHarmonicAt(peak.Frequency, spectrum.Resolution / 2) && screen.Modulation < 1.5 * peak.Modulation
                && spectrum.Prominence(screen.First.Frequency) > LeastProminence)
        ?? Complete(peak, peaks);

    /// <summary>Finds the wave across the first: at right angles, or else at 60° on both sides.</summary>
    private static Lattice Complete(Wave first, List<Wave> peaks)
    {
        Wave? Turned(double degrees, double leastShare)
        {
            var expected = first.Frequency * Complex.FromPolarCoordinates(1, double.DegreesToRadians(degrees));
            return peaks.Where(peak => peak.Modulation > leastShare * first.Modulation && Apart(peak.Frequency, expected) < 0.12 * expected.Magnitude)
                .Select(peak => (Wave?)peak).FirstOrDefault();
        }

        return new(first, Turned(90, 0.12) ?? (Turned(-60, 0.5) is null ? null : Turned(60, 0.5)));
    }

    /// <summary>Inks share about one ruling. Two screens 30° apart also beat at that ruling, but weakly.</summary>
    private static bool IsAnotherInk(Wave peak, List<Lattice> screens, double resolution)
    {
        var waves = screens.SelectMany(screen => new[] { screen.First, screen.Second }).OfType<Wave>().Select(wave => wave.Frequency).ToArray();
        var isBeat = waves.Any(a => waves.Any(b => Math.Min(Apart(peak.Frequency, a + b), Apart(peak.Frequency, a - b)) < resolution));
        return peak.Modulation > (isBeat ? 0.55 : 0.25) * screens[0].Modulation
            && peak.Frequency.Magnitude * screens[0].Pitch is > 0.75 and < 1.33
            && !screens.Exists(screen => screen.HasHarmonicAt(peak.Frequency, 2 * resolution));
    }

    /// <summary>A wave and its mirror image are the same.</summary>
    private static double Apart(Complex a, Complex b) => Math.Min((a - b).Magnitude, (a + b).Magnitude);

    /// <summary>With few cells the peaks fill their part of the spectrum, so the test is direct: alike a cell apart, and unlike half a cell apart.</summary>
    private static bool Repeats(Lattice screen, ImagePlane plane)
    {
        double Difference(double u, double v)
        {
            var (x, y) = screen.ToPixels(u, v);
            return plane.Scatter(4000).Select(at => Math.Pow(plane[at.X, at.Y] - plane.At(at.X + (int)Math.Round(x), at.Y + (int)Math.Round(y)), 2))
                .Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        }

        return Math.Max(Difference(1, 0), Difference(0, 1)) < 0.25 * Difference(0.5, 0.5);
    }
}
