using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Imaging;
using DotGain.Numerics;
using MathNet.Numerics.Statistics;

namespace DotGain.Scanning;

/// <summary>The steps of a scan in order: find the patches, read them, learn the scanner's response, and measure any dots.</summary>
internal sealed class ScanMeter(IReadOnlyList<ScanImage> scans, ScanOptions options, CancellationToken cancellation)
{
    // The span of flatbeds' encodings.
    private static readonly double[] Gammas = [1.6, 2.4];

    private readonly List<Notice> notices = [];

    public ChartScan Measure(IProgress<double>? progress)
    {
        options.Check(scans.Count);
        notices.AddRange(scans.SelectMany(scan => scan.Notices));
        var grid = options.IsGrid ? new GridReader(scans, options, cancellation) : null;
        var (chart, samples) = grid?.Read() ?? ReadPages(options.Chart!);
        notices.AddRange(grid?.Notices ?? []);
        progress?.Report(0.2);

        var greyScale = options.GreyScale.IsEmpty ? null : FindGreyScale(samples);
        var response = options.Scanner ?? (greyScale is null ? FromFile(chart, samples) : FromGreyScale(greyScale));
        var tones = new ScanTones(chart, samples, response);
        grid?.CheckTones(chart, tones);

        var patches = Patches(chart, samples, tones, response);
        var pages = samples.Zip(patches).GroupBy(patch => patch.First.Placement).Select(page => Page([.. page], response)).ToImmutableArray();
        notices.AddRange(response.Notices);

        var dots = new ScanDots(samples, response, options, cancellation);
        var series = tones.Inks.Select((ink, i) =>
            dots.Measure(ink, patches, progress.Stage(0.2 + (0.8 * i / tones.Inks.Length), 0.2 + (0.8 * (i + 1) / tones.Inks.Length))))
                .ToArray();
        var scan = new ChartScan(chart.Device, response.Source)
        {
            Patches = [.. patches],
            Inks = [.. tones.Inks.Zip(series, (ink, found) =>
                new ScannedInk(ink.Name, ink.Channel, [.. ink.Papers.Concat(ink.Inked).Select(patch => patches[patch])]) { Dots = found })],
            Pages = pages,
            IsLinear = response.IsLinear,
            GreyScale = greyScale,
        };
        notices.AddRange([.. new ScanDoubts(scan, samples, tones, response).All(), .. dots.Notices]);
        return scan with { Notices = [.. notices.Distinct()] };
    }

    private static ScannedPatch[] Patches(TestChart chart, PatchSample[] samples, ScanTones tones, ScannerResponse response)
    {
        ScanTones[] others = response.Source != ResponseSource.Guess ? []
            : [tones, .. Gammas.Select(gamma => new ScanTones(chart, samples, ScannerResponse.Gamma(gamma), tones.Inks))];
        (double, double)? Range(Func<ScanTones, double?> value) =>
            others.Min(value) is { } low && others.Max(value) is { } high ? (low, high) : null;
        return
        [
            .. chart.Patches.Select((patch, i) => new ScannedPatch(patch.Name, patch.Device, tones.Channels[i], tones.Reflectances[i])
            {
                Screen = patch.Screen,
                Light = (tones.In(ImageChannel.Red, i), tones.In(ImageChannel.Green, i), tones.In(ImageChannel.Blue, i)),
                Luminance = tones.In(ImageChannel.Luminance, i),
                Lab = tones.Colours?[i].ToLab(default(ViewingCondition).White),
                ToneValue = tones.ToneValues[i],
                ToneRange = Range(other => other.ToneValues[i]),
                ReflectanceRange = Range(other => other.Reflectances[i]),
                Centre = (samples[i].Window.Centre.X, samples[i].Window.Centre.Y),
                DustShare = samples[i].Pixels.DustShare,
                IsClipped = samples[i].IsClippedAtWhite(tones.Channels[i]) || samples[i].IsClippedAtBlack(tones.Channels[i]),
            }),
        ];
    }

    private static ScannedPage Page((PatchSample Sample, ScannedPatch Patch)[] patches, ScannerResponse response)
    {
        var gains = Array.ConvertAll(patches, patch => patch.Sample.Gain(response, 1));
        return new(
            patches[0].Sample.Placement,
            1 - (gains.Min() / gains.Max()),
            [.. patches.Select(patch => (patch.Sample.Window, patch.Sample.IsUneven || patch.Patch.IsClipped))]);
    }

    private (TestChart Chart, PatchSample[] Samples) ReadPages(TestChart chart)
    {
        var pages = ChartPage.All(chart, options.Layout);
        var found = scans.SelectMany(scan => new ChartFinder(scan, scan.Checked(options.Region, "region"), cancellation).Find(pages))
            .ToLookup(placement => placement.Page!.Index);
        if (found.FirstOrDefault(page => page.Count() > 1)?.ToArray() is [var first, var second, ..])
        {
            throw DotGainException.Of(
                "page-twice",
                Invariant($"{first.Image.Name} and {second.Image.Name} both show page {first.Page!.Index + 1}. Give each page once."));
        }

        if (pages.FirstOrDefault(page => !found.Contains(page.Index)) is { } missing)
        {
            throw DotGainException.Of(
                "chart-incomplete",
                Invariant($"The chart has {pages.Length} pages, and no scan shows page {missing.Index + 1}. Give a scan of each page, in one call."));
        }

        var samples = pages.SelectMany(page => Read(found[page.Index].Single())).ToArray();
        return (chart, options.EvensOut ? Lighting.EvenOut(samples) : samples);
    }

    private PatchSample[] Read(Placement placement) => GridReader.Read(placement, cancellation);

    private Placement FindGreyScale(PatchSample[] samples)
    {
        var scan = scans[0];
        var taken = samples.Select(sample => sample.Placement).Distinct()
            .Where(placement => placement.Image == scan).Select(placement => placement.Extent);
        var finder = new GridFinder(
            scan, scan.Checked(options.GreyScaleRegion, "grey-scale-region"), options.GreyScaleRegion is null ? taken : [], cancellation);
        var line = new PatchGrid(1, options.GreyScale.Length);
        var search = finder.Find(line, new(GridOrder.All(line), null));
        var found = (search is { Best.IsOrdered: true, Rival: null } ? search.Placement(scan) : null) ?? throw DotGainException.Of(
            "no-grey-scale",
            Invariant($"{scan.Name}: no grey scale of {options.GreyScale.Length} steps in one line was found, or more than one was. Say where it lies."))
            .About("grey-scale-region");
        return found with { Overview = Overview.Of(scan, scan.Whole, 1000) };
    }

    private ScannerResponse FromGreyScale(Placement scale)
    {
        var steps = Array.ConvertAll(Read(scale), step => step.Pixels);
        if (Correlation.Pearson(steps.Select(step => step.Level), options.GreyScale) < 0)
        {
            Array.Reverse(steps);
        }

        var readings = steps.Zip(options.GreyScale, (step, known) => new ScannerReading(step.Mean(0), step.Mean(1), step.Mean(2), known));
        return new ResponseFitter(ResponseSource.GreyScale, "the grey scale", []).Fit([.. readings]);
    }

    /// <summary>A deep file that declares nothing is taken as linear, as all images are, unless its prints then make no sense.</summary>
    private ScannerResponse FromFile(TestChart chart, PatchSample[] samples)
    {
        // With a gamma, a solid of density 2 would be stored as more than this share of the paper.
        const double DarkestEncoded = 0.12;

        // With a gamma taken as linear, only a gain of over 30 points would look like more than this.
        const double MostEncodedGain = 0.1;
        if (!scans[0].MayBeLinear)
        {
            return scans[0].Response;
        }

        var linear = ScannerResponse.Linear(ResponseSource.Guess);
        var tones = new ScanTones(chart, samples, linear);
        var gain = chart.Patches.Zip(tones.ToneValues, (patch, tone) => tone - patch.Device.DefaultIfEmpty().Max()).Max();
        var isLinear = tones.Reflectances.Min() < DarkestEncoded * tones.Reflectances.Max() || gain is null or > MostEncodedGain;
        return isLinear ? linear : scans[0].Response;
    }
}
