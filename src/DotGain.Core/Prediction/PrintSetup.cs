using DotGain.Colorimetry;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Prediction;

/// <summary>What is to be printed, and on what.</summary>
/// <param name="Screen">The screen.</param>
/// <param name="Paper">How the paper spreads light.</param>
/// <param name="Ink">What the bare paper and the solid reflect; an <see cref="InkOnPaper"/> will do.</param>
public sealed record PrintSetup(Screen Screen, NamedPaper Paper, PrintedInk Ink)
{
    private const double LargestEdgeK = 10;

    /// <summary>How far the ink spreads beyond each edge of a dot: the physical gain. Negative for dots that shrink.</summary>
    public Length Spread { get; init; }

    /// <summary>The k of the dots' edges, which is zero for sharp dots. Arney1996b, eq. 18.</summary>
    public Length EdgeK { get; init; }

    /// <summary>The standard deviation over which the ink's thickness falls off at an edge, as a ladder measures it; zero for sharp dots.</summary>
    public Length SoftEdge { get; init; }

    /// <summary>What the top of the print reflects back in; by default nothing, as in the papers.</summary>
    public Surface Surface { get; init; }

    /// <summary>The ladder that measured this physics, whose doubt gives each prediction a range.</summary>
    internal (PrintOptics Optics, InkOptics Ink)? Ladder { get; private init; }

    /// <summary>The ink under this surface.</summary>
    internal InkBands Bands => Ink.Bands.Under(Surface);

    /// <summary>What blurs the ink itself: nothing, or its soft edge.</summary>
    internal Mtf[] EdgeBlurs => EdgeK == Length.Zero ? [] : [new PowerLawMtf(EdgeK)];

    /// <summary>What has blurred the dots' shadow by the time the light comes back out of the paper.</summary>
    internal Mtf[] AllBlurs => [Paper.Mtf, .. EdgeBlurs];

    /// <summary>One ink of a ladder's optics on any screen.</summary>
    /// <param name="optics">What the ladder measured.</param>
    /// <param name="screen">The screen.</param>
    /// <param name="ink">The ink's name; not needed if there is only one.</param>
    /// <param name="condition">The illuminant and observer for colours; by default the ladder's.</param>
    /// <exception cref="DotGainException">The ladder did not hold that ink.</exception>
    public static PrintSetup Of(PrintOptics optics, Screen screen, string? ink = null, ViewingCondition? condition = null)
    {
        var own = optics.Of(ink);
        var printed = own.SolidPatch is null ? own.Print : PrintedInk.From((optics with { Inks = [own] }).Solids, null, condition ?? optics.Condition);
        return new(screen, optics.NamedPaper, printed) { Spread = own.Spread, SoftEdge = own.SoftEdge, Surface = optics.Surface, Ladder = (optics, own) };
    }

    internal void Check()
    {
        if (EdgeK.Millimetres is not (>= 0 and <= LargestEdgeK))
        {
            var problem = Invariant($"The edges' k is a distance from 0 to {LargestEdgeK} mm, and cannot be {EdgeK}. Offset dots have about 0.05 mm.");
            throw DotGainException.Of("edge-k-range", problem).About("edge-k");
        }

        SoftTints.Check(SoftEdge);
        if (SoftEdge != Length.Zero && EdgeK != Length.Zero)
        {
            throw DotGainException.Of("one-soft-edge", "The soft edge and the edges' k are two accounts of one blur. Give only one.")
                .About("soft-edge").About("edge-k");
        }

        if (!(Math.Abs(Spread.Millimetres) <= Math.Max(Screen.Ruling.Period.Millimetres, 0.1)))
        {
            throw DotGainException.Of(
                "spread-too-large", $"A spread of {Spread} would leave nothing of a {Screen} screen. A bare length is mm; for µm write 5um.").About("spread");
        }
    }
}
