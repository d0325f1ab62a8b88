using DotGain.Optics;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The ink's part of a tint's gain: what would remain if light did not spread.</summary>
/// <remarks>
/// Under a soak, part of the fitted soft edge is light's: see <see cref="SoftDots.BlurOfSoak"/>.
/// </remarks>
internal static class InkShare
{
    /// <summary>
    /// In tone value at 150 lpi. Against photons, the fit takes this much of the surface's shadow for ink, which no scatter shows.
    /// </summary>
    public const double Bias = 0.01;

    // The fitted soak trades against the edge, and comes out too low by up to the first or too high by up to the second.
    private const double SoakTooLow = 0.25;
    private const double SoakTooHigh = 0.45;

    /// <summary>The same ink, with the edge that is its own, on a paper in which light does not spread.</summary>
    public static InkPhysics Unlit(InkPhysics physics) => Unlit(physics, physics.Surface.Soak);

    /// <summary>The likeliest value, as a fraction.</summary>
    public static double Of(InkPhysics physics, InkBands ink, Screen screen, double area) =>
        Unlit(physics).ToneValues(ink, screen, [area])[0] - area;

    /// <summary>Its range: over what the fit allows and what a soak may do, and wider by the held-out error.</summary>
    /// <param name="likeliest">The best fit.</param>
    /// <param name="alternatives">See <see cref="InkOptics.Alternatives"/>.</param>
    /// <param name="heldOut">The held-out error.</param>
    /// <param name="soakIsUnknown">Whether all of the soft edge may be a soak's, or none of it.</param>
    /// <param name="gain">The tint's gain under some physics.</param>
    public static GainRange Range(
        InkPhysics likeliest, IEnumerable<InkPhysics> alternatives, double heldOut, bool soakIsUnknown, Func<InkPhysics, double> gain)
    {
        var whole = gain(Unlit(likeliest, 0));
        var ofFit = PrintOptics.Around(whole, alternatives.Select(other => gain(Unlit(other, 0))));
        var shift = gain(Unlit(likeliest)) - whole;

        // Below a film's B this is negative, and then no soak is in question.
        var soak = (likeliest.Surface.Bounce / Surface.Film.Bounce) - 1;
        var least = gain(Unlit(soakIsUnknown ? likeliest with { SoftEdge = Length.Zero } : likeliest, soak + SoakTooLow)) - Bias;
        var most = soakIsUnknown ? ofFit.High : gain(Unlit(likeliest, soak - SoakTooHigh));
        return new(Math.Min(ofFit.Low + shift, least) - heldOut, Math.Max(ofFit.High + shift, most) + heldOut);
    }

    private static InkPhysics Unlit(InkPhysics physics, double soak) => physics with
    {
        Paper = new(Length.Zero),
        SoftEdge = Length.FromMicrometres(Math.Sqrt(Math.Max(Math.Pow(physics.SoftEdge.Micrometres, 2) - SoftDots.BlurOfSoak(soak), 0))),
    };
}
