using System.Numerics.Tensors;
using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>Some values, such as inks, at each node of a <see cref="LabGrid"/>.</summary>
internal sealed record LabTable(LabGrid Grid, double[][] Nodes)
{
    /// <summary>Interpolates along each axis, as colour engines do for CIELAB input.</summary>
    public double[] At(Lab colour)
    {
        Span<double> shares = stackalloc double[3];
        var first = Grid.Locate(colour, shares);
        var values = new double[Nodes[0].Length];
        for (var corner = 0; corner < 8; corner++)
        {
            var (offset, weight) = (0, 1.0);
            for (var axis = 0; axis < 3; axis++)
            {
                var far = (corner >> axis) & 1;
                (offset, weight) = ((offset * Grid.Levels) + far, weight * (far == 1 ? shares[axis] : 1 - shares[axis]));
            }

            TensorPrimitives.MultiplyAdd<double>(Nodes[first + offset], weight, values, values);
        }

        return values;
    }
}
