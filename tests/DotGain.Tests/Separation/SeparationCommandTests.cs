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

    private (string, System.Text.Json.JsonElement)? profile;

    public static string Fogra39File => Files.InRepository("examples/FOGRA39L.ti3");

    public string Fogra39 => Fitted("fogra39", () => Fogra39File);

    /// <summary>FOGRA39L's profile at 300%, with its report beside it, and what the command said of it.</summary>
    public (string Path, System.Text.Json.JsonElement Json) Fogra39Profile => profile ??= (folder["fogra39.icc"], DotGainCli.Json(
        "model", "icc", Fogra39, "--ink-limit", "300", "--out", folder["fogra39.icc"], "--report", folder["fogra39.icc.html"]));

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
        var path = models.Fogra39Profile.Path;
        var (engine, patches) = (new ColourEngine(path), MeasurementFile.Read(SavedModels.Fogra39File).Patches);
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

        var dump = OutsideProgram.Run("iccdump", ["-v2", path], folder.Root);
        Assert.Equal((0, ""), (dump.ExitCode, dump.Error));
    }

    [Theory]
    [InlineData(ColourEngine.Relative, 4, 3, 0.6, 0.5, 61)]
    [InlineData(ColourEngine.Perceptual, 6, 7, 1, 5, 57)]
    public void A_profile_of_FOGRA39L_is_as_smooth_and_clean_as_the_best_published_one(
        int intent, double kink, double yellow, double tints, double solids, double chroma)
    {
        var score = new ProfileScore(models.Fogra39Profile.Path, intent);

        Assert.InRange(score.Kink, 0, kink);
        Assert.InRange(score.RipplingRamps, 0, 1);
        Assert.InRange(score.Reversal, 0, 0.4);
        Assert.InRange(score.DirtInYellow, 0, yellow);
        Assert.InRange(score.BlackInTints, 0, tints);
        Assert.InRange(score.ForeignInk, 0, solids);
        Assert.InRange(score.CornerChroma, chroma, 100);

        // The press's own cyan and magenta overprint, at a CIELAB hue of 296°, looks purple.
        Assert.InRange(360 + double.RadiansToDegrees(Math.Atan2(score.Blue.B, score.Blue.A)), 265, 288);
        Assert.InRange(models.Fogra39Profile.Json.GetProperty("roundTrip").Number("mean"), 0, 0.2);
    }

    [Theory]
    [InlineData("/usr/share/color/icc/TR002.ti3", "240")]
    [InlineData("/usr/share/color/icc/FOGRA29L.ti3", "300")]
    [InlineData("measurements/rgb-glossy.ti3", null)]
    public void Newsprint_uncoated_paper_and_an_inkjet_are_smooth_too(string file, string? limit)
    {
        var path = limit is null ? Files.ThirdParty(file) : file;
        Assert.SkipUnless(File.Exists(path), "Install icc-profiles-free.");

        // The solids and a quarter of the tints give nearly the same model, far sooner.
        var all = MeasurementFile.Read(path);
        var some = all with { Patches = [.. all.Patches.Where((patch, i) => i % 4 == 0 || patch.Device.All(amount => amount is 0 or 1))] };
        MeasurementWriter.Write(folder["some.txt"], some, "Some patches");
        DotGainCli.Json(["model", "icc", folder["some.txt"], "--out", folder["p.icc"], .. limit is null ? [] : new[] { "--ink-limit", limit }]);
        var (relative, perceptual) = (new ProfileScore(folder["p.icc"], ColourEngine.Relative), new ProfileScore(folder["p.icc"], ColourEngine.Perceptual));

        Assert.InRange(relative.Kink, 0, 4.5);
        Assert.InRange(perceptual.Kink, 0, 6);
        Assert.All([relative, perceptual], score => Assert.InRange(score.RipplingRamps, 0, 3));
        Assert.All([relative, perceptual], score => Assert.InRange(score.Reversal, 0, 0.9));
        if (all.Device.IsRgb)
        {
            Assert.Equal(4.7, perceptual.Black.L, 1.0);
            Assert.All([relative, perceptual], score => Assert.InRange(score.Shadow, 2, 8));
        }
    }

    [Fact]
    public void Greys_lighter_than_blacks_start_have_no_trace_of_it() =>
        Assert.All(models.Fogra39Profile.Json.Items("greyAxis").Take(16), grey => Assert.Equal(0, Numbers(grey, "device")[3]));

    [Fact]
    public void The_report_shows_each_intents_sweep_as_a_proof_and_four_plates() =>
        Assert.Equal(2 * (1 + 4), File.ReadAllText(models.Fogra39Profile.Path + ".html").AsSpan().Count("<img "));

    [Fact]
    public void Tone_reads_the_same_gain_from_a_profile_as_from_its_measurements()
    {
        static double[] Gains(string path) => [.. DotGain.Tone.ToneAnalysis.Run(MeasurementFile.Read(path)).Inks.Select(ink => ink.MidtoneTvi!.Value)];

        Assert.Equal(Gains(SavedModels.Fogra39File), Gains(models.Fogra39Profile.Path), (first, second) => Math.Abs(first - second) < 1e-5);
    }

    [Theory]
    [InlineData("95")]
    [InlineData("95%")]
    [InlineData("0.95")]
    public void A_black_limit_is_a_percentage_or_a_fraction(string limit)
    {
        var black = DotGainCli.Json("model", "invert", models.Simulated("CMYK", 2), "--lab", "0,0,0", "--black-limit", limit).Items("patches")[0];

        Assert.Equal(0.95, Numbers(black, "device")[3], 1e-9);
    }

    [Fact]
    public void A_wider_source_gamut_makes_room_by_printing_sRGBs_green_less_vividly()
    {
        double Green(string gamut)
        {
            DotGainCli.Json("model", "icc", models.Simulated("CMYK", 2), "--grid", "17", "--source-gamut", gamut, "--out", folder["p.icc"]);
            var engine = new ColourEngine(folder["p.icc"]);
            return engine.ToColour(engine.FromSrgb([[40, 150, 110]], ColourEngine.Perceptual), ColourEngine.Relative)[0].Chroma;
        }

        Assert.InRange(Green("sRGB") - Green("Adobe RGB (1998)"), 1, 15);
    }

    [Fact]
    public void A_profile_for_tungsten_light_has_greys_that_are_neutral_under_it()
    {
        var tungsten = new ViewingCondition(Illuminant.A, Observer.TwoDegree);
        MeasurementWriter.Write(folder["chart.txt"], Printers.SyntheticPress.Chart(3, 30) with { Device = DeviceSpace.Rgb }, "Synthetic");
        double Cast(params string[] options)
        {
            var grey = DotGainCli.Json(["model", "icc", folder["chart.txt"], "--grid", "17", "--out", folder["p.icc"], .. options]).Items("greyAxis")[40];
            var printed = Printers.SyntheticPress.Print([.. Numbers(grey, "device").Select(signal => 1 - signal)]).ToXyz(tungsten);
            return printed.ToLab(Printers.SyntheticPress.Print([0, 0, 0]).ToXyz(tungsten)).Chroma;
        }

        Assert.InRange(Cast(), 1.5, 20);
        Assert.InRange(Cast("--illuminant", "A"), 0, 0.5);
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

    [Theory]
    [InlineData("inks.csv", ',')]
    [InlineData("inks.txt", '\t')]
    public void Saved_recipes_say_how_far_they_miss_and_still_read_as_patches(string name, char separator)
    {
        var found = DotGainCli.Json("model", "invert", models.Fogra39, "--lab", "68,55,78", "--out", folder[name]).Items("patches")[0];

        var cells = File.ReadLines(folder[name]).Last(line => line.Contains(separator)).Split(separator);
        var back = Formats.Measurements.MeasurementFile.Read(folder[name]);
        var printed = back.Patches[0].Xyz!.Value.ToLab(back.Condition.White);
        Assert.Equal(Numbers(found, "lab")[0], printed.L, 1e-3);
        Assert.Equal(
            ColourDifference.DeltaE00(new(68, 55, 78), printed), double.Parse(cells[^1], System.Globalization.CultureInfo.InvariantCulture), 1e-3);
        Assert.DoesNotContain(back.Notices, notice => notice.Level == NoticeLevel.Warning);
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
    [InlineData("icc", "--illuminant A", "no-spectra")]
    [InlineData("icc", "--black-limit 150", "black-limit-range")]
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
