namespace DotGain.Formats.Curves;

/// <summary>A kind of file that holds correction curves.</summary>
public enum CurveFormat
{
    /// <summary>.csv: a column of inputs and one for each ink, in percent.</summary>
    Csv,

    /// <summary>.txt: CGATS.17, with a field INPUT and the device's own fields.</summary>
    Cgats,

    /// <summary>CGATS as Curve3 lays it out, with the inputs in SAMPLE_NAME. CMYK only.</summary>
    Curve3,

    /// <summary>.cal: ArgyllCMS's calibration. A lone ink is K if its chart was Argyll's, and otherwise W.</summary>
    Argyll,

    /// <summary>The same, with a lone ink as K, which counts ink: for charts.</summary>
    ArgyllK,

    /// <summary>The same, with a lone ink as W, which counts light: for grey profiles and images.</summary>
    ArgyllW,

    /// <summary>.acv: Photoshop's curves.</summary>
    Photoshop,

    /// <summary>.ted: the XML of ISO 18620.</summary>
    Iso18620,

    /// <summary>.hmy: Harmony, for Prinergy. CMYK only.</summary>
    Harmony,

    /// <summary>.ps: PostScript transfer functions, to run before a job.</summary>
    PostScript,

    /// <summary>.icc: an ICC device link, version 2.</summary>
    DeviceLink,

    /// <summary>.cube: a 1D look-up table, for RGB or one ink.</summary>
    Cube,

    /// <summary>.quad: a corrected copy of the QuadToneRIP file that the chart was printed through.</summary>
    Quad,
}

/// <summary>How to write correction curves.</summary>
public sealed record CurveFileOptions
{
    /// <summary>The format. By default the name's ending says; for a stream, CSV.</summary>
    public CurveFormat? Format { get; init; }

    /// <summary>
    /// Whether to write the measured form, for a RIP that is given what printed and inverts it: each plate value, and the input
    /// that it prints as.
    /// Only the tables can say that they hold it: CSV, CGATS and Curve3.
    /// </summary>
    public bool IsMeasuredForm { get; init; }
}
