using CsCheck;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;
using DotGain.Tests.Printers;
using DotGain.Tone;

namespace DotGain.Tests.Pressroom;

public class PressCheckTests
{
    private static readonly double[][] Ramps =
    [
        [0, 0, 0, 0],
        .. Enumerable.Range(0, 4).SelectMany(_ => new[] { 0.1, 0.25, 0.4, 0.5, 0.75, 0.9, 1 }, (ink, tint) =>
            Enumerable.Range(0, 4).Select(channel => channel == ink ? tint : 0).ToArray()),
    ];

    private static readonly double[][] Strip =
        [.. Ramps, [0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 0], [1, 1, 1, 0], [0.25, 0.19, 0.19, 0], [0.5, 0.4, 0.4, 0], [0.75, 0.66, 0.66, 0]];

    private static readonly PressAim Reference = PressAim.Match(Press.Of(Sheet()));

    [Fact]
    public void A_print_is_on_its_own_aim_in_every_check_whatever_the_order_and_spelling_of_its_inks()
    {
        var sheet = Sheet();
        sheet = sheet with
        {
            Device = new(["Schwarz", "Y", "M", "C"]),
            Patches = [.. sheet.Patches.Select(patch => patch with { Device = [.. patch.Device.Reverse()] })],
        };
        var result = Judge([sheet], Reference);
        Assert.True(result.IsWithin);
        Assert.Empty(result.Omissions);
        Assert.Equal(CheckKind.All.Where(kind => PressLimits.Usual[kind] is not null).ToHashSet(), [.. result.Checks.Select(check => check.Kind)]);
        Assert.All(result.Checks, check => Assert.Equal(0, check.Value, 1e-9));
    }

    [Fact]
    public void A_reference_known_only_by_a_table_as_a_profile_is_gives_every_patch_its_aim()
    {
        var chart = SyntheticPress.Measure([.. Strip, .. SyntheticPress.Tints(4, 5, seed: 3)]);
        var result = Judge([chart], PressAim.Match(Press.Of(new ClosedForm(), "profile")));
        Assert.Empty(result.Omissions);
        Assert.All(result.Checks, check => Assert.InRange(check.Value, 0, 0.001));
    }

    [Fact]
    public void Gain_in_one_ink_is_for_curves_and_leaves_the_solids_alone()
    {
        var result = Judge([Sheet(magentaGain: 0.08)], Reference);
        var misses = result.Checks.Where(check => !check.IsWithin).ToList();
        Assert.All(misses, check => Assert.Equal(Remedy.Curves, check.Miss!.Remedy));
        Assert.Equal(["Magenta"], misses.Where(check => check.Kind.Topic == Topics.ToneValues).Select(check => check.Ink).Distinct());
        Assert.Contains(misses, check => check.Kind == CheckKind.MidtoneSpread);
        Assert.Contains(misses, check => check.Kind == CheckKind.GreyChromaMax);
        Assert.Equal(["mend-by-curves"], result.Advice.Select(notice => notice.Code));
    }

    [Theory]
    [InlineData(0.7, true)]
    [InlineData(1.35, true)]
    [InlineData(0.7, false)]
    public void The_advised_density_is_the_one_that_was_lost(double film, bool hasSpectra)
    {
        var (sheet, aim) = (Sheet(cyanFilm: film), Sheet());
        double Density(MeasurementSet set) => set.Patches[7].Spectrum!.Density(DensityStatus.E, DensityFilter.Red);
        var lost = Density(aim) - Density(sheet);
        var colours = new PressColours(Press.Of(hasSpectra ? sheet : sheet.WithoutSpectra()), default, default);
        var best = BestDensity.Of(colours.Paper!, colours.Measured([1, 0, 0, 0])!, SyntheticPress.Colour([1, 0, 0, 0]), default, DensityStatus.E);
        Assert.Equal(lost, best.Change, (hasSpectra ? 0.25 : 0.5) * Math.Abs(lost));

        var solid = Assert.Single(Judge([sheet], Reference).Checks, check => check.Kind == CheckKind.Solid && !check.IsWithin);
        Assert.Equal(("Cyan", Remedy.InkDensity), (solid.Ink, solid.Miss!.Remedy));
    }

    [Fact]
    public void An_ink_of_another_hue_a_bad_trap_and_a_misread_patch_each_get_their_own_remedy()
    {
        Remedy? RemedyFor(CheckKind kind, double[] device, double[] printsAs) =>
            Judge([SyntheticPress.Measure(Strip, each => SyntheticPress.Print(each.SequenceEqual(device) ? printsAs : each))], Reference)
            .Checks.Where(check => check.Kind == kind).MaxBy(check => check.Value)!.Miss?.Remedy;

        Assert.Equal(Remedy.Ink, RemedyFor(CheckKind.Solid, [0, 0, 1, 0], [0, 0.2, 1, 0]));
        Assert.Equal(Remedy.Trapping, RemedyFor(CheckKind.Overprint, [0, 1, 1, 0], [0, 1, 0.6, 0]));
        Assert.Equal(Remedy.MeasureAgain, RemedyFor(CheckKind.Midtones, [0.4, 0, 0, 0], [0.75, 0, 0, 0]));
    }

    [Fact]
    public void Another_paper_misses_until_the_aim_is_adapted_to_it()
    {
        var sheet = SyntheticPress.Measure(Strip, device => new(SyntheticPress.Bands,
            [.. SyntheticPress.Print(device).Reflectances.Select((value, band) => value * (band < 5 ? 0.94 : 1))]));
        Assert.Equal(Remedy.Paper, Judge([sheet], Reference).Checks.Single(check => check.Kind == CheckKind.Paper).Miss!.Remedy);

        var adapted = Judge([sheet], PressAim.Match(Reference.Reference!, adaptToPaper: true));
        Assert.True(adapted.IsWithin);
        Assert.Equal(Topics.Paper, Assert.Single(adapted.Omissions).Topic);
    }

    [Fact]
    public void One_bad_sheet_fails_the_run_and_the_drift_is_its_slope()
    {
        var result = Judge(Enumerable.Range(0, 5).Select(sheet => Sheet(0.012 * sheet) with { Source = Invariant($"{sheet}") }), Reference);
        Assert.Equal([true, false], new[] { result.Sheets[0].IsWithin, result.Sheets[^1].IsWithin });
        Assert.False(result.IsWithin);
        Assert.Equal("4", result.Checks.Single(check => check is { Ink: "Magenta" } && check.Kind == CheckKind.Midtones).Sheet);

        double Tone(double amount) => (Y(0) - Y(amount)) / (Y(0) - Y(1));
        static double Y(double magenta) => SyntheticPress.Print([0, magenta, 0, 0]).ToXyz().Y;
        Assert.Equal(Tone(0.548) - Tone(0.5), result.Drift[1].Trend!.Value, 1e-4);
        Assert.Equal(0, result.Drift[0].Range!.Value, 1e-9);
        Assert.Contains("drift", result.Notices.Codes());
    }

    [Fact]
    public void Curves_are_not_advised_for_what_most_sheets_do_not_show()
    {
        var result = Judge([Sheet(), Sheet(0.08), Sheet(0.002)], Reference);
        Assert.Equal(["mend-by-steadying"], result.Advice.Select(notice => notice.Code));
    }

    [Fact]
    public void Real_inks_known_only_by_their_colour_get_nearly_the_advice_of_their_spectra()
    {
        var set = DotGain.Formats.Measurements.MeasurementFile.Read(Files.ThirdParty("measurements/FOGRA51_Spectral.txt"));
        var colours = new PressColours(Press.Of(set), default, default);
        var ratios = Enumerable.Range(0, 4).Select(ink =>
        {
            var (paper, solid) = (colours.Paper!, colours.Measured([.. Enumerable.Range(0, 4).Select(channel => channel == ink ? 1.0 : 0)])!);
            var thinner = new Spectrum(solid.Patch!.Spectrum!.Wavelengths,
                [.. solid.Patch.Spectrum.Reflectances.Zip(paper.Patch!.Spectrum!.Reflectances, (printed, bare) => bare * Math.Pow(printed / bare, 0.85))]);
            var aim = thinner.ToXyz().ToLab(default(ViewingCondition).White);
            return BestDensity.Of(paper with { Patch = null }, solid with { Patch = null }, aim, default, DensityStatus.E).Change
                / BestDensity.Of(paper, solid, aim, default, DensityStatus.E).Change;
        }).ToList();
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.75, 1.25));
    }

    [Fact]
    public void Greys_that_the_chart_lacks_are_modelled_marked_and_near_the_truth()
    {
        var chart = SyntheticPress.Measure([.. Strip, .. SyntheticPress.Solids(4), .. SyntheticPress.Tints(4, 60, seed: 1)]).WithoutSpectra();
        var result = Judge([chart], PressAim.Grey);
        var greys = result.Sheets[0].Greys;
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], greys.Where(grey => !grey.IsModelled).Select(grey => grey.Tone));
        Assert.Equal(25, greys.Length);
        Assert.All(result.Checks, check => Assert.True(check.IsModelled));
        Assert.Contains("greys-modelled", result.Notices.Codes(NoticeLevel.Assumption));

        var truth = GreyBalance.Of(chart.Device, device => SyntheticPress.Colour(device));
        Assert.Equal(truth.Chroma.Mean, result.Checks.Single(check => check.Kind == CheckKind.GreyChromaMean).Value, 0.3);
        Assert.Equal(truth.CmyLightness.Mean, result.Checks.Single(check => check.Kind == CheckKind.GreyLightnessMean).Value, 0.3);
    }

    [Fact]
    public void A_strip_is_judged_on_its_own_greys_and_without_the_three_colour_solid_only_on_their_cast()
    {
        var strip = Judge([Sheet()], PressAim.Grey).Sheets[0];
        Assert.Equal([0.25, 0.5, 0.75], strip.Greys.Select(grey => grey.Tone));
        Assert.DoesNotContain(strip.Checks, check => check.IsModelled);

        var lacking = Judge([SyntheticPress.Measure([.. Strip.Where(device => device.Sum() < 3)])], PressAim.Grey);
        Assert.DoesNotContain(lacking.Checks, check => check.Kind == CheckKind.GreyLightnessMean);
        Assert.Contains(lacking.Omissions, omission => omission is { Topic: Topics.Greys, Part: not null });
    }

    [Fact]
    public void Nothing_checked_is_never_a_pass()
    {
        static string Refusal(MeasurementSet sheet, PressAim aim, PressLimits? limits = null) =>
            Assert.Throws<DotGainException>(() => Judge([sheet], aim, new() { Limits = limits ?? PressLimits.Usual })).Notice.Code;

        var lenient = PressLimits.Usual.With(CheckKind.BlackLightnessMean, 99).With(CheckKind.BlackLightnessMax, 99);
        Assert.Equal("nothing-to-check", Refusal(SyntheticPress.Measure(Ramps), PressAim.Grey, lenient));
        Assert.Equal("nothing-to-check", Refusal(Sheet(), Reference, CheckKind.All.Aggregate(PressLimits.Usual, (all, kind) => all.With(kind, null))));
        Assert.Equal("nothing-to-check", Refusal(Sheet() with { Device = new(["Gold", "Teal", "Rust", "Plum"]) }, Reference));
        Assert.Equal("nothing-to-check", Refusal(Typed(0.16), PressAim.Grey));
        Assert.Equal("nothing-to-check", Refusal(Typed(0.16), PressAim.LinearSctv));
        Assert.Equal("sctv-is-not-tone-value", Refusal(Typed(0) with { ToneValuesAreSctv = true }, PressAim.Iso(IsoCurve.A)));
    }

    [Fact]
    public void A_reference_of_ramps_alone_is_not_made_to_guess_at_mixtures()
    {
        var result = Judge([Sheet()], PressAim.Match(Press.Of(SyntheticPress.Measure(Ramps))));
        Assert.Equal([Topics.Overprints, Topics.AllPatches, Topics.Greys], result.Omissions.Select(omission => omission.Topic).Distinct());
        Assert.DoesNotContain(result.Checks, check => check.IsModelled);
    }

    [Fact]
    public void A_tint_is_within_exactly_when_its_miss_is_no_more_than_the_limit() => Gen.Int[-80, 80].Holds(tenths =>
    {
        var miss = tenths / 1000.0;
        var check = Assert.Single(Judge([Typed(miss)], PressAim.NoGain).Checks);
        Assert.Equal(miss, check.Deviation, 1e-9);
        Assert.Equal(Math.Abs(tenths) <= 40, check.IsWithin);
    }, 40);

    [Fact]
    public void A_status_is_not_held_against_an_aim_that_has_only_colours()
    {
        var options = new CheckOptions { Basis = new() { Status = DensityStatus.T } };
        var result = Judge([Sheet()], PressAim.Match(Press.Of(Sheet().WithoutSpectra())), options);
        Assert.All(result.Checks, check => Assert.Equal(0, check.Value, 1e-9));
        Assert.Equal(SyntheticPress.Print([1, 0, 0, 0]).Density(DensityStatus.T, DensityFilter.Red), result.Sheets[0].Inks[0].SolidDensity!.Value, 1e-9);
    }

    [Fact]
    public void Older_limits_reproduce_a_published_reports_difference()
    {
        static MeasurementSet Cyan(Lab solid) => new(new(["Cyan"]),
        [
            new("paper", [0]) { Xyz = new Lab(95, 0, -2).ToXyz(default(ViewingCondition).White) },
            new("solid", [1]) { Xyz = solid.ToXyz(default(ViewingCondition).White) },
        ]);

        var limits = PressLimits.Usual.With(CheckKind.Solid, null).With(CheckKind.SolidDeltaE76, 5);
        var result = Judge([Cyan(new(57.68, -35.80, -47.25))], PressAim.Match(Press.Of(Cyan(new(54, -36, -49)))), new() { Limits = limits });
        Assert.Equal(4.08, result.Checks.Single(check => check.Ink == "Cyan").Value, 0.005);
        Assert.True(result.IsWithin);
        Assert.Contains(result.Omissions, omission => omission.Topic == Topics.ToneValues);
    }

    private static PressCheck Judge(IEnumerable<MeasurementSet> sheets, PressAim aim, CheckOptions? options = null) =>
        PressCheck.Of(sheets, aim, options, cancellation: TestContext.Current.CancellationToken);

    /// <summary>One ink's tone value at 50%, as a densitometer gives it.</summary>
    private static MeasurementSet Typed(double gain) => new(new(["Black"]),
        [new("0", [0]) { Reflectance = 1 }, new("50", [0.5]) { Reflectance = 1 - (0.9 * (0.5 + gain)) }, new("100", [1]) { Reflectance = 0.1 }])
    {
        HasOnlyToneValues = true,
    };

    /// <summary>A control strip, with magenta's dots larger by a fraction at the midtone, and cyan's solid film so many times as thick.</summary>
    private static MeasurementSet Sheet(double magentaGain = 0, double cyanFilm = 1) => SyntheticPress.Measure(Strip, device =>
        device is [1, 0, 0, 0]
            ? SyntheticPress.Spectrum(nanometres => 0.012 + (0.85 * Math.Pow(SyntheticPress.Transmittance(0, nanometres), cyanFilm)))
            : SyntheticPress.Print([device[0], device[1] + (magentaGain * double.SinPi(device[1])), device[2], device[3]]));

    private sealed class ClosedForm() : PrinterModel(DeviceSpace.Cmyk, default)
    {
        protected override Lab LabAt(ReadOnlySpan<double> device) => SyntheticPress.Colour(device.ToArray());
    }
}
