using DotGain.Imaging;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;

namespace DotGain.Paper.Measuring;

/// <summary>How k varies over a mottled sheet, by Kubelka–Munk, with one reflectance and one thickness for all of it.</summary>
/// <param name="Mean">The paper at the mean transmittance.</param>
/// <param name="Low">The lesser k at the mean transmittance plus and minus its standard deviation; NaN if one of them is impossible.</param>
/// <param name="High">The greater.</param>
/// <param name="Map">k in mm over the image, at up to 400 points a side. NaN where the transmittance is impossible.</param>
public sealed record FormationSpread(KubelkaMunkMeasurement Mean, Length Low, Length High, ImagePlane Map)
{
    /// <summary>The map averaged down to about this many points along its longer side.</summary>
    public ImagePlane CoarseMap(int longestSide) => Thumbnail.Of(Map, longestSide).Plane;
}

/// <summary>A paper's formation: its mottle in transmitted light, and what that does to k. Arney1996a, "Spatial Inhomogeneity".</summary>
public sealed partial record FormationMeasurement
{
    private const int MapSide = 400;

    /// <summary>Measures a sheet on a light table.</summary>
    /// <param name="image">The picture, after <see cref="Calibration.Apply"/> with the bare light table as its white frame.</param>
    /// <param name="sheet">The thickness and one reflectance, which turn transmittance into k; null to measure transmittance alone.</param>
    /// <param name="channel">Which light to use from a colour image.</param>
    /// <exception cref="DotGainException">The image has no reference, or the transmittance is impossible.</exception>
    public FormationMeasurement(LinearImage image, SheetReadings? sheet = null, ImageChannel channel = ImageChannel.Luminance)
    {
        if (image.WhiteLevel is null)
        {
            throw DotGainException.Of(
                "white-needed",
                $"{image.Name}: transmittance needs a picture of the light table without the sheet. Give it as the white frame.").About("white");
        }

        var plane = image.Channel(channel, missing: float.NaN);
        var notSheet = MaskAllButSheet(plane);
        (Transmittance, Deviation) = plane.Pixels.Where(float.IsFinite).Select(value => (double)value).MeanStandardDeviation();
        if (Transmittance is not (> 0 and < 0.98) || !double.IsFinite(Deviation))
        {
            throw DotGainException.Of(
                "impossible-transmittance",
                Invariant($"{image.Name}: the mean transmittance is {Transmittance:0.###}, which no sheet has. ")
                + "Check that the image and its white frame are not swapped, and had the same exposure.").About("white");
        }

        (Name, Picture) = (image.Name, Thumbnail.Of(plane, MapSide));
        Spread = sheet is null ? null : SpreadOf(sheet);

        // The white frame is here the light table and not a paper, which the premises say in their own words.
        var ofImage = image.NoticesFor(channel).Where(notice => notice.Code != "white-frame");
        Notices = [.. ofImage, .. Premises(image.WhiteLevel.Value, sheet), .. Doubts(plane, notSheet)];
    }

    /// <summary>The image that was measured.</summary>
    public string Name { get; }

    /// <summary>The mean of T over the pixels, as a fraction.</summary>
    public double Transmittance { get; }

    /// <summary>The standard deviation of T over the pixels, as a fraction.</summary>
    public double Deviation { get; }

    /// <summary>The range and the map of k; null if no readings of the sheet were given.</summary>
    public FormationSpread? Spread { get; }

    /// <summary>What was taken for granted, and the reasons for doubt.</summary>
    public ImmutableArray<Notice> Notices { get; }

    internal Thumbnail Picture { get; }

    /// <summary>The paper at the mean transmittance.</summary>
    /// <exception cref="DotGainException">No readings of the sheet were given.</exception>
    public NamedPaper ToPaper(string name) => Spread is { } spread
        ? new(name, spread.Mean.Mtf, "Kubelka–Munk, from transmitted light")
        : throw DotGainException.Of("sheet-readings-needed", "A paper needs a k, and that needs the sheet's thickness and a stack's reflectance.")
            .About("thickness").About("stack");

    /// <summary>Makes NaN what no mottle explains, and returns its share of the plane.</summary>
    private static double MaskAllButSheet(ImagePlane plane)
    {
        var sample = plane.SortedSample();
        var median = sample.Median;
        var reach = Math.Max(6 * sample.Deviation, 0.35 * Math.Abs(median));
        var masked = 0;
        foreach (ref var value in plane.Pixels.AsSpan())
        {
            if (Math.Abs(value - median) > reach)
            {
                (value, masked) = (float.NaN, masked + 1);
            }
        }

        return (double)masked / plane.Pixels.Length;
    }

    private static IEnumerable<Notice> Premises(double reference, SheetReadings? sheet)
    {
        yield return Notice.Assumption("transmittance-reference", reference == 1
            ? "T is the image over its reference, pixel by pixel."
            : Invariant($"T is {reference:0.###} times the image over its reference."));
        if (sheet is not null)
        {
            yield return Notice.Assumption(
                "even-sheet",
                $"The thickness and the reflectance {(sheet.Stack is null ? "over black" : "of a stack")} are taken as the same all over the sheet.");
        }
    }

    private FormationSpread SpreadOf(SheetReadings sheet)
    {
        if (sheet.OverBlack.HasValue == sheet.Stack.HasValue)
        {
            throw DotGainException.Of(
                "one-reflectance-needed",
                "The image gives the transmittance, so k needs just one reflectance. Give either the stack's or that over black.")
                .About("stack").About("over-black");
        }

        double KAt(double transmittance) => (sheet with { Transmittance = transmittance }).KOrNaN();
        var mean = new KubelkaMunkMeasurement(sheet with { Transmittance = Transmittance });
        var (thick, thin) = (KAt(Transmittance - Deviation), KAt(Transmittance + Deviation));

        var levels = Picture.Levels();
        var (least, most) = (Math.Max(levels.Quantile(0), 0) - 1e-6, Math.Min(levels.Quantile(1), 1) + 1e-6);
        double[] nodes = [.. Enumerable.Range(0, 201).Select(i => double.Lerp(least, most, i / 200.0))];
        var curve = LinearSpline.InterpolateSorted(nodes, Array.ConvertAll(nodes, KAt));
        var map = Array.ConvertAll(Picture.Plane.Pixels, value => value is > 0 and < 1 ? (float)curve.Interpolate(value) : float.NaN);
        return new(mean, Length.FromMillimetres(Math.Min(thick, thin)), Length.FromMillimetres(Math.Max(thick, thin)),
            new(Picture.Plane.Width, Picture.Plane.Height, map));
    }

    private IEnumerable<Notice> Doubts(ImagePlane plane, double notSheet)
    {
        if (notSheet > 0.005)
        {
            yield return Notice.Warning(
                "not-all-sheet",
                Invariant($"{100 * notSheet:0.#}% of the field is far lighter or darker than the sheet, as the bare table or a holder is, ")
                + "and was left out. Pick a region of the sheet alone.").About("region");
        }

        // Flocs span many pixels, so what differs between neighbours is mostly the camera's noise.
        var steps =
            Enumerable.Range(0, Math.Min(plane.Pixels.Length - 1, 1_000_000)).Select(i => (double)plane.Pixels[i + 1] - plane.Pixels[i]).Where(double.IsFinite);
        var noise = steps.RootMeanSquare() / Math.Sqrt(2);
        if (noise > Deviation / 2)
        {
            yield return Notice.Warning("camera-noise", Invariant(
                $"Neighbouring pixels alone scatter by {noise:0.####}, so much of the spread of T may be camera noise. Average several frames."));
        }

        if (Spread is null)
        {
            yield return Notice.Warning(
                "transmittance-only",
                "Only the transmittance was measured. For k, give the sheet's thickness and a stack's reflectance.").About("thickness").About("stack");
            yield break;
        }

        var impossible = Spread.Map.Pixels.Zip(Picture.Plane.Pixels).Average(pair => float.IsNaN(pair.First) && !float.IsNaN(pair.Second) ? 1 : 0);
        if (impossible > 0.001)
        {
            yield return Notice.Warning(
                "partly-impossible",
                Invariant($"{100 * impossible:0.#}% of the sheet has a transmittance that is impossible with this reflectance, and has no k. ")
                + "A stack's reflectance is safer.").About("stack");
        }

        foreach (var warning in Spread.Mean.Notices)
        {
            yield return warning;
        }
    }
}
