using DotGain.Colorimetry;

namespace DotGain.Tone;

/// <summary>What tone values are computed from.</summary>
public sealed record RampOptions
{
    /// <summary>The illuminant and observer for colours.</summary>
    public ViewingCondition Condition { get; init; }

    /// <summary>Which readings to use where the file has both kinds; by default colour, unless Ri and Rp were measured.</summary>
    public ToneReading? Reading { get; init; }

    /// <summary>Takes tone values from the densities that a densitometer of this status would read from the spectra.</summary>
    public DensityStatus? Status { get; init; }

    /// <summary>Whether repeats are averaged however far apart they lie, as those across a sheet's ink zones are.</summary>
    internal bool KeepsRepeats { get; init; }
}
