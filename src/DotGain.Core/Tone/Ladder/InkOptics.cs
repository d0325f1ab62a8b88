using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>What a ladder told of one ink.</summary>
/// <param name="Name">The ink's name.</param>
/// <param name="Spread">How far it spreads beyond each edge.</param>
/// <param name="SoftEdge">The standard deviation over which its thickness falls off at an edge.</param>
/// <param name="Print">The reflectances of the paper and the solid, in the band that the ink's tone values are read in.</param>
public sealed record InkOptics(string Name, Length Spread, Length SoftEdge, InkOnPaper Print)
{
    /// <summary>The bare paper's spectrum or colour, where one was measured.</summary>
    public Patch? PaperPatch { get; init; }

    /// <summary>The solid's.</summary>
    public Patch? SolidPatch { get; init; }

    /// <summary>The solid over black, band by band, of an ink that scatters light and has a spectrum or a colour.</summary>
    public Spectrum? SpectrumOverBlack { get; init; }

    /// <summary>The rms error in tone value, as a fraction, with which each rung of the ladder was predicted from the others.</summary>
    public double HeldOut { get; init; }

    /// <summary>
    /// Other physics that the ladder allows. Each lies at the end of one independent direction of doubt, so their effects on a
    /// prediction add in quadrature.
    /// </summary>
    public ImmutableArray<InkPhysics> Alternatives { get; init; } = [];

    /// <summary>The largest error in tone value with which an FM tint was predicted from the other screens; 0 if the ladder had no FM.</summary>
    internal double HeldOutOfFm { get; init; }

    /// <summary>The error to allow a prediction that involves these screens. Among many lines, a few FM tints hardly move the rms.</summary>
    internal double HeldOutFor(params Screen[] screens) =>
        screens.Any(screen => screen.DotSize is not null) ? Math.Max(HeldOut, HeldOutOfFm) : HeldOut;
}
