using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>Predicts a whole chart.</summary>
public static class ModelPrediction
{
    /// <summary>The chart as an instrument would read it: each patch with its colour, and its spectrum or densities where the model has them.</summary>
    /// <param name="model">The model.</param>
    /// <param name="chart">The device values. Any measurements in it are ignored.</param>
    /// <param name="condition">The illuminant and observer; by default the model's.</param>
    /// <exception cref="DotGainException">
    /// The chart's channels are not the model's, or the model cannot give colours for <paramref name="condition"/>.
    /// </exception>
    public static MeasurementSet Predict(this FittedPrinterModel model, MeasurementSet chart, ViewingCondition? condition = null) =>
        Predict((PrinterModel)model, chart, condition);

    /// <inheritdoc cref="Predict(FittedPrinterModel, MeasurementSet, ViewingCondition?)"/>
    public static MeasurementSet Predict(this PrinterModel model, MeasurementSet chart, ViewingCondition? condition = null)
    {
        ColourReadings.CheckDevice(chart);
        var seen = model.Under(condition ?? model.Condition);
        var order = ChannelOrder(model.Device, chart);
        var patches = chart.Patches.Select(patch =>
        {
            double[] device = [.. order.Select(channel => patch.Device[channel])];
            var colour = seen.PredictLab(device);
            return new Patch(patch.Name, patch.Device)
            {
                Line = patch.Line,
                Xyz = colour.ToXyz(seen.Condition.White),
                Spectrum = seen.PredictSpectrum(device),
                Filters = model.Basis is { FromDensities: true } && SharpBands.Of(colour) is var (red, green, blue) ? new(red, green, blue) : null,
            };
        });
        return new(chart.Device, [.. patches])
        {
            Source = chart.Source,
            Condition = seen.Condition,
            Mode = model.Mode,
            Notices = [.. chart.Notices, .. Warnings(model, chart, order)],
        };
    }

    /// <summary>For each of the model's channels, its place in the chart. Those of the same name are paired first, and the rest in order.</summary>
    internal static int[] ChannelOrder(DeviceSpace device, MeasurementSet chart)
    {
        if (chart.Device.Count != device.Count || chart.Device.IsRgb != device.IsRgb)
        {
            throw DotGainException.Of(
                "other-inks",
                $"{chart.Source} has {Describe(chart.Device)}, but the model is for {Describe(device)}. Use a file and a model of the same printer.");
        }

        int[] paired = [.. InkPairing.Of(device, chart.Device).Partners];
        var unpaired = new Queue<int>(Enumerable.Range(0, device.Count).Except(paired));
        return Array.ConvertAll(paired, channel => channel >= 0 ? channel : unpaired.Dequeue());
    }

    private static string Describe(DeviceSpace device) =>
        device.IsRgb ? "RGB signals" : Invariant($"{device.Count} {(device.Count == 1 ? "ink" : "inks")} ({string.Join(", ", device.Channels)})");

    private static IEnumerable<Notice> Warnings(PrinterModel model, MeasurementSet chart, int[] order)
    {
        var pairing = InkPairing.Of(model.Device, chart.Device);
        var guesses = pairing.Unused.Zip(pairing.Missing, (theirs, ours) => $"{theirs} as {ours}").ToList();
        if (guesses.Count > 0)
        {
            yield return Notice.Warning(
                "inks-paired-by-order", $"{chart.Source} names its inks otherwise than the model, which takes {string.Join(", ", guesses)}.");
        }

        if (model.Basis is not { } fitted)
        {
            yield break;
        }

        foreach (var notice in fitted.Notices)
        {
            yield return notice;
        }

        bool IsBeyond(Patch patch) => fitted.Extrapolates(model.InkSum([.. order.Select(channel => patch.Device[channel])]));
        if (chart.Patches.Count(IsBeyond) is > 0 and var beyond)
        {
            yield return Notice.Warning("extrapolated", Invariant(
                $"The model saw no patch with more than {100 * fitted.HighestInkSum:0}% of ink in all, so it extrapolates for {beyond} of these."));
        }
    }
}
