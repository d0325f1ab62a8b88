using System.CommandLine;
using System.Text.RegularExpressions;
using DotGain.Cli.Frame;
using DotGain.Reports;

namespace DotGain.Tests.Product;

/// <summary>Rules of docs/architecture.md that only the source can show.</summary>
public partial class SourceTests
{
    private static readonly string[] Libraries = ["Core", "Formats", "Reports"];

    [Fact]
    public void A_folder_of_Core_uses_only_the_layers_below_it()
    {
        // The page lists the layers from the top down, each in backticks after its number.
        List<string> layers = [.. Layer().Matches(File.ReadAllText(Files.InRepository("docs/architecture.md"))).Select(row => row.Groups[1].Value).Reverse()];
        var root = Files.InRepository("src/DotGain.Core");
        Assert.Equal(layers.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj", "Compatibility"]).Order());

        var types = typeof(Length).Assembly.GetTypes().Select(type => type.FullName).ToHashSet();
        var upward =
            from source in Sources("Core")
            where !source.Path.Contains("Compatibility", StringComparison.Ordinal)
            let own = layers.IndexOf(Path.GetRelativePath(root, source.Path).Split(Path.DirectorySeparatorChar)[0])
            from use in NamespaceUse().Matches(source.Code)
            let layer = use.Groups["layer"].Value
            where layers.IndexOf(layer) > own && (use.Groups["using"].Success || types.Contains($"DotGain.{use.Value}"))
            select $"{Path.GetFileName(source.Path)} uses {layer}";
        Assert.Empty(upward);
    }

    [Fact]
    public void No_library_names_a_flag()
    {
        // One constant of Reports does: its value is part of the released API.
        var flags = Flags();
        Assert.Empty(
            from source in Sources(Libraries)
            from text in Text().Matches(source.Code.Replace(PresetReport.Conclusion, "", StringComparison.Ordinal))
            from word in Flag().Matches(text.Value)
            where flags.Contains(word.Value)
            select $"{Path.GetFileName(source.Path)} names {word.Value}");
    }

    [Fact]
    public void Every_setting_that_a_notice_names_has_a_flag()
    {
        List<string> named = [.. Sources([.. Libraries, "Cli"]).SelectMany(source => Setting().Matches(source.Code)).Select(about => $"--{about.Groups[1].Value}")];
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(Flags()));
    }

    [Fact]
    public void Every_error_has_a_code() => Assert.Empty(
        Sources([.. Libraries, "Cli"]).Where(source => source.Code.Contains("new DotGainException(", StringComparison.Ordinal)).Select(source => source.Path));

    [Fact]
    public void The_manual_lists_every_code_and_no_other()
    {
        var code = string.Join('\n', Sources([.. Libraries, "Cli"]).Select(source => source.Code));
        List<string> given = [.. GivenCode().Matches(code).SelectMany(use => use.Groups["code"].Captures).Select(capture => capture.Value)];
        Assert.NotEmpty(given);
        Assert.Equal("", string.Join(' ', given.Except(ListedCodes.All)));

        bool IsText(string word) => code.Contains($"\"{word}\"", StringComparison.Ordinal);
        bool IsPutTogether(string word) => word.Split('-', 2) is [var start, var rest] && code.Contains($"$\"{start}-{{", StringComparison.Ordinal) && IsText(rest);
        Assert.Equal("", string.Join(' ', ListedCodes.All.Where(word => !IsText(word) && !IsPutTogether(word))));
    }

    private static HashSet<string> Flags()
    {
        static IEnumerable<Option> Options(Command command) => command.Options.Concat(command.Subcommands.SelectMany(Options));
        return [.. Options(App.Commands()).SelectMany(option => option.Aliases.Append(option.Name))];
    }

    /// <summary>Each source file of some projects, without its lines of comment.</summary>
    private static IEnumerable<(string Path, string Code)> Sources(params string[] projects) =>
        from project in projects
        let root = Files.InRepository($"src/DotGain.{project}")
        from path in Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
        where Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
        select (path, string.Join('\n', File.ReadLines(path).Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))));

    [GeneratedRegex(@"^\| \d+ \| `(\w+)`", RegexOptions.Multiline)]
    private static partial Regex Layer();

    [GeneratedRegex(@"(?<using>\bDotGain\.)(?<layer>\w+)|(?<![\w.])(?<layer>[A-Z]\w+)\.\w+")]
    private static partial Regex NamespaceUse();

    /// <summary>From a line's first quotation mark to its last, which takes in nested strings.</summary>
    [GeneratedRegex("\".*\"")]
    private static partial Regex Text();

    /// <summary>The first argument of a method that makes a notice, or either side of a choice there.</summary>
    [GeneratedRegex("""\b(Notice|Note|Assumption|Assume|Warning|Warn|Error|Exception\.Of)\(\s*([^"(),;]*\? *"(?<code>[a-z][a-z0-9-]*)" *: *)?"(?<code>[a-z][a-z0-9-]*)"\s*,""")]
    private static partial Regex GivenCode();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\.About\(""([^""]+)""")]
    private static partial Regex Setting();
}
