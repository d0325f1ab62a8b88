using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>The options that say what tone values are computed from.</summary>
internal sealed class BasisOptions
{
    private readonly Option<ToneReading?> basis = Quantity.Choice(("colour", ToneReading.Colour), ("density", ToneReading.Density))
        .Option("--basis", "Which readings to use, if the file has both. Default: colour, unless Ri and Rp were measured.");

    private readonly Option<DensityStatus?> status = Quantity.Choice(("T", DensityStatus.T), ("E", DensityStatus.E), ("A", DensityStatus.A))
        .Option("--status", "Take tone values from the densities that a densitometer of this status would read. Needs spectra.");

    public void AddTo(Command command)
    {
        command.Add(basis);
        command.Add(status);
    }

    public RampOptions Read(Invocation call, ViewingCondition condition) =>
        new() { Condition = condition, Reading = call.Value(basis), Status = call.Value(status) };
}
