namespace DotGain.Charts;

/// <summary>
/// How a <see cref="TestChart"/> is set on its pages. Patches run in rows from the top left, each with its number below it.
/// </summary>
public sealed record ChartLayout
{
    /// <summary>The side of a patch, from 5 to 50 mm.</summary>
    public Length PatchSize { get; init; } = Length.FromMillimetres(10);

    /// <summary>The widest that the image may be. The default fits A4 and US Letter.</summary>
    public Length Width { get; init; } = Length.FromMillimetres(190);

    /// <summary>The tallest that the image may be. The default fits A4 and US Letter.</summary>
    public Length Height { get; init; } = Length.FromMillimetres(255);

    /// <summary>Pixels per length, from 150 to 1200 dpi.</summary>
    public Frequency Resolution { get; init; } = Frequency.FromPerInch(300);

    /// <summary>Bits in each channel: 8, which rounds a tint by up to 0.2 points, or 16.</summary>
    public int Bits { get; init; } = 8;

    /// <summary>
    /// Whether each tint meets bare paper and its ink's solid at the middle of its patch, so that one field of a microscope holds all
    /// three. Such a page has no marks for a scanner.
    /// </summary>
    public bool IsForMicroscope { get; init; }

    /// <summary>How many pages the chart takes.</summary>
    /// <exception cref="DotGainException">A size, the resolution or the depth is out of range.</exception>
    public int PageCount(TestChart chart) => ChartPage.All(chart, this).Length;

    internal void Check()
    {
        if (Bits is not (8 or 16))
        {
            throw DotGainException.Of("bits-out-of-range", Invariant($"A chart's image cannot have {Bits} bits. Give 8 or 16."))
                .About("bits");
        }

        if (PatchSize.Millimetres is not (>= 5 and <= 50))
        {
            throw DotGainException.Of(
                "patch-size-out-of-range", $"A patch cannot be {PatchSize} wide. Most instruments need 7 mm or more; give 5 to 50 mm.")
                .About("patch-size");
        }

        foreach (var (side, setting) in new[] { (Width, "width"), (Height, "height") })
        {
            if (side.Millimetres is not (>= 80 and <= 1500))
            {
                throw DotGainException.Of("page-out-of-range", $"A page's {setting} cannot be {side}. Give 80 to 1500 mm.").About(setting);
            }
        }

        if (Math.Round(Resolution.PerInch, 6) is not (>= 150 and <= 1200))
        {
            throw DotGainException.Of(
                "resolution-out-of-range",
                Invariant($"A chart cannot be drawn at {Resolution.PerInch:G6} dpi. Give 150 to 1200; 300 is enough for flat tints."))
                .About("dpi");
        }
    }
}
