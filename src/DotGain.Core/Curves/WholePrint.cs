using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Numerics;
using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Curves;

/// <summary>The press as a whole: its model, the curves that are fitted on it, and what any curves do to its colours and greys.</summary>
internal sealed class WholePrint
{
    // A patch whose C, M and Y lie within this of each other is near enough the greys to tell about them.
    private const double NearGrey = 0.35;

    // Up to this many patches, a model takes about a second.
    private const int SmallChart = 300;

    private readonly CurveMethod method;
    private readonly PrinterModel model;
    private readonly Lazy<GreyBalance?>? referenceGreys;

    private WholePrint(Press press, PrinterModel model, AimComparison comparison, CurveMethod method, Lazy<GreyBalance?>? referenceGreys)
    {
        this.method = method;
        this.model = model.Under(comparison.Condition);
        this.referenceGreys = referenceGreys;
        AreGreysInferred = GreyBalance.AppliesTo(Device) && !press.Patches.Patches.Any(patch => IsGreyTint(Device, patch));
        if (comparison.Patches.Any(patch => patch.Device.Any(Demichel.IsTint)))
        {
            var onPaper = comparison.WithPaper(this.model.PredictLab(new double[Device.Count]));
            Patches = [.. onPaper.Patches];
            Notices = [.. onPaper.PaperNotices];
        }
    }

    /// <summary>The reference's patches that this press can print; none unless there are tints among them.</summary>
    public ImmutableArray<PressColour> Patches { get; } = [];

    public ImmutableArray<Notice> Notices { get; } = [];

    /// <summary>The channels of which the reference has tints.</summary>
    public IEnumerable<int> Channels => Enumerable.Range(0, Device.Count).Where(ink => Patches.Any(patch => Demichel.IsTint(patch.Device[ink])));

    public bool AreGreysInferred { get; }

    /// <summary>The mean ΔE00 with which the model predicts patches that it was not fitted to; null if that is not known.</summary>
    public double? ModelError => (model as FittedPrinterModel)?.CrossValidated?.Mean;

    private DeviceSpace Device => model.Device;

    /// <summary>Whether a notice of the model's fit bears on these curves. Greys need no overprint but that of C, M and Y.</summary>
    public bool Concerns(Notice notice)
    {
        var threeColourSolid = method == CurveMethod.GreyBalance
            ? Ink.Process.Remove(Ink.Black).Sum(ink => 1 << Device.IndexOf(ink))
            : 0;
        return threeColourSolid == 0 || model.IsInferred(threeColourSolid) || notice.Code is not ("inferred-solids" or "no-overprints");
    }

    /// <summary>For each channel, the share of its ink limit that an input should print as.</summary>
    public SplineCurves FitCurves(double[] limits, double greyFade, List<Notice> notices, CancellationToken cancellation)
    {
        Lab Print(double[] shares) => model.PredictLab([.. shares.Zip(limits, (share, limit) => share * limit)]);
        var fitted = method == CurveMethod.GreyBalance ? Ink.Process.Select(Device.IndexOf) : Channels;
        if (Enumerable.Range(0, Device.Count).Except(fitted).Select(channel => Device.Channels[channel]).ToList() is [_, ..] others)
        {
            notices.Add(Notice.Warning(
                "ink-not-corrected", $"The aim says nothing of {string.Join(", ", others)}, which the curves leave as printed."));
        }

        return method == CurveMethod.GreyBalance
            ? GreyCurves.Fit(Device, Print, greyFade, cancellation)
            : new BestFitCurves(Device, Print, this, cancellation).Fit(() => referenceGreys?.Value, notices);
    }

    /// <param name="tint">From a channel and an input to the chart's tint that it prints like.</param>
    public PrintScore Score(Func<int, double, double> tint)
    {
        var print = Through(tint);
        var greys = GreyBalance.AppliesTo(Device) ? GreyBalance.Of(Device, print) : null;
        var colours = method == CurveMethod.GreyBalance
            ? ErrorSummary.Of(greys!.Cmy.Select(step => new PatchError(new("", []), step.Aim, step.Printed)))
            : Patches.IsEmpty ? null : Compare(print);
        return new(colours, greys);
    }

    public ErrorSummary Compare(Func<double[], Lab> print) => ErrorSummary.Of(ParallelWork.Map(
        Patches.Length, i => new PatchError(Patches[i].Patch!, Patches[i].Lab, print(Patches[i].Device)), null, default));

    /// <summary>The paper, each solid, and the overprints of two or three solids without black: those that the reference has.</summary>
    public ImmutableArray<SolidMiss> BeyondCurves(Func<int, double, double> tint)
    {
        const int MostInks = 3;
        var black = Device.IndexOf(Ink.Black);
        string Name(double[] solid) => solid.Sum() == 0 ? "Paper" : string.Join(" + ", Device.Channels.Where((_, ink) => solid[ink] == 1));
        return
        [
            .. from patch in Patches
               where patch.Device.All(amount => amount is 0 or 1) && patch.Device.Sum() <= (black >= 0 && patch.Device[black] == 1 ? 1 : MostInks)
               orderby patch.Device.Sum(), Array.IndexOf(patch.Device, 1)
               group patch by Name(patch.Device) into repeats
               let aim = PressColour.Mean(repeats, model.Condition)
               select new SolidMiss(repeats.Key, ColourDifference.DeltaE00(aim.Lab, Through(tint)(aim.Device))),
        ];
    }

    /// <exception cref="DotGainException">The method needs overprints or reference colours, and there are none.</exception>
    public static WholePrint ForFitting(
        Press press, AimComparison comparison, CurveMethod method, IProgress<double>? progress, CancellationToken cancellation)
    {
        if (method == CurveMethod.GreyBalance)
        {
            _ = new GreyScales(press.Device);
        }

        if (!HasOverprints(press.Patches) && (press.Device.Count > 1 || !press.Patches.HasColour))
        {
            throw DotGainException.Of(
                "needs-overprints",
                $"{(method == CurveMethod.BestFit ? "A best fit" : "Grey balance")} rests on the colours of overprints, "
                + $"and {press.Source} has none. "
                + "Read a chart that has them, such as a P2P or one from `dotgain chart`, with a spectrophotometer; or aim at a tone curve.")
                .About("aim");
        }

        var reference = comparison.Aim.Reference;
        var greys = reference is null ? null : ReferenceGreys(press, reference, cancellation);
        var whole = new WholePrint(press, press.Model(progress, cancellation), comparison, method, greys);
        return reference is null || !whole.Patches.IsEmpty ? whole : throw DotGainException.Of(
            "reference-lacks-colours",
            $"{comparison.Aim.Name}, which is of {string.Join(", ", reference.Device.Channels)}, holds no colours for tints of "
            + $"{string.Join(", ", press.Device.Channels)}. Choose a reference with these inks.").About("aim");
    }

    /// <summary>Null where there is nothing to score. Curves that match tone stand without a model, and only lose their scores.</summary>
    public static WholePrint? ForScores(
        Press press, AimComparison comparison, List<Notice> notices, IProgress<double>? progress, CancellationToken cancellation)
    {
        var hasGreys = GreyBalance.AppliesTo(press.Device);
        if (!HasOverprints(press.Patches) || !(hasGreys || comparison.Reference is not null))
        {
            return null;
        }

        try
        {
            var model = (comparison.Reference is null ? AroundGreys(press) : press).Model(progress, cancellation);
            var whole = new WholePrint(press, model, comparison, CurveMethod.Tone, null);
            return hasGreys || !whole.Patches.IsEmpty ? whole : null;
        }
        catch (DotGainException error)
        {
            notices.Add(Notice.Warning("overprints-not-scored", $"What the curves do to the overprints is not known. {error.Message}"));
            return null;
        }
    }

    private static bool HasOverprints(MeasurementSet set) =>
        set.Patches.Any(patch => patch.HasColour && patch.Device.Count(amount => amount > 0) > 1);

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
