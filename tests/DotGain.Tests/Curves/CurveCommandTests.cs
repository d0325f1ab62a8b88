namespace DotGain.Tests.Curves;

public sealed class CurveCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Ramp => folder.Write("ramp.csv", Press.Offset.Csv());

    [Fact]
    public void The_json_curve_brings_the_press_to_its_aim()
    {
        var ink = Assert.Single(DotGainCli.Json("curve", Ramp, "--aim", "ISO-A").Items("inks"));
        Assert.Equal(101, ink.Items("points").Length);
        Assert.All(ink.Items("points"), point => Assert.Equal(Press.IsoA(point.Number("input")), Press.Offset.ToneValue(point.Number("output")), 0.001));
    }

    [Theory]
    [InlineData("5", "0 25 50 75 100")]
    [InlineData("50,2,10%", "0 2 10 50 100")]
    public void Points_are_a_count_or_a_list(string points, string inputs)
    {
        DotGainCli.Json("curve", Ramp, "--aim", "linear", "--points", points, "--out", folder["x.csv"]);
        Assert.Equal($"Input {inputs}", string.Join(' ', File.ReadLines(folder["x.csv"]).Select(line => line.Split(',')[0])));
    }

    [Fact]
    public void A_print_that_is_on_aim_keeps_its_previous_curve()
    {
        var previous = folder.Write("old.csv", "Input,Output\n0,0\n50,40\n100,100\n");
        Assert.Equal(0.4, DotGainCli.Json("curve", Ramp, "--aim", Ramp, "--previous", previous).Items("inks")[0].Items("points")[50].Number("output"), 1e-6);
    }

    [Fact]
    public void A_finer_screen_is_called_a_prediction_and_is_cut_back_further()
    {
        var plain = DotGainCli.Json("curve", Ramp, "--aim", "linear");
        var carried = DotGainCli.Json("curve", Ramp, "--aim", "linear", "--paper-k", "0.2", "--screen", "line", "--ruling", "100,175");
        Assert.True(carried.GetProperty("prediction").GetBoolean());
        Assert.InRange(plain.Items("inks")[0].Items("points")[50].Number("output") - carried.Items("inks")[0].Items("points")[50].Number("output"), 0.02, 0.15);
    }

    [Fact]
    public void An_inks_name_stays_text()
    {
        var ramp = folder.Write("named.csv", "Tint,=1+1,\"<b>&\"\"\"\n0,0,0\n50,0.5,0.6\n100,1.5,1.4\n");
        DotGainCli.Json("curve", ramp, "--aim", "linear", "--out", folder["x.csv"], "--report", folder["x.html"]);
        Assert.Equal("Input,'=1+1,\"<b>&\"\"\"", File.ReadLines(folder["x.csv"]).First());
        var page = File.ReadAllText(folder["x.html"]);
        Assert.DoesNotContain("<b>&\"", page);
        Assert.All(["&lt;b&gt;&amp;&quot;", "Before", "Aim", "New curve", "Expected"], text => Assert.Contains(text, page));
    }

    [Theory]
    [InlineData("", "no-aim")]
    [InlineData("--aim iso-f", "unknown-aim")]
    [InlineData("--aim linear --points 1", "bad-points")]
    [InlineData("--aim linear --points 0,150", "bad-points")]
    [InlineData("--aim linear --ink-limit 300", "bad-ink-limit")]
    [InlineData("--aim linear --ruling 150 --paper-k 0.2", "two-screens")]
    [InlineData("--aim linear --ruling 150,175", "no-paper")]
    [InlineData("--aim linear --points 21 --out x.acv", "too-many-points")]
    [InlineData("--aim linear --points 10,50 --out x.cal", "uneven-points")]
    [InlineData("--aim linear --out x.doc", "unknown-format")]
    public void Bad_options_are_refused_and_write_nothing(string options, string code)
    {
        var words = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word.StartsWith("x.", StringComparison.Ordinal) ? folder[word] : word);
        Assert.Equal(code, DotGainCli.Error(["curve", Ramp, .. words]).Code);
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    public void Dispose() => folder.Dispose();
}
