using System.Text.Json;
using BitMiracle.LibTiff.Classic;
using DotGain.Colorimetry;
using DotGain.Formats.Proofs;
using DotGain.Paper;
using DotGain.Proofing;
using NetVips;

namespace DotGain.Tests.Proofing;

public sealed class ProofCommandTests : IDisposable
{
    private static readonly string[] OneInk = ["--paper-k", "0.3", "--paper-reflectance", "0.9", "--solid-reflectance", "0.036"];
    private static readonly string[] Press = ["--paper-k", "0.3", "--solids", Files.InRepository("examples/FOGRA39L.ti3")];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_linear_proof_holds_the_reflectances_whose_mean_is_reported()
    {
        var json = DotGainCli.Json(["proof", Patches("plate.tif"), .. OneInk, "--out-dpi", "600", "--linear", "--out", folder["proof.tif"]]);
        using var image = Read("proof.tif");
        Assert.Equal((60, 40, 1, Enums.BandFormat.Float), (image.Width, image.Height, image.Bands, image.Format));
        Assert.Equal(600, image.Xres * 25.4, 0.01);
        Assert.Equal(json.Number("reflectance"), image.Avg(), 1e-5);
        Assert.Empty(json.Items("warnings"));
    }

    [Theory]
    [InlineData("proof.png")]
    [InlineData("proof.tif")]
    public void An_sRGB_proof_gives_the_solids_colour_through_its_own_profile(string name)
    {
        // FOGRA39's magenta and yellow overprint is L*a*b* 47, 68, 48.
        var json = DotGainCli.Json(["proof", Solid("job_Y.tif"), Solid("job_M.tif"), .. Press, "--out", folder[name]]);
        using var image = Read(name);
        using var lab = image.IccImport(embedded: true, intent: Enums.Intent.Relative);
        Assert.Equal(["Yellow", "Magenta"], json.Items("plates").Select(plate => plate.Text("ink")));
        Assert.InRange(ColourDifference.DeltaE00(new(47, 68, 48), Colour(json)), 0, 0.05);
        Assert.True(lab.Getpoint(3, 3) is [var l, var a, var b] && ColourDifference.DeltaE00(new(47, 68, 48), new(l, a, b)) < 0.5);
    }

    [Fact]
    public void Plates_may_come_in_any_order_or_be_named_by_an_option()
    {
        var (cyan, black) = (Patches("a(Cyan).tif"), Patches("a(Black).tif", ink: 3));
        var named = Colour(DotGainCli.Json(["proof", cyan, black, .. Press]));
        Assert.InRange(ColourDifference.DeltaE00(named, Colour(DotGainCli.Json(["proof", black, cyan, .. Press]))), 0, 0.01);
        Assert.Equal(named, Colour(DotGainCli.Json(["proof", Patches("1.tif"), Patches("2.tif", ink: 3), .. Press, "--inks", "c,k"])));
        Assert.Equal(["inks-in-order"], DotGainCli.Json(["proof", folder["1.tif"], folder["2.tif"], .. Press]).Codes());
    }

    [Fact]
    public void Plates_whose_names_say_nothing_are_matched_by_their_page_names()
    {
        string Tagged(string name, string ink) =>
            TestPlates.Write(folder[name], ProofAccuracyTests.Patches(0, 64, 64), new() { MoreTags = tiff => tiff.SetField(TiffTag.PAGENAME, ink) });

        var result = DotGainCli.Json(["proof", Tagged("1.tif", "Black"), Tagged("2.tif", "Yellow"), .. Press]);

        Assert.Equal(["Black", "Yellow"], result.Items("plates").Select(plate => plate.Text("ink")));
    }

    [Theory]
    [InlineData("job(Cyan).tif", "job(PANTONE Yellow 012 C).tif", 1)]
    [InlineData("job_Black.tif", "job_LightCyan.tif", 1)]
    [InlineData("moon-light_Black.tif", "moon-light_Cyan.tif", 0)]
    public void A_spot_or_light_ink_does_not_pass_silently_for_a_process_ink(string first, string second, int warnings) =>
        Assert.Equal(warnings, DotGainCli.Json(["proof", Solid(first), Solid(second), .. Press]).Items("warnings").Length);

    [Fact]
    public void A_spot_needs_a_colour_and_then_prints_it_and_darkens_what_it_covers()
    {
        var (spot, cyan) = (Solid("job(Warm Red C).tif"), Solid("job(Cyan).tif"));
        string[] options = [.. Press, "--spot", "Warm Red C=57,70,55"];
        Assert.Equal("ink-unknown", DotGainCli.Error(["proof", spot, .. Press]).Code);
        Assert.InRange(ColourDifference.DeltaE00(new(57, 70, 55), Colour(DotGainCli.Json(["proof", spot, .. options]))), 0, 0.05);
        Assert.InRange(Colour(DotGainCli.Json(["proof", spot, cyan, .. options])).L, 10, 35);
    }

    [Fact]
    public void Each_ink_has_its_own_spread_and_a_proof_with_no_press_says_so()
    {
        string[] plates = [Patches("a(Cyan).tif"), Patches("a(Black).tif", ink: 3)];
        var json = DotGainCli.Json(["proof", .. plates, .. Press, "--spread", "4um", "--spread", "K=-2um"]);
        Assert.Equal([0.004, -0.002], json.Items("plates").Select(plate => Math.Round(plate.Number("spread"), 9)));
        Assert.Equal([1, -1], json.Items("plates").Select(plate => Math.Sign(plate.Number("printedCoverage") - plate.Number("coverage"))));
        Assert.Contains("no-press", json.Codes("assumption"));
    }

    [Theory]
    [InlineData("examples/synthetic-edge.png", "PNG")]
    [InlineData("examples/FOGRA39L.ti3", "text")]
    public void Another_kind_of_file_is_named_for_what_it_is(string file, string kind)
    {
        var error = DotGainCli.Error(["proof", Files.InRepository(file), .. OneInk]);
        Assert.Equal("wrong-kind-of-file", error.Code);
        Assert.Contains(kind, error.Text);
    }

    [Fact]
    public void One_plate_takes_its_solid_from_a_ramp_of_densities()
    {
        var ramp = folder.Write("ramp.csv", "Tint,Cyan,Black\n0,0.05,0.05\n25,0.2,0.25\n50,0.45,0.5\n75,0.8,0.9\n100,1.3,1.7\n");
        Assert.Equal(Math.Pow(10, -1.7), DotGainCli.Json("proof", Solid("job(Black).tif"), "--paper-k", "0.3", "--solids", ramp).Number("reflectance"), 1e-5);
    }

    [Fact]
    public void A_continuous_tone_image_proofs_as_its_screened_plates_do()
    {
        using var ramp = Image.Xyz(60, 40)[0].Linear([4], [0]).Cast(Enums.BandFormat.Uchar).Copy(interpretation: Enums.Interpretation.Bw);
        ramp.WriteToFile(folder["ramp.png"]);
        string[] screen = ["--screen", "round", "--ruling", "150", "--width", "5"];
        DotGainCli.Json(["screen", folder["ramp.png"], .. screen, "--out", folder["plate.tif"]]);
        Assert.Equal(
            DotGainCli.Json(["proof", folder["plate.tif"], .. OneInk]).Number("reflectance"),
            DotGainCli.Json(["proof", folder["ramp.png"], .. screen, .. OneInk]).Number("reflectance"),
            1e-6);
    }

    [Fact]
    public void The_report_has_its_three_pictures_and_the_coverage()
    {
        DotGainCli.Json(["proof", Solid("a&b.tif"), .. OneInk, "--report", folder["report.html"]]);
        var page = File.ReadAllText(folder["report.html"]);
        Assert.Equal(3, page.Split("<img ").Length - 1);
        Assert.Contains("colour-bar", page);
        Assert.Contains("a&amp;b.tif", page);
        Assert.Contains(">100.0<", page);
    }

    [Fact]
    public void Plates_that_do_not_match_are_refused_by_name()
    {
        var (first, small) = (Patches("first.tif"), Solid("small.tif"));
        var coarse = TestPlates.Write(folder["coarse.tif"], Plate.FromPixels("", 240, 160, Frequency.FromPerInch(1200), (_, _) => true));
        var (size, resolution) = (DotGainCli.Error(["proof", first, small, .. Press]), DotGainCli.Error(["proof", first, coarse, .. Press]));
        Assert.Equal(("plate-sizes-differ", "plate-resolutions-differ"), (size.Code, resolution.Code));
        Assert.Contains("small.tif", size.Text);
        Assert.Contains("coarse.tif", resolution.Text);
    }

    [Theory]
    [InlineData("--spread 5", "spread-range")]
    [InlineData("--spread Cyan=1um", "no-such-plate")]
    [InlineData("--spread 1um --spread 2um", "spread-twice")]
    [InlineData("--press-screen round,150", "no-press")]
    [InlineData("--page 2", "page-for-plates")]
    [InlineData("--shift 3=1um,0", "no-such-plate")]
    [InlineData("--shift 50,0", "shift-range")]
    [InlineData("--shift 1", "shift-syntax")]
    [InlineData("--region 9,9,1,1", "region-outside")]
    [InlineData("--region 0,0,0,1", "region-syntax")]
    [InlineData("--out-dpi 1000000", "proof-too-large")]
    [InlineData("--out-dpi 1e-9", "proof-resolution")]
    [InlineData("--screen round --ruling 150", "screen-for-plates")]
    [InlineData("--out proof.jpg", "output-type")]
    [InlineData("--linear --out proof.png", "linear-needs-tiff")]
    public void Impossible_options_are_refused(string options, string code) =>
        Assert.Equal(code, DotGainCli.Error(["proof", Patches("plate.tif"), .. OneInk, .. options.Split(' ')]).Code);

    [Fact]
    public void A_damaged_strip_leaves_the_older_proof_as_it_was()
    {
        var bytes = File.ReadAllBytes(Patches("plate.tif"));
        bytes.AsSpan(bytes.Length / 2, 50).Clear();
        File.WriteAllBytes(folder["plate.tif"], bytes);
        Assert.Equal("plate-damaged", DotGainCli.Error(["proof", folder["plate.tif"], .. OneInk, "--out", folder.Write("proof.png", "older")]).Code);
        Assert.Equal("older", File.ReadAllText(folder["proof.png"]));
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void Cancelling_half_way_leaves_no_file()
    {
        using var cancellation = new CancellationTokenSource();
        var proof = Proof(Plate.FromPixels("", 64, 5000, TestPlates.Dpi2400, (x, _) => x < 9));
        Assert.Throws<OperationCanceledException>(() => ProofFile.Write(folder["proof.png"], proof, false, new Reporter(done =>
        {
            if (done > 0.5)
            {
                cancellation.Cancel();
            }
        }), cancellation.Token));
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    private static PlateProof Proof(Plate plate) => new([plate], ProofInks.Of(new InkOnPaper(0.9, 0.04)), new PowerLawMtf(Length.FromMillimetres(0.3)));

    private static Lab Colour(JsonElement json) => json.Items("lab") is [var l, var a, var b] ? new(l.GetDouble(), a.GetDouble(), b.GetDouble()) : default;

    private Image Read(string name) => Image.NewFromBuffer(File.ReadAllBytes(folder[name]), failOn: Enums.FailOn.Warning);

    private string Patches(string name, int ink = 0) => TestPlates.Write(folder[name], ProofAccuracyTests.Patches(ink, 240, 160));

    private string Solid(string name) => TestPlates.Write(folder[name], Plate.FromPixels("", 64, 64, TestPlates.Dpi2400, (_, _) => true));

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
