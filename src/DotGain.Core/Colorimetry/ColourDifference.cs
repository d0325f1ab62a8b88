namespace DotGain.Colorimetry;

/// <summary>How different two colours look, in ΔE units.</summary>
public static class ColourDifference
{
    /// <summary>ΔE*ab of 1976: the straight distance in CIELAB.</summary>
    public static double DeltaE76(Lab first, Lab second) =>
        Math.Sqrt(Square(first.L - second.L) + Square(first.A - second.A) + Square(first.B - second.B));

    /// <summary>ΔE94 with the graphic-arts weights. It is not symmetric: the weights come from <paramref name="reference"/>.</summary>
    public static double DeltaE94(Lab reference, Lab sample)
    {
        var chroma = reference.Chroma - sample.Chroma;
        var hueSquared = Math.Max(0, Square(reference.A - sample.A) + Square(reference.B - sample.B) - Square(chroma));
        return Math.Sqrt(Square(reference.L - sample.L)
            + Square(chroma / (1 + (0.045 * reference.Chroma)))
            + (hueSquared / Square(1 + (0.015 * reference.Chroma))));
    }

    /// <summary>CIEDE2000. Sharma2005, eqs. 2 to 22.</summary>
    public static double DeltaE00(Lab first, Lab second)
    {
        var g = 0.5 * (1 - Saturation((first.Chroma + second.Chroma) / 2));
        double APrime(Lab colour) => (1 + g) * colour.A;
        var (chroma1, hue1) = Polar(APrime(first), first.B);
        var (chroma2, hue2) = Polar(APrime(second), second.B);

        var turn = hue2 - hue1;
        var meanHue = (hue1 + hue2) / 2;
        // The allowance keeps exactly opposite hues on the short side when rounding puts them a hair over 180°.
        if (Math.Abs(turn) > 180 + 1e-10)
        {
            turn -= 360 * Math.Sign(turn);
            meanHue = (meanHue + 180) % 360;
        }

        var meanChroma = (chroma1 + chroma2) / 2;
        var fromMidGrey = Square(((first.L + second.L) / 2) - 50);
        var hueWeight = 1 - (0.17 * Cos(meanHue - 30)) + (0.24 * Cos(2 * meanHue)) + (0.32 * Cos((3 * meanHue) + 6)) - (0.20 * Cos((4 * meanHue) - 63));

        var lightness = (second.L - first.L) / (1 + (0.015 * fromMidGrey / Math.Sqrt(20 + fromMidGrey)));
        var chroma = (chroma2 - chroma1) / (1 + (0.045 * meanChroma));
        var hue = 2 * Math.Sqrt(chroma1 * chroma2) * Sin(turn / 2) / (1 + (0.015 * meanChroma * hueWeight));
        var rotation = -2 * Saturation(meanChroma) * Sin(60 * Math.Exp(-Square((meanHue - 275) / 25)));
        return Math.Sqrt(Square(lightness) + Square(chroma) + Square(hue) + (rotation * chroma * hue));
    }

    private static (double Chroma, double HueDegrees) Polar(double a, double b) =>
        (Math.Sqrt((a * a) + (b * b)), (double.RadiansToDegrees(Math.Atan2(b, a)) + 360) % 360);

    private static double Saturation(double chroma) => Math.Sqrt(1 / (1 + Math.Pow(25 / chroma, 7)));

    private static double Square(double value) => value * value;

    private static double Cos(double degrees) => double.CosPi(degrees / 180);

    private static double Sin(double degrees) => double.SinPi(degrees / 180);
}
