using System.Numerics;
using DotGain.Colorimetry;
using DotGain.Imaging;
using DotGain.Numerics;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;

namespace DotGain.Prediction;

/// <summary>A predicted tint, magnified: R(x) = Rg·t(x)·(PSF ∗ t)(x) over a square of paper. Arney1996b, eq. 10.</summary>
/// <remarks>Under a surface the ink drains the light by its mean, as in the predicted tone, so that the two agree.</remarks>
public sealed class TintPicture
{
    private readonly PrintedInk ink;
    private readonly InkBands bands;
    private readonly double inkProbability;
    private readonly float[] cover;
    private readonly float[] shade;
    private readonly Lazy<Vector3[]> cornerColours;

    internal TintPicture(PrintSetup setup, double nominalArea, Length field, int pixels)
    {
        if (field.Millimetres is not (> 0 and <= 1e4) || pixels is < 1 or > 4096)
        {
            throw DotGainException.Of(
                "picture-size", Invariant($"A picture cannot show {field} in {pixels} pixels. Give a length such as 0.7 mm, and at most 4096 pixels."));
        }

        var screen = setup.Screen;
        ink = setup.Ink;
        bands = setup.Bands;
        Field = field;
        PrintedArea = screen.PrintedArea(nominalArea, setup.Spread);
        inkProbability = setup.Surface.Reflects || ink.Print.SolidOverBlack > 0
            ? new TintGeometry(PrintedArea, screen.Tints([nominalArea], setup.Spread).Mixings(setup.AllBlurs)[0]).InkProbability
            : 1;
        var (period, samplesPerUnit) = screen.Kind.Pattern.Draw(nominalArea, screen.InUnits(setup.Spread), screen.InUnits(field));
        var step = screen.InUnits(field) * samplesPerUnit / pixels;
        float[] View(Mtf[] blurs) => Sample(Blur(period, screen.Unit, samplesPerUnit, blurs), pixels, step, screen.Kind.HasRuling ? screen.Angle : 0);
        (cover, shade) = (View(setup.EdgeBlurs), View(setup.AllBlurs));

        cornerColours = new(() => Corners(ColourOf));
        var corners = Corners(spectrum => new Vector3((float)bands.Reflectance(spectrum)));
        var reflectance = new float[cover.Length];
        for (var i = 0; i < reflectance.Length; i++)
        {
            reflectance[i] = Mix(corners, shade[i], cover[i]).X;
        }

        Reflectance = new ImagePlane(pixels, pixels, reflectance);
    }

    /// <summary>The side of the square of paper.</summary>
    public Length Field { get; }

    /// <summary>F, the fraction of the tint that ink covers.</summary>
    public double PrintedArea { get; }

    /// <summary>The reflectance at each point, as a fraction.</summary>
    public ImagePlane Reflectance { get; }

    /// <summary>A field that shows a screen well: four cells, or 32 FM dots.</summary>
    internal static Length UsualField(Screen screen) =>
        Length.FromMillimetres(Math.Max(4 * screen.Ruling.Period.Millimetres, 32 * (screen.DotSize?.Millimetres ?? 0)));

    /// <summary>The colour at a point, under D50. It is grey for an ink known by one reflectance.</summary>
    public Xyz ColourAt(int x, int y)
    {
        var colour = Mix(cornerColours.Value, shade[(y * Reflectance.Width) + x], cover[(y * Reflectance.Width) + x]);
        return new Xyz(colour.X, colour.Y, colour.Z);
    }

    /// <summary>The colour under D50 of bare paper (0) or of the solid (1).</summary>
    internal Xyz ColourOfFlat(double area)
    {
        var colour = ColourOf(bands.Spectrum(new(area, Mixing: 0)));
        return new Xyz(colour.X, colour.Y, colour.Z);
    }

    /// <summary>Reflectance is linear in the shade and in the cover at every wavelength, so four corners span it.</summary>
    private static Vector3 Mix(Vector3[] corners, float shade, float cover) =>
        Vector3.Max(Vector3.Zero, Vector3.Lerp(Vector3.Lerp(corners[0], corners[1], shade), Vector3.Lerp(corners[2], corners[3], shade), cover));

    private static ImagePlane Blur(ImagePlane period, Length unit, double samplesPerUnit, Mtf[] blurs)
    {
        if (blurs.Length == 0)
        {
            return period;
        }

        var losses = RadialSpectrum.Losses(unit, blurs);
        var plane = new FourierPlane(period.Width, period.Height);
        var blurred = new float[period.Pixels.Length];
        plane.Load(period.Pixels);
        plane.Filter(new FourierFilter(period.Width, period.Height, frequency => 1 - RadialSpectrum.LossAt(losses, frequency), 1 / samplesPerUnit));
        plane.Store(blurred);
        return new ImagePlane(period.Width, period.Height, blurred);
    }

    /// <summary>Views the repeating pattern about its centre, turned counter-clockwise, with <paramref name="step"/> samples to a pixel.</summary>
    private static float[] Sample(ImagePlane period, int pixels, double step, double angle)
    {
        var (sine, cosine) = double.SinCosPi(angle / 180);
        var view = new float[pixels * pixels];
        for (var row = 0; row < pixels; row++)
        {
            for (var column = 0; column < pixels; column++)
            {
                var (x, y) = ((column - ((pixels - 1) / 2.0)) * step, (row - ((pixels - 1) / 2.0)) * step);
                view[(row * pixels) + column] = Interpolate(
                    period, (x * cosine) - (y * sine) + ((period.Width - 1) / 2.0), (x * sine) + (y * cosine) + ((period.Height - 1) / 2.0));
            }
        }

        return view;
    }

    private static float Interpolate(ImagePlane period, double x, double y)
    {
        var (left, top) = (Math.Floor(x), Math.Floor(y));
        float At(int right, int down) => period[(int)((long)left + right) & (period.Width - 1), (int)((long)top + down) & (period.Height - 1)];
        return float.Lerp(float.Lerp(At(0, 0), At(1, 0), (float)(x - left)), float.Lerp(At(0, 1), At(1, 1), (float)(x - left)), (float)(y - top));
    }

    private Vector3[] Corners(Func<double[], Vector3> measure)
    {
        Vector3 Corner(double shaded, double covered) => measure(bands.Each(layer => layer.Reflectance(layer.LightBelow(shaded, inkProbability), covered)));
        return [Corner(0, 0), Corner(1, 0), Corner(0, 1), Corner(1, 1)];
    }

    private Vector3 ColourOf(double[] spectrum)
    {
        var colour = ink.Colour(spectrum, default);
        var (x, y, z) = colour ?? default(ViewingCondition).White;
        return new Vector3((float)x, (float)y, (float)z) * (colour is null ? (float)spectrum[0] : 1);
    }
}
