namespace DotGain.Measurements;

/// <summary>
/// The ISO 13655 condition under which patches were read: how much ultraviolet the light held, and whether it was polarised.
/// </summary>
public enum MeasurementMode
{
    /// <summary>A tungsten lamp.</summary>
    M0,

    /// <summary>D50, with its ultraviolet.</summary>
    M1,

    /// <summary>Ultraviolet cut.</summary>
    M2,

    /// <summary>Ultraviolet cut, and polarised.</summary>
    M3,
}

/// <summary>Compares the conditions under which two sets of colours were read.</summary>
public static class MeasurementModes
{
    /// <summary>The warning "conditions-differ"; null if the two agree, or if either is unknown.</summary>
    /// <param name="source">What to call the first set, such as its file's name.</param>
    /// <param name="mode">Its condition.</param>
    /// <param name="otherSource">What to call the second.</param>
    /// <param name="otherMode">Its condition.</param>
    public static Notice? Mismatch(string source, MeasurementMode? mode, string otherSource, MeasurementMode? otherMode)
    {
        if (mode is null || otherMode is null || mode == otherMode)
        {
            return null;
        }

        var effect = mode == MeasurementMode.M3 || otherMode == MeasurementMode.M3
            ? "A polariser makes dark colours read much darker"
            : "On paper with brighteners, the same print reads several ΔE apart in the paper and the light tints";
        return Notice.Warning(
            "conditions-differ",
            $"{source} is {mode}, but {otherSource} is {otherMode}. {effect}. Read both under one condition.").About("condition");
    }
}
