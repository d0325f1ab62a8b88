using System.CommandLine;
using System.CommandLine.Parsing;

namespace DotGain.Cli.Frame;

/// <summary>Expands * and ? in the names of input files, which Windows shells leave to the program.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions AsInAShell = new() { MatchType = MatchType.Simple };

    /// <summary>The command line with its patterns expanded; null if it has none. A name that is a file's own is no pattern.</summary>
    /// <exception cref="DotGainException">A pattern for the command's files matches nothing.</exception>
    public static string[]? Expand(IReadOnlyList<string> arguments, ParseResult parsed)
    {
        var children = parsed.CommandResult.Children.ToList();
        var files = Patterns(children.OfType<ArgumentResult>());
        var optionValues = Patterns(children.OfType<OptionResult>().Where(result => result.Option is not OutputOption));
        if (files.Count + optionValues.Count == 0)
        {
            return null;
        }

        // A second match for an option would be taken for one of the command's files. Its value may also be no file at all, as "L*" is not.
        return [.. arguments.SelectMany(word => files.Contains(word) ? AtLeastOne(word) : optionValues.Contains(word) && Matches(word) is [var only] ? [only] : new[] { word })];
    }

    private static HashSet<string> Patterns(IEnumerable<SymbolResult> results) =>
        [.. results.SelectMany(result => result.Tokens).Select(token => token.Value).Where(word => HasWildcard(word) && !Path.Exists(word))];

    private static bool HasWildcard(string word) => word.AsSpan().ContainsAny('*', '?');

    private static string[] AtLeastOne(string pattern) => Matches(pattern) is [_, ..] found
        ? found
        : throw DotGainException.Of("no-file-matches", $"No file matches {pattern}.");

    private static string[] Matches(string pattern)
    {
        var parent = Path.GetDirectoryName(pattern) ?? "";
        var name = Path.GetFileName(pattern);
        IEnumerable<string> In(string folder) => Directory.Exists(folder.Length == 0 ? "." : folder)
            ? Directory.EnumerateFileSystemEntries(folder.Length == 0 ? "." : folder, name, AsInAShell).Select(found => Path.Combine(folder, Path.GetFileName(found)))
            : [];

        // Without ./ in front, a file called -x would be read as an option.
        var found = (HasWildcard(parent) ? Matches(parent) : [parent]).SelectMany(In);
        return [.. found.Order(StringComparer.Ordinal).Select(path => path.StartsWith('-') ? Path.Combine(".", path) : path)];
    }
}
