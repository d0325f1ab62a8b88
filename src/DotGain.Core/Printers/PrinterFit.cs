using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;

namespace DotGain.Printers;

/// <summary>What to fit.</summary>
public sealed record PrinterFitOptions
{
    /// <summary>The kind of model.</summary>
    public PrinterModelKind Kind { get; init; }

    /// <summary>Gives <see cref="PrinterModelKind.PollakCorrected"/> a term for each pair of inks whose overprint was measured.</summary>
    public bool PairTerms { get; init; }

    /// <summary>The surface of <see cref="PrinterModelKind.ClapperYule"/>, which is never fitted. By default a film of index 1.5.</summary>
    public Surface? Surface { get; init; }

    /// <summary>Also fits every other kind, for <see cref="PrinterFit.Ranking"/>.</summary>
    public bool Compare { get; init; }

    /// <summary>The illuminant and observer to fit for. By default <see cref="PrinterFit.DefaultCondition"/>.</summary>
    public ViewingCondition? Condition { get; init; }
}

/// <summary>How well one kind of model does on the measurements.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="PairTerms">See <see cref="PrinterFitOptions.PairTerms"/>.</param>
/// <param name="CrossValidated">Its error at tints that were left out of its fit.</param>
public sealed record KindScore(PrinterModelKind Kind, bool PairTerms, ErrorSummary CrossValidated);

/// <summary>A printer model, and what fitting it showed about the measurements.</summary>
public sealed partial record PrinterFit
{
    /// <summary>The measurements.</summary>
    public required MeasurementSet Measurements { get; init; }

    /// <summary>The model.</summary>
    public required FittedPrinterModel Model { get; init; }

    /// <summary>The tints in the file's order, each predicted without it and its repeats.</summary>
    public required ImmutableArray<PatchError> LeftOut { get; init; }

    /// <summary>The errors of <see cref="LeftOut"/> as they stand; null if there are no tints.</summary>
    public ErrorSummary? LeaveOneOut => LeftOut.IsEmpty ? null : ErrorSummary.Of(LeftOut);

    /// <summary>The run's own scatter beside the model's error; null unless several sheets with the same tints were fitted.</summary>
    public RunErrors? Run { get; init; }

    /// <summary>The patches that the others contradict, worst first. They took no part in the fit or in its cross-validation.</summary>
    public required ImmutableArray<PatchError> Misread { get; init; }

    /// <summary>The measured overprints of solids, beside Pollak's product. None for an RGB printer.</summary>
    public required ImmutableArray<Overprint> Overprints { get; init; }

    /// <summary>Every kind, best first, if <see cref="PrinterFitOptions.Compare"/> asked for it.</summary>
    public required ImmutableArray<KindScore> Ranking { get; init; }

    /// <summary>What was assumed, and what the user should know before trusting the model.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>D50 and 2° for spectra, and otherwise the measurements' own illuminant and observer.</summary>
    public static ViewingCondition DefaultCondition(MeasurementSet measurements) =>
        measurements.IsTiedToCondition ? measurements.Condition : default;

    /// <summary>Fits a model to any set of patches of 1 to 8 channels. The same patches give the same model.</summary>
    /// <exception cref="DotGainException">The patches have no device values or no colours, or an ink never varies.</exception>
    public static PrinterFit Of(
        MeasurementSet measurements, PrinterFitOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        if (options.PairTerms && options.Kind != PrinterModelKind.PollakCorrected)
        {
            throw DotGainException.Of("pair-terms-kind", "Terms for pairs of inks belong to the kind pollak-corrected. Leave them out, or choose that kind.")
                .About("pair-terms").About("kind", "pollak-corrected");
        }

        var hasSurface = options.Kind == PrinterModelKind.ClapperYule || options.Compare;
        if (options.Surface is not null && !hasSurface)
        {
            throw DotGainException.Of("surface-kind", "Only the kind clapper-yule has a surface. Leave the surface out, or choose that kind.")
                .About("ink-index").About("kind", "clapper-yule");
        }

        var surface = options.Surface ?? Surface.Film;
        var readings = new ColourReadings(measurements, options.Condition ?? DefaultCondition(measurements));
        var fitter = new PrinterFitter(readings, progress, cancellation);
        var (model, leftOut) = fitter.Fit(options.Kind, options.PairTerms, surface);
        Notice[] assumed = hasSurface ? [fitter.SurfaceAssumption(surface)] : [];
        return new()
        {
            Measurements = measurements,
            Model = model,
            LeftOut = leftOut,
            Misread = fitter.Misread,
            Overprints = Overprint.Among(fitter.Solids),
            Ranking = options.Compare ? fitter.Ranking(surface) : [],
            Notices = [.. readings.Notices, .. assumed, .. model.Notices, .. FitWarnings.For(model, fitter.Trusted, fitter.Misread)],
        };
    }

    /// <summary>Fits a model to the average of a run's sheets, without any that disagree with the rest.</summary>
    /// <exception cref="DotGainException">The patches have no device values or no colours, or an ink never varies.</exception>
    public static PrinterFit OfRun(
        PressRun run, PrinterFitOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        var fit = Of(run.Pooled, options, progress, cancellation);
        return fit with { Run = RunErrors.Of(run, fit) };
    }
}
