using DotGain.Imaging;

namespace DotGain.Paper.Measuring;

/// <summary>How a line screen lay on the paper.</summary>
public enum PaperDirection
{
    /// <summary>Lines along the direction in which the paper was made.</summary>
    Machine,

    /// <summary>Lines across it.</summary>
    Cross,
}

/// <summary>One opaque line screen, in contact with a stack of the paper.</summary>
/// <param name="Ruling">The screen's frequency.</param>
/// <param name="Area">F, the fraction that the lines cover.</param>
/// <param name="PaperReflectance">Rp, the mean reflectance of the paper between the lines, as a fraction.</param>
public sealed partial record LineReading(Frequency Ruling, double Area, double PaperReflectance)
{
    /// <summary>The image that it came from, or its place in a table.</summary>
    public string Name { get; init; } = "";

    /// <summary>How the screen lay, if that is known.</summary>
    public PaperDirection? Direction { get; init; }

    /// <summary>The direction of the lines in the image, in degrees counter-clockwise from horizontal.</summary>
    public double? Angle { get; init; }

    /// <summary>Whether the ruling is a real one. If not, it is in cycles/pixel.</summary>
    public bool HasScale { get; init; } = true;

    /// <summary>What was taken for granted, and the reasons for doubt.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>Finds the ruling, the angle, F and Rp in a picture of a line screen on paper.</summary>
    /// <param name="image">The picture, after <see cref="Calibration.Apply"/>.</param>
    /// <param name="channel">Which light to use from a colour image.</param>
    /// <exception cref="DotGainException">The image shows no line screen, or under two periods of one.</exception>
    public static LineReading Measure(LinearImage image, ImageChannel channel = ImageChannel.Luminance)
    {
        var fold = LineFold.Of(image.Channel(channel, missing: float.NaN));
        if (fold is not { Explained: > 0.7, Periods: >= 1.9, Period: >= 4 } || !(fold.Even.Min() < 0.7 * fold.Even.Max()))
        {
            throw DotGainException.Of(
                "no-lines",
                $"{image.Name}: no line screen was found. For dots, use 'dotgain dots'. "
                + "Lines need two or more periods, straight and dark, over the whole field or the region picked.").About("region");
        }

        fold = image.WhiteLevel is null ? fold.UnderEvenLight() : fold;

        // The mean over a period is untouched by the camera's blur, which the level between the lines is not. Stray light lifts the white frame too.
        var gap = LineGap.Fit(fold, image.WhiteLevel);
        var between = (fold.Mean - gap.Floor) / gap.Width;
        var reflectance = image.WhiteLevel is { } white ? between * white / (white - gap.Floor) : between;
        return new(Frequency.FromPerMillimetre(1 / (fold.Period * (image.PixelSize?.Millimetres ?? 1))), 1 - gap.Width, reflectance)
        {
            Name = image.Name,
            Angle = fold.Angle,
            HasScale = image.PixelSize is not null,
            Notices =
            [
                .. image.NoticesFor(channel),
                Notice.Assumption("lines-opaque", "The lines are taken as opaque, and the level under them as stray light."),
                .. Doubts(image, gap, gap.Floor / (image.WhiteLevel ?? between)),
            ],
        };
    }

    private static IEnumerable<Notice> Doubts(LinearImage image, LineGap gap, double floor)
    {
        if (floor > (image.WhiteLevel is null ? 0.15 : 0.015))
        {
            yield return Notice.Warning(
                "lines-not-black",
                Invariant($"{image.Name}: the lines read {100 * floor:0.#}% of the paper, not black. ")
                + "If they are printed rather than opaque, use 'dotgain dots'; otherwise give a dark frame.").About("dark");
        }

        if (gap.Blur > Math.Min(gap.Width, 1 - gap.Width) / 4)
        {
            yield return Notice.Warning(
                "lines-unresolved",
                $"{image.Name}: the lines are barely resolved or not straight, so F and Rp are doubtful. Focus, or use more magnification.");
        }
    }
}
