using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Tone;

namespace DotGain.Proofing;

/// <summary>A rectangle on the page, measured from its top left corner.</summary>
/// <param name="Left">The distance of its left side from the page's.</param>
/// <param name="Top">The distance of its top from the page's.</param>
/// <param name="Width">Its size across.</param>
/// <param name="Height">Its size down.</param>
public sealed record PageRegion(Length Left, Length Top, Length Width, Length Height);

/// <summary>How far a plate prints out of register.</summary>
/// <param name="Right">To the right; negative for left.</param>
/// <param name="Down">Down the page; negative for up.</param>
public sealed record PlateShift(Length Right, Length Down);

/// <summary>How the plates are printed, and what of the print is shown.</summary>
public sealed record ProofOptions
{
    /// <summary>The proof's pixels per distance. By default 300 dpi for a page, and the plates' own for a region or for coarser plates.</summary>
    public Frequency? Resolution { get; init; }

    /// <summary>The part of the page to show; by default all. Light still arrives from the page around it.</summary>
    public PageRegion? Region { get; init; }

    /// <summary>Physical gain: how far the ink spreads beyond every edge. Negative for dots that shrink.</summary>
    public Length InkSpread { get; init; }

    /// <summary>A spread for each plate, in their order, or none at all. Where one is null, the plate has <see cref="InkSpread"/>; or on a press, if that is zero, the one that is fitted.</summary>
    public ImmutableArray<Length?> InkSpreads { get; init; } = [];

    /// <summary>For each plate, in their order, or for none at all: σ of the distance over which its ink thins out at an edge.</summary>
    public ImmutableArray<Length> SoftEdges { get; init; } = [];

    /// <summary>Which inks are opaque, their printing order, and the ground. By default the inks are as their solids were given.</summary>
    public Layering Layering { get; init; } = new();

    /// <summary>What reflects light back into the paper. By default nothing.</summary>
    public Surface Surface { get; init; }

    /// <summary>A shift for each plate, in their order, or none at all. They are rounded to whole plate pixels.</summary>
    public ImmutableArray<PlateShift> Shifts { get; init; } = [];

    /// <summary>From how far the print is seen. It sets what shows of moiré and grain, and how the picture of a whole page is filtered.</summary>
    public Length ViewingDistance { get; init; } = Length.FromMillimetres(400);

    /// <summary>Whether the result keeps the small pictures that its report shows.</summary>
    public bool KeepPictures { get; init; }

    /// <summary>The class that the proof's paper stands for, if that is all that is known. It gives <see cref="PlateProof.MidtoneRanges"/>.</summary>
    public PaperClass? PaperClass { get; init; }

    /// <summary>The ladder that gave the physics; null if there is none.</summary>
    public PrintOptics? Optics { get; private init; }

    /// <summary>The same with a ladder's surface, and each ink's spread, soft edge and solid over black. Its paper goes with them.</summary>
    /// <param name="optics">What the ladder measured. An ink that it did not hold gets the mean edges of those that it did.</param>
    /// <param name="inks">The proof's inks.</param>
    public ProofOptions With(PrintOptics optics, ProofInks inks)
    {
        Length Edge(string name, Func<InkOptics, Length> edge) =>
            optics.OfPlate(name) is { } own ? edge(own) : Length.FromMillimetres(optics.Inks.Average(ink => edge(ink).Millimetres));
        var lent =
            from name in inks.Names
            let own = optics.OfPlate(name)
            where own is { Print.SolidOverBlack: > 0 } && !Layering.OverBlack.ContainsKey(Ink.Named(name))
            select KeyValuePair.Create(
                Ink.Named(name), own.SpectrumOverBlack is { } spectrum ? new SolidOverBlack(spectrum) : new(own.Print.SolidOverBlack));
        return this with
        {
            Optics = optics,
            Surface = optics.Surface,
            InkSpreads = [.. inks.Names.Select(name => (Length?)Edge(name, ink => ink.Spread))],
            SoftEdges = [.. inks.Names.Select(name => Edge(name, ink => ink.SoftEdge))],
            Layering = Layering with { OverBlack = Layering.OverBlack.AddRange(lent) },
        };
    }
}
