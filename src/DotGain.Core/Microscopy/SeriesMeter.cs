using DotGain.Imaging;
using DotGain.Paper.Measuring;

namespace DotGain.Microscopy;

/// <summary>Takes a series' images in turn, with one paper, one solid and as far as may be one channel for all.</summary>
internal sealed class SeriesMeter
{
    /// <summary>No press gains this much in the midtones, so a number that far from the measured area is not the tint's.</summary>
    private const double LargestGain = 0.4;

    private readonly IReadOnlyList<Micrograph> images;
    private readonly DotSettings settings;
    private readonly CancellationToken cancellation;
    private readonly double?[] nominals;
    private readonly List<string> assumptions = [];
    private readonly List<string> warnings = [];
    private PrintLevels levels;
    private ImageChannel? channel;

    public SeriesMeter(IReadOnlyList<Micrograph> images, DotSettings settings, CancellationToken cancellation)
    {
        settings.Check();
        if (images.FirstOrDefault(image => image.NominalArea is not (null or (>= 0 and <= 1))) is { } odd)
        {
            throw new DotGainException(Invariant($"{odd.Name}: a nominal area cannot be {odd.NominalArea}. ")
                + "Give a fraction from 0 to 1, or a percentage such as 40%.");
        }

        (this.images, this.settings, this.cancellation) = (images, settings, cancellation);
        nominals = [.. images.Zip(NominalNames.Read(images.Select(image => image.Name)), (image, named) => image.NominalArea ?? named)];
        levels = PrintLevels.From(settings.Calibration);
    }

    public DotSeries Measure(IProgress<double>? progress)
    {
        FindPaperAndSolid();
        channel = settings.Channel ?? (levels.Solids.Count > 1 ? levels.InkChannel : null);
        var (results, failures) = (new DotMeasurement?[images.Count], new FailedImage?[images.Count]);

        // Midtones go first, since they show best which channel the ink is in.
        foreach (var (done, i) in Enumerable.Range(0, images.Count).OrderBy(i => Math.Abs((nominals[i] ?? ((i + 0.5) / images.Count)) - 0.5)).Index())
        {
            try
            {
                results[i] = MeasureOne(images[i]) with { NominalArea = nominals[i] };
            }
            catch (DotGainException error)
            {
                failures[i] = new(images[i].Name, error.Message);
            }

            progress?.Report((done + 1.0) / images.Count);
        }

        return Gather(results, [.. failures.OfType<FailedImage>()]);
    }

    private static string[] ScaleDoubts(DotMeasurement result) => result switch
    {
        { Screen.Ruling: { PerInch: < 15 or > 320 } ruling } =>
            [$"{ruling} is an implausible ruling. The scale ({result.PixelSize} a pixel) may be wrong; give the true one with --pixel-size."],
        { PaperK: { } k } => [.. PlausiblePaper.ScaleDoubts(k.Millimetres, hasScale: true).Texts(NoticeLevel.Warning)],
        _ => [],
    };

    private DotSeries Gather(DotMeasurement?[] results, ImmutableArray<FailedImage> failures)
    {
        if (results.All(result => result is null))
        {
            var reasons = failures.Select(failure => failure.Reason).Distinct().DefaultIfEmpty("There is no image to measure.");
            throw new DotGainException(string.Join(" ", reasons.Take(3)));
        }

        var measured = WithoutFalseNominals(results);
        var leftOut = failures.Select(failure => $"{failure.Reason} It is left out.");
        return new(settings, levels)
        {
            Images = measured,
            Failures = failures,
            Assumptions = [.. assumptions.Distinct()],
            Warnings = [.. leftOut.Concat(measured.SelectMany(result => result.Warnings)).Concat(warnings).Distinct()],
        };
    }

    /// <summary>Gain falls away towards both ends of the ramp, as the dots' perimeter does.</summary>
    private static bool IsFar(DotMeasurement? result) => result is { NominalArea: { } nominal, Area: { } area }
        && Math.Abs(area - nominal) > 0.02 + (LargestGain * 2 * Math.Sqrt(nominal * (1 - nominal)));

    /// <summary>Numbers in names may as well be a camera's counter.</summary>
    private ImmutableArray<DotMeasurement> WithoutFalseNominals(DotMeasurement?[] results)
    {
        var named = results.Where((result, i) => result?.NominalArea is not null && images[i].NominalArea is null).ToArray();
        var namesAreFalse = 3 * named.Count(IsFar) >= Math.Max(named.Length, 1);
        var kept = results.Select((result, i) => result is not null && namesAreFalse ? result with { NominalArea = images[i].NominalArea } : result)
            .OfType<DotMeasurement>().ToImmutableArray();
        assumptions.AddRange(named.Length == 0 ? []
            : namesAreFalse ? ["The numbers in the files' names do not fit the measured areas, so they are not taken as nominal values; give those with --nominal."]
            : ["Nominal values are read from the files' names."]);
        warnings.AddRange(kept.Where(IsFar).Select(result =>
            Invariant($"{result.Name}: its nominal value is {100 * result.NominalArea:0.#}%, but ink covers {100 * result.Area:0.#}%. ")
                + "Check the names, or the order of --nominal."));
        return kept;
    }

    private void FindPaperAndSolid()
    {
        if (settings.Solid is { } given)
        {
            var solid = settings.Calibration.Apply(given);
            var survey = new Survey(solid);
            levels = levels with { Solids = PrintLevels.Of(survey, settings.Channel) };
            var used = solid.IsColour ? settings.Channel ?? levels.InkChannel!.Value : ImageChannel.Luminance;
            warnings.AddRange(survey.WarningsFor(used));
            if (survey.ShowsScreen(used) || (levels.Paper(used) is not null && levels.Print(levels.InkChannel!.Value) is null))
            {
                throw new DotGainException($"{solid.Name} is no solid: it shows a screen, or is no darker than the paper. "
                    + "Give --solid a picture of the ink at 100%, and --white one of bare paper.");
            }
        }

        levels = levels.Papers.IsEmpty && EvenLevels(0, "the bare paper") is { } papers ? levels with { Papers = papers } : levels;
        levels = levels.Solids.IsEmpty && EvenLevels(1, "the solid") is { } solids ? levels with { Solids = solids } : levels;
    }

    /// <summary>The levels of the series' first image that has this nominal area and no dots, if the series has others to use them on.</summary>
    private ImmutableDictionary<ImageChannel, double>? EvenLevels(double nominal, string role)
    {
        foreach (var image in images.Where((_, i) => nominals[i] == nominal && (images.Count > 1 || images[i].NominalArea is not null)))
        {
            try
            {
                if (Prepare(image) is { HasDots: false } specimen && PrintLevels.Of(specimen.Survey, settings.Channel) is var found
                    && (nominal == 0 || found.Any(level => !(level.Value > 0.9 * levels.Paper(level.Key)))))
                {
                    assumptions.Add($"{Path.GetFileName(image.Name)} is taken as {role}.");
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

    private Specimen Prepare(Micrograph image)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(settings.Calibration.Apply(image.Read() with { Name = image.Name }), settings.Channel, channel);
    }

    private DotMeasurement MeasureOne(Micrograph source)
    {
        var specimen = Prepare(source);
        var image = specimen.Image;
        var result = specimen.HasDots
            ? new TintMeter(specimen, settings, levels, cancellation).Measure()
            : EvenPatch.Measure(specimen, levels, settings.Channel, channel);
        result = result with { PixelSize = image.PixelSize, Notes = [.. specimen.Notes] };
        channel ??= specimen.HasDots && image.IsColour ? result.Channel : null;
        assumptions.AddRange(image.Assumptions);
        if (image.WhiteLevel is null)
        {
            assumptions.Add("With no white frame, reflectances are fractions of the camera's full scale, and compare only between pictures of one exposure.");
        }
        else if (settings.Calibration.Dark is null)
        {
            assumptions.Add("With no dark frame, no light is taken to read 0. A camera's offset or flare raises Ri, and mostly k.");
        }

        return result with { Warnings = [.. specimen.Warnings, .. result.Warnings.Concat(ScaleDoubts(result)).Select(warning => $"{image.Name}: {warning}")] };
    }
}
