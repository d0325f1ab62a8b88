using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Pressroom;

/// <summary>A colour of a press, with the repeats of its patch averaged.</summary>
/// <param name="Device">One fraction for each of the press's channels.</param>
/// <param name="Lab">The colour.</param>
/// <param name="Patch">The first patch that was read for it; null if it comes from a model.</param>
internal sealed record PressColour(double[] Device, Lab Lab, Patch? Patch)
{
    /// <summary>Whether a model stands in for a patch that the measurements lack.</summary>
    public bool IsModelled { get; init; }

    public static PressColour Mean(IEnumerable<PressColour> repeats, ViewingCondition condition) =>
        repeats.First() with { Lab = Xyz.Mean([.. repeats.Select(read => read.Lab.ToXyz(condition.White))]).ToLab(condition.White) };
}

/// <summary>A press's colours: measured where there is a patch, and otherwise from its model, if the measurements support one.</summary>
internal sealed class PressColours
{
    /// <summary>Half a step of 8 bits, through which many charts have passed.</summary>
    private const double SameAmount = 0.0021;

    /// <summary>With fewer tints of several inks, a model's mixtures are its prior's and not the press's, and its own error is unknown.</summary>
    private const int FewestMixtures = 10;

    /// <summary>In ΔE00. A model that errs by more than the usual limit of a mean can judge nothing.</summary>
    private const double MostModelError = 1.5;

    private readonly Press press;
    private readonly Dictionary<string, PressColour> byDevice;
    private readonly Lazy<(PrinterModel? Model, string WhyNot)> model;

    public PressColours(Press press, ViewingCondition condition, CancellationToken cancellation)
    {
        this.press = press;
        Condition = condition;
        model = new(() => Fit(cancellation));
        var set = press.Patches;

        // Some programs fill the rows that were not read with zeros.
        Readings =
        [
            .. from patch in set.Patches
               let colour = set.ColourOf(patch, condition)
               where colour is { } read && read != default
               select new PressColour([.. patch.Device], colour!.Value.ToLab(condition.White), patch),
        ];
        byDevice = Readings.GroupBy(read => SheetComparison.Key(read.Device))
            .ToDictionary(repeats => repeats.Key, repeats => PressColour.Mean(repeats, condition));
    }

    public DeviceSpace Device => press.Device;

    public MeasurementMode? Mode => press.Mode;

    public ViewingCondition Condition { get; }

    /// <summary>Every patch that has a colour.</summary>
    public ImmutableArray<PressColour> Readings { get; }

    /// <summary>One colour for each different patch; none if there are only densities or tone values.</summary>
    public IReadOnlyCollection<PressColour> Known => byDevice.Values;

    public PressColour? Paper => Measured(new double[Device.Count]);

    /// <summary>Why there is no model to stand in for missing patches, as a clause. Asking fits one.</summary>
    public string WhyNoModel => model.Value.WhyNot;

    /// <summary>The model's mean ΔE00 at patches left out of its fit; null unless one has been fitted.</summary>
    public double? ModelError =>
        model.IsValueCreated && model.Value.Model is not null ? (press.Model() as FittedPrinterModel)?.CrossValidated?.Mean : null;

    /// <summary>The patches that the model, if one was needed, found to contradict the rest.</summary>
    public IEnumerable<Notice> ModelDoubts => ModelError is null ? [] : press.Fitted().Notices.Where(notice => notice.Code == "misread-patches");

    public PressColour? Measured(double[] device, double tolerance = SameAmount)
    {
        double Distance(PressColour colour)
        {
            var largest = 0.0;
            for (var channel = 0; channel < device.Length; channel++)
            {
                largest = Math.Max(largest, Math.Abs(colour.Device[channel] - device[channel]));
            }

            return largest;
        }

        return byDevice.GetValueOrDefault(SheetComparison.Key(device)) ?? Known.Where(colour => Distance(colour) <= tolerance).MinBy(Distance);
    }

    /// <summary>The measured colour, or else the model's; null if there is neither.</summary>
    public PressColour? At(double[] device) => Measured(device) ?? Predicted(device);

    public PressColour? Predicted(double[] device) => model.Value.Model is { } predictor
        ? new(device, predictor.PredictLab(device), null) { IsModelled = press.Measurements is not null }
        : null;

    private (PrinterModel? Model, string WhyNot) Fit(CancellationToken cancellation)
    {
        var mixtures = Known.Count(colour => colour.Device.Count(amount => amount > 0) > 1 && colour.Device.Any(amount => amount is > 0 and < 1));
        if (press.Measurements is not null && Device.Count > 1 && mixtures < FewestMixtures)
        {
            return (null, "too few tints of several inks to fit a model");
        }

        try
        {
            var fitted = press.Model(cancellation: cancellation);
            return press.Measurements is not null && fitted is FittedPrinterModel { CrossValidated.Mean: > MostModelError and var error }
                ? (null, Invariant($"a model of it errs by {error:0.0} ΔE00, too much to judge by"))
                : (fitted.Under(Condition), "");
        }
        catch (DotGainException)
        {
            return (null, "no model fits its patches");
        }
    }
}
