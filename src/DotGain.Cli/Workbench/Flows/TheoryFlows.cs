using DotGain.Tone;
using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>Predictions, and the papers' models and figures.</summary>
internal static class TheoryFlows
{
    private static Field SolidDensity { get; } = new("--solid-density", "Density of the solid");

    /// <summary>What the sliders of the Explore view ask for.</summary>
    public static Flow Predict { get; } = new("predict", "Prediction", [],
    [
        new("Prediction", "predict", [NamedPaper, PaperK, PaperReflectance, SolidDensity, Screen, Ruling, DotSize, Spread, .. Surface])
        {
            HasAllOptions = false,
        },
    ]);

    public static Flow Forecast { get; } = new("forecast", "Predict gain", [],
    [
        new("Prediction", "predict",
        [
            SavedOptics,
            Text("--ink", "Its ink", "The only one").With("--optics", AnyFile),
            NamedPaper,
            PaperK with { Initial = "0.25" },
            File("--solids", "Measured paper and solid", UploadKind.Measurements),
            PaperReflectance with { Initial = "90", Unless = ["--optics", "--solids"] },
            SolidDensity with { Initial = "1.5", Unless = ["--optics", "--solids", "--solid-reflectance"] },
            .. Screening(none: null).Select(each => each.Flag == "--ruling" ? each with { Label = "Rulings", Unit = Unit.List("lpi") } : each),
            Spread with { Unless = ["--optics"] },
            .. Surface,
            Opaque(new("--solid-reflectance", "Reflectance of the solid, in place of its density"))
                with { Unit = Unit.Percent, Unless = ["--optics", "--solids"] },
            SolidOverBlack,
            .. Reading.Concat(Viewing).Select(each => each with { Group = "Reading the measured solid" }),
            Figures,
        ])
        {
            Without = ["--model", "--set", "--solid-rgb", "--device"],
        },
    ])
    {
        About = "The gain of a screen on a paper, or from a ladder's optics, with no test print.",
    };

    private static Flow Model { get; } = new("model", "Draw the papers' models", [],
    [
        new("Models", "predict",
        [
            Text("--model", "Models", string.Join(", ", ToneModels.Empirical)) with { Initial = "expanded-w" },
            Text("--set", "Their parameters", "Such as w=0.25,0.5; n=2") with { IsList = true, Initial = "w=0.526" },
            PaperReflectance with { Hint = "As in Arney1995" },
            SolidDensity with { Hint = "As in Arney1995" },
            Text("--solid-rgb", "Solids of several inks", "Cyan=R,G,B; Magenta=R,G,B").Rare with { IsList = true },
            Text("--device", "Their mixtures", "Such as 0.4,0.3").Rare with { IsList = true },
            Figures,
        ])
        {
            HasAllOptions = false,
        },
    ])
    {
        About = "Yule–Nielsen, Arney's and Nonaka's models from their parameters, as figures to publish.",
    };

    private static Flow Reproduce { get; } =
        new("reproduce", "The five papers", [], [new("The five papers", "reproduce", [Figures])])
        {
            About = "Their equations, tables and figures, recomputed beside the published numbers.",
            IsHeavy = true,
        };

    public static ImmutableArray<Flow> All { get; } = [Predict, Forecast, Model, Reproduce];
}
