using DotGain.Numerics;

namespace DotGain.Curves;

/// <summary>A function that rises strictly from (0, 0) to (1, 1), and so has an inverse: how dark each input prints.</summary>
internal sealed class Response
{
    // Across a plateau the inverse is then steep, but has no jump.
    private const double LeastSlope = 0.02;

    private readonly double[] inputs;
    private readonly double[] values;

    /// <summary>The rising function nearest to these values, scaled to run from 0 to 1.</summary>
    /// <param name="inputs">Rising, from 0 to 1.</param>
    /// <param name="values">The value at each input. The last is larger than the first.</param>
    public Response(double[] inputs, double[] values)
    {
        this.inputs = inputs;
        var excess = Isotonic.Rising([.. values.Select((value, i) => ((value - values[0]) / (values[^1] - values[0])) - (LeastSlope * inputs[i]))]);
        this.values = [.. excess.Select((value, i) => Math.Clamp(value, 0, 1 - LeastSlope) + (LeastSlope * inputs[i]))];
        (this.values[0], this.values[^1]) = (0, 1);
    }

    /// <summary>Inputs for tabulating a response, closest at the ends, where it bends most.</summary>
    public static double[] Grid(int intervals) =>
        [.. Enumerable.Range(0, intervals + 1).Select(i => (1 - double.CosPi((double)i / intervals)) / 2)];

    public double At(double input) => LookUp.At(inputs, values, input);

    public double InputFor(double value) => LookUp.At(values, inputs, value);
}
