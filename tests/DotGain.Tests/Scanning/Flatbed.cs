using NetVips;

namespace DotGain.Tests.Scanning;

/// <summary>A simulated press and scanner, which see only a chart's pixels. Each ink is a filter with Yule and Nielsen's n = 2.</summary>
internal sealed record Flatbed
{
    public static readonly double[] Paper = [0.86, 0.85, 0.81];

    // The red, green and blue light that each process ink's solid leaves of the paper's.
    public static readonly double[][] Solids = [[0.06, 0.35, 0.75], [0.7, 0.07, 0.25], [0.95, 0.85, 0.08], [0.025, 0.025, 0.025]];

    public double Dpi { get; init; } = 150;

    /// <summary>In degrees, counter-clockwise.</summary>
    public double Angle { get; init; }

    public double Skew { get; init; }

    /// <summary>The resolution down the bed over that across it.</summary>
    public double Stretch { get; init; } = 1;

    public bool IsMirrored { get; init; }

    /// <summary>The share of the light that is lost in the dimmest corner.</summary>
    public double Falloff { get; init; }

    public double Exposure { get; init; } = 1;

    /// <summary>Light that is added everywhere.</summary>
    public double Flare { get; init; }

    public double Lid { get; init; } = 0.9;

    public int Specks { get; init; }

    /// <summary>The standard deviation, in stored values from 0 to 1.</summary>
    public double Noise { get; init; } = 0.005;

    /// <summary>Null for sRGB, with its profile embedded.</summary>
    public double? Gamma { get; init; }

    public int Bits { get; init; } = 8;

    public int Seed { get; init; } = 1;

    /// <summary>The tone value of a tint, in the channel in which its ink is densest.</summary>
    public static double ToneValue(int ink, double tint) => (1 - Passes(Solids[ink].Min(), tint)) / (1 - Solids[ink].Min());

    public static double Passes(double solid, double tint) => Math.Pow(1 - (tint * (1 - Math.Sqrt(solid))), 2);

    /// <summary>The reflectance of a grey or CMYK TIFF in print. A grey one is printed with one of the process inks.</summary>
    public static Image Print(string tiff, int loneInk = 3)
    {
        var file = Image.Tiffload(tiff, memory: true);
        var stored = file / (file.Format == Enums.BandFormat.Uchar ? 255.0 : 65535.0);
        return Print(file.Bands == 1 ? [(loneInk, 1 - stored)] : [.. stored.Bandsplit().Index()]).Copy(xres: file.Xres, yres: file.Yres);
    }

    public static Image Print(params (int Ink, Image Tints)[] plates) => plates
        .Select(plate => plate.Tints.Linear([.. Solids[plate.Ink].Select(solid => Math.Sqrt(solid) - 1)], [1.0, 1.0, 1.0]))
        .Aggregate((under, over) => under * over).Pow(2).Linear(Paper, [0.0, 0.0, 0.0])
        .Copy(interpretation: Enums.Interpretation.Scrgb, xres: 150 / 25.4, yres: 150 / 25.4);

    /// <summary>What this scanner stores for a grey, from 0 to 255.</summary>
    public double Stored(double reflectance) => 255 * Math.Pow((Exposure * reflectance) + Flare, 1 / Gamma!.Value);

    /// <summary>Writes a scan of a print, as its name's ending says, and returns the name.</summary>
    public string Scan(Image print, string path)
    {
        var scale = Dpi / 25.4 / print.Xres;
        var (cos, sin) = (scale * double.CosPi(Angle / 180), scale * double.SinPi(Angle / 180));
        var flip = IsMirrored ? -1 : 1;
        var sheet = Dusted(print).Copy(interpretation: Enums.Interpretation.Scrgb)
            .Embed(12, 12, print.Width + 24, print.Height + 24, extend: Enums.Extend.Background, background: [Lid]);
        var seen = (scale < 0.9 ? sheet.Gaussblur(0.5 / scale) : sheet)
            .Affine([flip * cos, sin + (Skew * cos), -flip * Stretch * sin, Stretch * (cos - (Skew * sin))], background: [Lid]);
        var place = Image.Xyz(seen.Width, seen.Height).Linear([2.0 / seen.Width, 1.0 / seen.Height], [-1.0, 0.0]);
        var light = (seen * (Exposure * (1 - (Falloff * ((0.6 * place[0] * place[0]) + (0.4 * place[1])))))) + Flare;
        var encoded = Gamma is { } gamma
            ? light.Pow(1 / gamma)
            : (light < 0.0031308).Ifthenelse(12.92 * light, (1.055 * light.Pow(1 / 2.4)) - 0.055);
        var noise = Image.Gaussnoise(251, 241, sigma: Noise, mean: 0, seed: Seed).CopyMemory()
            .Embed(0, 0, seen.Width, seen.Height, extend: Enums.Extend.Repeat);
        var stored = (((encoded + noise) * ((1 << Bits) - 1)) + 0.5).Cast(Bits == 8 ? Enums.BandFormat.Uchar : Enums.BandFormat.Ushort)
            .Copy(interpretation: Bits == 8 ? Enums.Interpretation.Srgb : Enums.Interpretation.Rgb16,
                xres: Dpi / 25.4, yres: Stretch * Dpi / 25.4);
        var options = new VOption { { "keep", Gamma is null ? Enums.ForeignKeep.Icc : Enums.ForeignKeep.None } };
        options.AddIfPresent("profile", Gamma is null ? "srgb" : null);
        options.AddIfPresent("Q", Path.GetExtension(path) == ".jpg" ? 85 : (int?)null);
        stored.WriteToFile(path, options);
        return path;
    }

    /// <summary>Dark and light specks of 0.3 to 1 mm.</summary>
    private Image Dusted(Image print) => Specks == 0 ? print : print.Mutate(image =>
    {
        var random = new Random(Seed);
        for (var speck = 0; speck < Specks; speck++)
        {
            var level = speck % 2 == 0 ? 0.04 : 0.7;
            var radius = (int)Math.Round(double.Lerp(0.15, 0.5, random.NextDouble()) * print.Xres);
            image.DrawCircle([level, level, level], random.Next(print.Width), random.Next(print.Height), radius, fill: true);
        }
    });
}
