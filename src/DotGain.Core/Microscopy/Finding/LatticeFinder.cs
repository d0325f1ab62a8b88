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

    /// <summary>A wave that carries less of the picture's variance than this is not its screen.</summary>
    private const double LeastVarianceShare = 0.005;

    /// <summary>The second wave of a lattice has this share of the first's strength: the first for any dots, the second for chains of them.</summary>
    private const double LikeStrength = 0.35, ChainStrength = 0.12;

    /// <summary>A wave lies where it is expected if it is within this share of its frequency.</summary>
    private const double Nearness = 0.06;

    /// <summary>Another ink has this share of the first's modulation; or the second, if it lies where two inks would beat.</summary>
    private const double OtherInk = 0.25, OtherInkOnBeat = 0.55;

    /// <summary>The lattices in a plane, strongest first; none for paper, a solid, or dots placed at random.</summary>
    public static List<Lattice> Find(PowerSpectrum spectrum, ImagePlane plane, int bin)
    {
        var peaks = spectrum.Peaks().FindAll(peak => peak.Modulation > LeastModulation);
        var strongest = peaks.FindIndex(peak => Math.Pow(peak.Modulation * spectrum.Mean, 2) / 2 > LeastVarianceShare * spectrum.Variance
            && (spectrum.Prominence(peak.Frequency) > LeastProminence
                || (peak == peaks[0] && Repeats(Fundamental(peak, peaks, spectrum).Binned(bin), plane))));
        if (strongest < 0)
        {
            return [];
        }

        List<Lattice> screens = [Fundamental(peaks[strongest], peaks, spectrum)];
        foreach (var peak in peaks.Where(peak => spectrum.Prominence(peak.Frequency) > LeastProminence))
        {
            if (!IsAnotherInk(peak, screens, spectrum.Resolution))
            {
                continue;
            }

            var unexplained = peaks.FindAll(other => !screens.Exists(screen => screen.Explains(other.Frequency, spectrum.Resolution)));
            if (Complete(peak, unexplained, spectrum) is var screen && screen.IsLines == screens[0].IsLines)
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
            .Select(other => Complete(other, peaks, spectrum))
            .FirstOrDefault(screen => screen.HasHarmonicAt(peak.Frequency, spectrum.Resolution / 2) && screen.Modulation < 1.5 * peak.Modulation
                && spectrum.Prominence(screen.First.Frequency) > LeastProminence)
        ?? Complete(peak, peaks, spectrum);

    /// <summary>
    /// Finds the wave across the first. A strong one at right angles settles it. A laser printer or a tilted camera gives an oblique
    /// lattice: of those, the one is taken whose harmonics explain the most, which two waves of different inks do not.
    /// </summary>
    private static Lattice Complete(Wave first, List<Wave> peaks, PowerSpectrum spectrum)
    {
        var square = first.Frequency * Complex.ImaginaryOne;
        Wave? AtRightAngles(double strength, double nearness) => peaks
            .Where(peak => peak.Modulation > strength * first.Modulation && Apart(peak.Frequency, square) < nearness * square.Magnitude)
            .Select(peak => (Wave?)peak).FirstOrDefault();
        double Explained(Lattice screen) =>
            peaks.Where(peak => screen.HasHarmonicAt(peak.Frequency, spectrum.Resolution)).Sum(peak => peak.Modulation);

        if (AtRightAngles(LikeStrength, Nearness) is { } across)
        {
            return new(first, across);
        }

        // Of a lattice's waves, the two slowest are 60° to 120° apart. Some slack allows for a first that is not quite the slowest.
        var oblique = peaks
            .Where(peak => peak.Modulation > ChainStrength * first.Modulation && peak.Frequency.Magnitude / first.Frequency.Magnitude is > 0.5 and < 2
                && Math.Abs(Math.Cos((peak.Frequency / first.Frequency).Phase)) < 0.77
                && (peak.Modulation > LikeStrength * first.Modulation || spectrum.Prominence(peak.Frequency) > LeastProminence))
            .Take(8).Select(peak => new Lattice(first, peak))
            .MaxBy(screen => Explained(screen) + screen.Second!.Value.Modulation);
        return oblique?.Reduced(peaks) ?? new(first, AtRightAngles(ChainStrength, 2 * Nearness));
    }

    /// <summary>Inks share about one ruling. Two screens 30° apart also beat at that ruling, but weakly.</summary>
    private static bool IsAnotherInk(Wave peak, List<Lattice> screens, double resolution)
    {
        var waves = screens.SelectMany(screen => new[] { screen.First, screen.Second }).OfType<Wave>().Select(wave => wave.Frequency).ToArray();
        var isBeat = waves.Any(a => waves.Any(b => Math.Min(Apart(peak.Frequency, a + b), Apart(peak.Frequency, a - b)) < resolution));
        return peak.Modulation > (isBeat ? OtherInkOnBeat : OtherInk) * screens[0].Modulation
            && peak.Frequency.Magnitude * screens[0].Pitch is > 0.75 and < 1.33
            && !screens.Exists(screen => screen.Explains(peak.Frequency, 2 * resolution));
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
