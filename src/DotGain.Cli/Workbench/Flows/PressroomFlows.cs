using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Gain, checks, curves, and the charts and scans that they start from.</summary>
internal static class PressroomFlows
{
    public static ImmutableArray<(string Value, string Label)> CurveFormats { get; } =
    [
        ("curve.csv", "CSV"), ("curve.txt", "CGATS"), ("curve.ted", "ISO 18620 .ted"), ("curve.hmy", "Harmony .hmy"),
        ("curve.ps", "PostScript"), ("curve.icc", "ICC device link"), ("curve.cal", "Argyll .cal"), ("curve.acv", "Photoshop .acv"),
        ("curve.cube", "1D .cube"), ("curve.quad", "QuadToneRIP .quad"),
    ];

    public static Field Limits { get; } =
        File("--limits", "Limits", UploadKind.Limits) with { Choices = [("", "The usual ones"), ("press", "A press's, for all patches")] };

    public static Field Date { get; } = Text("--date", "Date of measuring", "The files' own").Rare;

    private static ImmutableArray<Field> Correction { get; } =
    [
        Aim,
        Choice("--method", "Match the reference by", ("", "Each ink's tone"), ("best-fit", "Best fit of all colours")).With("--aim", AnyFile),
        AdaptPaper,
        File("--previous", "Curves that the chart went through", UploadKind.Curves),
        new("--out", "Curve format", FieldKind.Output) { Choices = CurveFormats },
        Choice("--format", "Layout", ("", "Plain CGATS"), ("curve3", "As Curve3 writes it")).With("--out", "curve.txt"),
        Switch("--measured", "Write what printed, for a RIP that inverts it").Rare,
        new Field("--fade-from", "Fade the grey balance from") { Unit = Unit.Percent, Hint = "95", IsRare = true }.With("--aim", "g7"),
        new("--minimum-dot", "Minimum dot") { Unit = Unit.Percent, Hint = "None", IsRare = true },
        new("--ink-limit", "The tint that becomes the solid") { Unit = Unit.Percent, Hint = "100", IsRare = true },
    ];

    private static ImmutableArray<Field> Readings { get; } = [Status, Basis, .. Reading, .. Viewing, SolidOverBlack];

    /// <summary>The options of reading a file, which a step needs none of when it reads our own.</summary>
    private static ImmutableArray<string> OfReading { get; } = [.. Readings.Select(each => each.Flag)];

    /// <summary>The options of a change of screen, which has a flow of its own.</summary>
    private static ImmutableArray<string> OtherScreen { get; } =
        ["--screen", "--ruling", "--dot-size", "--paper", "--paper-k", "--paper-m", "--spread", "--ink-index", "--soak", "--optics", "--date", "--last"];

    private static Step Gain { get; } = new("Dot gain", "tone",
        [.. Screening("Unknown").Append(PaperOrClass).Append(PaperK).Append(SavedOptics).Select(each => each.Rare), .. Surface, .. Readings]);

    public static Flow Ramp { get; } =
        new("ramp", "Gain and correction curve", Presses, [Gain, new("Correction curve", "curve", [.. Correction, .. Readings]) { Without = OtherScreen }])
        {
            Role = "Sheet",
        };

    public static Flow Check { get; } = new("check", "Check a run against limits", [UploadKind.Measurements],
    [
        new("Check", "check",
        [
            Aim, AdaptPaper, Limits, JobName, Text("--press-name", "Name of the press").Rare, Date, Status, Basis, .. Reading,
            Output("--write-limits", "limits.csv"),
        ]),
    ])
    {
        Role = "Sheet",
    };

    public static Flow Ladder { get; } = new("ladder", "Ink and light, from a ladder", [UploadKind.Measurements],
    [
        new("Ink and light", "tone", [.. Screening("Round, 150 lpi"), .. Readings, Output("--optics-out", "optics.json"), Figures])
        {
            Without = ["--optics"],
            Next = ("Predict with these optics", "optics.json"),
        },
    ])
    {
        Role = "Readings",
    };

    public static Flow Scan { get; } = new("scan", "Scan of a chart", [UploadKind.Image],
    [
        new("Scan", "scan",
        [
            File("--chart", "The chart's list", UploadKind.Chart),
            new("--grid", "Or a grid: rows x columns") { Unit = Unit.List(""), Hint = "Such as 1x21", Unless = ["--chart"] },
            new("--corners", "Centres of its corner patches") { Unit = Unit.List("pixels"), Hint = "Found unaided" },
            File("--scanner", "Scanner table", UploadKind.ScannerTable, UploadKind.Measurements),
            new("--grey-scale", "Or a grey scale's densities")
            {
                Unit = Unit.List(""), Hint = "Such as 0.05,0.5,1,1.5", Unless = ["--scanner"], IsRare = true,
            },
            Box("--grey-scale-region", "Its place").Rare with { Unless = ["--scanner"] },
            Region,
            Output("--out@readings", "ramp.csv"),
        ]),
        new("Dot gain", "tone", [Status, Basis, SolidOverBlack]) { Reads = "ramp.csv", Without = OfReading },
        new("Correction curve", "curve", [.. Correction, Status, Basis, SolidOverBlack])
        {
            Reads = "ramp.csv",
            Without = [.. OtherScreen, .. OfReading],
        },
    ])
    {
        Role = "Scan",
        IsHeavy = true,
    };

    public static Flow Print { get; } = new("print", "A chart to print", [],
    [
        new("Chart", "chart",
        [
            new("--kind", "The chart is for", FieldKind.Mode)
            {
                Choices =
                [
                    ("--ramps", "Gain and curves, or a scanner"), ("--grey", "Grey balance"), ("", "A model and a profile"),
                    ("--ladder", "Telling ink from light: a ladder"), ("--microscope", "A microscope"),
                ],
            },
            Text("--inks", "Inks", "CMYK; or RGB, grey, Black,Silver"),
            new Field("--patches", "Patches") { Hint = "50, or 200 for over four inks" }.With("--kind", ""),
            new Field("--ink-limit", "Ink limit") { Unit = Unit.Percent, Hint = "None" }.With("--kind", "", "--grey", "--ramps"),
            new Field("--steps", "Steps in each ramp") { Hint = "The usual number" }.With("--kind", "--ramps", "--microscope"),
            Switch("--over-black", "Again over black, for toner, pastel or white").With("--kind", "--ramps"),
            new("--patch-size", "Patch size") { Unit = Unit.Millimetres, Hint = "The usual size" },
            new("--width", "Greatest width") { Unit = Unit.Millimetres, Hint = "190", IsRare = true },
            new("--height", "Greatest height") { Unit = Unit.Millimetres, Hint = "255", IsRare = true },
            new("--dpi", "Resolution of the chart") { Unit = Unit.DotsPerInch, Hint = "300, or 2400 for a ladder" },
            new("--out", "List of patches", FieldKind.Output) { Choices = [("chart.txt", "CGATS"), ("chart.ti1", "Argyll .ti1"), ("chart.csv", "CSV")] },
            Output("--image", "chart.tif"),
        ])
        {
            Without = ["--lines", "--ruling", "--area"],
        },
    ])
    {
        About = "Ramps, greys, colour patches or a ladder to print, with their list for an instrument or a scanner.",
        IsHeavy = true,
    };

    private static Flow Rescreen { get; } = new("rescreen", "Curves for another screen", Presses,
    [
        new("Correction curve", "curve",
        [
            Screen with { Option = "--screen@measured", Label = "The screen that was measured", Initial = "round" },
            Screen with { Option = "--screen@wanted", Label = "The new screen", Initial = "fm" },
            new("--ruling", "Rulings, the measured one first") { Unit = Unit.List("lpi"), Initial = "150" },
            new("--dot-size", "FM dot sizes") { Unit = Unit.List(""), Hint = "20um" },
            SavedOptics,
            PaperOrClass with { Initial = "coated" },
            PaperK,
            Spread.Rare with { Hint = "From the midtones" },
            .. Surface,
            .. Correction,
            .. Readings,
        ])
        {
            Without = ["--date", "--last"],
        },
    ])
    {
        Role = "Sheet",
        IsHeavy = true,
    };

    private static Flow Models { get; } = new("tone", "The papers' models, fitted", Presses,
    [
        Gain with
        {
            Fields = [Text("--models", "Models to draw", "Such as expanded-wv,yule-nielsen"), .. Gain.Fields, Output("--out", "fits.csv"), Figures],
        },
    ])
    {
        Role = "Readings",
    };

    public static ImmutableArray<Flow> All { get; } = [Ramp, Check, Ladder, Rescreen, Models, Scan, Print];
}
