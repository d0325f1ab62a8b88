using DotGain.Colorimetry;

namespace DotGain.Measurements;

/// <summary>The patches of a chart or ramp, in their file's order, with repeats kept apart.</summary>
/// <param name="Device">The channels that the patches' device values belong to; none when the file has no device values.</param>
/// <param name="Patches">The patches. A chart that is still to be printed has device values only.</param>
public sealed partial record MeasurementSet(DeviceSpace Device, ImmutableArray<Patch> Patches)
{
    /// <summary>What to call the data in messages: usually the file's name.</summary>
    public string Source { get; init; } = "the measurements";

    /// <summary>The illuminant and observer of each <see cref="Patch.Xyz"/>.</summary>
    public ViewingCondition Condition { get; init; }

    /// <summary>How many rows of the file were read. With a column for each ink, one row makes several patches.</summary>
    public int RowsRead { get => field > 0 ? field : Patches.Length; init; }

    /// <summary>How many readings the file lacks in rows that it has: empty cells, and patches that are all zeros.</summary>
    internal int MissingReadings { get; init; }

    /// <summary>
    /// Whether the file gave an instrument's tone values in place of readings. Each <see cref="Patch.Reflectance"/> then reproduces
    /// its tone value, but rests on an invented solid, so no optical model can be fitted to it.
    /// </summary>
    public bool HasOnlyToneValues { get; init; }

    /// <summary>Whether the tone values of <see cref="HasOnlyToneValues"/> are ISO 20654's SCTV, and not Murray–Davies areas.</summary>
    public bool ToneValuesAreSctv { get; init; }

    /// <summary>The inks that were read over black too. Those readings are not among the <see cref="Patches"/>.</summary>
    internal ImmutableArray<InkOverBlack> OverBlack { get; init; } = [];

    /// <summary>M0 to M3, where the file says which. See <see cref="MeasurementModes.Mismatch"/>.</summary>
    public MeasurementMode? Mode { get; init; }

    /// <summary>When the patches were read, where the file says.</summary>
    public MeasuringDate? Date { get; init; }

    /// <summary>The instrument, in the file's own words, where it names one.</summary>
    public string? Instrument { get; init; }

    /// <summary>Whether any patch has a spectrum, XYZ or Lab.</summary>
    public bool HasColour => Patches.Any(patch => patch.HasColour);

    /// <summary>Whether any patch has a spectrum.</summary>
    public bool HasSpectra => Patches.Any(patch => patch.Spectrum is not null);

    /// <summary>Whether any patch has a density or a reflectance.</summary>
    public bool HasDensity => Patches.Any(patch => patch.HasDensity);

    /// <summary>Whether some colours have no spectrum, and so hold under <see cref="Condition"/> only.</summary>
    public bool IsTiedToCondition => Patches.Any(patch => patch is { Spectrum: null, Xyz: not null });

    /// <summary>The light to work under, unless another is asked for: D50 and 2° for spectra, and otherwise the colours' own.</summary>
    public ViewingCondition DefaultCondition => HasSpectra && !IsTiedToCondition ? default : Condition;

    /// <summary>
    /// The curves that the chart was printed through, if its file carries them. Device values are those before the curves.
    /// </summary>
    public DeviceCalibration? Calibration { get; init; }

    /// <summary>A patch's colour under <paramref name="condition"/>, from its spectrum if it has one; null if it has no colour.</summary>
    /// <exception cref="DotGainException">The patch has only XYZ or Lab, for another illuminant or observer.</exception>
    public Xyz? ColourOf(Patch patch, ViewingCondition condition)
    {
        if (patch.Spectrum is { } spectrum)
        {
            return spectrum.ToXyz(condition);
        }

        if (patch.Xyz is null || condition == Condition)
        {
            return patch.Xyz;
        }

        throw DotGainException.Of(
            "colours-for-other-light",
            $"{Source}: its colours are for {Condition}, and without spectra they cannot be turned into {condition}. "
            + "Export the spectra, or work under the file's own illuminant and observer.").About("illuminant").About("observer");
    }
}
