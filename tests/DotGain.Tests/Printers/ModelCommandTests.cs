using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Formats.Printers;
using DotGain.Measurements;
using DotGain.Printers;

namespace DotGain.Tests.Printers;

public sealed class ModelCommandTests : IDisposable
{
    private static readonly string Saved = SavedModelTests.Sample("auto-spectra");

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Kinds =>
        ["auto", "clapper-yule", "neugebauer", "pollak", "pollak-corrected", "yule-nielsen", "probability", "ink-spreading"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_is_saved_the_same_twice_and_predicts_as_it_was_fitted(string kind)
    {
        var chart = Write(SyntheticPress.Chart(2, 16));
        var fit = DotGainCli.Json("model", "fit", chart, "--kind", kind, "--out", folder["a.json"]);
        var model = Fitting.Of(MeasurementFile.Read(chart), new() { Kind = Enum.GetValues<PrinterModelKind>().Single(value => value.Name() == kind) }).Model;
        PrinterModelFile.Write(folder["b.json"], model);
        var patch = DotGainCli.Json("model", "predict", folder["a.json"], "--device", "40%,0.7").Items("patches")[0];

        Assert.Equal(kind, fit.Text("kind"));
        Assert.Equal(model.CrossValidated!.P95, fit.GetProperty("crossValidated").Number("p95"));
        Assert.Equal(File.ReadAllText(folder["a.json"]), File.ReadAllText(folder["b.json"]));
        Assert.Equal(model.PredictLab([0.4, 0.7]).B, Lab(patch).B, 1e-9);
        Assert.Equal(16, patch.Items("spectrum").Length);
    }

    [Fact]
    public void Predict_keeps_the_files_order_and_writes_what_check_reads()
    {
        var devices = SyntheticPress.Tints(2, 9, seed: 5);
        var patches = DotGainCli.Json("model", "predict", Saved, Write(SyntheticPress.Measure(devices)), "--illuminant", "A", "--out", folder["out.txt"])
            .Items("patches");

        Assert.All(devices.Zip(patches), pair =>
        {
            Assert.Equal(pair.First, pair.Second.Items("device").Select(value => Math.Round(value.GetDouble(), 9)));
            Assert.InRange(ColourDifference.DeltaE00(SyntheticPress.Colour(pair.First, new(Illuminant.A, Observer.TwoDegree)), Lab(pair.Second)), 0, 0.5);
        });
        Assert.InRange(DotGainCli.Json("model", "check", Saved, folder["out.txt"]).GetProperty("deltaE00").Number("max"), 0, 0.02);
    }

    [Fact]
    public void Check_scores_every_patch_and_names_the_worst()
    {
        var set = SyntheticPress.Measure(SyntheticPress.Tints(2, 10, seed: 6));
        var wrong = set.Patches[4] with { Name = "<b>odd", Spectrum = SyntheticPress.Print([1, 1]) };
        var check = DotGainCli.Json("model", "check", Saved, Write(set with { Patches = set.Patches.SetItem(4, wrong) }), "--report", folder["check.html"]);
        var expected = ColourDifference.DeltaE00(SyntheticPress.Colour([1, 1]), SyntheticPress.Colour([.. wrong.Device]));

        Assert.Equal("<b>odd", check.Items("worst")[0].Text("name"));
        Assert.Equal(expected, check.GetProperty("deltaE00").Number("max"), 0.3);
        Assert.Equal(expected / 10, check.GetProperty("deltaE00").Number("mean"), 0.2);
        Assert.Contains("&lt;b&gt;odd", File.ReadAllText(folder["check.html"]));
    }

    [Fact]
    public void A_model_knows_its_measurement_condition_and_blames_no_overprint_that_nothing_contradicts()
    {
        static string Case(string mode) => Files.InRepository($"tests/DotGain.Tests/Printers/Cases/ramps-and-solids-{mode}.txt");
        var fit = DotGainCli.Json("model", "fit", Case("M1"), "--out", folder["m1.json"]);

        Assert.Equal("M1", fit.Text("measurementCondition"));
        Assert.Empty(fit.Items("misread"));
        Assert.Equal(["no-mixed-tints"], fit.Codes());
        Assert.Equal(["conditions-differ"], DotGainCli.Json("model", "check", folder["m1.json"], Case("M2")).Codes());
        Assert.Empty(DotGainCli.Json("model", "check", folder["m1.json"], Case("M1")).Codes());
    }

    [Fact]
    public void Several_sheets_tell_the_runs_scatter_from_the_models_error()
    {
        var printer = new Separation.SimulatedPress(new(["Cyan", "Magenta"]));
        var chart = SyntheticPress.Chart(2, 40).Patches.Select(patch => patch.Device);
        string[] sheets = [.. Enumerable.Range(1, 4).Select(sheet => folder[Invariant($"sheet{sheet}.txt")])];
        var measured = sheets.Select((_, seed) => printer.Measure(chart, noise: 0.4, seed)).ToArray();
        Array.ForEach([0, 1, 2, 3], i => MeasurementWriter.Write(sheets[i], measured[i], "Synthetic"));

        var run = DotGainCli.Json(["model", "fit", .. sheets, "--out", folder["run.json"]]).GetProperty("run");

        var model = PrinterModelFile.Read(folder["run.json"]);
        double FromTruth(ImmutableArray<double> inks, Lab colour) => ColourDifference.DeltaE00(printer.PredictLab(inks.AsSpan()), colour);
        var scatter = measured.SelectMany(sheet => sheet.Patches).Average(patch => FromTruth(patch.Device, patch.Xyz!.Value.ToLab(model.Condition.White)));
        Assert.Equal(4, run.Number("sheets"));
        Assert.Equal(scatter, run.Number("scatter"), 0.1 * scatter);
        Assert.Equal(chart.Average(inks => FromTruth(inks, model.PredictLab(inks.AsSpan()))), run.Number("modelError"), 0.1);
    }

    [Fact]
    public void A_profile_with_only_a_table_predicts_and_is_checked_by_that_table()
    {
        var profile = Separation.SimulatedProfiles.Of("RGB", 2);
        var measured = new Separation.SimulatedPress(DeviceSpace.Rgb).Measure(SyntheticPress.Chart(3, 5).Patches.Select(patch => patch.Device), 1e-6, 1);

        var check = DotGainCli.Json("model", "check", profile, Write(measured));

        Assert.InRange(check.GetProperty("deltaE00").Number("max"), 0, 0.1);
        Assert.Contains("profile-table", check.Codes("assumption"));
    }

    [Fact]
    public void Inks_in_another_order_are_matched_by_name()
    {
        var swapped = new MeasurementSet(new(["Magenta", "Cyan"]), [new("1", [0.7, 0.2])]);
        var model = PrinterModelFile.Read(Saved);
        Assert.Equal(model.PredictXyz([0.2, 0.7]), model.Predict(swapped).Patches[0].Xyz);
    }

    [Fact]
    public void An_ink_of_another_name_does_not_displace_those_that_match()
    {
        var model = PrinterModelFile.Read(Saved);
        var predicted = model.Predict(new MeasurementSet(new(["Pink", "Cyan"]), [new("1", [0.7, 0.2])]));
        Assert.Equal(model.PredictXyz([0.2, 0.7]), predicted.Patches[0].Xyz);
        Assert.Equal(["inks-paired-by-order"], predicted.Notices.Codes());
    }

    [Fact]
    public void An_RGB_printer_takes_and_gives_signals()
    {
        DotGainCli.Json("model", "fit", Write(SyntheticPress.Chart(3, 16) with { Device = DeviceSpace.Rgb }), "--out", folder["rgb.json"]);
        var white = DotGainCli.Json("model", "predict", folder["rgb.json"], "--device", "1,1,1").Items("patches")[0];

        Assert.Equal([1.0, 1, 1], white.Items("device").Select(value => value.GetDouble()));
        Assert.Equal(SyntheticPress.Colour([0, 0, 0]).L, Lab(white).L, 0.1);
        Assert.Equal("other-inks", DotGainCli.Error("model", "check", folder["rgb.json"], Write(SyntheticPress.Chart(3, 0))).Code);
    }

    [Fact]
    public void The_fits_page_shows_swatches_errors_gamut_gain_kinds_and_overprints()
    {
        var run = DotGainCli.Run("model", "fit", Write(SyntheticPress.Chart(3, 16)), "--compare", "--report", folder["fit.html"]);
        var page = File.ReadAllText(folder["fit.html"]);

        Assert.Contains("pollak-corrected with pair terms", run.Output);
        Assert.All(["Measured beside predicted", "The errors", "The gamut", "The gain curves", "ink-spreading", "Cyan + Magenta + Yellow"], part =>
            Assert.Contains(part, page));
    }

    [Theory]
    [InlineData("0.1,0.2,0.3", "device-value-count")]
    [InlineData("40,30", "device-value-range")]
    [InlineData("NaN,0", "device-value-range")]
    public void Bad_device_values_are_refused(string values, string code) =>
        Assert.Equal(code, DotGainCli.Error("model", "predict", Saved, "--device", values).Code);

    [Fact]
    public void A_file_of_other_inks_is_refused() =>
        Assert.Equal("other-inks", DotGainCli.Error("model", "predict", Saved, Write(SyntheticPress.Chart(3, 0))).Code);

    private static Lab Lab(JsonElement patch) => patch.Items("lab") is [var l, var a, var b] ? new(l.GetDouble(), a.GetDouble(), b.GetDouble()) : default;

    private string Write(MeasurementSet set)
    {
        MeasurementWriter.Write(folder["chart.txt"], set, "Synthetic");
        return folder["chart.txt"];
    }
}
