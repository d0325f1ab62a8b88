using System.Runtime.CompilerServices;
using DotGain.Imaging;
using DotGain.Microscopy.Finding;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;

namespace DotGain.Microscopy.Fitting;

/// <summary>Draws what the camera would see of the dots in a window: the print, then its own blur and sharpening. Arney1996b, eqs. 6 to 10.</summary>
internal sealed class TintModel
{
    /// <summary>Each step cuts the error to a third or so, from a start that is already right on average.</summary>
    private const int SurfaceSteps = 3;

    private readonly Outline outline;
    private readonly FourierPlane fourier;
    private readonly double[] levels;
    private readonly double[] slopes;
    private readonly double[] scene;
    private readonly double[] picture;
    private double[]? light;
    private (PowerLawMtf Mtf, FourierFilter Gains)? filter;

    // A fit's derivatives step away from one point and come back, and most steps leave the ink and its spreading alone.
    private ((double, double, double, PrintPhysics)? Key, Layers Layers) latest;
    private ((double, double, double, PrintPhysics)? Key, Layers Layers) older;

    /// <param name="outline">The image.</param>
    /// <param name="window">The part of it to draw.</param>
    public TintModel(Outline outline, ImageRegion window)
    {
        this.outline = outline;
        Window = window;
        fourier = new(FourierPlane.SideFor(window.Width), FourierPlane.SideFor(window.Height));
        Observed = outline.Image.Crop(window);
        var count = Observed.Pixels.Length;
        levels = new double[count];
        slopes = new double[count];
        scene = new double[count];
        picture = new double[count];
        latest.Layers = new(count);
        older.Layers = new(count);
        UseOneThreshold();
        Inner = FindInner();
    }

    public ImageRegion Window { get; }

    public ImagePlane Observed { get; }

    /// <summary>The pixels far enough inside the window and the field for the unseen ink beyond not to matter.</summary>
    public int[] Inner { get; }

    /// <summary>Draws the outline where the picture itself crosses the threshold, as at the start.</summary>
    public void UseOneThreshold()
    {
        for (var i = 0; i < levels.Length; i++)
        {
            var (x, y) = (Window.X + (i % Window.Width), Window.Y + (i / Window.Width));
            levels[i] = outline.Smooth[x, y];
            slopes[i] = outline.Slope(x, y);
        }

        light = null;
        latest.Key = null;
        older.Key = null;
    }

    /// <summary>
    /// From now on, draws the outline on the picture over the light below it, as these optics have that.
    /// Paper in a narrow gap can be darker than any one threshold that suits the open edges.
    /// </summary>
    public void DivideByLight(TintOptics optics)
    {
        var layers = LayersOf(optics);
        var response = ResponseOf(optics);
        var midway = layers.Spread.Select(shade => response.At(shade, ink: 0.5)).ToArray();
        GaussianBlur.Apply(midway, Window.Width, optics.EdgeBlur, scene);
        var atEdges = MeanUnder(Array.ConvertAll(layers.Coverage, share => share * (1 - share)), scene);
        light ??= Array.ConvertAll(levels, _ => 1.0);
        var even = outline.Smooth.Crop(Window);
        for (var i = 0; i < levels.Length; i++)
        {
            // More paper in a gap raises the light there, which then counts less as paper. Going part of the way damps that.
            light[i] = double.Lerp(light[i], scene[i] / atEdges, 0.65);
            even.Pixels[i] /= (float)light[i];
        }

        for (var i = 0; i < levels.Length; i++)
        {
            var (dx, dy) = even.Gradient(i % Window.Width, i / Window.Width);
            levels[i] = even.Pixels[i];
            slopes[i] = double.IsNaN(slopes[i]) ? double.NaN : MathF.Sqrt((dx * dx) + (dy * dy));
        }

        latest.Key = null;
        older.Key = null;
    }

    public InkResponse ResponseOf(TintOptics optics) => new(optics.Physics.Layer(optics.SolidShare), optics.Paper, LayersOf(optics).InkProbability);

    /// <summary>The picture. The array is overwritten by the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Draw(TintOptics optics)
    {
        var layers = LayersOf(optics);
        var response = ResponseOf(optics);
        for (var i = 0; i < scene.Length; i++)
        {
            scene[i] = response.At(layers.Spread[i], layers.Ink[i], layers.Both[i]);
        }

        GaussianBlur.Apply(scene, Window.Width, optics.CameraBlur, picture);
        optics.Sharpening?.Apply(picture, Window.Width);
        return picture;
    }

    /// <summary>The layers, which stay valid until those of two other optics have been asked for.</summary>
    public Layers LayersOf(TintOptics optics)
    {
        var key = (optics.Threshold, optics.PaperK, optics.InkBlur, optics.Physics);
        if (latest.Key != key)
        {
            (latest, older) = (older, latest);
        }

        if (latest.Key != key)
        {
            Compute(optics, latest.Layers);
            latest.Key = key;
        }

        return latest.Layers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compute(TintOptics optics, Layers layers)
    {
        for (var i = 0; i < levels.Length; i++)
        {
            layers.Coverage[i] = double.IsNaN(slopes[i]) ? outline.DarkShare : Outline.Coverage(optics.Threshold, levels[i], slopes[i]);
        }

        GaussianBlur.Apply(layers.Coverage, Window.Width, optics.InkBlur, layers.Ink);

        // The MTF depends on k·f alone, so k may as well be in pixels.
        var mtf = new PowerLawMtf(Length.FromMillimetres(optics.PaperK), optics.Physics.Exponent);
        filter = filter?.Mtf == mtf ? filter : (mtf, new FourierFilter(fourier.Width, fourier.Height, mtf.At));
        var paper = filter.Value.Gains;
        Scatter(paper, layers.Ink, outline.DarkShare, layers.Spread);
        layers.InkProbability = MeanUnder(layers.Ink, layers.Spread);
        if (optics.Physics.Surface.Reflects)
        {
            AddSurface(paper, optics.Physics.Layer(optics.Physics.RoughSolidShare), layers);
        }

        MultiplyLayers(layers);
    }

    /// <summary>
    /// Under a surface, ink takes more where more light lies below it, which is near its edge. The light is solved for by damped steps,
    /// and kept as the shade that would give it in a flat tint.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSurface(FourierFilter paper, InkLayer layer, Layers layers)
    {
        var (ink, shade) = (layers.Ink, layers.Spread);
        var lossPerShade = 1 - layer.LightBelow(1, layers.InkProbability);
        var damping = 2 / (2 + layer.Drain);
        for (var step = 0; step < SurfaceSteps; step++)
        {
            for (var i = 0; i < ink.Length; i++)
            {
                scene[i] = ink[i] * layer.Taken(1 - (lossPerShade * shade[i])) / lossPerShade;
            }

            Scatter(paper, scene, outline.DarkShare, scene);
            for (var i = 0; i < ink.Length; i++)
            {
                shade[i] += damping * (scene[i] - shade[i]);
            }
        }
    }

    /// <summary>Spreads a layer through the paper, with an even level in place of what lies beyond the window.</summary>
    private void Scatter(FourierFilter paper, double[] layer, double beyond, double[] spread)
    {
        for (var y = 0; y < fourier.Height; y++)
        {
            fourier.Row(y).Fill(beyond);
            layer.AsSpan(Math.Min(y, Window.Height) * Window.Width, y < Window.Height ? Window.Width : 0).CopyTo(fourier.Row(y));
        }

        fourier.Filter(paper);
        for (var y = 0; y < Window.Height; y++)
        {
            fourier.Row(y)[..Window.Width].CopyTo(spread.AsSpan(y * Window.Width));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanUnder(double[] ink, double[] values)
    {
        var (sum, inked) = (0.0, double.Epsilon);
        foreach (var i in Inner)
        {
            sum += ink[i] * values[i];
            inked += ink[i];
        }

        return sum / inked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyLayers(Layers layers)
    {
        var (ink, spread, width) = (layers.Ink, layers.Spread, Window.Width);
        for (var i = 0; i < ink.Length; i++)
        {
            // The mean of a product over a pixel is more than the product of the means where both change across it.
            // It is more by a twelfth of the product of their slopes, and each difference here spans two pixels.
            var together = 0.0;
            if (i >= width && i < ink.Length - width)
            {
                var across = (ink[i + 1] - ink[i - 1]) * (spread[i + 1] - spread[i - 1]);
                var down = (ink[i + width] - ink[i - width]) * (spread[i + width] - spread[i - width]);
                together = (across + down) / 48;
            }

            layers.Both[i] = (ink[i] * spread[i]) + together;
        }
    }

    private int[] FindInner()
    {
        var (width, height) = (Window.Width, Window.Height);
        bool IsSeen(int x, int y) => (uint)x < (uint)width && (uint)y < (uint)height && !double.IsNaN(slopes[(y * width) + x]);
        int[] Inside(int margin) => [.. Enumerable.Range(0, slopes.Length).Where(i => (i % width, i / width) is var (x, y)
            && IsSeen(x, y) && IsSeen(x - margin, y) && IsSeen(x + margin, y) && IsSeen(x, y - margin) && IsSeen(x, y + margin))];
        return Inside(Math.Min(width, height) / 8) is { Length: > 100 } inner ? inner : Inside(0);
    }

    /// <summary>All that the dots' shape and the paper's MTF contribute to each pixel.</summary>
    public sealed class Layers(int count)
    {
        /// <summary>Its share inside the outline.</summary>
        public double[] Coverage { get; } = new double[count];

        /// <summary>Its ink, which is softer.</summary>
        public double[] Ink { get; } = new double[count];

        /// <summary>That ink as the paper spreads it.</summary>
        public double[] Spread { get; } = new double[count];

        /// <summary>The mean of their product over the pixel.</summary>
        public double[] Both { get; } = new double[count];

        /// <summary>Pi, the mean spread under the ink.</summary>
        public double InkProbability { get; set; }
    }
}
