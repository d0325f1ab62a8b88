using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Tests.Printers;

public class AutoKindTests
{
    private static readonly MeasurementSet Chart = SyntheticPress.Chart(4, 60);
    private static readonly Lazy<PrinterFit> Fit = new(() => Fitting.Of(Chart, new() { Compare = true }));

    [Fact]
    public void It_predicts_unseen_patches_and_ranks_first()
    {
        Assert.InRange(SyntheticPress.ErrorOf(Fit.Value.Model), 0, 0.15);
        Assert.Equal(PrinterModelKind.Auto, Fit.Value.Ranking[0].Kind);
        Assert.Equal(Enum.GetValues<PrinterModelKind>(), Fit.Value.Ranking.Select(score => score.Kind).Distinct().Order());
        Assert.Empty(Fit.Value.Warnings);
    }

    [Theory]
    [InlineData(0.6, 41)]
    [InlineData(0.75, 21)]
    [InlineData(1, 41)]
    public void A_ramp_with_no_noise_at_all_is_fitted(double power, int steps)
    {
        double Lightness(double tint) => 95 - (80 * Math.Pow(tint, power));
        var patches = Enumerable.Range(0, steps).Select(step => step / (steps - 1.0))
            .Select(tint => new Patch("", [tint]) { Xyz = new Lab(Lightness(tint), 0, 0).ToXyz(default(ViewingCondition).White) });

        Assert.Equal(Lightness(0.51), Fitting.Of(new(new(["Black"]), [.. patches])).Model.PredictLab([0.51]).L, 0.05);
    }

    [Fact]
    public void The_largest_error_is_never_less_than_one_that_was_seen() =>
        Assert.Equal(Fit.Value.LeftOut.Max(patch => patch.DeltaE00), Fit.Value.Model.CrossValidated!.Max);

    [Fact]
    public void Spectra_have_the_predicted_colour_and_hold_under_another_light()
    {
        var model = Fit.Value.Model;
        foreach (var device in SyntheticPress.Tints(4, 20, seed: 3))
        {
            var spectrum = model.PredictSpectrum(device)!;
            Assert.InRange(ColourDifference.DeltaE76(model.PredictLab(device), spectrum.ToXyz().ToLab(model.Condition.White)), 0, 1e-6);
            Assert.Equal(SyntheticPress.Print(device).Reflectances, spectrum.Reflectances, (a, b) => Math.Abs(a - b) < 0.02);
        }

        Assert.InRange(SyntheticPress.ErrorOf(model.Under(new(Illuminant.A, Observer.TenDegree))), 0, 0.2);
    }

    [Fact]
    public void The_order_of_the_patches_changes_nothing()
    {
        double[] device = [0.3, 0.6, 0.1, 0.2];
        Assert.Equal(Fit.Value.Model.PredictLab(device), Fitting.Of(Chart with { Patches = [.. Chart.Patches.Reverse()] }).Model.PredictLab(device));
    }

    [Fact]
    public void A_prediction_allocates_nothing()
    {
        var (model, device) = (Fit.Value.Model, new[] { 0.3, 0.6, 0.1, 0.2 });
        model.PredictLab(device);
        var before = GC.GetAllocatedBytesForCurrentThread();
        model.PredictLab(device);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Swapped_patches_a_wrong_solid_and_a_stray_repeat_are_named_and_do_not_pull()
    {
        var patches = Chart.Patches.ToList();
        (patches[20], patches[21]) = (patches[20] with { Spectrum = patches[21].Spectrum }, patches[21] with { Spectrum = patches[20].Spectrum });
        patches[3] = patches[3] with { Spectrum = patches[2].Spectrum };
        patches.Add(patches[0] with { Name = "repeat", Spectrum = SyntheticPress.Print([0, 0, 0, 0.2]) });
        var fit = Fitting.Of(Chart with { Patches = [.. patches] });

        Assert.Equal(["P20", "P21", "P3", "repeat"], fit.Misread.Select(patch => patch.Patch.Name).Order(StringComparer.Ordinal));
        Assert.Equal(["Cyan + Magenta"], fit.Model.InferredSolids);
        Assert.InRange(SyntheticPress.ErrorOf(fit.Model), 0, 1.3 * SyntheticPress.ErrorOf(Fit.Value.Model));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void A_patch_that_reads_nearly_black_is_named_and_does_not_pull(int index)
    {
        var set = SyntheticPress.Chart(3, 30).WithoutSpectra();
        var fit = Fitting.Of(set with { Patches = set.Patches.SetItem(index, set.Patches[index] with { Xyz = new(0.001, 0.001, 0.001) }) });

        Assert.Equal(set.Patches[index].Name, Assert.Single(fit.Misread).Patch.Name);
        Assert.InRange(SyntheticPress.ErrorOf(fit.Model), 0, 0.3);
    }

    [Fact]
    public void Rows_of_zeros_were_not_measured()
    {
        var set = SyntheticPress.Chart(2, 20).WithoutSpectra();
        var fit = Fitting.Of(set with { Patches = [.. set.Patches.Select((patch, i) => i < 14 ? patch : patch with { Xyz = new(0, 0, 0) })] });
        Assert.Contains(fit.Notices, notice => notice.Code == "unread-patches" && notice.Text.Contains("10 of the 24"));
    }

    [Fact]
    public void Device_values_the_wrong_way_round_draw_a_warning()
    {
        var devices = SyntheticPress.Chart(2, 12).Patches.Select(patch => patch.Device.ToArray()).ToArray();
        var fit = Fitting.Of(SyntheticPress.Measure(devices, device => SyntheticPress.Print([1 - device[0], 1 - device[1]])));
        Assert.Contains("paper-not-lighter", fit.Notices.Codes());
    }

    [Fact]
    public void Repeats_do_not_flatter_the_cross_validated_error()
    {
        var twice = Fitting.Of(Chart with { Patches = [.. Chart.Patches, .. Chart.Patches] });
        Assert.Equal(1, twice.LeaveOneOut!.Mean / Fit.Value.LeaveOneOut!.Mean, 0.2);
    }

    [Fact]
    public void Overprints_measured_only_to_85_percent_have_their_solids_inferred_and_named()
    {
        var stoppingShort = SyntheticPress.Solids(3).Select(solid => solid.Sum() < 2 ? solid : Array.ConvertAll(solid, amount => 0.85 * amount));
        var set = SyntheticPress.Measure([.. stoppingShort, .. SyntheticPress.Tints(3, 50, seed: 1)]);
        var solids = Fitting.Solids(set).Solids;

        Assert.Equal(
            ["Cyan + Magenta", "Cyan + Yellow", "Magenta + Yellow", "Cyan + Magenta + Yellow"],
            solids.Where(solid => solid.IsInferred).Select(solid => solid.Name));
        Assert.Equal(set.Patches[1].Spectrum!.Reflectances.ToArray(), solids[1].Spectrum!.Reflectances);
        Assert.All(solids.Zip(SyntheticPress.Solids(3)), pair =>
            Assert.InRange(
                ColourDifference.DeltaE00(SyntheticPress.Colour(pair.Second), pair.First.Spectrum!.ToXyz().ToLab(default(ViewingCondition).White)), 0, 2));
    }

    [Fact]
    public void Measured_solids_are_taken_as_they_are() =>
        Assert.Equal(Chart.Patches.Take(16).Select(patch => patch.Spectrum!.ToXyz()), Fitting.Solids(Chart).Solids.Select(solid => solid.Colour));

    [Theory]
    [InlineData(1, 10, 0.1)]
    [InlineData(2, 20, 0.2)]
    [InlineData(8, 80, 1)]
    public void One_to_eight_inks_fit_from_colours_alone(int inks, int tints, double error)
    {
        var set = SyntheticPress.Measure([.. SyntheticPress.Solids(inks).Where(solid => solid.Sum() < 2), .. SyntheticPress.Tints(inks, tints, seed: 1)]);
        var model = Fitting.Of(set.WithoutSpectra()).Model;

        Assert.InRange(SyntheticPress.ErrorOf(model), 0, error);
        Assert.Throws<DotGainException>(() => model.Under(new(Illuminant.D65, Observer.TwoDegree)));
    }

    [Fact]
    public void Thousands_of_noisy_patches_give_a_bounded_model_that_averages_the_noise()
    {
        var random = new Random(4);
        var set = SyntheticPress.Chart(3, 2400).WithoutSpectra();
        var white = set.Condition.White;
        Xyz Noisy(Lab colour, double slip) => (colour with { L = colour.L + random.NextDouble() - 0.5 + slip }).ToXyz(white);
        var fit = Fitting.Of(
            set with { Patches = [.. set.Patches.Select((patch, i) => patch with { Xyz = Noisy(patch.Xyz!.Value.ToLab(white), i % 400 == 399 ? -8 : 0) })] });

        Assert.InRange(fit.Model.Data.Auto!.Correction.Centres.Length, 1500, 1600);
        Assert.Equal(6, fit.Misread.Length);
        Assert.InRange(SyntheticPress.ErrorOf(fit.Model), 0, fit.Model.CrossValidated!.Mean / 2);
    }

    [Fact]
    public void Ramps_alone_fit_with_a_warning_about_mixtures()
    {
        var fit = Fitting.Of(SyntheticPress.Measure([[0, 0], [0.3, 0], [0.6, 0], [1, 0], [0, 0.3], [0, 0.6], [0, 1]]));
        Assert.Contains(fit.Notices, notice => notice.Code == "no-overprints" && notice.Text.Contains("Cyan + Magenta"));
    }

    [Fact]
    public void Solids_alone_claim_no_error()
    {
        var fit = Fitting.Of(SyntheticPress.Chart(2, 0));
        Assert.Null(fit.Model.CrossValidated);
        Assert.Contains(fit.Notices, notice => notice.Code == "no-tints" && notice.Text.Contains("Cyan, Magenta"));
    }

    [Fact]
    public void Channels_that_never_vary_by_themselves_are_refused()
    {
        Assert.Equal("ink-never-varies", Assert.Throws<DotGainException>(() => Fitting.Of(SyntheticPress.Measure([[0, 0], [0.5, 0], [1, 0]]))).Notice.Code);
        Assert.Equal("inks-not-apart", Assert.Throws<DotGainException>(() => Fitting.Of(SyntheticPress.Measure([[0, 0], [0.5, 0.5], [1, 1]]))).Notice.Code);
    }

    [Fact]
    public void From_150_patches_of_FOGRA39_it_halves_the_error_of_Argyll_and_knows_its_own()
    {
        // ArgyllCMS's mpp models reach 0.35 from 150 evenly spread patches of this file.
        var (fit, heldOut) = FitSpread(MeasurementFile.Read(Files.InRepository("examples/FOGRA39L.ti3")), 150);
        Assert.InRange(heldOut, 0, 0.35 / 2);
        Assert.InRange(fit.Model.CrossValidated!.Mean / heldOut, 1 / 1.5, 1.5);
        Assert.Empty(fit.Misread);
    }

    [Theory]
    [InlineData("rgb-glossy.ti3", 1)]
    [InlineData("chemical-proof.ti3", 0.7)]
    [InlineData("FOGRA55.txt", 1.5)]
    public void Real_printers_fit_from_150_patches(string file, double error) =>
        Assert.InRange(FitSpread(MeasurementFile.Read(Files.ThirdParty($"measurements/{file}")), 150).HeldOut, 0, error);

    private static (PrinterFit Fit, double HeldOut) FitSpread(MeasurementSet set, int count)
    {
        var chosen = Subsets.Spread(new ColourReadings(set, default).Samples(), count).SelectMany(sample => sample.Readings).Select(reading => reading.Patch)
            .ToList();
        var fit = Fitting.Of(set with { Patches = [.. chosen] });
        return (fit, ModelCheck.Of(fit.Model, set with { Patches = [.. set.Patches.Except(chosen)] }).DeltaE00.Mean);
    }
}
