using CsCheck;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using KnownPress = DotGain.Printers.Press;

namespace DotGain.Tests.Curves;

/// <summary>Curves are scored here by printing through them, apart from the product's own scores.</summary>
public class OverprintCurveTests
{
    private static readonly Cmyk Even = new(0.06, 0.06, 0.06, 0.08);
    private static readonly Cmyk Reddish = new(0.02, 0.12, 0.09, 0.12);
    private static readonly Gen<Cmyk> Presses = Gen.Double[0, 0.14].Array[4].Select(gains => new Cmyk(gains));

    private static readonly Lazy<KnownPress> Fogra39 = new(() => PressFile.Read(Files.InRepository("examples/FOGRA39L.ti3")));
    private static readonly Lazy<KnownPress> Raw = new(() => WithoutSpectra(ThirdParty("cgats0.txt").Measurements!));

    [Fact]
    public void Grey_curves_print_neutral_greys_on_any_press() => Presses.Holds(
        press =>
        {
            var correction = Correct(press.Known, CurveAim.Grey, new() { GreyFade = 1 });
            var greys = Greys(press, correction);
            Assert.InRange(greys.BlackLightness!.Value.Max, 0, 0.1);

            // This press's solid has a strong cast, and the darkest greys would need a curve flatter than the floor allows.
            Assert.All(
                greys.Cmy, step => Assert.InRange(double.Hypot(step.ChromaError, step.LightnessError), 0, step.Tone <= 0.75 ? 0.15 : 0.75));
            Assert.Equal(greys.Chroma.Mean, correction.After!.Greys!.Chroma.Mean, 1e-6);
            Assert.Equal(GreyBalance.Of(press).Chroma.Mean, correction.Before!.Greys!.Chroma.Mean, 1e-6);
        },
        cases: 4);

    [Fact]
    public void A_fade_leaves_the_shadows_their_cast_and_the_midtones_none()
    {
        double Cast(GreyBalance greys, double tone) => greys.Cmy.Single(step => step.Tone == tone).ChromaError;
        var faded = Greys(Reddish, Correct(Reddish.Known, CurveAim.Grey, new() { GreyFade = 0.5 }));
        Assert.InRange(Cast(faded, 0.4), 0, 0.2);
        Assert.InRange(Cast(faded, 0.9) / Cast(GreyBalance.Of(Reddish), 0.9), 0.4, 1);
    }

    [Fact]
    public void Grey_curves_include_the_previous_ones()
    {
        var earlier = new ToneCurve([new(0, 0), new(0.5, 0.4), new(1, 1)]);
        var plain = Correct(Reddish.Known, CurveAim.Grey).Inks[1].Curve;
        var second = Correct(Reddish.Known, CurveAim.Grey, new() { Previous = new(new(["Ink"]), [earlier]) });
        Assert.Equal(earlier.At(plain.At(0.5)), second.Inks[1].Curve.At(0.5), 1e-6);
        Assert.InRange(second.After!.Greys!.Chroma.Mean, 0, 0.2);
    }

    [Fact]
    public void A_best_fit_undoes_a_difference_in_gain()
    {
        var correction = Correct(Reddish.Known, BestFit(Even.Known));
        Assert.InRange(Distance(Reddish, null, Even.Known), 1.5, 10);
        Assert.InRange(Distance(Reddish, correction, Even.Known), 0, 0.15);
        Assert.All(correction.BeyondCurves, solid => Assert.Equal(0, solid.DeltaE00, 1e-6));
    }

    [Fact]
    public void A_best_fit_is_never_worse_than_no_curves_and_never_flat() => Gen.Select(Presses, Presses, Gen.Double[0.6, 0.9]).Holds(
        drawn =>
        {
            var (press, other, blue) = drawn;
            var reference = (blue < 0.75 ? new Cmyk(0.24, 0, 0.1, 0.24) { Paper = [0.8, 0.8, blue] } : other).Known;
            var correction = Correct(press.Known, BestFit(reference));
            Assert.InRange(Distance(press, correction, reference), 0, Distance(press, null, reference));
            Assert.All(correction.Inks, ink =>
                Assert.InRange(
                    ink.Curve.Points.Zip(ink.Curve.Points.Skip(1), (from, to) => 100 * (to.Output - from.Output)).Min(), 0.2499, 1));
        },
        cases: 4);

    [Fact]
    public void A_reference_on_another_paper_is_named_as_beyond_curves_or_adapted()
    {
        var reference = new Cmyk(0.06, 0.06, 0.06, 0.08) { Paper = [0.8, 0.8, 0.7] }.Known;
        var plain = Correct(Even.Known, BestFit(reference));
        var adapted = Correct(Even.Known, CurveAim.BestFit(PressAim.Match(reference, adaptToPaper: true)));
        Assert.Equal(ColourDifference.DeltaE00(
            Model(reference).PredictLab(new double[4]), Even.PredictLab(new double[4])), plain.BeyondCurves[0].DeltaE00, 1e-6);
        Assert.Contains("beyond-curves", plain.Notices.Codes(NoticeLevel.Note));
        Assert.Equal(0, adapted.BeyondCurves[0].DeltaE00, 1e-6);
        Assert.InRange(adapted.After!.DeltaE00!.Mean, 0, plain.After!.DeltaE00!.Mean / 5);
    }

    [Fact]
    public void A_chart_of_ramps_has_no_scores_and_cannot_balance_greys()
    {
        var ramps = Even.Known.Ramps(null, TestContext.Current.CancellationToken);
        Assert.Null(PressCorrection.Of(ramps, CurveAim.NoGain).After);
        Assert.Equal("needs-overprints", Assert.Throws<DotGainException>(() => PressCorrection.Of(ramps, CurveAim.Grey)).Notice.Code);
    }

    [Fact]
    public void A_reference_without_spectra_is_not_held_against_status_densities()
    {
        var spectral = ThirdParty("FOGRA51_Spectral.txt");
        var itself = CurveAim.Match(WithoutSpectra(spectral.Measurements!).Measurements!);
        var correction = Correct(spectral, itself, new() { Status = DensityStatus.T, SkipsOverprints = true });
        Assert.Contains("compared-by-colour", correction.Notices.Codes());
        Assert.All(correction.Inks, ink => Assert.Equal(0.5, ink.Curve.At(0.5), 1e-4));
    }

    [Fact]
    public void A_best_fit_takes_Fogra39_to_TR006()
    {
        const string Path = "/usr/share/color/icc/TR006.ti3";
        Assert.SkipUnless(File.Exists(Path), "Debian's icc-profiles-free is not installed.");
        var reference = PressFile.Read(Path);
        var correction = Correct(Fogra39.Value, BestFit(reference));
        Assert.Equal(1.29, correction.Before!.DeltaE00!.Mean, 0.03);
        Assert.InRange(Distance(Model(Fogra39.Value), correction, reference), 0, 0.68);
    }

    [Theory]
    [InlineData("ISO15339-CRPC1.txt")]
    [InlineData("ISO15339-CRPC6.txt")]
    public void A_reference_that_was_built_to_the_grey_aim_needs_hardly_any_curves(string file) => Assert.All(
        Correct(ThirdParty(file), CurveAim.Grey).Inks[..3].SelectMany(ink => ink.Curve.Points[..76]),
        point => Assert.Equal(point.Input, point.Output, 0.02));

    [Fact]
    public void Grey_curves_balance_a_real_press() =>
        Assert.InRange(Greys(Model(Raw.Value), Correct(Raw.Value, CurveAim.Grey)).Chroma.Max, 0, 0.2);

    [Fact]
    public void Grey_curves_from_half_of_a_real_chart_hold_on_the_other_half()
    {
        var set = Raw.Value.Measurements!;
        KnownPress Half(int half) => KnownPress.Of(set with { Patches = [.. set.Patches.Where((_, i) => i % 2 == half)] });
        Assert.InRange(Greys(Model(Half(1)), Correct(Half(0), CurveAim.Grey)).Chroma.Mean, 0, 0.5);
    }

    [Fact]
    public void Matching_tone_can_spoil_a_real_press_and_says_so_where_a_best_fit_keeps_its_greys()
    {
        var reference = ThirdParty("ISO15339-CRPC6.txt");
        Assert.Superset(new HashSet<string> { "greys-worse", "colours-worse" }, Correct(
            Raw.Value, CurveAim.Of(PressAim.Match(reference))).Notices.Codes().ToHashSet());

        var fitted = Correct(Raw.Value, BestFit(reference));
        var greys = Greys(Model(Raw.Value), fitted);
        Assert.All(
            [greys.Chroma, greys.CmyLightness, greys.BlackLightness!.Value], error => Assert.True(error is { Mean: <= 1.5, Max: <= 3 }));
        Assert.InRange(Distance(Model(Raw.Value), fitted, reference), 0, 8.47);
    }

    private static KnownPress ThirdParty(string name) => PressFile.Read(Files.ThirdParty($"measurements/{name}"));

    /// <summary>The same colours, whose model is fitted sooner.</summary>
    private static KnownPress WithoutSpectra(MeasurementSet set) => KnownPress.Of(set with
    {
        Condition = default,
        Patches = [.. set.Patches.Select(patch => patch with { Xyz = set.ColourOf(patch, default), Spectrum = null })],
    });

    private static PrinterModel Model(KnownPress press) => press.Model(null, TestContext.Current.CancellationToken);

    private static CurveAim BestFit(KnownPress reference) => CurveAim.BestFit(PressAim.Match(reference));

    private static PressCorrection Correct(KnownPress press, CurveAim aim, CurveOptions? options = null) =>
        PressCorrection.OfPress(press, aim, options, null, TestContext.Current.CancellationToken);

    private static Lab Print(PrinterModel press, PressCorrection? correction, IEnumerable<double> device) =>
        press.PredictLab([.. device.Select((amount, ink) => correction?.Inks[ink].Curve.At(amount) ?? amount)]);

    private static GreyBalance Greys(PrinterModel press, PressCorrection correction) =>
        GreyBalance.Of(press.Device, device => Print(press, correction, device));

    private static double Distance(PrinterModel press, PressCorrection? correction, KnownPress reference) =>
        reference.Patches.Patches.Average(patch =>
        ColourDifference.DeltaE00(
            reference.Patches.ColourOf(patch, default)!.Value.ToLab(press.Condition.White), Print(press, correction, patch.Device)));
}
