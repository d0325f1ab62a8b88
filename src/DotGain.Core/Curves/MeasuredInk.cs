using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>How one ink printed the chart's tints, from 0 at the paper to 1 at its ink limit, and the curve that they went through.</summary>
internal sealed class MeasuredInk
{
    private readonly SmoothedRamp smooth;
    private readonly Response response;

    public MeasuredInk(Ramp ramp, int channel, ToneScale scale, ToneCurve previous, double limit)
    {
        Ramp = ramp;
        Channel = channel;
        Previous = previous;
        Limit = limit;
        Flaws = RampFlaw.Find(ramp);
        Highlight = Highlight.Find(ramp);
        smooth = SmoothedRamp.Around(Flaws, ramp, scale, limit);
        response = smooth.Response(limit);
    }

    public Ramp Ramp { get; }

    public int Channel { get; }

    public ToneCurve Previous { get; }

    public double Limit { get; }

    public ImmutableArray<RampFlaw> Flaws { get; }

    public Highlight? Highlight { get; }

    public double Scatter => smooth.Scatter;

    /// <summary>The steps that were trusted.</summary>
    public IEnumerable<(double Tint, double Value)> Steps => smooth.Samples.Select(sample => (sample.Area, smooth.Relative(sample.Value, Limit)));

    public double Prints(double tint) => smooth.Relative(smooth.At(tint), Limit);

    /// <summary>The chart's tint that prints as <paramref name="value"/>.</summary>
    public double TintFor(double value) => Limit * response.InputFor(value);

    /// <summary>The half-width of the 95% interval of <see cref="Prints"/>.</summary>
    public double Uncertainty(double tint) => smooth.Uncertainty(tint) / (smooth.At(Limit) - smooth.At(0));
}
