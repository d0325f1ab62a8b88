using DotGain.Literature;
using DotGain.Reports;

namespace DotGain.Benchmarks.Validation;

/// <summary>The tables and figures of the reproduce command, as Markdown.</summary>
internal static class PapersSection
{
    private static readonly Reproduction Parts = new(Spell);

    public static ImmutableArray<PlotFile> Plots() => Publication.All.ToDocument(Spell).ToPlots();

    public static string Text() => string.Join('\n', Publication.All.SelectMany(Blocks));

    private static string Spell(Setting setting) => $"--{setting.Name} {setting.Value}".TrimEnd();

    private static IEnumerable<string> Blocks(Publication paper)
    {
        yield return $"### {paper.Key}: {paper.Title}\n";
        yield return ValidationPage.Markdown(new(
            ["Equation or method", "Command", "Code"],
            paper.Equations.Select(equation => (ImmutableArray<Cell>)
            [
                $"{Reproduction.Numbered(equation)} {equation.Subject}".Trim(),
                $"`{Parts.Command(equation.Recipe)}`",
                string.Join(", ", equation.Code.Select(name => $"`{name}`")),
            ])));
        if (Parts.Numbers(paper, withCommands: false) is { Rows.IsEmpty: false } numbers)
        {
            yield return ValidationPage.Markdown(numbers);
        }

        foreach (var table in paper.Tables())
        {
            yield return $"**{Reproduction.Title(table)}.** {table.Remark}\n";
            if (!table.Rows.IsEmpty)
            {
                yield return ValidationPage.Markdown(Reproduction.Of(table));
            }
        }

        yield return string.Concat(PublishedFigures.Of(paper).Select(figure => figure.Chart(paper))
            .Select(chart => $"![{chart.Title}](validation/{chart.FileName}.svg)\n"));
        yield return $"{Reproduction.LeftOut(paper)}\n";
    }
}
