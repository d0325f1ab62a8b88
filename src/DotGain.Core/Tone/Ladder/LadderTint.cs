using DotGain.Measurements;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>What became of one patch of a ladder.</summary>
public enum RungState
{
    /// <summary>It printed as a tint, and is fitted.</summary>
    Fitted,

    /// <summary>Its lines or dots hardly printed.</summary>
    Lost,

    /// <summary>It reads as the solid.</summary>
    FilledIn,

    /// <summary>It lies far from what all the others say.</summary>
    Misread,
}

/// <summary>One patch of a ladder. Areas and tone values are fractions.</summary>
/// <param name="Screen">Its screen.</param>
/// <param name="NominalArea">Its area on the plate.</param>
/// <param name="ToneValue">The area that it looks like.</param>
/// <param name="Fitted">The tone value that the fit gives it.</param>
/// <param name="InkGain">The fitted gain that would remain if light did not spread.</param>
/// <param name="State">Whether the fit used it.</param>
public sealed record LadderTint(Screen Screen, double NominalArea, double ToneValue, double Fitted, double InkGain, RungState State)
{
    /// <summary>Which way its lines run, where that is known.</summary>
    public LineDirection? Direction { get; init; }

    /// <summary>The tone value that the other screens predict for it; null unless it was fitted.</summary>
    public double? HeldOut { get; init; }
}
