namespace DotGain.Optics;

/// <summary>
/// How light of one band crosses ink and paper. It passes through the ink, spreads sideways in the paper, and passes through
/// the ink again: R = Rg·t·(PSF ∗ t). Arney1996b, eqs. 9 and 10. Every prediction, fit and proof takes that from here.
/// </summary>
/// <remarks>
/// Write u for the light that comes back up to the surface, relative to bare paper. Then R = Rg·u·t and u = 1 − PSF ∗ (what ink takes).
/// </remarks>
internal readonly struct InkLayer
{
    /// <param name="paper">Rg, the reflectance of bare paper.</param>
    /// <param name="solid">Rs, that of the solid. Noise can take a dark band below zero, which counts as zero.</param>
    /// <param name="surface">What the surface sends back into the paper; by default nothing.</param>
    public InkLayer(double paper, double solid, Surface surface = default)
    {
        var s = Math.Max(solid, 0) / paper;
        var beta = surface.Bounce * paper;
        var twoCrossings = s * (1 + beta) / (1 + (beta * s));
        Paper = paper;
        Transmittance = Math.Sqrt(twoCrossings);
        Drain = beta * (1 - twoCrossings);
        Returned = beta;
    }

    public InkLayer(InkOnPaper print, Surface surface = default)
        : this(print.Paper, print.Solid, surface)
    {
    }

    /// <summary>Rg.</summary>
    public double Paper { get; }

    /// <summary>t, the share of light that one crossing of the ink lets through.</summary>
    public double Transmittance { get; private init; }

    /// <summary>b, the share of u that ink takes from what the surface would have sent back. Zero in the papers' model.</summary>
    public double Drain { get; private init; }

    /// <summary>β, how often the surface sends light back in for each time that it comes in.</summary>
    private double Returned { get; }

    /// <summary>The same ink at a share of the solid's thickness, by Beer's law.</summary>
    public InkLayer AtThickness(double share)
    {
        var thinned = Math.Pow(Transmittance, share);
        return this with { Transmittance = thinned, Drain = Returned * (1 - (thinned * thinned)) };
    }

    /// <summary>What full ink takes from the light in the paper, where the light below it is u. A picture blurs this by the PSF.</summary>
    public double Taken(double lightBelow) => 1 - Transmittance + (Drain * lightBelow);

    /// <summary>R at one place.</summary>
    /// <param name="lightBelow">u there.</param>
    /// <param name="cover">The ink that the light leaves through, from 0 to 1.</param>
    public double Reflectance(double lightBelow, double cover) => Paper * lightBelow * (1 - (cover * (1 - Transmittance)));

    /// <summary>The mean u in a part of a flat tint.</summary>
    /// <param name="shade">The share of that part's light that came from under ink: Pi in the dots, and Pp between them.</param>
    /// <param name="inkProbability">Pi, which sets the light below the ink, and so its drain.</param>
    public double LightBelow(double shade, double inkProbability) => 1 - (shade * Taken(1) / (1 + (Drain * inkProbability)));

    /// <summary>A flat tint. Arney1997, eqs. 12 and 13; with soft edges, Arney1996b, eqs. 11 and 12.</summary>
    public TintReflectance Tint(TintGeometry tint) => tint.Soft?.Tint(this) ?? TintReflectance.FromParts(
        tint.Area,
        Reflectance(LightBelow(tint.InkProbability, tint.InkProbability), tint.DotCover),
        Reflectance(LightBelow(tint.PaperProbability, tint.InkProbability), tint.GapCover));
}
