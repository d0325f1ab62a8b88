using MathNet.Numerics.RootFinding;

namespace DotGain.Optics;

/// <summary>
/// The top of a print. A real one reflects most diffuse light back in, to cross the ink again, so dots cast deeper shadows.
/// The default has none, as in the five papers.
/// </summary>
public readonly record struct Surface
{
    private const double LargestIndex = 2.5;
    private const double LargestSoak = 20;

    // Photons give 3.3 for ink 20 µm deep in uncoated paper.
    private const double DeepSoak = 4;

    // Kept as its excess over 1, so that the default value is the papers' model.
    private readonly double indexAboveAir;

    // Likewise, 1 − κ.
    private readonly double passageLoss;

    /// <summary>Checks and holds the two numbers.</summary>
    /// <param name="inkIndex">The refractive index of ink and paper, from 1 to 2.5. Real ones have about 1.5.</param>
    /// <param name="soak">The penetration term p: 0 for a film on top of the paper, and about 2 to 3 for ink that has soaked in.</param>
    /// <exception cref="DotGainException">One is outside its range.</exception>
    public Surface(double inkIndex, double soak = 0)
    {
        if (inkIndex is not (>= 1 and <= LargestIndex))
        {
            var problem = Invariant($"The ink's refractive index lies from 1 to {LargestIndex}, and cannot be {inkIndex}. Real inks have about 1.5.");
            throw DotGainException.Of("ink-index-range", problem).About("ink-index");
        }

        if (soak is not (>= 0 and <= LargestSoak))
        {
            var problem = Invariant($"The soak lies from 0 to {LargestSoak}, and cannot be {soak}. Ink that has soaked in has about 2 to 3.");
            throw DotGainException.Of("soak-range", problem).About("soak");
        }

        indexAboveAir = inkIndex - 1;
        Soak = soak;
        passageLoss = inkIndex == 1 ? 0 : 1 - PassageAt(inkIndex);
        Bounce = inkIndex == 1 ? 0 : (1 + soak) * InternalReflectance(inkIndex) / Passage;
    }

    /// <summary>A surface whose B, and perhaps κ, are given and not worked out.</summary>
    internal Surface(double inkIndex, double soak, double bounce, double? passage = null) =>
        (indexAboveAir, Soak, Bounce, passageLoss) = (inkIndex - 1, soak, bounce, 1 - (passage ?? PassageAt(inkIndex)));

    /// <summary>No surface: the model of the five papers.</summary>
    public static Surface None => default;

    /// <summary>A smooth film of index 1.5 on top of the paper.</summary>
    public static Surface Film { get; } = new(1.5);

    /// <summary>The refractive index; 1 for no surface.</summary>
    public double InkIndex => 1 + indexAboveAir;

    /// <summary>The penetration term p. It is empirical, and acts only under a surface.</summary>
    public double Soak { get; }

    /// <summary>Whether any light is reflected back in.</summary>
    public bool Reflects => Bounce > 0;

    /// <summary>The choice to set beside this one: a film if this is no surface, and else none.</summary>
    public Surface Other => Reflects ? None : Film;

    /// <summary>The same index, with the ink soaked in as deeply as it is likely to be on any paper.</summary>
    internal Surface Soaked => Reflects ? new(InkIndex, Math.Max(Soak, DeepSoak)) : this;

    /// <summary>B: over paper of reflectance Rg, light is sent back in B·Rg times for each time that it comes in. 1.47 for a film.</summary>
    internal double Bounce { get; }

    /// <summary>κ, for getting in and out. An ink that scatters needs the two factors of a film's B = ρ/κ apart.</summary>
    internal double Passage => 1 - passageLoss;

    /// <summary>ρ, the share of diffuse light from inside that is reflected back in.</summary>
    internal double Returned => Bounce * Passage / (1 + Soak);

    /// <summary>For example "no surface" or "a surface of index 1.5".</summary>
    public override string ToString() =>
        !Reflects ? "no surface" : Soak == 0 ? Invariant($"a surface of index {InkIndex:0.###}") : Invariant($"a surface of index {InkIndex:0.###} and a soak of {Soak:0.##}");

    /// <summary>The surface with this B: a film of a lower index up to <see cref="Film"/>'s, and beyond it ink that has soaked in.</summary>
    internal static Surface WithBounce(double bounce) =>
        bounce <= 0 ? None
        : bounce >= Film.Bounce ? new(Film.InkIndex, Math.Min((bounce / Film.Bounce) - 1, LargestSoak), bounce)
        : new(Brent.FindRoot(index => new Surface(index).Bounce - bounce, 1, Film.InkIndex, 1e-9), 0, bounce);

    /// <summary>Says that a result took this surface.</summary>
    /// <param name="otherwise">How the result would change under <see cref="Other"/>, as in "the TVI at 50% would be 3.1 points higher".</param>
    internal Notice Assumption(string otherwise)
    {
        var taken = Reflects ? $"Light is reflected back in by {this}." : "No light is reflected back in at the surface, as in the published model.";
        return Notice.Assumption("surface", $"{taken} With {Other}, {otherwise}.").About("ink-index");
    }

    /// <summary>r, for diffuse light from inside. By reciprocity, 1/n² of what gets in from outside gets out.</summary>
    private static double InternalReflectance(double index)
    {
        // By the midpoint rule, to 1e-6. Every proof needs this, and loading a library would take longer.
        const int Steps = 512;
        var fromOutside = 0.0;
        for (var cosine = 0.5 / Steps; cosine < 1; cosine += 1.0 / Steps)
        {
            fromOutside += 2 * cosine * Fresnel(index, cosine) / Steps;
        }

        return 1 - ((1 - fromOutside) / (index * index));
    }

    /// <summary>κ, for getting in at 45° and out at 0°, where refraction widens the beam.</summary>
    private static double PassageAt(double index) =>
        (1 - Fresnel(index, Math.Sqrt(0.5))) * (1 - Fresnel(index, 1)) / (index * index);

    /// <summary>The reflectance for unpolarised light from the air, at the angle with this cosine.</summary>
    private static double Fresnel(double index, double cosine)
    {
        var inside = Math.Sqrt(1 - ((1 - (cosine * cosine)) / (index * index)));
        var s = (cosine - (index * inside)) / (cosine + (index * inside));
        var p = ((index * cosine) - inside) / ((index * cosine) + inside);
        return ((s * s) + (p * p)) / 2;
    }
}
