using CsCheck;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Printers.Classic;

namespace DotGain.Tests.Printers;

public class ClassicKindTests
{
    // Synthetic solids through the red, green and blue filters. Nonaka1999 prints its k, but not these.
    private static readonly double[] Paper = [0.9, 0.88, 0.85];
    private static readonly double[][] Inks = [[0.03, 0.4, 0.7], [0.75, 0.03, 0.25], [0.98, 0.9, 0.04], [0.025, 0.025, 0.03]];
    private static readonly double[] TableOneK = [0.60, 0.38, 0.64];

    private static readonly double[][] TableTwo =
    [
        [0.47, 1.00, 0.85, 0.24], [0.43, 0.94, 0.90, 0.21], [0.36, 0.80, 1.00, 0.09], [0.61, 0.71, 1.00, 0.20], [0.75, 0.58, 1.00, 0.18], [0.88, 0.45, 0.88, 0.21],
        [0.90, 0.63, 0.77, 0.29], [1.00, 0.67, 0.51, 0.21], [1.00, 0.75, 0.02, 0.00], [1.00, 1.00, 0.00, 0.08], [0.67, 1.00, 0.21, 0.17], [0.53, 1.00, 0.56, 0.25],
    ];

    private static readonly Gen<double[]> Areas = Gen.Double[0, 1].Array[4];
    private static readonly Gen<double[][]> AnySolids = Gen.Double[0.01, 1].Array[3].Array[16];

    [Fact]
    public void Pollak_equals_Neugebauer_when_overprints_multiply() => Gen.Select(Gen.Double[0.01, 1].Array[3].Array[4], Areas).Holds(drawn =>
    {
        var solids = Multiplied(drawn.Item1);
        AssertClose(Reflect(new NeugebauerMixing(solids), drawn.Item2), Reflect(new PollakMixing(DeviceSpace.Cmyk, solids, [], []), drawn.Item2));
    });

    [Fact]
    public void Clapper_Yule_equals_its_textbook_form()
    {
        // R = K·ρ·(Σa·t)²/(1 − r·ρ·Σa·t²), with r/K that of a film of index 1.5.
        const double K = 0.405, Rho = 0.9;
        var r = K * DotGain.Optics.Surface.Film.Bounce;
        double Textbook(double[] a, double[] t) => K * Rho * Math.Pow(a.Zip(t, (x, y) => x * y).Sum(), 2) / (1 - (r * Rho * a.Zip(t, (x, y) => x * y * y).Sum()));

        Gen.Select(Gen.Double[0.05, 1].Array[3], Gen.Double[0, 1].Array[2]).Holds(drawn =>
        {
            double[] t = [1, .. drawn.Item1];
            var (c, m) = (drawn.Item2[0], drawn.Item2[1]);
            double[][] solids = [.. t.Select(passed => Enumerable.Repeat(Textbook([1], [passed]), 3).ToArray())];
            var expected = Textbook([(1 - c) * (1 - m), c * (1 - m), (1 - c) * m, c * m], t);
            Assert.Equal(expected, Reflect(new ClapperYuleMixing(solids, DotGain.Optics.Surface.Film, new double[6]), drawn.Item2)[0], 1e-12);
        });
    }

    [Fact]
    public void Clapper_Yule_ranks_first_of_the_classic_kinds_on_a_print_that_follows_it_and_says_which_surface_it_took()
    {
        static double Passed(double[] device, double nanometres, int crossings) => SyntheticPress.Product(device, (area, ink) =>
            1 - area + (area * Math.Pow(1 - (0.85 * Math.Exp(-Math.Pow((nanometres - 620 + (90 * ink)) / 60, 2))), crossings)));
        static Spectrum Print(double[] device) =>
            SyntheticPress.Spectrum(nm => 0.405 * 0.92 * Math.Pow(Passed(device, nm, 1), 2) / (1 - (0.596 * 0.92 * Passed(device, nm, 2))));

        var fit = Fitting.Of(SyntheticPress.Measure([.. SyntheticPress.Solids(2), .. SyntheticPress.Tints(2, 20, 1)], Print), new() { Compare = true });

        var best = fit.Ranking.First(score => score.Kind != PrinterModelKind.Auto);
        Assert.Equal(PrinterModelKind.ClapperYule, best.Kind);
        Assert.InRange(best.CrossValidated.Mean, 0, 0.03);
        Assert.Contains("surface", fit.Notices.Codes(NoticeLevel.Assumption));
    }

    [Fact]
    public void Corrected_Pollak_on_patch_3A_equals_the_sum_done_by_hand()
    {
        // c1 = 1 − 0.53·0.76 = 0.5972, so cyan's factor is 0.53 + 0.47·0.03 − 0.60·0.5972·0.4028. The others are 0.75, 0.983 and 0.766.
        var red = Reflect(new PollakMixing(DeviceSpace.Cmyk, Multiplied(Inks), TableOneK, []), TableTwo[0])[0];
        Assert.Equal(0.9 * 0.399769 * 0.75 * 0.983 * 0.766, red, 1e-6);
    }

    [Fact]
    public void Corrected_Pollak_on_table_II_equals_equations_14_to_16() =>
        Assert.All(TableTwo, patch => AssertClose(Equations14To16(patch), Reflect(new PollakMixing(DeviceSpace.Cmyk, Multiplied(Inks), TableOneK, []), patch)));

    [Fact]
    public void A_fit_to_densities_finds_table_I_again_and_gives_densities_back()
    {
        var patches = SyntheticPress.Solids(4).Concat(TableTwo).Select(device => new Patch("", [.. device])
        {
            Filters = Equations14To16(device) is [var red, var green, var blue] ? new(red, green, blue) : null,
        });
        var set = new MeasurementSet(DeviceSpace.Cmyk, [.. patches]);
        var fit = Fitting.Of(set, new() { Kind = PrinterModelKind.PollakCorrected });

        Assert.Equal(TableOneK, fit.Model.Parameters.Select(parameter => parameter.Value), (a, b) => Math.Abs(a - b) < 0.002);
        Assert.Equal(set.Patches[^1].Filters!.Value.Red, fit.Model.Predict(set).Patches[^1].Filters!.Value.Red, 1e-4);
        Assert.Contains("model-from-densities", fit.Notices.Codes());
    }

    [Fact]
    public void A_pair_term_makes_Pollak_equal_Neugebauer_for_two_inks() => Gen.Select(Gen.Double[0.1, 1].Array[3], Gen.Double[0, 1].Array[2]).Holds(drawn =>
    {
        double[][] solids = [Paper, Inks[0], Inks[1], [.. drawn.Item1.Select((share, band) => share * Math.Min(Inks[0][band], Inks[1][band]))]];
        AssertClose(Reflect(new NeugebauerMixing(solids), drawn.Item2), Reflect(new PollakMixing(SyntheticPress.Device(2), solids, [], [3]), drawn.Item2));
    });

    [Fact]
    public void Probability_runs_from_Neugebauer_to_Yule_Nielsen_with_n_of_2() => Gen.Select(AnySolids, Areas).Holds(drawn =>
    {
        var (solids, areas, noGain) = (drawn.Item1, drawn.Item2, new double[12]);
        AssertClose(Reflect(new NeugebauerMixing(solids), areas), Reflect(new ProbabilityMixing(4, solids, [0, 0, 0, 0, .. noGain]), areas));
        AssertClose(
            Reflect(new YuleNielsenMixing(4, solids, [0.5, .. noGain]), areas), Reflect(new ProbabilityMixing(4, solids, [1, 1, 1, 1, .. noGain]), areas));
    });

    [Fact]
    public void Yule_Nielsen_finds_the_n_and_the_gain_that_made_the_spectra()
    {
        static Spectrum Print(double[] device) => SyntheticPress.Spectrum(nanometres => 0.85 * SyntheticPress.Product(device, (amount, ink) =>
            Math.Pow(double.Lerp(1, Math.Pow(SyntheticPress.Transmittance(ink, nanometres), 0.4), amount + (0.32 * amount * (1 - amount))), 2.5)));
        var set = SyntheticPress.Measure([.. SyntheticPress.Solids(2), .. SyntheticPress.Tints(2, 40, seed: 1)], Print);
        var found = Fitting.Of(set, new() { Kind = PrinterModelKind.YuleNielsen })
            .Model.Parameters.ToDictionary(parameter => parameter.Name, parameter => parameter.Value);

        Assert.Equal(0.4, found["1/n"], 0.005);
        Assert.Equal(0.08, found["gain, Magenta"], 0.002);
    }

    [Fact]
    public void Ink_spreading_gains_more_only_on_the_other_ink()
    {
        double[][] solids = [[1, 1, 1], [0.2, 0.2, 0.2], [0.5, 0.5, 0.5], [0.1, 0.1, 0.1]];
        var mixing = new YuleNielsenMixing(2, solids, [1, 0, 0, 0, 0, 0, 0, 0.1, 0]);

        Assert.Equal(0.5 + (0.5 * 0.2), Reflect(mixing, [0.5, 0])[0], 1e-12);
        Assert.Equal((0.4 * 0.5) + (0.6 * 0.1), Reflect(mixing, [0.5, 1])[0], 1e-12);
    }

    [Fact]
    public void The_cross_validated_error_is_that_of_real_refits()
    {
        var set = SyntheticPress.Chart(2, 14).WithoutSpectra();
        var options = new PrinterFitOptions { Kind = PrinterModelKind.YuleNielsen };
        var fit = Fitting.Of(set, options);
        var refitted = fit.LeftOut.Average(left => ColourDifference.DeltaE00(
            left.Measured, Fitting.Of(set with { Patches = set.Patches.Remove(left.Patch) }, options).Model.PredictLab(left.Patch.Device.AsSpan())));

        Assert.Equal(1, fit.Model.CrossValidated!.Mean / refitted, 0.05);
    }

    [Fact]
    public void An_ink_that_traps_70_percent_is_shown_so()
    {
        Xyz Grey(double density) => new(0.9642 * Math.Pow(10, -density), Math.Pow(10, -density), 0.8249 * Math.Pow(10, -density));
        Patch[] patches = [.. SyntheticPress.Solids(2).Zip([0.1, 0.6, 1.1, 1.3], (device, density) => new Patch("", [.. device]) { Xyz = Grey(density) })];
        var overprint = Assert.Single(Fitting.Of(new(SyntheticPress.Device(2), [.. patches])).Overprints);

        Assert.Equal(0.7, overprint.Trap!.Value, 1e-9);
        Assert.Equal((1.5, 1.2), (Math.Round(overprint.SummedDensity, 9), Math.Round(overprint.Density, 9)));
        Assert.Equal(Grey(1.6).ToLab(Grey(0)).L, overprint.Product.L, 1e-9);
    }

    private static double[] Equations14To16(double[] patch)
    {
        var (c, m, y, k) = (patch[0], patch[1], patch[2], patch[3]);
        var (c1, m1, y1) = (1 - ((1 - c) * (1 - k)), 1 - ((1 - m) * (1 - k)), 1 - ((1 - y) * (1 - k)));
        return
        [
            0.90 * (1 - c + (c * 0.03) - (0.60 * c1 * (1 - c1))) * (1 - m + (m * 0.75)) * (1 - y + (y * 0.98)) * (1 - k + (k * 0.025)),
            0.88 * (1 - c + (c * 0.4)) * (1 - m + (m * 0.03) - (0.38 * m1 * (1 - m1))) * (1 - y + (y * 0.9)) * (1 - k + (k * 0.025)),
            0.85 * (1 - c + (c * 0.7)) * (1 - m + (m * 0.25)) * (1 - y + (y * 0.04) - (0.64 * y1 * (1 - y1))) * (1 - k + (k * 0.03)),
        ];
    }

    private static double[][] Multiplied(double[][] inks) =>
        [.. SyntheticPress.Solids(4).Select(
            solid => Paper.Select((paper, band) => paper * SyntheticPress.Product(solid, (amount, ink) => amount > 0 ? inks[ink][band] : 1)).ToArray())];

    private static double[] Reflect(Mixing mixing, double[] areas)
    {
        var bands = new double[3];
        mixing.Reflect(areas, bands);
        return bands;
    }

    private static void AssertClose(double[] expected, double[] actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-12);
}
