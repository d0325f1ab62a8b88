using System.Text;

namespace DotGain.Reports;

/// <summary>One plot of a report, for a paper or a slide.</summary>
/// <param name="Name">A file's name without its ending, made from the plot's place and title.</param>
/// <param name="Svg">The drawing, with its title and legend.</param>
/// <param name="Csv">Its numbers, a row for each point.</param>
public sealed record PlotFile(string Name, string Svg, string Csv)
{
    // Names stay well within every file system's limit, whatever an ink is called.
    private const int LongestName = 60;

    internal static ImmutableArray<PlotFile> Of(IEnumerable<Block> blocks)
    {
        List<PlotFile> files = [];
        var section = "";
        foreach (var block in blocks)
        {
            section = block is HeadingBlock heading ? heading.Text : section;
            if (block is FiguresBlock row)
            {
                foreach (var plot in row.Figures.OfType<Plot>())
                {
                    files.Add(plot.ToFile(NameOf(files.Count + 1, section, plot), plot.Draw(Figure.RowWidth / row.Across)));
                }
            }
        }

        return [.. files];
    }

    /// <summary>Plots of several inks share a title, so the name has the heading above the plot too.</summary>
    internal static string NameOf(int number, string section, Plot plot)
    {
        var title = plot.Title.StartsWith(section, StringComparison.Ordinal) ? plot.Title : $"{section} {plot.Title}";
        var letters = title.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ');
        var words = string.Join('-', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return plot.FileName ?? Invariant($"{number:00}-{words[..Math.Min(words.Length, LongestName)]}").TrimEnd('-');
    }

    /// <summary>Links that save both files from a page that loads nothing.</summary>
    internal string Links() => $"<span class=\"save\">{Link("svg", "image/svg+xml", Svg)} {Link("csv", "text/csv", Csv)}</span>";

    private string Link(string ending, string type, string content) =>
        $"<a download=\"{Name}.{ending}\" href=\"data:{type};base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(content))}\">"
        + $"{ending.ToUpperInvariant()}</a>";
}
