using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>Moves a reference's colours to another paper: the tristimulus correction, which the trade calls substrate-corrected aims.</summary>
/// <remarks>
/// Each of X, Y and Z is scaled about its least value in the reference. The paper becomes the new paper, and the darkest colour, which hides
/// the paper, stays where it is.
/// </remarks>
internal sealed class PaperAdaptation
{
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
        white = condition.White;
        from = referencePaper.ToXyz(white);
        to = paper.ToXyz(white);
        Xyz[] colours = [from, .. referenceColours.Select(colour => colour.ToXyz(white))];
        least = new(colours.Min(colour => colour.X), colours.Min(colour => colour.Y), colours.Min(colour => colour.Z));
    }

    /// <summary>One of the reference's colours, as it would be on the new paper.</summary>
    public Lab Apply(Lab colour)
    {
        static double Moved(double value, double from, double to, double least) =>
            from > least ? value + ((value - least) * (to - from) / (from - least)) : value * to / from;

        var xyz = colour.ToXyz(white);
        return new Xyz(Moved(xyz.X, from.X, to.X, least.X), Moved(xyz.Y, from.Y, to.Y, least.Y), Moved(xyz.Z, from.Z, to.Z, least.Z)).ToLab(white);
    }
}
