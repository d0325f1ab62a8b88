using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>All that decides how one ink's tints print, besides its solid and the screen.</summary>
/// <param name="Paper">How the paper spreads light.</param>
/// <param name="Surface">What the top of the print reflects back in.</param>
/// <param name="Spread">How far the ink spreads beyond each edge.</param>
/// <param name="SoftEdge">The standard deviation over which its thickness falls off at an edge.</param>
public sealed record InkPhysics(PowerLawMtf Paper, Surface Surface, Length Spread, Length SoftEdge)
{
    /// <summary>The tone values of some tints of a screen, as fractions.</summary>
    internal double[] ToneValues(InkBands ink, Screen screen, IEnumerable<double> nominalAreas, CancellationToken cancellation = default) =>
        Array.ConvertAll(
            new SoftTints(screen, [.. nominalAreas], Spread, SoftEdge, null, cancellation).On(Paper, Surface),
                ink.Under(Surface).ToneValue);
}
