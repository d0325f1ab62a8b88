using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>One step of a profile's grey axis.</summary>
/// <param name="Lightness">The L* asked for, relative to the paper.</param>
/// <param name="Device">The amount of each channel that the relative colorimetric intent gives it, 0 (paper) to 1 (solid).</param>
public sealed record GreyStep(double Lightness, ImmutableArray<double> Device);

/// <summary>The tables of an ICC output profile for a printer of one to eight inks, or one driven by RGB, and how well they hold.</summary>
public sealed partial class OutputProfile
{
    private const int CheckedColours = 2000;

    // Less chroma than this is hard to see in a black.
    private const double VisibleCast = 6;

    private OutputProfile(IntentTables tables, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (model, options, survey, roles) = (tables.Model, tables.Options, tables.Survey, tables.Survey.Roles);
        (Device, Options, PaperXyz) = (model.Device, options, model.Paper);
        (Forward, PerceptualBlack) = (survey.Forward, tables.PerceptualBlack);
        LabTable Solve(int i) => i == 0 ? tables.Colorimetric(progress.Stage(0, 0.6), cancellation) : tables.Perceptual(null, cancellation);
        var solved = ParallelWork.Map(2, Solve, null, cancellation);
        (Colorimetric, Perceptual) = (solved[0], solved[1]);
        Forward.Fill(progress.Stage(0.6, 1), cancellation);
        HasBlack = roles.Black is not null;
        GamutDistances = survey.Distances;

        Paper = model.Absolute(new(100, 0, 0));
        BlackDevice = [.. Colorimetric.At(default)];
        Black = model.Absolute(Forward.Colour(BlackDevice.AsSpan()));
        MostInk = Colorimetric.Nodes.Concat(Perceptual.Nodes).Max(inks => inks.Sum());
        GreyAxis = [.. Enumerable.Range(0, 101).Select(step => new GreyStep(100 - step, [.. Colorimetric.At(new(100 - step, 0, 0))]))];
        (TableError, RoundTrip) = Check(model, survey);
        Measurements = model.Source is FittedPrinterModel { Measurements: { } measured } ? model.Reordered(measured) : null;
        Notices = [.. SeparationWarnings.For(model.Source, options.Rules, roles, MostInk), .. Remarks(model.Source)];
        ModelError = (model.Source as FittedPrinterModel)?.CrossValidated;
    }

    /// <summary>The profile's channels. Process inks are in the order cyan, magenta, yellow, black, whatever the model's.</summary>
    public DeviceSpace Device { get; }

    /// <summary>The options as they were applied, with the ink limit filled in.</summary>
    public ProfileOptions Options { get; }

    /// <summary>The paper's colour under D50, or adapted to it.</summary>
    public Lab Paper { get; }

    /// <summary>The darkest grey under the ink rules, as an instrument would read it.</summary>
    public Lab Black { get; }

    /// <summary>The amount of each channel in <see cref="Black"/>, 0 (paper) to 1 (solid).</summary>
    public ImmutableArray<double> BlackDevice { get; }

    /// <summary>The largest sum of inks in any table, as a fraction. Interpolation cannot exceed it.</summary>
    public double MostInk { get; }

    /// <summary>The inks of each grey from L* 100 down to 0.</summary>
    public ImmutableArray<GreyStep> GreyAxis { get; }

    /// <summary>CIEDE2000 between the profile's colours and the model's, over inks spread evenly under the limits. The model's own error comes on top.</summary>
    public ErrorSummary TableError { get; }

    /// <summary>CIEDE2000 of the same printable colours after going to inks and back through the colorimetric tables.</summary>
    public ErrorSummary RoundTrip { get; }

    /// <summary>The model's own cross-validated error, if it has one.</summary>
    public ErrorSummary? ModelError { get; }

    /// <summary>The measurements that the profile carries; null if its model has none.</summary>
    public MeasurementSet? Measurements { get; }

    /// <summary>What the user should know about the profile.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Whether the black rule applied.</summary>
    internal bool HasBlack { get; }

    internal Xyz PaperXyz { get; }

    internal DeviceTable Forward { get; }

    internal BlackScaling PerceptualBlack { get; }

    internal LabTable Colorimetric { get; }

    internal LabTable Perceptual { get; }

    internal LabTable GamutDistances { get; }

    /// <summary>Builds the tables.</summary>
    /// <exception cref="DotGainException">
    /// The printer's colours are not for D50, or rest on densities; or an option is impossible.
    /// </exception>
    public static OutputProfile Of(
        PrinterModel model, ProfileOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new(new(model, options ?? new(), progress.Stage(0, 0.3), cancellation), progress.Stage(0.3, 1), cancellation);

    private IEnumerable<Notice> Remarks(PrinterModel model)
    {
        if (Options.Viewing != default)
        {
            yield return Notice.Assumption(
                "profile-viewing",
                $"The profile is for prints seen under {Options.Viewing}. Its colours are adapted to D50, and are not what an instrument reads.")
                .About("illuminant");
        }

        if (Device.Count > 1 && Forward.Colour(BlackDevice.AsSpan()).Chroma is > VisibleCast and var cast)
        {
            yield return Notice.Note(
                "black-has-cast",
                Invariant($"The printer's black has a chroma of {cast:0} against its paper, so the deepest greys take on that cast."));
        }

        if (Measurements is null && model is FittedPrinterModel)
        {
            yield return Notice.Note(
                "profile-without-measurements",
                "The model was saved without its measurements, so the profile carries none. Fit it again to include them.");
        }
    }

    private (ErrorSummary Table, ErrorSummary RoundTrip) Check(MediaRelativeModel model, GamutSurvey survey)
    {
        PatchError Error(Patch patch, Lab wanted, Lab got) => new(patch, model.Absolute(wanted), model.Absolute(got));
        var samples = EvenSequence.Under(survey.Roles.GreyInks.Length, Options.Rules.InkLimit ?? Device.Count).Take(CheckedColours)
            .Select(survey.InSomeSet)
            .Select(inks => inks.Select((value, ink) => ink == survey.Roles.Black ? Math.Min(value, Options.Rules.BlackLimit) : value)
                .ToArray())
            .Select(inks => (Patch: new Patch("", [.. inks]), Model: model.PredictLab(inks), Table: Forward.Colour(inks)))
            .ToArray();
        return (
            ErrorSummary.Of(samples.Select(sample => Error(sample.Patch, sample.Model, sample.Table))),
            ErrorSummary.Of(samples.Select(sample => Error(sample.Patch, sample.Table, Forward.Colour(Colorimetric.At(sample.Table))))));
    }
}
