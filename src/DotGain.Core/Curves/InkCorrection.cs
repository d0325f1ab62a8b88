using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>
/// One ink's correction curve, with what it starts from and what it should give. All values are fractions on the aim's <see cref="ToneScale"/>.
/// </summary>
public sealed class InkCorrection
{
    private readonly Func<double, double> aim;
    private readonly Func<double, double> printed;

    internal InkCorrection(Ramp ramp, ToneScale scale, Func<double, double> aim, ToneCurve previous, double limit, CurveOptions options, List<Notice> warnings)
    {
        Flaws = RampFlaw.Find(ramp);
        var smooth = SmoothedRamp.Around(Flaws, ramp, scale, limit);
        var response = smooth.Response(limit);
        List<string> doubts = [];
        var (toNew, toOld, spread) = options.ScreenChange?.Pair(ramp, previous, doubts) ?? (area => area, area => area, default);
        warnings.AddRange(doubts.Select(text => Notice.Warning("dots-shrink", text)));
        (Ramp, this.aim, Previous, InkLimit, Scatter) = (ramp, aim, previous, limit, smooth.Scatter);
        Spread = options.ScreenChange is null ? null : spread;
        Measured = [.. smooth.Samples.Select(sample => (sample.Area, smooth.Relative(sample.Value, limit)))];
        Exact = input => toNew(previous.At(limit * response.InputFor(input is 0 or 1 ? input : aim(input))));
        Curve = ToneCurve.Of(Exact, options.Inputs.IsEmpty ? ToneCurve.EvenInputs(101) : options.Inputs.Union([0, 1]).Order());
        printed = plate => smooth.Relative(smooth.At(previous.InputFor(toOld(plate))), limit);
    }

    /// <summary>The measured ramp.</summary>
    public Ramp Ramp { get; }

    /// <summary>The ink's name.</summary>
    public string Name => Ramp.Name;

    /// <summary>The curve for the RIP.</summary>
    public ToneCurve Curve { get; }

    /// <summary>The curve that the chart was printed through.</summary>
    public ToneCurve Previous { get; }

    /// <summary>The chart's tint that the curve ends on; 1 without a limit.</summary>
    public double InkLimit { get; }

    /// <summary>The plateaus and reversals of the ramp.</summary>
    public ImmutableArray<RampFlaw> Flaws { get; }

    /// <summary>The root mean square distance of the readings from the smooth ramp.</summary>
    public double Scatter { get; }

    /// <summary>The spread of ink that a change of screen was predicted with.</summary>
    public Length? Spread { get; }

    /// <summary>The steps that the curve rests on.</summary>
    internal ImmutableArray<(double Input, double Value)> Measured { get; }

    /// <summary>The correction at any input, whatever points <see cref="Curve"/> has.</summary>
    internal Func<double, double> Exact { get; }

    /// <summary>What an input should print as.</summary>
    public double Aim(double input) => aim(input);

    /// <summary>What an input prints as without the new curve: the smoothed ramp, or its prediction on the new screen.</summary>
    public double Before(double input) => printed(Previous.At(input));

    /// <summary>What an input is expected to print as through <see cref="Curve"/>.</summary>
    public double Expected(double input) => printed(Curve.At(input));

    /// <summary>The largest distance from the aim, without the new curve and with it.</summary>
    public (double Before, double Expected) WorstMiss()
    {
        double Worst(Func<double, double> print) => ToneCurve.EvenInputs(101).Max(input => Math.Abs(print(input) - Aim(input)));
        return (Worst(Before), Worst(Expected));
    }
}
