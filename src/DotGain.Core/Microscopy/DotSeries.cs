using DotGain.Imaging;
using DotGain.Measurements;
using DotGain.Microscopy.Judging;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using MathNet.Numerics.Statistics;

namespace DotGain.Microscopy;

/// <summary>One image of a series. It is read only when its turn comes, so that a series of any length fits in memory.</summary>
/// <param name="Name">What to call it: usually its path.</param>
/// <param name="Read">Gives the image, not yet calibrated, or throws <see cref="DotGainException"/>.</param>
/// <param name="NominalArea">The area that was asked of the printer, as a fraction; null to look for it in the name.</param>
public sealed record Micrograph(string Name, Func<LinearImage> Read, double? NominalArea = null);

/// <summary>An image that could not be measured, and why.</summary>
public sealed record FailedImage(string Name, string Reason);

/// <summary>The dots of one or more micrographs of a print: the image microdensitometry of Arney1995 and Arney1996b.</summary>
public sealed partial record DotSeries
{
    internal DotSeries(DotSettings settings, PrintLevels levels)
    {
        Settings = settings with { Calibration = settings.Calibration with { White = null, Dark = null }, Solid = null };
        Levels = levels;
    }

    /// <summary>The images that were measured, in the order given.</summary>
    public ImmutableArray<DotMeasurement> Images { get; internal init; }

    /// <summary>The others.</summary>
    public ImmutableArray<FailedImage> Failures { get; internal init; }

    /// <summary>How ink was told from paper.</summary>
    public DotMethod Method => Settings.Method;

    /// <summary>The surface under which k and the dots' transmittance were worked out.</summary>
    public Surface Surface => Settings.Surface ?? Surface.None;

    /// <summary>What the numbers assume, what was done to each image, and all doubts and failures.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; } = [];

    /// <summary>The paper's MTF, with the median k of the images that gave one; null if none did.</summary>
    public PowerLawMtf? PaperMtf => Images.Any(image => image.PaperK is not null)
        ? new(Length.FromMillimetres(Images.Select(image => image.PaperK?.Millimetres).Median()), Settings.MtfExponent)
        : null;

    /// <summary>The median k that the same images give under <see cref="Surface.Other"/>; null if none gave a k.</summary>
    public Length? PaperKOtherwise =>
        PaperMtf is null ? null : Length.FromMillimetres(Images.Select(image => image.Verdict?.OtherK.Millimetres).Median());

    /// <summary>How far the ink has moved out from each edge of the plate's dots: the median of the tints that have a nominal area and a scale.</summary>
    public Length? Spread { get; internal init; }

    /// <summary>The screen on which <see cref="Spread"/> gives the measured areas.</summary>
    public Screen? SpreadScreen { get; internal init; }

    internal PrintLevels Levels { get; }

    /// <summary>The settings, without their pictures.</summary>
    internal DotSettings Settings { get; }

    /// <summary>Measures one image.</summary>
    /// <exception cref="DotGainException">It cannot be measured, or the settings are impossible.</exception>
    public static DotMeasurement Measure(LinearImage image, DotSettings? settings = null)
    {
        var series = Measure([new(image.Name, () => image)], settings);
        var doubts = SeriesRemarks.OnSurface(series).Where(notice => notice.Level == NoticeLevel.Warning);
        return series.Images[0] with { Notices = [.. series.Images[0].Notices, .. doubts] };
    }

    /// <summary>Measures a series. An image that fails is listed, and the rest are still measured.</summary>
    /// <exception cref="DotGainException">No image can be measured, or the settings are impossible.</exception>
    public static DotSeries Measure(
        IReadOnlyList<Micrograph> images, DotSettings? settings = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new SeriesMeter(images, settings ?? new(), cancellation).Measure(progress);

    /// <summary>The paper, with <see cref="PaperMtf"/>.</summary>
    /// <exception cref="DotGainException">No image gave a k.</exception>
    public NamedPaper ToPaper(string name) => PaperMtf is { } mtf
        ? new(name, mtf, "printed tints")
        : throw SeriesRemarks.NoPaper(this);

    /// <summary>The series as a ramp from paper to solid, with F, Ri and Rp where they can be trusted. Its warnings say what had to be assumed.</summary>
    /// <exception cref="DotGainException">It holds no tint, or several inks.</exception>
    public MeasurementSet ToRamp() => SeriesRamp.Of(this);
}
