using DotGain.Colorimetry;

namespace DotGain.Separation;

/// <summary>How to build an <see cref="OutputProfile"/>.</summary>
public sealed record ProfileOptions
{
    /// <summary>The ink limit of a profile of four inks or more whose <see cref="Rules"/> set none: 300%.</summary>
    internal const double UsualInkLimit = 3;

    /// <summary>The ink limit and black generation. A profile of four inks or more with no limit gets 300%.</summary>
    public InkRules Rules { get; init; } = new();

    /// <summary>The ICC major version, 2 or 4. They differ in layout, and in the black of the perceptual intent.</summary>
    public int Version { get; init; } = 2;

    /// <summary>Nodes along each axis of the tables from colour to inks: an odd number from 9 to 65.</summary>
    public int Grid { get; init; } = 33;

    /// <summary>The colours that the perceptual intent draws into the printer's gamut. Those beyond it are clipped.</summary>
    public SourceGamut SourceGamut { get; init; }

    /// <summary>
    /// The light and observer that prints are made for, if the model has spectra. Colours are adapted from it to D50, as
    /// profiles need.
    /// </summary>
    public ViewingCondition Viewing { get; init; }

    internal void Check()
    {
        if (!Enum.IsDefined(SourceGamut))
        {
            throw DotGainException.Of("unknown-source-gamut", "The source gamut must be sRGB or Adobe RGB.").About("source-gamut");
        }

        if (Version is not (2 or 4))
        {
            throw DotGainException.Of("icc-version-range", Invariant($"There is no ICC version {Version} here. Give 2, which all software reads, or 4."))
                .About("icc-version");
        }

        if (Grid is < 9 or > 65 || Grid % 2 == 0)
        {
            throw DotGainException.Of("grid-range", Invariant(
                $"A grid of {Grid} nodes cannot be used. Give an odd number from 9 to 65, so that the grey axis runs through nodes.")).About("grid");
        }
    }
}
