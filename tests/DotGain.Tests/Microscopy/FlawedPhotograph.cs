using DotGain.Colorimetry;
using DotGain.Imaging;
using DotGain.Microscopy;
using DotGain.Numerics;
using MathNet.Numerics.Distributions;

namespace DotGain.Tests.Microscopy;

/// <summary>A synthetic photograph of a flat tint, with the flaws of a phone on an eyepiece drawn at random. Lengths are in pixels.</summary>
internal sealed class FlawedPhotograph
{
    private const int Side = 256, Width = 224, Height = 176, Left = (Side - Width) / 2, Top = (Side - Height) / 2;
    private const double Paper = 0.75;

    private readonly Random random;
    private readonly List<string> flaws = [];
    private readonly float[] ink = new float[Side * Side];
    private readonly Eyepiece? eyepiece;
    private readonly double[] transmittances;
    private readonly double blur;
    private readonly double vignette;
    private readonly double fringe;
    private readonly double sharpening;
    private readonly double bend;

    public FlawedPhotograph(int seed)
    {
        random = new(seed);
        IsFm = Has("drops", 0.3);
        DrawDots();
        eyepiece = Has("eyepiece", 0.7) ? DrawEyepiece() : null;
        transmittances = !Has("colour", 0.3) ? [Between(0.18, 0.3)] : Has("cyan", 0.5) ? [0.22, 0.6, 0.9] : [0.22, 0.22, 0.22];
        fringe = transmittances.Length > 1 ? Between(0, 0.01) : 0;
        blur = Between(0.6, 1);
        vignette = Between(0, 0.25);
        sharpening = Has("sharpened", 0.12) ? Between(0.4, 1) : 0;
        bend = Has("tone curve", 0.25) ? Between(0.1, 0.6) : 0;
        var scattered = Scattered(Between(20, 45));
        Image = Photograph("tint", (t, i) => Paper * (1 - ((1 - t) * ink[i])) * (1 - ((1 - t) * scattered[i])));
        Area = !IsFm ? ink.Average() : Enumerable.Range(0, Width * Height)
            .Where(i => eyepiece is null || eyepiece.Distance(i % Width, i / Width) < 1 - eyepiece.Rim)
            .Average(i => ink[((Top + (i / Width)) * Side) + Left + (i % Width)]);
    }

    public LinearImage Image { get; }

    /// <summary>The share that ink covers: of the whole print for a screen, and of the clear field for drops.</summary>
    public double Area { get; }

    public bool IsFm { get; }

    public PrintKind Kind => IsFm ? PrintKind.Fm : PrintKind.Am;

    public override string ToString() => string.Join(", ", flaws);

    private bool Has(string flaw, double chance)
    {
        var has = random.NextDouble() < chance;
        flaws.AddRange(has ? [flaw] : []);
        return has;
    }

    private double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());

    private void DrawDots()
    {
        var pitch = IsFm ? Between(9, 13) : Has("few dots", 0.2) ? Between(22, 28) : Between(13, 20);
        var turn = Between(0, Math.PI);
        var (corner, stretch) = !IsFm && Has("oblique", 0.35) ? (Between(1.1, 1.45), Between(0.85, 1.15)) : (Math.PI / 2, 1);
        var tilt = Has("tilted", 0.25) ? Between(1e-4, 3e-4) : 0;
        var raggedness = Has("ragged", 0.4) ? Between(0.03, 0.08) : 0;
        var radius = IsFm ? pitch * Between(0.42, 0.55) : pitch * Math.Sqrt(Between(0.15, 0.55) * stretch * Math.Sin(corner) / Math.PI);
        var filled = IsFm ? Between(0.2, 0.55) : 1;
        var reach = (int)(Side / pitch);
        var errors = new double[(2 * reach) + 2, (2 * reach) + 3];
        for (var j = 0; j <= 2 * reach; j++)
        {
            for (var i = 0; i <= 2 * reach; i++)
            {
                // Floyd and Steinberg's diffusion, with a jittered threshold.
                var wanted = filled + errors[j, i + 1];
                var isDrop = !IsFm || wanted > Between(0.2, 0.8);
                var error = (wanted - (isDrop ? 1 : 0)) / 16;
                errors[j, i + 2] += 7 * error;
                errors[j + 1, i] += 3 * error;
                errors[j + 1, i + 1] += 5 * error;
                errors[j + 1, i + 2] += error;
                var (u, v) = (pitch * (i - reach + 0.3), pitch * stretch * (j - reach + 0.2));
                var (x, y) = ((u * Math.Cos(turn)) + (v * Math.Cos(turn + corner)), (u * Math.Sin(turn)) + (v * Math.Sin(turn + corner)));
                var nearness = 1 / (1 + (tilt * x));
                if (isDrop)
                {
                    DrawDot((Side / 2) + (x * nearness), (Side / 2) + (y * nearness), radius * Math.Pow(nearness, 1.5), raggedness);
                }
            }
        }
    }

    private void DrawDot(double x, double y, double radius, double raggedness)
    {
        var (third, fifth, size) = (Between(0, Math.Tau), Between(0, Math.Tau), radius * (1 + (raggedness * Between(-1, 1))));
        var reach = (1.3 * radius) + 2;
        for (var row = (int)Math.Max(y - reach, 0); row < Math.Min(y + reach, Side); row++)
        {
            for (var column = (int)Math.Max(x - reach, 0); column < Math.Min(x + reach, Side); column++)
            {
                var angle = Math.Atan2(row - y, column - x);
                var edge = size * (1 + (raggedness * (Math.Sin((3 * angle) + third) + Math.Sin((5 * angle) + fifth))));
                ref var pixel = ref ink[(row * Side) + column];
                pixel = Math.Max(pixel, (float)Math.Clamp(0.5 + edge - double.Hypot(column - x, row - y), 0, 1));
            }
        }
    }

    private Eyepiece DrawEyepiece()
    {
        var radius = Has("cut", 0.4) ? Between(90, 125) : Between(65, 85);
        var shift = Has("off centre", 0.6) ? 40 : 4;
        var barrel = Has("lit barrel", 0.5) ? Between(0.1, 0.5) : 0;
        var reflection = Has("reflection", 0.3) ? Between(0, Math.Tau) : double.NaN;
        var (x, y) = ((Width / 2) + Between(-shift, shift), (Height / 2) + (Between(-shift, shift) / 2));
        return new(x, y, radius, Between(0.005, 0.04), Between(0.002, 0.03), barrel, radius * Between(1.2, 1.5), reflection);
    }

    private float[] Scattered(double k)
    {
        var plane = new FourierPlane(Side, Side);
        var scattered = new float[ink.Length];
        plane.Load(ink);
        plane.Filter(new(Side, Side, f => 1 / (1 + Math.Pow(k * f, 1.7))));
        plane.Store(scattered);
        return scattered;
    }

    private LinearImage Photograph(string name, Func<double, int, double> reflectance) =>
        new(name, [.. transmittances.Select((t, band) => Channel(transmittances.Length == 1 ? 0 : band - 1, i => reflectance(t, i)))]) { IsRendered = true };

    /// <param name="colour">−1 for red, 0 for green or grey, and 1 for blue.</param>
    /// <param name="reflectance">Of each pixel of the print.</param>
    private ImagePlane Channel(int colour, Func<int, double> reflectance)
    {
        var print = new ImagePlane(Side, Side, [.. Enumerable.Range(0, ink.Length).Select(i => (float)reflectance(i))]).Blurred(blur);
        var codes = new float[Width * Height];
        for (var i = 0; i < codes.Length; i++)
        {
            // A cheap lens magnifies each colour differently.
            var (y, x) = Math.DivRem(i, Width);
            var (across, down) = (Left + x + (colour * fringe * (x - (Width / 2))), Top + y + (colour * fringe * (y - (Height / 2))));
            double Row(int row) => double.Lerp(print[(int)across, row], print[(int)across + 1, row], across % 1);
            var light = double.Lerp(Row((int)down), Row((int)down + 1), down % 1) * (1 - (vignette * Math.Pow(double.Hypot(x - 100, y - 90) / 140, 2)));
            light = eyepiece?.Seen(x, y, colour, light) ?? light;
            var code = Srgb.Encode(Math.Clamp(Normal.Sample(random, light, 0.006 * Math.Sqrt(light)), 0, 1));
            codes[i] = (float)double.Lerp(code, code * code * (3 - (2 * code)), bend);
        }

        var means = new ImagePlane(Width, Height, codes).Blurred(1.5).Pixels;
        return new(Width, Height, [.. codes.Zip(means, (code, mean) => (float)Srgb.Decode(Math.Round(255 * Math.Clamp(code + (sharpening * (code - mean)), 0, 1)) / 255))]);
    }

    /// <summary>A field stop with a soft edge, which blue light meets first, and what lies beyond it.</summary>
    private sealed record Eyepiece(double X, double Y, double Radius, double Softness, double Ring, double Barrel, double BarrelRadius, double Reflection)
    {
        public double Rim => 2 * Softness;

        public double Distance(double x, double y) => double.Hypot(x - X, y - Y) / Radius;

        public double Seen(int x, int y, int colour, double light)
        {
            var open = 1 / (1 + Math.Exp(2 * (Distance(x, y) - 1 + (1.5 * colour * Softness)) / Softness));
            var glint = double.Hypot(x - X - (1.35 * Radius * Math.Cos(Reflection)), y - Y - (1.35 * Radius * Math.Sin(Reflection))) < 0.22 * Radius;
            return double.Lerp(glint ? 0.9 : Ring + (Distance(x, y) * Radius > BarrelRadius ? Barrel : 0), light, open);
        }
    }
}
