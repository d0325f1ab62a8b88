namespace DotGain;

/// <summary>A tint's mean reflectance, and that of its two parts. All are fractions.</summary>
/// <param name="Mean">R, the whole tint.</param>
/// <param name="Ink">Ri, the dots.</param>
/// <param name="Paper">Rp, the paper between the dots.</param>
public readonly record struct TintReflectance(double Mean, double Ink, double Paper)
{
    /// <summary>Mixes the two parts by area. Arney1995, eq. 6.</summary>
    internal static TintReflectance FromParts(double area, double ink, double paper) => new((area * ink) + ((1 - area) * paper), ink, paper);
}
