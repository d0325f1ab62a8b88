using DotGain.Imaging;
using DotGain.Numerics;

namespace DotGain.Microscopy.Finding;

/// <summary>A calibrated micrograph made ready to measure: one channel of its field, at a useful scale, under even light.</summary>
internal sealed class Specimen
{
    /// <summary>A cell needs no more pixels a side than about this; more add only time.</summary>
    private const int AmplePitch = 48;

    private const int MiddleSide = 768;

    /// <summary>With a white frame, a smaller change in the light is more likely the print's own.</summary>
    private const double ShadingDespiteWhite = 0.12;

    /// <summary>Less would be shown as 0.00%.</summary>
    private const double SmallestShownShare = 0.00005;

    /// <summary>The least step from ink to paper, over the paper's level, of dots on a screen; of sharp ones on none; and of blurred ones on none.</summary>
    private const double ScreenContrast = 0.06, SharpContrast = 0.12, BlurredContrast = 0.25;

    /// <summary>Noise cut in half has a separation of 2.65, and two true levels far more.</summary>
    private const double TwoLevels = 3.4;

    /// <summary>The grain of a solid has contrast, but a step of less than this share of white.</summary>
    private const double SolidGrain = 0.08;

    /// <summary>Dust covers less of a field than this.</summary>
    private const double DustShare = 0.03;

    /// <summary>Fewer blobs than the first are specks; fewer than the second are, if they differ in size.</summary>
    private const int FewBlobs = 30, SomeBlobs = 100;

    /// <param name="image">The calibrated image.</param>
    /// <param name="channel">The channel that must be used, if any.</param>
    /// <param name="preferred">The channel of the rest of the series, if any.</param>
    public Specimen(LinearImage image, ImageChannel? channel, ImageChannel? preferred)
    {
        Image = image;
        Survey = new(image);
        Channel = !image.IsColour ? ImageChannel.Luminance : channel ?? Survey.BestChannel(preferred);
        View = Survey.View(Channel);
        if (!(View.Spectrum.Mean > 1e-5 * (image.WhiteLevel ?? 0)))
        {
            throw DotGainException.Of("image-black", $"{image.Name}: the image is black. Check the exposure, and that it is not the dark frame.");
        }

        Bin = Math.Clamp((int)(View.Period / AmplePitch), 1, Math.Max(1, Math.Min(Survey.Bounds.Width, Survey.Bounds.Height) / (View.Screen is null ? MiddleSide : 128)));
        var plane = Planes.Read(image, Channel, Bin);
        if (Survey.Field is { } field)
        {
            field.Mask(plane, Bin);
            plane = plane.Crop(Survey.Middle(int.MaxValue, Bin));
            Notices.Add(field.Remark(NoticeLevel.Note));
        }

        var padding = Padding.Mask(plane, Period);
        NoteShare("border-left-out", padding, "A blank border or caption bar was left out");
        EvenOut(plane);
        NoteShare("glints-dimmed", Glints.Dim(plane, Period), "Glints far brighter than the paper were dimmed");
        ImageNotices = Survey.NoticesFor(Channel, isPadded: padding > 0);
        Outline = new(plane, Period);
        Middle = Planes.Around(Centre, MiddleSide, plane.Width, plane.Height);
        HasDots = ShowsDots();
    }

    public LinearImage Image { get; }

    public Survey Survey { get; }

    public ImageChannel Channel { get; }

    public ChannelView View { get; }

    /// <summary>How many of the image's pixels make the side of one of <see cref="Outline"/>'s, in which all else here is counted.</summary>
    public int Bin { get; }

    public Outline Outline { get; }

    public Lattice? Screen => View.Screen?.Binned(Bin);

    public double Period => View.Period / Bin;

    public (double X, double Y) Centre => (Outline.Image.Width / 2.0, Outline.Image.Height / 2.0);

    /// <summary>The field's width where it is narrowest.</summary>
    public double Across => Math.Min(Outline.Image.Width, Outline.Image.Height);

    /// <summary>The part whose dots are counted and shown.</summary>
    public ImageRegion Middle { get; }

    /// <summary>False for paper, a solid, and a tint that is blurred to an even tone.</summary>
    public bool HasDots { get; }

    /// <summary>What was done to the picture.</summary>
    public List<Notice> Notices { get; } = [];

    /// <summary>Assumptions and doubts about the file, its calibration and the clipping of its field.</summary>
    public ImmutableArray<Notice> ImageNotices { get; }

    /// <summary>Notes what was done to a share of the field, unless that is next to none.</summary>
    public void NoteShare(string code, double share, string what)
    {
        if (share >= SmallestShownShare)
        {
            Notices.Add(Notice.Note(code, Invariant($"{what} ({100 * share:0.0#}% of the field).")));
        }
    }

    private void EvenOut(ImagePlane plane)
    {
        var tile = View.Screen is null ? Math.Min(2 * Period, Math.Min(plane.Width, plane.Height) / 6.0) : 1.2 * Period;
        if (Shading.Find(plane, tile) is { } shading && (Image.WhiteLevel is null || shading.Range > ShadingDespiteWhite))
        {
            shading.RemoveFrom(plane);
            Notices.Add(Notice.Note("light-evened", Invariant($"The light varies by {100 * shading.Range:0}% across the field, and was evened out.")));
        }
    }

    private bool ShowsDots()
    {
        var contrast = Outline.Step / Outline.Light;
        if (View.Screen is not null)
        {
            return contrast > ScreenContrast;
        }

        // Grain and mottle have one peak. Blurred FM dots have one too, but far more contrast than any paper, and far more light than any solid.
        var isTwoToned = (contrast > SharpContrast && Outline.Separation > TwoLevels)
            || (contrast > BlurredContrast && Outline.Step > SolidGrain * (Image.WhiteLevel ?? 1));
        return isTwoToned && !IsOnlySpecks();
    }

    /// <summary>Dust on paper, or pinholes in a solid: unlike the dots of a light FM tint, they are few or of all sizes.</summary>
    private bool IsOnlySpecks()
    {
        if (Outline.DarkShare is > DustShare and < 1 - DustShare)
        {
            return false;
        }

        var areas = new SortedValues(Blob.Find(Outline.Coverage(Outline.SteepestLevel, Middle), ink: Outline.DarkShare < 0.5).Select(blob => blob.Area));
        var areSpecks = areas.Count < FewBlobs
            || (areas.Count < SomeBlobs && areas.Quantile(0.8) > 3 * areas.Quantile(0.2))
            || areas.Quantile(0.97) > 8 * areas.Median;
        NoteShare("specks-left-out", areSpecks ? Math.Min(Outline.DarkShare, 1 - Outline.DarkShare) : 0, "Specks were taken as dust, and left out");
        return areSpecks;
    }
}
