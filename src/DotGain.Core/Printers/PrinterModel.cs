using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>The colour that a printer gives for any device values. A model is immutable, and safe to share between threads.</summary>
/// <remarks>Device values are amounts of colorant from 0 (paper) to 1 (solid), for RGB too: see <see cref="DeviceSpace"/>.</remarks>
public abstract class PrinterModel
{
    /// <summary>The most channels that a model can have.</summary>
    public const int MaxChannels = 8;

    /// <summary>Holds what every model has.</summary>
    protected PrinterModel(DeviceSpace device, ViewingCondition condition, Wavelengths? wavelengths = null)
    {
        Device = device;
        Condition = condition;
        Wavelengths = wavelengths;
    }

    /// <summary>The channels that drive the printer.</summary>
    public DeviceSpace Device { get; }

    /// <summary>The illuminant and observer of the predicted colours.</summary>
    public ViewingCondition Condition { get; }

    /// <summary>The condition, M0 to M3, under which its printer was measured; null if that is not known.</summary>
    public MeasurementMode? Mode { get; private protected init; }

    /// <summary>The bands of the predicted spectra; null for a model of colour alone.</summary>
    public Wavelengths? Wavelengths { get; }

    /// <summary>The fitted model that this one is or rests on; null for a profile's table.</summary>
    internal virtual FittedPrinterModel? Basis => this as FittedPrinterModel;

    /// <summary>The printed colour as CIELAB, relative to a perfect white and not to the paper.</summary>
    /// <param name="device">One fraction for each channel. Values outside 0 to 1 are taken as the nearer end.</param>
    /// <exception cref="DotGainException">The number of values is not the number of channels.</exception>
    public Lab PredictLab(ReadOnlySpan<double> device) => LabAt(Clamped(device, stackalloc double[MaxChannels]));

    /// <summary>The printed colour as XYZ, with Y = 1 for a perfect white.</summary>
    /// <inheritdoc cref="PredictLab"/>
    public Xyz PredictXyz(ReadOnlySpan<double> device) => PredictLab(device).ToXyz(Condition.White);

    /// <summary>The printed spectrum; null for a model of colour alone.</summary>
    /// <inheritdoc cref="PredictLab"/>
    public Spectrum? PredictSpectrum(ReadOnlySpan<double> device) => SpectrumAt(Clamped(device, stackalloc double[MaxChannels]));

    /// <summary>The same printer seen under another illuminant or by another observer.</summary>
    /// <exception cref="DotGainException">The condition differs from the model's own, and the model has no spectra.</exception>
    public PrinterModel Under(ViewingCondition condition)
    {
        if (condition == Condition)
        {
            return this;
        }

        return Wavelengths is not null
            ? new RelitModel(this, condition) { Mode = Mode }
            : throw DotGainException.Of(
                "no-spectra",
                $"The model holds colours for {Condition} and no spectra, so it cannot give colours for {condition}. Fit it to spectral measurements.")
                .About(condition.Illuminant == Condition.Illuminant ? "observer" : "illuminant");
    }

    /// <summary>Whether a solid, numbered as in <see cref="PrinterSolids.Solids"/>, was not measured.</summary>
    internal virtual bool IsInferred(int solid) => false;

    /// <summary>How much ink in all reaches the paper, after any curves.</summary>
    internal virtual double InkSum(ReadOnlySpan<double> device) => System.Numerics.Tensors.TensorPrimitives.Sum(device);

    /// <summary>The colour for one value a channel, each from 0 to 1.</summary>
    protected abstract Lab LabAt(ReadOnlySpan<double> device);

    /// <summary>The spectrum for one value a channel, each from 0 to 1; null for a model of colour alone.</summary>
    protected virtual Spectrum? SpectrumAt(ReadOnlySpan<double> device) => null;

    private Span<double> Clamped(ReadOnlySpan<double> device, Span<double> buffer)
    {
        if (device.Length != Device.Count)
        {
            throw DotGainException.Of("device-value-count", Invariant(
                $"The model has {Device.Count} channels ({string.Join(", ", Device.Channels)}), but {device.Length} device values were given. ")
                + "Give one for each.");
        }

        for (var channel = 0; channel < device.Length; channel++)
        {
            buffer[channel] = Math.Clamp(device[channel], 0, 1);
        }

        return buffer[..device.Length];
    }

    private sealed class RelitModel(PrinterModel source, ViewingCondition condition) : PrinterModel(source.Device, condition, source.Wavelengths)
    {
        internal override FittedPrinterModel? Basis => source.Basis;

        internal override double InkSum(ReadOnlySpan<double> device) => source.InkSum(device);

        internal override bool IsInferred(int solid) => source.IsInferred(solid);

        protected override Lab LabAt(ReadOnlySpan<double> device) => source.SpectrumAt(device)!.ToXyz(Condition).ToLab(Condition.White);

        protected override Spectrum? SpectrumAt(ReadOnlySpan<double> device) => source.SpectrumAt(device);
    }
}
