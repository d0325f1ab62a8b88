using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>A model's predictions beside measurements.</summary>
/// <param name="Model">The model.</param>
/// <param name="Measurements">The measurements.</param>
/// <param name="Condition">The illuminant and observer under which they were compared.</param>
/// <param name="Patches">Every measured patch, in the file's order.</param>
/// <param name="Warnings">What the user should know, a sentence each.</param>
public sealed partial record ModelCheck(
    FittedPrinterModel Model,
    MeasurementSet Measurements,
    ViewingCondition Condition,
    ImmutableArray<PatchError> Patches,
    ImmutableArray<string> Warnings)
{
    /// <summary>What was assumed, and what the user should know.</summary>
    public ImmutableArray<Notice> Notices { get; init; } = ImmutableArray<Notice>.Empty.WithTexts(NoticeLevel.Warning, Warnings);

    /// <summary>The errors over all the patches. None is left out.</summary>
    public ErrorSummary DeltaE00 => ErrorSummary.Of(Patches);

    /// <summary>The model's illuminant and observer, or the measurements' own if only the model has spectra.</summary>
    public static ViewingCondition DefaultCondition(PrinterModel model, MeasurementSet measurements) =>
        model.Wavelengths is not null && measurements.IsTiedToCondition ? measurements.Condition : model.Condition;

    /// <summary>Compares them under <paramref name="condition"/>, or under <see cref="DefaultCondition"/>.</summary>
    /// <exception cref="DotGainException">The channels differ, nothing was measured, or the two have no viewing condition in common.</exception>
    public static ModelCheck Of(FittedPrinterModel model, MeasurementSet measurements, ViewingCondition? condition = null) =>
        Compare(model, model, measurements, condition);

    /// <summary>Compares any press with measurements. A profile's table predicts for itself, and <see cref="Model"/> is then a fit to it.</summary>
    /// <exception cref="DotGainException">The channels differ, nothing was measured, or the two have no viewing condition in common.</exception>
    public static ModelCheck OfPress(
        Press press, MeasurementSet measurements, ViewingCondition? condition = null, CancellationToken cancellation = default)
    {
        var model = press.Model(null, cancellation);
        var described = model.Basis ?? PrinterFit.Of(press.Patches, null, null, cancellation).Model;
        var check = Compare(model, described, measurements, condition);
        return check with { Notices = [.. check.Notices.Union(press.Fitted(null, cancellation).Notices)] };
    }

    /// <summary>The patches with the largest errors, worst first.</summary>
    public ImmutableArray<PatchError> Worst(int count = 10) => [.. Patches.OrderByDescending(patch => patch.DeltaE00).Take(count)];

    private static ModelCheck Compare(PrinterModel model, FittedPrinterModel described, MeasurementSet measurements, ViewingCondition? condition)
    {
        var readings = new ColourReadings(measurements, condition ?? DefaultCondition(model, measurements), described.FromDensities);
        var predicted = model.Predict(measurements, readings.Condition);
        var mismatch = MeasurementModes.Mismatch(measurements.Source, measurements.Mode, "the model", model.Mode);
        return new(
            described,
            measurements,
            readings.Condition,
            [.. readings.All.Select(
                reading => new PatchError(reading.Patch, reading.Colour, predicted.Patches[reading.Index].Xyz!.Value.ToLab(readings.Condition.White)))],
            [])
        {
            Notices = [.. new[] { mismatch }.OfType<Notice>(), .. readings.Notices.Union(predicted.Notices)],
        };
    }
}
