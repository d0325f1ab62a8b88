using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Dots and papers, measured in pictures.</summary>
internal static class PaperFlows
{
    private static Field Thickness { get; } = new("--thickness", "Thickness of a sheet") { Unit = Unit.Micrometres, Plausible = (5, 5000) };

    private static Field Stack { get; } = Reflectance("--stack", "Reflectance of a thick stack");

    private static Field SavedPaper { get; } = Output("--out", "paper.json") with { IsOptional = true };

    public static Flow Dots { get; } = new("dots", "Dots in a micrograph", [UploadKind.Image],
    [
        new("Dots", "dots",
        [
            .. Calibration,
            File("--solid", "Solid frame", UploadKind.Image),
            Box("--white-region", "Bare paper") with { Unless = ["--white"], Hint = "None" },
            Box("--solid-region", "Solid") with { Unless = ["--solid"], Hint = "None" },
            new("--nominal", "Areas on the plate") { Unit = Unit.List("such as 25%,50%"), Hint = "From the files' names", IsRare = true },
            Choice("--channel", "Channel", ("", "Most contrast"), ("red", "Red"), ("green", "Green"), ("blue", "Blue")).Rare,
            .. Surface,
            Output("--out", "ramp.csv") with { IsOptional = true },
            Output("--paper-out", "paper.json") with { IsOptional = true },
        ])
        {
            Next = ("Explain this ramp", "ramp.csv"),
        },
    ])
    {
        Role = "Micrograph",
    };

    public static Flow Edge { get; } = Mtf("edge", "Paper's MTF from an edge", UploadKind.Image, UploadKind.Measurements);

    public static Flow Spot { get; } = Mtf("spot", "Paper's MTF from a spot of light", UploadKind.Image);

    public static Flow Lines { get; } = Mtf("lines", "Paper's MTF from line screens", UploadKind.Image, UploadKind.LineTable);

    private static Flow Formation { get; } = new("formation", "Paper's formation, on a light table", [UploadKind.Image],
    [
        new("Paper", "paper formation",
        [
            File("--white", "The light table alone", UploadKind.Image),
            Thickness with { Hint = "Needed only for k" },
            Stack,
            PixelSize,
            Region,
            Encoding,
            SavedPaper with { Needs = "--thickness" },
        ]),
    ])
    {
        Role = "Sheet on the table",
    };

    private static Flow Sheet { get; } = new("km", "Paper's MTF from reflectances", [],
    [
        new("Paper", "paper km",
        [
            Thickness with { Initial = "100" },
            Reflectance("--over-black", "Reflectance of a sheet over black") with { Initial = "76" },
            Stack with { Initial = "88" },
            SavedPaper,
        ]),
    ])
    {
        About = "A rough k from a sheet's thickness and two reflectances, with no microscope.",
    };

    private static Flow LineScreens { get; } = new("line-screens", "Line screens to print", [],
    [
        new("Line screens", "chart",
        [
            new("--kind", "The chart is for", FieldKind.Mode) { Choices = [("--lines", "Measuring a paper's MTF")], Fallback = ("--lines", []) },
            new("--ruling", "Rulings") { Unit = Unit.List("lpi"), Hint = "25,40,60,75,100,150" },
            new("--area", "Area of the lines") { Unit = Unit.Percent, Hint = "75" },
            new("--dpi", "Resolution of the chart") { Unit = Unit.DotsPerInch, Hint = "2400" },
            Output("--out", "lines.tif"),
        ])
        {
            HasAllOptions = false,
        },
    ])
    {
        About = "The line screens that give a paper's MTF under a microscope, as a 1-bit TIFF.",
        IsHeavy = true,
    };

    public static ImmutableArray<Flow> All { get; } = [Dots, Edge, Spot, Lines, Formation, Sheet, LineScreens];

    private static Flow Mtf(string method, string title, params ImmutableArray<UploadKind> takes) =>
        new(method, title, takes, [new("Paper", $"paper {method}", [.. Calibration, SavedPaper])]) { Role = "To measure" };
}
