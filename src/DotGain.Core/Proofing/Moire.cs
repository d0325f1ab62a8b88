namespace DotGain.Proofing;

/// <summary>A beat between screens that the eye will see.</summary>
/// <param name="Inks">The two or three inks whose screens beat, in the order of their plates.</param>
/// <param name="Period">From one of its bands to the next.</param>
/// <param name="Strength">The ΔE00 from peak to trough, where it is strongest.</param>
/// <param name="SeenStrength">The same through the eye's filters, from <see cref="ProofOptions.ViewingDistance"/>.</param>
/// <param name="Region">The smallest rectangle that holds every place where it is seen.</param>
/// <param name="Strongest">The small square in which it is strongest.</param>
/// <param name="Share">The fraction of the page, or of the region shown, in which it is seen.</param>
public sealed record Moire(
    ImmutableArray<string> Inks, Length Period, double Strength, double SeenStrength, PageRegion Region, PageRegion Strongest, double Share)
{
    /// <summary>Its inks, period, strength and place, as a warning.</summary>
    public Notice Notice => Notice.Warning(
        "moire",
        Invariant($"{string.Join(", ", Inks[..^1])} and {Inks[^1]} make a moiré with a period of {Period.Millimetres:0.0#} mm, ")
            + Invariant($"and up to {Strength:0.0} ΔE00 from peak to trough. It lies within {Region.Width.Millimetres:0} × {Region.Height.Millimetres:0} mm ")
            + Invariant($"at {Region.Left.Millimetres:0}, {Region.Top.Millimetres:0} mm from the top left. ")
            + (Inks.Length == 2 ? "Set their screens 30° apart, or use FM for one." : "Set their screens exactly 30° apart, at one ruling."))
        .About("angle");
}
