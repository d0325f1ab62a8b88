using System.CommandLine;
using DotGain.Formats;
using DotGain.Reports;

namespace DotGain.Cli.Frame;

/// <summary>Writes a report's plots into a folder.</summary>
internal sealed class FiguresOption : Option<string>
{
    public FiguresOption()
        : base("--figures")
    {
        HelpName = "FOLDER";
        Description = "Write each plot of the report as SVG, with its numbers as CSV.";
    }

    /// <summary>Refuses, before the work starts, a folder that cannot be made.</summary>
    public static void Check(string? folder)
    {
        if (folder is not null && (string.IsNullOrWhiteSpace(folder) || File.Exists(folder)))
        {
            throw DotGainException.Of("figures-not-a-folder", $"The figures need a folder, and '{folder}' is not one.").About("figures");
        }
    }

    /// <returns>The document with any warning about its figures, and what was written.</returns>
    public static (ResultDocument Document, string? Written) Write(Invocation call, string folder, ResultDocument document)
    {
        var plots = document.ToPlots();
        if (plots.IsEmpty)
        {
            return (document.With(Notice.Warning("no-plots", "This result has no plots, so no figures were written.").About("figures")), null);
        }

        Directory.CreateDirectory(folder);
        var files = plots.SelectMany(plot => new[] { (Name: $"{plot.Name}.svg", Text: plot.Svg), (Name: $"{plot.Name}.csv", Text: plot.Csv) }).ToList();
        files.ForEach(file => call.CheckOutput(Path.Combine(folder, file.Name)));
        files.ForEach(file => OutputFile.WriteText(Path.Combine(folder, file.Name), file.Text));
        return (document, Invariant($"{plots.Length} {(plots.Length == 1 ? "plot" : "plots")} to {folder}, as SVG and CSV"));
    }
}
