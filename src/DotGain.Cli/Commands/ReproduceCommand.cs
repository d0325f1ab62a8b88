using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Literature;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

internal sealed class ReproduceCommand : DotGainCommand
{
    private readonly Argument<string[]> keys = new("PAPER")
    {
        Description = "Arney1995, Arney1996a, Arney1996b, Arney1997 or Nonaka1999. Default: all five.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public ReproduceCommand()
        : base("reproduce", "Recompute the tables and figures of the five papers.",
            "dotgain reproduce --report papers.html --figures figures") =>
        Add(keys);

    protected override Outcome Run(Invocation call)
    {
        Publication[] papers = call.Value(keys) is [_, ..] named ? [.. named.Select(Publication.Named).Distinct()] : [.. Publication.All];
        return new(papers.ToDocument(setting => $"--{setting.Name} {setting.Value}".TrimEnd()))
        {
            NextStep =
                WantsDetails(call) || call.WantsReport ? null : "--details has the formulas and tables, and --report the figures too.",
        };
    }
}
