using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Screens;

/// <summary>Tints of one screen as printed, each with its power spectrum binned by radius. A paper then costs one dot product a tint.</summary>
/// <remarks>Lines need no bins: they take the series of Arney1996b, eqs. 13 to 16.</remarks>
public sealed class ScreenTints
{
    private readonly RadialSpectrum[] spectra;

    internal ScreenTints(
        Screen screen, ImmutableArray<double> nominalAreas, Length spread, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        T[] AtEachArea<T>(Func<double, T> work, IProgress<double>? stage) => [.. nominalAreas.Select((area, done) =>
        {
            cancellation.ThrowIfCancellationRequested();
            stage?.Report((double)done / nominalAreas.Length);
            return work(area);
        })];

        (Screen, NominalAreas) = (screen, nominalAreas);
        PrintedAreas = [.. AtEachArea(area => screen.PrintedArea(area, spread), progress.Stage(0, 0.2))];
        spectra = screen.Kind == ScreenKind.Line ? [] : AtEachArea(area => screen.Kind.Pattern.Spectrum(area, screen.InUnits(spread)), progress.Stage(0.2, 1));
    }

    /// <summary>The screen.</summary>
    public Screen Screen { get; }

    /// <summary>The areas on the plate, as fractions.</summary>
    public ImmutableArray<double> NominalAreas { get; }

    /// <summary>F, the areas that ink covers, as fractions.</summary>
    public ImmutableArray<double> PrintedAreas { get; }

    /// <summary>X = Σ|M(f)|²·(1 − MTF(f)) for each tint: the probability that light enters through ink and leaves through bare paper.</summary>
    public ImmutableArray<double> Crossings(Mtf paper) =>
        [.. Mixings(paper).Zip(PrintedAreas, (mixing, area) => mixing * area * (1 - area))];

    /// <summary>Each tint of sharp dots on a paper, ready for any ink.</summary>
    internal TintGeometry[] On(Mtf paper) => [.. PrintedAreas.Zip(Mixings(paper), (area, mixing) => new TintGeometry(area, mixing))];

    /// <summary>X/(F(1−F)) for each tint, which keeps its meaning at F = 0 and F = 1.</summary>
    /// <param name="blurs">The MTFs that act on the pattern, one after the other.</param>
    internal double[] Mixings(params Mtf[] blurs)
    {
        if (Screen.Kind == ScreenKind.Line)
        {
            // A line and a gap of one width mix alike, which halves the work for a whole scale.
            var series = new LineSeries(Screen.Ruling, blurs);
            double[] widths = [.. PrintedAreas.Select(area => Math.Round(Math.Min(area, 1 - area), 15))];
            var mixings = widths.Distinct().ToDictionary(width => width, series.Mixing);
            return Array.ConvertAll(widths, width => mixings[width]);
        }

        var losses = RadialSpectrum.Losses(Screen.Unit, blurs);
        return Array.ConvertAll(spectra, spectrum => spectrum.Mixing(losses));
    }
}
