namespace DotGain.Colorimetry;

/// <summary>CIE tristimulus values, with Y = 1 for a perfect white.</summary>
/// <param name="X">The X value.</param>
/// <param name="Y">The luminance factor.</param>
/// <param name="Z">The Z value.</param>
public readonly record struct Xyz(double X, double Y, double Z)
{
    /// <summary>CIELAB relative to <paramref name="white"/>.</summary>
    public Lab ToLab(Xyz white)
    {
        var y = Lab.Compress(Y / white.Y);
        return new((116 * y) - 16, 500 * (Lab.Compress(X / white.X) - y), 200 * (y - Lab.Compress(Z / white.Z)));
    }

    /// <summary>The mean of several readings. Light adds up in XYZ, and not in Lab.</summary>
    internal static Xyz Mean(IReadOnlyCollection<Xyz> colours) =>
        new(colours.Average(colour => colour.X), colours.Average(colour => colour.Y), colours.Average(colour => colour.Z));
}
