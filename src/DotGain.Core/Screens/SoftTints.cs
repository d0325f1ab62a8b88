using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Screens;

/// <summary>Tints of one screen whose ink has spread and may thin out at its edges, ready for any paper.</summary>
internal sealed class SoftTints
{
    // In mm. Ink that thinned out over more than this would leave no screen to speak of.
    private const double LargestSoftEdge = 0.1;

    private readonly Length softEdge;
    private readonly ScreenTints[] contours;

    /// <param name="screen">The screen.</param>
    /// <param name="nominalAreas">The areas on the plate, as fractions.</param>
    /// <param name="spread">How far the ink spreads beyond each edge.</param>
    /// <param name="softEdge">The standard deviation over which it thins out; zero for sharp dots.</param>
    /// <param name="progress">Told the fraction done.</param>
    /// <param name="cancellation">Stops the work.</param>
    public SoftTints(
        Screen screen, ImmutableArray<double> nominalAreas, Length spread, Length softEdge,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        this.softEdge = softEdge;
        var spreads = Spreads(spread, softEdge);
        contours = [.. spreads.Select((contour, i) => new ScreenTints(
            screen, nominalAreas, contour, progress.Stage((double)i / spreads.Length, (i + 1.0) / spreads.Length), cancellation))];
    }

    /// <summary>The sharp dots inside the outline, where the ink has half its thickness.</summary>
    public ScreenTints Outline => contours is [var only] ? only : contours[SoftDots.Outline];

    /// <exception cref="DotGainException">No ink has such an edge.</exception>
    public static void Check(Length softEdge)
    {
        if (softEdge.Millimetres is not (>= 0 and <= LargestSoftEdge))
        {
            var problem = Invariant($"The soft edge lies from 0 to {LargestSoftEdge} mm, and cannot be {softEdge}. For µm write 5um.");
            throw DotGainException.Of("soft-edge-range", problem).About("soft-edge");
        }
    }

    /// <summary>The spread of each sharp dot in the stack that makes a soft one; just one for a sharp dot.</summary>
    public static Length[] Spreads(Length spread, Length softEdge) => softEdge == Length.Zero
        ? [spread]
        : [.. SoftDots.Contours.Select(outside => Length.FromMillimetres(spread.Millimetres + (outside * softEdge.Millimetres)))];

    /// <summary>One tint, from the sharp dots at its <see cref="Spreads"/>.</summary>
    public static TintGeometry Stack(TintGeometry[] contours, EdgeRings rings, double soakShare) =>
        contours is [var only] ? only : contours[SoftDots.Outline] with { Soft = new(contours, rings.Mixing, soakShare) };

    /// <summary>Each tint on a paper, ready for any ink. The surface matters only to a soft edge under a soak.</summary>
    public TintGeometry[] On(Mtf paper, Surface surface = default)
    {
        var sharp = Array.ConvertAll(contours, contour => contour.On(paper));
        var rings = new EdgeRings(softEdge, paper);
        var soakShare = SoftDots.SoakShare(softEdge, surface);
        return [.. sharp[0].Select((_, tint) => Stack(Array.ConvertAll(sharp, contour => contour[tint]), rings, soakShare))];
    }
}
