using DotGain.Colorimetry;
using DotGain.Numerics;

namespace DotGain.Curves;

/// <summary>Smooth curves for some of a printer's inks, fitted so that some patches print as they should.</summary>
/// <remarks>
/// Each is a cubic B-spline from (0, 0) to (1, 1), given by the slopes between its control points. A B-spline is nowhere flatter than the
/// flattest of those, so a floor on them is a floor on the curve.
/// </remarks>
internal sealed class SplineCurves
{
    /// <summary>
    /// The flattest that a curve may run. Below this, four levels of a file would share one of the plate, and tones would band.
    /// </summary>
    public const double LeastSlope = 0.25;

    private const int Degree = 3;
    private const int MostRounds = 12;
    private const int StepsPerRound = 10;

    // A round that gains less than this share of the cost is the last.
    private const double Settled = 2e-3;

    // In ink: large beside a model's rounding, and small beside its bends.
    private const double Probe = 2e-3;

    private readonly double[] knots;
    private readonly double[] widths;
    private readonly int[] channels;
    private readonly double[] parameters;

    /// <summary>Curves that change nothing.</summary>
    /// <param name="channels">The channels that may change.</param>
    /// <param name="pieces">How many cubics each curve is made of.</param>
    public SplineCurves(IEnumerable<int> channels, int pieces)
    {
        // Halfway between even knots and those that crowd at the ends, where ramps bend most.
        var inner = Response.Grid(pieces).Select((crowded, i) => (crowded + ((double)i / pieces)) / 2);
        knots = [.. Enumerable.Repeat(0.0, Degree), .. inner, .. Enumerable.Repeat(1.0, Degree)];
        widths = [.. Enumerable.Range(1, pieces + Degree - 1).Select(j => (knots[j + Degree] - knots[j]) / Degree)];
        this.channels = [.. channels];
        parameters = [.. Enumerable.Repeat(1.0, this.channels.Length * widths.Length)];
    }

    private SplineCurves(SplineCurves shape, double[] parameters)
    {
        knots = shape.knots;
        widths = shape.widths;
        channels = shape.channels;
        this.parameters = parameters;
    }

    public double At(int channel, double input) => Array.IndexOf(channels, channel) is >= 0 and var place && input is > 0 and < 1
        ? NormalEquations.Dot(Rises(parameters, place), Ramps(input))
        : input;

    public double[] Apply(double[] device) => [.. device.Select((amount, channel) => At(channel, amount))];

    /// <summary>The curves, found from these, that give the least sum of squared <paramref name="misses"/>.</summary>
    /// <param name="print">The printer.</param>
    /// <param name="patches">Device values before the curves.</param>
    /// <param name="misses">From the patches' colours, in order, to how wrong they are.</param>
    /// <param name="stiffness">The miss that a change of 1 between neighbouring slopes counts as.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <remarks>The printer's model is costly, so each round replaces it by its tangent at every patch, and fits to that.</remarks>
    public SplineCurves Fit(
        Func<double[], Lab> print, double[][] patches, Func<Lab[], IEnumerable<double>> misses, double stiffness, CancellationToken cancellation)
    {
        var ramps = Array.ConvertAll(patches, patch => Array.ConvertAll(channels, channel => Ramps(patch[channel])));
        double[] Residuals(double[] trial, Lab[] colours) => [.. misses(colours), .. Roughness(trial, stiffness)];
        double Cost(SplineCurves curves) => LeastSquares.SumOfSquares(
            Residuals(curves.parameters, ParallelWork.Map(patches.Length, i => print(curves.Apply(patches[i])), null, cancellation)));

        var lower = new double[parameters.Length];
        var upper = Array.ConvertAll(lower, _ => double.PositiveInfinity);
        var (best, cost) = (this, Cost(this));
        for (var round = 0; round < MostRounds; round++)
        {
            var start = best;
            var tangents = ParallelWork.Map(patches.Length, i => Tangent.At(print, start.Apply(patches[i]), channels), null, cancellation);
            double[] OnTangents(double[] trial) => Residuals(trial, Colours(trial, tangents, ramps));
            var found = LeastSquares.Fit(OnTangents, start.parameters, lower, upper, StepsPerRound, Settled / 10).Parameters;

            // Far from where they were taken, the tangents may promise what the printer does not give.
            var (next, nextCost) = new[] { 1, 0.5, 0.2 }
                .Select(share => new SplineCurves(this, [.. start.parameters.Zip(found, (from, to) => double.Lerp(from, to, share))]))
                .Select(curves => (Curves: curves, Cost: Cost(curves)))
                .FirstOrDefault(trial => trial.Cost < cost, (Curves: start, Cost: cost));
            var isSettled = cost - nextCost <= Settled * cost;
            (best, cost) = (next, nextCost);
            if (isSettled)
            {
                break;
            }
        }

        return best;
    }

    private Lab[] Colours(double[] trial, Tangent[] tangents, double[][][] ramps)
    {
        double[][] rises = [.. channels.Select((_, place) => Rises(trial, place))];
        var colours = new Lab[tangents.Length];
        for (var i = 0; i < colours.Length; i++)
        {
            var (l, a, b) = tangents[i].Colour;
            for (var place = 0; place < rises.Length; place++)
            {
                var change = NormalEquations.Dot(rises[place], ramps[i][place]) - tangents[i].Amounts[place];
                var slope = tangents[i].Slopes[place];
                l += change * slope.L;
                a += change * slope.A;
                b += change * slope.B;
            }

            colours[i] = new(l, a, b);
        }

        return colours;
    }

    /// <summary>
    /// How far each control point lies above the one before. The parameters share out what the floor leaves, so the rises sum to 1.
    /// </summary>
    private double[] Rises(double[] values, int place)
    {
        var own = values.AsSpan(place * widths.Length, widths.Length).ToArray();
        var total = Math.Max(NormalEquations.Dot(own, widths), double.Epsilon);
        return [.. own.Zip(widths, (share, width) => width * (LeastSlope + ((1 - LeastSlope) * share / total)))];
    }

    /// <summary>
    /// The changes of slope, and a term that fixes the scale of each ink's parameters, which the curve itself leaves free.
    /// </summary>
    private IEnumerable<double> Roughness(double[] values, double stiffness) => values.Chunk(widths.Length)
        .SelectMany(
            own => own.Zip(own.Skip(1), (first, second) => stiffness * (second - first)).Append(NormalEquations.Dot(own, widths) - 1));

    /// <summary>
    /// How much of each rise an input has passed: the sum of the B-splines from that control point on, by Cox and de Boor's recursion.
    /// </summary>
    private double[] Ramps(double input)
    {
        var basis = new double[knots.Length - 1];
        basis[Math.Min(Array.FindLastIndex(knots, knot => knot <= input), widths.Length)] = 1;
        for (var degree = 1; degree <= Degree; degree++)
        {
            double Share(int j) => knots[j + degree] > knots[j] ? (input - knots[j]) / (knots[j + degree] - knots[j]) : 0;
            for (var j = 0; j < basis.Length - degree; j++)
            {
                basis[j] = (Share(j) * basis[j]) + ((1 - Share(j + 1)) * basis[j + 1]);
            }
        }

        var ramps = basis[1..(widths.Length + 1)];
        for (var j = ramps.Length - 2; j >= 0; j--)
        {
            ramps[j] += ramps[j + 1];
        }

        return ramps;
    }

    /// <summary>A patch's colour, and how fast it changes with each free ink.</summary>
    private sealed record Tangent(Lab Colour, double[] Amounts, Lab[] Slopes)
    {
        public static Tangent At(Func<double[], Lab> print, double[] device, int[] channels)
        {
            var colour = print(device);
            Lab Slope(int channel)
            {
                // The curves never move paper or solid.
                if (device[channel] is 0 or 1)
                {
                    return default;
                }

                var step = device[channel] + Probe <= 1 ? Probe : -Probe;
                double[] moved = [.. device];
                moved[channel] += step;
                var (l, a, b) = print(moved);
                return new((l - colour.L) / step, (a - colour.A) / step, (b - colour.B) / step);
            }

            return new(colour, Array.ConvertAll(channels, channel => device[channel]), Array.ConvertAll(channels, Slope));
        }
    }
}
