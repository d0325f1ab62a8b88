using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;

namespace DotGain.Benchmarks;

/// <summary>A synthetic press of seven inks: its profile, 2,000 recipes, and 24 megapixels separated, beside ArgyllCMS's cctiff.</summary>
internal sealed class ManyInksBenchmark : IBenchmark
{
    private const int Recipes = 2000;

    private const string Srgb = "/usr/share/color/argyll/ref/sRGB.icm";

    private const string Picture = """
        from PIL import Image
        noise = [Image.effect_noise((300, 200), 80) for _ in "RGB"]
        Image.merge("RGB", noise).resize((6000, 4000), Image.BILINEAR).save("picture.tif")
        """;

    // The densities of cyan, magenta, yellow, black, orange, green and violet, as X, Y and Z see them.
    private static readonly double[][] Densities =
        [[0.75, 0.58, 0.14], [0.42, 0.72, 0.68], [0.08, 0.06, 1], [1.6, 1.6, 1.6], [0.22, 0.42, 1.4], [0.8, 0.48, 0.46], [1.1, 1.35, 0.6]];

    public string Name => "many-inks";

    public void Run(Bench bench)
    {
        var device = InkLetters.Parse("CMYKOGV");
        Patch[] patches = [.. TestChart.ForModel(device, 1000).Patches.Select(patch => patch with { Xyz = Printed(patch.Device) })];
        MeasurementWriter.Write(bench["press.txt"], new(device, [.. patches]), "Synthetic");
        var random = new Random(1);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var colours = Enumerable.Range(1, Recipes)
            .Select(i => Invariant($"c{i},{Between(20, 90):0.0},{Between(-60, 60):0.0},{Between(-60, 60):0.0}"));
        File.WriteAllLines(bench["colours.csv"], colours.Prepend("SAMPLE_NAME,LAB_L,LAB_A,LAB_B"));
        bench.Program("/usr/bin/python3", ["-c", Picture], runs: 1);

        bench.DotGain(["model", "fit", "press.txt", "--out", "model.json"], runs: 1);
        var profile = bench.DotGain(["model", "icc", "model.json", "--out", "press.icc"], runs: 1);
        Bench.Report($"profile: {profile} (aim: 60 s and 2 GB)");
        Bench.Report(
            $"{Recipes} recipes: {bench.DotGain(["model", "invert", "model.json", "colours.csv", "--json"], runs: 1)} (aim: 20 s)");
        Cost Separate(string press) => bench.DotGain(["separate", "picture.tif", "--press", press, "--out", "ours.tif"], runs: 1);
        var (byModel, byProfile) = (Separate("model.json"), Separate("press.icc"));
        var peer = bench.Program("cctiff", ["-N", "-ip", Srgb, "-ip", "press.icc", "picture.tif", "peer.tif"], runs: 1);
        Bench.Report($"24 megapixels from the model: {byModel} (aim: 10 s); from the profile: {byProfile}; cctiff: {peer}");
        Bench.Report($"time from the profile over cctiff's: {byProfile.Seconds / peer.Seconds:0.00}");
    }

    /// <summary>Transparent inks, whose tints follow Yule and Nielsen's equation with n = 2.</summary>
    private static Xyz Printed(ImmutableArray<double> areas)
    {
        double Seen(int by) => 0.008 + (0.87 * areas
            .Select((area, ink) => Math.Pow(double.Lerp(1, Math.Pow(10, -Densities[ink][by] / 2), area), 2))
            .Aggregate((product, factor) => product * factor));
        var white = default(ViewingCondition).White;
        return new(white.X * Seen(0), white.Y * Seen(1), white.Z * Seen(2));
    }
}
