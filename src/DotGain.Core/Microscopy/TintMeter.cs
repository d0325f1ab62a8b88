using DotGain.Microscopy.Finding;
using DotGain.Microscopy.Fitting;
using DotGain.Microscopy.Judging;

namespace DotGain.Microscopy;

/// <summary>Measures an image that shows dots: fits its outline, totals its field, and has the result judged.</summary>
internal sealed class TintMeter
{
    /// <summary>With fewer cells than this across the field, the cut ones can move F by over 0.01.</summary>
    private const double FewCells = 8;

    /// <summary>With more than this, they move it by under 0.001.</summary>
    private const double ManyCells = 60;

    /// <summary>A Gaussian edge goes from 10% to 90% in this many standard deviations.</summary>
    private const double RiseInDeviations = 2.563;

    /// <summary>A pitch of under this many times the blur has necks and gaps that the blur reaches across.</summary>
    private const double NarrowPitch = 25;

    /// <summary>A blob of under this share of a cell is a speck, not a dot.</summary>
    private const double SmallestDot = 0.002;

    private readonly Specimen specimen;
    private readonly Outline outline;
    private readonly DotSettings settings;
    private readonly PrintPhysics physics;
    private readonly double? barePaper;
    private readonly InkOnPaper? print;
    private readonly TintFit fit;
    private readonly FieldTotals totals;
    private readonly List<Notice> notices = [];

    public TintMeter(Specimen specimen, DotSettings settings, PrintLevels levels, CancellationToken cancellation)
    {
        this.specimen = specimen;
        this.settings = settings;
        outline = specimen.Outline;
        barePaper = levels.Paper(specimen.Channel);
        print = levels.Print(specimen.Channel);
        physics = settings.Physics(barePaper);
        if (!settings.KeepDust && specimen.View.Screens.Count == 1)
        {
            specimen.NoteShare("dust-painted", Dust.Remove(outline, specimen.Screen!), "Dust or flaws were painted over from the cells around");
        }

        // Deblurring also raises the grain, so it is kept for patterns with narrow parts.
        if (specimen.Screen is null || specimen.Period < NarrowPitch * outline.Blur)
        {
            outline.Deblur();
        }

        fit = new(specimen, physics, settings, print, cancellation);
        totals = new(outline, fit.Threshold, Cells(), specimen.Period);
    }

    public DotMeasurement Measure()
    {
        var checks = new TintChecks(specimen, totals, notices);
        var camera = fit.WithoutCamera();
        var readings = TintReading.ByMethod(totals, camera, fit.Threshold, outline.SteepestLevel);
        var fitted = readings[DotMethod.Fit];
        var reading = readings.GetValueOrDefault(settings.Method, readings[DotMethod.Gradient]);
        checks.CheckPeaks(haveMerged: !readings.ContainsKey(DotMethod.Saddle), settings.Method);
        NoteSharpening();

        var coverage = outline.Coverage(reading.Threshold, specimen.Middle);
        var dots = Blob.Find(coverage, ink: true);
        var holes = Blob.Find(coverage, ink: false);
        var dotSize = Blob.Width(totals.Area < 0.5 ? dots : holes);
        var edgeWidth = RiseInDeviations * fit.Optics.EdgeBlur;
        var detail = new TintDetail
        {
            Threshold = reading.Threshold,
            AreaSensitivity = Sensitivity(reading.Threshold, fitted.Paper - fitted.Ink),
            AreaByMethod = readings.ToImmutableSortedDictionary(each => each.Key, each => each.Value.Area),
            IsResolved = checks.IsResolved(dotSize, edgeWidth),
            IsFlat = checks.IsFlat(dotSize),
            Shape = Shape(dots, holes),
            EdgeWidthPixels = edgeWidth * specimen.Bin,
            MeanTransmittance = camera.MeanTransmittance,
            EdgeProfile = OutlineProfile.Of(fit, outline, specimen.Period, specimen.Bin),
            ImpliedPaper = fit.Optics.Paper,
            ImpliedSolidShare = camera.SolidShare,
            PerimeterPerPixel = dots.Sum(blob => blob.Perimeter) / coverage.Pixels.Count(share => !float.IsNaN(share)) / specimen.Bin,
        };
        var screens = InkScreens.Of(specimen);
        var kind = specimen.Screen is null ? PrintKind.Fm : PrintKind.Am;
        var seen = new DotMeasurement(specimen.Image.Name, kind, specimen.Channel, TintReading.Mean(totals, camera))
        {
            Screen = specimen.Screen is null ? null : screens[0],
            Screens = screens,
            Histogram = totals.Histogram,
            Pictures = DotPictures.Of(specimen, coverage),
        };
        if (!detail.IsFlat && FieldCheck.Doubt(specimen) is { } doubt)
        {
            return seen with { Notices = [doubt] };
        }

        checks.CheckCompression();
        var isSound = checks.IsOneInk(screens) && detail is { IsResolved: true, IsFlat: true } && checks.IsExposedAlike(fitted, barePaper, physics);
        var verdict = isSound && print is not null && specimen.Image.PixelSize is { } pixel ? PaperKVerdict.Of(specimen, fit, print, pixel, notices) : null;
        return seen with
        {
            Area = reading.Area,
            InkReflectance = reading.Ink,
            PaperReflectance = reading.Paper,
            PaperK = verdict?.K,
            PaperKSensitivity = verdict?.Sensitivity,
            Verdict = verdict,
            Detail = detail,
            Notices = [.. notices],
        };
    }

    private void NoteSharpening()
    {
        if (fit.Optics.Sharpening is { } mask)
        {
            var strength = Invariant($"by about {100 * mask.Amount:0}% over {mask.Radius * specimen.Bin:0.#} pixels");
            notices.Add(Notice.Note("sharpening-undone", $"The camera sharpened the picture, {strength}. That is allowed for."));
        }
    }

    private WholeCells? Cells()
    {
        var across = specimen.Across / specimen.Period;
        if (specimen.Screen is not { } screen || across >= (settings.AlwaysWholeCells ? ManyCells : FewCells))
        {
            return null;
        }

        notices.Add(Notice.Note("whole-cells", Invariant($"The field is {across:0.#} cells across, and was averaged over whole cells.")));
        return new(screen, outline.Image);
    }

    private double Sensitivity(double threshold, double step) =>
        (totals.Histogram.ShareBelow(threshold + (0.1 * step)) - totals.Histogram.ShareBelow(threshold - (0.1 * step))) / 2;

    /// <summary>The mean of the middle half by size, of whichever of dots and holes more often stand alone.</summary>
    private DotShape? Shape(List<Blob> dots, List<Blob> holes)
    {
        var smallest = Math.Max(3, SmallestDot * specimen.Period * specimen.Period);
        Blob[] Whole(List<Blob> blobs) => [.. blobs.Where(blob => blob.IsWhole && blob.Area >= smallest).OrderBy(blob => blob.Area)];
        var (wholeDots, wholeHoles) = (Whole(dots), Whole(holes));
        var areHoles = wholeHoles.Sum(blob => blob.Area) > wholeDots.Sum(blob => blob.Area);
        var blobs = areHoles ? wholeHoles : wholeDots;
        var usual = blobs[(blobs.Length / 4)..(blobs.Length - (blobs.Length / 4))];
        return usual.Length == 0 || specimen.Screen is { IsLines: true } ? null
            : new(areHoles, blobs.Length, usual.Average(blob => blob.Diameter) * specimen.Bin, Math.Min(1, usual.Average(blob => blob.Roundness)));
    }
}
