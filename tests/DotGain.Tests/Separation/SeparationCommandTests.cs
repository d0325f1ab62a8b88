using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using MathNet.Numerics.Statistics;

namespace DotGain.Tests.Separation;

/// <summary>Saved models, each fitted once: of FOGRA39L, and of synthetic printers.</summary>
public sealed class SavedModels : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static string Fogra39File => Files.InRepository("examples/FOGRA39L.ti3");

    public string Fogra39 => Fitted("fogra39", () => Fogra39File);

    public string Simulated(string inks, double? limit = null) => Fitted(inks, () =>
    {
        var press = new SimulatedPress(InkLetters.Parse(inks));
        MeasurementWriter.Write(folder["chart.txt"], press.Measure(TestChart.ForModel(press.Device, 30, limit).Patches.Select(patch => patch.Device), 0.05, 1), "Synthetic");
        return folder["chart.txt"];
    });

    public void Dispose() => folder.Dispose();

    private string Fitted(string name, Func<string> measurements)
    {
        var path = folder[name + ".json"];
        if (!File.Exists(path))
        {
            DotGainCli.Json("model", "fit", measurements(), "--out", path);
        }

        return path;
    }
}

public sealed class SeparationCommandTests(SavedModels models) : IClassFixture<SavedModels>, IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    private static double[] Numbers(System.Text.Json.JsonElement parent, string key) => [.. parent.Items(key).Select(value => value.GetDouble())];

    private static Lab ToLab(double[] values) => new(values[0], values[1], values[2]);

    [Fact]
    public void Through_transicc_a_profile_of_FOGRA39L_gives_its_colours_returns_them_and_keeps_the_ink_limit()
    {
        DotGainCli.Json("model", "icc", models.Fogra39, "--ink-limit", "300", "--out", folder["p.icc"], "--report", folder["p.html"]);
        var (engine, patches) = (new ColourEngine(folder["p.icc"]), MeasurementFile.Read(SavedModels.Fogra39File).Patches);
        double[][] chart = [.. patches.Select(patch => patch.Device.Select(amount => 100 * amount).ToArray())];
        double[][] spread = [.. SimulatedPress.RandomInks(4, 2000, 3).Select(inks => Array.ConvertAll(inks, amount => 100 * amount))];

        var errors = engine.ToColour(chart, ColourEngine.Absolute).Zip(patches, (got, patch) => ColourDifference.DeltaE00(got, patch.Xyz!.Value.ToLab(default(ViewingCondition).White)));

        TestContext.Current.TestOutputHelper!.WriteLine(Invariant($"To colour: mean ΔE00 {errors.Average():0.000}"));
        Assert.InRange(errors.Average(), 0, 0.25);
        foreach (var inks in new[] { chart.Where(values => values.Sum() <= 300), spread })
        {
            var printable = engine.ToColour(inks, ColourEngine.Absolute);
            var separated = engine.ToDevice(printable, ColourEngine.Absolute);
            var returns = printable.Zip(engine.ToColour(separated, ColourEngine.Absolute), ColourDifference.DeltaE00).ToArray();
            TestContext.Current.TestOutputHelper.WriteLine(Invariant($"Round trip: mean {returns.Average():0.000}, 95% {returns.Percentile(95):0.000}"));
            Assert.InRange(returns.Average(), 0, 0.5);
            Assert.InRange(returns.Percentile(95), 0, 1.5);
            Assert.InRange(separated.Max(values => values.Sum()), 0, 301);
        }

        var dump = OutsideProgram.Run("iccdump", ["-v2", folder["p.icc"]], folder.Root);
        Assert.Equal((0, ""), (dump.ExitCode, dump.Error));
        Assert.Contains("Along the grey axis", File.ReadAllText(folder["p.html"]));
    }

    [Fact]
    public void Inks_that_hardly_show_under_a_heavy_black_still_move_smoothly_along_the_grey_axis()
    {
        DotGainCli.Json("model", "fit", Files.ThirdParty("measurements/cmyk-432.txt"), "--out", folder["model.json"]);

        double[][] axis = [.. DotGainCli.Json("model", "icc", folder["model.json"], "--out", folder["p.icc"]).Items("greyAxis").Select(step => Numbers(step, "device"))];

        Assert.InRange(axis.Zip(axis.Skip(1)).SelectMany(pair => pair.First.Zip(pair.Second, (lighter, darker) => Math.Abs(darker - lighter))).Max(), 0, 0.05);
    }

    [Fact]
    public void Every_colour_that_the_FOGRA39L_model_predicts_is_inverted_within_five_hundredths()
    {
        DotGainCli.Json("model", "predict", models.Fogra39, SavedModels.Fogra39File, "--out", folder["targets.txt"]);

        var found = DotGainCli.Json("model", "invert", models.Fogra39, folder["targets.txt"], "--out", folder["inks.csv"]).Items("patches");

        var printed = DotGainCli.Json("model", "predict", models.Fogra39, folder["inks.csv"]).Items("patches");
        Assert.Equal(1617, found.Length);
        Assert.All(found.Zip(printed), pair =>
            Assert.InRange(ColourDifference.DeltaE00(ToLab(Numbers(pair.First, "target")), ToLab(Numbers(pair.Second, "lab"))), 0, 0.05));
    }

    [Fact]
    public void A_colour_out_of_gamut_comes_with_the_nearest_printable_one_and_its_distance()
    {
        string[] arguments = ["model", "invert", models.Fogra39, Files.InRepository("examples/spot-colours.csv"), "--ink-limit", "240", "--black", "heavy"];

        var patches = DotGainCli.Json([.. arguments, "--report", folder["inks.html"]]).Items("patches");

        Assert.Equal(["Bright orange", "Deep blue"], patches.Where(patch => !patch.GetProperty("inGamut").GetBoolean()).Select(patch => patch.Text("name")));
        Assert.All(patches, patch =>
        {
            Assert.Equal(ColourDifference.DeltaE00(ToLab(Numbers(patch, "target")), ToLab(Numbers(patch, "lab"))), patch.Number("deltaE00"), 1e-9);
            Assert.InRange(Numbers(patch, "device").Sum(), 0, 2.4 + 1e-9);
        });
        Assert.Contains("2 of 7 colours", DotGainCli.Run(arguments).Output);
    }

    [Fact]
    public void An_RGB_printer_is_given_signals_in_which_paper_is_one()
    {
        var patches = DotGainCli.Json("model", "invert", models.Simulated("RGB"), "--lab", "100,0,0", "--lab", "0,0,0").Items("patches");

        Assert.All(Numbers(patches[0], "device"), signal => Assert.InRange(signal, 0.95, 1));
        Assert.All(Numbers(patches[1], "device"), signal => Assert.InRange(signal, 0, 0.3));
    }

    [Fact]
    public void Inks_beyond_any_that_were_measured_are_reported()
    {
        var run = DotGainCli.Run("model", "icc", models.Simulated("CMYK", 2), "--grid", "9", "--out", folder["p.icc"]);

        Assert.Equal(["extrapolated"], run.Notices.Codes());
        Assert.Matches("--ink-limit (199|200)", run.Error.ReplaceLineEndings(" "));
    }

    [Theory]
    [InlineData("invert", "", "usage")]
    [InlineData("invert", "--lab 50,20", "usage")]
    [InlineData("invert", "--lab 50,NaN,0", "usage")]
    [InlineData("invert", "--lab 50,0,0 --ink-limit 300", "ink-limit-for-rgb")]
    [InlineData("invert", "--lab 50,0,0 --illuminant A", "no-spectra")]
    [InlineData("icc", "--grid 32", "grid-range")]
    [InlineData("icc", "--black max --black-start 10%", "black-start-fixed")]
    public void Bad_requests_are_refused_and_write_nothing(string command, string options, string code)
    {
        string[] arguments = ["model", command, models.Simulated("RGB"), "--out", folder["out"], .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];

        Assert.Equal(code, DotGainCli.Error(arguments).Code);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_file_with_no_colours_is_refused_by_line()
    {
        MeasurementWriter.Write(folder["chart.txt"], new(DeviceSpace.Rgb, TestChart.Ramps(DeviceSpace.Rgb).Patches), "Not measured");

        Assert.Matches(@"chart\.txt, line \d+.*no colour", DotGainCli.Refusal("model", "invert", models.Simulated("RGB"), folder["chart.txt"]));
    }
}
