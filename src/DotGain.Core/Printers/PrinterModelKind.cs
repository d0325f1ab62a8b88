namespace DotGain.Printers;

/// <summary>The kinds of printer model that can be fitted.</summary>
public enum PrinterModelKind
{
    /// <summary>The most accurate: a physical model with a learned correction, each as flexible as the data support.</summary>
    Auto,

    /// <summary>Neugebauer's equation with Demichel's areas, and no gain. Nonaka1999, eq. 1.</summary>
    Neugebauer,

    /// <summary>Pollak's product of one factor an ink, with no gain. Nonaka1999, eq. 2.</summary>
    Pollak,

    /// <summary>Pollak's product, corrected for gain. Nonaka1999, eqs. 14 to 16.</summary>
    PollakCorrected,

    /// <summary>Neugebauer's equation with Yule and Nielsen's n and a gain curve for each ink.</summary>
    YuleNielsen,

    /// <summary>Light enters through one solid and leaves through another, with Arney1997's probabilities and a gain curve for each ink.</summary>
    Probability,

    /// <summary><see cref="YuleNielsen"/>, with each ink's gain depending on what it is printed with.</summary>
    InkSpreading,

    /// <summary>Clapper and Yule's equation, in which the surface reflects light back in, with a gain curve for each ink.</summary>
    ClapperYule,
}

/// <summary>The kinds' names in commands and files.</summary>
public static class PrinterModelKinds
{
    /// <summary>For example "pollak-corrected".</summary>
    public static string Name(this PrinterModelKind kind) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());
}
