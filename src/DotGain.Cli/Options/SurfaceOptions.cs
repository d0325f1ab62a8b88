using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Optics;

namespace DotGain.Cli.Options;

/// <summary>The options that put a real surface on the print.</summary>
/// <param name="otherwise">What the command takes when no index is given, for its help.</param>
internal sealed class SurfaceOptions(string otherwise = "1, no surface")
{
    /// <summary>The default of a command that answers with a range.</summary>
    public const string NoneWithRange = "no surface for single figures, while ranges cover 1.5 too";

    private readonly Option<double?> index = Quantity.Number.Option(
        "--ink-index",
        $"The refractive index at the surface, which reflects light back in. Real inks have about 1.5. Default: {otherwise}.");

    private readonly Option<double?> soak = Quantity.Number.Option(
        "--soak", "With --ink-index: 0 for ink on top of the paper, and about 2 to 3 for ink that has soaked in. Default: 0.");

    public void AddTo(Command command)
    {
        command.Add(index);
        command.Add(soak);
    }

    /// <summary>Whether the user said how far the ink soaks in, if only that it does not.</summary>
    public bool HasSoak(Invocation call) => call.Has(soak);

    /// <summary>The surface, or null if the user did not say.</summary>
    public Surface? Read(Invocation call) => (call.Value(index), call.Value(soak)) switch
    {
        (null, null) => null,
        (null, > 0) => throw DotGainException.Of("soak-needs-surface", "Soaked ink acts through the light that a surface reflects, so it needs an index.")
            .About("ink-index", "1.5"),
        var (given, soaked) => new Surface(given ?? 1, soaked ?? 0),
    };
}
