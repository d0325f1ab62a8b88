namespace DotGain.Paper;

/// <summary>A paper's scattering and absorption, and the readings of a sheet that they give or follow from. Arney1996a, eq. 5.</summary>
public sealed record KubelkaMunk
{
    /// <summary>Checks and holds S and K, both per mm.</summary>
    /// <exception cref="DotGainException">One of them is not above 0, or is beyond any material.</exception>
    public KubelkaMunk(double scattering, double absorption)
    {
        if (scattering is not (>= 1e-6 and <= 1e6))
        {
            throw DotGainException.Of(
                "impossible-scattering",
                Invariant($"The scattering coefficient S cannot be {scattering:G4} per mm. It is above 0, and papers lie between 5 and 100."))
                .About("scattering");
        }

        if (absorption / scattering is not (>= 1e-10 and <= 1e4))
        {
            throw DotGainException.Of(
                "impossible-absorption",
                Invariant($"The absorption coefficient K cannot be {absorption:G4} per mm: with none, light would spread without end. ")
                + "White papers lie between 0.05 and 2.").About("absorption");
        }

        (Scattering, Absorption) = (scattering, absorption);
    }

    /// <summary>S, per mm.</summary>
    public double Scattering { get; }

    /// <summary>K, per mm.</summary>
    public double Absorption { get; }

    /// <summary>R∞, the reflectance of a stack too thick to see through, as a fraction. Eq. 5e.</summary>
    public double StackReflectance => 1 / (A + B);

    internal double A => 1 + (Absorption / Scattering);

    internal double B => Math.Sqrt(Absorption / Scattering * (A + 1));

    /// <summary>From the reflectance of one sheet over black and of a stack, both fractions.</summary>
    /// <exception cref="DotGainException">No homogeneous sheet gives these readings.</exception>
    public static KubelkaMunk FromReflectances(Length thickness, double overBlack, double stack)
    {
        CheckReadings(thickness, ("reflectance over black", "over-black", overBlack), ("stack's reflectance", "stack", stack));
        if (overBlack > stack)
        {
            throw DotGainException.Of("sheet-brighter-than-stack", Invariant(
                $"A sheet over black ({overBlack:0.####}) cannot be brighter than its stack ({stack:0.####}). Check that the two are not swapped."))
                .About("over-black").About("stack");
        }

        if (overBlack == stack)
        {
            throw DotGainException.Of(
                "opaque-sheet",
                "The sheet is as bright over black as its stack, so it is opaque and its scattering cannot be found. Measure a thinner sheet.");
        }

        return FromDepth(thickness, stack, Math.Log((1 - (overBlack * stack)) / (1 - (overBlack / stack))) / 2);
    }

    /// <summary>From one sheet's reflectance over black and its transmittance, both fractions.</summary>
    /// <exception cref="DotGainException">No homogeneous sheet gives these readings.</exception>
    public static KubelkaMunk FromSheet(Length thickness, double overBlack, double transmittance)
    {
        CheckReadings(thickness, ("reflectance over black", "over-black", overBlack), ("transmittance", "transmittance", transmittance));
        CheckEnergy(overBlack, transmittance);
        var a = (1 + (overBlack * overBlack) - (transmittance * transmittance)) / (2 * overBlack);
        var b = Math.Sqrt((a * a) - 1);
        return FromDepth(thickness, 1 / (a + b), Math.Asinh(b * overBlack / transmittance));
    }

    /// <summary>From the reflectance of a stack and the transmittance of one sheet, both fractions.</summary>
    /// <exception cref="DotGainException">A reading is not between 0 and 1.</exception>
    public static KubelkaMunk FromStack(Length thickness, double stack, double transmittance)
    {
        CheckReadings(thickness, ("stack's reflectance", "stack", stack), ("transmittance", "transmittance", transmittance));
        var lost = 1 - (stack * stack);
        return FromDepth(thickness, stack, Math.Log((lost + double.Hypot(lost, 2 * transmittance * stack)) / (2 * transmittance)));
    }

    /// <summary>The reflectance of one sheet on a backing of reflectance <paramref name="backing"/>, as fractions. Eq. 5a.</summary>
    public double Reflectance(Length thickness, double backing = 0)
    {
        var bCoth = B / Math.Tanh(Depth(thickness));
        return (1 - (backing * (A - bCoth))) / (A - backing + bCoth);
    }

    /// <summary>The transmittance of one sheet, as a fraction. Eq. 5b.</summary>
    public double Transmittance(Length thickness) => B / ((A * Math.Sinh(Depth(thickness))) + (B * Math.Cosh(Depth(thickness))));

    internal static void CheckEnergy(double overBlack, double transmittance)
    {
        if (overBlack + transmittance > 1 - 1e-9)
        {
            throw DotGainException.Of(
                "sheet-makes-light",
                Invariant($"Reflectance over black ({overBlack:0.####}) plus transmittance ({transmittance:0.####}) is {overBlack + transmittance:0.####}, ")
                + "but a sheet absorbs some light and makes none, so the sum must be under 1. If the reflectance is that of a stack, give it as such.")
                .About("stack");
        }
    }

    internal static void CheckReadings(Length thickness, params (string Name, string Setting, double Value)[] readings)
    {
        if (thickness.Millimetres is not (>= 1e-4 and <= 20))
        {
            throw DotGainException.Of("impossible-thickness", Invariant(
                $"A sheet cannot be {thickness.Millimetres:G4} mm thick. Paper is about 0.1 mm; give micrometres as 100um."))
                .About("thickness");
        }

        foreach (var (name, setting, value) in readings.Where(reading => reading.Value is not (> 0 and < 1)))
        {
            throw DotGainException.Of("impossible-reading", Invariant(
                $"The {name} must be above 0 and under 1, not {value:G4}. Give a fraction such as 0.8, or 80%.")).About(setting);
        }
    }

    /// <summary>From R∞ and the optical depth b·S·Z.</summary>
    private static KubelkaMunk FromDepth(Length thickness, double stack, double depth)
    {
        var scattering = 2 * depth / (((1 / stack) - stack) * thickness.Millimetres);
        return new(scattering, scattering * (1 - stack) * (1 - stack) / (2 * stack));
    }

    private double Depth(Length thickness) => B * Scattering * thickness.Millimetres;
}
