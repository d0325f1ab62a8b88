using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Literature;
using DotGain.Measurements;
using DotGain.Tone;

namespace DotGain.Cli.Options;

/// <summary>The options that name models and give their parameters.</summary>
internal sealed class ModelOptions
{
    private const string Pollak = "pollak";
    private const string CorrectedPollak = "pollak-corrected";

    private readonly Option<string[]> models = new("--model")
    {
        HelpName = "NAME",
        Description = $"Evaluate a model from its parameters, or compare a list: {string.Join(", ", ToneModels.All)}. "
            + $"For mixtures of inks: {Pollak} or {CorrectedPollak}.",
    };

    private readonly Option<string[]> values = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description =
            "The model's parameters, such as w=0.357,v=0.3. Several values, as in w=0.2,0.5, give a curve each. May be repeated.",
    };

    private readonly Option<string[]> solids = new("--solid-rgb")
    {
        HelpName = "INK=R,G,B",
        Description =
            "For Pollak: a solid's reflectances through the filters, relative to paper, such as C=0.03,0.35,0.7. Once for each ink.",
    };

    private readonly Option<string[]> mixtures = new("--device")
    {
        HelpName = "VALUES",
        Description = "For Pollak: a mixture's dot areas, in the order of the solids. May be repeated. Default: Nonaka's twelve.",
    };

    /// <summary>The options that Pollak's equation takes.</summary>
    public Option[] All => [models, values, solids, mixtures];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    /// <summary>The models that the user named; none for a prediction from the screen and the paper.</summary>
    public string[] Names(Invocation call)
    {
        var names = Split(call.Value(models));
        if (names.Length == 0 && All.Any(call.Has))
        {
            throw DotGainException.Of("no-model", "Parameters, solids and mixtures belong to a model. Name it.")
                .About("model", ToneModels.ExpandedW);
        }

        if (!names.All(IsPollak) && (names.Any(IsPollak) || call.Has(solids) || call.Has(mixtures)))
        {
            throw DotGainException.Of(
                "models-differ", $"Mixtures of inks are for {Pollak} and {CorrectedPollak}, with no model of one ink.")
                .About("model");
        }

        return names;
    }

    public static bool IsPollak(string name) => name.ToLowerInvariant() is Pollak or CorrectedPollak;

    /// <summary>The words of an option that may be repeated, and may hold lists.</summary>
    public static string[] Split(string[]? lists) =>
        [.. (lists ?? []).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    /// <summary>Each value with its key. A bare value goes with the key before it.</summary>
    public List<(string Key, double Value)> Values(Invocation call)
    {
        List<(string Key, double Value)> found = [];
        foreach (var list in call.Value(values) ?? [])
        {
            string? key = null;
            foreach (var term in Split([list]))
            {
                var parts = term.Split('=', 2, StringSplitOptions.TrimEntries);
                key = parts.Length == 2 ? parts[0] : key;
                var isLength = key?.ToLowerInvariant() is "paperk" or "edgek" or "spread";
                var value = isLength ? Quantity.Length.Parse(parts[^1])?.Millimetres : Quantity.Fraction.Parse(parts[^1]);
                found.Add(key is not null && value is not null
                    ? (key, value.Value)
                    : throw DotGainException.Of("bad-value", $"'{term}' will not do. Give a name and a number, such as w=0.526.")
                        .About("set"));
            }
        }

        return found;
    }

    public PollakComparison ReadPollak(Invocation call) => PollakComparison.Of(
        (call.Value(solids) ?? []).Select(Solid),
        Names(call).Contains(CorrectedPollak, StringComparer.OrdinalIgnoreCase),
        Values(call),
        [.. (call.Value(mixtures) ?? []).Select(mixture => Fractions(mixture, "device"))]);

    private static (Ink, FilterReflectances) Solid(string text) =>
        text.Split('=', 2) is [var ink, var list] && Fractions(list, "solid-rgb") is [var red, var green, var blue]
            ? (Ink.Named(ink), new(red, green, blue))
            : throw DotGainException.Of("bad-value", $"'{text}' will not do. Give an ink and three reflectances, such as C=0.03,0.35,0.7.")
                .About("solid-rgb");

    private static double[] Fractions(string list, string setting) => Array.ConvertAll(Split([list]), text => Quantity.Fraction.Parse(text)
        ?? throw DotGainException.Of("bad-value", $"'{text}' will not do. Give {Quantity.Fraction.Expected}.").About(setting));
}
