namespace DotGain;

/// <summary>The two ends of a ramp, which every one-ink model passes through.</summary>
public sealed record InkOnPaper
{
    /// <summary>Checks and holds the two reflectances, each a fraction.</summary>
    /// <exception cref="DotGainException">The solid is negative or not darker than the paper.</exception>
    public InkOnPaper(double paper, double solid)
    {
        if (!double.IsFinite(paper) || !(solid >= 0) || !(solid < paper))
        {
            throw DotGainException.Of("solid-not-darker", Invariant(
                $"The solid (reflectance {solid:0.####}) must be darker than the paper ({paper:0.####}), and not below 0. Check that the two are not swapped."));
        }

        Paper = paper;
        Solid = solid;
    }

    /// <summary>Rg, the reflectance of bare paper, as a fraction.</summary>
    public double Paper { get; }

    /// <summary>Rs, the reflectance of the solid, as a fraction.</summary>
    public double Solid { get; }

    /// <summary>T = √(Rs/Rg), the fraction of light that one crossing of the ink lets through.</summary>
    public double Transmittance => Math.Sqrt(Solid / Paper);

    /// <summary>The Murray–Davies area, as a fraction, of a tint with this reflectance. Arney1995, eq. 1, inverted.</summary>
    public double ToneValue(double reflectance) => (Paper - reflectance) / (Paper - Solid);

    /// <summary>The size of the Yule–Nielsen effect in a 50% tint of this reflectance: 0 for Murray–Davies, 1 for n = 2. Arney1996b, eqs. 25 to 27.</summary>
    internal double YuleNielsenEffect(double midtoneReflectance) => (((Paper + Solid) / 2) - midtoneReflectance) / (Paper * Math.Pow(1 - Transmittance, 2) / 4);
}
