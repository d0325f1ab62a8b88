using DotGain.Colorimetry;
using DotGain.Measurements;

namespace DotGain.Printers;

/// <summary>Moves a reference's colours to another paper: the tristimulus correction, which the trade calls substrate-corrected aims.</summary>
/// <remarks>
/// Each of X, Y and Z is scaled about its least value in the reference. The paper becomes the new paper, and the darkest colour, which hides
/// the paper, stays where it is.
/// </remarks>
internal sealed class PaperAdaptation
{
    // Brighteners lift a white a little above 100, and no surface has more chroma.
    private const double MostLightness = 110;
    private const double MostChroma = 150;

    private readonly Lab paper;
    private readonly ViewingCondition condition;
    private readonly Xyz white;
    private readonly Xyz from;
    private readonly Xyz to;
    private readonly Xyz least;

    /// <param name="referencePaper">The reference's own paper.</param>
    /// <param name="referenceColours">Colours of the reference that include its darkest, such as its solids and their overprints.</param>
    /// <param name="paper">The paper to move to.</param>
    /// <param name="condition">The illuminant and observer of all these colours.</param>
    public PaperAdaptation(Lab referencePaper, IEnumerable<Lab> referenceColours, Lab paper, ViewingCondition condition = default)
    {
        this.paper = paper;
        this.condition = condition;
        white = condition.White;
        from = referencePaper.ToXyz(white);
        to = paper.ToXyz(white);
        Xyz[] colours = [from, .. referenceColours.Select(colour => colour.ToXyz(white))];
        least = new(colours.Min(colour => colour.X), colours.Min(colour => colour.Y), colours.Min(colour => colour.Z));
    }

    /// <summary>What to tell whoever uses the moved colours.</summary>
    public Notice Notice => Notice.Assumption("paper-gain-unknown", Invariant(
        $"Colours are moved to a paper of L*a*b* {paper.L:0.#}, {paper.A:0.#}, {paper.B:0.#} by its white alone. ")
        + "Nothing is known of that paper's dot gain, or of how dense its solids print.");

    /// <summary>From a press's own paper to another, with all colours under <paramref name="condition"/>.</summary>
    /// <param name="press">The press.</param>
    /// <param name="paper">The paper to move to.</param>
    /// <param name="condition">The illuminant and observer.</param>
    /// <param name="ownPaper">A model's colour for the press's paper, which differs a little from the readings of it.</param>
    /// <exception cref="DotGainException">The press has no colour of bare paper under that condition, or the new one is too dark.</exception>
    public static PaperAdaptation Of(Press press, Lab paper, ViewingCondition condition, Lab? ownPaper = null)
    {
        if (paper is not { L: > 0 and <= MostLightness, Chroma: < MostChroma })
        {
            throw DotGainException.Of(
                "paper-colour", Invariant($"No paper has the colour {paper.L:0.#}, {paper.A:0.#}, {paper.B:0.#}. Give its L*, a* and b*."))
                .About("paper-lab");
        }

        var set = press.Patches;
        var colours = set.Patches.Where(patch => patch.HasColour)
            .ToLookup(patch => patch.Device.Sum() == 0, patch => set.ColourOf(patch, condition)!.Value.ToLab(condition.White));
        if (colours[true].ToList() is not [_, ..] own)
        {
            throw DotGainException.Of(
                "reference-lacks-paper", $"{press.Source} has no colour of bare paper, so its colours cannot be moved to another paper.");
        }

        // The darkest colour stays, so on a paper darker still every ink would print lighter than the paper.
        var darkest = colours[false].Select(lab => lab.L).DefaultIfEmpty(0).Min();
        var measured = new Lab(own.Average(lab => lab.L), own.Average(lab => lab.A), own.Average(lab => lab.B));
        return paper.L <= darkest && darkest < measured.L
            ? throw DotGainException.Of("paper-too-dark", Invariant(
                $"A paper of L* {paper.L:0.##} is no lighter than this press's darkest colour, L* {darkest:0.#}, so its inks cannot be ")
                + "carried over to it. White papers have an L* of about 80 to 98.").About("paper-lab")
            : new(ownPaper ?? measured, colours[false], paper, condition);
    }

    /// <summary>The patches that have colours, on the new paper. Their spectra and densities no longer hold, and are dropped.</summary>
    public MeasurementSet ApplyTo(MeasurementSet set) => set with
    {
        Condition = condition,
        Patches = [.. set.Patches.Where(patch => patch.HasColour).Select(patch => patch with
        {
            Xyz = Apply(set.ColourOf(patch, condition)!.Value.ToLab(white)).ToXyz(white),
            Spectrum = null,
            Reflectance = null,
            Filters = null,
        })],
    };

    /// <summary>One of the reference's colours, as it would be on the new paper.</summary>
    public Lab Apply(Lab colour)
    {
        static double Moved(double value, double from, double to, double least) =>
            from > least ? value + ((value - least) * (to - from) / (from - least)) : value * to / from;

        var xyz = colour.ToXyz(white);
        return new Xyz(Moved(xyz.X, from.X, to.X, least.X), Moved(xyz.Y, from.Y, to.Y, least.Y), Moved(xyz.Z, from.Z, to.Z, least.Z)).ToLab(white);
    }
}
