using DotGain.Colorimetry;
using DotGain.Imaging;
using DotGain.Measurements;
using DotGain.Microscopy;
using DotGain.Paper;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.Statistics;

namespace DotGain.Scanning;

/// <summary>One patch of a scan. Reflectances and tone values are fractions.</summary>
/// <param name="Name">Its name or number in the chart.</param>
/// <param name="Device">The amount of each ink; none for a grid with no list.</param>
/// <param name="Channel">The channel that sees its ink best; luminance for black, for overprints and for a grey scan.</param>
/// <param name="Reflectance">Its mean in that channel. Where several inks share the paper, channels are scaled to agree on it.</param>
public sealed record ScannedPatch(string Name, ImmutableArray<double> Device, ImageChannel Channel, double Reflectance)
{
    /// <summary>Its own screen, if it is a tint of a ladder.</summary>
    public PatchScreen? Screen { get; init; }

    /// <summary>Its mean red, green and blue light, unscaled.</summary>
    public (double Red, double Green, double Blue) Light { get; init; }

    /// <summary>Its colour under D50, where the scanner's table or profile gives colours.</summary>
    public Lab? Lab { get; init; }

    /// <summary>Murray and Davies' tone value, for paper and the steps of a ramp.</summary>
    public double? ToneValue { get; init; }

    /// <summary>Where the scanner's response is only guessed, the tone values that gammas from 1.6 to 2.4 would give.</summary>
    public (double Low, double High)? ToneRange { get; init; }

    /// <summary>The same for <see cref="Reflectance"/>.</summary>
    public (double Low, double High)? ReflectanceRange { get; init; }

    /// <summary>Its middle, in pixels from the top left of its scan.</summary>
    public (double X, double Y) Centre { get; init; }

    /// <summary>The share of it that was left out as dust.</summary>
    public double DustShare { get; init; }

    /// <summary>Whether the scanner cut it off at black or at white.</summary>
    public bool IsClipped { get; init; }

    /// <summary>Its dots, where the scan resolves them.</summary>
    public DotMeasurement? Dots { get; init; }

    internal double Luminance { get; init; }

    /// <summary>Its nominal tint, if it is a step of a ramp.</summary>
    internal double Tint => Device.DefaultIfEmpty().Max();
}

/// <summary>One ink's ramp in a scan.</summary>
/// <param name="Name">The ink.</param>
/// <param name="Channel">The channel in which it was read.</param>
/// <param name="Steps">Its patches, from paper to solid.</param>
public sealed record ScannedInk(string Name, ImageChannel Channel, ImmutableArray<ScannedPatch> Steps)
{
    /// <summary>The tone value at 50%, less 50%, as a fraction.</summary>
    public double Gain => GainBy(step => step.ToneValue!.Value);

    /// <summary>Where the scanner's response is only guessed, the gains that gammas from 1.6 to 2.4 would give.</summary>
    public (double Low, double High)? GainRange =>
        Steps[0].ToneRange is null ? null : (GainBy(step => step.ToneRange!.Value.Low), GainBy(step => step.ToneRange!.Value.High));

    /// <summary>Its dots, with the paper's k and the ink's spread, where the scan resolves them.</summary>
    public DotSeries? Dots { get; init; }

    private double GainBy(Func<ScannedPatch, double> tone)
    {
        var levels = Steps.GroupBy(step => step.Tint).ToArray();
        var curve = CubicSpline.InterpolatePchip(levels.Select(level => level.Key), levels.Select(level => level.Average(tone)));
        return curve.Interpolate(0.5) - 0.5;
    }
}

/// <summary>Where a page of a chart, or a grid, was found.</summary>
public sealed class ScannedPage
{
    internal ScannedPage(Placement placement, double lightRange, ImmutableArray<(Window Window, bool IsDoubtful)> windows)
    {
        Name = placement.Image.Name;
        Angle = placement.Page is null ? null : placement.Angle;
        IsMirrored = placement.Page is not null && placement.IsMirrored;
        LightRange = lightRange;
        Overview = placement.Overview;
        Windows = windows;
    }

    /// <summary>The scan's name.</summary>
    public string Name { get; }

    /// <summary>How far the chart is turned, in degrees counter-clockwise; null for a grid.</summary>
    public double? Angle { get; }

    /// <summary>Whether the chart is seen from behind, as a film may be.</summary>
    public bool IsMirrored { get; }

    /// <summary>By what share the light differed between patches, and was evened out; 0 if it was not.</summary>
    public double LightRange { get; }

    internal Overview Overview { get; }

    /// <summary>What was read of each patch.</summary>
    internal ImmutableArray<(Window Window, bool IsDoubtful)> Windows { get; }
}

/// <summary>A printed chart or wedge, measured in a flatbed's scan.</summary>
public sealed record ChartScan
{
    /// <summary>The instrument of ramps that rest on a guessed gamma. Their file keeps it, so that a curve from them says so.</summary>
    internal const string Uncalibrated = "uncalibrated scanner";

    internal ChartScan(DeviceSpace device, ResponseSource response) => (Device, Response) = (device, response);

    /// <summary>The chart's inks; none for a grid with no list.</summary>
    public DeviceSpace Device { get; }

    /// <summary>How the scanner's values became reflectances.</summary>
    public ResponseSource Response { get; }

    /// <summary>The patches, in the chart's order.</summary>
    public ImmutableArray<ScannedPatch> Patches { get; internal init; }

    /// <summary>The ramp of each ink that has paper, a tint and a solid.</summary>
    public ImmutableArray<ScannedInk> Inks { get; internal init; }

    /// <summary>The pages, in order.</summary>
    public ImmutableArray<ScannedPage> Pages { get; internal init; }

    /// <summary>What the numbers assume, and reasons to doubt them.</summary>
    public ImmutableArray<Notice> Notices { get; internal init; }

    /// <summary>Whether the tints have screens of their own. An ink's <see cref="ScannedInk.Gain"/> is then that of no one screen.</summary>
    public bool IsLadder => Patches.Any(patch => patch.Screen is not null);

    /// <summary>The paper's MTF, with the median k of the inks whose dots gave one; null if none did.</summary>
    public PowerLawMtf? PaperMtf => Median(Inks.Select(ink => ink.Dots?.PaperMtf?.K)) is { } k ? new(k) : null;

    /// <summary>How far ink has moved out from each edge of the plates' dots: the median of the inks whose dots gave it.</summary>
    public Length? Spread => Median(Inks.Select(ink => ink.Dots?.Spread));

    /// <inheritdoc cref="ScannerResponse.IsLinear"/>
    internal bool IsLinear { get; init; }

    /// <summary>The grey scale's steps, as they were read.</summary>
    internal Placement? GreyScale { get; init; }

    /// <summary>Finds and measures a chart.</summary>
    /// <param name="scans">A scan of each page, in any order.</param>
    /// <param name="options">What they show, and what is known of the scanner.</param>
    /// <param name="progress">Told the share of the work that is done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">The scans show no chart, part of one or another, or the options are impossible.</exception>
    public static ChartScan Measure(
        IReadOnlyList<ScanImage> scans, ScanOptions options, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new ScanMeter(scans, options, cancellation).Measure(progress);

    /// <summary>Whether a scan shows the four corner marks of any chart that DotGain laid out.</summary>
    public static bool ShowsChart(ScanImage scan) => new ChartFinder(scan, scan.Whole, default).ShowsChart();

    /// <summary>
    /// The ramps, with F, Ri and Rp where the dots are resolved. For a ladder, or a printer driven by RGB, all patches, with each
    /// channel as a filter.
    /// </summary>
    /// <exception cref="DotGainException">No ink has a ramp.</exception>
    public MeasurementSet ToRamps()
    {
        if (Inks.IsEmpty)
        {
            throw DotGainException.Of("no-ramp", "The scan holds no known ramp from paper to solid. Give a list that has one.")
                .About("chart");
        }

        static Patch Filtered(ScannedPatch patch) => new(patch.Name, patch.Device)
        {
            Filters = new(patch.Light.Red, patch.Light.Green, patch.Light.Blue, patch.Luminance),
            Screen = patch.Screen,
        };

        Patch Step(int ink, ScannedPatch step)
        {
            var hasDots = Inks[ink].Dots is not null;
            return new(step.Name, [.. Inks.Select((_, other) => other == ink ? step.Tint : 0)])
            {
                RampChannel = Inks.Length > 1 ? ink : null,
                Reflectance = step.Reflectance,
                PrintedArea = hasDots && step.Tint is 0 or 1 ? step.Tint : step.Dots?.Area,
                InkReflectance = hasDots && step.Tint == 1 ? step.Reflectance : step.Dots?.InkReflectance,
                PaperReflectance = hasDots && step.Tint == 0 ? step.Reflectance : step.Dots?.PaperReflectance,
            };
        }

        var set = Device.IsRgb || IsLadder
            ? new MeasurementSet(Device, [.. Patches.Select(Filtered)])
            : new(new([.. Inks.Select(ink => ink.Name)]), [.. Inks.SelectMany((ink, index) => ink.Steps.Select(step => Step(index, step)))]);
        return set with { Source = Pages[0].Name, Notices = Notices, Instrument = Response == ResponseSource.Guess ? Uncalibrated : null };
    }

    /// <summary>Every patch with its colour, as for a printer model or grey balance.</summary>
    /// <exception cref="DotGainException">Nothing gave the scanner's colours.</exception>
    public MeasurementSet ToColours() => Patches[0].Lab is null
        ? throw DotGainException.Of(
            "no-colours",
            "The scan gives no colours without an embedded profile or a table of colours. Save ramps as .csv, or give such a table.")
            .About("scanner")
        : new(Device, [.. Patches.Select(patch =>
            new Patch(patch.Name, patch.Device) { Xyz = patch.Lab!.Value.ToXyz(default(ViewingCondition).White), Screen = patch.Screen })])
        {
            Source = Pages[0].Name,
            Notices = Notices,
        };

    /// <summary>The paper, with <see cref="PaperMtf"/>.</summary>
    /// <exception cref="DotGainException">No ink's dots gave a k.</exception>
    public NamedPaper ToPaper(string name) => PaperMtf is { } mtf
        ? new(name, mtf, "scanned tints")
        : throw DotGainException.Of("no-paper-k", "There is no k to save: it needs a ramp whose dots the scan resolves. Scan at 2400 dpi.")
            .About("paper-out");

    private static Length? Median(IEnumerable<Length?> lengths) =>
        lengths.Select(length => length?.Millimetres).Median() is var median && double.IsNaN(median) ? null : Length.FromMillimetres(median);
}
