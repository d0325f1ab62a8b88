using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>The options that say what tone values are computed from.</summary>
internal sealed class BasisOptions
{
    private readonly Option<ToneReading?> basis = Quantity.Choice(("colour", ToneReading.Colour), ("density", ToneReading.Density))
        .Option("--basis", "Which readings to use, if the file has both. Default: colour.");

    public void AddTo(Command command)
    {
        command.Add(basis);
    }

    public RampOptions Read(Invocation call, ViewingCondition condition) => new() { Condition = condition, Reading = call.Value(basis) };
}
