using System.Collections.Concurrent;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;
using DotGain.Microscopy.Fitting;
using DotGain.Microscopy.Judging;
using DotGain.Numerics;
using DotGain.Paper.Measuring;

namespace DotGain.Microscopy;

/// <summary>Takes a series' images in turn, with one paper, one solid and as far as may be one channel for all.</summary>
internal sealed class SeriesMeter
{
    /// <summary>In lines per inch: posters and art books lie within these.</summary>
    private const double CoarsestRuling = 15, FinestRuling = 320;

    private readonly IReadOnlyList<Micrograph> images;
    private readonly DotSettings settings;
    private readonly CancellationToken cancellation;
    private readonly double?[] nominals;
    private readonly List<Notice> notices = [];
    private readonly ConcurrentQueue<PrintLevels> ownLevels = [];
    private PrintLevels levels;
    private ImageChannel? channel;

    public SeriesMeter(IReadOnlyList<Micrograph> images, DotSettings settings, CancellationToken cancellation)
    {
        settings.Check();
        if (images.FirstOrDefault(image => image.NominalArea is not (null or (>= 0 and <= 1))) is { } odd)
        {
            var problem = Invariant($"{odd.Name}: a nominal area cannot be {odd.NominalArea}. Give a fraction from 0 to 1, or a percentage such as 40%.");
            throw DotGainException.Of("nominal-range", problem).About("nominal");
        }

        this.images = images;
        this.settings = settings;
        this.cancellation = cancellation;
        nominals = [.. images.Zip(NominalNames.Read(images.Select(image => image.Name)), (image, named) => image.NominalArea ?? named)];
        levels = PrintLevels.From(settings.Calibration);
    }

    private bool HasParts => (settings.WhiteRegion ?? settings.SolidRegion) is not null;

    public DotSeries Measure(IProgress<double>? progress)
    {
        FindPaperAndSolid();
        channel = settings.Channel ?? (levels.Solids.Count > 1 ? levels.InkChannel : null);
        var results = new DotMeasurement?[images.Count];
        var errors = new DotGainException?[images.Count];

        // Midtones go first, since they show best which channel the ink is in.
        int[] order = [.. Enumerable.Range(0, images.Count).OrderBy(i => Math.Abs((nominals[i] ?? ((i + 0.5) / images.Count)) - 0.5))];
        List<Notice> Try(int i)
        {
            List<Notice> assumed = [];
            try
            {
                results[i] = MeasureOne(images[i], assumed) with { NominalArea = nominals[i] };
            }
            catch (DotGainException error)
            {
                errors[i] = error;
            }

            return assumed;
        }

        // Whole micrographs go one at a time, for their memory.
        if (settings.ArePatches)
        {
            notices.AddRange(ParallelWork.Map(order.Length, turn => Try(order[turn]), progress, cancellation).SelectMany(assumed => assumed));
        }
        else
        {
            foreach (var (done, i) in order.Index())
            {
                notices.AddRange(Try(i));
                progress?.Report((done + 1.0) / images.Count);
            }
        }

        return Gather(results, errors);
    }

    private static IEnumerable<Notice> ScaleDoubts(DotMeasurement result)
    {
        if (result.Screen?.Ruling is { PerInch: < CoarsestRuling or > FinestRuling } ruling)
        {
            var text = $"{ruling} is an implausible ruling. The scale ({result.PixelSize} a pixel) may be wrong; give the true one.";
            return [Notice.Warning("ruling-implausible", text).About("pixel-size")];
        }

        return result.PaperK is { } k ? PlausiblePaper.ScaleDoubts(k.Millimetres, hasScale: true) : [];
    }

    private DotSeries Gather(DotMeasurement?[] results, DotGainException?[] errors)
    {
        var failed = errors.Zip(images).Where(each => each.First is not null).Select(each => (each.Second.Name, Error: each.First!)).ToArray();
        if (results.All(result => result is null))
        {
            string[] reasons = [.. failed.Select(each => each.Error.Message).Distinct().Take(3)];
            throw reasons.Length == 1 ? failed[0].Error
                : DotGainException.Of("no-images", string.Join(" ", reasons.DefaultIfEmpty("There is no image to measure.")));
        }

        var measured = NominalChecks.WithoutFalseOnes(
            [.. results.Zip(images).Where(each => each.First is not null).Select(each => (each.First!, each.Second.NominalArea))], notices);
        var spread = InkSpread.Of(measured, settings.ScreenKind);
        var series = new DotSeries(settings, HasParts ? PrintLevels.Median([.. ownLevels]) : levels)
        {
            Images = spread?.Images ?? measured,
            Spread = spread?.Spread,
            SpreadScreen = spread?.Screen,
            Failures = [.. failed.Select(each => new FailedImage(each.Name, each.Error.Message))],
        };
        var leftOut = failed.Select(each => each.Error.Notice with { Level = NoticeLevel.Warning, Text = $"{each.Error.Message} It is left out." });
        var ofImages = measured.SelectMany(image =>
            image.Notices.Select(notice => notice.Level == NoticeLevel.Note ? notice.For(Path.GetFileName(image.Name)) : notice));
        Notice[] all = [.. leftOut, .. SeriesRemarks.Of(series), .. SeriesRemarks.OnSpread(series), .. notices, .. ofImages];
        return series with { Notices = [.. all.Distinct()] };
    }

    private void FindPaperAndSolid()
    {
        if (settings.Solid is { } given)
        {
            var solid = settings.Calibration.Apply(given);
            var survey = new Survey(solid);
            levels = levels with { Solids = PrintLevels.Of(survey, settings.Channel) };
            var used = solid.IsColour ? settings.Channel ?? levels.InkChannel!.Value : ImageChannel.Luminance;
            notices.AddRange(survey.NoticesFor(used).Where(notice => notice.Level == NoticeLevel.Warning));
            if (survey.ShowsScreen(used) || (levels.Paper(used) is not null && levels.Print(levels.InkChannel!.Value) is null))
            {
                var problem = $"{solid.Name} is no solid: it shows a screen, or is no darker than the paper. "
                    + "Give a picture of the ink at 100%, and one of bare paper.";
                throw DotGainException.Of("not-a-solid", problem).About("solid").About("white");
            }
        }

        levels = levels.Papers.IsEmpty && !HasParts && EvenLevels(0, "the bare paper") is { } papers ? levels with { Papers = papers } : levels;
        levels = levels.Solids.IsEmpty && !HasParts && EvenLevels(1, "the solid") is { } solids ? levels with { Solids = solids } : levels;
    }

    /// <summary>The levels of the series' first image that has this nominal area and no dots, if the series has others to use them on.</summary>
    private ImmutableDictionary<ImageChannel, double>? EvenLevels(double nominal, string role)
    {
        foreach (var image in images.Where((_, i) => nominals[i] == nominal && (images.Count > 1 || images[i].NominalArea is not null)))
        {
            try
            {
                if (Prepare(image).Specimen is { HasDots: false } specimen && PrintLevels.Of(specimen.Survey, settings.Channel) is var found
                    && (nominal == 0 || found.Any(level => !(level.Value > 0.9 * levels.Paper(level.Key)))))
                {
                    notices.Add(Notice.Assumption("end-from-series", $"{Path.GetFileName(image.Name)} is taken as {role}."));
                    return found;
                }
            }
            catch (DotGainException)
            {
                // It is reported when its turn comes.
            }
        }

        return null;
    }

    private (Specimen Specimen, PrintLevels Levels) Prepare(Micrograph image)
    {
        cancellation.ThrowIfCancellationRequested();
        var picture = image.Read() with { Name = image.Name };
        var (tint, own) = HasParts ? PictureParts.Of(picture, settings, levels) : (settings.Calibration.Apply(picture), levels);
        return (new(tint, settings.Channel, channel), own);
    }

    private DotMeasurement MeasureOne(Micrograph source, List<Notice> assumed)
    {
        var (specimen, own) = Prepare(source);
        ownLevels.Enqueue(own);
        var image = specimen.Image;
        var result = specimen.HasDots
            ? new TintMeter(specimen, settings, own, cancellation).Measure()
            : EvenPatch.Measure(specimen, own, settings.Channel, channel);
        result = result with { PixelSize = image.PixelSize };
        channel ??= specimen.HasDots && image.IsColour ? result.Channel : null;
        assumed.AddRange(specimen.ImageNotices.Where(notice => notice.Level == NoticeLevel.Assumption));
        if (image.WhiteLevel is null)
        {
            assumed.Add(Notice.Assumption(
                "no-white", "With no white frame, reflectances are fractions of the camera's full scale, and compare only between pictures of one exposure."));
        }
        else if (settings.Calibration.Dark is null)
        {
            assumed.Add(Notice.Assumption("no-dark", "With no dark frame, no light is taken to read 0. A camera's offset or flare raises Ri, and mostly k."));
        }

        var remarks = specimen.Notices.Concat(result.Notices).Concat(ScaleDoubts(result))
            .Select(notice => notice.Level == NoticeLevel.Warning ? notice.For(image.Name) : notice);
        return result with { Notices = [.. specimen.ImageNotices.Where(notice => notice.Level != NoticeLevel.Assumption), .. remarks] };
    }
}
