using DotGain.Measurements;

namespace DotGain.Formats.Measurements;

/// <summary>What a column holds.</summary>
internal enum Role
{
    Unknown,

    /// <summary>Recognised, and of no use here, such as a colour difference.</summary>
    Unused,
    Id,
    Name,
    Location,

    /// <summary>The ink zone of a colour bar.</summary>
    Zone,
    InkName,
    Condition,
    Colorimetry,
    Tint,

    /// <summary>"Step" or "Level": a tint, or only a count.</summary>
    Step,

    /// <summary>"Dot area": the tint, the printed area or a tone value, according to the columns beside it.</summary>
    Area,

    /// <summary>Named after an ink: its amount, or its ramp's readings.</summary>
    Ink,

    /// <summary>A signal whose largest value is paper.</summary>
    Signal,
    L,
    A,
    B,
    Chroma,
    Hue,
    X,
    Y,
    Z,
    ChromaticityX,
    ChromaticityY,
    Band,

    /// <summary>The wavelength of the reflectance in the next column.</summary>
    BandWavelength,
    BandValue,
    Density,
    Reflectance,
    ToneValue,

    /// <summary>A scan's or a screen's value, encoded as sRGB.</summary>
    Srgb,

    /// <summary>The density of the solid, beside tone values.</summary>
    SolidDensity,

    /// <summary>The tone value less the tint.</summary>
    Gain,
    PrintedArea,
    InkReflectance,
    PaperReflectance,
}

/// <summary>Why a column of numbers may not be a reading of this print.</summary>
internal enum Aside
{
    None,

    /// <summary>An average: the print's reading only if the file has no others that it could sum up.</summary>
    Summary,

    /// <summary>An aim: read only if the file has nothing else, as a file of aims does.</summary>
    Aim,

    /// <summary>A difference, limit or correction, which is never read.</summary>
    Derived,
}

/// <summary>What a column's heading says.</summary>
/// <param name="Role">What the column holds.</param>
/// <param name="Label">The ink or filter that it belongs to; may be empty.</param>
internal sealed record Column(Role Role, string Label = "")
{
    /// <summary>The label of a densitometer's visual filter.</summary>
    public const string Visual = "Visual";

    public int Index { get; init; }

    /// <summary>The place among the printer's channels, from 1, where the file numbers them.</summary>
    public int? Place { get; init; }

    /// <summary>The heading in lower case, without punctuation, units or condition.</summary>
    public string Key { get; init; } = "";

    public MeasurementMode? Condition { get; init; }

    public Aside Aside { get; init; }

    /// <summary>Which of several readings of the same patches it is, as in "Density 2"; empty if there is one.</summary>
    public string Repeat { get; init; } = "";

    public double Nanometres { get; init; }

    /// <summary>Whether the heading is one of CGATS's device fields, such as CMYK_C, which never hold readings.</summary>
    public bool IsDeviceField { get; init; }

    /// <summary>Whether a column of tone values holds them less the tint.</summary>
    public bool IsGain { get; init; }

    /// <summary>Whether a column of tone values or gains is on ISO 20654's scale.</summary>
    public bool IsSctv { get; init; }

    /// <summary>
    /// Whether this is enough of a reading to make a measurement; a* alone is not. Ri counts, since with F and Rp it gives R.
    /// </summary>
    public bool IsReading =>
        Role is Role.L or Role.Y or Role.Band or Role.BandValue or Role.Density or Role.Reflectance or Role.InkReflectance
        or Role.ToneValue or Role.Srgb;

    /// <summary>Whether this holds any part of a measurement.</summary>
    public bool IsMeasured => Role >= Role.L;
}
