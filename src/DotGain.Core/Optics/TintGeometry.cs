namespace DotGain.Optics;

/// <summary>All that a screen and a paper's MTF contribute to a flat tint. None of it depends on wavelength.</summary>
/// <param name="Area">F, the fraction that ink covers.</param>
/// <param name="Mixing">X/(F(1−F)) for the blur of paper and edges: 0 if light does not spread, and 1 if it spreads fully.</param>
/// <param name="EdgeMixing">The same for the blur of the dots' edges alone: 0 for sharp dots.</param>
internal readonly record struct TintGeometry(double Area, double Mixing, double EdgeMixing = 0)
{
    /// <summary>How the ink thins out at the dots' edges, if it does. The other numbers are then those of the dots' outline.</summary>
    public SoftDots? Soft { get; init; }

    /// <summary>X, that light enters through ink and leaves through bare paper.</summary>
    public double Crossing => Mixing * Area * (1 - Area);

    /// <summary>Pp, that light which entered bare paper leaves through ink.</summary>
    public double PaperProbability => Mixing * Area;

    /// <summary>Pi, that light which entered through ink leaves through ink.</summary>
    public double InkProbability => 1 - (Mixing * (1 - Area));

    /// <summary>The mean ink over the dots, which soft edges thin.</summary>
    public double DotCover => 1 - (EdgeMixing * (1 - Area));

    /// <summary>The mean ink between the dots.</summary>
    public double GapCover => EdgeMixing * Area;

    /// <summary>The tint that lies a share of the way from one to another. Neither may be <see cref="Soft"/>.</summary>
    public static TintGeometry Between(TintGeometry from, TintGeometry to, double share) => new(
        double.Lerp(from.Area, to.Area, share),
        double.Lerp(from.Mixing, to.Mixing, share),
        double.Lerp(from.EdgeMixing, to.EdgeMixing, share));

    /// <summary>Sharp dots, from X, the probability that light enters through ink and leaves through bare paper.</summary>
    /// <remarks>A vanishing dot or gap takes all its light from around it, which gives the limits at F = 0 and F = 1.</remarks>
    public static TintGeometry FromCrossing(double area, double crossing) => new(area, area is > 0 and < 1 ? crossing / (area * (1 - area)) : 1);
}
