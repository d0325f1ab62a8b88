namespace DotGain.Paper.Measuring;

/// <summary>A power law fitted to line-screen readings.</summary>
/// <param name="Mtf">The fitted MTF.</param>
/// <param name="K">Its k, in mm.</param>
/// <param name="Exponent">Its m; null where that was held at 1.7.</param>
/// <param name="BareReflectance">R0, the bare paper's reflectance as a fraction, as given or fitted.</param>
/// <param name="Rms">The root-mean-square misfit in Rp, as a fraction.</param>
public sealed record LineFit(PowerLawMtf Mtf, Estimate K, Estimate? Exponent, double BareReflectance, double Rms)
{
    /// <summary>The contrast transfer of a reading, from 1 with no spreading to 0 with complete spreading. Arney1996a, eq. 10.</summary>
    public double Ctf(LineReading reading) => ((reading.PaperReflectance / BareReflectance) - (1 - reading.Area)) / reading.Area;

    /// <summary>The contrast transfer that the fit gives for lines that cover the fraction <paramref name="area"/>. Arney1996a, eqs. 9 and 10.</summary>
    public double Ctf(Frequency ruling, double area) => (new LineSeries(ruling, Mtf).Retained(1 - area) - (1 - area)) / area;
}

/// <summary>k, with m = 1.7, in the paper's two directions.</summary>
/// <param name="Machine">With the lines along the machine direction.</param>
/// <param name="Cross">With the lines across it.</param>
/// <param name="Differ">Whether they differ by more than their scatter (Welch's test at 95%) and by over 5%; null if the readings are too few to say.</param>
public sealed record DirectionComparison(LineFit Machine, LineFit Cross, bool? Differ);

/// <summary>A paper's MTF from line screens laid on it.</summary>
/// <remarks>Unless <see cref="HasScale"/>, a millimetre in every length and frequency here stands for one pixel.</remarks>
/// <param name="Readings">The readings, coarsest first, with their directions.</param>
/// <param name="Usual">The fit of k with m = 1.7.</param>
/// <param name="Free">The fit of k and m together; null if the rulings are too few.</param>
/// <param name="Directions">Null unless screens lay in both directions.</param>
/// <param name="Assumptions">What the result takes for granted.</param>
/// <param name="Warnings">Reasons to doubt the result.</param>
public sealed partial record LineScreenMeasurement(
    ImmutableArray<LineReading> Readings,
    LineFit Usual,
    LineFit? Free,
    DirectionComparison? Directions,
    ImmutableArray<string> Assumptions,
    ImmutableArray<string> Warnings)
{
    /// <summary>What was taken for granted, and the reasons for doubt.</summary>
    public ImmutableArray<Notice> Notices { get; init; } =
        ImmutableArray<Notice>.Empty.WithTexts(NoticeLevel.Assumption, Assumptions).WithTexts(NoticeLevel.Warning, Warnings);

    /// <summary>Whether lengths are real ones.</summary>
    public bool HasScale => Readings[0].HasScale;

    /// <summary>The paper, with m = 1.7 or with the fitted m.</summary>
    /// <exception cref="DotGainException">There is no scale, or m was asked for and could not be fitted.</exception>
    public NamedPaper ToPaper(string name, bool freeExponent = false)
    {
        if (!HasScale)
        {
            throw DotGainException.Of("scale-needed", "The images have no scale, and a paper's k must be in mm. Give the size of a pixel, such as 5um.")
                .About("pixel-size");
        }

        var fit = (freeExponent ? Free : Usual)
            ?? throw DotGainException.Of("too-few-rulings", "The rulings are too few to fit m. Measure more, or do not ask for a fitted m.").About("free-m");
        return new(name, fit.Mtf, "line screens");
    }
}
