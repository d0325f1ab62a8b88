using System.Numerics.Tensors;
using DotGain.Imaging;
using DotGain.Numerics;
using DotGain.Optics;

namespace DotGain.Microscopy.Fitting;

/// <summary>One account of a tint's levels.</summary>
/// <param name="K">The paper's k in it, in pixels.</param>
/// <param name="Misfit">The rms of what it leaves unexplained, as a share of the paper's level, with the noise averaged away.</param>
internal readonly record struct LevelAccount(double K, double Misfit);

/// <summary>Finds the k with which dots of a known outline look as they do on just this paper with just this ink.</summary>
/// <remarks>
/// Pixels on an edge are left out, since a hair's error in the outline outweighs what they say of k. The rest are averaged in bands of
/// equal shade, from the middle of the dots to the middle of the gaps, so that any number of accounts can be tried at next to no cost.
/// </remarks>
internal sealed class LevelFit
{
    private const int Bands = 40;

    /// <summary>Pictures are drawn at these steps in ln k. A cubic between them is right to 0.1%.</summary>
    private const double NodeStep = 0.4;

    /// <summary>A pixel is clear of the edge if blur brings it less than this share of the other side.</summary>
    private const double ClearOfEdge = 0.02;

    /// <summary>A pixel that misses the model by this share of the step from paper to solid is a flaw: noise and a wrong k do far less.</summary>
    private const double FlawShare = 0.15;

    /// <summary>Keeps a parameter away from 0, where its derivative would be taken over too small a step.</summary>
    private const double Offset = 20;

    private readonly TintModel model;
    private readonly TintOptics optics;
    private readonly double solidShare;
    private readonly (double Least, double Most) limits;
    private readonly int[][] bands;
    private readonly double[] observed;
    private readonly double[] inks;
    private readonly double[] blurred;
    private readonly Dictionary<(int Node, PrintPhysics Physics), double[]> nodes = [];

    /// <param name="model">The dots.</param>
    /// <param name="optics">Their outline and the camera, with a first guess at k.</param>
    /// <param name="print">What the paper and the solid read.</param>
    /// <param name="period">The dots' spacing in pixels.</param>
    /// <param name="isFitted">Whether the optics are near enough for what they miss to be a flaw in the print.</param>
    public LevelFit(TintModel model, TintOptics optics, InkOnPaper print, double period, bool isFitted = true)
    {
        this.model = model;
        this.optics = optics;
        solidShare = print.Solid / print.Paper;
        limits = (Offset + Math.Log(0.02 * period), Offset + Math.Log(30 * period));
        blurred = new double[model.Observed.Pixels.Length];
        var layers = model.LayersOf(optics);
        bands = BandsOf(layers, isFitted);
        inks = SeenMeans(layers.Ink);
        var levels = Array.ConvertAll(bands, band => band.Average(i => (double)model.Observed.Pixels[i]));
        if (optics.Sharpening is not null)
        {
            var sharp = Means(model.Draw(optics));
            var plain = Means(model.Draw(optics with { Sharpening = null }));
            levels = [.. levels.Select((level, band) => level - sharp[band] + plain[band])];
        }

        observed = Array.ConvertAll(levels, level => level / print.Paper);
    }

    /// <summary>Papers' m lies from about 1.2 to 2.</summary>
    private (double Start, double Least, double Most) AnyExponent =>
        (optics.Physics.Exponent, Math.Min(1.2, optics.Physics.Exponent), Math.Max(2.1, optics.Physics.Exponent));

    /// <summary>Takes the three pictures at their word.</summary>
    public LevelAccount AsPictured(Surface surface) => Fit(p => Misses(surface, p[0], optics.Physics.Exponent));

    /// <summary>The same, on a paper of any m, and with dots that may be lighter than the model has them by up to a factor.</summary>
    public LevelAccount OnAnyPaper(Surface surface, double lighterInk) =>
        Fit(p => Misses(surface, p[0], p[1], lighterInk: p[2]), AnyExponent, (1, 1, lighterInk));

    /// <summary>On a paper of any m, lets the tint have had more or less light than the paper and the solid.</summary>
    public LevelAccount AtAnyExposure(Surface surface) => Fit(p => Misses(surface, p[0], p[1], exposure: p[2]), AnyExponent, (1, 0.3, 3));

    /// <summary>The share by which 1% more exposure of the tint moves k.</summary>
    public double Sensitivity(Surface surface) =>
        Math.Abs(Math.Log(Fit(p => Misses(surface, p[0], optics.Physics.Exponent, exposure: 1.01)).K / AsPictured(surface).K));

    private LevelAccount Fit(Func<double[], double[]> misses, params (double Start, double Least, double Most)[] others)
    {
        (double Start, double Least, double Most)[] all = [(Offset + Math.Log(optics.PaperK), limits.Least, limits.Most), .. others];
        var fit = LeastSquares.Fit(misses, [.. all.Select(p => p.Start)], [.. all.Select(p => p.Least)], [.. all.Select(p => p.Most)], 30, 1e-5);
        return new(Math.Exp(fit.Parameters[0] - Offset), fit.Rms);
    }

    private double[] Misses(Surface surface, double logK, double exponent, double exposure = 1, double lighterInk = 1)
    {
        var physics = optics.Physics with { Surface = surface };
        var position = (logK - Offset) / NodeStep;
        var drawn = Drawn(position, physics);
        if (exponent != physics.Exponent)
        {
            // A picture is nearly linear in 1/m, so one more m gives all the rest.
            var second = physics.Exponent > 1.5 ? 1.3 : 1.8;
            var share = ((1 / exponent) - (1 / physics.Exponent)) / ((1 / second) - (1 / physics.Exponent));
            TensorPrimitives.Lerp<double>(drawn, Drawn(position, physics with { Exponent = second }), share, drawn);
        }

        var response = new InkResponse(physics.Layer(solidShare), exposure, inkProbability: drawn[^1]);
        return [.. observed.Select((level, band) =>
            (double.Lerp(1, lighterInk, inks[band]) * response.At(drawn[band], inks[band], drawn[bands.Length + band])) - level)];
    }

    /// <summary>Each band's shade, then each band's product of shade and ink, then Pi; by Lagrange's cubic through the four nearest nodes.</summary>
    private double[] Drawn(double position, PrintPhysics physics)
    {
        var first = (int)Math.Floor(position) - 1;
        var sum = new double[(2 * bands.Length) + 1];
        for (var node = first; node < first + 4; node++)
        {
            var weight = 1.0;
            for (var other = first; other < first + 4; other++)
            {
                weight *= other == node ? 1 : (position - other) / (node - other);
            }

            TensorPrimitives.MultiplyAdd(Node(node, physics), weight, sum, sum);
        }

        return sum;
    }

    private double[] Node(int node, PrintPhysics physics)
    {
        if (!nodes.TryGetValue((node, physics), out var values))
        {
            var layers = model.LayersOf(optics with { Physics = physics, PaperK = Math.Exp(node * NodeStep) });
            nodes[(node, physics)] = values = [.. SeenMeans(layers.Spread), .. SeenMeans(layers.Both), layers.InkProbability];
        }

        return values;
    }

    private int[][] BandsOf(TintModel.Layers layers, bool isFitted)
    {
        var flaws = isFitted ? Flaws() : new double[blurred.Length];
        GaussianBlur.Apply(layers.Coverage, model.Window.Width, optics.EdgeBlur, blurred);
        var clear = Array.FindAll(model.Inner, i => blurred[i] is < ClearOfEdge or > 1 - ClearOfEdge && flaws[i] < ClearOfEdge);
        var pixels = clear.Length > 100 ? clear : [.. model.Inner];
        Array.Sort(Array.ConvertAll(pixels, i => layers.Spread[i] + (2 * Math.Round(blurred[i]))), pixels);
        return [.. pixels.Chunk(Math.Max(1, (pixels.Length + Bands - 1) / Bands))];
    }

    /// <summary>How much of each pixel's surroundings is far from the model, as are dust and gaps too thin for the outline.</summary>
    private double[] Flaws()
    {
        var picture = model.Draw(optics);
        var limit = FlawShare * optics.Paper * (1 - optics.SolidShare);
        var flaws = new double[picture.Length];
        for (var i = 0; i < flaws.Length; i++)
        {
            blurred[i] = Math.Abs(picture[i] - model.Observed.Pixels[i]) > limit ? 1 : 0;
        }

        GaussianBlur.Apply(blurred, model.Window.Width, 1 + optics.EdgeBlur, flaws);
        return flaws;
    }

    private double[] SeenMeans(double[] layer)
    {
        GaussianBlur.Apply(layer, model.Window.Width, optics.CameraBlur, blurred);
        return Means(blurred);
    }

    private double[] Means(double[] picture) => Array.ConvertAll(bands, band =>
    {
        var sum = 0.0;
        foreach (var i in band)
        {
            sum += picture[i];
        }

        return sum / band.Length;
    });
}
