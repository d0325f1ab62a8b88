using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Printers;

namespace DotGain.Proofing.Presses;

/// <summary>The mixed tints of a press of which only ramps and solids were measured: Yule and Nielsen's equation with n = 2, in X, Y and Z.</summary>
/// <remarks>Each ink has an area for each channel, which its ramp gives. A printer model has nothing to learn mixtures from here, and on real presses is worse.</remarks>
internal sealed class RampMixture(PrinterModel ramps, PrinterSolids solids)
{
    /// <summary>In the root of a channel. Where an ink changes that by less, its area there is mostly noise, and the other channels' is taken.</summary>
    private const double LeastContrast = 0.1;

    private readonly double[][] roots = [.. solids.Solids.Select(solid => Roots(solid.Colour))];

    /// <summary>X, Y and Z for an amount of each of the press's inks. One ink's tint is the ramp's own.</summary>
    public double[] At(double[] device)
    {
        double[] leftOver = [1, 1, 1];
        var areas = Array.ConvertAll(leftOver, _ => new double[device.Length]);
        for (var ink = 0; ink < device.Length; ink++)
        {
            if (device[ink] == 0)
            {
                continue;
            }

            var alone = new double[device.Length];
            alone[ink] = device[ink];
            var (paper, tint) = (roots[0], Roots(ramps.PredictXyz(alone)));
            double[] contrast = [.. roots[1 << ink].Zip(paper, (solid, bare) => solid - bare)];
            var common = contrast.Select((step, channel) => step * (tint[channel] - paper[channel])).Sum() / (contrast.Sum(step => step * step) + 1e-12);
            foreach (var (channel, step) in contrast.Index())
            {
                const double Doubt = LeastContrast * LeastContrast;
                var area = Math.Clamp(((step * (tint[channel] - paper[channel])) + (Doubt * common)) / ((step * step) + Doubt), 0, 1);
                areas[channel][ink] = area;
                leftOver[channel] *= tint[channel] / (paper[channel] + (area * step));
            }
        }

        return [.. leftOver.Select((factor, channel) => factor * factor * Mixed(areas[channel], channel))];
    }

    private static double[] Roots(Xyz colour) => Array.ConvertAll([colour.X, colour.Y, colour.Z], value => Math.Sqrt(Math.Max(value, 1e-6)));

    private double Mixed(double[] areas, int channel) =>
        YuleNielsen.Mix(Demichel.Shares(areas), Array.ConvertAll(roots, root => root[channel] * root[channel]));
}
