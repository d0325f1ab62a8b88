using DotGain.Optics;

namespace DotGain.Microscopy.Fitting;

/// <summary>What a fit takes as given about the print.</summary>
/// <param name="Surface">What reflects light back in.</param>
/// <param name="PaperReflectance">The true Rg, on which the strength of that reflection depends.</param>
/// <param name="Exponent">The m of the paper's MTF.</param>
internal sealed record PrintPhysics(Surface Surface, double PaperReflectance, double Exponent)
{
    /// <summary>Taken where the pictures give only relative levels. White printing papers reflect 0.8 to 0.9.</summary>
    public const double UsualPaper = 0.85;

    /// <summary>About Rs/Rg. It sets only the pattern of the light that ink takes from the surface's reflection, and not how much that is.</summary>
    public double RoughSolidShare { get; init; }

    /// <summary>The ink whose solid reflects this share of what the paper does.</summary>
    public InkLayer Layer(double solidShare) => new(PaperReflectance, PaperReflectance * solidShare, Surface);
}
