using System.CommandLine;
using DotGain.Cli.Frame;
using DotGain.Separation;

namespace DotGain.Cli.Options;

/// <summary>--ink-limit, --black, --black-start and --black-limit.</summary>
internal sealed class InkRuleOptions(string usualLimit)
{
    /// <summary>No ink passes 100%, so a bare number over 1 can only be a percentage, as an ink limit is.</summary>
    private static readonly Quantity<double> Share = new("PERCENT", "a percentage such as 95, or a fraction such as 0.95", text =>
        Quantity.Number.Parse(text) > 1 ? Quantity.Percentage.Parse(text) : Quantity.Fraction.Parse(text));

    private readonly Option<double?> inkLimit = Quantity.Percentage
        .Option("--ink-limit", $"The most that all inks may add up to, in percent. Default: {usualLimit}.");

    private readonly Option<BlackRule?> black = Quantity
        .Choice(("min", BlackRule.Min), ("light", BlackRule.Light), ("medium", BlackRule.Medium), ("heavy", BlackRule.Heavy), ("max", BlackRule.Max))
        .Option("--black", "How much black replaces the other inks. Default: medium.");

    private readonly Option<double?> blackStart = Share
        .Option("--black-start", "How dark a grey is where black begins, such as 20%. Default: the rule's own.");

    private readonly Option<double?> blackLimit = Share
        .Option("--black-limit", "The most black ink, such as 95, 95% or 0.95. Default: 100%.");

    public void AddTo(Command command)
    {
        command.Add(inkLimit);
        command.Add(black);
        command.Add(blackStart);
        command.Add(blackLimit);
    }

    public bool IsGiven(Invocation call) => call.Has(inkLimit) || call.Has(black) || call.Has(blackStart) || call.Has(blackLimit);

    public InkRules Read(Invocation call) => new()
    {
        InkLimit = call.Value(inkLimit),
        Black = call.Value(black) ?? BlackRule.Medium,
        BlackStart = call.Value(blackStart),
        BlackLimit = call.Value(blackLimit) ?? 1,
    };
}
