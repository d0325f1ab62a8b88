using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Cli.Options;
using DotGain.Formats.Csv;
using DotGain.Prediction;
using DotGain.Reports;

namespace DotGain.Cli.Commands;

/// <summary>The part of predict that evaluates named models from their parameters.</summary>
internal sealed partial class PredictCommand
{
    private static readonly string[] FrameFlags = ["--json", "--details", "--report", "--figures"];
    private static readonly string[] FlagsOfOwnOptics = ["--optics", "--soft-edge", "--solid-over-black"];

    private readonly ModelOptions models = new();

    private Outcome Evaluate(Invocation call, string[] names)
    {
        if (ModelOptions.IsPollak(names[0]))
        {
            Refuse(call, Options.Except(models.All).Where(option => !FrameFlags.Contains(option.Name)));
            return new(models.ReadPollak(call).ToDocument());
        }

        Refuse(call, Options.Where(option => FlagsOfOwnOptics.Contains(option.Name)));
        var measured = call.Value(solids) is { } path ? reading.Read(call, path) : null;
        (string, double)[] AsValue(string key, Option<Length?> option) =>
            call.Value(option) is { } length ? [(key, length.Millimetres)] : [];
        var comparison = ModelComparison.Of(names, new()
        {
            Ink = measured is null && !call.Has(inkName) && !inks.OverBlack.IsGiven(call) && inks.Read(call) is null
                ? null
                : ReadInk(call, measured),
            Values = [.. models.Values(call), .. AsValue("spread", spread), .. AsValue("edgeK", edgeK)],
            Screens = [.. screens.ReadAll(call)],
            Papers = papers.ReadAll(call),
            PaperExponent = papers.Exponent(call),
            Surface = surface.Read(call) ?? default,
            Areas = [.. call.Value(areas) ?? []],
        });
        var ramp = call.Value(output);
        if (ramp is not null)
        {
            RampFile.Write(ramp, comparison.Curves is [var one] ? one : throw DotGainException.Of(
                "one-ramp", "Only one ramp can be written. Name one model with one value of each parameter, or save the plots' numbers.")
                .About("out").About("figures"));
        }

        return new(comparison.ToDocument().With(measured?.Notices ?? [])) { Written = [ramp] };
    }

    private static void Refuse(Invocation call, IEnumerable<Option> unused)
    {
        if (unused.FirstOrDefault(call.Has) is { } option)
        {
            throw DotGainException.Of("not-in-model", $"This model has no use for {option.Name}. Leave it out.");
        }
    }
}
