using System.Runtime.CompilerServices;

namespace DotGain.Formats.Icc;

/// <summary>Some values at each node of a grid, with the last input varying fastest.</summary>
/// <remarks>It is interpolated as colour engines do: by tetrahedra in the last three inputs, and linearly along any before them.</remarks>
internal sealed class IccColourTable(int[] levels, double[] values, int outputs)
{
    private readonly int[] strides =
        [.. levels.Select((_, input) => levels.Skip(input + 1).Aggregate(outputs, (product, level) => product * level))];

    private readonly int linear = levels.Length < 3 ? levels.Length : levels.Length - 3;

    /// <summary>Puts the outputs in place of the inputs, which run from 0 to 1. There must be room for both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> signals)
    {
        Span<double> shares = stackalloc double[levels.Length];
        var first = 0;
        for (var input = 0; input < levels.Length; input++)
        {
            var place = signals[input] * (levels[input] - 1);
            var cell = Math.Clamp((int)place, 0, levels[input] - 2);
            shares[input] = place - cell;
            first += cell * strides[input];
        }

        // A tetrahedron's corners lie on the path that steps along the inputs in order of their shares.
        Span<int> path = stackalloc int[levels.Length - linear];
        for (var step = 0; step < path.Length; step++)
        {
            var at = step;
            for (; at > 0 && shares[path[at - 1]] < shares[linear + step]; at--)
            {
                path[at] = path[at - 1];
            }

            path[at] = linear + step;
        }

        signals[..outputs].Clear();
        Add(0, first, 1, shares, path, signals[..outputs]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int input, int node, double weight, ReadOnlySpan<double> shares, ReadOnlySpan<int> path, Span<double> result)
    {
        if (weight == 0)
        {
            return;
        }

        if (input < linear)
        {
            Add(input + 1, node, weight * (1 - shares[input]), shares, path, result);
            Add(input + 1, node + strides[input], weight * shares[input], shares, path, result);
            return;
        }

        for (var step = 0; step <= path.Length; step++)
        {
            var share = (step == 0 ? 1 : shares[path[step - 1]]) - (step == path.Length ? 0 : shares[path[step]]);
            node += step == 0 ? 0 : strides[path[step - 1]];
            for (var output = 0; output < result.Length; output++)
            {
                result[output] += weight * share * values[node + output];
            }
        }
    }
}
