namespace DotGain.Tests.Literature;

/// <summary>Tables of F, R, Ri and Rp that lack a column, or have two of them swapped.</summary>
public sealed class PartialTableTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_R_that_was_worked_out_is_not_reported_as_agreeing_with_its_parts()
    {
        var result = DotGainCli.Json("tone", Table("Fi,Ri,Rp", 0, 2, 3));

        Assert.Contains("mean-from-parts", result.Codes("assumption"));
        Assert.DoesNotContain("for the measured F", result.Text("conclusion"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fit_names_only_what_was_measured() =>
        Assert.Contains(" in R and Rp", DotGainCli.Json("tone", Table("Fi,R,Rp", 0, 1, 3)).Text("conclusion"), StringComparison.Ordinal);

    [Fact]
    public void Swapped_columns_are_named()
    {
        Assert.Contains("parts-swapped", DotGainCli.Json("tone", Table("Fi,R,Ri,Rp", 0, 1, 3, 2)).Codes());
        Assert.Empty(DotGainCli.Json("tone", Table("Fi,R,Ri,Rp", 0, 1, 2, 3)).Codes());
    }

    private string Table(string headings, params int[] columns)
    {
        var rows = File.ReadLines(Files.InRepository("examples/synthetic-microdensitometer.csv")).Where(line => char.IsDigit(line[0]))
            .Select(line => string.Join(',', columns.Select(column => line.Split(',')[column])));
        return folder.Write("table.csv", string.Join('\n', rows.Prepend(headings)));
    }
}
