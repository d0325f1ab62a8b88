using DotGain.Formats.Measurements;
using DotGain.Reports;
using DotGain.Tone;

namespace DotGain.Benchmarks.Validation;

/// <summary>How well the first-ranked tone model follows the ramps of real and published prints. The tests share this file.</summary>
internal static class RealRamps
{
    /// <summary>Where Debian's icc-profiles-free puts its data sets.</summary>
    private const string SystemFolder = "/usr/share/color/icc";

    private static readonly string[] Debian = ["FOGRA28L", "FOGRA29L", "FOGRA30L", "FOGRA39L", "FOGRA40L", "TR002", "TR003", "TR005", "TR006"];

    private static readonly string[] Published =
    [
        "FOGRA32L.txt", "FOGRA43L.txt", "FOGRA51_Spectral.txt", "FOGRA52.txt", "FOGRA55.txt", "ISO15339-CRPC1.txt", "ISO15339-CRPC6.txt", "CRPC7.cxf",
    ];

    private static readonly string[] Others = ["cgats0.txt", "chemical-proof.ti3", "cmyk-432.txt", "spot-turquoise.txt"];

    /// <summary>Each group of data sets with its inks; null if any file is missing.</summary>
    /// <param name="folder">The folder of third-party measurements.</param>
    public static List<(string Name, InkTone[] Inks)>? Fit(string folder)
    {
        (string Name, string[] Paths)[] groups =
        [
            ("Debian's Fogra and CGATS sets", [.. Debian.Select(name => Path.Combine(SystemFolder, $"{name}.ti3"))]),
            ("Other Fogra and CRPC sets", [.. Published.Select(name => Path.Combine(folder, name))]),
            ("Single prints: two charts, a proof and a spot colour", [.. Others.Select(name => Path.Combine(folder, name))]),
        ];
        return groups.SelectMany(group => group.Paths).All(File.Exists)
            ? [.. groups.Select(group => (group.Name, group.Paths.SelectMany(path => ToneAnalysis.Run(MeasurementFile.Read(path)).Inks).ToArray()))]
            : null;
    }

    /// <summary>The share of some ramps that the first-ranked model follows within so many points of tone value, rms.</summary>
    public static double Within(IReadOnlyCollection<InkTone> inks, double points, bool withGrowth = true) =>
        (double)inks.Count(ink => Miss(ink, withGrowth) <= points) / inks.Count;

    public static Table Table(List<(string Name, InkTone[] Inks)> groups) => new(
        ["Data", "Ramps", "Within 0.5 points", "Within 1", "Worst", "Without growth: within 0.5", "Within 1"],
        groups.Append((Name: "All", Inks: [.. groups.SelectMany(group => group.Inks)])).Select(group => (ImmutableArray<Cell>)
        [
            group.Name,
            Invariant($"{group.Inks.Length}"),
            Percent(Within(group.Inks, 0.5)),
            Percent(Within(group.Inks, 1)),
            Invariant($"{group.Inks.Max(ink => Miss(ink, withGrowth: true)):0.0}"),
            Percent(Within(group.Inks, 0.5, withGrowth: false)),
            Percent(Within(group.Inks, 1, withGrowth: false)),
        ]));

    private static double Miss(InkTone ink, bool withGrowth) => 100 * ink.Models.First(model => withGrowth || model.Name != ToneModels.Growth).ToneRms;

    private static string Percent(double share) => Invariant($"{100 * share:0}%");
}
