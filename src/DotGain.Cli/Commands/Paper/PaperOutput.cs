using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Papers;
using DotGain.Paper;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

/// <summary>Saves the paper that a command measured.</summary>
internal sealed class PaperOutput
{
    private readonly OutputOption file = new("--out", "paper.json", "Save the paper, for --paper in other commands.");
    private readonly Option<string> name = new("--name") { HelpName = "TEXT", Description = "What to call the saved paper. Default: its file's name." };

    public void AddTo(Command command)
    {
        command.Add(file);
        command.Add(name);
    }

    /// <summary>Saves the paper if the user asked for that.</summary>
    public Outcome Save(Invocation call, Func<string, NamedPaper> paper, ResultDocument document)
    {
        var path = call.Value(file);
        if (path is not null)
        {
            PaperFile.Write(path, paper(call.Value(name) ?? Path.GetFileNameWithoutExtension(path)));
        }

        return new(document) { Written = [path] };
    }
}
