using DotGain.Imaging;
using DotGain.Measurements;

namespace DotGain.Microscopy.Finding;

/// <summary>Gathers the screens of all channels, and names their inks.</summary>
internal static class InkScreens
{
    /// <summary>Shares of the strongest screen's modulation: below the first, a wave is no ink; above the second, it is one whatever its colour.</summary>
    private const double FaintestInk = 0.1, PlainInk = 0.5;

    /// <summary>An ink is black if its weakest channel has this share of its strongest's modulation.</summary>
    private const double Neutral = 0.7;

    /// <summary>Each screen once, those of the measured channel first.</summary>
    public static ImmutableArray<MeasuredScreen> Of(Specimen specimen)
    {
        List<Lattice> screens = [.. specimen.View.Screens];
        var others = specimen.Survey.Channels.Select(specimen.Survey.View)
            .SelectMany(view => (screens.Count > 0 ? view.ScreensInOverprint : view.Screens).Select(screen => (Screen: screen, view.Spectrum.Resolution)));
        foreach (var (screen, resolution) in others.OrderByDescending(other => other.Screen.Modulation))
        {
            if (screens.TrueForAll(known => screen.Modulation > FaintestInk * known.Modulation && !known.Explains(screen.First.Frequency, resolution)))
            {
                screens.Add(screen);
            }
        }

        // In a colour picture, a screen of the first one's colour must be plain to see, or it is only that one's echo.
        bool IsEcho(Lattice screen) => specimen.Image.IsColour && InkOf(screen, specimen.Survey) == InkOf(screens[0], specimen.Survey)
            && (screen.IsLines != screens[0].IsLines || screen.Modulation < PlainInk * screens[0].Modulation);

        return [.. screens.Where((screen, i) => i == 0 || !IsEcho(screen)).Select(screen => new MeasuredScreen(
            specimen.Image.IsColour ? InkOf(screen, specimen.Survey).Name.ToLowerInvariant() : null,
            screen.IsLines,
            screen.Pitch,
            specimen.Image.PixelSize is { } pixel ? Frequency.FromPerMillimetre(1 / (screen.Pitch * pixel.Millimetres)) : null,
            screen.Angle)
        {
            CellArea = screen.CellArea,
        })];
    }

    /// <summary>Each process ink absorbs most in one channel, and black in all alike. Nonaka1999 measures each ink through that filter.</summary>
    private static Ink InkOf(Lattice screen, Survey survey)
    {
        double Depth(PowerSpectrum spectrum) =>
            Math.Sqrt(spectrum.At(screen.First.Frequency) + spectrum.At((screen.Second ?? screen.First).Frequency)) / spectrum.Mean;
        var depths = survey.Channels.Select(channel => (Channel: channel, Modulation: Depth(survey.View(channel).Spectrum))).ToArray();
        var deepest = depths.MaxBy(depth => depth.Modulation);
        return depths.All(depth => depth.Modulation > Neutral * deepest.Modulation) ? Ink.Black
            : deepest.Channel switch { ImageChannel.Red => Ink.Cyan, ImageChannel.Green => Ink.Magenta, _ => Ink.Yellow };
    }
}
