using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>The curves that bring a measured print to an aim.</summary>
public sealed class PressCorrection
{
    internal const double LeastInkLimit = 0.1;

    // The share of the time that goes to the printer's model.
    private const double ModelShare = 0.8;

    private readonly DeviceSpace device;

    private PressCorrection(Press press, CurveAim aim, CurveOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        List<Notice> notices = [];
        Source = Path.GetFileName(press.Source);
        Aim = aim;
        Options = options with { Previous = PreviousCurves.Of(press, options.Previous, notices) };
        device = press.Device;

        // Taken before a fit adds its own, which matter only where the curves rest on the model.
        var read = press.Notices;
        var rampOptions = RampOptionsFor(press.Patches, aim, options, notices);
        var overprints = aim.Method == CurveMethod.Tone ? null : Model();
        var measured = Measure(Ramps(press, rampOptions, notices));
        DropDoubtsOfPaper(notices, measured);
        var aimOf = aim.Method == CurveMethod.Tone ? aim.Prepare(rampOptions, notices) : null;
        var fitted = overprints?.FitCurves(ChannelLimits(measured), options.GreyFade, notices, cancellation);
        var screens = options.ScreenChange is { } change ? new ScreenPairer(change, measured, cancellation).Pair(notices) : null;
        var minimumDots = CurveChecks.MinimumDots(options.MinimumDots, measured);
        IEnumerable<double> inputs = options.Inputs.IsEmpty ? ToneCurve.EvenInputs(101) : options.Inputs.Union([0, 1]).Order();
        Inks = [.. measured.Select((ink, i) =>
        {
            var (value, tint) = fitted is null ? ByTone(ink, aimOf!(ink.Ramp)) : ByFit(ink, fitted);
            return new InkCorrection(ink, value, tint, screens?[i] ?? InkScreens.Same, minimumDots[i], inputs);
        })];

        overprints ??= Model();
        var inks = device.Channels.Select((_, channel) => InkOf(channel)).ToArray();
        double TintAfter(int channel, double input) => inks[channel]?.TintAfter(input) ?? input;
        Before = overprints?.Score((channel, input) => inks[channel]?.TintBefore(input) ?? input);
        After = overprints?.Score(TintAfter);
        BeyondCurves = overprints?.BeyondCurves(TintAfter) ?? [];
        Notices =
        [
            .. CorrectionWords.Assumptions(this, device),
            .. aim.Method == CurveMethod.Tone ? read : press.Fitted(null, cancellation).Notices.Where(overprints!.Concerns),
            .. ReferenceNotices(press, aim),
            .. notices,
            .. Inks.SelectMany(ink => CorrectionWords.Warnings(ink, this)),
            .. ScoreWords.Notices(this, overprints?.ModelError),
        ];

        Overprints? Model() => Overprints.Of(press, aim, options, notices, progress.Stage(0, ModelShare), cancellation);
    }

    /// <summary>The name of the measurements' file.</summary>
    public string Source { get; }

    /// <summary>The aim.</summary>
    public CurveAim Aim { get; }

    /// <summary>The options that the curves were made with.</summary>
    public CurveOptions Options { get; }

    /// <summary>Each ink that has a ramp, in the file's order.</summary>
    public ImmutableArray<InkCorrection> Inks { get; }

    /// <summary>
    /// The whole print without the new curves; null if the chart has no overprints, or there is nothing to hold them against.
    /// </summary>
    public PrintScore? Before { get; }

    /// <summary>The whole print as it is expected through the new curves; null when <see cref="Before"/> is.</summary>
    public PrintScore? After { get; }

    /// <summary>
    /// How far the paper and the solids stay from a reference's, whatever the curves. Empty without a reference or overprints.
    /// </summary>
    public ImmutableArray<SolidMiss> BeyondCurves { get; }

    /// <summary>Whether the curves are for a screen that was not measured.</summary>
    public bool IsPrediction => Options.ScreenChange is not null;

    /// <summary>What the curves assume, and every doubt about them or the files read.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Plateaus, reversals, misread patches and other doubts, a sentence each.</summary>
    public ImmutableArray<string> Warnings => Notices.Texts(NoticeLevel.Warning);

    /// <summary>What the curves assume.</summary>
    public ImmutableArray<string> Assumptions => Notices.Texts(NoticeLevel.Assumption);

    /// <summary>The result in a sentence or two.</summary>
    public string Conclusion => CorrectionWords.Conclusion(this);

    /// <summary>Makes a curve for each ink that has a ramp. For several sheets, give <see cref="PressRun.Pooled"/>.</summary>
    /// <exception cref="DotGainException">
    /// There is no ramp, the readings cannot give what the aim needs, or an option is impossible.
    /// </exception>
    public static PressCorrection Of(MeasurementSet measurements, CurveAim aim, CurveOptions? options = null) =>
        OfPress(Press.Of(measurements), aim, options);

    /// <summary>
    /// The same for a press that is known in any way. Where the chart has overprints a model is fitted, which takes seconds.
    /// </summary>
    /// <param name="press">The press.</param>
    /// <param name="aim">How it should print.</param>
    /// <param name="options">The other choices.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">
    /// There is no ramp, the readings cannot give what the aim needs, or an option is impossible.
    /// </exception>
    public static PressCorrection OfPress(
        Press press, CurveAim aim, CurveOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        CurveChecks.Check(press.Patches, aim, options);
        return new(press, aim, options, progress, cancellation);
    }

    /// <summary>A curve for every channel of the printer. One without a ramp keeps its previous curve, or is left unchanged.</summary>
    /// <param name="inputs">Where to give them, if the options name no inputs; by default as in <see cref="Inks"/>.</param>
    public CurveSet ToCurveSet(IEnumerable<double>? inputs = null)
    {
        var grid = Grid(inputs ?? WithFirstDot(ToneCurve.EvenInputs(101)));
        return new(device, [.. device.Channels.Select((_, channel) => ToneCurve.Of(Exact(channel), grid))]);
    }

    /// <summary>The inverse of each curve: for a value on the plate, the input that it prints as.</summary>
    internal CurveSet ToMeasuredForm(IEnumerable<double> plateValues)
    {
        var curves = device.Channels.Select((_, channel) => ToneCurve.Of(Exact(channel), WithFirstDot(ToneCurve.EvenInputs(1001))));
        return new(device, [.. curves.Select(curve => ToneCurve.Of(curve.InputFor, Grid(plateValues)))]);
    }

    /// <summary>Adds the input at which a minimum dot starts, so that a RIP which joins the points sends out nothing smaller.</summary>
    internal IEnumerable<double> WithFirstDot(IEnumerable<double> inputs) =>
        Inks.Any(ink => ink.MinimumDot > 0) ? inputs.Union([InkCorrection.FirstInput]).Order() : inputs;

    private static (Func<double, double> Value, Func<double, double> Tint) ByTone(MeasuredInk ink, Func<double, double> aim) =>
        (aim, input => ink.TintFor(input is 0 or 1 ? input : aim(input)));

    private static (Func<double, double> Value, Func<double, double> Tint) ByFit(MeasuredInk ink, SplineCurves curves)
    {
        double Tint(double input) => ink.Limit * curves.At(ink.Channel, input);
        return (input => ink.Prints(Tint(input)), Tint);
    }

    /// <summary>A print and its reference are compared on readings that both have.</summary>
    private static RampOptions RampOptionsFor(MeasurementSet measurements, CurveAim aim, CurveOptions options, List<Notice> notices)
    {
        static bool HasColour(MeasurementSet set) => set.Patches.Any(patch => patch.Spectrum is not null || patch.Xyz is not null);
        static bool HasDensity(MeasurementSet set) => set.Patches.Any(patch => patch.Reflectance is not null || patch.Filters is not null);

        var reference = aim.Method == CurveMethod.Tone ? aim.Target.Reference?.Patches : null;
        if (options.Status is not null && reference is not null && HasColour(reference) && reference.Patches.All(patch => patch.Spectrum is null))
        {
            notices.Add(Notice.Warning(
                "compared-by-colour",
                $"{aim.Target.Name} has no spectra, and so no status densities. Both prints' tone values are taken from their colours.")
                    .About("status"));
            return new() { Condition = options.Condition, Reading = ToneReading.Colour };
        }

        var sharesOnlyDensity = reference is not null && aim.Scale == ToneScale.ToneValue
            && HasDensity(reference) && HasDensity(measurements) && !(HasColour(reference) && HasColour(measurements));
        return new()
        {
            Condition = options.Condition,
            Reading = options.Reading ?? (sharesOnlyDensity && options.Status is null ? ToneReading.Density : null),
            Status = options.Status,
        };
    }

    /// <summary>
    /// A ramp takes a jump from the paper for a doubtful reading. Where each is a jump in the highlights, that is said in its place.
    /// </summary>
    private static void DropDoubtsOfPaper(List<Notice> notices, MeasuredInk[] inks)
    {
        const string Code = "paper-stands-off";
        if (notices.Count(notice => notice.Code == Code) <= inks.Count(ink => ink.Highlight is { Jump: > 0 }))
        {
            notices.RemoveAll(notice => notice.Code == Code);
        }
    }

    private static IEnumerable<Notice> ReferenceNotices(Press press, CurveAim aim) => aim.Target.Reference is not { } reference ? [] :
    [
        .. reference.Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(notice => notice.For("In the aim")),
        .. MeasurementModes.Mismatch(Path.GetFileName(press.Source), press.Mode, aim.Target.Name, reference.Mode) is { } mismatch
            ? [mismatch]
            : Array.Empty<Notice>(),
    ];

    /// <summary>
    /// The ramps that get a curve. Curves that are fitted on the model need no measured ramp, and take the model's in its place.
    /// </summary>
    private ImmutableArray<Ramp> Ramps(Press press, RampOptions options, List<Notice> notices)
    {
        static bool IsGrey(Ramp ramp) => Ink.Named(ramp.Name) == Ink.Grey;

        if (Aim.Method == CurveMethod.Tone)
        {
            var found = RampSet.Of(press.Patches, options);
            notices.AddRange(found.Notices);

            // One curve for all three signals keeps the grey balance that an RGB driver was built with.
            return device.IsRgb && IsGrey(found.Ramps[0]) ? found.Ramps[..1] : found.Ramps;
        }

        bool IsAlone(Patch patch, int channel) => patch.Device.Sum() == patch.Device[channel];
        bool HasRamp(int channel) =>
            press.Patches.Patches.Where(patch => IsAlone(patch, channel)).Select(patch => patch.Device[channel]).ToHashSet()
            is { Count: >= 5 } steps && steps.IsSupersetOf([0, 1]);
        var isMeasured = Enumerable.Range(0, device.Count).All(HasRamp);
        var ramps = isMeasured
            ? RampSet.Of(press.Patches, options)
            : RampSet.Of(press.Ramps(), new() { Condition = press.Model().Condition });
        notices.AddRange(
            isMeasured ? ramps.Notices : [Notice.Assumption("ramps-from-model", "The ramps shown are the model's, not readings.")]);
        return [.. ramps.Ramps.Where(ramp => !(device.IsRgb && IsGrey(ramp)))];
    }

    private MeasuredInk[] Measure(ImmutableArray<Ramp> ramps)
    {
        var limits = CurveChecks.InkLimits(Options.InkLimits, ramps);
        return [.. ramps.Select((ramp, i) => new MeasuredInk(ramp, ChannelOf(ramp), Aim.Scale, PreviousOf(ChannelOf(ramp)), limits[i]))];
    }

    private double[] ChannelLimits(MeasuredInk[] inks) =>
        [.. device.Channels.Select((_, channel) => Array.Find(inks, ink => ink.Channel == channel)?.Limit ?? 1)];

    private int ChannelOf(Ramp ramp) => device.IsRgb
        ? Math.Max(device.Channels.IndexOf(ramp.Name.Split(' ')[0]), 0)
        : device.Channels.IndexOf(ramp.Name);

    private InkCorrection? InkOf(int channel) =>
        Inks.FirstOrDefault(ink => ink.Printed.Channel == channel || (device.IsRgb && Ink.Named(ink.Name) == Ink.Grey));

    private Func<double, double> Exact(int channel) => InkOf(channel) is { } ink ? ink.Exact : PreviousOf(channel).At;

    private ToneCurve PreviousOf(int channel) => Options.Previous?.For(device, channel) ?? ToneCurve.Identity;

    private List<double> Grid(IEnumerable<double> usual) =>
        [.. Options.Inputs.IsEmpty ? usual : Inks[0].Curve.Points.Select(point => point.Input)];
}
