using DotGain.Cli.Frame;
using DotGain.Reports;

namespace DotGain.Cli.Commands.Paper;

internal sealed class PaperListCommand() : DotGainCommand("list", "List the preset papers that --paper takes by name.", "dotgain paper list")
{
    protected override Outcome Run(Invocation call) => new(PresetDocument.Of())
    {
        NextStep = "Name one as --paper arney-a for k at m = 1.7, or as --paper arney-a-free for k and m fitted together.",
    };
}
