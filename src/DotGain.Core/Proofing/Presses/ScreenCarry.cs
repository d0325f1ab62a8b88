using DotGain.Curves;
using DotGain.Printers;
using DotGain.Tone;

namespace DotGain.Proofing.Presses;

/// <summary>One ink's tints, carried from the screen of a press's chart to that of its plate just as correction curves carry them.</summary>
/// <param name="Ink">How the chart printed.</param>
/// <param name="Screens">Which areas print alike on the two screens.</param>
internal sealed record ScreenCarry(MeasuredInk Ink, InkScreens Screens)
{
    public Length Spread => Screens.Likeliest.Spread!.Value;

    /// <summary>The tone values that a 50% tint of the plate may have.</summary>
    public GainRange Midtone => ToneRanges.Between(
        [.. Screens.PaperRange.Append(Screens.Likeliest).Select(pairing => Ink.Prints(Ink.Previous.InputFor(pairing.ToOld(0.5))))]);

    /// <summary>For each plate its carry; null where the screen stays, or the press has no ramp of its ink.</summary>
    /// <param name="press">The press. All its inks are paired, with plates or without, since alike ones share their spread.</param>
    /// <param name="basis">What its tone values are computed from.</param>
    /// <param name="curves">For each of its channels, the curve that the chart went through.</param>
    /// <param name="plates">For each plate, its channel and its change of screen, if it has one.</param>
    /// <param name="notices">Gets what the pairing doubts.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ScreenCarry?[] Of(
        Press press, RampOptions basis, ToneCurve[] curves, (int Channel, ScreenChange? Change)[] plates, List<Notice> notices,
        CancellationToken cancellation)
    {
        var carried = new ScreenCarry?[plates.Length];
        foreach (var alike in plates.Index().Where(plate => plate.Item is { Channel: >= 0, Change: not null }).GroupBy(plate => plate.Item.Change!))
        {
            try
            {
                var inks = Inks(press, basis, curves).FindAll(ink => alike.Key.Optics is null
                    ? ink.Ramp.HasOptics
                    : alike.Any(plate => plate.Item.Channel == ink.Channel));
                var screens = inks.Count == 0 ? [] : new ScreenPairer(alike.Key, inks, cancellation).Pair(notices);
                foreach (var (plate, (channel, _)) in alike)
                {
                    carried[plate] = inks.FindIndex(ink => ink.Channel == channel) is >= 0 and var found ? new(inks[found], screens[found]) : null;
                }
            }
            catch (DotGainException error)
            {
                notices.Add(Notice.Warning(
                    "screen-carried-roughly", $"The tints are carried to {alike.Key.To} by each ink's own spread, which is rough. {error.Message}")
                    .About("press-screen").About("press-curve"));
            }
        }

        return carried;
    }

    /// <summary>The area on the chart's plate that prints as this one of the proof's does.</summary>
    public double OnChart(double area) => area is 0 or 1 ? area : Screens.Likeliest.ToOld(area);

    private static List<MeasuredInk> Inks(Press press, RampOptions basis, ToneCurve[] curves) =>
        [.. RampSet.Of(press.Patches, basis).Ramps.Select(ramp => new MeasuredInk(ramp, ToneScale.ToneValue, curves[ramp.Channel ?? 0], 1))];
}
