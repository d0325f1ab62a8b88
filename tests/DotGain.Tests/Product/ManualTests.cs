using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;
using DotGain.Cli.Frame;

namespace DotGain.Tests.Product;

/// <summary>Holds the manual to the product.</summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages => [.. PageNames];

    public static TheoryData<string> PagesWithCommands => [.. PageNames.Where(page => Commands(page).Any())];

    private static IEnumerable<string> PageNames =>
        Directory.GetFiles(Files.InRepository("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Files.InRepository("."), path))
            .Concat(["README.md", "examples/README.md"]);

    /// <summary>Runs each page's commands in order, as a real process in a folder that holds the examples. So does the native download, if there is one.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_in_the_manual_runs_and_the_download_gives_the_same_numbers(string page)
    {
        static JsonElement Run(string command, ScratchFolder folder, string program)
        {
            var call = program.EndsWith(".dll", StringComparison.Ordinal) ? "dotnet \"$0\"" : "\"$0\"";
            var script = $"export DOTGAIN_STORE=history.db; dotgain() {{ {call} \"$@\" --json >numbers.json; }}; {command.Replace(" --json", "", StringComparison.Ordinal)}";
            var run = OutsideProgram.Run("sh", ["-c", script, program], folder.Root);
            Assert.True(run.ExitCode == 0, $"{program}: {command}\n{run.Error}");
            return JsonElement.Parse(File.ReadAllText(folder["numbers.json"]));
        }

        using ScratchFolder ordinary = WithExamples(), native = WithExamples();
        foreach (var command in Commands(page))
        {
            var expected = Run(command, ordinary, typeof(App).Assembly.Location);
            if (NativeDownload.Path is { } download)
            {
                NativeDownload.AssertSameNumbers(expected, Run(command, native, download), command);
            }
        }
    }

    /// <summary>The build compiles the guide's blocks into <see cref="Guide.LibraryGuide"/>.</summary>
    [Fact]
    public void The_librarys_guide_runs()
    {
        using var folder = new ScratchFolder();
        using var output = new StringWriter();

        Func<string, string> place = name => name.StartsWith("examples/", StringComparison.Ordinal) ? Files.InRepository(name) : folder[name];

        foreach (var block in typeof(Guide.LibraryGuide).GetMethods().Where(method => method.IsStatic))
        {
            block.Invoke(null, [place, output]);
        }

        Assert.Equal(["chart.tif", "curves.ted", "inks.tif", "press.icc", "press.json", "proof.png", "recipes.csv", "tone.html"], Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order());
        Assert.DoesNotContain("NaN", output.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere(string page)
    {
        var targets = Link().Matches(File.ReadAllText(Files.InRepository(page))).Select(link => link.Groups[1].Value).Where(target => !target.Contains(':', StringComparison.Ordinal));
        Assert.DoesNotContain(targets, target => !Path.Exists(Files.InRepository(Path.Combine(Path.GetDirectoryName(page)!, target))));
    }

    [Fact]
    public void Every_option_is_in_the_manual()
    {
        static IEnumerable<Option> Options(Command command) => command.Options.Concat(command.Subcommands.SelectMany(Options));
        var manual = string.Concat(PageNames.Select(page => File.ReadAllText(Files.InRepository(page))));
        var missing = Options(App.Commands()).Select(option => option.Name).Distinct().Where(name => !Regex.IsMatch(manual, $"{name}(?![a-z-])"));
        Assert.Equal("", string.Join(' ', missing));
    }

    [Fact]
    public void The_validation_page_names_only_code_that_exists()
    {
        var known = typeof(Length).Assembly.GetTypes().SelectMany(type => new[] { type.Name, type.Namespace?.Split('.')[^1] }).ToHashSet();
        var named = CodeName().Matches(File.ReadAllText(Files.InRepository("docs/validation.md"))).Select(name => name.Groups[1].Value).ToList();
        Assert.NotEmpty(named);
        Assert.Empty(named.Except(known));
    }

    private static ScratchFolder WithExamples()
    {
        var folder = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Files.InRepository("examples"), "*", SearchOption.AllDirectories))
        {
            var copy = folder[Path.GetRelativePath(Files.InRepository("."), file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return folder;
    }

    private static IEnumerable<string> Commands(string page) =>
        ShellBlock().Matches(File.ReadAllText(Files.InRepository(page)))
            .SelectMany(block => block.Groups[1].Value.Replace("\\\n", " ", StringComparison.Ordinal).Split('\n'))
            .Where(line => line.StartsWith("dotgain ", StringComparison.Ordinal) && !line.StartsWith("dotgain serve", StringComparison.Ordinal));

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("`([A-Z][a-z][A-Za-z]+)`")]
    private static partial Regex CodeName();

    [GeneratedRegex(@"\]\(([^)#\s]+)[^)]*\)")]
    private static partial Regex Link();
}
