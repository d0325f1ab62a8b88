using DotGain.Imaging;

namespace DotGain.Paper.Measuring;

/// <summary>A paper's MTF from a projected edge or spot.</summary>
/// <remarks>Unless <see cref="HasScale"/>, a millimetre in every length and frequency here stands for one pixel.</remarks>
public sealed partial record SpreadMeasurement
{
    internal SpreadMeasurement()
    {
    }

    /// <summary>The image or table that was measured.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Whether it showed a spot rather than an edge.</summary>
    public bool IsSpot { get; internal init; }

    /// <summary>The light that was measured; null for a grey image or a table.</summary>
    public ImageChannel? Channel { get; internal init; }

    /// <summary>Whether lengths are real ones.</summary>
    public bool HasScale { get; internal init; }

    /// <summary>The size of a pixel, or the spacing of a trace's samples.</summary>
    public Length PixelSize => Length.FromMillimetres(Step);

    /// <summary>Each shape's fit to the profile, best first.</summary>
    public ImmutableArray<ShapeFit> Fits { get; internal init; }

    /// <summary>The fit that gives k and m.</summary>
    public ShapeFit PowerLaw => Fits.Single(fit => fit.Shape == MtfShape.PowerLaw);

    /// <summary>The measured MTF, from zero frequency up.</summary>
    public ImmutableArray<MtfPoint> Measured { get; internal init; }

    /// <summary>Where the measured MTF falls to one half; null if it never does.</summary>
    public Frequency? Mtf50 => TableMtf.HalfFrequency(Measured);

    /// <summary>The direction of the edge, in degrees counter-clockwise from horizontal, 0 to 180; null for a spot or a trace.</summary>
    public double? Angle => Path?.Angle;

    /// <summary>How far the field reaches from the edge or the spot, on its shortest side.</summary>
    public Length Reach { get; internal init; }

    /// <summary>What was taken for granted, and the reasons for doubt.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; } = [];

    internal double Step { get; init; } = 1;

    internal Thumbnail? Picture { get; init; }

    internal EdgePath? Path { get; init; }

    internal (double X, double Y)? Centre { get; init; }

    /// <summary>The paper, with the MTF of one shape.</summary>
    /// <exception cref="DotGainException">There is no scale.</exception>
    public NamedPaper ToPaper(string name, MtfShape shape = MtfShape.PowerLaw) => HasScale
        ? new(name, shape == MtfShape.Measured ? Table() : Fits.Single(fit => fit.Shape == shape).Mtf, IsSpot ? "projected spot" : "projected edge")
        : throw DotGainException.Of("scale-needed", $"{Name} has no scale, and a paper's k must be in mm. Give the size of a pixel, such as 5um.")
            .About("pixel-size");

    /// <summary>The measured points, up to where they sink into their noise. Noise only raises a modulus, and would pass for a sharp core.</summary>
    internal TableMtf Table() => Mtf50 is { } half
        ? new(Measured.TakeWhile(
            point => point.Frequency.PerMillimetre < 1.5 * half.PerMillimetre || (point.Value >= 0.01 && !(point.Value < 2 * point.Uncertainty))))
        : throw DotGainException.Of(
            "mtf-never-half",
            $"{Name}: the measured MTF never falls to one half, so the edge is sharper than the pixels can show. Use more magnification.");
}
