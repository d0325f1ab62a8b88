namespace DotGain.Optics;

/// <summary>The optics of one tint of one ink, from its geometry alone.</summary>
public static class FlatTint
{
    /// <summary>R, Ri and Rp of a tint of sharp dots. Arney1997, eqs. 12 and 13, with the surface.</summary>
    /// <param name="print">The paper and the solid, and for an ink that scatters the solid over black.</param>
    /// <param name="area">F, the fraction that ink covers.</param>
    /// <param name="crossing">X, the probability that light enters through ink and leaves through bare paper: 0 to F(1 − F).</param>
    /// <param name="surface">What reflects light back into the paper; by default nothing.</param>
    /// <exception cref="DotGainException">The area or the crossing is outside its range.</exception>
    public static TintReflectance Reflectance(InkOnPaper print, double area, double crossing, Surface surface = default) =>
        area is >= 0 and <= 1 && crossing >= 0 && (float)crossing <= (float)(area * (1 - area))
            ? new InkLayer(print, surface).Tint(TintGeometry.FromCrossing(area, crossing))
            : throw DotGainException.Of("tint-range", Invariant(
                $"A tint's area F lies from 0 to 1, and its crossing from 0 to F(1 − F). They cannot be {area} and {crossing}."));
}
