namespace DotGain.Tests.Pressroom;

public sealed class RunWordsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void What_only_one_sheet_lacks_is_not_said_to_be_both_checked_and_not()
    {
        const string CyanAndMagenta = "Ink,Tint,Tone value\nCyan,50,66\nMagenta,50,66\n";
        var whole = folder.Write("whole.csv", CyanAndMagenta + "Yellow,50,66\n");
        var part = folder.Write("part.csv", CyanAndMagenta + "Yellow,10,16\n");
        var text = DotGainCli.Run("check", whole, part, "--aim", "iso-a").Output.ReplaceLineEndings(" ");

        Assert.Matches(@"Not checked: [^.]*grey balance\. Not checked on some sheets: [^.]*midtone spread\.", text);
    }

    [Fact]
    public void The_numbers_of_a_plot_name_the_limits_the_aim_and_each_sheet()
    {
        var sheets = Enumerable.Range(1, 2).Select(sheet => Files.InRepository(Invariant($"examples/synthetic-run/sheet-{sheet}.txt")));
        DotGainCli.Json(["check", .. sheets, "--aim", "iso-a", "--figures", folder["figures"]]);
        var names = File.ReadLines(folder["figures/01-cyan.csv"]).Skip(1).Select(line => line.Split(',')[0]).Distinct();

        Assert.Equal(["Limits", "Aim", "sheet-1.txt", "sheet-2.txt"], names);
    }
}
