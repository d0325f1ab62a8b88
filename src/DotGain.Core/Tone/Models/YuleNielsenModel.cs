using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>Murray–Davies in the n-th root of reflectance. Arney1995, eq. 2.</summary>
/// <param name="Print">The paper and the solid.</param>
/// <param name="N">1 for no spreading of light, 2 for full spreading, and more where the dots also grow.</param>
public sealed record YuleNielsenModel(InkOnPaper Print, double N) : IToneModel
{
    /// <inheritdoc/>
    public double Reflectance(double area) => YuleNielsen.Mix([area, 1 - area], [Print.Solid, Print.Paper], N);
}
