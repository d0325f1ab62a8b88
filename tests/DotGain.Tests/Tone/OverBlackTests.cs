using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Tests.Readers;
using DotGain.Tone;

namespace DotGain.Tests.Tone;

/// <summary>The solid over black, on its way from a flag or a file to the commands.</summary>
public sealed class OverBlackTests : IDisposable
{
    /// <summary>Simulated photons in round dots of a pastel at 150 lpi, which did not grow. Its solid over black is 0.292.</summary>
    private const string Pastel =
        "0,0.77245\n12.5,0.67612\n25,0.59932\n37.5,0.52999\n50,0.46454\n62.5,0.41021\n75,0.36813\n100,0.3181\n";

    private static readonly string[] White =
        ["--paper-k", "0.25", "--ruling", "150", "--ink-index", "1.5", "--solid-over-black", "0.671"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_pastels_shadow_is_not_blamed_on_the_press()
    {
        string[] tone = ["tone", folder.Write("pastel.csv", "Tint,Reflectance\n" + Pastel), "--ruling", "150", "--paper", "coated"];

        var (without, with) = (DotGainCli.Json(tone), DotGainCli.Json([.. tone, "--solid-over-black", "0.292"]));

        Assert.True(Part(without, "ink").Low > 0.05);
        Assert.Contains("may-scatter", without.Codes("note"));
        Assert.InRange(0, Part(with, "ink").Low, Part(with, "ink").High);
        Assert.Contains("ink-scatters", with.Codes("assumption"));
    }

    [Theory]
    [InlineData("Backing", "White", "100,0.292,Black\n")]
    [InlineData("Background", "", "50,0.146,Process_Black\n100,0.292,Process_Black\n")]
    [InlineData("Background", "Substrate", "0,0,Black\n50,0.146,\n100,0.292,\n")]
    public void A_column_gives_the_solid_over_black(string heading, string paper, string rows)
    {
        var ramp = RampSet.Find(Sample.Read($"Tint,Reflectance,{heading}\n{Pastel.Replace("\n", $",{paper}\n")}{rows}")).Ramps.Single();

        Assert.Equal(0.292, ramp.SolidOverBlack!.Value, 1e-9);
        Assert.Equal([0.77245, 0.46454, 0.3181], [ramp.Steps[0].Reflectance, ramp.Steps[4].Reflectance, ramp.Steps[^1].Reflectance]);
    }

    [Fact]
    public void What_the_black_itself_reflects_is_taken_off()
    {
        // Kubelka's layer with r = 0.4 and τ = 0.5, on grounds of 0.8 and 0.05.
        var set = Sample.Read("Tint,Reflectance,Backing\n0,0.8,\n50,0.72,\n100,0.694118,\n0,0.05,black\n100,0.412755,black\n");

        Assert.Equal(0.4, RampSet.Find(set).Ramps[0].SolidOverBlack!.Value, 1e-5);
    }

    [Theory]
    [InlineData("0,0.74,Black\n100,0.31,Black\n", "black-behind-sheet")]
    [InlineData("50,0.14,Black\n", "no-solid-over-black")]
    [InlineData("100,0.5,Black\n", "over-black-not-used")]
    public void Readings_that_give_no_opacity_are_named(string rows, string warning)
    {
        var file = folder.Write("ramp.csv", $"Tint,Reflectance,Backing\n{Pastel.Replace("\n", ",White\n")}{rows}");

        var result = DotGainCli.Json("tone", file);

        Assert.Contains(warning, result.Codes());
        Assert.Equal(JsonValueKind.Null, result.Items("inks")[0].GetProperty("solidOverBlack").ValueKind);
    }

    [Fact]
    public void A_CxF_files_tints_over_black_give_one_value_a_band()
    {
        var set = Sample.Read(CxfAndWorkbookTests.SpotInk.Replace("0.1 0.05 0.8", "0.3 0.4 0.8").Replace("0.02 0.02 0.03", "0.2 0.3 0.5"));

        Assert.Equal(3, set.Patches.Length);
        Assert.Equal([0.2, 0.3, 0.5], RampSet.Find(set).Ramps[0].Bands().Layers.Select(layer => Math.Round(layer.OverBlack, 9)));
    }

    [Theory]
    [InlineData("chart.txt")]
    [InlineData("chart.csv")]
    public void A_chart_over_black_gives_its_readings_their_places(string list)
    {
        DotGainCli.Json("chart", "--inks", "Pastel", "--steps", "3", "--over-black", "--out", folder[list]);
        var readings = folder.Write("read.csv", "SAMPLE_ID,Reflectance\n1,0.77\n2,0.46\n3,0.318\n4,0.3\n5,0.02\n6,0.02\n7,0.155\n8,0.293\n");

        var inks = DotGainCli.Json("tone", readings, "--device-values", folder[list]).Items("inks");

        Assert.Equal(["Pastel", "Black"], inks.Select(ink => ink.Text("name")));
        Assert.Equal(0.292, inks[0].Number("solidOverBlack"), 0.001);
    }

    [Fact]
    public void White_ink_is_predicted_and_gets_a_budget()
    {
        var predicted = DotGainCli.Json(
            ["predict", .. White, "--paper-reflectance", "0.3", "--solid-reflectance", "0.712", "--spread", "3um", "--area", "0,.25,.5,.75,1"]);
        var points = predicted.Items("points");
        var rows = points.Select((point, i) => Invariant($"{25 * i},{point.Number("reflectance")}\n"));

        var result = DotGainCli.Json(["tone", folder.Write("white.csv", $"Tint,Reflectance\n{string.Concat(rows)}"), .. White]);

        Assert.InRange(points[2].Number("printedArea") - 0.5, Part(result, "ink").Low, Part(result, "ink").High);
        Assert.InRange(Part(result, "light").High, -0.06, -0.02);
    }

    [Fact]
    public void With_spectra_each_band_is_the_closed_form()
    {
        // Three rows of the worked values, as three bands of one ink.
        var bands = new Wavelengths([450, 550, 650]);
        Spectrum Of(params double[] values) => new(bands, [.. values]);
        var ink = new DotGain.Prediction.PrintedInk(
            "Pastel", Of(0.85, 0.85, 0.3), Of(0.220455, 0.575774, 0.844444), new(Of(0.194748, 0.555197, 0.833333)), default);

        var tint = ink.Bands.Spectrum(DotGain.Optics.TintGeometry.FromCrossing(0.5, 0.16));

        Assert.Equal([0.451401, 0.647568, 0.545984], tint, (expected, found) => Math.Abs(expected - found) < 1e-5);
    }

    [Fact]
    public void A_pastels_curve_for_another_screen_rests_on_its_solid_over_black()
    {
        string[] ink = ["--paper-k", "0.25", "--solid-over-black", "0.292"];
        string[] predict = ["predict", .. ink, "--paper-reflectance", "0.77", "--solid-reflectance", "0.318", "--spread", "2um"];
        DotGainCli.Json([.. predict, "--ruling", "100", "--out", folder["100.csv"]]);

        DotGainCli.Json(["curve", folder["100.csv"], .. ink, "--aim", "linear", "--ruling", "100,200", "--out", folder["curve.csv"]]);

        var plate = DotGain.Formats.Curves.CurveFile.Read(folder["curve.csv"]).Curves[0].At(0.5);
        var printed = DotGainCli.Json([.. predict, "--ruling", "200", "--area", Invariant($"{plate}")]).Items("points")[0];
        Assert.Equal(0.5, printed.Number("toneValue"), 0.003);
    }

    [Theory]
    [InlineData("0.5", "solid-over-black-range")]
    [InlineData("29", "solid-over-black-range")]
    [InlineData("Cyan=0.2", "which-ink")]
    [InlineData("dark", "bad-value")]
    public void An_impossible_value_is_refused(string value, string code) =>
        Assert.Equal(code, DotGainCli.Error("tone", folder.Write("pastel.csv", "Tint,Reflectance\n" + Pastel), "--solid-over-black", value).Code);

    private static (double Low, double High) Part(JsonElement result, string name) =>
        result.Items("inks")[0].GetProperty("budget").Items(name) is [var low, var high] ? (low.GetDouble(), high.GetDouble()) : (1, 0);
}
