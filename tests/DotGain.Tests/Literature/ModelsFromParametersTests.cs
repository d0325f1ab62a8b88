using System.Globalization;

namespace DotGain.Tests.Literature;

public class ModelsFromParametersTests
{
    private static readonly string[] Solids = ["--solid-rgb", "C=0.03,0.35,0.7", "--solid-rgb", "K=0.02,0.02,0.02"];

    [Theory]
    [InlineData("murray-davies", "", "")]
    [InlineData("yule-nielsen", "n=1.62", "")]
    [InlineData("yule-nielsen", "n=5", "")]
    [InlineData("expanded-w", "w=0.526", "")]
    [InlineData("expanded-wv", "w=0.357,v=0.3", "")]
    [InlineData("probability", "w=0.4", "")]
    [InlineData("probability-paper", "w=0.3", "")]
    [InlineData("probability-ink", "w=0.7", "")]
    [InlineData("quadratic", "k=0.38", "")]
    [InlineData("rogers", "s=0.15", "")]
    [InlineData("growth", "growth=0.08,skew=0.02,rim=0.9", "")]
    [InlineData("growth", "growth=0.05,skew=-0.02,rim=1.5", "--ruling 150 --paper-k 0.2 --ink-index 1.5")]
    [InlineData("line-screen", "paperK=0.455,edgeK=0.05", "--screen line --ruling 60")]
    [InlineData("scattering", "paperK=0.3", "--ruling 100")]
    [InlineData("scattering", "spread=0.004", "--ruling 150 --paper-k 0.25")]
    public void A_model_that_is_evaluated_and_then_fitted_gives_its_parameters_back(string model, string values, string optics)
    {
        using var folder = new ScratchFolder();
        var known = optics.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] set = values.Length == 0 ? [] : ["--set", values];
        DotGainCli.Json(
            ["predict", "--model", model, .. set, .. known, "--paper-reflectance", "0.87", "--solid-density", "1.3", "--out",
                folder["ramp.csv"]]);

        var fit = DotGainCli.Json(["tone", folder["ramp.csv"], .. known]).Items("inks")[0].Items("models")
            .Single(fit => fit.Text("model") == model);

        Assert.InRange(fit.Number("rms"), 0, 1e-5);
        Assert.All(values.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(value => value.Split('=')), pair =>
            Assert.Equal(1, fit.GetProperty("parameters").Number(pair[0]) / double.Parse(pair[1], CultureInfo.InvariantCulture), 0.002));
    }

    [Fact]
    public void Lists_compare_models_and_values()
    {
        var curves =
            DotGainCli.Json("predict", "--model", "expanded-w,yule-nielsen", "--set", "w=0,1,n=2", "--area", "50%").Items("comparison");

        // With T = 0.2, Murray–Davies gives (1 + T²)/2, and n = 2 gives ((1 + T)/2)².
        Assert.Equal([0.52, 0.36, 0.36], curves.Select(curve => Math.Round(curve.Items("points")[0].Number("reflectance"), 9)));
        Assert.Equal(System.Text.Json.JsonValueKind.Null, curves[2].Items("points")[0].GetProperty("inkReflectance").ValueKind);
    }

    [Fact]
    public void Pollak_takes_typed_solids_and_k()
    {
        var point = DotGainCli.Json(["predict", "--model", "pollak-corrected", .. Solids, "--set", "kC=0.6,k=0.4", "--device", "50%,0.2"])
            .Items("points").Single();

        // Cyan and black together cover 0.6, and black's term is 0.804.
        Assert.Equal((0.515 - (0.6 * 0.24)) * 0.804, point.Items("reflectances")[0].GetDouble(), 1e-12);
        Assert.Equal(0.675 * (1 - (0.4 * 0.16)) * 0.804, point.Items("reflectances")[1].GetDouble(), 1e-12);
        Assert.Equal(0.515 * 0.804, point.Items("uncorrected")[0].GetDouble(), 1e-12);
    }

    [Theory]
    [InlineData("no-such-model", "--model arney")]
    [InlineData("no-model", "--set w=0.5")]
    [InlineData("no-such-parameter", "--model yule-nielsen --set w=0.5")]
    [InlineData("no-such-parameter", "--model yule-nielsen --spread 3um")]
    [InlineData("parameter-range", "--model expanded-w --set w=0,526")]
    [InlineData("parameter-range", "--model yule-nielsen --set n=0")]
    [InlineData("bad-value", "--model expanded-w --set 0.5")]
    [InlineData("area-range", "--model expanded-w --area 50")]
    [InlineData("no-screen", "--model line-screen")]
    [InlineData("one-paper", "--model scattering --ruling 150 --paper-k 0.2 --set paperK=0.3")]
    [InlineData("models-differ", "--model pollak,rogers")]
    [InlineData("pollak-inks", "--model pollak")]
    [InlineData("pollak-filters", "--model pollak --solid-rgb C=0.7,0.3,0.03 --solid-rgb Y=0.9,0.8,0.05")]
    [InlineData("pollak-solid-range", "--model pollak --solid-rgb C=1.5,0.45,0.15")]
    [InlineData("pollak-areas", "--model pollak --solid-rgb C=0.03,0.3,0.7 --device 0.5,0.5")]
    [InlineData("not-in-model", "--model pollak --solid-rgb C=0.03,0.3,0.7 --ruling 150")]
    public void What_cannot_be_evaluated_is_refused(string code, string arguments) =>
        Assert.Equal(code, DotGainCli.Error(["predict", .. arguments.Split(' ')]).Code);

    [Fact]
    public void A_screen_that_no_model_uses_is_named() =>
        Assert.Equal(["not-in-model"], DotGainCli.Json("predict", "--model", "rogers", "--ruling", "150").Codes());

    [Fact]
    public void With_measured_areas_the_models_come_first_and_Yule_Nielsen_is_drawn()
    {
        using var folder = new ScratchFolder();
        DotGainCli.Json("predict", "--model", "expanded-w", "--set", "w=0.526", "--out", folder["ramp.csv"]);

        var text = DotGainCli.Run("tone", folder["ramp.csv"], "--figures", folder["figures"]).Output;

        Assert.StartsWith("Against the measured dot areas, expanded-w (w = 0.526) ranks first", text, StringComparison.Ordinal);
        Assert.DoesNotContain("12647", text, StringComparison.Ordinal);
        Assert.InRange(text.IndexOf("quadratic", StringComparison.Ordinal), 0, text.IndexOf("What to do", StringComparison.Ordinal));
        Assert.Contains(
            "yule-nielsen, n = ", File.ReadAllText(Directory.GetFiles(folder["figures"], "01*.svg").Single()), StringComparison.Ordinal);
    }

    [Fact]
    public void The_chosen_models_are_drawn_and_written_with_the_data_and_residuals()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["ramp.csv"], "Fi,R\n0,1\n0.25,0.64\n0.5,0.36\n0.75,0.16\n1,0.04\n");

        DotGainCli.Json(
            "tone", folder["ramp.csv"], "--models", "murray-davies,quadratic", "--out", folder["fits.csv"], "--figures", folder["f"]);

        var rows = File.ReadAllLines(folder["fits.csv"]);
        Assert.Equal(
            "Ink,Row,F,Nominal,Tone value,R,Ri,Rp,murray-davies R,murray-davies R residual,quadratic R,quadratic R residual", rows[0]);
        Assert.Equal(102, rows.Length);
        Assert.StartsWith("Ink,measured,0.5,0.5,0.6666666667,0.36,,,0.52,-0.16,0.36,", rows[51], StringComparison.Ordinal);
        Assert.StartsWith("Ink,curve,0.1,,,,,,0.904,,0.8464,", rows[11], StringComparison.Ordinal);
        var drawn = File.ReadAllText(Directory.GetFiles(folder["f"], "01*.csv").Single());
        Assert.Contains("quadratic, k = 0.640", drawn, StringComparison.Ordinal);
        Assert.DoesNotContain("yule-nielsen", drawn, StringComparison.Ordinal);
        Assert.Equal("model-not-fitted", DotGainCli.Error("tone", folder["ramp.csv"], "--models", "scattering").Code);
    }
}
