using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Curves;

/// <summary>A move from the screen that was measured to another, with the same paper, ink and press.</summary>
/// <param name="From">The screen that the chart was printed with.</param>
/// <param name="To">The screen that the curves are for.</param>
/// <param name="Paper">How the paper spreads light.</param>
public sealed record ScreenChange(Screen From, Screen To, NamedPaper Paper)
{
    // Dots that grew or shrank by more than this share of a cell would no longer be the screen that was named.
    private const double LargestSpread = 0.15;

    // The tints within this distance of 50% have the most edge, and so tell the most about spread.
    private const double MidtoneReach = 0.2;

    private static readonly double[] Areas = Response.Grid(100);

    /// <summary>How far ink spreads beyond each edge. By default, whatever explains each ink's measured midtone.</summary>
    public Length? Spread { get; init; }

    /// <summary>What the top of the print reflects back in; by default nothing, as in the papers.</summary>
    public Surface Surface { get; init; }

    /// <summary>
    /// Pairs the areas that the physics says print alike on the two screens. Only that pairing is taken from the model,
    /// so whatever else is peculiar to the measured press is kept.
    /// </summary>
    internal (Func<double, double> ToNew, Func<double, double> ToOld, Length Spread) Pair(Ramp ramp, ToneCurve previous, List<string> warnings)
    {
        var ink = ramp.Bands(Surface);
        var spread = Spread ?? FitSpread(ramp, ink, previous, warnings);
        Response On(Screen screen) => new(Areas, ToneValues(screen, ink, spread, Areas));
        var (old, next) = (On(From), On(To));
        return (area => next.InputFor(old.At(area)), area => old.InputFor(next.At(area)), spread);
    }

    private double[] ToneValues(Screen screen, InkBands ink, Length spread, double[] areas) =>
        [.. screen.Tints(areas, spread).On(Paper.Mtf).Select(ink.ToneValue)];

    private Length FitSpread(Ramp ramp, InkBands ink, ToneCurve previous, List<string> warnings)
    {
        var nearest = ramp.Tints.Min(step => Math.Abs(step.NominalArea - 0.5));
        RampStep[] midtones = [.. ramp.Tints.Where(step => Math.Abs(step.NominalArea - 0.5) <= Math.Max(nearest, MidtoneReach) + 1e-9)];
        var measured = midtones.Average(step => step.ToneValue);

        // A previous curve with an ink limit makes the chart's solid a tint too.
        double[] plate = [.. midtones.Select(step => previous.At(step.NominalArea)), previous.At(1)];
        double Excess(Length trial) => ToneValues(From, ink, trial, plate) is [.. var tints, > 0 and var solid] ? (tints.Average() / solid) - measured : -1;

        if (SpreadSolver.Solve(From, Excess) is not { } spread || Math.Abs(spread.Millimetres) > LargestSpread * From.Ruling.Period.Millimetres)
        {
            throw DotGainException.Of(
                    "no-spread-fits",
                    $"{ramp.Name}: no spread of ink makes {From} on {Paper.Name} print the midtones as they were measured. "
                    + "Check the screen and the paper, give the curve that the chart was printed through, or state the spread.")
                .About("previous").About("spread");
        }

        if (spread.Micrometres < -0.01 * From.Ruling.Period.Micrometres)
        {
            warnings.Add(Invariant(
                $"{ramp.Name} gains less than light in this paper would give alone, so its dots are taken to shrink by {-spread.Micrometres:0.0} µm. ")
                + "If the chart went through a curve, give it with --previous.");
        }

        return spread;
    }
}
