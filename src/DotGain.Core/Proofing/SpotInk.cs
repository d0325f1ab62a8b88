using DotGain.Colorimetry;

namespace DotGain.Proofing;

/// <summary>An ink that the press's data lack. It is taken to be transparent, with a smooth spectrum.</summary>
/// <param name="Name">Its name, as in its plate's.</param>
/// <param name="Colour">Its solid on the press's paper, relative to a perfect white, under the illuminant and observer of the other solids.</param>
public sealed record SpotInk(string Name, Lab Colour);
