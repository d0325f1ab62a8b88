using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;
using static DotGain.Tests.Tone.SyntheticRamp;

namespace DotGain.Tests.Tone;

public class ToneFitTests
{
    private static readonly Frequency Coarse = Frequency.FromPerInch(85);
    private static readonly PowerLawMtf Coated = new(Length.FromMillimetres(0.3));

    private static readonly Dictionary<string, (IToneModel Model, (string Key, double Value)[] Truth)> Cases = new()
    {
        ["yule-nielsen"] = (new YuleNielsenModel(Print, 1.6), [("n", 1.6)]),
        ["expanded-w"] = (new ExpandedModel(Print, 0.45), [("w", 0.45)]),
        ["expanded-wv"] = (new ExpandedModel(Print, 0.6, 0.15), [("w", 0.6), ("v", 0.15)]),
        ["probability"] = (new ProbabilityModel(Print, 0.45), [("w", 0.45)]),
        ["probability-paper"] = (new ProbabilityModel(Print, 0.45, ProbabilityForm.Paper), [("w", 0.45)]),
        ["probability-ink"] = (new ProbabilityModel(Print, 0.45, ProbabilityForm.Ink), [("w", 0.45)]),
        ["quadratic"] = (new QuadraticModel(Print, 0.4), [("k", 0.4)]),
        ["rogers"] = (new ProbabilityModel(Print, 0.7, ProbabilityForm.Ink), [("s", 0.3)]),
        ["growth"] = (new GrowthModel(Print, growth: 0.1, rim: 1, skew: 0.04), [("growth", 0.1), ("rim", 1), ("skew", 0.04)]),
        ["line-screen"] = (new LineScreenModel(Print, Coarse, Coated), [("paperK", 0.3)]),
        ["scattering"] = (new ScatteringModel(Print, new(ScreenKind.Line, Coarse), Coated, Length.FromMicrometres(4)), [("spread", 0.004)]),
    };

    public static TheoryData<string, bool> Trials => [.. Cases.Keys.Select(name => (name, false)), ("expanded-w", true), ("expanded-wv", true), ("probability", true)];

    [Theory]
    [MemberData(nameof(Trials))]
    public void Parameters_are_recovered_and_their_intervals_hold_the_truth_about_95_times_in_100(string name, bool withParts)
    {
        var (model, truth) = Cases[name];
        var options = new ToneOptions { Screen = new(ScreenKind.Line, Coarse), Paper = name == "scattering" ? Coated : null };
        var random = new Random(1995);

        // The widening for unknown optics is left out, since it would make every interval hold.
        ModelDefinition Definition(Ramp ramp)
        {
            var all = ModelCatalogue.For(ramp.Print).Concat(ScreenModels.For(ramp, options)).Append(GrowthFit.For(ramp, new(new())));
            return all.First(candidate => candidate.Name == name) with { Rivals = [], Allowance = 0 };
        }

        var fits = Enumerable.Range(0, 200).Select(_ => RampSet.Find(Noisy(model, 0.002, random, withParts)).Ramps[0]).ToList().AsParallel()
            .Select(ramp => new ModelFitter(ramp, Definition(ramp)).Fit())
            .ToList();
        Assert.All(fits, fit => Assert.Equal(withParts, fit.IsJoint));
        foreach (var (key, value) in truth)
        {
            Assert.Equal(value, fits.Select(fit => fit[key].Value).Order().ElementAt(100), 0.04 * value);
            Assert.InRange(fits.Count(fit => fit[key].Low <= value && value <= fit[key].High), 180, 198);
        }
    }

    [Theory]
    [InlineData("yule-nielsen")]
    [InlineData("quadratic")]
    [InlineData("probability-paper")]
    [InlineData("expanded-wv")]
    [InlineData("growth")]
    public void The_true_model_of_a_clean_ramp_ranks_first(string name) => Assert.Equal(name, ToneAnalysis.Run(Of(Cases[name].Model.Reflectance)).Inks[0].Models[0].Name);

    [Fact]
    public void An_extra_parameter_is_not_rewarded_and_the_true_model_is_seldom_ruled_out()
    {
        var random = new Random(1996);
        var inks = Enumerable.Range(0, 60).Select(_ => ToneAnalysis.Run(Noisy(new ExpandedModel(Print, 0.45), 0.003, random)).Inks[0]).ToList();
        Assert.InRange(inks.Count(ink => ink.Models[0].Name == "expanded-wv"), 0, 1);
        Assert.InRange(inks.Count(ink => ink.Model("expanded-w").TiesWithBest), 57, 60);
        Assert.All(inks, ink => Assert.False(ink.Model("murray-davies").TiesWithBest));
        Assert.True(inks[0].Models[1].TiesWithBest);
    }

    [Fact]
    public void A_ramp_with_no_gain_is_Murray_Davies_with_the_rest_on_their_bounds()
    {
        var ink = ToneAnalysis.Run(Of(new MurrayDaviesModel(Print).Reflectance)).Inks[0];
        Assert.Equal("murray-davies", ink.Models[0].Name);
        Assert.NotNull(ink.Model(ToneModels.YuleNielsen).Parameters[0].Bound);
        Assert.Contains("on-bound", ink.Notices.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void A_ramp_that_is_linear_in_density_puts_n_on_its_bound()
    {
        var best = ToneAnalysis.Run(Of(area => 0.9 * Math.Pow(0.04, area))).Inks[0].Models[0];
        Assert.Equal("yule-nielsen", best.Name);
        Assert.Contains("density", best.Parameters[0].Bound, StringComparison.Ordinal);
    }

    [Fact]
    public void Ri_and_Rp_of_a_line_screen_give_both_the_paper_and_the_edge()
    {
        var ramp = Noisy(new LineScreenModel(Print, Coarse, Coated, Length.FromMillimetres(0.05)), 0.0005, new(3), withParts: true);
        var best = ToneAnalysis.Run(ramp, new() { Screen = new(ScreenKind.Line, Coarse) }).Inks[0].Models[0];
        Assert.Equal("line-screen", best.Name);
        Assert.Equal(0.3, best["paperK"].Value, 0.005);
        Assert.Equal(0.05, best["edgeK"].Value, 0.002);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 1)]
    public void The_effect_runs_from_Murray_Davies_to_n_of_2(double n, double effect) =>
        Assert.Equal(effect, ToneAnalysis.Run(Of(new YuleNielsenModel(Print, n).Reflectance)).Inks[0].Effect!.Value, 1e-6);

    [Fact]
    public void Parts_on_another_scale_than_their_tint_draw_a_warning()
    {
        var ramp = OfPatches((patch, area) => patch with { PrintedArea = area, Reflectance = 0.8 - (0.7 * area), InkReflectance = 0.15, PaperReflectance = 0.85 });
        var result = ToneAnalysis.Run(ramp);
        Assert.Equal(0.05, result.Inks[0].PartsMismatch!.Value, 1e-9);
        Assert.Contains("parts-mismatch", result.Notices.Codes());
    }

    [Fact]
    public void A_is_recovered_from_ramps_at_several_rulings()
    {
        ImmutableArray<double> products = [0.3, 0.8, 1.5, 2.5];
        var ramps = products.Select(product => Of(new ExpandedModel(Print, 1 - Math.Exp(-0.66 * product)).Reflectance)).ToList();
        Assert.Equal(0.66, ToneAnalysis.Run(ramps, new() { KTimesRuling = products }).ScreenConstant!.A.Value, 1e-4);
        Assert.Throws<DotGainException>(() => ToneAnalysis.Run(ramps, new() { KTimesRuling = [0.3] }));
    }
}
