using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers.Auto;
using DotGain.Printers.Classic;

namespace DotGain.Printers;

/// <summary>One fitted number of a model.</summary>
/// <param name="Name">For example "k, Cyan".</param>
/// <param name="Value">Its value; gains are fractions of area.</param>
public sealed record ModelParameter(string Name, double Value);

/// <summary>A printer model that <see cref="PrinterFit"/> made from measurements, and that can be saved.</summary>
public sealed partial class FittedPrinterModel : PrinterModel
{
    // Colour changes little over ten points of total ink in the shadows.
    private const double SafeExtraInk = 0.1;

    private readonly IColourPredictor predictor;

    /// <exception cref="DotGainException">The parts do not fit together.</exception>
    internal FittedPrinterModel(ModelData data)
        : base(new([.. data.Channels], data.IsRgb), new(data.Illuminant, data.Observer), data.Nanometres is null ? null : new(data.Nanometres))
    {
        Shape.Require(Device.Count is > 0 and <= MaxChannels && data.Channels.All(name => name is not null), "channels");
        Shape.Require(data.InferredSolids.All(solid => solid >= 0 && solid < 1 << Device.Count), "inferred solids");
        Shape.Require(data.Kind == PrinterModelKind.Auto ? data.Auto is not null : data.Classic is not null, "numbers");
        Shape.Require(data.Measured?.Fits(Device.Count, Wavelengths) ?? true, "measurements");
        Data = data;
        Mode = data.MeasurementCondition;
        predictor = data.Kind == PrinterModelKind.Auto
            ? new AutoModel(data.Auto!, Device.Count, Wavelengths, Condition)
            : new ClassicModel(data.Kind, data.Classic!, Device, Wavelengths, Condition);
    }

    /// <summary>The kind of model.</summary>
    public PrinterModelKind Kind => Data.Kind;

    /// <summary>The error to expect at new tints, from leaving each measured one out of the fit; null if only solids were measured.</summary>
    /// <remarks>For the automatic kind it allows for the gap that a patch leaves in a sparse chart. <see cref="PrinterFit.LeaveOneOut"/> does not.</remarks>
    public ErrorSummary? CrossValidated => Data.CrossValidated;

    /// <summary>The names of the solids that were not measured.</summary>
    public ImmutableArray<string> InferredSolids => [.. Data.InferredSolids.Select(solid => PrinterSolids.Name(Device, solid))];

    /// <summary>The most ink on any measured patch, as a sum of fractions. Predictions beyond it are extrapolated.</summary>
    public double HighestInkSum => Data.HighestInkSum;

    /// <summary>Whether it was fitted to red, green and blue densities. Its densities are then sound, and its colours only a rough guide.</summary>
    public bool FromDensities => Data.FromDensities;

    /// <summary>The fitted numbers of a classic kind. Those of <see cref="PrinterModelKind.Auto"/> mean nothing one by one, and are not listed.</summary>
    public ImmutableArray<ModelParameter> Parameters =>
        [.. ClassicModel.Settings(Kind, Device).Select((setting, i) => new ModelParameter(setting.Name, Data.Classic!.Parameters[i]))];

    /// <summary>What whoever uses the model's colours should be told.</summary>
    public ImmutableArray<Notice> Notices => [.. Doubts()];

    /// <summary>The colours and spectra that it was fitted to; null for a model of densities, or one from version 1 of the saved format.</summary>
    public MeasurementSet? Measurements => field ??= Data.Measured?.ToSet(this);

    internal ModelData Data { get; }

    /// <summary>Whether so much ink in all is well beyond any measured patch.</summary>
    internal bool Extrapolates(double inkSum) => inkSum > HighestInkSum + SafeExtraInk;

    internal override bool IsInferred(int solid) => Data.InferredSolids.Contains(solid);

    /// <inheritdoc/>
    protected override Lab LabAt(ReadOnlySpan<double> device) => predictor.Colour(device);

    /// <inheritdoc/>
    protected override Spectrum? SpectrumAt(ReadOnlySpan<double> device) => Wavelengths is null ? null : new(Wavelengths, [.. predictor.Spectrum(device)]);

    private IEnumerable<Notice> Doubts()
    {
        if (FromDensities)
        {
            yield return Notice.Warning("model-from-densities", "The model rests on red, green and blue densities, which do not fix a colour: "
                + "its Lab values and ΔE are a rough guide only. For colour, measure Lab or spectra.");
        }

        Xyz Solid(int ink) => PredictLab([.. Device.Channels.Select((_, channel) => channel == ink ? 1.0 : 0)]).ToXyz(Condition.White);
        var paper = PredictLab(new double[Device.Count]).ToXyz(Condition.White);
        foreach (var dead in Enumerable.Range(0, Device.Count).Select(ink => DeadInk.Of(Device, ink, paper, Solid(ink))).OfType<DeadInk>())
        {
            yield return Notice.Warning(
                "dead-ink",
                $"{dead.Fault}. Any amount of it that is worked out from these patches means nothing. "
                + "Unless it is a clear ink, mend the press and print the chart again.");
        }
    }
}
