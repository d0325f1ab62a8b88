using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Colorimetry;

namespace DotGain.Cli.Options;

/// <summary>--illuminant and --observer.</summary>
internal sealed class ViewingOptions
{
    public static readonly Quantity<Illuminant> Light =
        Quantity.Choice(("D50", Illuminant.D50), ("D65", Illuminant.D65), ("A", Illuminant.A));

    private readonly Option<Illuminant?> illuminant =
        Light.Option("--illuminant", "The light that colours are computed for. Default: D50, or a file's or model's own.");

    private readonly Option<Observer?> observer = Quantity.Choice(("2", Observer.TwoDegree), ("10", Observer.TenDegree))
        .Option("--observer", "The CIE observer, in degrees. Default: 2.");

    public void AddTo(Command command)
    {
        command.Add(illuminant);
        command.Add(observer);
    }

    /// <summary>What the user asked for, with <paramref name="otherwise"/> (D50 and 2° by default) for the rest.</summary>
    public ViewingCondition Read(Invocation call, ViewingCondition otherwise = default) =>
        new(call.Value(illuminant) ?? otherwise.Illuminant, call.Value(observer) ?? otherwise.Observer);
}
