using CsCheck;
using DotGain.Curves;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Paper;
using DotGain.Screens;
using DotGain.Tone;

namespace DotGain.Tests.Curves;

public class PressCorrectionTests
{
    private static readonly CurveAim IsoA = CurveAim.Iso(IsoCurve.A);

    [Theory]
    [InlineData(0.24, 2, 1.5)]
    [InlineData(0.40, 2.6, 1.8)]
    [InlineData(0.10, 1.6, 1.1)]
    public void One_round_from_noisy_readings_lands_within_seven_tenths_of_a_point(double gain, double n, double density)
    {
        var press = Press.YuleNielsen(area => area + (gain * area * (1 - area)), n, density);

        // The paper's reading alone has a standard deviation of 0.46 points, so a rare draw defeats any method.
        Assert.InRange(
            Enumerable.Range(0, 20).Count(seed => Miss(press, Correct(press.Read(0.002, seed), IsoA), Press.IsoA) <= 0.007), 19, 20);
    }

    [Fact]
    public void Clean_readings_are_followed_even_where_no_model_fits()
    {
        var press = Press.YuleNielsen(area => area + (0.03 * Math.Sin(3 * Math.PI * area)), 1.5, 1.5);
        Assert.InRange(Miss(press, Correct(press.Read(), CurveAim.NoGain), input => input), 0, 0.001);
    }

    [Fact]
    public void Three_steps_are_passed_through() =>
        Assert.Equal(0.5, Correct(Readers.Sample.Read(Readers.Sample.Csv), CurveAim.NoGain).At(0.706), 0.002);

    [Fact]
    public void A_misread_step_does_not_bend_the_curve()
    {
        var set = Press.Offset.Read(0.001);
        set = set with { Patches = set.Patches.SetItem(8, set.Patches[8] with { Reflectance = Press.Offset.Reflectance(0.55) }) };
        Assert.InRange(Miss(Press.Offset, Correct(set, IsoA), Press.IsoA), 0, 0.004);
    }

    [Fact]
    public void Whatever_the_readings_the_curve_rises_between_fixed_ends() =>
        Gen.Select(Gen.Double[-0.5, 0.9], Gen.Double[0.6, 1], Gen.Double[0, 0.03], Gen.Int).Holds(
            drawn =>
            {
                var (gain, fillsAt, noise, seed) = drawn;
                var press = Press.YuleNielsen(area => Math.Min((area + (gain * area * (1 - area))) / fillsAt, 1), 2, 1.5);
                var outputs = Correct(press.Read(noise, seed), IsoA).Points.Select(point => point.Output).ToList();
                return outputs is [0, .., 1] && outputs.Zip(outputs.Skip(1)).All(pair => pair.First < pair.Second);
            },
            cases: 30);

    [Fact]
    public void Readings_that_make_no_sense_give_a_curve_with_a_warning_or_are_called_disordered()
    {
        const int Cases = 100;
        var curves = 0;
        Gen.Double[0, 2.5].Array[4, 9].Holds(
            densities =>
            {
                var patches = densities.Select((density, i) =>
                    new Patch("", [i / (densities.Length + 1.0)]) { Reflectance = Math.Pow(10, i == 0 ? -0.1 : -density) });
                var set = new MeasurementSet(
                    new(["Black"]), [.. patches, new("", [1]) { Reflectance = Math.Pow(10, -0.2 - densities[0]) }]);
                var falls = set.Patches.Zip(set.Patches.Skip(1)).Any(pair => pair.Second.Reflectance > pair.First.Reflectance + 0.05);
                try
                {
                    var correction = PressCorrection.Of(set, IsoA);
                    Assert.All(Press.Steps, input => Assert.True(double.IsFinite(correction.Inks[0].Expected(input))));
                    Assert.True(!falls || !correction.Warnings.IsEmpty);
                    curves++;
                }
                catch (DotGainException) when (falls)
                {
                    // Only readings that are out of order may be refused.
                }
            },
            Cases);
        Assert.InRange(curves, 0.8 * Cases, Cases);
    }

    [Fact]
    public void Linear_lightness_gives_even_steps_of_L()
    {
        var curve = Correct(Press.Offset.Read(), CurveAim.LinearLightness);
        double Root(double area) => Math.Cbrt(Press.Offset.Reflectance(area));
        Assert.All(Press.Steps, input => Assert.Equal(input, (Root(0) - Root(curve.At(input))) / (Root(0) - Root(1)), 0.002));
    }

    [Fact]
    public void Linear_sctv_undoes_the_known_sctv_of_Fogra39()
    {
        var fogra = MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3"));
        var inks = PressCorrection.Of(fogra, CurveAim.LinearSctv, new() { SkipsOverprints = true }).Inks;
        Assert.All(inks.Zip([0.4782, 0.4874, 0.4681, 0.4200]), ink => Assert.Equal(0.5, ink.First.Curve.At(ink.Second), 0.002));
        Assert.Equal(
            "sctv-needs-colours", Assert.Throws<DotGainException>(() => Correct(Press.Offset.Read(), CurveAim.LinearSctv)).Notice.Code);
    }

    [Fact]
    public void One_press_is_made_to_match_another()
    {
        var other = Press.YuleNielsen(area => area, 1.4, 1.3);
        Assert.InRange(Miss(Press.Offset, Correct(Press.Offset.Read(), CurveAim.Match(other.Read())), other.ToneValue), 0, 0.002);
    }

    [Fact]
    public void Matching_another_process_ink_draws_a_warning() => Assert.Contains(
        "aim-of-other-ink",
        PressCorrection.Of(Press.Offset.Read() with { Device = new(["Cyan"]) }, CurveAim.Match(Press.Offset.Read())).Notices.Codes());

    [Fact]
    public void A_second_round_composes_with_the_curve_that_the_chart_went_through()
    {
        var first = PressCorrection.Of(Press.YuleNielsen(area => area, 1.2, 1.5).Read(), CurveAim.NoGain).ToCurveSet();
        var second = Correct(Press.Offset.Through(first.Curves[0].At).Read(), IsoA, new() { Previous = first });
        Assert.InRange(Miss(Press.Offset, second, Press.IsoA), 0, 0.002);
    }

    [Theory]
    [InlineData(0, "plateau")]
    [InlineData(0.3, "reversal")]
    public void Shadows_that_stop_darkening_suggest_an_ink_limit(double fall, string code)
    {
        var press = Press.YuleNielsen(area => area <= 0.8 ? area / 0.8 : 1 - (fall * (area - 0.8)), 2, 1.6);
        var correction = PressCorrection.Of(press.Read(0.002), CurveAim.NoGain);
        Assert.Equal(new RampFlaw(0.8, 1, fall > 0), Assert.Single(correction.Inks[0].Flaws));
        Assert.Contains(correction.Notices, notice => notice.Code == code && notice.Settings is [{ Name: "ink-limit" }]);

        var limited = Correct(press.Read(0.002), CurveAim.NoGain, new() { InkLimits = [0.8] });
        Assert.Equal(0.8, limited.At(1));
        Assert.All(Press.Steps, input => Assert.Equal(input, press.Through(limited.At).ToneValue(input), 0.007));
    }

    [Fact]
    public void Lost_highlights_are_reported_and_a_good_dense_print_is_not()
    {
        var dropout = Press.YuleNielsen(area => Math.Max(area - 0.1, 0) / 0.9, 2, 1.5);
        Assert.Equal(new RampFlaw(0, 0.1, false), Assert.Single(PressCorrection.Of(dropout.Read(0.001), IsoA).Inks[0].Flaws));
        Assert.Empty(PressCorrection.Of(Press.YuleNielsen(area => area + (0.5 * area * (1 - area)), 3, 2.2).Read(0.002), IsoA).Warnings);
    }

    [Fact]
    public void A_calibration_carries_to_a_finer_ruling()
    {
        var carried = PressCorrection.Of(Lines(3).Read(), IsoA, new() { ScreenChange = Finer() });
        Assert.Equal(3, carried.Inks[0].Spread!.Value.Micrometres, 0.3);
        Assert.InRange(Miss(Lines(6), Correct(Lines(3).Read(), IsoA), Press.IsoA), 0.04, 1);
        Assert.InRange(Miss(Lines(6), carried.Inks[0].Curve, Press.IsoA), 0, 0.007);
        Assert.Superset(
            new HashSet<string> { "screen-not-measured", "surface" }, carried.Notices.Codes(NoticeLevel.Assumption).ToHashSet());
    }

    [Fact]
    public void With_a_k_that_is_somewhat_wrong_the_range_holds_the_right_curve()
    {
        var right = Correct(Lines(6, k: 0.3).Read(), IsoA).At(0.5);
        var ink = PressCorrection.Of(Lines(3, k: 0.3).Read(), IsoA, new() { ScreenChange = Finer(k: 0.36) }).Inks[0];
        var (low, high) = ink.OutputRange(0.5);
        Assert.InRange(right, low, high);
        Assert.InRange(
            Math.Abs(Lines(6, k: 0.3).ToneValue(ink.Curve.At(0.5)) - ink.Expected(0.5)), ink.Uncertainty(0.5) / 4, ink.Uncertainty(0.5));
    }

    [Theory]
    [InlineData(5, 4, 4)]
    [InlineData(19, 3, 19)]
    public void Inks_share_one_spread_unless_they_clearly_differ(double second, double firstTaken, double secondTaken)
    {
        var patches = new[] { Lines(3), Lines(3, second) }.SelectMany((press, ink) =>
            press.Read().Patches.Select(patch => patch with { Device = ink == 0 ? [patch.Device[0], 0] : [0, patch.Device[0]] }));
        var inks = PressCorrection.Of(
            new MeasurementSet(new(["Cyan", "Black"]), [.. patches]), IsoA, new() { ScreenChange = Finer() }).Inks;
        Assert.Equal([firstTaken, secondTaken], inks.Select(ink => ink.Spread!.Value.Micrometres), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal(second, inks[1].OwnSpread!.Value.Micrometres, 0.1);
    }

    [Fact]
    public void Fogra39_carried_to_an_FM_screen_comes_near_Fogra43()
    {
        var fm = CurveAim.Match(MeasurementFile.Read(Files.ThirdParty("measurements/FOGRA43L.txt")));
        var change = ScreenChange.On(
            PaperClass.Coated, new(
                ScreenKind.Round, Frequency.FromPerMillimetre(6)), new(ScreenKind.BlueNoise, Length.FromMicrometres(20)));
        var fogra = MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3"));
        var inks = PressCorrection.Of(fogra, fm, new() { ScreenChange = change, SkipsOverprints = true }).Inks;
        Assert.All(inks, ink => Assert.InRange(ink.WorstMiss().Before, 0, 0.04));
    }

    /// <summary>Lines on a paper with m = 2, whose crossing probability has a closed form.</summary>
    private static Press Lines(double perMillimetre, double spreadInMicrometres = 3, double k = 0.1) => new(nominal =>
    {
        const double T = 0.2;
        var area = nominal is 0 ? 0 : Math.Min(nominal + (2e-3 * spreadInMicrometres * perMillimetre), 1);
        var length = k * perMillimetre / (2 * Math.PI);
        var crossing = length * (1 - Math.Exp(-area / length)) * (1 - Math.Exp((area - 1) / length)) / (1 - Math.Exp(-1 / length));
        return 0.9 * (1 - area + (area * T * T) - ((1 - T) * (1 - T) * crossing));
    });

    private static ScreenChange Finer(double k = 0.1)
    {
        static Screen At(double perMillimetre) => new(ScreenKind.Line, Frequency.FromPerMillimetre(perMillimetre));
        return new(At(3), At(6), new("test", new PowerLawMtf(Length.FromMillimetres(k), 2)));
    }

    private static ToneCurve Correct(MeasurementSet set, CurveAim aim, CurveOptions? options = null) =>
        PressCorrection.Of(set, aim, options).Inks[0].Curve;

    private static double Miss(Press press, ToneCurve curve, Func<double, double> aim) =>
        Press.Steps.Max(input => Math.Abs(press.ToneValue(curve.At(input)) - aim(input)));
}
