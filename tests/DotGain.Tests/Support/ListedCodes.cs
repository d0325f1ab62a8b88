using System.Text.RegularExpressions;

namespace DotGain.Tests.Support;

/// <summary>The notices' codes, as the manual lists them.</summary>
internal static partial class ListedCodes
{
    public static HashSet<string> All { get; } =
        [.. Quoted().Matches(File.ReadAllText(Files.InRepository("docs/notices.md"))).Select(code => code.Groups[1].Value)];

    [GeneratedRegex("`([a-z0-9-]+)`")]
    private static partial Regex Quoted();
}
