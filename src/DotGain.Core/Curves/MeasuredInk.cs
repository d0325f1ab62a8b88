using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>
/// How one ink printed the chart's tints, from 0 at the paper to 1 at its ink limit, and the curve that they went through.
/// </summary>
internal sealed class MeasuredInk
{
    // A straight curve has 0.39 there, and a square root 0.62.
    private const double LeapShare = 0.75;

    private readonly SmoothedRamp smooth;
    private readonly Response response;

    public MeasuredInk(Ramp ramp, ToneScale scale, ToneCurve previous, double limit)
    {
        Ramp = ramp;
        Previous = previous;
        Limit = limit;
        Flaws = RampFlaw.Find(ramp);
        Highlight = Highlight.Find(ramp);
        smooth = SmoothedRamp.Around(Flaws, ramp, scale, limit);
        response = smooth.Response(limit);
    }

    public Ramp Ramp { get; }

    public int Channel => Ramp.Channel ?? 0;

    public ToneCurve Previous { get; }

    public double Limit { get; }

    public ImmutableArray<RampFlaw> Flaws { get; }

    public Highlight? Highlight { get; }

    /// <summary>
    /// The lightest of the chart's tints that a curve should send out: the highlight's, or that at which a previous minimum dot starts.
    /// </summary>
    public double SmallestTint => Highlight?.SmallestDot ?? (HadMinimumDot ? InkCorrection.FirstInput : 0);

    public double Scatter => smooth.Scatter;

    /// <summary>The steps that were trusted.</summary>
    public IEnumerable<(double Tint, double Value)> Steps =>
        smooth.Samples.Select(sample => (sample.Area, smooth.Relative(sample.Value, Limit)));

    /// <summary>
    /// Whether the previous curve leaps from the paper: its first level is most of what it reaches at 1%, which no smooth curve's is.
    /// </summary>
    private bool HadMinimumDot => Previous.At(0) == 0 && Previous.At(InkCorrection.FirstInput) > LeapShare * Previous.At(0.01);

    public double Prints(double tint) => smooth.Relative(smooth.At(tint), Limit);

    /// <summary>The chart's tint that prints as <paramref name="value"/>.</summary>
    public double TintFor(double value) => Limit * response.InputFor(value);

    /// <summary>The half-width of the 95% interval of <see cref="Prints"/>.</summary>
    public double Uncertainty(double tint)
    {
        // Behind a minimum dot, a tint lighter than the first step may print as dark as that step.
        var (first, value) = Steps.ElementAt(1);
        var unseenJump = HadMinimumDot && Highlight is null && tint < first ? Math.Max(value - Prints(tint), 0) : 0;
        return (smooth.Uncertainty(tint) / (smooth.At(Limit) - smooth.At(0))) + unseenJump;
    }
}
