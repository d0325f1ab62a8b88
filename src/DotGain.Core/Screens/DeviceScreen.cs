namespace DotGain.Screens;

/// <summary>A screen fitted to the pixel grid of a platesetter or printer. Threads may share it.</summary>
public sealed partial class DeviceScreen
{
    // In device pixels. A smaller cell has no room for a dot's shape, and one under 8 × 8 has too few tones of its own.
    private const double SmallestCell = 3;
    private const double CoarseCell = 8;

    // In device pixels. Rounding a smaller dot up to one pixel would enlarge it by over a third.
    private const double SmallestDot = 0.75;

    // As a share of the ruling, and in radians.
    private const double NoticeableError = 0.01;

    private readonly Lazy<ThresholdArray?> thresholds;
    private readonly int pixelsPerDot = 1;

    /// <summary>Finds the nearest screen that the device can make.</summary>
    /// <exception cref="DotGainException">The resolution cannot hold the screen, or the screen has only one tone.</exception>
    public DeviceScreen(Screen screen, Frequency resolution)
    {
        if (resolution.PerInch is not (>= 1 and <= 100_000))
        {
            throw DotGainException.Of(
                "bad-resolution",
                Invariant($"A device cannot have a resolution of {resolution.PerInch:0.###} dpi. Platesetters have about 2400.")).About("dpi");
        }

        Requested = screen;
        Resolution = resolution;
        var pixels = screen.Unit.Millimetres * resolution.PerMillimetre;
        if (screen.Kind.Pattern is SpotPattern dots)
        {
            CheckCell(pixels);
            var supercell = Supercell.Nearest(1 / pixels, screen.Angle);
            Achieved = new Screen(screen.Kind, Frequency.FromPerMillimetre(supercell.Frequency * resolution.PerMillimetre), supercell.Angle);
            thresholds = new(() => supercell.Thresholds(dots.Spot));
        }
        else
        {
            CheckDot(pixels);
            pixelsPerDot = (int)Math.Round(pixels);
            Achieved = new Screen(screen.Kind, Length.FromMillimetres(pixelsPerDot / resolution.PerMillimetre));
            thresholds = new(() => screen.Kind.Thresholds);
        }

        Notices = [.. Doubts(pixels)];
    }

    /// <summary>The screen that was asked for.</summary>
    public Screen Requested { get; }

    /// <summary>The screen that the plates will have.</summary>
    public Screen Achieved { get; }

    /// <summary>The device's pixels per distance.</summary>
    public Frequency Resolution { get; }

    /// <summary>Where the plates will fall short of what was asked for.</summary>
    public ImmutableArray<Notice> Notices { get; }

    /// <summary>Null for error diffusion.</summary>
    internal ThresholdArray? Thresholds => thresholds.Value;

    /// <summary>Device pixels across one of the <see cref="Thresholds"/>.</summary>
    internal int PixelsPerDot => pixelsPerDot;

    /// <summary>Starts a plate at its top row.</summary>
    /// <param name="width">Device pixels in a row.</param>
    /// <param name="plate">Which plate of a set this is, from 0. Screens that cannot turn are shifted instead, so that inks do not print dot on dot.</param>
    internal Halftoner Start(int width, int plate = 0)
    {
        return this.thresholds.Value is { } thresholds
            ? new ThresholdHalftoner(width, thresholds, pixelsPerDot, Requested.Kind.HasRuling ? 0 : plate)
            : new DiffusionHalftoner(width, pixelsPerDot, plate);
    }

    private string Device => Invariant($"{Resolution.PerInch:0.#} dpi");

    private void CheckCell(double pixels)
    {
        if (pixels < SmallestCell - 1e-9)
        {
            throw DotGainException.Of(
                "ruling-too-fine",
                Invariant($"{Device} cannot hold a ruling of {Requested.Ruling}: a cell would be {pixels:0.##} pixels wide, ")
                + Invariant($"and a dot needs {SmallestCell} to have a shape. ")
                + Invariant($"Use at most {Math.Floor(Resolution.PerInch / SmallestCell)} lpi, a higher resolution, or an FM screen."))
                .About("ruling").About("dpi");
        }

        if (pixels > Supercell.LargestCell)
        {
            throw DotGainException.Of(
                "ruling-too-coarse",
                Invariant($"At {Device}, {Requested.Ruling} makes cells {pixels:0} pixels wide; the most is {Supercell.LargestCell}. ")
                + "Use a finer ruling or a lower resolution.").About("ruling").About("dpi");
        }
    }

    private void CheckDot(double pixels)
    {
        if (Requested.Kind.OnlyArea is not null)
        {
            throw DotGainException.Of(
                "screen-has-one-tone",
                $"{Requested.Kind} is a 1-bit tile, which has one tone and cannot screen an image. Give a threshold array.").About("screen");
        }

        if (pixels is < SmallestDot or > Supercell.LargestCell)
        {
            throw DotGainException.Of(
                "dot-does-not-fit",
                Invariant($"{Device} cannot hold dots of {Requested.Unit}: a dot takes 1 to {Supercell.LargestCell} pixels ")
                + $"of {Resolution.Period}. Change either.").About("dot-size").About("dpi");
        }
    }

    private IEnumerable<Notice> Doubts(double pixels)
    {
        if (Requested.Kind.HasRuling && pixels < CoarseCell - 1e-9)
        {
            yield return Notice.Warning(
                "ragged-dots",
                Invariant($"At {Device} a cell of {Requested.Ruling} is only {pixels:0.#} pixels wide, ")
                + "so dots will be ragged, and tones made by mixing their sizes.");
        }

        var turned = Math.Abs(Math.IEEERemainder(Achieved.Angle - Requested.Angle, 180));
        if (Math.Abs((Achieved.Unit.Millimetres / Requested.Unit.Millimetres) - 1) > NoticeableError || double.DegreesToRadians(turned) > NoticeableError)
        {
            var angle = Requested.Kind.HasRuling ? Invariant($" at {Achieved.Angle:0.#}°") : "";
            yield return Notice.Warning("screen-missed", $"The nearest that {Device} comes to {Requested} is {Achieved}{angle}.");
        }
    }
}
