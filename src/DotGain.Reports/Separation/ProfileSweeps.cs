using DotGain.Colorimetry;
using DotGain.Separation;

namespace DotGain.Reports;

/// <summary>Every hue of the source gamut at full saturation, from white through the pure colour to black, as proof and as plates.</summary>
internal static class ProfileSweeps
{
    private const int Width = 480;
    private const int Height = 240;

    private static readonly Xyz White = default(ViewingCondition).White;

    public static void AddTo(Outline page, OutputProfile profile)
    {
        if (profile.Device.Count == 1)
        {
            return;
        }

        var gamut = profile.Options.SourceGamut;
        Lab[] asked = [.. Enumerable.Range(0, Width * Height)
            .Select(i => gamut.Sweep((double)(i % Width) / Width, (double)(i / Width) / (Height - 1)))];
        var printerBlack = profile.PerceptualBlack.To;
        (string Name, double[][] Inks)[] intents =
        [
            ("Relative, with black point compensation", Separate(asked, profile.Colorimetric, new(0, printerBlack))),
            ("Perceptual", Separate(asked, profile.Perceptual, new(0, profile.PerceptualBlack.From))),
        ];
        page.Heading("Sweeps")
            .Paragraph($"The most saturated colours of {gamut.Name()}, where banding shows first. "
                + "Look for stripes, islands and hard edges, above all in the plates.")
            .Figures(() => intents.Select(intent => new Picture(
                intent.Name, Width, Height, (x, y) => Colour.Of(profile.Forward.Colour(intent.Inks[(y * Width) + x]).ToXyz(White)))));
        foreach (var (name, inks) in intents)
        {
            page.Subheading($"{(profile.Device.IsRgb ? "Signals" : "Plates")}: {name.ToLowerInvariant()}")
                .Figures(Math.Min(profile.Device.Count, 4), () =>
                    profile.Device.Channels.Select((channel, ink) => Plate(channel, Width, Height, (x, y) => inks[(y * Width) + x][ink])));
        }
    }

    private static double[][] Separate(Lab[] colours, LabTable table, BlackScaling toInput) =>
        Array.ConvertAll(colours, colour => table.At(toInput.Apply(colour)));

    /// <summary>The grey's stored value is the share that is not inked, as picture editors show a plate.</summary>
    public static Picture Plate(string name, int width, int height, Func<int, int, double> ink) => new(name, width, height, (x, y) =>
    {
        var grey = (byte)Math.Round(byte.MaxValue * (1 - ink(x, y)));
        return new(grey, grey, grey);
    });
}
