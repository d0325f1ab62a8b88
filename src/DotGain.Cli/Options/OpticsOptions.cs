using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Formats.Optics;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>The options that give a ladder's saved optics, or a soft edge by hand.</summary>
internal sealed class OpticsOptions
{
    /// <summary>What the saved optics settle, in whichever commands have these.</summary>
    private static readonly string[] Physics =
        ["--paper", "--paper-k", "--paper-m", "--ink-index", "--soak", "--spread", "--soft-edge", "--edge-k"];

    private readonly Option<string> file = new("--optics")
    {
        HelpName = "FILE",
        Description = "The paper, surface and inks that 'dotgain tone --optics-out' saved from a ladder, in place of all other physics.",
    };

    private readonly Option<Length?> softEdge = Quantity.Length.Option(
        "--soft-edge", "The standard deviation over which the ink thins out at an edge, such as 4um. Default: 0, which is sharp.");

    private Command? owner;

    public void AddTo(Command command, bool withSoftEdge = true)
    {
        owner = command;
        command.Add(file);
        if (withSoftEdge)
        {
            command.Add(softEdge);
        }
    }

    /// <summary>The soft edge that was given by hand; zero if none was.</summary>
    public Length SoftEdge(Invocation call) => call.Has(softEdge) ? call.Value(softEdge)!.Value : Length.Zero;

    /// <summary>The saved optics, or null if the user named none.</summary>
    /// <exception cref="DotGainException">Other physics is given beside them.</exception>
    public PrintOptics? Read(Invocation call)
    {
        if (call.Value(file) is not { } path)
        {
            return null;
        }

        // The ladder fitted these together, so one of them changed by itself would no longer describe any print.
        return owner!.Options.FirstOrDefault(option => Physics.Contains(option.Name) && call.Has(option)) is { } other
            ? throw DotGainException.Of(
                "optics-given-twice", $"{path} already gives the paper, its surface and the inks' edges. Give only one of the two.")
                .About("optics").About(other.Name.TrimStart('-'))
            : OpticsFile.Read(path);
    }
}
