using DotGain.Measurements;
using DotGain.Prediction;
using DotGain.Printers;
using DotGain.Screens;

namespace DotGain.Tests.Literature;

public class ModelComparisonTests
{
    private static readonly (Ink, FilterReflectances)[] Solids =
    [
        (Ink.Cyan, new(0.03, 0.35, 0.7)), (Ink.Magenta, new(0.75, 0.04, 0.2)),
        (Ink.Yellow, new(0.95, 0.85, 0.04)), (Ink.Black, new(0.025, 0.03, 0.035)),
    ];

    /// <summary>Worked from each paper's equation by another program, with Rg = 0.9, T = 0.2 and F = 0.3.</summary>
    [Theory]
    [InlineData("murray-davies", "", 0.640800, double.NaN, double.NaN)]
    [InlineData("yule-nielsen", "n=1.62", 0.553955, double.NaN, double.NaN)]
    [InlineData("expanded-w", "w=0.526", 0.574852, 0.103559, 0.776835)]
    [InlineData("expanded-wv", "w=0.357 v=0.3", 0.580781, 0.190970, 0.747842)]
    [InlineData("probability", "w=0.4", 0.578486, 0.087928, 0.788726)]
    [InlineData("probability-paper", "w=0.4", 0.587191, 0.080675, 0.804269)]
    [InlineData("probability-ink", "w=0.4", 0.574756, 0.091037, 0.782064)]
    [InlineData("quadratic", "k=0.6", 0.527400, double.NaN, double.NaN)]
    [InlineData("rogers", "s=0.15", 0.530101, 0.128249, 0.702323)]
    [InlineData("line-screen", "paperK=0.25 edgeK=0.05", 0.576996, 0.108293, 0.777869)]
    [InlineData("scattering", "paperK=0.25", 0.586632, 0.081140, 0.803271)]
    [InlineData("growth", "growth=0.08 skew=0.02", 0.497472, double.NaN, double.NaN)]
    public void Each_model_agrees_with_its_papers_equation(string model, string values, double mean, double ink, double paper)
    {
        var setup = new ModelSetup
        {
            Ink = new InkOnPaper(0.9, 0.036),
            Values = [.. values.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value => value.Split('=')).Select(Pair)],
            Screens = [new(ScreenKind.Line, Frequency.FromPerMillimetre(2.4))],
            Areas = [0.3],
        };
        var tint = ModelComparison.Of([model], setup).Curves.Single().Points.Single();

        Assert.Equal(mean, tint.Reflectance, 2e-5);
        Assert.Equal(ink, tint.InkReflectance ?? double.NaN, 5e-5);
        Assert.Equal(paper, tint.PaperReflectance ?? double.NaN, 5e-5);
    }

    [Fact]
    public void Lists_give_a_curve_for_each_model_and_each_of_its_own_values()
    {
        var setup = new ModelSetup { Values = [("w", 0.2), ("W", 0.5), ("n", 2)] };
        var comparison = ModelComparison.Of(["murray-davies", "Yule–Nielsen", "expanded-wv"], setup);

        Assert.Equal(
            ["murray-davies", "yule-nielsen (n = 2)", "expanded-wv (w = 0.2, v = 0)", "expanded-wv (w = 0.5, v = 0)"],
            comparison.Curves.Select(curve => curve.Label));
        Assert.Equal(["usual-print", "usual-parameter"], comparison.Notices.Codes(NoticeLevel.Assumption));
    }

    [Fact]
    public void The_corrected_product_is_Nonakas_equations_14_to_16()
    {
        var (c, m, y, bk) = (0.47, 0.6, 0.85, 0.24);
        static double Term(double area, double solid) => 1 - area + (area * solid);
        double Loss(double area, double k) => k * (1 - ((1 - area) * (1 - bk))) * (1 - area) * (1 - bk);

        var mixed = new PollakPrint(Solids, (0.6, 0.38, 0.64)).Mix([c, m, y, bk]);

        Assert.Equal((Term(c, 0.03) - Loss(c, 0.6)) * Term(m, 0.75) * Term(y, 0.95) * Term(bk, 0.025), mixed.Red, 1e-12);
        Assert.Equal(Term(c, 0.35) * (Term(m, 0.04) - Loss(m, 0.38)) * Term(y, 0.85) * Term(bk, 0.03), mixed.Green, 1e-12);
        Assert.Equal(Term(c, 0.7) * Term(m, 0.2) * (Term(y, 0.04) - Loss(y, 0.64)) * Term(bk, 0.035), mixed.Blue, 1e-12);
    }

    [Fact]
    public void An_ink_that_is_left_out_is_one_that_is_not_printed() => Assert.Equal(
        new PollakPrint(Solids, (0.6, 0.38, 0.64)).Mix([0.4, 0, 0, 0.3]),
        new PollakPrint([Solids[3], Solids[0]], (0.6, 0.38, 0.64)).Mix([0.3, 0.4]));

    [Theory]
    [InlineData("Fi,R,Ri,Rp")]
    [InlineData("F_i,R(F_i),R_i(F_i),R_p(F_p)")]
    [InlineData("Fᵢ,Rₘ,Rᵢ,Rₚ")]
    [InlineData("$F_{i}$,$R$,$R_{i}$,$R_{p}$")]
    [InlineData("Dot area fraction,Mean reflectance,Ink reflectance,Paper reflectance")]
    public void The_papers_own_headings_are_read(string headings)
    {
        const string Rows = """
            0,1,,1
            0.2,0.755398,0.131378,0.911402
            0.4,0.527377,0.101189,0.811502
            0.6,0.324241,0.0776997,0.694053
            0.8,0.154797,0.0577195,0.543109
            1,0.04,0.04,
            """;
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["ramp.csv"], $"{headings}\n{Rows}");

        var ink = DotGainCli.Json("tone", folder["ramp.csv"]).Items("inks").Single();

        Assert.Equal("printedArea", ink.Text("fittedAgainst"));
        var expanded = ink.Items("models").Single(model => model.Text("model") == "expanded-w");
        Assert.True(expanded.GetProperty("joint").GetBoolean());
        Assert.Equal(0.526, expanded.GetProperty("parameters").Number("w"), 1e-4);
    }

    [Theory]
    [InlineData("a,R\n0,1\n0.5,0.37\n1,0.04")]
    [InlineData("Fi,Fp,R\n0,1,1\n0.5,0.5,0.37\n1,0,0.04")]
    public void Nonakas_a_is_a_measured_area_and_Fp_beside_Fi_is_passed_over(string table)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["ramp.csv"], table);

        var ink = DotGainCli.Json("tone", folder["ramp.csv"]).Items("inks").Single();

        Assert.Equal("printedArea", ink.Text("fittedAgainst"));
        Assert.Equal(
            0.6, ink.Items("models").Single(model => model.Text("model") == "quadratic").GetProperty("parameters").Number("k"), 1e-4);
    }

    private static (string, double) Pair(string[] parts) =>
        (parts[0], double.Parse(parts[1], System.Globalization.CultureInfo.InvariantCulture));
}
