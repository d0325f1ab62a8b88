using DotGain.Imaging;
using DotGain.Microscopy.Judging;

namespace DotGain.Microscopy;

/// <summary>What a micrograph shows.</summary>
public enum PrintKind
{
    /// <summary>Dots or lines on a regular grid.</summary>
    Am,

    /// <summary>Ink on no regular grid.</summary>
    Fm,

    /// <summary>Bare paper.</summary>
    Paper,

    /// <summary>Solid ink.</summary>
    Solid,

    /// <summary>An even tone between the two, in which no dots can be made out.</summary>
    Unresolved,
}

/// <summary>One AM screen in a micrograph.</summary>
/// <param name="Ink">The process ink that its colour is most like; null in a grey image.</param>
/// <param name="IsLines">Whether it has lines rather than dots.</param>
/// <param name="PitchPixels">The distance between its rows, in pixels.</param>
/// <param name="Ruling">One over that distance on the paper; null without a scale.</param>
/// <param name="Angle">The direction of its rows in degrees, counter-clockwise as the image is viewed: below 90 for dots, and below 180 for lines.</param>
public sealed record MeasuredScreen(string? Ink, bool IsLines, double PitchPixels, Frequency? Ruling, double Angle)
{
    /// <summary>In pixels. It is the square of the pitch only where the lattice is square.</summary>
    internal double CellArea { get; init; }
}

/// <summary>The usual dot of a tint, or its usual hole where the dots have joined.</summary>
/// <param name="AreHoles">Whether these are holes in the ink.</param>
/// <param name="Count">How many whole ones were measured.</param>
/// <param name="DiameterPixels">The diameter of a disc of the same area, in pixels.</param>
/// <param name="Roundness">4π·area/perimeter²: 1 for a disc, about 0.8 for a square, and less for a ragged shape.</param>
public sealed record DotShape(bool AreHoles, int Count, double DiameterPixels, double Roundness);

/// <summary>What one micrograph gave. Areas, reflectances and transmittances are fractions; what the image cannot support is null.</summary>
/// <param name="Name">The image's name.</param>
/// <param name="Kind">What it shows.</param>
/// <param name="Channel">The channel that was measured; luminance for a grey image.</param>
/// <param name="Reflectance">R, the mean.</param>
public sealed partial record DotMeasurement(string Name, PrintKind Kind, ImageChannel Channel, double Reflectance)
{
    /// <summary>The area that was asked of the printer, if it was given or is in the name.</summary>
    public double? NominalArea { get; init; }

    /// <summary>F, the area that ink covers.</summary>
    public double? Area { get; init; }

    /// <summary>Ri, the mean reflectance of the dots.</summary>
    public double? InkReflectance { get; init; }

    /// <summary>Rp, the mean reflectance of the paper between them.</summary>
    public double? PaperReflectance { get; init; }

    /// <summary>The width of a pixel on the paper.</summary>
    public Length? PixelSize { get; init; }

    /// <summary>The strongest AM screen in the measured channel.</summary>
    public MeasuredScreen? Screen { get; init; }

    /// <summary>The AM screens of all channels: one for each ink of an overprint.</summary>
    public ImmutableArray<MeasuredScreen> Screens { get; init; } = [];

    /// <summary>The paper's k. It needs bare paper, a solid, a scale, and a flat tint of one ink with resolved dots.</summary>
    public Length? PaperK { get; init; }

    /// <summary>The fraction by which <see cref="PaperK"/> moves if this picture's exposure differs by 1% from that of the paper and the solid.</summary>
    public double? PaperKSensitivity { get; init; }

    /// <summary>How far the ink has moved out from each edge of the plate's dots. It needs a nominal area and a scale.</summary>
    public Length? Spread { get; init; }

    /// <summary>The dots in detail; null where there are none.</summary>
    public TintDetail? Detail { get; init; }

    /// <summary>The image's reflectances.</summary>
    public required ReflectanceHistogram Histogram { get; init; }

    /// <summary>What was done to this image besides calibrating it, and reasons to doubt its numbers.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>What was done to this image besides calibrating it, a sentence each.</summary>
    public ImmutableArray<string> Notes
    {
        get => Notices.Texts(NoticeLevel.Note);
        init => Notices = Notices.WithTexts(NoticeLevel.Note, value);
    }

    internal PaperKVerdict? Verdict { get; init; }

    internal DotPictures? Pictures { get; init; }
}

/// <summary>The threshold of a tint, and the shape and edge of its dots.</summary>
public sealed record TintDetail
{
    /// <summary>The reflectance that parts ink from paper.</summary>
    public required double Threshold { get; init; }

    /// <summary>How far F moves, either way, when the threshold moves by a tenth of the step from ink to paper.</summary>
    public required double AreaSensitivity { get; init; }

    /// <summary>F by each method. The saddle is missing where the histogram's peaks have merged.</summary>
    public required ImmutableSortedDictionary<DotMethod, double> AreaByMethod { get; init; }

    /// <summary>Whether the dots are large enough beside the blur for F, Ri and Rp to be trusted.</summary>
    public required bool IsResolved { get; init; }

    /// <summary>Whether the dot area is about the same all over the field.</summary>
    public required bool IsFlat { get; init; }

    /// <summary>The usual dot; null for lines, and where too few dots stand alone.</summary>
    public required DotShape? Shape { get; init; }

    /// <summary>The distance, in pixels, over which an edge goes from 10% to 90%, by the ink's softness and the camera's blur together.</summary>
    public required double EdgeWidthPixels { get; init; }

    /// <summary>The mean transmittance T inside the outline, with the spreading of light and the camera's blur taken out.</summary>
    public required double MeanTransmittance { get; init; }

    /// <summary>Reflectance and transmittance across the dots' edge.</summary>
    public required ImmutableArray<EdgePoint> EdgeProfile { get; init; }

    /// <summary>Rg, as the dots alone imply it.</summary>
    internal double ImpliedPaper { get; init; }

    /// <summary>Rs/Rg, likewise.</summary>
    internal double ImpliedSolidShare { get; init; }

    /// <summary>The length of the dots' outline over the field's area, in pixels of the image.</summary>
    internal double PerimeterPerPixel { get; init; }
}
