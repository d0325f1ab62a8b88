using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>Sharp dots of a known screen, grown by a length, on a paper of known MTF. Its areas are those on the plate.</summary>
/// <param name="Print">The paper and the solid.</param>
/// <param name="Screen">The screen.</param>
/// <param name="Paper">The paper's MTF.</param>
/// <param name="Spread">How far the ink spreads beyond each edge: the physical gain.</param>
public sealed record ScatteringModel(InkOnPaper Print, Screen Screen, Mtf Paper, Length Spread = default) : IMicrostructureModel
{
    /// <summary>What the top of the print reflects back in; by default nothing.</summary>
    public Surface Surface { get; init; }

    /// <summary>The bands behind <see cref="Print"/>, where a colour or a spectrum was measured.</summary>
    internal InkBands? Bands { get; init; }

    /// <inheritdoc/>
    public double Reflectance(double area) => Tint(area).Mean;

    /// <inheritdoc/>
    public TintReflectance Tint(double area) =>
        (Bands?.Under(Surface).Through(Print) ?? new(Print, Surface)).Tint(Screen.Tints([area], Spread).On(Paper)[0]);
}
