using System.Text.RegularExpressions;
using DotGain.Cli.Frame;

namespace DotGain.Tests.Literature;

public partial class ReproduceTests
{
    [Fact]
    public void One_command_redraws_the_validation_page_and_each_figures_own_command_gives_its_numbers()
    {
        using var folder = new ScratchFolder();
        var papers = DotGainCli.Json("reproduce", "--figures", folder["all"]).Items("papers");

        var page = File.ReadAllText(Files.InRepository("docs/validation.md"));
        Assert.Equal(
            Directory.GetFiles(folder["all"], "*.svg").Select(Path.GetFileName).Order(),
            Figure().Matches(page).Select(link => link.Groups[1].Value).Order());

        // One of each kind: a model, a list of rulings, a list of values, and Nonaka's three corrections.
        foreach (var (key, number) in new[] { ("Arney1995", 10), ("Arney1996b", 4), ("Arney1996b", 5), ("Nonaka1999", 2) })
        {
            var figure =
                papers.Single(paper => paper.Text("key") == key).Items("figures").Single(figure => figure.Number("number") == number);
            var name = Invariant($"{key.ToLowerInvariant()}-{number}");
            DotGainCli.Json([.. figure.Text("command")!.Split(' ')[1..^1], folder[name]]);
            Assert.Contains(
                File.ReadAllText(folder[$"all/{name}.csv"]), Directory.GetFiles(folder[name], "*.csv").Select(File.ReadAllText));
        }
    }

    [Fact]
    public void Every_command_that_is_shown_has_the_options_that_it_names()
    {
        var shown = DotGainCli.Json("reproduce").Items("papers")
            .SelectMany(paper => paper.Items("equations").Concat(paper.Items("numbers")).Concat(paper.Items("figures")));

        Assert.All(shown.Select(item => item.Text("command")!.Split(' ')).ToList(), words =>
        {
            var command = App.Commands(words[1]).Subcommands.Single();
            command = command.Subcommands.FirstOrDefault(part => part.Name == words.ElementAtOrDefault(2)) ?? command;
            Assert.Empty(words.Where(word => word.StartsWith("--", StringComparison.Ordinal))
                .Except(command.Options.Select(option => option.Name)));
        });
    }

    /// <summary>The expected values were worked by another program.</summary>
    [Fact]
    public void The_published_numbers_stand_beside_ours()
    {
        var papers = DotGainCli.Json("reproduce", "arney1996b", "Nonaka1999").Items("papers");

        Assert.Equal(
            [(0.332, 0.334), (0.056, 0.065), (0.66, 0.657)],
            papers[0].Items("numbers").Select(number => (number.Number("published"), Math.Round(number.Number("ours"), 3))));
        Assert.Equal(
            [0.64, 0.64, 1, 1.95, 0.160, 0.160, 0.156],
            papers[1].Items("tables")[0].Items("rows")[2].Items("values").Select(value => Math.Round(value.GetDouble(), 3)));
        Assert.Equal("no-such-publication", DotGainCli.Error("reproduce", "Yule1951").Code);
    }

    [GeneratedRegex(@"!\[[^\]]*\]\((?:validation/)?([^)]+)\)")]
    private static partial Regex Figure();
}
