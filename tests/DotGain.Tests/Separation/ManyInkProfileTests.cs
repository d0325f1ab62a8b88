using System.Text;
using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Icc;
using DotGain.Separation;

namespace DotGain.Tests.Separation;

/// <summary>Profiles of synthetic presses with further inks and light inks, read by Little CMS and ArgyllCMS.</summary>
public sealed class ManyInkProfileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_seven_ink_profile_is_true_and_smooth_and_keeps_opposed_inks_apart()
    {
        var press = new SimulatedPress(InkLetters.Parse("CMYKOGV"));
        var path = Write(press, 33);
        var engine = new ColourEngine(path);
        var inks = SimulatedPress.RandomInks(7, 300, 3);
        var colours = engine.ToColour(inks.Select(amounts => Array.ConvertAll(amounts, amount => 100 * amount)), ColourEngine.Absolute);
        var bytes = File.ReadAllBytes(path);

        Assert.Equal("7CLR", Encoding.ASCII.GetString(bytes, 16, 4));
        Assert.InRange(bytes.Length, 0, 20_000_000);
        Assert.Equal(press.Device, IccPrinterModel.DeviceOf(new(bytes, path)));
        Assert.InRange(inks.Zip(colours, (amounts, got) => ColourDifference.DeltaE00(press.PredictLab(amounts), got)).Average(), 0, 0.5);
        foreach (var intent in new[] { ColourEngine.Perceptual, ColourEngine.Relative })
        {
            var score = new ProfileScore(path, intent);
            var cube =
                engine.FromSrgb(SimulatedPress.RandomInks(3, 2000).Select(rgb => Array.ConvertAll(rgb, value => 255 * value)), intent);
            var opposed = cube.Select(pixel => Enumerable.Range(0, 3).Max(ink => Math.Min(pixel[ink], pixel[ink + 4]))).Order().ToArray();

            Assert.InRange(score.Kink, 0, 6);
            Assert.InRange(score.RipplingRamps, 0, 3);
            Assert.InRange(score.Greys.Max(grey => grey[4..].Max()), 0, 0.1);
            Assert.InRange(cube.Max(pixel => pixel.Sum()), 0, 300.1);
            Assert.InRange(cube.Count(pixel => pixel.Count(ink => ink > 2) > 4), 0, 0.1 * cube.Length);
            Assert.InRange(opposed[cube.Length * 99 / 100], 0, 5);
            Assert.All([4, 5, 6], ink => Assert.InRange(cube.Max(pixel => pixel[ink]), 50, 100));
        }
    }

    [Fact]
    public void Light_inks_print_the_highlights_and_hand_over_smoothly()
    {
        var press = new SimulatedPress(InkLetters.Parse("CMYKcm"));
        var separation = PictureSeparation.Of(press, options: new() { Grid = 17 }, cancellation: TestContext.Current.CancellationToken);

        double[][] greys = [.. Enumerable.Range(0, 51).Select(step => separation.InksFor(new(100 - (2 * step), 0, 0)))];

        foreach (var (dark, light) in new[] { (0, 4), (1, 5) })
        {
            var peak = greys.Index().MaxBy(grey => grey.Item[light]).Index;
            var rises = greys.Zip(greys.Skip(1), (before, after) => after[light] - before[light]).ToArray();
            Assert.InRange(greys[5][dark], 0, 0.1 * greys[5][light]);
            Assert.InRange(greys[peak][light], 0.3, 0.8);
            Assert.Equal(0, greys[^1][light]);
            Assert.All(rises[..peak], rise => Assert.InRange(rise, -0.002, 0.08));
            Assert.All(rises[peak..], rise => Assert.InRange(rise, -0.08, 0.002));
        }
    }

    [Theory]
    [InlineData("CK")]
    [InlineData("CMY")]
    [InlineData("CMYO")]
    [InlineData("CMYKO")]
    public void Other_sets_of_inks_have_profiles_that_count_ink(string inks)
    {
        var press = new SimulatedPress(InkLetters.Parse(inks));
        var engine = new ColourEngine(Write(press, 9));
        var cyan = press.PredictLab([1, .. new double[inks.Length - 1]]);

        var found = engine.Argyll([press.PredictLab(new double[inks.Length]), cyan], "-fb", "-ia");

        Assert.InRange(found[0].Sum(), 0, 0.005);
        Assert.InRange(found[1][0], 0.9, 1);
        Assert.InRange(found[1].Skip(1).Max(), 0, 0.1);
    }

    private string Write(SimulatedPress press, int grid)
    {
        var profile = OutputProfile.Of(press, new() { Grid = grid }, cancellation: TestContext.Current.CancellationToken);
        IccWriter.Write(folder["press.icc"], profile, "Synthetic");
        return folder["press.icc"];
    }
}
