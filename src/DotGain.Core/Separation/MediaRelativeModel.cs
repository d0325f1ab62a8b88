using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Separation;

/// <summary>A printer as an ICC profile sees it: channels in the standard order, and colours adapted to D50 and relative to the paper.</summary>
internal sealed class MediaRelativeModel : PrinterModel
{
    private readonly PrinterModel printer;
    private readonly int[] sources;

    /// <exception cref="DotGainException">The printer's colours cannot be had under that light.</exception>
    public MediaRelativeModel(PrinterModel model, ViewingCondition viewing)
        : base(StandardOrder(model.Device), default)
    {
        if (viewing == default && model.Condition != viewing && model.Wavelengths is null)
        {
            throw DotGainException.Of(
                "profile-needs-d50",
                $"An ICC profile needs colours for {Condition}, and the model holds only colours for {model.Condition}. Fit it to spectra, or to colours for {Condition}.");
        }

        if (model is FittedPrinterModel { FromDensities: true })
        {
            throw DotGainException.Of(
                "densities-only",
                "The model was fitted to densities, which do not fix a colour, so a profile of it would be wrong. Measure Lab or spectra, and fit again.");
        }

        (Source, printer) = (model, model.Under(viewing));
        sources = [.. model.Device.Inks.Select((ink, channel) => Device == model.Device ? channel : Device.IndexOf(ink))];
        Paper = Adapted(new double[Device.Count]);
    }

    public PrinterModel Source { get; }

    public Xyz Paper { get; }

    /// <summary>A colour of this model as an instrument would read it.</summary>
    public Lab Absolute(Lab relative) => relative.ToXyz(Paper).ToLab(Condition.White);

    /// <summary>The printer's own patches, with their inks in this model's order.</summary>
    public MeasurementSet Reordered(MeasurementSet set) => set with
    {
        Device = Device,
        Calibration = set.Calibration is { } curves ? curves with { Outputs = Reordered(curves.Outputs) } : null,
        Patches = [.. set.Patches.Select(patch => patch with { Device = Reordered(patch.Device) })],
    };

    protected override Lab LabAt(ReadOnlySpan<double> device)
    {
        Span<double> reordered = stackalloc double[device.Length];
        for (var channel = 0; channel < device.Length; channel++)
        {
            reordered[channel] = device[sources[channel]];
        }

        return Adapted(reordered).ToLab(Paper);
    }

    private Xyz Adapted(ReadOnlySpan<double> device) => Bradford.ToD50(printer.PredictXyz(device), printer.Condition);

    private ImmutableArray<T> Reordered<T>(ImmutableArray<T> values) => [.. sources.Select((_, channel) => values[sources.IndexOf(channel)])];

    /// <summary>Cyan, magenta, yellow and black come first, where all four are there. Any other inks keep their order.</summary>
    public static DeviceSpace StandardOrder(DeviceSpace device) => Ink.Process.All(ink => device.IndexOf(ink) >= 0)
        ? new([.. DeviceSpace.Cmyk.Channels, .. device.Inks.Where(ink => !ink.IsProcess).Select(ink => ink.Name)])
        : device;
}
