using System.CommandLine;
using System.CommandLine.Parsing;

namespace DotGain.Cli.Frame;

/// <summary>Turns a mistyped command line into one message.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        // The parser hands an unknown option to a waiting file argument, where it would end as "no such file".
        var unknown = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        if (unknown is null && parsed.UnmatchedTokens.Count == 0 && parsed.Errors is [var error, ..] && OptionWithBadValue(error) is { } option)
        {
            throw DotGainException.Of("bad-value", error.Message).About(option.Name.TrimStart('-'));
        }

        var problem = unknown is not null ? $"There is no option {unknown}."
            : parsed.UnmatchedTokens.Count > 0 ? $"'{parsed.UnmatchedTokens[0]}' was not expected here."
            : parsed.Errors.Count > 0 ? Describe(parsed.Errors[0])
            : null;
        if (problem is not null)
        {
            throw DotGainException.Of("usage", $"{problem} See '{FullName(parsed.CommandResult)} --help'.");
        }
    }

    private static Option? OptionWithBadValue(ParseError error) =>
        (error.SymbolResult as OptionResult ?? error.SymbolResult?.Parent as OptionResult) is { Tokens.Count: > 0 } given ? given.Option : null;

    private static string Describe(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing ? $"{missing.Argument.Name} is missing." : error.Message;

    private static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : command.Command.Name;
}
