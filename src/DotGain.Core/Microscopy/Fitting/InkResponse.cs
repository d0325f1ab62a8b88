using DotGain.Optics;

namespace DotGain.Microscopy.Fitting;

/// <summary>What a pixel reads, from its own ink and the ink around it: an <see cref="InkLayer"/> in the picture's units.</summary>
/// <remarks>The layer is linear in each of the two, so its values at their four extremes give all the rest.</remarks>
internal readonly struct InkResponse
{
    /// <param name="layer">The ink on its paper.</param>
    /// <param name="paper">What the bare paper reads in the picture.</param>
    /// <param name="inkProbability">Pi, the mean shade under the dots.</param>
    public InkResponse(InkLayer layer, double paper, double inkProbability)
    {
        double Reads(double shade, double ink) => paper / layer.Paper * layer.Reflectance(layer.LightBelow(shade, inkProbability), ink);

        Paper = paper;
        PerShade = Reads(1, 0) - paper;
        PerInk = Reads(0, 1) - paper;
        PerBoth = Reads(1, 1) - paper - PerShade - PerInk;
        Transmittance = layer.Transmittance;
    }

    public double Paper { get; }

    public double PerShade { get; }

    public double PerInk { get; }

    /// <summary>The multiple of the product of shade and ink.</summary>
    public double PerBoth { get; }

    /// <summary>t, for one crossing of the ink.</summary>
    public double Transmittance { get; }

    /// <param name="shade">The ink as the paper spreads it, from 0 to 1.</param>
    /// <param name="ink">The pixel's own.</param>
    public double At(double shade, double ink) => At(shade, ink, shade * ink);

    /// <summary>The mean over pixels in which shade, ink and their product have these means.</summary>
    public double At(double shade, double ink, double both) => Paper + (PerShade * shade) + (PerInk * ink) + (PerBoth * both);
}
