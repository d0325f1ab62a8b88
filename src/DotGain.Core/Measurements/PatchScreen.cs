namespace DotGain.Measurements;

/// <summary>Which way a patch's lines run on the sheet.</summary>
public enum LineDirection
{
    /// <summary>From the top of the page to its foot.</summary>
    Along,

    /// <summary>From side to side.</summary>
    Across,
}

/// <summary>The screen of one patch, on a chart whose patches each have their own.</summary>
/// <param name="Kind">The screen's name, such as "line", "round" or "fm".</param>
public sealed record PatchScreen(string Kind)
{
    /// <summary>The ruling of lines or AM dots.</summary>
    public Frequency? Ruling { get; init; }

    /// <summary>The side of an FM dot.</summary>
    public Length? DotSize { get; init; }

    /// <summary>Which way lines run, where that is known.</summary>
    public LineDirection? Direction { get; init; }
}
