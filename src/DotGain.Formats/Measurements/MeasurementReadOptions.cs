using DotGain.Colorimetry;
using DotGain.Formats.Tables;
using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>What the numbers are in a column that is named only after its ink.</summary>
public enum ReadingKind
{
    /// <summary>Optical density.</summary>
    Density,

    /// <summary>Density less the paper's. Paper is then 0, whatever its row says, and needs no row.</summary>
    RelativeDensity,

    /// <summary>Reflectance.</summary>
    Reflectance,

    /// <summary>CIE L*.</summary>
    Lightness,

    /// <summary>The tone value, or apparent dot area, that an instrument computed.</summary>
    ToneValue,

    /// <summary>Dot gain, or TVI: the tone value less the tint.</summary>
    Gain,

    /// <summary>ISO 20654's spot colour tone value.</summary>
    Sctv,

    /// <summary>An sRGB value, as an eyedropper reads it from a scan.</summary>
    Srgb,
}

/// <summary>
/// Settles what a measurement file leaves open. What is not set here is taken from the file, and listed among the set's assumptions.
/// </summary>
public sealed partial record MeasurementReadOptions : TableReadOptions
{
    /// <summary>The device value of a solid, or of white for RGB: usually 1, 100 or 255.</summary>
    public double? TintScale { get; init; }

    /// <summary>Whether the largest tint value is the paper, as in a greyscale image.</summary>
    public bool? LargestIsPaper { get; init; }

    /// <summary>The reading of a perfect white in spectra, XYZ and reflectances: 1 or 100.</summary>
    public double? ReadingScale { get; init; }

    /// <summary>What columns named only after their ink hold; also whether densities are relative to paper.</summary>
    public ReadingKind? Readings { get; init; }

    /// <summary>Which readings to take from a file that has them under several conditions.</summary>
    public MeasurementMode? Mode { get; init; }

    /// <summary>The illuminant and observer of the file's Lab and XYZ, in place of what the file says.</summary>
    public ViewingCondition? Colorimetry { get; init; }

    /// <summary>A second file that holds the patches' device values.</summary>
    public string? DeviceValuesPath { get; init; }

    /// <summary>Takes the rows as a wedge in equal steps from paper to solid, where the file has step numbers or no tints.</summary>
    public bool EvenSteps { get; init; }

    /// <summary>Reads every row as a colour to look up: a name such as "Cyan 50%" is then no tint, and zeros are black.</summary>
    public bool IgnoreDeviceValues { get; init; }

    /// <summary>Reads the device values alone, so that a row with a gap in its readings is kept.</summary>
    public bool IgnoreReadings { get; init; }
}
