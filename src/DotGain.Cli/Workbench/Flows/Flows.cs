namespace DotGain.Cli.Workbench;

/// <summary>Everything that the workbench can do. A flow labels the options that its users meet first, and the rest get fields too.</summary>
internal static class Flows
{
    public static ImmutableArray<Flow> All { get; } =
        [.. PressroomFlows.All, .. ColourFlows.All, .. PaperFlows.All, .. PlateFlows.All, .. TheoryFlows.All, .. HistoryFlows.All];
}
