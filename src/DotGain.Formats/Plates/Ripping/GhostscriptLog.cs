using System.Text.RegularExpressions;

namespace DotGain.Formats.Plates.Ripping;

/// <summary>What Ghostscript printed, a character for each byte.</summary>
internal sealed partial record GhostscriptLog(string Text)
{
    private const int MostQuoted = 4;
    private const int LongestQuote = 160;

    /// <summary>The oldest that was tried. Before 9.50 its safe mode was not safe, and before 9.54 it overprinted otherwise.</summary>
    private static readonly Version Oldest = new(9, 54);

    /// <summary>As it writes it, such as 10.04.0.</summary>
    public string? Version => Banner().Match(Text) is { Success: true } banner ? banner.Groups[1].Value : null;

    public bool SaysDiskIsFull => Text.Contains("No space left", StringComparison.Ordinal);

    /// <summary>Its errors, repairs and warnings, each once.</summary>
    public IEnumerable<string> Complaints => Complaint().Matches(Text).Select(line => line.Value)
        .Concat(Listed().Matches(Text).SelectMany(list => list.Groups[1].Captures, (_, line) => line.Value))
        .Concat(Font().Matches(Text).Select(line => line.Groups[1].Value).Where(font => !StandardFont().IsMatch(font))
            .Select(font => $"another font stands in for {font}"))
        .Select(line => Ghostscript.Decoded(line).Trim(' ', '\t', '*', '\r', '\n', '.', ':')).Where(line => line.Length > 0).Distinct();

    public static string Quoted(IEnumerable<string> complaints)
    {
        string[] all = [.. complaints.Distinct()];
        var quotes = all.Take(MostQuoted).Select(line => $"\"{string.Concat(line.Take(LongestQuote).Where(each => !char.IsControl(each)))}\"");
        return string.Join("; ", quotes) + (all.Length > MostQuoted ? Invariant($"; and {all.Length - MostQuoted} more") : "");
    }

    /// <exception cref="DotGainException">It is too old to be trusted.</exception>
    public void CheckVersion(string program)
    {
        if (System.Version.TryParse(Version, out var version) && version < Oldest)
        {
            throw DotGainException.Of("ghostscript-too-old", $"Ghostscript, at {program}, is version {Version}. Install {Oldest} or a later one.");
        }
    }

    public DotGainException Failure(string source) => DotGainException.Of(
        "rip-failed",
        $"Ghostscript cannot rip {source}{(Complaints.Any() ? $": {Quoted(Complaints.Take(2))}" : "")}. "
            + "Check that the file opens and has no password, or export it again.");

    [GeneratedRegex(@"Ghostscript (\d+\.\d+(?:\.\d+)?) \(")]
    private static partial Regex Banner();

    [GeneratedRegex(
        @"^[ *]*(?:error|warning|unrecoverable error)\b.*|^.*(?:password|couldn't|substituting|max spot|repaired or ignored).*",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Complaint();

    /// <summary>From version 10 it lists what it met at the end, a line each, after a tab.</summary>
    [GeneratedRegex(@"encountered at least once.*\n(?:(\t.*)\n)+")]
    private static partial Regex Listed();

    [GeneratedRegex(@"Loading (?:CID)?[Ff]ont (\S.*?) (?:\(or substitute\)|substitute)")]
    private static partial Regex Font();

    /// <summary>Every RIP has these, so a document need not hold them.</summary>
    [GeneratedRegex(@"^(?:(?:Helvetica|Courier|Times)(?:-(?:Roman|Bold|Italic|Oblique)+)?|Symbol|ZapfDingbats)$")]
    private static partial Regex StandardFont();
}
