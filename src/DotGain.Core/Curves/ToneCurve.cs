using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

namespace DotGain.Curves;

/// <summary>One point of a <see cref="ToneCurve"/>. Both are amounts of ink, as fractions.</summary>
/// <param name="Input">What the file asks for.</param>
/// <param name="Output">What is sent to the plate.</param>
public readonly record struct CurvePoint(double Input, double Output);

/// <summary>
/// A curve that never falls, as a RIP applies it to one ink. Between its points it is a monotone cubic, which cannot overshoot.
/// </summary>
public sealed class ToneCurve
{
    private readonly IInterpolation interpolation;

    /// <summary>Checks and holds the points.</summary>
    /// <exception cref="DotGainException">The inputs do not rise from 0 to 1, or the outputs fall or leave that range.</exception>
    public ToneCurve(IEnumerable<CurvePoint> points)
    {
        Points = [.. points];
        if (Points is not [{ Input: 0 }, .., { Input: 1 }] || Points.Zip(Points.Skip(1)).Any(pair => !(pair.First.Input < pair.Second.Input)))
        {
            throw DotGainException.Of("curve-inputs", "A curve's inputs must rise from 0 to 100%, each once.");
        }

        var fall = Points.Where((point, i) => point.Output is not (>= 0 and <= 1) || (i > 0 && point.Output < Points[i - 1].Output))
            .Take(1).ToList();
        if (fall.Count > 0 || Points[0].Output == Points[^1].Output)
        {
            throw DotGainException.Of(
                "curve-falls",
                Invariant($"A curve's outputs must rise, between 0 and 100%, and this one's do not at {100 * fall.FirstOrDefault(Points[^1]).Input:0.##}%."));
        }

        double[] inputs = [.. Points.Select(point => point.Input)], outputs = [.. Points.Select(point => point.Output)];
        interpolation = inputs.Length > 2
            ? CubicSpline.InterpolatePchipSorted(inputs, outputs)
            : LinearSpline.InterpolateSorted(inputs, outputs);
    }

    /// <summary>The curve that changes nothing.</summary>
    public static ToneCurve Identity { get; } = new([new(0, 0), new(1, 1)]);

    /// <summary>The points, in rising order.</summary>
    public ImmutableArray<CurvePoint> Points { get; }

    /// <summary>The output for an input from 0 to 1.</summary>
    public double At(double input) =>
        input >= 1 ? Points[^1].Output : Math.Clamp(interpolation.Interpolate(Math.Max(input, 0)), Points[0].Output, Points[^1].Output);

    /// <summary>So many evenly spaced inputs, from 0 to 1.</summary>
    /// <exception cref="DotGainException">The count is below 2 or above 65,536.</exception>
    public static ImmutableArray<double> EvenInputs(int count) => count is >= 2 and <= 65_536
        ? [.. Enumerable.Range(0, count).Select(i => (double)i / (count - 1))]
        : throw DotGainException.Of("bad-points", Invariant($"A curve has from 2 to 65,536 points, not {count}.")).About("points");

    /// <summary>A rising function at the given inputs. Rounding cannot make it fall.</summary>
    internal static ToneCurve Of(Func<double, double> function, IEnumerable<double> inputs)
    {
        var highest = 0.0;
        return new(inputs.Select(input => new CurvePoint(input, highest = Math.Clamp(Math.Round(function(input), 9), highest, 1))));
    }

    internal double InputFor(double output) =>
        output <= Points[0].Output ? 0
        : output >= Points[^1].Output ? 1
        : ReferenceEquals(this, Identity) ? output
        : Bisection.FindRoot(input => At(input) - output, 0, 1, 1e-9);

    /// <summary>The curve that undoes this one, which must reach 0 and 1. A level stretch becomes a step.</summary>
    internal ToneCurve Inverse()
    {
        var levels = Points.GroupBy(point => point.Output).Select(level => new CurvePoint(level.Key, level.First().Input)).ToList();
        var lastBare = Points.Last(point => point.Output == Points[0].Output).Input;
        if (lastBare > 0)
        {
            levels.Insert(1, new(Math.Min(InkCorrection.FirstInput, levels[1].Input / 2), lastBare));
        }

        return new(levels);
    }
}
