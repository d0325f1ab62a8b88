using DotGain.Imaging;

namespace DotGain.Screens;

/// <summary>A family of screens: a dot shape or a way of placing dots, before it is given a size.</summary>
public sealed class ScreenKind
{
    private const int LargestTile = 1024;

    // An FM screen's statistics are settled well within this many dots; plates use a larger array, to hide its repeats.
    internal const int SampleSide = 64;
    private const int PlateSide = 256;

    private readonly Lazy<Pattern> pattern;
    private readonly Lazy<ThresholdArray>? thresholds;
    private readonly Lazy<double> constant;

    private ScreenKind(string name, string description, Func<Pattern> pattern, Func<ThresholdArray>? thresholds = null)
    {
        Name = name;
        Description = description;
        this.pattern = new(pattern);
        constant = new(() => ScreenConstant.Of(this));
        this.thresholds = thresholds is null ? null : new(thresholds);
    }

    /// <summary>Parallel lines: the screen that Arney1996b solves.</summary>
    public static ScreenKind Line { get; } = new("line", "parallel lines", () => new LinePattern()) { HasRuling = true };

    /// <summary>Discs, which touch at 78.5% and then overlap.</summary>
    public static ScreenKind Round { get; } = Dots("round", "round dots, which touch at 78.5%", SpotFunctions.Round);

    /// <summary>Squares whose sides follow the screen's angle.</summary>
    public static ScreenKind Square { get; } = Dots("square", "square dots, which never touch", SpotFunctions.Square);

    /// <summary>Chain dots, which join at 37.5% and 62.5%.</summary>
    public static ScreenKind Elliptical { get; } = Dots("elliptical", "elliptical dots, which join at 37.5% and 62.5%", SpotFunctions.Elliptical);

    /// <summary>Round dots, a chequerboard at 50%, then round holes.</summary>
    public static ScreenKind Euclidean { get; } = Dots("euclidean", "round dots, a chequerboard at 50%, round holes", SpotFunctions.Euclidean);

    /// <summary>The contours of two crossed cosines.</summary>
    public static ScreenKind Cosine { get; } = Dots("cosine", "the contours of two crossed cosines", SpotFunctions.Cosine);

    /// <summary>FM by a blue-noise threshold array.</summary>
    public static ScreenKind BlueNoise { get; } = new(
        "fm", "FM by a blue-noise threshold array", () => new TilePattern(Screens.BlueNoise.Generate(SampleSide).Tile), () => Screens.BlueNoise.Generate(PlateSide));

    /// <summary>FM by error diffusion.</summary>
    public static ScreenKind ErrorDiffusion { get; } = new(
        "error-diffusion", "FM by error diffusion", () => new TilePattern(area => Screens.ErrorDiffusion.Tile(area, SampleSide)));

    /// <summary>Every built-in kind.</summary>
    public static ImmutableArray<ScreenKind> All { get; } = [Line, Round, Square, Elliptical, Euclidean, Cosine, BlueNoise, ErrorDiffusion];

    /// <summary>The name that <see cref="Named"/> takes.</summary>
    public string Name { get; }

    /// <summary>What the screen looks like, in a few words.</summary>
    public string Description { get; }

    /// <summary>True for AM dots, sized by a ruling; false for FM and tiles, sized by their smallest dot.</summary>
    public bool HasRuling { get; private init; }

    /// <summary>The one area that a 1-bit tile has, as a fraction. Null for a screen with a tone scale.</summary>
    public double? OnlyArea { get; private init; }

    /// <summary>A in w ≈ 1 − exp(−A·k·f), with f the screen's <see cref="Screen.Ruling"/>. Arney1996b, eq. 24.</summary>
    public double Constant => constant.Value;

    /// <summary>The area at which w, v and n are taken.</summary>
    internal double MidtoneArea => OnlyArea ?? 0.5;

    internal Pattern Pattern => pattern.Value;

    /// <summary>The array that makes plates, if the screen has one whatever the device.</summary>
    internal ThresholdArray? Thresholds => thresholds?.Value;

    /// <summary>What stands for ruling and angle in a screen of pixels, in cycles/pixel and degrees. For FM, a dot and a gap make one cycle.</summary>
    internal (double Frequency, double Angle) Fundamental { get; private init; } = (0.5, 0);

    /// <summary>The built-in kind with this name, in any case.</summary>
    /// <exception cref="DotGainException">There is none.</exception>
    public static ScreenKind Named(string name) => name.Trim().ToLowerInvariant() switch
    {
        "blue-noise" or "stochastic" => BlueNoise,
        "ellipse" => Elliptical,
        "lines" => Line,
        var known => All.FirstOrDefault(kind => kind.Name == known)
            ?? throw DotGainException.Of(
                "unknown-screen",
                $"There is no screen called '{name}'. Choose from {string.Join(", ", All.Select(kind => kind.Name))}.").About("screen"),
    };

    /// <summary>
    /// A screen from one period of the user's own. With two values it is a 1-bit tile, whose darker pixels are ink.
    /// With more it is a threshold array as PostScript has them: the highest thresholds take ink first. Only the values' order matters.
    /// </summary>
    /// <exception cref="DotGainException">The tile is blank, too large, or a tint with grey edges.</exception>
    public static ScreenKind FromTile(string name, ImagePlane tile)
    {
        if (Math.Max(tile.Width, tile.Height) > LargestTile)
        {
            throw DotGainException.Of(
                "tile-too-large",
                Invariant($"{name} is {tile.Width} × {tile.Height} pixels. Crop it to whole repeats of the screen, at most {LargestTile} a side.")).About("screen");
        }

        var values = tile.Pixels.Distinct().Take(3).Count();
        if (values < 2 || !tile.Pixels.All(float.IsFinite))
        {
            throw DotGainException.Of(
                "tile-is-flat",
                $"{name} holds no pattern: it needs finite pixels of at least two values. Give a threshold array, or a 1-bit tile of a tint.").About("screen");
        }

        if (values > 2 && LooksLikeOneTint(tile.Pixels))
        {
            throw DotGainException.Of(
                "tile-is-smoothed",
                $"{name} is nearly all black and white, so it is no threshold array, but has greys too, so it is no 1-bit tile. Save the tile with 1 bit, without smoothing or JPEG.").About("screen");
        }

        var array = new ThresholdArray(tile.Width, Array.ConvertAll(tile.Pixels, value => values == 2 ? value : -(double)value));
        return new ScreenKind(name, values == 2 ? "a 1-bit tile" : "a threshold array", () => new TilePattern(array.Tile, array.Areas), () => array)
        {
            OnlyArea = values == 2 ? array.Areas[1] : null,
            Fundamental = new TileSpectrum(array.Tile(array.Areas[1..^1].MinBy(area => Math.Abs(area - 0.5))).Coverage(0, 1)).Peak(),
        };
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A 1-bit tile's own area for one that was typed from its rounded percentage; any other area as it is.</summary>
    internal double Exact(double area) => OnlyArea is { } only && area is not (0 or 1) && Math.Abs(area - only) <= 5e-4 ? only : area;

    /// <summary>Thresholds are spread over their range, where a tint that was smoothed or saved as JPEG has nearly all its pixels at the two ends.</summary>
    private static bool LooksLikeOneTint(float[] pixels)
    {
        var (lowest, highest) = (pixels.Min(), pixels.Max());
        return pixels.Count(value => Math.Min(value - lowest, highest - value) < 0.1 * (highest - lowest)) > 0.8 * pixels.Length;
    }

    private static ScreenKind Dots(string name, string description, SpotFunction spot) => new(name, description, () => new SpotPattern(spot)) { HasRuling = true };
}
