using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Measurements;

namespace DotGain.Cli.Options;

/// <summary>The option that says how an ink scatters light.</summary>
internal sealed class OverBlackOption
{
    private readonly Option<string[]> values = new("--solid-over-black")
    {
        HelpName = "[INK=]FRACTION",
        Description = "For toner, pastel or white ink: its solid's reflectance over black, such as 0.29 or White=0.7. May be repeated.",
    };

    public void AddTo(Command command) => command.Add(values);

    public bool IsGiven(Invocation call) => call.Has(values);

    /// <summary>Each value, with the name of its ink if it has one.</summary>
    public (string? Ink, double Reflectance)[] Read(Invocation call)
    {
        var given = Quantity.Fraction.ByInk(call.Value(values), values.Name);
        return given.DistinctBy(value => value.Ink is null ? null : Ink.Named(value.Ink)).Count() == given.Length
            ? given
            : throw Twice;
    }

    /// <summary>The value for a command line that describes one ink; null if none was given.</summary>
    public double? ReadOne(Invocation call) => Read(call) switch
    {
        [] => null,
        [var only] => only.Reflectance,
        _ => throw Twice,
    };

    /// <summary>The measurements with the values that were given.</summary>
    /// <param name="call">The run.</param>
    /// <param name="measurements">What was read.</param>
    /// <param name="usualInk">The ink of a value that names none, if the command line has chosen one.</param>
    public MeasurementSet ApplyTo(Invocation call, MeasurementSet measurements, string? usualInk = null) =>
        Read(call).Aggregate(measurements, (set, value) => set.WithSolidOverBlack(value.Reflectance, value.Ink ?? usualInk));

    /// <summary>The same for several files. A named ink need be in only one of them.</summary>
    public MeasurementSet[] ApplyTo(Invocation call, MeasurementSet[] files) => Read(call).Aggregate(files, (sets, value) =>
    {
        bool Holds(MeasurementSet set) => value.Ink is null || set.Device.IndexOf(Ink.Named(value.Ink)) >= 0;
        return Array.ConvertAll(sets, set => Holds(set) || !sets.Any(Holds) ? set.WithSolidOverBlack(value.Reflectance, value.Ink) : set);
    });

    private static DotGainException Twice =>
        DotGainException.Of("over-black-twice", "An ink has one solid over black. Give it once.").About("solid-over-black");
}
