using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Tests.Curves;

/// <summary>
/// A synthetic four-colour press: Yule–Nielsen mixing of inks that each filter X, Y and Z, with a parabola of gain for each.
/// </summary>
/// <param name="gains">Each ink's physical gain at 50%.</param>
internal sealed class Cmyk(params double[] gains) : PrinterModel(DeviceSpace.Cmyk, default)
{
    private static readonly double[][] Transmittances = [[0.19, 0.27, 0.70], [0.39, 0.20, 0.21], [0.82, 0.85, 0.10], [0.025, 0.025, 0.025]];

    /// <summary>The paper's X, Y and Z as shares of white's.</summary>
    public double[] Paper { get; init; } = [0.87, 0.87, 0.89];

    public DotGain.Printers.Press Known => DotGain.Printers.Press.Of(this, "synthetic");

    protected override Lab LabAt(ReadOnlySpan<double> device)
    {
        double[] light = [.. Paper];
        for (var ink = 0; ink < gains.Length; ink++)
        {
            var area = device[ink] + (4 * gains[ink] * device[ink] * (1 - device[ink]));
            for (var band = 0; band < light.Length; band++)
            {
                light[band] *= Math.Pow(1 - (area * (1 - Math.Sqrt(Transmittances[ink][band]))), 2);
            }
        }

        var white = Condition.White;
        return new Xyz(light[0] * white.X, light[1] * white.Y, light[2] * white.Z).ToLab(white);
    }
}
