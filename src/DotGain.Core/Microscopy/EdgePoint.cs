namespace DotGain.Microscopy;

/// <summary>The mean of all places at one distance from the dots' outline.</summary>
/// <param name="Pixels">The distance in pixels: negative inside the dots, positive on the paper.</param>
/// <param name="Reflectance">The reflectance there, as a fraction.</param>
/// <param name="Transmittance">The reflectance over the light that the paper sends up there: the ink's own transmittance, as the camera blurs it.</param>
public readonly record struct EdgePoint(double Pixels, double Reflectance, double Transmittance);
