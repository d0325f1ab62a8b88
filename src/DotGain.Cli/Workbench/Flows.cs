using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Everything that the workbench can do, and the options that its forms offer.</summary>
internal static class Flows
{
    public const string ProofName = "proof.png";
    public const string PlatesStart = "plate";

    private static readonly ImmutableArray<UploadKind> Presses = [UploadKind.Measurements, UploadKind.Model, UploadKind.Profile];

    private static readonly Field Thickness = new("--thickness", "Thickness of a sheet") { Unit = Unit.Micrometres, Plausible = (5, 5000) };
    private static readonly Field Stack = Reflectance("--stack", "Reflectance of a thick stack");
    private static readonly Field SavedPaper = Output("--out", "paper.json") with { IsOptional = true };

    private static readonly ImmutableArray<Field> Correction =
    [
        Aim,
        Choice("--method", "Match the reference by", ("", "Each ink's tone"), ("best-fit", "Best fit of all colours")).With("--aim", AnyFile),
        AdaptPaper,
        File("--previous", "Curves that the chart went through", UploadKind.Curves),
        new("--out", "Curve format", FieldKind.Output)
        {
            Choices =
            [
                ("curve.csv", "CSV"), ("curve.txt", "CGATS"), ("curve.ted", "ISO 18620 .ted"), ("curve.hmy", "Harmony .hmy"),
                ("curve.ps", "PostScript"), ("curve.icc", "ICC device link"), ("curve.cal", "Argyll .cal"), ("curve.acv", "Photoshop .acv"),
                ("curve.cube", "1D .cube"), ("curve.quad", "QuadToneRIP .quad"),
            ],
        },
        Choice("--format", "Layout", ("", "Plain CGATS"), ("curve3", "As Curve3 writes it")).With("--out", "curve.txt"),
        new("--measured", "Write what printed, for a RIP that inverts it", FieldKind.Switch) { IsRare = true },
        new Field("--fade-from", "Fade the grey balance from") { Unit = Unit.Percent, Hint = "95", IsRare = true }.With("--aim", "g7"),
        new("--minimum-dot", "Minimum dot") { Unit = Unit.Percent, Hint = "None", IsRare = true },
    ];

    private static readonly ImmutableArray<Field> Profiling =
    [
        new("--ink-limit", "Ink limit") { Unit = Unit.Percent, Hint = "300 for CMYK" },
        Choice("--black", "Black generation", ("", "Medium"), ("min", "Least"), ("light", "Light"), ("heavy", "Heavy"), ("max", "Most")),
        new("--black-start", "Black starts at") { Unit = Unit.Percent, Hint = "As the rule says" },
        new("--black-limit", "Black limit") { Unit = Unit.Percent, Hint = "100", Plausible = (2, 100) },
        Choice("--source-gamut", "Perceptual intent is for", ("", "sRGB"), ("adobe-rgb", "Adobe RGB")).Rare,
        Choice("--icc-version", "Profile version", ("2", "2, which all software reads"), ("4", "4")).Rare,
        Output("--out", "profile.icc"),
    ];

    public static Flow Ramp { get; } = new("ramp", "Gain and correction curve", Presses,
    [
        new("Dot gain", "tone", [.. Screening("Unknown").Append(PaperOrClass).Append(PaperK).Select(field => field.Rare), Status, .. Surface, .. Reading]),
        new("Correction curve", "curve", [.. Correction, Status, .. Reading]),
    ]);

    public static Flow Check { get; } = new("check", "Check a run against limits", [UploadKind.Measurements],
    [
        new("Check", "check",
        [
            Aim,
            AdaptPaper,
            File("--limits", "Limits", UploadKind.Limits) with { Choices = [("", "The usual ones")] },
            new("--job", "Name of the job", FieldKind.Text),
            Status,
            .. Reading,
            Output("--write-limits", "limits.csv"),
        ]),
    ]);

    public static Flow Chart { get; } = new("chart", "Printer model and ICC profile", [UploadKind.Measurements],
    [
        new("Printer model", "model fit", [Output("--out", "model.json"), .. Reading]),
        new("ICC profile", "model icc", Profiling) { Reads = "model.json" },
    ]);

    public static Flow Profile { get; } = new("profile", "ICC profile from a model", [UploadKind.Model], [new("ICC profile", "model icc", Profiling)]);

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
    ]);

    public static Flow Scan { get; } = new("scan", "Scan of a chart", [UploadKind.Image],
    [
        new("Scan", "scan",
        [
            File("--chart", "The chart's list", UploadKind.Chart),
            new("--grid", "Or a grid: rows x columns") { Unit = Unit.List(""), Hint = "Such as 1x21", Unless = ["--chart"] },
            File("--scanner", "Scanner table", UploadKind.ScannerTable, UploadKind.Measurements),
            new("--grey-scale", "Or a grey scale's densities") { Unit = Unit.List(""), Hint = "Such as 0.05,0.5,1,1.5", Unless = ["--scanner"], IsRare = true },
            Box("--grey-scale-region", "Its place").Rare with { Unless = ["--scanner"] },
            Region,
            Output("--out", "ramp.csv"),
        ]),
        new("Dot gain", "tone", []) { Reads = "ramp.csv" },
        new("Correction curve", "curve", Correction) { Reads = "ramp.csv" },
    ]);

    public static Flow Edge { get; } = PaperFlow("edge", "Paper's MTF from an edge", UploadKind.Image, UploadKind.Measurements);

    public static Flow Spot { get; } = PaperFlow("spot", "Paper's MTF from a spot of light", UploadKind.Image);

    public static Flow Lines { get; } = PaperFlow("lines", "Paper's MTF from line screens", UploadKind.Image, UploadKind.LineTable);

    public static Flow Formation { get; } = new("formation", "Paper's formation, on a light table", [UploadKind.Image],
        [new("Paper", "paper formation", [File("--white", "The light table alone", UploadKind.Image), Thickness, Stack, PixelSize, Region, Encoding, SavedPaper])]);

    public static Flow Plates { get; } = new("plates", "Proof", [UploadKind.Plate, UploadKind.Document, UploadKind.Image],
    [
        new("Proof", "proof",
        [
            File("--press", "The press's chart, model or profile", Presses),
            NamedPaper,
            PaperK with { Hint = "From the press's chart" },
            File("--solids", "Or only the inks' solids", UploadKind.Measurements, UploadKind.Model) with { Unless = ["--press"] },
            PaperReflectance with { Initial = "90", Unless = ["--solids", "--press"] },
            new("--solid-reflectance", "Reflectance of the solid") { Unit = Unit.Percent, Initial = "4", Unless = ["--solids", "--press"] },
            Spread with { Hint = "0, or from the press's chart" },
            .. Screening("That of the plates"),
            new("--out-dpi", "Resolution of the proof") { Unit = Unit.DotsPerInch, Initial = "300" },
            new("--spot", "Spot inks", FieldKind.Text) { Hint = "Name=L,a,b; Name=L,a,b", IsRare = true },
            new("--inks", "The plates' inks, in order", FieldKind.Text) { Hint = "From the files' names", IsRare = true },
            new("--dpi", "Resolution of the plates") { Unit = Unit.DotsPerInch, Hint = "Their own, or 2400", IsRare = true },
            new("--width", "Printed width of a picture") { Unit = Unit.Millimetres, Hint = "From the file", IsRare = true },
            new("--page", "Page of a PDF") { Hint = "1", IsRare = true },
            new("--negative", "The plates are negatives", FieldKind.Switch) { IsRare = true },
            .. Surface,
            Output("--out", ProofName),
            Output("--plates-out", $"{PlatesStart}.tif") with { OnlyFor = UploadKind.Document },
        ]),
    ]);

    public static Flow Picture { get; } = new("screen", "Halftone a picture", [UploadKind.Image],
    [
        new("Plates", "screen",
        [
            .. Screening(none: null),
            new("--dpi", "Resolution of the plates") { Unit = Unit.DotsPerInch, Hint = "2400" },
            new("--width", "Printed width") { Unit = Unit.Millimetres, Hint = "From the file" },
            File("--curve", "Curves to apply", UploadKind.Curves),
            new("--negative", "Make negatives", FieldKind.Switch),
            Output("--out", $"{PlatesStart}.tif"),
        ])
        {
            Next = ("Proof these plates", PlatesStart),
        },
    ]);

    public static Flow Print { get; } = new("print", "A chart to print", [],
    [
        new("Chart", "chart",
        [
            new("--kind", "The chart is for", FieldKind.Mode)
            {
                Choices = [("--ramps", "Gain and curves, or a scanner"), ("--grey", "Grey balance"), ("", "A model and a profile"), ("--microscope", "A microscope")],
            },
            new("--inks", "Inks", FieldKind.Text) { Hint = "CMYK; or RGB, grey, Black,Silver" },
            new Field("--patches", "Patches") { Hint = "50" }.With("--kind", ""),
            new Field("--ink-limit", "Ink limit") { Unit = Unit.Percent, Hint = "None" }.With("--kind", ""),
            new Field("--steps", "Steps in each ramp") { Hint = "The usual number" }.With("--kind", "--ramps", "--microscope"),
            new("--patch-size", "Patch size") { Unit = Unit.Millimetres, Hint = "10" },
            new("--width", "Greatest width") { Unit = Unit.Millimetres, Hint = "190", IsRare = true },
            new("--dpi", "Resolution of the chart") { Unit = Unit.DotsPerInch, Hint = "300", IsRare = true },
            new("--out", "List of patches", FieldKind.Output) { Choices = [("chart.txt", "CGATS"), ("chart.ti1", "Argyll .ti1"), ("chart.csv", "CSV")] },
            Output("--image", "chart.tif"),
        ]),
    ])
    {
        About = "Ramps, greys or colour patches to print, with their list for an instrument or a scanner.",
    };

    public static Flow Sheet { get; } = new("km", "Paper's MTF from reflectances", [],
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

    public static Flow Predict { get; } = new("predict", "Prediction", [],
    [
        new("Prediction", "predict", [NamedPaper, PaperK, PaperReflectance, new("--solid-density", "Density of the solid"), Screen, Ruling, DotSize, Spread, .. Surface]),
    ]);

    public static ImmutableArray<Flow> All { get; } = [Ramp, Check, Chart, Profile, Dots, Scan, Edge, Spot, Lines, Formation, Picture, Plates, Print, Sheet, Predict];

    private static Flow PaperFlow(string method, string title, params ImmutableArray<UploadKind> takes) =>
        new(method, title, takes, [new("Paper", $"paper {method}", [.. Calibration, SavedPaper])]);
}
