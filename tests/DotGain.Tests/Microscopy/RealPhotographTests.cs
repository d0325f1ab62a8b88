using System.Text.Json;
using DotGain.Formats.Images;
using DotGain.Imaging;
using DotGain.Microscopy;
using static DotGain.Tests.Microscopy.SyntheticTint;

namespace DotGain.Tests.Microscopy;

/// <summary>Synthetic pictures of the kinds that people really take.</summary>
public sealed class RealPhotographTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("eyepiece-lit-barrel.png", "am", 0.30)]
    [InlineData("eyepiece-sparse-drops.png", "fm", 0.249)]
    [InlineData("fm-on-a-grid.png", "fm", 0.190)]
    [InlineData("tilted-camera.png", "am", 0.30)]
    public void Each_kind_gives_its_area(string name, string kind, double area)
    {
        var image = Dots(Sample(name)).Items("images")[0];

        Assert.Equal(area, image.Number("area"), 0.01);
        Assert.Equal(kind, image.Text("kind"));
        Assert.True(image.GetProperty("flat").GetBoolean());
        Assert.Equal(kind == "am" ? [false] : [], image.Items("screens").Select(screen => screen.GetProperty("lines").GetBoolean()));
    }

    [Fact]
    public void An_oblique_lattice_is_one_ink_and_gives_a_ramp()
    {
        var document = Dots(Sample("skew-lattice"), "--region", "0,0,256,256", "--out", scratch["ramp.csv"]);

        var tints = document.Items("images").Where(image => image.Text("kind") == "am").ToArray();
        Assert.Equal([0.2, 0.4, 0.6], tints.Select(tint => tint.Number("nominal")));
        Assert.All(tints, tint => Assert.Equal(tint.Number("nominal"), tint.Number("area"), 0.01));
        Assert.All(tints, tint => Assert.Single(tint.Items("screens")));
        Assert.Empty(document.Codes());
        Assert.Equal(6, File.ReadLines(scratch["ramp.csv"]).Count());
    }

    [Fact]
    public void Sharpening_is_undone()
    {
        var document = Dots(
            Sample("phone-sharp-40.png"), "--white", Sample("phone-sharp-paper.png"), "--solid", Sample("phone-sharp-solid.png"), "--pixel-size", "10um",
            "--region", "0,0,256,256");

        Assert.Equal(1, document.Number("paperK") / 0.35, 0.05);
        Assert.Contains("sharpening-undone", document.Codes("note"));
        Assert.Empty(document.Codes());
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.7, 0)]
    [InlineData(0, 0.35)]
    public void A_tone_curve_withholds_k_and_is_named(double contrast, double lift)
    {
        LinearImage Bent(string name)
        {
            var codes = ImageReader.Read(Sample($"phone-plain-{name}.png"), ImageEncoding.Linear).Channel();
            double Curve(double code) => double.Lerp(code, code * code * (3 - (2 * code)), contrast) + (lift * code * (1 - code));
            return ImageOf(name, Plane((x, y) => DotGain.Colorimetry.Srgb.Decode(Curve(codes[x, y])))) with { IsRendered = true };
        }

        var result = DotSeries.Measure(Bent("40"), new() { Calibration = new() { White = Bent("paper") }, Solid = Bent("solid") });

        var isBent = contrast + lift > 0;
        Assert.Equal(isBent ? ["tones-bent"] : [], result.Notices.Codes());
        Assert.Equal(isBent ? 0 : 0.35, result.PaperK?.Millimetres ?? 0, 0.015);
    }

    [Fact]
    public void Of_a_hundred_flawed_photographs_each_is_right_or_warned_of_and_most_need_no_warning()
    {
        string[] causes = ["field-in-doubt", "not-flat", "few-dots", "not-resolved", "peaks-merge"];
        var outcomes = Enumerable.Range(0, 100).Select(seed =>
        {
            var photograph = new FlawedPhotograph(seed);
            var result = DotSeries.Measure(photograph.Image);
            var isRight = Math.Abs(result.Area - photograph.Area ?? 1) <= 0.015 && result.Kind == photograph.Kind;
            return (Case: $"{seed} ({photograph}): {result.Kind} {result.Area} for {photograph.Area}", IsRight: isRight, Warnings: result.Notices.Codes());
        }).ToArray();

        TestContext.Current.TestOutputHelper?.WriteLine($"{outcomes.Count(outcome => outcome.IsRight)} right, {outcomes.Count(outcome => outcome.Warnings.Length == 0)} with no warning");
        Assert.Empty(outcomes.Where(outcome => !outcome.IsRight && !outcome.Warnings.Intersect(causes).Any()).Select(outcome => outcome.Case));
        Assert.InRange(outcomes.Count(outcome => outcome.Warnings.Length == 0), 85, 100);
    }

    [Fact]
    public void What_is_in_the_way_and_is_no_ring_leaves_no_area()
    {
        var tint = new SyntheticTint(0.3, Pitch: 14).Print().Picture;

        var result = DotSeries.Measure(ImageOf("finger", Plane((x, y) => Math.Abs(y - 90) < 30 && x < 70 ? 0.005 + (0.01 * tint[x, y]) : tint[x, y])));

        Assert.Null(result.Area);
        Assert.Equal(["field-in-doubt"], result.Notices.Codes());
    }

    [Fact]
    public void A_stray_dot_of_the_ink_is_not_painted_out()
    {
        var tint = new SyntheticTint(0.1, Pitch: 24, Angle: 0).Print().Picture;
        var between = new[] { (36, 36), (84, 132), (156, 60), (132, 180) };
        var stray = ImageOf("tint", Plane((x, y) =>
            between.Any(at => double.Hypot(x - at.Item1, y - at.Item2) < 8) ? Math.Min(tint[x, y], tint[x + 12, y + 12]) : tint[x, y]));

        var (plain, result) = (DotSeries.Measure(ImageOf("tint", tint)), DotSeries.Measure(stray));

        Assert.Equal(4 * 0.1 * 24 * 24 / (Side * Side), result.Area!.Value - plain.Area!.Value, 0.001);
    }

    [Theory]
    [InlineData(0.6, true)]
    [InlineData(1.1, false)]
    public void Paper_and_solid_come_from_the_same_picture_at_any_exposure_under_uneven_light(double exposure, bool givesRegion)
    {
        var tint = new SyntheticTint(0.4, Pitch: 18);
        var (dots, area, truth) = tint.Print();
        double Scene(int x, int y) => x < Side ? dots[x, y] : SyntheticTint.Paper * (y < Side / 2 ? 1 : tint.Transmittance * tint.Transmittance);
        double Light(int x, int y) => exposure * (1 - (0.2 * Math.Pow(double.Hypot(x - 120, y - 100) / 200, 2)));
        var pixels = Enumerable.Range(0, 320 * Side).Select(i => (float)(Scene(i % 320, i / 320) * Light(i % 320, i / 320)));
        ImageWriter.Write(scratch["target.png"], ImageOf("target", new ImagePlane(320, Side, [.. pixels])));
        string[] regions = ["--white-region", "225,10,85,80", "--solid-region", "225,120,85,80", .. givesRegion ? ["--region", "0,0,200,208"] : (string[])[]];

        var document = DotGainCli.Json(["dots", scratch["target.png"], .. regions, "--white-reflectance", "85%"]);

        Assert.Empty(document.Codes());
        Assert.Equal(area, document.Items("images")[0].Number("area"), 0.005);
        Assert.Equal(truth.Paper, document.Items("images")[0].Number("paperReflectance"), 0.005);
        Assert.Equal(1, document.Number("paperK") / (tint.K * PixelMillimetres), 0.07);
        Assert.Equal("region-uneven", DotGainCli.Error("dots", scratch["target.png"], "--white-region", "10,10,80,80").Code);
        Assert.Equal("region-outside", DotGainCli.Error("dots", scratch["target.png"], "--solid-region", "300,10,80,80").Code);
    }

    [Fact]
    public void The_spread_is_how_far_the_dots_have_outgrown_their_nominal_size()
    {
        // Discs of a nominal 30% at a pitch of 220 µm, grown by 6 µm all round.
        var radius = (220 * Math.Sqrt(0.3 / Math.PI)) + 6;
        var image = new SyntheticTint(Math.PI * Math.Pow(radius / 220, 2)).Image();

        var series = DotSeries.Measure([new("tint", () => image, 0.3)], cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(6, series.Spread!.Value.Micrometres, 0.3);
    }

    [Theory]
    [InlineData("coated-60")]
    [InlineData("coated-150")]
    public void A_picture_under_a_real_surface_is_measured_with_it_and_recognised_without(string name)
    {
        // From a photon Monte Carlo: 50% round dots of density 1.4 under a surface of index 1.5, on paper of Rg 0.85 and k 0.18 mm.
        var image = ImageReader.Read(Sample($"monte-carlo/{name}.png"));
        LinearImage Even(double level) => new("even", new ImagePlane(image.Width, image.Height, [.. Enumerable.Repeat((float)level, image.Width * image.Height)]));
        var settings = new DotSettings { Calibration = new() { White = Even(0.8498), WhiteReflectance = 0.8498 }, Solid = Even(0.0398) };

        var (with, without) = (DotSeries.Measure(image, settings with { Surface = DotGain.Optics.Surface.Film }), DotSeries.Measure(image, settings));

        Assert.Equal(0.5, with.Area!.Value, 0.01);
        Assert.Equal(1, with.PaperK!.Value.Millimetres / 0.1804, 0.12);
        Assert.Empty(with.Warnings);
        Assert.Equal(["other-surface-fits"], without.Notices.Codes());
    }

    private static JsonElement Dots(params string[] arguments) => DotGainCli.Json(["dots", .. arguments, "--encoding", "srgb"]);

    private static string Sample(string name) => Files.InRepository($"tests/DotGain.Tests/Microscopy/Samples/{name}");
}
