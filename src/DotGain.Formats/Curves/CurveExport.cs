using DotGain.Curves;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Curves;

/// <summary>A correction on its way into one file, in the shapes that the formats want.</summary>
/// <param name="correction">The curves.</param>
/// <param name="name">What a RIP's menu should call them.</param>
/// <param name="isMeasuredForm">Whether the inverse is wanted.</param>
internal sealed class CurveExport(PressCorrection correction, string name, bool isMeasuredForm)
{
    /// <summary>The entries of a look-up table: one for each 8-bit value.</summary>
    public const int Levels = 256;

    public PressCorrection Correction => correction;

    public string Name => CellText.OneLine(name);

    public bool IsMeasuredForm => isMeasuredForm;

    public List<Notice> Notices { get; } = [];

    public string Description => CellText.OneLine(correction.Options.ScreenChange is { } change
        ? $"Prediction for {change.To}: curves to {correction.AimName}, from {correction.Source}"
        : $"Curves to {correction.AimName}, from {correction.Source}");

    /// <summary>
    /// For a format that lists its inputs: the user's, or else <paramref name="usual"/> and the place where a minimum dot starts.
    /// </summary>
    public CurveSet Listed(IEnumerable<double> usual) =>
        isMeasuredForm ? correction.ToMeasuredForm(usual) : correction.ToCurveSet(correction.WithFirstDot(usual));

    /// <summary>For a format that takes its inputs to be evenly spaced. Any points of the user's are joined smoothly.</summary>
    public CurveSet Tabulated()
    {
        var inputs = ToneCurve.EvenInputs(Levels);
        var set = correction.ToCurveSet(inputs);
        return set with { Curves = [.. set.Curves.Select(curve => ToneCurve.Of(curve.At, inputs))] };
    }

    /// <summary>The outputs of a table that counts light, as RGB and grey do: it runs from solid to paper.</summary>
    public static double[] InLight(ToneCurve curve) => [.. curve.Points.Reverse().Select(point => 1 - point.Output)];

    /// <summary>
    /// Curves for C, M, Y and K, for a format that knows no others. An absent ink is unchanged, and a lone spot ink's curve serves all.
    /// </summary>
    /// <exception cref="DotGainException">The printer is RGB, or has a spot ink beside others.</exception>
    public ImmutableArray<ToneCurve> AsCmyk(CurveSet set, string format)
    {
        var others = set.Device.Channels.Where(ink => !Ink.Named(ink).IsProcess).ToList();
        if (others.Count > 0 && set.Curves.Length > 1)
        {
            throw Unfit($"{format} holds only cyan, magenta, yellow and black, and not {CellText.List(others)}.", set.Device);
        }

        if (others is [var lone])
        {
            Notices.Add(Notice.Note("one-curve-for-all", $"{format} holds only C, M, Y and K, so all four have the curve of {lone}."));
            return [.. Ink.Process.Select(_ => set.Curves[0])];
        }

        var unchanged = ToneCurve.Of(input => input, set.Curves[0].Points.Select(point => point.Input));
        return [.. Ink.Process.Select(ink => set.Device.IndexOf(ink) is >= 0 and var channel ? set.Curves[channel] : unchanged)];
    }

    /// <summary>The error for inks that a format cannot hold, with the formats that can.</summary>
    public static DotGainException Unfit(string cause, DeviceSpace device) =>
        DotGainException.Of("ink-not-in-format", $"{cause} Write {(device.IsRgb ? ".cube" : ".ted")}, .icc or .csv instead.").About("out");
}
