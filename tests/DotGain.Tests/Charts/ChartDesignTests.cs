using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Tests.Separation;

namespace DotGain.Tests.Charts;

public class ChartDesignTests
{
    private static TestChart Design(string inks, int patches, double? limit) =>
        TestChart.ForModel(InkLetters.Parse(inks), patches, limit, cancellation: TestContext.Current.CancellationToken);

    [Theory]
    [InlineData("K", 12, null)]
    [InlineData("CK", 400, 0.1)]
    [InlineData("RGB", 10, null)]
    [InlineData("CMYK", 1000, 2.605)]
    [InlineData("CMYKOGVR", 40, 1.5)]
    public void A_chart_has_the_patches_asked_for_all_different_and_under_the_limit_with_paper_and_each_solid(string inks, int patches, double? limit)
    {
        var chart = Design(inks, patches, limit);

        Assert.Equal(patches, chart.Patches.Length);
        Assert.Equal(patches, chart.Patches.DistinctBy(patch => string.Join(' ', patch.Device)).Count());
        Assert.All(chart.Patches, patch => Assert.True(patch.Device.All(value => value is >= 0 and <= 1) && patch.Device.Sum() <= (limit ?? 8) + 1e-9));
        Assert.Equal(0, chart.Patches[0].Device.Sum());
        var solid = Math.Min(1, limit ?? 1);
        Assert.All(Enumerable.Range(0, inks.Length), ink => Assert.Contains(chart.Patches, patch => patch.Device[ink] == solid && patch.Device.Sum() == solid));
    }

    [Theory]
    [InlineData(3.0)]
    [InlineData(4.0)]
    public void Fifty_of_our_patches_teach_a_model_more_than_fifty_from_targen(double limit)
    {
        using var folder = new ScratchFolder();
        Assert.Equal(0, OutsideProgram.Run("targen", ["-d4", "-f50", Invariant($"-l{100 * limit}"), "peer"], folder.Root).ExitCode);
        var theirs = MeasurementFile.Read(folder["peer.ti1"], new() { IgnoreReadings = true }).Patches;
        var ours = Design("CMYK", 50, limit).Patches;
        var heldOut = SimulatedPress.RandomInks(4, 500, limit);
        double Error(ImmutableArray<Patch> chart, int seed)
        {
            var press = new SimulatedPress(DeviceSpace.Cmyk, seed);
            var model = PrinterFit.Of(press.Measure(chart.Select(patch => patch.Device), noise: 0.15, seed), cancellation: TestContext.Current.CancellationToken).Model;
            return heldOut.Average(inks => ColourDifference.DeltaE00(press.PredictLab(inks), model.PredictLab(inks)));
        }

        var (ourError, theirError) = (Enumerable.Range(1, 4).Average(seed => Error(ours, seed)), Enumerable.Range(1, 4).Average(seed => Error(theirs, seed)));

        TestContext.Current.TestOutputHelper!.WriteLine(Invariant($"Mean ΔE00: ours {ourError:0.000}, targen's {theirError:0.000}"));
        Assert.Equal(50, theirs.Length);
        Assert.InRange(ourError, 0, theirError);
    }

    [Fact]
    public void A_small_chart_has_greys() =>
        Assert.InRange(Design("RGB", 50, null).Patches.Count(patch => patch.Device.Distinct().ToArray() is [> 0 and < 1]), 3, 12);

    [Fact]
    public void The_examples_readings_are_of_the_chart_that_the_manual_makes()
    {
        var readings = MeasurementFile.Read(Files.InRepository("examples/synthetic-50-patches.ti3"));
        static string Key(Patch patch) => string.Join(' ', patch.Device.Select(amount => Math.Round(100 * amount)));

        Assert.Equal(Design("CMYK", 50, 3).Patches.Select(Key).Order(), readings.Patches.Select(Key).Order());
    }

    [Fact]
    public void Ramps_are_even_and_RGB_has_a_grey_one_too()
    {
        var chart = TestChart.Ramps(DeviceSpace.Rgb, 3);

        Assert.Equal(
            [[0, 0, 0], [0.5, 0, 0], [1, 0, 0], [0, 0.5, 0], [0, 1, 0], [0, 0, 0.5], [0, 0, 1], [0.5, 0.5, 0.5], [1, 1, 1]],
            chart.Patches.Select(patch => patch.Device.ToArray()));
    }

    [Theory]
    [InlineData("cmyk", "Cyan,Magenta,Yellow,Black")]
    [InlineData("c,m,y,k", "Cyan,Magenta,Yellow,Black")]
    [InlineData("C M Y K", "Cyan,Magenta,Yellow,Black")]
    [InlineData("CMYK+OG", "Cyan,Magenta,Yellow,Black,Orange,Green")]
    [InlineData("CMY,Silver", "Cyan,Magenta,Yellow,Silver")]
    [InlineData("BLACK", "Black")]
    [InlineData("Cork", "Cork")]
    [InlineData("Kk", "Black,Light black")]
    [InlineData("gray", "Black")]
    [InlineData("Turquoise", "Turquoise")]
    [InlineData("C, magenta, PANTONE 185 C", "Cyan,Magenta,PANTONE 185 C")]
    public void Inks_are_named_by_letter_or_in_full(string text, string names) => Assert.Equal(names.Split(','), InkLetters.Parse(text).Channels);
}
