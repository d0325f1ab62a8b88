using System.Numerics;
using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>
/// L*, with the two opponent axes of Oklab (Ottosson2020), whose straight lines keep their hue where CIELAB's turn blue
/// into purple.
/// </summary>
/// <remarks>CIELAB's linear toe replaces the plain cube root, so that the space stays smooth through black and a table's unreal corners.</remarks>
internal static class HueTrue
{
    // Makes a unit near grey about one of CIELAB's.
    private const double OpponentScale = 340;

    private static readonly Xyz White = default(ViewingCondition).White;

    /// <summary>X is L*, and Y and Z are the opponents.</summary>
    public static Vector4 Of(Lab colour)
    {
        var (red, green, blue) = Srgb.FromXyz(colour.ToXyz(White));
        var l = Lab.Compress((0.4122214708 * red) + (0.5363325363 * green) + (0.0514459929 * blue));
        var m = Lab.Compress((0.2119034982 * red) + (0.6806995451 * green) + (0.1073969566 * blue));
        var s = Lab.Compress((0.0883024619 * red) + (0.2817188376 * green) + (0.6299787005 * blue));
        var a = (1.9779984951 * l) - (2.4285922050 * m) + (0.4505937099 * s);
        var b = (0.0259040371 * l) + (0.7827717662 * m) - (0.8086757660 * s);
        return new((float)colour.L, (float)(OpponentScale * a), (float)(OpponentScale * b), 0);
    }
}
