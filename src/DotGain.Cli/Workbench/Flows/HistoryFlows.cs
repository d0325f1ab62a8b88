using static DotGain.Cli.Workbench.Field;
using static DotGain.Cli.Workbench.Fields;

namespace DotGain.Cli.Workbench;

/// <summary>The Presses view. These run only through the routes that carry the secret.</summary>
internal static class HistoryFlows
{
    private const string Remembered = "As the press remembers";

    private static Field PressName { get; } = Text("--record", "Press");

    private static Field ItsName { get; } = PressName with { IsArgument = true };

    private static Field Run { get; } = new("--run", "Number of the run");

    public static ImmutableArray<Flow> All { get; } =
    [
        Of("presses", "Presses", History("Presses") with { Fields = [] }),
        Of("history", "Its history", History("History")),
        new("record", "Check and record a run", [UploadKind.Measurements],
        [
            new("Check", "check",
            [
                PressName,
                Aim with { Choices = [("", Remembered), .. Aim.Choices] },
                AdaptPaper,
                PressroomFlows.Limits with { Choices = [("", Remembered), ("usual", "The usual ones"), .. PressroomFlows.Limits.Choices[1..]] },
                JobName,
                PressroomFlows.Date with { IsRare = false },
                Status,
                Basis,
                .. Reading,
            ])
            {
                Without = ["--press-name"],
            },
            History("History"),
        ])
        {
            Role = "Sheet",
            UsesStore = true,
        },
        Of("run", "One run's check", History("Check", Run)),
        Of("compare", "Compare two runs", History("Two runs", new Field("--compare", "Their numbers") { Unit = Unit.List(""), Hint = "Such as 3,12" })),
        Of("new-curves", "Curves from its last runs", History(
            "Correction curve",
            new("--curves", "Curve format", FieldKind.Output) { Choices = PressroomFlows.CurveFormats },
            new("--last", "Runs to use") { Hint = "3, but none from before a shift" },
            Switch("--record@curves", "Keep them as the press's new curves"))),
        Of("rename", "Rename or redate", History(
            "Renamed",
            Run with { Hint = "None: the press itself" },
            Text("--rename", "New name of the press, or of the run's job"),
            Text("--date", "The run's true date"))),
        Of("remove", "Remove runs or curves", History(
            "Removed",
            Text("--remove", "Runs to remove for good", "Such as 3,4; or all"),
            new("--remove-curves", "Or the number of a change of curves"))),
        Of("export", "Export its runs", History("Export", Run with { Hint = "All" }, Output("--export", "runs"))),
    ];

    private static Flow Of(string name, string title, Step step) => new(name, title, [], [step]) { UsesStore = true };

    private static Step History(string title, params ImmutableArray<Field> fields) =>
        new(title, "history", [ItsName, .. fields]) { HasAllOptions = false, ReadsFiles = false };
}
