namespace DotGain.Tests.Frame;

public sealed class OutputEndingTests
{
    [Theory]
    [InlineData("model predict", "--device 0,0,0,0 --out", "inks.xlsx")]
    [InlineData("model invert", "--lab 50,0,0 --out", "inks.json")]
    [InlineData("model fit", "--out", "model.ICC")]
    [InlineData("model icc", "--out", "profile.cxf")]
    [InlineData("tone", "--report", "report.pdf")]
    public void A_name_that_promises_another_kind_of_file_is_refused(string command, string options, string name)
    {
        using var folder = new ScratchFolder();

        var error =
            DotGainCli.Error([.. command.Split(' '), Files.InRepository("examples/FOGRA39L.ti3"), .. options.Split(' '), folder[name]]);

        Assert.Equal("output-type", error.Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }
}
