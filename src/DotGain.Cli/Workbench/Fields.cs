using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Cli.Workbench;

/// <summary>The fields that several flows share, so that a quantity has one name and one unit everywhere.</summary>
internal static class Fields
{
    private const string AsTheFileSays = "As the file says";

    /// <summary>What can stand for a press.</summary>
    public static ImmutableArray<UploadKind> Presses { get; } = [UploadKind.Measurements, UploadKind.Model, UploadKind.Profile];

    public static Field Press { get; } = Field.File("--press", "The press's chart, model or profile", Presses);

    public static Field NamedPaper { get; } = new("--paper", "Paper", FieldKind.Paper) { Accepts = [UploadKind.Paper], Unless = ["--optics"] };

    public static Field PaperOrClass { get; } =
        NamedPaper with { Choices = [.. PaperClass.All.Select(kind => (kind.Name, $"Any {kind.Name} paper"))] };

    public static Field PaperK { get; } =
        new("--paper-k", "Light spread in the paper, k") { Unit = Unit.Millimetres, Unless = ["--paper", "--optics"], Hint = "Unknown" };

    public static Field SavedOptics { get; } = Field.File("--optics", "A ladder's optics", UploadKind.Optics);

    public static Field JobName { get; } = Field.Text("--job", "Name of the job");

    /// <summary>Every plot as an SVG, with its numbers.</summary>
    public static Field Figures { get; } = Field.Output("--figures", "figures");

    public static Field Screen { get; } = Field.Choice("--screen", "Screen", [.. ScreenKind.All.Select(kind => (kind.Name, kind.Name))]);

    public static Field Ruling { get; } = new("--ruling", "Ruling") { Unit = Unit.LinesPerInch };

    public static Field DotSize { get; } = new("--dot-size", "FM dot size") { Unit = Unit.Micrometres, Plausible = (1, 1000) };

    public static Field Spread { get; } = new("--spread", "Physical spread of the ink") { Unit = Unit.Micrometres, Hint = "0" };

    public static Field PaperReflectance { get; } = Reflectance("--paper-reflectance", "Reflectance of the paper");

    public static Field PixelSize { get; } =
        new("--pixel-size", "Pixel size") { Unit = Unit.Micrometres, Hint = "From the file", Plausible = (0.1, 1000) };

    public static Field Region { get; } = Box("--region", "Region") with { Hint = "The whole image" };

    public static Field Encoding { get; } =
        Field.Choice("--encoding", "Pixel values are", ("", AsTheFileSays), ("linear", "Linear"), ("srgb", "sRGB")).Rare;

    public static Field Status { get; } = Field.Choice(
        "--status", "Tone values from", ("", "Colour, or the file's densities"), ("T", "Status T density"), ("E", "Status E density"), ("A", "Status A density")).Rare;

    public static Field Basis { get; } =
        Field.Choice("--basis", "If the file has both, use", ("", "Colour"), ("density", "Density")).Rare;

    /// <summary>The aims that need no file, or a reference press.</summary>
    public static Field Aim { get; } = Field.File("--aim", "Aim", UploadKind.Measurements, UploadKind.Model, UploadKind.Profile) with
    {
        Choices =
        [
            .. IsoCurve.All.Select(curve => ($"iso-{curve.Name.ToLowerInvariant()}", $"ISO 12647-2 curve {curve.Name}")),
            ("g7", "Grey balance, after TR015"), ("linear", "No gain"), ("sctv", "Linear SCTV"), ("lstar", "Linear L*"),
        ],
    };

    public static Field AdaptPaper { get; } = new Field("--adapt-paper", "Adapt the reference to my paper", FieldKind.Switch).With("--aim", Field.AnyFile);

    public static Field SolidOverBlack { get; } =
        Opaque(Field.Text("--solid-over-black", "Reflectance of the solid over black", "Such as 29%, or White=67%")) with { IsList = true };

    public static Field Intent { get; } = Field.Choice(
        "--intent", "Rendering intent", ("", "Perceptual"), ("relative", "Relative colorimetric"),
        ("relative-bpc", "Relative, with black point compensation"), ("absolute", "Absolute colorimetric"));

    public static ImmutableArray<Field> Surface { get; } =
    [
        new("--ink-index", "Refractive index of the ink") { Hint = "As usual; 1 is no surface", IsRare = true },
        new("--soak", "Soak of the ink") { Hint = "0", IsRare = true },
    ];

    public static ImmutableArray<Field> Reading { get; } =
    [
        Field.Choice(
            "--readings", "The readings are", ("", AsTheFileSays), ("density", "Density"), ("relative-density", "Density, less the paper's"),
            ("reflectance", "Reflectance"), ("lstar", "L*"), ("tone-value", "Tone value"), ("gain", "Dot gain"), ("sctv", "SCTV"), ("srgb", "sRGB greys")).Rare,
        new("--even-steps", "The rows are even steps from paper to solid", FieldKind.Switch) { IsRare = true },
        new("--columns", "Names of the columns", FieldKind.Text) { Hint = "Such as Tint,Density", IsRare = true },
        Field.Choice("--tint-scale", "Tints run from 0 to", ("", AsTheFileSays), ("1", "1"), ("100", "100"), ("255", "255")).Rare,
        Field.Choice("--paper-at", "Bare paper is", ("", AsTheFileSays), ("zero", "The lowest value"), ("max", "The highest value")).Rare,
        Field.Choice("--reading-scale", "A perfect white reads", ("", AsTheFileSays), ("1", "1"), ("100", "100")).Rare,
        Field.Choice("--condition", "Measurement condition", ("", AsTheFileSays), ("M0", "M0"), ("M1", "M1"), ("M2", "M2"), ("M3", "M3")).Rare,
        Field.Choice(
            "--lab-for", "The file's Lab is for", ("", AsTheFileSays), ("D50/2", "D50, 2°"), ("D50/10", "D50, 10°"), ("D65/2", "D65, 2°"), ("D65/10", "D65, 10°")).Rare,
        new("--table", "Table or sheet", FieldKind.Text) { Hint = "Its name or number", IsRare = true },
        Field.Text("--text-encoding", "The file's code page", "Such as windows-1250").Rare,
        Field.File("--device-values", "Device values from", UploadKind.Chart, UploadKind.Measurements).Rare,
    ];

    public static ImmutableArray<Field> Viewing { get; } =
    [
        Field.Choice("--illuminant", "Light", ("", "As usual: D50"), ("D50", "D50"), ("D65", "D65"), ("A", "A")).Rare,
        Field.Choice("--observer", "Observer", ("", "As usual: 2°"), ("2", "2°"), ("10", "10°")).Rare,
    ];

    public static ImmutableArray<Field> Calibration { get; } =
    [
        PixelSize,
        Region,
        Field.File("--white", "White frame", UploadKind.Image),
        Field.File("--dark", "Dark frame", UploadKind.Image).Rare,
        Reflectance("--white-reflectance", "Reflectance of the white").Rare with { Hint = "Relative to it" },
        Encoding,
    ];

    /// <summary>A screen with its size, of which the page shows the one that fits.</summary>
    /// <param name="none">What no screen means; null where one is needed.</param>
    public static ImmutableArray<Field> Screening(string? none)
    {
        static ImmutableArray<string> Names(bool ruled) => [.. ScreenKind.All.Where(kind => kind.HasRuling == ruled).Select(kind => kind.Name)];
        return
        [
            none is null ? Screen with { Initial = ScreenKind.Round.Name } : Screen with { Choices = [("", none), .. Screen.Choices] },
            Ruling.With("--screen", Names(ruled: true)) with { Initial = "150" },
            DotSize.With("--screen", Names(ruled: false)) with { Hint = "20" },
        ];
    }

    /// <summary>No paper reflects under 2%, so such a number is a fraction typed in a field of percent.</summary>
    public static Field Reflectance(string option, string label) => new(option, label) { Unit = Unit.Percent, Plausible = (2, 150) };

    /// <summary>The field, in the fold for inks that scatter light.</summary>
    public static Field Opaque(Field field) => field.Rare with { Group = "Toner, pastel and white inks" };

    public static Field Box(string option, string name) => new(option, $"{name}: x, y, width, height") { Unit = Unit.List("pixels") };
}
