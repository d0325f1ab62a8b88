namespace DotGain.Microscopy.Fitting;

/// <summary>What explains the picture of a tint. Lengths are in pixels.</summary>
/// <param name="Physics">The paper and its surface.</param>
/// <param name="Threshold">The reflectance at which the outline is drawn.</param>
/// <param name="Paper">What bare paper reads.</param>
/// <param name="SolidShare">Rs/Rg, for a solid of the dots' ink.</param>
/// <param name="PaperK">The k of the paper's MTF.</param>
/// <param name="CameraBlur">The standard deviation of the camera's blur.</param>
/// <param name="InkBlur">The standard deviation by which the ink's own edge is soft.</param>
internal sealed record TintOptics(
    PrintPhysics Physics, double Threshold, double Paper, double SolidShare, double PaperK, double CameraBlur, double InkBlur)
{
    /// <summary>The variance of a pixel's own width.</summary>
    private const double PixelVariance = 1.0 / 12;

    /// <summary>What the camera did to its picture afterwards, if anything.</summary>
    public Sharpening? Sharpening { get; init; }

    /// <summary>The standard deviation of an edge as it is seen, before any sharpening.</summary>
    public double EdgeBlur => Math.Sqrt((CameraBlur * CameraBlur) + (InkBlur * InkBlur) + PixelVariance);
}
