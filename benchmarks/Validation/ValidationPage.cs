using System.Text.RegularExpressions;
using DotGain.Reports;

namespace DotGain.Benchmarks.Validation;

/// <summary>Recomputes the tables and figures of docs/validation.md, in place.</summary>
internal sealed partial class ValidationPage : IBenchmark
{
    public string Name => "validation";

    public void Run(Bench bench)
    {
        var path = Bench.InRepository("docs/validation.md");
        var parts = new Dictionary<string, string> { ["papers"] = PapersSection.Text() };
        parts["photons"] = Markdown(PhotonTable.Of());
        parts["ladders"] = Markdown(PhotonLadders.Table());
        parts["scattering-inks"] = Markdown(ScatteringInkTable.Of());
        if (RealRamps.Fit(Path.Combine(Environment.GetEnvironmentVariable("DOTGAIN_TEST_DATA") ?? "", "measurements")) is { } ramps)
        {
            parts["real-ramps"] = Markdown(RealRamps.Table(ramps));
        }
        else
        {
            Bench.Report($"kept the table of real ramps, which needs icc-profiles-free and DOTGAIN_TEST_DATA");
        }

        foreach (var plot in PapersSection.Plots())
        {
            File.WriteAllText(Bench.InRepository($"docs/validation/{plot.Name}.svg"), plot.Svg);
        }

        string Renewed(Match part) =>
            parts.TryGetValue(part.Groups[1].Value, out var text)
                ? $"<!-- computed: {part.Groups[1].Value} -->\n{text}<!-- end -->"
                : part.Value;
        File.WriteAllText(path, Computed().Replace(File.ReadAllText(path), Renewed));
        Bench.Report($"wrote docs/validation.md and its figures");
    }

    public static string Markdown(Table table)
    {
        static string Row(IEnumerable<string> cells) =>
            $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |\n";
        return Row(table.Headers.Select(cell => cell.Text)) + Row(table.Headers.Select(_ => "---")) + string.Concat(
            table.Rows.Select(row => Row(row.Select(cell => cell.Text))));
    }

    [GeneratedRegex("<!-- computed: ([a-z-]+) -->.*?<!-- end -->", RegexOptions.Singleline)]
    private static partial Regex Computed();
}
