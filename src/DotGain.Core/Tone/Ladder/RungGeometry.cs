using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Tone;

/// <summary>The sharp dots of a ladder's tints at any spread, on the papers that a fit tries.</summary>
/// <remarks>Growing a dot and finding its spectrum is slow, so that is done at fixed steps of spread, once, and interpolated.</remarks>
internal sealed class RungGeometry
{
    // Steps in a cell, and in an FM dot. Between them the area is straight to within 0.001.
    private const int StepsInCell = 64;
    private const int StepsInDot = 16;

    private readonly Dictionary<(Screen Screen, double Area, int Step), (double Area, RadialSpectrum Spectrum)> dots = [];
    private readonly Dictionary<(Mtf Paper, Frequency Ruling), LineSeries> lines = [];
    private readonly Dictionary<(Mtf Paper, Length Unit), double[]> losses = [];

    /// <summary>A tint whose ink has spread, with sharp edges.</summary>
    public TintGeometry Sharp(Screen screen, double area, Length spread, Mtf paper)
    {
        if (screen.Kind == ScreenKind.Line)
        {
            var printed = screen.PrintedArea(area, spread);
            return new(printed, Kept(lines, (paper, screen.Ruling), () => new(screen.Ruling, paper)).Mixing(printed));
        }

        var steps = screen.Kind.HasRuling ? StepsInCell : StepsInDot;
        var paperLosses = Kept(losses, (paper, screen.Unit), () => RadialSpectrum.Losses(screen.Unit, paper));
        TintGeometry AtStep(int step)
        {
            var (pattern, grown) = (screen.Kind.Pattern, (double)step / steps);
            var (printed, spectrum) =
                Kept(dots, (screen, area, step), () => (pattern.PrintedArea(area, grown), pattern.Spectrum(area, grown)));
            return new(printed, spectrum.Mixing(paperLosses));
        }

        var position = screen.InUnits(spread) * steps;
        var below = (int)Math.Floor(position);
        return TintGeometry.Between(AtStep(below), AtStep(below + 1), position - below);
    }

    private static TValue Kept<TKey, TValue>(Dictionary<TKey, TValue> kept, TKey key, Func<TValue> make)
        where TKey : notnull => kept.TryGetValue(key, out var value) ? value : kept[key] = make();
}
