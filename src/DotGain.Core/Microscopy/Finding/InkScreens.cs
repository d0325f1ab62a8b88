using DotGain.Imaging;
using DotGain.Measurements;

namespace DotGain.Microscopy.Finding;

/// <summary>Gathers the screens of all channels, and names their inks.</summary>
internal static class InkScreens
{
    /// <summary>Each screen once, those of the measured channel first.</summary>
    public static ImmutableArray<MeasuredScreen> Of(Specimen specimen)
    {
        List<Lattice> screens = [.. specimen.View.Screens];
        var others = specimen.Survey.Channels.Select(specimen.Survey.View)
            .SelectMany(view => view.Screens.Select(screen => (Screen: screen, view.Spectrum.Resolution)));
        foreach (var (screen, resolution) in others.OrderByDescending(other => other.Screen.Modulation))
        {
            if (screens.TrueForAll(known => screen.Modulation > 0.1 * known.Modulation && !known.HasHarmonicAt(screen.First.Frequency, resolution)))
            {
                screens.Add(screen);
            }
        }

        return [.. screens.Select(screen => new MeasuredScreen(
            specimen.Image.IsColour ? InkOf(screen, specimen.Survey).Name.ToLowerInvariant() : null,
            screen.IsLines,
            screen.Pitch,
            specimen.Image.PixelSize is { } pixel ? Frequency.FromPerMillimetre(1 / (screen.Pitch * pixel.Millimetres)) : null,
            screen.Angle))];
    }

    /// <summary>Each process ink absorbs most in one channel, and black in all alike. Nonaka1999 measures each ink through that filter.</summary>
    private static Ink InkOf(Lattice screen, Survey survey)
    {
        double Depth(PowerSpectrum spectrum) =>
            Math.Sqrt(spectrum.At(screen.First.Frequency) + spectrum.At((screen.Second ?? screen.First).Frequency)) / spectrum.Mean;
        var depths = survey.Channels.Select(channel => (Channel: channel, Modulation: Depth(survey.View(channel).Spectrum))).ToArray();
        var deepest = depths.MaxBy(depth => depth.Modulation);
        return depths.All(depth => depth.Modulation > 0.7 * deepest.Modulation) ? Ink.Black
            : deepest.Channel switch { ImageChannel.Red => Ink.Cyan, ImageChannel.Green => Ink.Magenta, _ => Ink.Yellow };
    }
}
