using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using DotGain.Cli.Frame;

namespace DotGain.Tests.Frame;

public sealed class CommandLineTests : IDisposable
{
    private const string Ramp = "Tint,Density\n0,0.05\n25,0.22\n50,0.45\n75,0.82\n100,1.5\n";
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> CommandNames => [.. Names(App.Commands(), "")];

    public void Dispose() => folder.Dispose();

    private static IEnumerable<string> Names(Command group, string prefix) =>
        group.Subcommands.SelectMany(command => command.Subcommands.Count > 0 ? Names(command, $"{command.Name} ") : [prefix + command.Name]);

    [Theory]
    [InlineData("150", 150 / 25.4)]
    [InlineData("133.5lpi", 133.5 / 25.4)]
    [InlineData("60 lpcm", 6)]
    [InlineData("2.4CPMM", 2.4)]
    public void Rulings_take_units(string text, double perMillimetre) => Assert.Equal(perMillimetre, Quantity.Ruling.Parse(text)!.Value.PerMillimetre, 1e-12);

    [Theory]
    [InlineData("133,5")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("-150")]
    [InlineData("150mm")]
    [InlineData("")]
    public void Nonsense_is_no_ruling(string text) => Assert.Null(Quantity.Ruling.Parse(text));

    [Fact]
    public void The_locale_changes_nothing()
    {
        string[] arguments = ["tone", folder.Write("ramp.csv", Ramp), "--screen", "line", "--ruling", "133.5", "--report", folder["page.html"]];
        var (usual, usualPage) = (DotGainCli.Run(arguments), File.ReadAllText(folder["page.html"]));
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };
        try
        {
            Assert.Equal(usual, DotGainCli.Run(arguments));
            Assert.Equal(usualPage, File.ReadAllText(folder["page.html"]));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("tone --frobnicate", "usage", "--frobnicate")]
    [InlineData("tone", "usage", "FILE")]
    [InlineData("paper frob", "usage", "'frob'")]
    [InlineData("tone x.csv --ruling fast", "bad-value", "(--ruling)")]
    [InlineData("tone no-such-*.csv", "no-file-matches", "no-such-*.csv")]
    [InlineData("tone x.csv --report no-such-folder/x.html", "output-folder-missing", "no-such-folder")]
    public void A_mistyped_command_gets_one_line(string line, string code, string culprit)
    {
        Assert.Equal(code, DotGainCli.Error(line.Split(' ')).Code);
        Assert.Contains(culprit, Assert.Single(DotGainCli.Refusal(line.Split(' ')).TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public void A_script_finds_an_errors_code_on_the_last_line_of_standard_error()
    {
        var last = DotGainCli.Refusal("tone", "x.csv", "--ruling", "fast", "--json").TrimEnd().Split('\n')[^1];
        var notice = Assert.Single(JsonElement.Parse(last).Items("notices"));
        Assert.Equal(("bad-value", "error", "ruling"), (notice.Text("code"), notice.Text("level"), notice.Text("setting")));
    }

    [Fact]
    public void A_notice_names_only_the_flags_that_its_command_has()
    {
        var notice = Notice.Warning("any", "Say so.").About("dpi").About("readings", "srgb");
        Assert.Equal("Say so (--readings srgb).", DotGainCommand.WordingOf(App.Commands("tone").Subcommands[0]).Text(notice));
    }

    [Theory]
    [InlineData("run-1/sheet-?.csv", 2)]
    [InlineData("run-*/sheet-a.csv", 2)]
    [InlineData("*/*.csv", 3)]
    public void A_pattern_that_the_shell_left_is_expanded(string pattern, int files)
    {
        foreach (var name in new[] { "run-1/sheet-a.csv", "run-1/sheet-b.csv", "run-1/sheet-a.csv.old", "run-2/sheet-a.csv" })
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
            folder.Write(name, Ramp);
        }

        Assert.Equal(files, DotGainCli.Json("tone", folder[pattern]).Items("inks").Length);
    }

    [Fact]
    public void A_pattern_does_not_hide_that_an_output_is_an_input()
    {
        var input = folder.Write("ramp.csv", Ramp);
        Assert.Equal("output-is-input", DotGainCli.Error("tone", folder["*.csv"], "--report", input).Code);
    }

    [Fact]
    public void Running_out_of_memory_is_bad_input_and_no_crash()
    {
        var bands = Enumerable.Range(40, 31).ToList();
        var rows = Enumerable.Range(0, 60_000).Select(row => Invariant($"{row % 101},{string.Join(',', bands.Select(_ => Invariant($"{0.9 - (row % 101 * 0.008):0.000}")))}\n"));
        var chart = folder.Write("large.csv", $"Tint,{string.Join(',', bands.Select(band => Invariant($"nm{band}0")))}\n{string.Concat(rows)}");

        var run = OutsideProgram.Run("env", ["DOTNET_GCHeapHardLimit=0x1400000", "dotnet", typeof(App).Assembly.Location, "tone", chart, "--json"], folder.Root);

        Assert.Equal(App.BadInput, run.ExitCode);
        Assert.Equal(["out-of-memory"], JsonElement.Parse(run.Error.TrimEnd().Split('\n')[^1]).Codes("error"));
    }

    [Fact]
    public void Control_characters_do_not_reach_the_terminal() => Assert.Equal("\uFFFD[2Ja b", Reports.PlainText.Of("\e[2Ja\tb"));

    [Theory]
    [InlineData("model fit", "Default: 1.5")]
    [InlineData("predict", "Default: 1, no surface")]
    public void Help_gives_the_commands_own_default_for_the_surface(string command, string expected)
    {
        var lines = DotGainCli.Run([.. command.Split(' '), "--help"]).Output.Split('\n');
        var index = Assert.Single(lines, line => line.TrimStart().StartsWith("--ink-index", StringComparison.Ordinal));
        Assert.Contains(expected, index, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void Help_ends_with_an_example(string command)
    {
        var help = DotGainCli.Run([.. command.Split(' '), "--help"]);
        Assert.Equal(0, help.ExitCode);
        Assert.StartsWith("  dotgain ", help.Output.TrimEnd().Split('\n')[^1], StringComparison.Ordinal);
    }
}
