using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>A printer made ready for tables from colour to inks, which are solved as they are asked for.</summary>
internal sealed class IntentTables
{
    // ICC2010, 6.3.4.3: the black of version 4's perceptual reference medium.
    public const double ReferenceMediumBlack = 0.0034731;

    private readonly InkResponse response;

    /// <exception cref="DotGainException">
    /// The printer's colours are not for D50, or rest on densities; or an option is impossible.
    /// </exception>
    public IntentTables(PrinterModel printer, ProfileOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        options.Check();
        options.Rules.Check(printer.Device);
        Model = new(printer, options.Viewing);
        var channels = Model.Device.Count;
        Options = channels >= 4 && options.Rules.InkLimit is null
            ? options with { Rules = options.Rules with { InkLimit = ProfileOptions.UsualInkLimit } }
            : options;
        var forward = new DeviceTable(Model, DeviceTable.UsualLevels(channels));
        Survey = new(forward, InkRoles.Of(Model), Options.Rules, Math.Min(options.Grid, SmoothTable.UsualLevels), progress, cancellation);
        response = new(forward);

        // For version 4, engines scale black themselves from a grey profile's tone curve, and scaling it here too would lighten it twice.
        PerceptualBlack =
            new(options.Version == 2 ? 0 : channels == 1 ? Survey.BlackLuminance : ReferenceMediumBlack, Survey.BlackLuminance);
    }

    public MediaRelativeModel Model { get; }

    /// <summary>The options as they are applied, with the ink limit filled in.</summary>
    public ProfileOptions Options { get; }

    public GamutSurvey Survey { get; }

    /// <summary>From the perceptual table's black to the printer's.</summary>
    public BlackScaling PerceptualBlack { get; }

    public LabTable Colorimetric(IProgress<double>? progress, CancellationToken cancellation) =>
        Survey.Channels == 1 ? Survey.Preferred : Solve(new ColorimetricAims(Survey), progress, cancellation);

    public LabTable Perceptual(IProgress<double>? progress, CancellationToken cancellation)
    {
        var aims = new PerceptualAims(Survey, PerceptualBlack, Options.SourceGamut);
        return Survey.Channels == 1
            ? Survey.OneInkTable(new(Options.Grid, aims.BlackLightness), PerceptualBlack)
            : Solve(aims, progress, cancellation);
    }

    private LabTable Solve(IntentAims aims, IProgress<double>? progress, CancellationToken cancellation) =>
        SmoothTable.Solve(Options.Grid, response, new(Survey.Channels, Survey.Roles.Black, Options.Rules), aims, progress, cancellation);
}
