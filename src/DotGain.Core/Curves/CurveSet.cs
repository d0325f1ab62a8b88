using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Curves;

/// <summary>A curve for each channel of a printer, as a RIP holds them.</summary>
/// <param name="Device">The channels. For RGB too, the curves are in amounts of colorant: 0 is paper.</param>
/// <param name="Curves">One curve for each channel, in order.</param>
public sealed record CurveSet(DeviceSpace Device, ImmutableArray<ToneCurve> Curves)
{
    /// <summary>What to call the curves in messages: usually their file's name.</summary>
    public string Source { get; init; } = "the curves";

    /// <summary>What was assumed in reading their file, and what looked wrong in it.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = [];

    /// <summary>Whether the channels are known only by their order, as in a Photoshop file.</summary>
    internal bool IsUnnamed { get; init; }

    /// <summary>The curve for any ink that has none of its own, if the file has one.</summary>
    internal ToneCurve? Default { get; init; }

    /// <summary>For the lone curve of an Argyll file, whether the file counts light (W) and not ink (K).</summary>
    internal bool? CountsLight { get; init; }

    /// <summary>For a driver's own file, the split among inks that it holds in place of curves.</summary>
    internal InkSplit? Split { get; init; }

    /// <summary>The picture with each ink sent through its curve, ready for screening.</summary>
    /// <exception cref="DotGainException">One of its inks has no curve, or the file held no curves but a split among inks.</exception>
    public ContoneImage ApplyTo(ContoneImage image) => Split is null ? new CurvedImage(image, this) : throw NotACurve("curve");

    /// <summary>The order of channels that have no names: C, M, Y and K, whichever of them a device has, and then its other inks.</summary>
    internal static ImmutableArray<Ink> ByPosition(DeviceSpace device) =>
        device.Count > 1 && device.Inks.Any(ink => ink.IsProcess) ? [.. Ink.Process.Union(device.Inks)] : device.Inks;

    /// <summary>The curve for each channel of <paramref name="device"/>, to be applied as it stands.</summary>
    internal ImmutableArray<ToneCurve> For(DeviceSpace device, string setting) =>
        Split is null ? [.. device.Channels.Select((_, channel) => For(device, channel, setting))] : throw NotACurve(setting);

    /// <summary>The curve for one channel of <paramref name="device"/>: by name, or else by position.</summary>
    /// <param name="device">The channels that want curves.</param>
    /// <param name="channel">Which of them.</param>
    /// <param name="setting">The setting that named these curves, for the error.</param>
    /// <exception cref="DotGainException">There is none.</exception>
    internal ToneCurve For(DeviceSpace device, int channel, string setting = "previous")
    {
        var own = IsUnnamed ? Position(device, device.Inks[channel]) : InkPairing.Of(device.Inks, Device.Inks)[channel];
        return own >= 0 && own < Curves.Length ? Curves[own]
            : Default ?? Shared(device) ?? throw DotGainException.Of(
                "no-curve-for-ink",
                $"{Source} has no curve for {device.Channels[channel]}, only for {string.Join(", ", Device.Channels)}. "
                + "Give curves for these inks, under the same names.").About(setting);
    }

    /// <summary>A warning if a lone ink takes a curve that was made for a different one.</summary>
    internal IEnumerable<Notice> Borrowings(DeviceSpace device) =>
        IsUnnamed || Default is not null || Device.Inks is not [var theirs] || theirs == Ink.Grey ? [] :
        device.Inks.Where(ink => ink != Ink.Grey && InkPairing.Of([ink], [theirs]).IsEmpty).Select(ink =>
            Notice.Warning("curve-of-other-ink", $"{Path.GetFileName(Source)} has no curve for {ink}, which takes that of {theirs}."));

    private DotGainException NotACurve(string setting) =>
        DotGainException.Of("not-a-curve", $"{Source} holds amounts of ink for a printer's own driver, and no curve to apply.").About(setting);

    /// <summary>
    /// A lone curve of no process ink serves all inks. Curves that are all alike serve a lone ink, and so do an RGB printer's.
    /// </summary>
    private ToneCurve? Shared(DeviceSpace device)
    {
        var areAlike = Curves.All(curve => curve.Points.SequenceEqual(Curves[0].Points));
        var isForAnyInk = Curves.Length == 1 ? IsUnnamed || !Ink.Named(Device.Channels[0]).IsProcess : Device.IsRgb;
        return areAlike && (isForAnyInk || device.Count == 1) ? Curves[0] : null;
    }

    /// <summary>Among three unnamed curves a lone ink has no place, since they may be RGB's.</summary>
    private int Position(DeviceSpace device, Ink ink) =>
        (device.Count > 1 ? ByPosition(device) : Curves.Length >= Ink.Process.Length ? Ink.Process : []).IndexOf(ink);
}
