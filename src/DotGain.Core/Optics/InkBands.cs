using DotGain.Colorimetry;

namespace DotGain.Optics;

/// <summary>One ink on its paper, band by band, with the instrument's way of summing the bands.</summary>
/// <remarks>
/// The bands must be kept apart until the end. An ink's transmittance varies within any filter's band, and the mean of its
/// square is not the square of its mean: taken as one band, a magenta seems to have 3 points more physical gain than it has.
/// </remarks>
internal sealed class InkBands
{
    private readonly double[] paper;
    private readonly double[] solid;
    private readonly double[] overBlack;
    private readonly Weights weights;

    /// <summary>An ink known by one reflectance.</summary>
    public InkBands(InkOnPaper print, Surface surface = default)
        : this([print.Paper], [print.Solid], [print.SolidOverBlack], new([1], [1]), print, surface)
    {
    }

    private InkBands(double[] paper, double[] solid, double[] overBlack, Weights weights, InkOnPaper print, Surface surface)
    {
        this.paper = paper;
        this.solid = solid;
        this.overBlack = overBlack;
        this.weights = weights;
        Print = print;
        Surface = surface;
        Layers = [.. paper.Select((bare, band) => new InkLayer(bare, solid[band], surface, overBlack[band]))];
    }

    /// <summary>The paper and the solid, each as the one reflectance that <see cref="Tint"/> speaks in.</summary>
    public InkOnPaper Print { get; }

    public Surface Surface { get; }

    public ImmutableArray<InkLayer> Layers { get; }

    /// <summary>An ink known by two spectra at the same wavelengths.</summary>
    /// <param name="paper">The bare paper.</param>
    /// <param name="solid">The solid.</param>
    /// <param name="toneBasis">The number that tone values are linear in. It must be linear in the spectrum.</param>
    /// <param name="reflectance">The one reflectance that stands for a spectrum, likewise.</param>
    /// <param name="overBlack">The solid over black, if the ink scatters.</param>
    /// <exception cref="DotGainException">The solid is not darker than the paper.</exception>
    public static InkBands Of(
        Spectrum paper, Spectrum solid, Func<Spectrum, double> toneBasis, Func<Spectrum, double> reflectance, SolidOverBlack? overBlack = null)
    {
        // Noise can take a dark band below zero, where it has no root.
        const double DarkestPaper = 1e-6;
        double[] bare = [.. paper.Reflectances.Select(value => Math.Max(value, DarkestPaper))];
        double[] inked = [.. solid.Reflectances.Select(value => Math.Max(value, 0))];

        Spectrum Line(int band) => new(paper.Wavelengths, [.. bare.Select((_, other) => other == band ? 1.0 : 0)]);
        Spectrum[] lines = [.. bare.Select((_, band) => Line(band))];
        var weights = new Weights([.. lines.Select(toneBasis)], [.. lines.Select(reflectance)]);
        var onPaper = Math.Max(Sum(weights.Reflectance, inked), 0);
        if (overBlack?.Reflectance is { } stated)
        {
            _ = new InkOnPaper(Sum(weights.Reflectance, bare), onPaper, stated);
        }

        var onBlack = overBlack?.InBands(paper.Wavelengths, inked, onPaper) ?? new double[bare.Length];
        var print = new InkOnPaper(Sum(weights.Reflectance, bare), onPaper, Math.Clamp(Sum(weights.Reflectance, onBlack), 0, onPaper));
        return new(bare, inked, onBlack, weights, print, default);
    }

    /// <summary>The same paper and solid, explained by another surface.</summary>
    public InkBands Under(Surface surface) => surface == Surface ? this : new(paper, solid, overBlack, weights, Print, surface);

    /// <summary>The same ink, made to pass through other readings of its paper and solid.</summary>
    public InkBands Through(InkOnPaper print) => Layers.Length == 1
        ? new(Print.Through(print.Paper, print.Solid), Surface)
        : new(paper, solid, overBlack, weights, print, Surface);

    /// <summary>A flat tint's R in each band.</summary>
    public double[] Spectrum(TintGeometry tint) => Each(layer => layer.Tint(tint).Mean);

    /// <summary>A flat tint's R, Ri and Rp, each summed to one reflectance.</summary>
    public TintReflectance Tint(TintGeometry tint)
    {
        if (Layers is [var only])
        {
            return only.Tint(tint);
        }

        var dots = Reflectance(Each(layer => layer.Tint(tint).Ink));
        var gaps = Reflectance(Each(layer => layer.Tint(tint).Paper));
        return TintReflectance.FromParts(tint.Area, dots, gaps);
    }

    /// <summary>The Murray–Davies area, as a fraction, that would look as dark as a flat tint.</summary>
    public double ToneValue(TintGeometry tint) => Share(weights.Tone, Spectrum(tint));

    /// <summary>The one reflectance that stands for these bands.</summary>
    public double Reflectance(double[] bands) => double.Lerp(Print.Paper, Print.Solid, Share(weights.Reflectance, bands));

    /// <summary>Something of each band.</summary>
    public double[] Each(Func<InkLayer, double> value)
    {
        var values = new double[Layers.Length];
        for (var band = 0; band < values.Length; band++)
        {
            values[band] = value(Layers[band]);
        }

        return values;
    }

    private static double Sum(double[] weights, double[] bands)
    {
        var sum = 0.0;
        for (var band = 0; band < bands.Length; band++)
        {
            sum += weights[band] * bands[band];
        }

        return sum;
    }

    /// <summary>How far some bands lie from the paper (0) towards the solid (1).</summary>
    private double Share(double[] of, double[] bands) => (Sum(of, paper) - Sum(of, bands)) / (Sum(of, paper) - Sum(of, solid));

    private sealed record Weights(double[] Tone, double[] Reflectance);
}
