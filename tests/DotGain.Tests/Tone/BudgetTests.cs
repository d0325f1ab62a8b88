using System.Globalization;
using CsCheck;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Optics;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Tests.Tone;

/// <summary>The prints here come from a photon Monte Carlo, or from closed forms written out again, so nothing of the product makes them.</summary>
public class BudgetTests
{
    private const double Paper = 0.85;
    private const double FilmBounce = 1.47;
    private const double Ruling = 5;
    private static readonly Screen Lines = new(ScreenKind.Line, Frequency.FromPerMillimetre(Ruling));

    /// <summary>R of lines on a paper with m = 2, under a surface that sends light back B·Rg times.</summary>
    private static double Reflectance(double area, double solid, double k, double bounce)
    {
        var reach = k * Ruling / (2 * Math.PI);
        var crossing = reach * (1 - Math.Exp(-area / reach)) * (1 - Math.Exp((area - 1) / reach)) / (1 - Math.Exp(-1 / reach));
        var (s, beta) = (solid / Paper, bounce * Paper);
        var t = Math.Sqrt(s * (1 + beta) / (1 + (beta * s)));
        var b = beta * (1 - (t * t));
        var staying = area > 0 ? 1 - (crossing / area) : 0;
        return Paper * (1 - area + (area * s) - (crossing * Math.Pow(1 - t + b, 2) / ((1 + b) * (1 + (b * staying)))));
    }

    private static double Printed(double nominal, double growth) => nominal is 0 or 1 ? nominal : nominal + growth;

    private static MeasurementSet Print(double growth, double solid = 0.04, double k = 0.25, double bounce = 0) =>
        SyntheticRamp.Of(area => Reflectance(Printed(area, growth), solid, k, bounce), steps: 7);

    private static GainBudget Budget(MeasurementSet print, ToneOptions options) =>
        Budgeting.Of(RampSet.Find(print).Ramps[0], new(options), options.Route)!;

    private static PowerLawMtf Mtf(double k, double exponent = 2) => new(Length.FromMillimetres(k), exponent);

    private static IEnumerable<(string Paper, Screen Screen, Mtf Mtf, MeasurementSet Print)> PhotonRamps()
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        static Patch Patch(double area, double reflectance) => new("", [area]) { Reflectance = reflectance };
        var rows = File.ReadLines(Files.InRepository("benchmarks/Validation/photon-tints.csv")).Select(line => line.Split(','));
        foreach (var ramp in rows.Where(row => row[0].Contains("coated-", StringComparison.Ordinal)).GroupBy(row => (row[0], row[1], row[2], row[7])))
        {
            var row = ramp.First();
            var (paper, solid) = (Number(row[6]), Number(row[7]));
            var tints = ramp.Select(tint => Patch(Number(tint[3]), double.Lerp(paper, solid, Number(tint[8]))));
            var screen = new Screen(ScreenKind.Named(row[1]), Frequency.FromPerInch(Number(row[2])));
            yield return (row[0], screen, Mtf(Number(row[4]), Number(row[5])), new(new(["Black"]), [Patch(0, paper), .. tints, Patch(1, solid)]));
        }
    }

    [Fact]
    public void The_class_of_paper_alone_leaves_room_for_no_ink_in_the_Monte_Carlos_ramps()
    {
        var ramps = PhotonRamps().Where(ramp => !ramp.Paper.EndsWith("soaked", StringComparison.Ordinal)).ToList();
        Assert.Equal(48, ramps.Count);
        Assert.All(ramps, ramp =>
        {
            var ink = Budget(ramp.Print, new() { Screen = ramp.Screen, PaperClass = PaperClass.Find(ramp.Paper.Split('-')[0]) }).Ink;
            Assert.InRange(0, ink.Low - 0.015, ink.High);
        });
    }

    [Fact]
    public void Given_the_index_and_k_the_Monte_Carlos_ramps_have_at_most_two_points_of_physical_gain()
    {
        var ramps = PhotonRamps().Where(ramp => ramp.Paper.EndsWith("1.5", StringComparison.Ordinal)).ToList();
        Assert.Equal(24, ramps.Count);
        Assert.All(ramps, ramp =>
        {
            var options = new ToneOptions { Screen = ramp.Screen, Paper = ramp.Mtf, Surface = Surface.Film };
            var split = GainSplitter.Split(RampSet.Find(ramp.Print).Ramps[0], options, null);
            Assert.All(split.Steps, step => Assert.InRange(step.PhysicalGain!.Value, -0.02, 0.02));
            Assert.InRange(split.OtherSurfaceShift!.Value, -0.10, -0.01);
        });
    }

    [Fact]
    public void More_evidence_narrows_the_ranges_and_all_hold_the_truth() =>
        Gen.Select(Gen.Double[-0.05, 0.12], Gen.Double[0.01, 0.25], Gen.Double[0.12, 0.7], Gen.Bool).Holds(
            drawn =>
            {
                var (growth, solid, k, hasFilm) = drawn;
                var print = Print(growth, solid, k, hasFilm ? FilmBounce : 0);
                ToneOptions[] ladder =
                [
                    new(),
                    new() { Screen = Lines, PaperClass = k < 0.35 ? PaperClass.Coated : PaperClass.Uncoated },
                    new() { Screen = Lines, Paper = Mtf(k) },
                    new() { Screen = Lines, Paper = Mtf(k), Surface = hasFilm ? Surface.Film : Surface.None },
                ];
                var budgets = Array.ConvertAll(ladder, options => Budget(print, options));
                Assert.All(budgets, budget => Assert.InRange(growth, budget.Ink.Low, budget.Ink.High));
                Assert.All(budgets, budget => Assert.Equal(budget.Total, budget.Light.Low + budget.Ink.High, 1e-12));
                double[] widths = [.. budgets.Select(budget => budget.Ink.High - budget.Ink.Low)];
                Assert.Equal(widths.OrderDescending(), widths);
                Assert.InRange(widths[^1], 0.01, 0.0201);
            },
            cases: 30);

    [Fact]
    public void With_nothing_known_light_runs_from_none_to_Clapper_Yule_and_a_large_gain_proves_ink()
    {
        var result = ToneAnalysis.Run(Print(growth: 0.06, k: 1e4, bounce: FilmBounce));
        var budget = result.Inks[0].Budget!;
        Assert.Equal((BudgetEvidence.Nothing, 0), (budget.RestsOn, budget.Light.Low));
        Assert.Equal(0.06, budget.Ink.Low, 0.001);
        Assert.Contains("gain-is-ink", result.Advice.Codes(NoticeLevel.Note));
        Assert.Equal(["ruling", "paper"], result.Advice.Single(notice => notice.Code == "narrow-budget").Settings.Select(setting => setting.Name));
        Assert.DoesNotContain("gain-is-ink", ToneAnalysis.Run(Print(growth: 0.06)).Advice.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void Measured_areas_settle_it_and_the_papers_k_allows_for_either_surface()
    {
        var print = Print(growth: 0.04, k: 0.1, bounce: FilmBounce);
        print = print with { Patches = [.. print.Patches.Select(patch => patch with { PrintedArea = Printed(patch.Device[0], 0.04) })] };
        var result = ToneAnalysis.Run(print, new() { Screen = Lines, PaperExponent = 2 });
        var ink = result.Inks[0];
        Assert.Equal(BudgetEvidence.MeasuredAreas, ink.Budget!.RestsOn);
        Assert.All([ink.Budget.Ink.Low, ink.Budget.Ink.High], end => Assert.Equal(0.04, end, 1e-9));
        Assert.InRange(0.1, ink.Split.PaperK!.Value.Low, ink.Split.PaperK.Value.Value);
        Assert.Equal(0.1, ink.OtherPaperK!.Value, 0.001);
        Assert.Contains("surface", result.MainAssumptions.Codes(NoticeLevel.Assumption));
        Assert.DoesNotContain("narrow-budget", result.Advice.Codes(NoticeLevel.Note));
    }

    [Fact]
    public void No_interval_is_tight_where_the_optics_are_assumed()
    {
        var print = Print(growth: 0.04, bounce: FilmBounce);
        var known = ToneAnalysis.Run(print, new() { Screen = Lines, Paper = Mtf(0.25) }).Inks[0];
        var spread = known.Model(ToneModels.Scattering)["spread"];
        Assert.InRange(0.04 / (2 * Ruling), spread.Low, spread.Value - 0.002);
        Assert.All([known.Budget!.Ink.Low, known.Budget.Ink.High], end => Assert.InRange(end / (2 * Ruling), spread.Low, spread.High));

        var unknown = ToneAnalysis.Run(print, new() { Screen = Lines, PaperExponent = 2 }).Inks[0];
        Assert.InRange(0.25, unknown.Model(ToneModels.LineScreen)["paperK"].Low, unknown.Model(ToneModels.LineScreen)["paperK"].Value);
        var growth = unknown.Model(ToneModels.Growth)["growth"];
        Assert.All([unknown.Budget!.Ink.Low, unknown.Budget.Ink.High], end => Assert.InRange(end, growth.Low, growth.High));
    }

    [Fact]
    public void Any_readings_give_ordered_ranges_or_are_refused_for_their_ends()
    {
        ToneOptions[] known = [new(), new() { Screen = Lines, PaperClass = PaperClass.Coated }, new() { Surface = new(1.5, 3) }];
        var explained = 0;
        Gen.Select(Gen.Double[0, 1].Array[3, 12], Gen.Int[0, known.Length - 1]).Holds(
            drawn =>
            {
                var (readings, choice) = drawn;
                var print = SyntheticRamp.Of(area => readings[(int)Math.Round(area * (readings.Length - 1))], readings.Length);
                try
                {
                    var budget = ToneAnalysis.Run(print, known[choice]).Inks[0].Budget!;
                    Assert.InRange(budget.Light.Low, 0, budget.Light.High);
                    Assert.True(double.IsFinite(budget.Ink.Low));
                    explained++;
                }
                catch (DotGainException refusal)
                {
                    Assert.Equal("solid-not-darker", refusal.Notice.Code);
                }
            },
            cases: 100);
        Assert.InRange(explained, 30, 100);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.005)]
    public void Tone_values_alone_allow_for_any_solid(double solid)
    {
        var print = Print(growth: 0.03, solid, bounce: FilmBounce) with { HasOnlyToneValues = true };
        var ink = Budget(print, new() { Screen = Lines, Paper = Mtf(0.25) }).Ink;
        Assert.InRange(0.03, ink.Low, ink.High);
    }

    [Fact]
    public void Spectra_split_the_gain_under_a_surface_and_narrow_the_budget_only_when_asked()
    {
        var bands = new Wavelengths(Enumerable.Range(38, 36).Select(i => 10.0 * i));
        static double Solid(double nanometres) => 0.04 + (0.7 / (1 + Math.Exp((nanometres - 540) / 15)));
        Spectrum Tint(double area) => new(bands, [.. bands.Nanometres.Select(at => Reflectance(Printed(area, 0.04), Solid(at), 0.15, FilmBounce))]);
        var print = SyntheticRamp.OfPatches((patch, area) => patch with { Spectrum = Tint(area) }, steps: 7) with { Device = new(["Cyan"]) };

        var result = ToneAnalysis.Run(print, new() { Surface = Surface.Film });
        Assert.Equal(5, result.Inks[0].Split.Steps.Length);
        Assert.All(result.Inks[0].Split.Steps, step => Assert.Equal(0.04, step.PhysicalGain!.Value, 0.001));
        Assert.Equal(BudgetEvidence.Nothing, result.Inks[0].Budget!.RestsOn);
        Assert.Contains("spectra-and-surface", result.Notices.Codes(NoticeLevel.Assumption));

        var asked = Budget(print, new() { Route = SplitRoute.Spectra });
        Assert.Equal(BudgetEvidence.Spectra, asked.RestsOn);
        Assert.InRange(0.04, asked.Ink.Low, asked.Ink.High);
        Assert.InRange(asked.Ink.High - asked.Ink.Low, 0.02, 0.1);
    }
}
