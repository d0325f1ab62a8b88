using DotGain.Formats.Tiffs;
using DotGain.Paper;
using DotGain.Prediction;
using DotGain.Screens;

namespace DotGain.Tests.Prediction;

public class PredictCommandTests
{
    private const string Ink = "--paper-reflectance 0.9 --solid-reflectance 0.036";

    /// <summary>Arney1996b, eqs. 11 to 16, summed directly over two million harmonics.</summary>
    [Theory]
    [InlineData("--area 0.5 --ruling 2.4cpmm --paper-k 0.25", 0.064649, 0.756755, 0.410702, 0.320038, 0)]
    [InlineData("--area 50% --ruling 24lpcm --paper-k 250um --edge-k 0.05", 0.078057, 0.722198, 0.400127, 0.339408, 0.066174)]
    [InlineData("--area 0.1 --ruling 7.7cpmm --paper-k 0.455 --edge-k 0.05", 0.481182, 0.793596, 0.762355, 0.898884, 0.209568)]
    [InlineData("--area 0.9 --ruling 2.4cpmm --paper-k 2 --edge-k 0.05", 0.054741, 0.220884, 0.071355, 0.926561, 0.066174)]
    [InlineData("--area 0.75 --ruling 5.24cpmm --paper-k 0.76 --paper-m 2", 0.070675, 0.379874, 0.147975, 0.931228, 0)]
    [InlineData("--area 0.3 --ruling 5.9cpmm --paper-k 0.25 --paper-m 1 --edge-k 0", 0.104121, 0.754027, 0.559055, 0.565503, 0)]
    public void Lines_match_the_direct_sum(string options, double ink, double paper, double mean, double w, double v)
    {
        var result = DotGainCli.Json(Words($"{Ink} --screen line {options}"));

        var point = Assert.Single(result.Items("points"));
        Assert.Equal(ink, point.Number("inkReflectance"), 1e-5);
        Assert.Equal(paper, point.Number("paperReflectance"), 1e-5);
        Assert.Equal(mean, point.Number("reflectance"), 1e-5);
        Assert.Equal(w, result.Number("w"), 1e-5);
        Assert.Equal(v, result.Number("v"), 1e-5);
    }

    [Theory]
    [InlineData("--area 0.05 --ruling 5.9cpmm --paper-k 0.25", 0.833466)]
    [InlineData("--area 0.25 --ruling 5.9cpmm --paper-k 0.25", 0.603124)]
    [InlineData("--area 0.5 --ruling 2.4cpmm --paper-k 0.25", 0.402256)]
    [InlineData("--area 0.5 --ruling 6.9cpmm --paper-k 0.53", 0.334036)]
    [InlineData("--area 0.75 --ruling 3.9cpmm --paper-k 0.44", 0.16302)]
    public void Round_dots_match_the_Bessel_sum(string options, double reflectance) =>
        Assert.Equal(reflectance, DotGainCli.Json(Words($"{Ink} --screen round {options}")).Items("points")[0].Number("reflectance"), 2e-5);

    [Fact]
    public void Several_screens_and_papers_are_compared()
    {
        var result = DotGainCli.Json(Words($"{Ink} --paper-k 0.2 --paper-k 0.5 --screen round,fm --ruling 100 --ruling 150 --dot-size 20um --area 0.5"));

        var rows = result.Items("comparison");
        Assert.Equal(["round", "round", "round", "round", "fm", "fm"], rows.Select(row => row.Text("screen")));
        Assert.Equal([0.2, 0.5, 0.2, 0.5, 0.2, 0.5], rows.Select(row => row.Number("paperK")));
        Assert.Equal(result.Number("w"), rows[0].Number("w"));
        Assert.Equal(DotGainCli.Json(Words($"{Ink} --paper-k 0.5 --ruling 150")).Number("midtoneTvi"), rows[3].Number("midtoneTvi"));
    }

    [Fact]
    public void The_report_says_what_fm_does_to_the_midtones_and_shows_both()
    {
        using var folder = new ScratchFolder();

        var run = DotGainCli.Run([.. Words($"{Ink} --paper-k 0.25 --ruling 150 --dot-size 20um --spread 2um"), "--report", folder["page.html"]]);

        var page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(folder["page.html"]));
        Assert.All([run.Output, page], text => Assert.Contains("Going from round 150 lpi to fm 20 µm darkens the midtones by", text));
        Assert.Equal(2, page.AsSpan().Count("<img "));
    }

    [Fact]
    public void A_flat_spectrum_predicts_as_its_one_reflectance_does()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("grey.csv", "Black,SPECTRAL_400,SPECTRAL_550,SPECTRAL_700\n0,0.9,0.9,0.9\n100,0.03,0.03,0.03\n100,0.042,0.042,0.042\n");

        var point = DotGainCli.Json([.. Words("--area 0.5 --ruling 2.4cpmm --paper-k 0.25"), "--solids", file]).Items("points")[0];

        Assert.All(point.Items("spectrum"), band => Assert.Equal(0.402256, band.GetDouble(), 2e-5));
        Assert.Equal(
            [(116 * Math.Cbrt(0.402256)) - 16, 0, 0], point.Items("lab").Select(value => value.GetDouble()), (first, second) => Math.Abs(first - second) < 0.002);
    }

    [Fact]
    public void A_file_of_tone_values_or_without_the_named_ink_is_refused()
    {
        using var folder = new ScratchFolder();
        string[] words = [.. Words("--ruling 150 --paper-k 0.25"), "--solids", folder.Write("tv.csv", "Cyan,Tone value\n0,0\n25,36\n50,64\n75,85\n100,100\n")];

        Assert.Equal("solid-depth-unknown", DotGainCli.Error(words).Code);
        Assert.Equal("which-ink", DotGainCli.Error([.. words, "--ink", "Yellow"]).Code);
    }

    [Fact]
    public void An_ink_known_by_its_colour_gives_colours_from_the_papers_to_the_solids_and_no_spectra()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("lab.csv", "Cyan,LAB_L,LAB_A,LAB_B\n0,95,0,-2\n100,55,-37,-50\n");

        var result = DotGainCli.Json([.. Words("--ruling 150 --paper-k 0.25 --area 0,0.25,0.5,0.75,1"), "--solids", file, "--out", folder["ramp.csv"]]);

        var points = result.Items("points");
        var ends = points[0].Items("lab").Concat(points[^1].Items("lab")).Select(value => value.GetDouble());
        Assert.Equal([95, 0, -2, 55, -37, -50], ends, (first, second) => Math.Abs(first - second) < 0.05);
        Assert.False(points[2].TryGetProperty("spectrum", out _));
        Assert.Equal(points[2].Number("tvi"), DotGainCli.Json("tone", folder["ramp.csv"]).Items("inks")[0].Items("steps")[2].Number("tvi"), 1e-3);
    }

    [Fact]
    public void Tone_reads_a_predicted_ramp()
    {
        using var folder = new ScratchFolder();

        var predicted = DotGainCli.Json([.. Words($"{Ink} --paper-k 0.3 --ruling 150 --spread 3um --area 0,0.25,0.5,0.75,1"), "--out", folder["ramp.csv"]]);

        var steps = DotGainCli.Json("tone", folder["ramp.csv"]).Items("inks")[0].Items("steps");
        Assert.Equal(
            predicted.Items("points").Select(point => point.Number("tvi")), steps.Select(step => step.Number("tvi")), (first, second) => Math.Abs(first - second) < 1e-4);
    }

    [Fact]
    public void A_users_tile_of_lines_predicts_as_the_line_screen()
    {
        using var folder = new ScratchFolder();
        using (var tile = new TiffWriter(folder["lines.tif"], new(8, 10, Frequency.FromPerMillimetre(59))))
        {
            tile.WriteRows([255, 255, 255, 0, 0, 0, 0, 0, 0, 0]);
            tile.Commit();
        }

        string[] words = [.. Words($"{Ink} --paper-k 0.25 --paper-m 1"), "--screen", folder["lines.tif"]];

        var point = Assert.Single(DotGainCli.Json(words).Items("points"));
        Assert.Equal(0.3, point.Number("area"), 1e-12);
        Assert.Equal(0.559055, point.Number("reflectance"), 2e-5);
        Assert.Equal(0.3, DotGainCli.Json([.. words, "--area", "30.02%"]).Items("points")[0].Number("area"), 1e-12);
        Assert.Equal("tile-has-one-area", DotGainCli.Error([.. words, "--area", "0.5"]).Code);
    }

    [Fact]
    public void A_tile_with_grey_edges_is_not_taken_for_a_threshold_array() =>
        Assert.Throws<DotGainException>(() => ScreenKind.FromTile("tile.jpg", new(4, 2, [0, 0.02f, 0.5f, 1, 0.01f, 0, 0.97f, 1])));

    [Fact]
    public void A_prediction_can_be_cancelled()
    {
        var screen = new Screen(ScreenKind.Round, Frequency.FromPerInch(150));
        var setup = new PrintSetup(screen, new("", new PowerLawMtf(Length.FromMillimetres(0.3))), new InkOnPaper(0.9, 0.04));

        Assert.Throws<OperationCanceledException>(() => TonePrediction.Of(setup, cancellation: new(canceled: true)));
    }

    [Theory]
    [InlineData("--ruling 2.4", "unlikely-unit", "ruling")]
    [InlineData("--dot-size 20", "unlikely-unit", "dot-size")]
    [InlineData("--ruling 150 --ink-index 1 --soak 2", "soak-without-surface", "ink-index")]
    public void Doubtful_settings_are_warned_of(string options, string code, string setting)
    {
        var notices = DotGainCli.Json(Words($"{Ink} --paper-k 0.25 {options}")).Items("notices");
        var warning = Assert.Single(notices, notice => notice.Text("level") == "warning");
        Assert.Equal((code, setting), (warning.Text("code"), warning.Text("setting")));
    }

    [Theory]
    [InlineData("10.5um", "fills-in", " 90%")]
    [InlineData("-5.5um", "highlights-lost", " 5%")]
    public void Lost_tones_are_named(string spread, string code, string tint)
    {
        var document = DotGainCli.Json(Words($"{Ink} --paper-k 0.25 --screen line --ruling 5cpmm --spread {spread}"));
        Assert.Equal([code], document.Codes());
        Assert.Contains(tint, Assert.Single(document.Items("warnings")).GetString());
    }

    [Theory]
    [InlineData("--paper-k 0.25 --paper-reflectance 0.5 --solid-reflectance 0.6 --ruling 150", "solid-not-darker")]
    [InlineData("--paper-k 0.25 --paper-reflectance 90 --solid-reflectance 4 --ruling 150", "paper-reflectance-range")]
    [InlineData("--paper-k 0.25 --ruling 150", "no-ink")]
    [InlineData(Ink + " --ruling 150", "no-paper")]
    [InlineData(Ink + " --paper-k -0.25 --ruling 150", "paper-k-range")]
    [InlineData(Ink + " --paper-k 0.25", "no-screen")]
    [InlineData(Ink + " --paper-k 0.25 --screen round", "screen-needs-ruling")]
    [InlineData(Ink + " --paper-k 0.25 --screen star --ruling 150", "unknown-screen")]
    [InlineData(Ink + " --paper-k 0.25 --screen round --dot-size 20um", "dot-size-without-fm")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 1e30", "ruling-range")]
    [InlineData(Ink + " --paper-k 0.25 --dot-size 0", "dot-size-range")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --edge-k -0.05", "edge-k-range")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --spread 5", "spread-too-large")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --area 50", "area-range")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --ink-index 0.9", "ink-index-range")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --ink-index 1.5 --soak -1", "soak-range")]
    [InlineData(Ink + " --paper-k 0.25 --ruling 150 --soak 2", "soak-needs-surface")]
    public void Bad_input_is_refused_with_the_reason(string options, string code) => Assert.Equal(code, DotGainCli.Error(Words(options)).Code);

    [Theory]
    [InlineData("Key")]
    [InlineData("BK")]
    [InlineData("Schwarz")]
    [InlineData("bla")]
    public void An_ink_goes_by_any_of_its_names(string name)
    {
        static double Tvi(string ink) => DotGainCli
            .Json("predict", "--solids", Files.InRepository("examples/FOGRA39L.ti3"), "--ink", ink, "--paper-k", "0.25", "--ruling", "150", "--area", "0.5")
            .Number("midtoneTvi");

        Assert.Equal(Tvi("Black"), Tvi(name));
    }

    [Fact]
    public void Each_surface_says_what_the_other_would_give()
    {
        var none = DotGainCli.Json(Words($"{Ink} --paper-k 0.25 --ruling 150 --area 0.5"));
        var film = DotGainCli.Json(Words($"{Ink} --paper-k 0.25 --ruling 150 --area 0.5 --ink-index 1.5"));

        Assert.Equal(film.Number("midtoneTvi"), none.Number("midtoneTviUnderOtherSurface"), 1e-12);
        Assert.Equal(none.Number("midtoneTvi"), film.Number("midtoneTviUnderOtherSurface"), 1e-12);
        Assert.All([none, film], document => Assert.Contains("surface", document.Codes("assumption")));
    }

    private static string[] Words(string options) => ["predict", .. options.Split(' ')];
}
