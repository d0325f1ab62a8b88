using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The A of w = 1 − exp(−A·k·f), fitted to measured ramps. Arney1996b, eq. 24 and Fig. 8.</summary>
/// <param name="A">The constant, with its 95% interval.</param>
/// <param name="Points">Each ramp's k·f and fitted w.</param>
public sealed record ScreenConstantFit(Estimate A, ImmutableArray<(double KTimesRuling, double W)> Points)
{
    // Film at 400 lpi has a k·f of 30, so anything this large is in the wrong units.
    private const double LargestProduct = 1000;

    // A fit this close to 1 has ended on its bound.
    private const double FullW = 0.999;

    /// <summary>The fitted curve's w at a value of k·f.</summary>
    public double W(double kTimesRuling) => 1 - Math.Exp(-A.Value * kTimesRuling);

    internal static ScreenConstantFit Fit(ImmutableArray<InkTone> inks, ImmutableArray<double> kTimesRuling)
    {
        if (inks.Length < 2 || kTimesRuling.Length != inks.Length || !kTimesRuling.All(product => product is > 0 and < LargestProduct))
        {
            throw DotGainException.Of(
                "kf-count",
                Invariant($"There are {inks.Length} ramps and {kTimesRuling.Length} values of k·f. Fitting A needs at least two ramps, ")
                + "and for each a k·f above 0: the paper's k in mm times the ruling in cycles/mm.").About("kf");
        }

        if (inks.FirstOrDefault(ink => ink.Models.IsEmpty) is { } unfitted)
        {
            throw DotGainException.Of("kf-needs-models", $"Fitting A needs the densities or colours of a dark ink, which {unfitted.Name} lacks.")
                .About("kf");
        }

        // Only Ri and Rp can keep soft edges out of w.
        static double MeasuredW(InkTone ink) =>
            (ink.Models.FirstOrDefault(model => model is { Name: ToneModels.ExpandedWV, IsJoint: true, TiesWithBest: true })
                ?? ink.Model(ToneModels.ExpandedW))["w"].Value;

        ImmutableArray<(double KTimesRuling, double W)> points = [.. kTimesRuling.Zip(inks.Select(MeasuredW))];
        if (points.All(point => point.W > FullW))
        {
            throw DotGainException.Of(
                "kf-full-spreading",
                "A cannot be fitted: every ramp has w = 1, so the tints hold more gain than spreading light can give. "
                + "Use measured dot areas, or coarser screens.");
        }

        return new(ScreenConstant.Fit([.. points]).Estimate(0), points);
    }
}
