using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Printer models, and the profiles, recipes and separations that come from them.</summary>
internal static class ColourFlows
{
    public static ImmutableArray<Field> InkRules { get; } =
    [
        new("--ink-limit", "Ink limit") { Unit = Unit.Percent, Hint = "300 for four inks or more" },
        Choice("--black", "Black generation", ("", "Medium"), ("min", "Least"), ("light", "Light"), ("heavy", "Heavy"), ("max", "Most")),
        new("--black-start", "Black starts at") { Unit = Unit.Percent, Hint = "As the rule says" },
        new("--black-limit", "Black limit") { Unit = Unit.Percent, Hint = "100", Plausible = (2, 100) },
    ];

    private static ImmutableArray<Field> Changes { get; } =
    [
        File("--curve", "Curves that it will print through", UploadKind.Curves).Rare,
        new("--paper-lab", "Another paper's L*, a*, b*") { Unit = Unit.List(""), Hint = "The press's own", IsRare = true },
    ];

    private static Step Profiling { get; } = new("ICC profile", "model icc",
    [
        .. InkRules,
        Choice("--source-gamut", "Perceptual intent is for", ("", "sRGB"), ("adobe-rgb", "Adobe RGB")).Rare,
        Choice("--icc-version", "Profile version", ("2", "2, which all software reads"), ("4", "4")).Rare,
        .. Changes,
        Output("--out", "profile.icc"),
    ]);

    private static Field FirstPress { get; } = Press with { IsArgument = true };

    public static Flow Chart { get; } = new("chart", "Printer model and ICC profile", [UploadKind.Measurements],
        [new("Printer model", "model fit", [Output("--out", "model.json"), .. Reading]), Profiling with { Reads = "model.json" }])
    {
        Role = "Sheet",
        IsHeavy = true,
    };

    public static Flow Profile { get; } =
        new("profile", "ICC profile from a model", [UploadKind.Model], [Profiling]) { Role = "Model", IsHeavy = true };

    private static Flow Recipes { get; } = new("recipes", "Recipes for spot colours", [UploadKind.Measurements],
    [
        new("Recipes", "model invert",
        [
            FirstPress,
            Text("--lab", "Or colours as L*, a*, b*", "Such as 49,76,44; 60,-40,30") with { IsList = true },
            new("--max-inks", "Most inks in a recipe") { Hint = "As many as it needs" },
            Text("--use", "The only inks to use", "All"),
            new("--minimum-dot", "Smallest tint") { Unit = Unit.Percent, Hint = "0" },
            new("--tolerance", "Match to give up for fewer inks") { Unit = new("ΔE00", ""), Hint = "0.5", IsRare = true },
            .. InkRules.Select(each => each.Flag == "--ink-limit" ? each with { Hint = "None" } : each.Rare),
            .. Changes,
            .. Reading,
            Output("--out", "recipes.csv"),
        ]),
    ])
    {
        About = "The inks that print a library of colours on your press, and how near they come.",
        Role = "Library of colours",
        FilesAreOptional = true,
        IsHeavy = true,
    };

    private static Flow SecondPrint { get; } = new("second-print", "Test a model on a second print", [UploadKind.Measurements],
        [new("Model against print", "model check", [FirstPress, .. Changes, .. Reading])])
    {
        Role = "Second print",
        IsHeavy = true,
    };

    private static Flow Colours { get; } = new("colours", "Predict a chart's colours", [UploadKind.Chart, UploadKind.Measurements],
    [
        new("Predicted colours", "model predict",
        [
            FirstPress,
            new("--out", "Save the colours as", FieldKind.Output)
            {
                Choices =
                [
                    ("predicted.csv", "CSV"), ("predicted.txt", "CGATS"), ("predicted.ti3", "Argyll .ti3"),
                    ("predicted.cxf", "CxF, in which ramps are spot inks"),
                ],
            },
            .. Changes,
            .. Reading,
        ]),
    ])
    {
        Role = "Chart",
        IsHeavy = true,
    };

    private static Flow Separate { get; } = new("separate", "Separate a picture into inks", [UploadKind.Image],
    [
        new("Separation", "separate", [Press, Intent, .. InkRules, .. Reading, Output("--out", "separation.tif")])
        {
            Next = ("Halftone it", "separation.tif"),
        },
    ])
    {
        Role = "Picture",
        IsHeavy = true,
    };

    public static ImmutableArray<Flow> All { get; } = [Chart, Profile, Recipes, SecondPrint, Colours, Separate];
}
