namespace DotGain.Formats.Measurements;

/// <summary>Keeps a bare tone value as the reflectance that gives it back by Murray and Davies's equation.</summary>
internal static class ToneValues
{
    /// <summary>The solid that stands behind bare tone values: density 1.5. Any value gives the same tone values back.</summary>
    private const double InventedSolid = 0.0316;

    public static double Reflectance(double toneValue) => 1 - (toneValue * (1 - InventedSolid));

    public static double Of(double reflectance) => (1 - reflectance) / (1 - InventedSolid);
}
