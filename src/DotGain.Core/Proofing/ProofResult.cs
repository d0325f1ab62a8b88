using DotGain.Colorimetry;

namespace DotGain.Proofing;

/// <summary>One plate as it was printed in a proof.</summary>
/// <param name="Name">The plate's name.</param>
/// <param name="Ink">The ink that it was matched to.</param>
/// <param name="Coverage">The fraction of the page or region that is ink on the plate.</param>
/// <param name="PrintedCoverage">The same once the ink has spread.</param>
/// <param name="Shift">Its misregistration, as rounded to whole pixels.</param>
public sealed record ProofedPlate(string Name, string Ink, double Coverage, double PrintedCoverage, PlateShift Shift)
{
    /// <summary>How far its ink spread beyond every edge, as given or as fitted.</summary>
    public Length Spread { get; init; }

    /// <summary>The colour of its solid.</summary>
    public Lab Solid { get; init; }

    /// <summary>Whether that colour was given for a spot ink, and is not from the printer's data.</summary>
    public bool IsSpot { get; init; }
}

/// <summary>The mean of a proof, taken in linear light.</summary>
/// <param name="Reflectance">The reflectance as a fraction; for inks with colours, the luminance factor Y.</param>
/// <param name="Lab">The colour; a neutral grey for an ink of which only the reflectance is known.</param>
public sealed record MeanAppearance(double Reflectance, Lab Lab);

/// <summary>What is left to know of a proof once its rows have gone by.</summary>
/// <param name="Proof">What was proofed.</param>
/// <param name="Plates">The plates, in the order given.</param>
/// <param name="Mean">The mean of the page or region.</param>
/// <param name="MeanWithoutSpreading">The mean of the same dots on a paper in which light does not spread, with no correction to a press.</param>
public sealed record ProofResult(PlateProof Proof, ImmutableArray<ProofedPlate> Plates, MeanAppearance Mean, MeanAppearance MeanWithoutSpreading)
{
    /// <summary>The proof's notices, the plates that print dot on dot or make a moiré, and how far the other choice of surface would move this result.</summary>
    public ImmutableArray<Notice> Notices =>
        (Proof.Press is null ? Proof.Notices.Add(Tints.SurfaceEffect.Assumption(this)) : Proof.Notices).AddRange(DotOnDot)
            .AddRange(Moires.Select(moire => moire.Notice)).AddRange(Texture?.Value.Drifts ?? []);

    /// <summary>The moirés that will be seen from <see cref="ProofOptions.ViewingDistance"/>, the strongest first.</summary>
    public ImmutableArray<Moire> Moires => Texture?.Value.Moires ?? [];

    /// <summary>How grainy the flat tints look from there, with all their inks: the standard deviation of L*. Null if there are none.</summary>
    public double? Graininess => Texture?.Value.Graininess;

    /// <summary>The same for each plate's screen alone, among the mean colour of the others.</summary>
    public ImmutableArray<double?> PlateGraininess => Texture?.Value.PlateGraininess ?? [.. Plates.Select(_ => (double?)null)];

    /// <summary>Worked out when it is first wanted, since the proofs that fit a press never want it.</summary>
    internal Lazy<Viewing.Texture>? Texture { get; init; }

    /// <summary>A warning for each two plates whose dots are far from independent.</summary>
    internal ImmutableArray<Notice> DotOnDot { get; init; } = [];

    /// <summary>Null unless <see cref="ProofOptions.KeepPictures"/> was set.</summary>
    internal ProofPictures? Pictures { get; init; }
}
