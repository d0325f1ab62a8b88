using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>The press as a whole: its model, the curves that are fitted on it, and what any curves do to its colours and greys.</summary>
internal sealed class Overprints
{
    public const string GreysNotMeasured = "greys-not-measured";

    // A patch whose C, M and Y lie within this of each other is near enough the greys to tell about them.
    private const double NearGrey = 0.35;

    // Up to this many patches, a model takes about a second.
    private const int SmallChart = 300;

    private readonly CurveAim aim;
    private readonly PrinterModel model;
    private readonly ReferenceColours? reference;
    private readonly Lazy<GreyBalance?>? referenceGreys;

    private Overprints(CurveAim aim, PrinterModel model, ReferenceColours? reference, Lazy<GreyBalance?>? referenceGreys = null)
    {
        this.aim = aim;
        this.model = model;
        this.reference = reference;
        this.referenceGreys = referenceGreys;
    }

    /// <summary>The mean ΔE00 with which the model predicts patches that it was not fitted to; null if that is not known.</summary>
    public double? ModelError => (model as FittedPrinterModel)?.CrossValidated?.Mean;

    private DeviceSpace Device => model.Device;

    /// <summary>Null where the curves need no model and there is nothing to score.</summary>
    /// <exception cref="DotGainException">The method needs overprints or reference colours, and there are none.</exception>
    public static Overprints? Of(
        Press press, CurveAim aim, CurveOptions options, List<Notice> notices, IProgress<double>? progress, CancellationToken cancellation)
    {
        var found = aim.Method == CurveMethod.Tone
            ? ForScores(press, aim, options, notices, progress, cancellation)
            : ForFitting(press, aim, options, progress, cancellation);
        if (found is not null && GreyBalance.AppliesTo(press.Device) && !press.Patches.Patches.Any(patch => IsGreyTint(press.Device, patch)))
        {
            var guess = Notice.Warning(
                GreysNotMeasured,
                "The chart has no three-colour greys, so they are inferred from its other patches, and may be off by 2 ΔE or more. "
                + "Print a chart that has them, such as the grey-balance chart of `dotgain chart`.");
            notices.Add(aim.Method == CurveMethod.Tone ? guess with { Level = NoticeLevel.Assumption } : guess);
        }

        return found;
    }

    /// <summary>Whether a notice of the model's fit bears on these curves. Greys need no overprint but that of C, M and Y.</summary>
    public bool Concerns(Notice notice)
    {
        var threeColourSolid = aim.Method == CurveMethod.GreyBalance
            ? Ink.Process.Remove(Ink.Black).Sum(ink => 1 << Device.IndexOf(ink))
            : 0;
        return threeColourSolid == 0 || model.IsInferred(threeColourSolid) || notice.Code is not ("inferred-solids" or "no-overprints");
    }

    /// <summary>For each channel, the share of its ink limit that an input should print as.</summary>
    public SplineCurves FitCurves(double[] limits, double greyFade, List<Notice> notices, CancellationToken cancellation)
    {
        Lab Print(double[] shares) => model.PredictLab([.. shares.Zip(limits, (share, limit) => share * limit)]);
        var fitted = aim.Method == CurveMethod.GreyBalance ? Ink.Process.Select(Device.IndexOf) : reference!.Channels;
        if (Enumerable.Range(0, Device.Count).Except(fitted).Select(channel => Device.Channels[channel]).ToList() is [_, ..] others)
        {
            notices.Add(Notice.Warning(
                "ink-not-corrected", $"The aim says nothing of {string.Join(", ", others)}, which the curves leave as printed."));
        }

        return aim.Method == CurveMethod.GreyBalance
            ? GreyCurves.Fit(Device, Print, greyFade, cancellation)
            : new BestFitCurves(Device, Print, reference!, cancellation).Fit(() => referenceGreys?.Value, notices);
    }

    /// <param name="tint">From a channel and an input to the chart's tint that it prints like.</param>
    public PrintScore Score(Func<int, double, double> tint)
    {
        var print = Through(tint);
        var greys = GreyBalance.AppliesTo(Device) ? GreyBalance.Of(Device, print) : null;
        var colours = aim.Method == CurveMethod.GreyBalance
            ? ErrorSummary.Of(greys!.Cmy.Select(step => new PatchError(new("", []), step.Aim, step.Printed)))
            : reference?.Compare(print);
        return new(colours, greys);
    }

    /// <inheritdoc cref="Score"/>
    public ImmutableArray<SolidMiss> BeyondCurves(Func<int, double, double> tint) => [.. reference?.Solids(Through(tint)) ?? []];

    private static Overprints ForFitting(
        Press press, CurveAim aim, CurveOptions options, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (aim.Method == CurveMethod.GreyBalance)
        {
            _ = new GreyScales(press.Device);
        }

        if (!HasOverprints(press.Patches) && (press.Device.Count > 1 || !press.Patches.Patches.Any(HasColour)))
        {
            throw DotGainException.Of(
                "needs-overprints",
                $"{(aim.Method == CurveMethod.BestFit ? "A best fit" : "Grey balance")} rests on the colours of overprints, "
                + $"and {press.Source} has none. "
                + "Read a chart that has them, such as a P2P or one from `dotgain chart`, with a spectrophotometer; or aim at a tone curve.")
                .About("aim");
        }

        var greys = aim.Target.Reference is { } print ? ReferenceGreys(press, print, cancellation) : null;
        var model = press.Model(progress, cancellation).Under(Condition(aim, options));
        var reference = aim.Target.Reference is null ? null : ReferenceColours.Of(aim.Target, model) ?? throw DotGainException.Of(
            "reference-lacks-colours",
            $"{aim.Target.Name} holds no colours for tints of {string.Join(", ", press.Device.Channels)}. Choose a reference with these inks.")
            .About("aim");
        return new(aim, model, reference, greys);
    }

    /// <summary>Curves that match tone stand without a model, so a chart that supports none only loses its scores.</summary>
    private static Overprints? ForScores(
        Press press, CurveAim aim, CurveOptions options, List<Notice> notices, IProgress<double>? progress, CancellationToken cancellation)
    {
        var hasReference = aim.Target.Reference?.Patches.Patches.Any(HasColour) ?? false;
        if (options.SkipsOverprints || !HasOverprints(press.Patches) || !(hasReference || GreyBalance.AppliesTo(press.Device)))
        {
            return null;
        }

        try
        {
            var model = (hasReference ? press : AroundGreys(press)).Model(progress, cancellation).Under(Condition(aim, options));
            var reference = hasReference ? ReferenceColours.Of(aim.Target, model) : null;
            return reference is not null || GreyBalance.AppliesTo(press.Device) ? new(aim, model, reference) : null;
        }
        catch (DotGainException error)
        {
            notices.Add(Notice.Warning("overprints-not-scored", $"What the curves do to the overprints is not known. {error.Message}"));
            return null;
        }
    }

    /// <summary>A reference without spectra has colours for one light only.</summary>
    private static ViewingCondition Condition(CurveAim aim, CurveOptions options) =>
        aim.Target.Reference?.Patches is { } set && set.Patches.Any(patch => patch is { Spectrum: null, Xyz: not null })
            ? set.Condition
            : options.Condition;

    private static bool HasColour(Patch patch) => patch.Spectrum is not null || patch.Xyz is not null;

    private static bool HasOverprints(MeasurementSet set) =>
        set.Patches.Any(patch => HasColour(patch) && patch.Device.Count(amount => amount > 0) > 1);

    /// <summary>Cyan, magenta and yellow, in amounts near each other, and no other ink.</summary>
    private static bool IsNearGrey(DeviceSpace device, Patch patch)
    {
        double[] cmy = [.. Ink.Process.Remove(Ink.Black).Select(ink => patch.Device[device.IndexOf(ink)])];
        return patch.Device.Count(amount => amount > 0) == cmy.Count(amount => amount > 0) && cmy.Max() - cmy.Min() <= NearGrey;
    }

    private static bool IsGreyTint(DeviceSpace device, Patch patch) =>
        patch.Device.Count(amount => amount is > 0 and < 1) == 3 && IsNearGrey(device, patch);

    /// <summary>
    /// A large chart cut down to its ramps, its solids and the patches near grey, whose model gives the same greys much sooner.
    /// </summary>
    private static Press AroundGreys(Press press)
    {
        bool Counts(Patch patch) =>
            patch.Device.Count(amount => amount > 0) <= 1 || patch.Device.All(amount => amount is 0 or 1)
                || IsNearGrey(press.Device, patch);

        return press is { HasModel: false, Measurements: { } set }
            ? Press.Of(set.Patches.Length > SmallChart ? set with { Patches = [.. set.Patches.Where(Counts)] } : set)
            : press;
    }

    /// <summary>
    /// A large chart's model leaves a core idle for seconds, in which the reference's greys can be found in case they are wanted.
    /// </summary>
    private static Lazy<GreyBalance?> ReferenceGreys(Press press, Press reference, CancellationToken cancellation)
    {
        var greys = new Lazy<GreyBalance?>(() => GreyBalance.AppliesTo(reference.Device) && HasOverprints(reference.Patches)
            ? GreyBalance.Of(AroundGreys(reference).Model(null, cancellation))
            : null);
        if (!press.HasModel && press.Patches.Patches.Length > SmallChart)
        {
            _ = Task.Run(() => greys.Value, cancellation);
        }

        return greys;
    }

    private Func<double[], Lab> Through(Func<int, double, double> tint) =>
        amounts => model.PredictLab([.. amounts.Select((amount, channel) => tint(channel, amount))]);
}
