using System.Text.Json;
using DotGain.Colorimetry;
using DotGain.Curves;
using DotGain.Formats.Printers;
using DotGain.Printers;

namespace DotGain.Tests.Printers;

public sealed class PressOperationTests : IDisposable
{
    private static readonly string Saved = SavedModelTests.Sample("auto-spectra");

    private readonly ScratchFolder folder = new();

    private string Curves => folder.Write("curves.csv", "Input,Output\n0,0\n50,35\n100,100\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Fitting_leaves_a_press_as_it_was()
    {
        var chart = SyntheticPress.Chart(2, 16);
        var press = Press.Of(chart with { Patches = chart.Patches.RemoveAll(patch => patch.Device.Sum() == 2) });
        var before = press.Notices;

        var stop = TestContext.Current.CancellationToken;
        Assert.Same(press.Model(cancellation: stop), press.Fitted(cancellation: stop).Model(cancellation: stop));
        Assert.Equal(before, press.Notices);
        Assert.False(press.HasModel);
        Assert.Contains("inferred-solids", press.Fitted(cancellation: TestContext.Current.CancellationToken).Notices.Select(notice => notice.Code));
    }

    [Fact]
    public void Through_a_curve_a_tint_prints_as_the_curves_output_did_and_invert_finds_it_again()
    {
        var plain = Predict("--device", "0.35,0.35");
        var through = Predict("--device", "0.5,0.5", "--curve", Curves);
        var found = DotGainCli.Json("model", "invert", Saved, "--curve", Curves, "--lab", Invariant($"{plain.L},{plain.A},{plain.B}"));

        Assert.InRange(ColourDifference.DeltaE00(plain, through), 0, 1e-6);
        Assert.All(found.Items("patches")[0].Items("device"), amount => Assert.Equal(0.5, amount.GetDouble(), 0.005));
    }

    [Fact]
    public void New_curves_replace_those_that_the_chart_was_printed_through()
    {
        var chart = SyntheticPress.Chart(1, 12) with { Calibration = new([0, 0.5, 1], [[0, 0.35, 1]]) };
        var press = Press.Of(chart);
        var same = new CurveSet(chart.Device, [new([new(0, 0), new(0.5, 0.35), new(1, 1)])]);

        Assert.InRange(ColourDifference.DeltaE00(press.Model(cancellation: TestContext.Current.CancellationToken).PredictLab([0.4]), press.Through(same, cancellation: TestContext.Current.CancellationToken).Model(cancellation: TestContext.Current.CancellationToken).PredictLab([0.4])), 0, 0.01);
    }

    [Fact]
    public void On_another_paper_the_white_is_that_papers_and_the_gain_is_said_to_be_unknown()
    {
        var press = PressFile.Read(Saved);
        var moved = press.OnPaper(new(88, 1, 6)).Model(cancellation: TestContext.Current.CancellationToken);
        static double ToneValue(PrinterModel model) =>
            (model.PredictXyz([0, 0]).Y - model.PredictXyz([0.5, 0]).Y) / (model.PredictXyz([0, 0]).Y - model.PredictXyz([1, 0]).Y);

        Assert.InRange(ColourDifference.DeltaE00(new(88, 1, 6), Predict("--device", "0,0", "--paper-lab", "88,1,6")), 0, 0.01);
        Assert.Equal(ToneValue(press.Model(cancellation: TestContext.Current.CancellationToken)), ToneValue(moved), 1e-9);
        Assert.Contains(
            "paper-gain-unknown", DotGainCli.Json("model", "invert", Saved, "--paper-lab", "88,1,6", "--lab", "60,0,0").Codes("assumption"));
        Assert.Equal("paper-colour", DotGainCli.Error("model", "predict", Saved, "--device", "0,0", "--paper-lab", "950,0,0").Code);
    }

    [Fact]
    public void The_new_white_is_met_though_the_model_misses_the_old_one_a_little()
    {
        var press = PressFile.Read(Files.InRepository("examples/synthetic-50-patches.ti3")).Fitted(cancellation: TestContext.Current.CancellationToken);

        Assert.InRange(ColourDifference.DeltaE00(new(93, 0, 3), press.OnPaper(new(93, 0, 3)).Model(cancellation: TestContext.Current.CancellationToken).PredictLab([0, 0, 0, 0])), 0, 1e-6);
    }

    [Fact]
    public void A_paper_darker_than_the_inks_is_refused() =>
        Assert.Equal("paper-too-dark", DotGainCli.Error("model", "predict", Saved, "--device", "0,0", "--paper-lab", "0.93,0,3").Code);

    [Fact]
    public void A_profile_through_curves_and_on_another_paper_holds_both()
    {
        Formats.Measurements.MeasurementWriter.Write(folder["grey.ti3"], SyntheticPress.Chart(1, 12), "Synthetic");
        string[] changes = ["--curve", Curves, "--paper-lab", "88,1,6"];
        DotGainCli.Json(["model", "icc", folder["grey.ti3"], "--out", folder["grey.icc"], .. changes]);
        var wanted = Colour(DotGainCli.Json(["model", "predict", folder["grey.ti3"], "--device", "0.5", .. changes]));

        Assert.Equal(wanted.L, PressFile.Read(folder["grey.icc"]).Model(cancellation: TestContext.Current.CancellationToken).PredictLab([0.5]).L, 0.2);
    }

    [Fact]
    public void A_real_press_prints_through_known_curves_as_predicted()
    {
        var check = DotGainCli.Json(
            "model", "check", Files.ThirdParty("indigo/uncurved.csv"), Files.ThirdParty("indigo/through-curves.csv"),
            "--curve", Files.ThirdParty("indigo/curves.csv"));

        Assert.InRange(check.GetProperty("deltaE00").Number("mean"), 0, 1.7);
    }

    private static Lab Predict(params string[] options) => Colour(DotGainCli.Json(["model", "predict", Saved, .. options]));

    private static Lab Colour(JsonElement prediction) => prediction.Items("patches")[0].Items("lab") is [var l, var a, var b]
        ? new(l.GetDouble(), a.GetDouble(), b.GetDouble())
        : default;
}
