using DotGain.Imaging;
using DotGain.Microscopy.Finding;
using DotGain.Microscopy.Fitting;
using DotGain.Optics;

namespace DotGain.Microscopy.Judging;

/// <summary>Whether a measured tint can be trusted. A check that fails says why, and what to do.</summary>
internal sealed class TintChecks(Specimen specimen, FieldTotals totals, List<Notice> notices)
{
    /// <summary>In dots narrower than this many widths of their edge, blur reaches the middle.</summary>
    private const double LeastEdgeWidths = 1.75;

    /// <summary>A dot of fewer pixels across has no pixel that is all ink.</summary>
    private const double LeastPixels = 4;

    /// <summary>A fainter step, as a share of the paper's level, is like that of the paper's own fibres.</summary>
    private const double LeastContrast = 0.12;

    /// <summary>An even print's dot area varies by less than this across a field; FM is grainier.</summary>
    private const double AmRange = 0.1, FmRange = 0.15;

    /// <summary>Dots placed at random move a local mean through a range of up to this many standard deviations.</summary>
    private const double RandomRange = 5;

    /// <summary>A rim that moves F by more than this is not the tint's.</summary>
    private const double RimShift = 0.012;

    /// <summary>With no screen, a field under this many shapes across is a picture.</summary>
    private const double FewestShapes = 4;

    /// <summary>In a field with fewer shapes, a few more or less at its rim move F by over a point.</summary>
    private const double FewShapes = 60;

    /// <summary>Rp may pass its bounds by these factors, through noise and a lamp's drift.</summary>
    private const double DarkSlack = 0.92, LightSlack = 1.04;

    /// <summary>An ink is coloured if one channel has less than this share of another's contrast.</summary>
    private const double ColouredContrast = 0.6;

    /// <summary>A smaller error in F is not worth a warning.</summary>
    private const double NoticeableArea = 0.01;

    private readonly Outline outline = specimen.Outline;

    /// <summary>Where the middle of a dot is not clear of the blur, a small dark dot and a large pale one look alike.</summary>
    /// <param name="dotSize">The dots' width, in the outline's pixels.</param>
    /// <param name="edgeWidth">That of their edge, from 10% to 90%.</param>
    public bool IsResolved(double dotSize, double edgeWidth)
    {
        if (dotSize >= Math.Max(LeastEdgeWidths * edgeWidth, LeastPixels) && outline.Step > LeastContrast * outline.Light)
        {
            return true;
        }

        var cause = Invariant($"they are faint, or their edges ({edgeWidth * specimen.Bin:0.#} pixels wide) run into each other");
        notices.Add(Notice.Warning("not-resolved", $"the dots are not resolved: {cause}. F, Ri and Rp are rough. Focus, or magnify more."));
        return false;
    }

    /// <summary>Whether the dot area is as even as a flat tint of such dots would have it.</summary>
    /// <param name="dotSize">The dots' width, in the outline's pixels.</param>
    public bool IsFlat(double dotSize)
    {
        var isFm = specimen.Screen is null;
        var areaPerDot = Math.PI / 4 * dotSize * dotSize / Math.Min(totals.Area, 1 - totals.Area);
        var spacing = isFm ? double.MinNumber(specimen.Period, Math.Sqrt(areaPerDot)) : specimen.Period;
        var across = specimen.Across / spacing;
        var reach = isFm ? Math.Max(1.5 * spacing, specimen.Across / 14) : 0.7 * spacing;
        var (range, middle) = totals.InnerAreas(reach);

        // Each dot is one throw of a coin, and a Gaussian mean takes in 4π·reach² pixels.
        var perDot = isFm && dotSize > 0 ? Math.Sqrt(totals.Area * (1 - totals.Area)) * dotSize : 0;
        var isEven = range < (isFm ? Math.Max(FmRange, RandomRange * perDot / (Math.Sqrt(4 * Math.PI) * reach)) : AmRange);

        // Cut cells move the mean of a field too, by more the fewer it holds.
        var hasOddRim = Math.Abs(totals.Area - middle) > RimShift + (0.25 / across) + (3 * perDot / specimen.Across);
        var isPicture = isFm && across < FewestShapes;
        if (isEven && !isPicture && !hasOddRim)
        {
            if (isFm && outline.Image.KnownPixels() / (spacing * spacing) < FewShapes)
            {
                notices.Add(Notice.Warning(
                    "few-dots", "it shows no screen and few shapes, so F is that of this field, and may not be the tint's. Magnify less."));
            }

            return true;
        }

        var sign = isPicture ? "it shows a few large shapes and no screen"
            : isEven ? Invariant($"ink covers {100 * middle:0}% of most of it, but not of its rim, which may be a border or a caption")
            : Invariant($"the dot area varies by {100 * range:0} points across it");
        var text = $"the image is no flat tint: {sign}. F and the reflectances are means over all of it; choose an even part.";
        notices.Add(Notice.Warning("not-flat", text).About("region"));
        return false;
    }

    /// <summary>Whatever the paper, Rp lies between Rg, where light does not spread, and its value where light spreads fully.</summary>
    public bool IsExposedAlike(TintReading reading, double? barePaper, PrintPhysics physics)
    {
        // Ri/Rp is about t. Under a surface the solid is up to three times darker than its square, and the shade is deepest.
        var deepest = physics.Surface.Bounce > Surface.Film.Bounce ? physics : physics with { Surface = Surface.Film };
        var spreadFully = new TintGeometry(reading.Area, Mixing: 1);
        var least = deepest.Layer(Math.Pow(reading.Ink / reading.Paper, 2) / 3).LightBelow(spreadFully.PaperProbability, spreadFully.InkProbability);
        if (reading.Paper / barePaper is not { } share || (share > DarkSlack * least && share < LightSlack))
        {
            return true;
        }

        var text = Invariant($"between the dots it reads {100 * share:0}% of the bare paper, where any paper gives {100 * least:0} to 100%. ")
            + "Its exposure or encoding probably differs from the paper's picture, so R, Ri and Rp are off. "
            + "Turn automatic exposure off, or take the paper from the same picture.";
        notices.Add(Notice.Warning("exposure-differs", text).About("white-region"));
        return false;
    }

    public bool IsOneInk(ImmutableArray<MeasuredScreen> screens)
    {
        if (screens.Length > 1)
        {
            var channel = specimen.Channel.ToString().ToLowerInvariant();
            var where = specimen.Channel == ImageChannel.Luminance ? "" : $" that is dark in the {channel} channel";
            var text = Invariant($"this is an overprint of {screens.Length} screens. F, Ri and Rp count all ink{where} as one.");
            notices.Add(Notice.Warning("overprint", text));
        }

        return screens.Length <= 1;
    }

    /// <summary>
    /// JPEG mostly keeps colour at half resolution, and blurs it in gamma-encoded values,
    /// which moves an edge up to half a pixel towards the light.
    /// </summary>
    public void CheckCompression()
    {
        var growth = 0.5 * totals.Perimeter / specimen.Bin;
        var contrasts = specimen.Survey.Channels.Select(channel => specimen.Survey.View(channel).Contrast).ToArray();
        if (specimen.Image.IsJpeg && contrasts.Min() < ColouredContrast * contrasts.Max() && growth > NoticeableArea)
        {
            var harm = Invariant($"JPEG blurs colour, which can make these coloured dots read up to {100 * growth:0} points too large.");
            notices.Add(Notice.Warning("jpeg-colour", $"{harm} Save as PNG or TIFF, or magnify more."));
        }
    }

    public void CheckPeaks(bool haveMerged, DotMethod method)
    {
        if (haveMerged)
        {
            notices.Add(Notice.Warning("peaks-merge", "the histogram's peaks for ink and paper merge" + method switch
            {
                DotMethod.Fit => ", so F, Ri and Rp lean on the fitted model.",
                DotMethod.Saddle => ", so there is no saddle. The steepest gradient is used in its place, and Ri and Rp are rough.",
                _ => ", so Ri and Rp, which this method takes from them, are rough.",
            }));
        }
    }
}
