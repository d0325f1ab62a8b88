using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Which empirical law a <see cref="ProbabilityModel"/> follows.</summary>
public enum ProbabilityForm
{
    /// <summary>Pp = F(2 − Fp^w − F^w), a blend of the other two. Arney1997, eq. 22.</summary>
    Combined,

    /// <summary>Pp = 1 − Fp^w. Arney1997, eq. 14.</summary>
    Paper,

    /// <summary>Pi = F^w. Arney1997, eq. 15. With w = 1 − s it is Rogers' model: Nonaka1999, eq. 9.</summary>
    Ink,
}

/// <summary>Tone from the probabilities that light leaves through ink. Arney1997, eqs. 11 to 13.</summary>
/// <param name="Print">The paper and the solid.</param>
/// <param name="W">From 0 to 1: how far light spreads, relative to the screen.</param>
/// <param name="Form">The law for the probabilities.</param>
public sealed record ProbabilityModel(InkOnPaper Print, double W, ProbabilityForm Form = ProbabilityForm.Combined) : IMicrostructureModel
{
    // Eq. 11 is 0/0 at the paper and at the solid, so their limits are taken from just inside.
    private const double Margin = 1e-9;

    /// <inheritdoc/>
    public double Reflectance(double area) => Tint(area).Mean;

    /// <inheritdoc/>
    public TintReflectance Tint(double area)
    {
        var ink = Math.Clamp(area, Margin, 1 - Margin);
        var paper = 1 - ink;
        var crossing = Form switch
        {
            ProbabilityForm.Paper => paper * (1 - Math.Pow(paper, W)),
            ProbabilityForm.Ink => ink * (1 - Math.Pow(ink, W)),
            _ => paper * ink * CombinedMixing(ink, W),
        };
        var tint = new InkLayer(Print).Tint(TintGeometry.FromCrossing(ink, crossing));
        return TintReflectance.FromParts(area, tint.Ink, tint.Paper);
    }

    /// <summary>X/(F(1−F)) by Arney1997, eq. 22.</summary>
    internal static double CombinedMixing(double area, double w) => 2 - Math.Pow(1 - area, w) - Math.Pow(area, w);
}
