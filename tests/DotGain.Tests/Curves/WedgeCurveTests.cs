using DotGain.Tests.Scanning;

namespace DotGain.Tests.Curves;

/// <summary>Curves from the synthetic wedges of a fine-art printer.</summary>
public sealed class WedgeCurveTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_wedge_that_blocks_up_early_keeps_the_steps_of_its_climb()
    {
        // The tone runs straight from 2% of the scale to 12%.
        var steps = Enumerable.Range(0, 81).Select(step => step * 1.25)
            .Select(tint => Invariant($"{tint},{0.75 - (0.73 * Math.Clamp((tint - 2) / 10, 0, 1)) + (0.0002 * Math.Sin(7 * tint)):0.00000}"));
        var path = folder.Write("wedge.csv", string.Join('\n', steps.Prepend("Tint,Reflectance")));

        var curve = DotGainCli.Json("curve", path, "--aim", "linear", "--points", "3");

        Assert.DoesNotContain("misread-step", curve.Codes());
        Assert.Equal(0.07, curve.Items("inks")[0].Items("points").Single(point => point.Number("input") == 0.5).Number("output"), 0.003);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_curve_says_when_its_scan_was_not_calibrated(bool isCalibrated)
    {
        string[] scanner = isCalibrated ? ["--encoding", "srgb"] : [];
        DotGainCli.Json(["scan", ExampleScan.Image, "--chart", ExampleScan.Chart, "--out", folder["ramp.csv"], .. scanner]);

        var curve = DotGainCli.Json("curve", folder["ramp.csv"], "--aim", "linear");

        Assert.Equal(!isCalibrated, curve.Codes().Contains("scanner-unknown"));
    }

    [Fact]
    public void A_lone_filter_is_no_part_of_an_inks_name()
    {
        var path = folder.Write("cyan.csv", "Ink,Tint,D_RED\nCyan,0,0.07\nCyan,50,0.5\nCyan,100,1.4");

        Assert.Equal("Cyan", Assert.Single(DotGainCli.Json("tone", path).Items("inks")).Text("name"));
    }

    [Fact]
    public void A_pale_ink_is_carried_to_another_screen_with_a_word_on_scattering()
    {
        var path = folder.Write("pastel.csv", "Tint,Reflectance\n0,0.772\n25,0.599\n50,0.465\n75,0.368\n100,0.318");
        string[] curve = ["curve", path, "--aim", "linear", "--paper", "coated", "--ruling", "150,200"];

        Assert.Contains("may-scatter", DotGainCli.Json(curve).Codes("note"));
        Assert.DoesNotContain("may-scatter", DotGainCli.Json([.. curve, "--solid-over-black", "0.292"]).Codes("note"));
    }
}
