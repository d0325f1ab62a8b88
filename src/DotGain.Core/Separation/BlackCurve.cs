using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Separation;

/// <summary>The black that a rule prefers for each colour.</summary>
/// <remarks>
/// The curve is laid out in inks, not in lightness: along a path from paper to the darkest grey on which the other inks rise evenly and black
/// rises as a power. Every point of that path is under the ink limit, so along the grey axis no ink meets a bound and has to turn a corner.
/// </remarks>
internal sealed class BlackCurve
{
    private const int Steps = 200;

    // The chroma at which a colour takes half the black of a grey of its lightness.
    private const double HalfWidth = 45;

    private readonly double[] darkness = new double[Steps + 1];
    private readonly double[] amounts = new double[Steps + 1];

    public BlackCurve(IColourResponse response, double[] darkestGrey, int black, InkRules rules)
    {
        var (usualStart, power) = rules.Black switch
        {
            BlackRule.Light => (0.45, 2.2),
            BlackRule.Heavy => (0.05, 1.3),
            _ => (0.2, 1.8),
        };
        double[] Inks(double level, double amount) => [.. darkestGrey.Select((value, ink) => ink == black ? amount : level * value)];

        var paper = response.Colour(Inks(0, 0)).L;
        var startLightness = double.Lerp(paper, response.Colour(darkestGrey).L, rules.BlackStart ?? usualStart);
        // Under a low ink limit the other inks never get as dark as the start; black must still have room to rise.
        var first = Enumerable.Range(0, Steps * 3 / 4).TakeWhile(step => response.Colour(Inks((double)step / Steps, 0)).L > startLightness).Count();
        for (var step = 0; step <= Steps; step++)
        {
            amounts[step] = darkestGrey[black] * Math.Pow(Math.Max(0, step - first) / (double)(Steps - first), power);
            var reached = -response.Colour(Inks((double)step / Steps, amounts[step])).L;
            darkness[step] = step == 0 ? reached : Math.Max(reached, darkness[step - 1] + 1e-9);
        }
    }

    public double For(Lab colour) => LookUp.AtShare(amounts, LevelAt(colour.L)) / (1 + Math.Pow(colour.Chroma / HalfWidth, 2));

    /// <summary>The share of the darkest grey's other inks that the path has at a lightness.</summary>
    public double LevelAt(double lightness) => LookUp.IndexOf(darkness, -lightness) / Steps;
}
