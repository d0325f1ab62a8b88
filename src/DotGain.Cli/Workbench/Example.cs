namespace DotGain.Cli.Workbench;

/// <summary>Files from the examples folder, which the program carries, and the settings that go with them.</summary>
/// <param name="Flow">The flow that it shows.</param>
/// <param name="Title">What the page calls it.</param>
/// <param name="About">What such a file gives, and where this one comes from.</param>
/// <param name="Starts">How the names of its files start.</param>
internal sealed record Example(string Flow, string Title, string About, params ImmutableArray<string> Starts)
{
    private const string Folder = "examples/";

    public ImmutableArray<(string Name, string Value)> Options { get; init; } = [];

    public IEnumerable<string> Resources =>
        typeof(Example).Assembly.GetManifestResourceNames().Where(name => Starts.Any(start => name.StartsWith(Folder + start, StringComparison.Ordinal))).Order(StringComparer.Ordinal);

    public static ImmutableArray<Example> All { get; } =
    [
        new("ramp", "Ramp", "Each ink's dot gain, and a curve that corrects it. Synthetic densities.", "synthetic-ramps.csv"),
        new("check", "Press run", "Whether three sheets are within limits, and what would mend a miss. Synthetic readings.", "synthetic-run"),
        new("ladder", "Ladder", "How much of the gain is ink and how much is light, from tints at many rulings. Synthetic readings.", "synthetic-ladder.csv"),
        new("chart", "Chart", "A printer model and an ICC profile from 50 patches. Synthetic readings, after Fogra's data.", "synthetic-50-patches.ti3"),
        new("scan", "Scan", "Readings, gain and curves from a flatbed's scan of a chart. A synthetic scan.", "synthetic-scan"),
        new("dots", "Micrographs", "The dots' area and screen, and the paper's k. Synthetic images.", "synthetic-dots"),
        new("edge", "Edge", "How far light spreads in a paper, from a projected edge. A synthetic image.", "synthetic-edge"),
        new("plates", "Plates", "How 1-bit plates will look on a paper. Synthetic plates, with Fogra's inks.", "synthetic-plate", "FOGRA39L.ti3"),
    ];
}
