using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>
/// One ink's correction curve, with what it starts from and what it should give. All values are fractions on the aim's <see cref="ToneScale"/>.
/// </summary>
public sealed class InkCorrection
{
    /// <summary>Where a curve reaches its minimum dot: just before the first level of an 8-bit file.</summary>
    internal const double FirstInput = 0.0039;

    // Tints whose aim is lighter than the minimum dot still darken at this share of the aim's rate, so that they keep some detail.
    private const double HighlightContrast = 0.25;

    private readonly Func<double, double> aim;
    private readonly Func<double, double> wantedTint;
    private readonly InkScreens screens;
    private readonly double smallestTint;

    /// <param name="ink">How the ink printed.</param>
    /// <param name="aim">What each input should print as.</param>
    /// <param name="wantedTint">The chart's tint that does so.</param>
    /// <param name="screens">The move to another screen, if any.</param>
    /// <param name="minimumDot">The user's smallest dot on the plate, if any.</param>
    /// <param name="inputs">Where to give the curve.</param>
    internal InkCorrection(
        MeasuredInk ink,
        Func<double, double> aim,
        Func<double, double> wantedTint,
        InkScreens screens,
        double? minimumDot,
        IEnumerable<double> inputs)
    {
        Printed = ink;
        this.aim = aim;
        this.wantedTint = wantedTint;
        this.screens = screens;
        MinimumDot = minimumDot ?? (ink.SmallestTint > 0 ? Plate(ink.SmallestTint, screens.Likeliest) : 0);
        smallestTint = Tint(MinimumDot, screens.Likeliest);
        Curve = ToneCurve.Of(Exact, inputs);
    }

    /// <summary>The measured ramp.</summary>
    public Ramp Ramp => Printed.Ramp;

    /// <summary>The ink's name.</summary>
    public string Name => Ramp.Name;

    /// <summary>The curve for the RIP.</summary>
    public ToneCurve Curve { get; }

    /// <summary>The curve that the chart was printed through.</summary>
    public ToneCurve Previous => Printed.Previous;

    /// <summary>The chart's tint that the curve ends on; 1 without a limit.</summary>
    public double InkLimit => Printed.Limit;

    /// <summary>The smallest dot that the curve sends to the plate, but for bare paper; 0 if there is none.</summary>
    public double MinimumDot { get; }

    /// <summary>The lost dots or the jump in the ramp's highlights, if it has any.</summary>
    public Highlight? Highlight => Printed.Highlight;

    /// <summary>The plateaus and reversals of the ramp.</summary>
    public ImmutableArray<RampFlaw> Flaws => Printed.Flaws;

    /// <summary>The root mean square distance of the readings from the smooth ramp.</summary>
    public double Scatter => Printed.Scatter;

    /// <summary>The spread of ink that a change of screen was predicted with.</summary>
    public Length? Spread => screens.Likeliest.Spread;

    /// <summary>The spread that explains this ink alone. <see cref="Spread"/> is the inks' mean unless they clearly differ.</summary>
    public Length? OwnSpread => screens.Likeliest.OwnSpread;

    internal MeasuredInk Printed { get; }

    internal Length? OtherSurfaceSpread => screens.OtherSurface?.Spread;

    /// <summary>Whether the curve stays clear of the dots that are lost, or whose print is not known.</summary>
    internal bool KeepsAboveHighlight => smallestTint >= (Highlight?.SmallestDot ?? 0) - 1e-6;

    /// <summary>What an input should print as. Under grey balance and best fit, that is what the solution asks of this ink alone.</summary>
    public double Aim(double input) => aim(input);

    /// <summary>What an input prints as without the new curve: the smoothed ramp, or its prediction on the new screen.</summary>
    public double Before(double input) => Printed.Prints(TintBefore(input));

    /// <summary>What an input is expected to print as through <see cref="Curve"/>.</summary>
    public double Expected(double input) => Printed.Prints(TintAfter(input));

    /// <summary>
    /// How far the print may lie from <see cref="Expected"/>, 19 times in 20, if the press repeats itself.
    /// It holds the noise of the readings, the gaps between them, and for a change of screen the range of the optics.
    /// </summary>
    public double Uncertainty(double input)
    {
        var plate = Curve.At(input);
        var ofPaper = screens.PaperRange.Select(pairing => Math.Abs(Printed.Prints(Tint(plate, pairing)) - Expected(input)))
            .Append(0).Max();
        return input is <= 0 or >= 1 ? 0 : double.Hypot(Printed.Uncertainty(TintAfter(input)), ofPaper);
    }

    /// <summary>
    /// For a change of screen, the least and the most output over the optics that are plausible; otherwise the output twice.
    /// </summary>
    public (double Low, double High) OutputRange(double input)
    {
        double[] outputs = [.. screens.PaperRange.Select(pairing => Output(input, pairing)), Curve.At(input)];
        return (outputs.Min(), outputs.Max());
    }

    /// <summary>The largest distance from the aim, without the new curve and with it.</summary>
    public (double Before, double Expected) WorstMiss()
    {
        double Worst(Func<double, double> print) => ToneCurve.EvenInputs(101).Max(input => Math.Abs(print(input) - Aim(input)));
        return (Worst(Before), Worst(Expected));
    }

    /// <summary>The correction at any input, whatever points <see cref="Curve"/> has.</summary>
    internal double Exact(double input) => Output(input, screens.Likeliest);

    /// <summary>How the output would move under the other choice of surface; null if no spread of ink fits that.</summary>
    internal double? OtherSurfaceShift(double input) => screens.OtherSurface is { } pairing ? Output(input, pairing) - Exact(input) : null;

    /// <summary>The chart's tint that an input prints like, without the new curve.</summary>
    internal double TintBefore(double input) => Tint(Previous.At(input), screens.Likeliest);

    /// <summary>The same, through the new curve.</summary>
    internal double TintAfter(double input) => Tint(Curve.At(input), screens.Likeliest);

    private double Output(double input, ScreenPairing pairing)
    {
        if (MinimumDot == 0 || input is 0 or 1)
        {
            return Plate(wantedTint(input), pairing);
        }

        var lifted = Printed.TintFor(double.Lerp(Printed.Prints(smallestTint), 1, HighlightContrast * aim(input)));
        return Math.Max(Plate(Math.Max(wantedTint(input), lifted), pairing), MinimumDot);
    }

    private double Plate(double tint, ScreenPairing pairing) => pairing.ToNew(Previous.At(tint));

    private double Tint(double plate, ScreenPairing pairing) => Previous.InputFor(pairing.ToOld(plate));
}
