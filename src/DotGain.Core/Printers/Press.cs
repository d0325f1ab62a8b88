using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>A press or a reference, however it is known: by measurements, by a saved model, or by an ICC profile's table.</summary>
/// <remarks>It is immutable, and safe to share between threads.</remarks>
public sealed class Press
{
    // The tints of the usual control strips and wedges, in percent.
    private static readonly int[] RampSteps = [2, 3, .. Enumerable.Range(1, 19).Select(step => 5 * step), 98, 100];

    private readonly Lock fitting = new();
    private readonly PrinterModel? model;
    private Press? fitted;

    private Press(string source, DeviceSpace device, MeasurementSet? measurements, PrinterModel? model, ImmutableArray<Notice> notices)
    {
        Source = source;
        Device = device;
        Measurements = measurements;
        Notices = notices;
        this.model = model;
    }

    /// <summary>What to call it in messages: usually the file's name.</summary>
    public string Source { get; }

    /// <summary>Its channels.</summary>
    public DeviceSpace Device { get; }

    /// <summary>What was measured of it; null if it is known only by a model or a table.</summary>
    public MeasurementSet? Measurements { get; }

    /// <summary>Whether it is known by a model or a table, so that there is nothing to fit.</summary>
    public bool HasModel => model is not null;

    /// <summary>The condition, M0 to M3, under which it was measured; null if that is not known.</summary>
    public MeasurementMode? Mode => Measurements?.Mode ?? model?.Mode;

    /// <summary>When it was measured; null if that is not known.</summary>
    public MeasuringDate? Date => Measurements?.Date;

    /// <summary>What it was measured with; null if that is not known.</summary>
    public string? Instrument => Measurements?.Instrument;

    /// <summary>What was assumed in reading it, and what looked wrong. Those of <see cref="Fitted"/> hold the fit's warnings too.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>The measurements if there are any; otherwise the model's colours for every solid, each ink's ramp and a grid of mixtures.</summary>
    public MeasurementSet Patches => Measurements ?? (field ??= Predicted(RampAmounts().Concat(Mixtures())));

    /// <summary>A press known by its measurements. Nothing is fitted until <see cref="Model"/> is called.</summary>
    public static Press Of(MeasurementSet measurements) => new(measurements.Source, measurements.Device, measurements, null, measurements.Notices);

    /// <summary>A press known by a model, with the measurements that the model carries.</summary>
    /// <param name="model">The model.</param>
    /// <param name="source">What to call it in messages.</param>
    public static Press Of(PrinterModel model, string source) => Of(model, source, []);

    /// <summary>The same press with its model. One is fitted to the measurements once, which takes a second or two.</summary>
    /// <exception cref="DotGainException">The measurements support no model.</exception>
    public Press Fitted(IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        lock (fitting)
        {
            if (model is null && fitted is null)
            {
                var fit = PrinterFit.Of(Measurements!, null, progress, cancellation);
                fitted = new(Source, Device, Measurements, fit.Model, [.. Notices.Union(fit.Notices)]);
            }

            return fitted ?? this;
        }
    }

    /// <summary>The model of <see cref="Fitted"/>.</summary>
    /// <inheritdoc cref="Fitted"/>
    public PrinterModel Model(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Fitted(progress, cancellation).model!;

    /// <summary>The press on a paper of which only the white is known. It has colours but no spectra, and the same gain as before.</summary>
    /// <param name="paper">The new paper's colour.</param>
    /// <param name="condition">The illuminant and observer of that colour, and of the result.</param>
    /// <exception cref="DotGainException">No paper has that colour, or the press has no colour of its own paper under that light.</exception>
    public Press OnPaper(Lab paper, ViewingCondition condition = default)
    {
        if (model?.Basis is { FromDensities: true })
        {
            throw DotGainException.Of("densities-only", $"{Source} holds densities alone, which do not fix its paper's colour. Measure Lab or spectra.");
        }

        var seen = model?.Under(condition);
        var adaptation = PaperAdaptation.Of(this, paper, condition);
        ImmutableArray<Notice> notices = [.. Notices, adaptation.Notice];
        var moved = Measurements is null ? null : adaptation.ApplyTo(Measurements) with { Notices = notices };
        var derived = seen is null
            ? null
            : DerivedModel.OnPaper(seen, PaperAdaptation.Of(this, paper, condition, seen.PredictLab(new double[Device.Count])));
        return new(Source, Device, moved, derived, notices);
    }

    /// <summary>The paper and each ink's ramp, in steps of 5%, as its <see cref="Model"/> predicts them.</summary>
    /// <inheritdoc cref="Model"/>
    public MeasurementSet Ramps(IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        Fitted(progress, cancellation).Predicted(RampAmounts());

    internal static Press Of(PrinterModel model, string source, ImmutableArray<Notice> notices)
    {
        var fitted = model as FittedPrinterModel;
        notices = [.. notices, .. fitted?.Notices ?? []];
        return new(source, model.Device, fitted?.Measurements is { } set ? set with { Source = source, Notices = notices } : null, model, notices);
    }

    private MeasurementSet Predicted(IEnumerable<double[]> amounts)
    {
        var patches = amounts.DistinctBy(inks => string.Join(' ', inks)).Select((inks, i) => new Patch(Invariant($"{i + 1}"), [.. inks]));
        return model!.Predict(new MeasurementSet(Device, [.. patches]) { Source = Source }) with { Notices = Notices };
    }

    private IEnumerable<double[]> RampAmounts() =>
        from ink in Enumerable.Range(0, Device.Count)
        from percent in RampSteps.Prepend(0)
        select Device.Channels.Select((_, channel) => channel == ink ? percent / 100.0 : 0).ToArray();

    /// <summary>Some hundreds of patches that hold every solid; and for three inks or four, the greys that pressrooms watch.</summary>
    private IEnumerable<double[]> Mixtures()
    {
        double[] levels = Device.Count switch
        {
            <= 3 => [0, 0.1, 0.2, 0.4, 0.55, 0.7, 0.85, 1],
            4 => [0, 0.2, 0.4, 0.7, 1],
            <= 6 => [0, 0.4, 1],
            _ => [0, 1],
        };
        var grid = Device.Channels.Aggregate(
            (IEnumerable<double[]>)[[]], (shorter, _) => shorter.SelectMany(_ => levels, (inks, level) => (double[])[.. inks, level]));
        var (cyan, magenta, yellow) = (Device.IndexOf(Ink.Cyan), Device.IndexOf(Ink.Magenta), Device.IndexOf(Ink.Yellow));
        (double Cyan, double Others)[] greys = Math.Min(cyan, Math.Min(magenta, yellow)) < 0 ? [] : [(0.25, 0.19), (0.5, 0.4), (0.75, 0.66)];
        return grid.Concat(greys.Select(grey =>
            Device.Channels.Select((_, ink) => ink == cyan ? grey.Cyan : ink == magenta || ink == yellow ? grey.Others : 0).ToArray()));
    }
}
