using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Tone;

/// <summary>
/// Splits gain by wavelength: the ink's transmittance varies over the spectrum, while the dots' area and the spreading of light
/// do not.
/// </summary>
internal static class SpectralSplit
{
    // Brighteners distort the spectrum below this range, and instruments disagree above it.
    private const double Shortest = 430;
    private const double Longest = 700;
    private const int LeastBands = 8;

    // With less, the two terms have the same shape and the solution is noise.
    private const double LeastVariation = 0.2;

    // Physics allows 1; the rest is room for noise.
    private const double MostMixing = 1.1;

    // Where coloured paper absorbs nearly everything, a tint's share of what is left is noise.
    private const double DarkestPaper = 0.02;

    public static bool CanUse(Ramp ramp) =>
        ramp.Steps[0].Spectrum is { } paper
        && ramp.Steps.All(step => step.Spectrum?.Wavelengths.Nanometres.SequenceEqual(paper.Wavelengths.Nanometres) == true)
        && Bands(ramp).Length >= LeastBands;

    public static GainSplit Split(Ramp ramp, Surface surface)
    {
        var layers = Layers(ramp, surface);
        var variation = layers.Max(layer => layer.Transmittance) - layers.Min(layer => layer.Transmittance);
        if (variation < LeastVariation)
        {
            var reason = Invariant($"the ink's transmittance varies by only {variation:0.00} over the spectrum, and at least {LeastVariation} is needed");
            return new(SplitRoute.Spectra, [], $"The spectra cannot split the gain: {reason}.");
        }

        ImmutableArray<SplitStep> steps = [.. ramp.Tints.Select(step => Solve(step, layers, InBands(ramp, step)))];

        // Where the model fails on most midtones, a step that passes does so by chance.
        var midtones = steps.Where(step => step.NominalArea is >= 0.25 and <= 0.85).ToList();
        var failed = midtones.Count(step => step.Declined is not null);
        return steps.All(step => step.Declined is not null) || 3 * failed > 2 * midtones.Count
            ? new(SplitRoute.Spectra, [], "The spectra cannot split the gain: most tints would need more spreading of light "
                + "than is possible, or less than none. The dots are probably thinner than the solid, or sink into the paper.")
            : new(SplitRoute.Spectra, steps, "The gain is split by the tints' spectra, from 430 to 700 nm. "
                + "This is an estimate that leans on the model: "
                + "it assumes sharp dots as dense as the solid, and declines a step that breaks that, as highlights often do.");
    }

    /// <summary>One tint by itself, without the checks of the whole ink.</summary>
    public static SplitStep SplitOne(Ramp ramp, Surface surface, double nominalArea)
    {
        var step = ramp.Tints.First(tint => tint.NominalArea == nominalArea);
        return Solve(step, Layers(ramp, surface), InBands(ramp, step));
    }

    private static InkLayer[] Layers(Ramp ramp, Surface surface)
    {
        var (paper, solid) = (ramp.Steps[0].Spectrum!, ramp.Steps[^1].Spectrum!);
        var overBlack = ramp.OverBlack?.InBands(ramp.Definition.Condition).InBands(solid.Wavelengths, [.. solid.Reflectances], ramp.Print.Solid);
        return Array.ConvertAll(Bands(ramp), band => new InkLayer(paper.Reflectances[band], solid.Reflectances[band], surface, overBlack?[band] ?? 0));
    }

    private static double[] InBands(Ramp ramp, RampStep step) => Array.ConvertAll(Bands(ramp), band => step.Spectrum!.Reflectances[band]);

    /// <summary>The bands of a ramp's spectra that the optics can be held to.</summary>
    public static int[] Bands(Ramp ramp)
    {
        var paper = ramp.Steps[0].Spectrum!;
        bool IsUsable(int band) => paper.Wavelengths.Nanometres[band] is >= Shortest and <= Longest && paper.Reflectances[band] > DarkestPaper;
        return [.. Enumerable.Range(0, paper.Wavelengths.Count).Where(IsUsable)];
    }

    /// <summary>Fits F and X, which without a surface enter linearly, so that one that breaks its bounds is seen to.</summary>
    private static SplitStep Solve(RampStep step, InkLayer[] layers, double[] measured)
    {
        const double Unbounded = 100;
        static TintGeometry Geometry(double[] p) => new(p[0], p[1] / (p[0] * (1 - p[0])));
        double[] Misses(double[] p) => [.. layers.Select((layer, band) => (layer.Tint(Geometry(p)).Mean - measured[band]) / layer.Paper)];

        var plate = step.NominalArea;
        var fit = LeastSquares.Fit(Misses, [plate, plate * (1 - plate) / 2], [-Unbounded, -Unbounded], [Unbounded, Unbounded]);
        var (area, mixing, _) = Geometry(fit.Parameters);
        var declined = area is not (> 0 and < 1) ? $"it gives an area {(area < 1 ? "below 0" : "above 100")}%"
            : mixing > MostMixing ? Invariant($"it needs {mixing:0.00} times the most that light can spread")
            : mixing < -1e-3 ? "it needs less than no spreading of light"
            : null;
        return new(step.NominalArea, step.ToneValue, declined is null ? area : null)
        {
            Mixing = area is > 0 and < 1 ? mixing : null,
            Declined = declined,
        };
    }
}
