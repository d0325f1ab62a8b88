namespace DotGain.Formats.Icc;

/// <summary>Some values at each node of a grid, with the last input varying fastest.</summary>
/// <remarks>It is interpolated as colour engines do: by tetrahedra in the last three inputs, and linearly along any before them.</remarks>
internal sealed class IccColourTable(int[] levels, double[] values, int outputs)
{
    private readonly int[] strides = [.. levels.Select((_, input) => levels.Skip(input + 1).Aggregate(outputs, (product, level) => product * level))];

    public double[] At(double[] position)
    {
        var shares = new double[levels.Length];
        var first = 0;
        for (var input = 0; input < levels.Length; input++)
        {
            var place = position[input] * (levels[input] - 1);
            var cell = Math.Clamp((int)place, 0, levels[input] - 2);
            shares[input] = place - cell;
            first += cell * strides[input];
        }

        var linear = levels.Length < 3 ? levels.Length : levels.Length - 3;
        int[] path = [.. Enumerable.Range(linear, levels.Length - linear).OrderByDescending(input => shares[input])];
        var result = new double[outputs];
        void Add(int input, int node, double weight)
        {
            if (weight == 0)
            {
                return;
            }

            if (input < linear)
            {
                Add(input + 1, node, weight * (1 - shares[input]));
                Add(input + 1, node + strides[input], weight * shares[input]);
                return;
            }

            // A tetrahedron's corners lie on the path that steps along the inputs in order of their shares.
            for (var step = 0; step <= path.Length; step++)
            {
                var share = (step == 0 ? 1 : shares[path[step - 1]]) - (step == path.Length ? 0 : shares[path[step]]);
                node += step == 0 ? 0 : strides[path[step - 1]];
                for (var output = 0; output < outputs; output++)
                {
                    result[output] += weight * share * values[node + output];
                }
            }
        }

        Add(0, first, 1);
        return result;
    }
}
