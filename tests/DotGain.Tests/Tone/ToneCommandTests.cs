using System.Text.Json;

namespace DotGain.Tests.Tone;

public sealed class ToneCommandTests : IDisposable
{
    private static readonly string Fogra39 = Files.InRepository("examples/FOGRA39L.ti3");
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private static JsonElement StepAt(JsonElement parent, double nominal) => parent.Items("steps").Single(step => Math.Abs(step.Number("nominal") - nominal) < 1e-6);

    private static void AssertPoints(JsonElement result, string key, double nominal, double tolerance, params double[] expected) =>
        Assert.Equal(expected, result.Items("inks").Take(expected.Length).Select(ink => 100 * StepAt(ink, nominal).Number(key)), (a, b) => Math.Abs(a - b) <= tolerance);

    [Theory]
    [InlineData("F")]
    [InlineData("Area")]
    public void Areas_with_only_Ri_and_Rp_give_the_optical_gain_and_claim_no_physical_one(string heading)
    {
        File.WriteAllText(folder["parts.csv"], heading + ",Ri,Rp\n0,,0.9\n0.25,0.1,0.8\n0.5,0.08,0.7\n0.75,0.06,0.5\n1,0.04,\n");
        var ink = DotGainCli.Json("tone", folder["parts.csv"]).Items("inks")[0];
        Assert.Equal((0.9 - 0.39) / 0.86, StepAt(ink, 0.5).Number("toneValue"), 1e-9);
        Assert.Empty(ink.GetProperty("split").Items("steps"));
    }

    [Fact]
    public void FOGRA39_has_its_known_TVI_SCTV_and_aims()
    {
        var result = DotGainCli.Json("tone", Fogra39);
        Assert.Equal(1617, result.Number("patches"));
        Assert.Equal(["Cyan", "Magenta", "Yellow", "Black"], result.Items("inks").Select(ink => ink.Text("name")));
        AssertPoints(result, "tvi", 0.4, 0.05, 13.95, 12.31, 13.13, 16.00);
        AssertPoints(result, "sctv", 0.5, 0.05, 47.82, 48.74, 46.81, 42.00);
        Assert.Empty(result.Items("warnings"));
        Assert.All(result.Items("inks"), ink => Assert.Equal(10, ink.Items("models").Length));
    }

    [Theory]
    [InlineData("FOGRA51_Spectral.txt", "A", new[] { 15.39, 14.61, 15.12, 15.20 })]
    [InlineData("FOGRA52.txt", "C", new[] { 23.29, 21.36, 22.28, 22.32 })]
    [InlineData("FOGRA32L.txt", null, new[] { 25.11, 24.87, 25.06, 28.08 })]
    [InlineData("cgats0.txt", null, new[] { 13.74, 25.17, 19.43, 23.40 })]
    [InlineData("cmyk-432.txt", null, new[] { 21.79, 17.45, 18.62 })]
    public void Real_charts_have_their_known_TVI(string file, string? aimOfBlack, double[] tvi)
    {
        var result = DotGainCli.Json("tone", Files.ThirdParty($"measurements/{file}"));
        AssertPoints(result, "tvi", 0.4, 0.1, tvi);
        if (aimOfBlack is not null)
        {
            Assert.Equal(aimOfBlack, result.Items("inks")[3].GetProperty("nearestAim").Text("curve"));
        }
    }

    [Fact]
    public void The_spectra_of_FOGRA51_split_the_midtones_but_not_the_highlights_or_black()
    {
        var splits = DotGainCli.Json("tone", Files.ThirdParty("measurements/FOGRA51_Spectral.txt")).Items("inks").Select(ink => ink.GetProperty("split")).ToArray();
        Assert.All(splits[..3], split =>
        {
            Assert.Equal("spectra", split.Text("route"));
            Assert.Equal(0.41, StepAt(split, 0.4).Number("printedArea"), 0.006);
            Assert.InRange(StepAt(split, 0.4).Number("mixing"), 0.905, 1.005);
            Assert.NotNull(StepAt(split, 0.1).Text("declined"));
        });
        Assert.Empty(splits[3].Items("steps"));
    }

    [Fact]
    public void Spectra_that_break_the_model_are_declined() =>
        Assert.All(DotGainCli.Json("tone", Files.ThirdParty("measurements/cgats0.txt")).Items("inks"), ink => Assert.Empty(ink.GetProperty("split").Items("steps")));

    [Fact]
    public void Three_densities_give_a_tone_value_but_no_ranking()
    {
        var result = DotGainCli.Json("tone", folder.Write("three.csv", "Tint;Density\n0;0\n50;0,5\n100;1,5\n"));
        AssertPoints(result, "toneValue", 0.5, 0.05, 70.6);
        Assert.Equal(["too-few-steps"], result.Codes());
        Assert.False(result.Items("inks")[0].GetProperty("ranked").GetBoolean());
    }

    [Fact]
    public void Each_column_keeps_its_own_paper()
    {
        var result = DotGainCli.Json("tone", folder.Write("inks.csv", "Tint,Cyan,Black\n0,0,0.2\n50,0.5,0.7\n100,1.5,1.7\n"), "--readings", "density");
        AssertPoints(result, "toneValue", 0.5, 0.05, 70.6, 70.6);
    }

    [Fact]
    public void Tone_values_alone_give_the_gain_but_no_models()
    {
        var result = DotGainCli.Json("tone", folder.Write("areas.csv", "Tint,Black\n0,0\n50,68\n100,100\n"), "--readings", "tone-value", "--report", folder["x.html"]);
        AssertPoints(result, "tvi", 0.5, 1e-6, 18);
        Assert.Empty(result.Items("inks")[0].Items("models"));
    }

    [Fact]
    public void The_report_leads_with_its_conclusion_loads_nothing_and_keeps_names_as_text()
    {
        var ramp = folder.Write("ramp.csv", "Ink,Tint,Density\n" + string.Concat(new[] { "0,0.05", "25,0.22", "50,0.45", "75,0.82", "100,1.5" }.Select(row => $"<b>&x,{row}\n")));
        Assert.Equal(0, DotGainCli.Run("tone", ramp, "--report", folder["tone.html"]).ExitCode);
        var page = File.ReadAllText(folder["tone.html"]);
        Assert.InRange(page.IndexOf("The tone value increase at 50% is", StringComparison.Ordinal), 1, page.IndexOf("<svg", StringComparison.Ordinal));
        Assert.Contains("&lt;b&gt;&amp;x", page, StringComparison.Ordinal);
        Assert.Contains("Nominal area (%)\n", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<b>&x|<script|(src|href)=\"(?!data:|#)", page);
        Assert.DoesNotContain(folder.Root, page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Tint,Density\n50,0.5\n75,0.9\n100,1.5\n", "no-paper")]
    [InlineData("Tint,Density\n0,0\n50,0.5\n75,0.9\n", "no-solid")]
    [InlineData("Tint,Density\n0,0\n100,1.5\n", "no-tint")]
    public void A_ramp_that_lacks_a_part_is_refused_and_leaves_no_report(string content, string cause)
    {
        Assert.Equal(cause, DotGainCli.Error("tone", folder.Write("ramp.csv", content), "--report", folder["tone.html"]).Code);
        Assert.Single(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void Lab_cannot_be_moved_to_another_illuminant() =>
        Assert.Equal("colours-for-other-light", DotGainCli.Error("tone", Fogra39, "--illuminant", "D65").Code);

    [Fact]
    public void A_paper_needs_a_screen() => Assert.Equal("paper-needs-screen", DotGainCli.Error("tone", Fogra39, "--paper-k", "0.25").Code);
}
