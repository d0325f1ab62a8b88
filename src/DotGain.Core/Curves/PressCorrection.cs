using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>The curves that bring a measured print to an aim.</summary>
public sealed partial class PressCorrection
{
    internal const double LeastInkLimit = 0.1;

    // The share of the time that goes to the printer's model.
    private const double ModelShare = 0.8;

    private readonly DeviceSpace device;

    private PressCorrection(Press press, PressAim aim, CurveOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        var asked = new RampOptions { Condition = options.Condition, Reading = options.Reading, Status = options.Status };
        var comparison = new AimComparison(aim, press.Patches, asked, cancellation);
        Source = Path.GetFileName(press.Source);
        Target = aim;
        Method = MethodFor(aim, options.BestFit);
        Scale = ScaleOf(aim, comparison.IsSctv);
        device = press.Device;
        CurveChecks.Check(press.Patches, this, options);

        var isByTone = Method == CurveMethod.Tone;
        List<Notice> notices = [.. isByTone ? comparison.BasisNotices : []];
        Options = options with { Previous = PreviousCurves.Of(press, options.Previous, notices) };
        var stage = progress.Stage(0, ModelShare);
        var whole = isByTone ? null : WholePrint.ForFitting(press, comparison, Method, stage, cancellation);
        var measured = Measure(press, isByTone ? comparison.Basis : asked, notices);
        var fitted = whole?.FitCurves(ChannelLimits(measured), options.GreyFade, notices, cancellation);
        var screens = options.ScreenChange is { } change ? new ScreenPairer(change, measured, cancellation).Pair(notices) : null;
        var minimumDots = CurveChecks.MinimumDots(options.MinimumDots, measured);
        IEnumerable<double> inputs = options.Inputs.IsEmpty ? ToneCurve.EvenInputs(101) : options.Inputs.Union([0, 1]).Order();
        Inks = [.. measured.Select((ink, i) =>
        {
            var (value, tint) = fitted is null ? ByTone(ink, ToneAim(ink.Ramp, measured, comparison, notices)) : ByFit(ink, fitted);
            return new InkCorrection(ink, value, tint, screens?[i] ?? InkScreens.Same, minimumDots[i], inputs);
        })];

        whole ??= options.SkipsOverprints ? null : WholePrint.ForScores(press, comparison, notices, stage, cancellation);
        var inks = device.Channels.Select((_, channel) => InkOf(channel)).ToArray();
        double TintAfter(int channel, double input) => inks[channel]?.TintAfter(input) ?? input;
        Before = whole?.Score((channel, input) => inks[channel]?.TintBefore(input) ?? input);
        After = whole?.Score(TintAfter);
        BeyondCurves = whole?.BeyondCurves(TintAfter) ?? [];
        AreGreysInferred = whole?.AreGreysInferred ?? false;
        Notices =
        [
            .. CorrectionWords.Assumptions(this, device),
            .. isByTone ? press.Notices : press.Fitted(cancellation: cancellation).Notices.Where(whole!.Concerns),
            .. comparison.ReferenceNotices(Source, press.Mode).Where(notice => notice.Level == NoticeLevel.Warning),
            .. notices.Distinct(),
            .. whole?.Notices ?? [],
            .. Inks.SelectMany(ink => CorrectionWords.Warnings(ink, this)),
            .. ScoreWords.Notices(this, whole?.ModelError),
        ];
    }

    /// <summary>The name of the measurements' file.</summary>
    public string Source { get; }

    /// <summary>How the press should print.</summary>
    public PressAim Target { get; }

    /// <summary>How the curves get there.</summary>
    public CurveMethod Method { get; }

    /// <summary>The scale that the aim is set on.</summary>
    public ToneScale Scale { get; }

    /// <summary>What the curves reach for, for people, such as "the gain of FOGRA39L.ti3".</summary>
    public string AimName => NameOf(Target, Method);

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

    /// <summary>The same on a press that varies from run to run, as all do; null when <see cref="After"/> is.</summary>
    public ExpectedPrint? Expected => After is null ? null : ExpectedPrint.Of(After, Method, Options.Variation);

    /// <summary>
    /// How far the paper and the solids stay from a reference's, whatever the curves. Empty without a reference or overprints.
    /// </summary>
    public ImmutableArray<SolidMiss> BeyondCurves { get; }

    /// <summary>Whether the curves are for a screen that was not measured.</summary>
    public bool IsPrediction => Options.ScreenChange is not null;

    /// <summary>What the curves assume, and every doubt about them or the files read.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The result in a sentence or two.</summary>
    public string Conclusion => CorrectionWords.Conclusion(this);

    /// <summary>Whether the scores' greys are inferred from other patches, since the chart has none.</summary>
    internal bool AreGreysInferred { get; }

    /// <summary>The printer's channels that get no new curve, for want of a ramp.</summary>
    internal string[] Uncorrected => [.. device.Channels.Where((_, channel) => InkOf(channel) is null)];

    /// <summary>Makes a curve for each ink that has a ramp. For several sheets, give the press of <see cref="PressRun.Pooled"/>.</summary>
    /// <remarks>Where the chart has overprints a model is fitted, which takes seconds.</remarks>
    /// <param name="press">The press.</param>
    /// <param name="aim">How it should print.</param>
    /// <param name="options">The other choices.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="DotGainException">
    /// There is no ramp, the readings cannot give what the aim needs, or an option is impossible.
    /// </exception>
    public static PressCorrection For(
        Press press, PressAim aim, CurveOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        new(press, aim, options ?? new(), progress, cancellation);

    /// <summary>A curve for every channel of the printer. One without a ramp keeps its previous curve, or is left unchanged.</summary>
    /// <param name="inputs">Where to give them, if the options name no inputs; by default as in <see cref="Inks"/>.</param>
    public CurveSet ToCurveSet(IEnumerable<double>? inputs = null)
    {
        var grid = Grid(inputs ?? WithFirstDot(ToneCurve.EvenInputs(101)));
        return new(device, [.. device.Channels.Select((_, channel) => ToneCurve.Of(Exact(channel), grid))]);
    }

    internal static CurveMethod MethodFor(PressAim aim, bool bestFit) =>
        !bestFit ? aim.Kind == AimKind.Grey ? CurveMethod.GreyBalance : CurveMethod.Tone
        : aim.Reference is not null ? CurveMethod.BestFit
        : throw DotGainException.Of(
            "best-fit-needs-reference",
            $"A best fit needs colours to fit, and {aim.Name} gives none. Aim at a reference's measurements, saved model or ICC profile.")
            .About("aim");

    internal static string NameOf(PressAim aim, CurveMethod method) =>
        aim.Reference is null ? aim.Name : $"the {(method == CurveMethod.BestFit ? "colours" : "gain")} of {aim.Name}";

    internal static ToneScale ScaleOf(PressAim aim, bool isSctv) =>
        isSctv ? ToneScale.Sctv : aim.Kind == AimKind.LinearLightness ? ToneScale.Lightness : ToneScale.ToneValue;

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

    /// <summary>What one ink's tints should print as. An ink that a reference lacks may borrow from its only ramp.</summary>
    private Func<double, double> ToneAim(Ramp ramp, MeasuredInk[] inks, AimComparison comparison, List<Notice> notices)
    {
        if (Target.Tones is { } tones)
        {
            return tones;
        }

        var reference = comparison.ReferenceRamps;
        notices.AddRange(reference.Notices.Where(notice => notice.Level == NoticeLevel.Warning).Select(AimComparison.OfAim));
        if (comparison.Counterpart(ramp, [.. inks.Select(ink => ink.Ramp)]) is not { } theirs)
        {
            theirs = reference.Ramps is [var only] ? only : throw DotGainException.Of(
                "aim-lacks-ink",
                $"{Target.Name} has no ramp of {ramp.Name}, only of {string.Join(", ", reference.Ramps.Select(other => other.Name))}. "
                + "Give the inks the same names in both files.");
            notices.Add(Notice.Warning(
                "aim-of-other-ink", $"The aim has no ramp of {ramp.Name}, which is matched to the aim's {theirs.Name} instead."));
        }

        if (theirs.Basis != ramp.Basis && Scale == ToneScale.ToneValue)
        {
            notices.Add(Notice.Warning(
                "aim-on-other-basis",
                $"{ramp.Name}: the print's tone values are {ramp.Basis}, but the aim's are {theirs.Basis}. "
                + "The two can differ by several points for the same print."));
        }

        return SmoothedRamp.Around(RampFlaw.Find(theirs), theirs, Scale).Response().At;
    }

    /// <summary>The inks that get a curve. Curves that are fitted on the model need no measured ramp, and may take the model's.</summary>
    private MeasuredInk[] Measure(Press press, RampOptions basis, List<Notice> notices)
    {
        bool IsAlone(Patch patch, int channel) => patch.Device.Sum() == patch.Device[channel];
        bool HasRamp(int channel) =>
            press.Patches.Patches.Where(patch => IsAlone(patch, channel)).Select(patch => patch.Device[channel]).ToHashSet()
            is { Count: >= 5 } steps && steps.IsSupersetOf([0, 1]);
        var isMeasured = Method == CurveMethod.Tone || Enumerable.Range(0, device.Count).All(HasRamp);
        var patches = Options.ScreenChange?.Optics?.Complete(press.Patches) ?? press.Patches;
        var found = isMeasured ? RampSet.Of(patches, basis) : RampSet.Of(press.Ramps(), new() { Condition = press.Model().Condition });

        // One curve for all three signals keeps the grey balance that an RGB driver was built with.
        var ramps = found.Ramps[0].Channel is not null ? found.Ramps : Method == CurveMethod.Tone ? found.Ramps[..1] : found.Ramps[1..];
        var limits = CurveChecks.InkLimits(Options.InkLimits, ramps);
        MeasuredInk[] inks = [.. ramps.Select((ramp, i) => new MeasuredInk(ramp, Scale, PreviousOf(ramp.Channel ?? 0), limits[i]))];

        // A ramp takes a jump from the paper for a doubtful reading. Where it is a jump in the highlights, that is said in its place.
        var explained = inks.Where(ink => ink.Highlight is { Jump: > 0 }).Select(ink => ink.Ramp.PaperDoubt).OfType<Notice>();
        notices.AddRange(isMeasured
            ? found.Notices.Except(explained)
            : [Notice.Assumption("ramps-from-model", "The ramps shown are the model's, not readings.")]);
        return inks;
    }

    private double[] ChannelLimits(MeasuredInk[] inks) =>
        [.. device.Channels.Select((_, channel) => Array.Find(inks, ink => ink.Channel == channel)?.Limit ?? 1)];

    private InkCorrection? InkOf(int channel) => Inks.FirstOrDefault(ink => (ink.Ramp.Channel ?? channel) == channel);

    private Func<double, double> Exact(int channel) => InkOf(channel) is { } ink ? ink.Exact : PreviousOf(channel).At;

    private ToneCurve PreviousOf(int channel) => Options.Previous?.For(device, channel) ?? ToneCurve.Identity;

    private List<double> Grid(IEnumerable<double> usual) =>
        [.. Options.Inputs.IsEmpty ? usual : Inks[0].Curve.Points.Select(point => point.Input)];
}
