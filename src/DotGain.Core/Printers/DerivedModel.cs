using DotGain.Colorimetry;

namespace DotGain.Printers;

/// <summary>Another model, with curves before it or a change of paper after it.</summary>
internal sealed class DerivedModel : PrinterModel
{
    private readonly PrinterModel source;
    private readonly Func<int, double, double> curve;
    private readonly PaperAdaptation? paper;

    private DerivedModel(PrinterModel source, Func<int, double, double> curve, PaperAdaptation? paper)
        : base(source.Device, source.Condition, paper is null ? source.Wavelengths : null)
    {
        this.source = source;
        this.curve = curve;
        this.paper = paper;
        Mode = source.Mode;
    }

    internal override FittedPrinterModel? Basis => source.Basis;

    /// <param name="source">The model.</param>
    /// <param name="curve">For a channel and its amount, what that model is sent.</param>
    public static DerivedModel Through(PrinterModel source, Func<int, double, double> curve) => new(source, curve, null);

    public static DerivedModel OnPaper(PrinterModel source, PaperAdaptation paper) => new(source, (_, amount) => amount, paper);

    internal override bool IsInferred(int solid) => source.IsInferred(solid);

    internal override double InkSum(ReadOnlySpan<double> device) => source.InkSum(Sent(device, stackalloc double[device.Length]));

    protected override Lab LabAt(ReadOnlySpan<double> device)
    {
        var colour = source.PredictLab(Sent(device, stackalloc double[device.Length]));
        return paper?.Apply(colour) ?? colour;
    }

    protected override Spectrum? SpectrumAt(ReadOnlySpan<double> device) =>
        paper is null ? source.PredictSpectrum(Sent(device, stackalloc double[device.Length])) : null;

    private Span<double> Sent(ReadOnlySpan<double> device, Span<double> sent)
    {
        for (var channel = 0; channel < device.Length; channel++)
        {
            sent[channel] = curve(channel, device[channel]);
        }

        return sent;
    }
}
