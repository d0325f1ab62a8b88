using CsCheck;
using DotGain.Colorimetry;
using DotGain.Formats.Measurements;
using DotGain.Measurements;
using DotGain.Pressroom;
using DotGain.Printers;

namespace DotGain.Tests.Pressroom;

/// <summary>The expected values were computed apart from this code, from the published formulas.</summary>
public class NeutralAimTests
{
    private static readonly double[] Tones = [0.10, 0.25, 0.50, 0.75, 0.90, 1];

    [Theory]
    [InlineData(95, 23, new[] { 86.98, 75.51, 57.39, 39.41, 28.77, 23 })]
    [InlineData(85, 40, new[] { 77.70, 67.69, 55.18, 45.71, 41.67, 40 })]
    public void Three_colour_greys_have_their_known_lightness(double paper, double solid, double[] expected) =>
        Assert.All(Tones.Zip(expected), step => Assert.Equal(step.Second, Neutral(paper, solid, 5).Grey(step.First).L, 0.006));

    [Theory]
    [InlineData(95, 16, new[] { 87.96, 77.60, 60.03, 40.31, 26.29, 16 })]
    [InlineData(85, 37, new[] { 78.60, 69.25, 56.35, 45.17, 39.63, 37 })]
    public void Black_has_its_known_lightness(double paper, double solid, double[] expected) =>
        Assert.All(Tones.Zip(expected), step => Assert.Equal(step.Second, Neutral(paper, 5, solid).BlackLightness(step.First), 0.006));

    [Fact]
    public void The_triplet_the_weight_and_the_cast_have_their_known_values()
    {
        Assert.Equal([0.18878, 0.40000, 0.66122, 0.85342], Tones[1..5].Select(tone => Math.Round(NeutralAim.Partner(tone), 5)));
        Assert.Equal([1, 1, 0.625, 0.25], new[] { 0.02, 0.5, 0.75, 1 }.Select(NeutralAim.Weight));
        var grey = new NeutralAim(new(95, 1, -4), new(23, 2, -3), new(16, 0, 0)).Grey(0.75);
        Assert.Equal((0.375, -1.1875), (grey.A, grey.B));
    }

    [Fact]
    public void The_aim_darkens_steadily_from_any_paper_to_any_solid() => Gen.Select(Gen.Double[80, 99], Gen.Double[1, 60]).Holds(press =>
    {
        var aim = Neutral(press.Item1, press.Item2, press.Item2);
        foreach (var scale in new Func<double, double>[] { tone => aim.Grey(tone).L, aim.BlackLightness })
        {
            Assert.Equal(press.Item1, scale(0), 1e-9);
            Assert.Equal(press.Item2, scale(1), 1e-9);
            Assert.All(Enumerable.Range(0, 100), step => Assert.True(scale((step + 1) / 100.0) < scale(step / 100.0)));
        }
    });

    [Theory]
    [InlineData("ISO15339-CRPC1.txt")]
    [InlineData("ISO15339-CRPC6.txt")]
    public void The_midtone_grey_of_a_published_near_neutral_print_is_on_its_aim(string file)
    {
        var set = MeasurementFile.Read(Files.ThirdParty($"measurements/{file}"));
        Lab At(params double[] device) => set.Patches.First(patch => patch.Device.SequenceEqual(device)).Xyz!.Value.ToLab(set.Condition.White);
        var aim = new NeutralAim(At(0, 0, 0, 0), At(1, 1, 1, 0), At(0, 0, 0, 1));
        Assert.Equal(At(0.5, 0.4, 0.4, 0).L, aim.Grey(0.5).L, 0.11);
    }

    [Fact]
    public void Grey_errors_are_weighted_down_in_the_shadows_whatever_the_order_of_the_inks()
    {
        var aim = Neutral(95, 23, 16);
        Lab Print(double[] kymc) => kymc[0] > 0
            ? new(aim.BlackLightness(kymc[0]) + (kymc[0] == 0.75 ? 2 : 0), 0, 0)
            : aim.Grey(kymc[3]) with { A = kymc[3] == 0.25 ? 3 : 0, B = kymc[3] == 0.25 ? -4 : 0 };

        var balance = GreyBalance.Of(new DeviceSpace(["K", "Gelb", "M", "C"]), Print);
        Assert.Equal(new GreyError(5.0 / 25, 5), balance.Chroma);
        Assert.Equal(0, balance.CmyLightness.Max, 1e-9);
        Assert.Equal(2 * 0.625, balance.BlackLightness!.Value.Max, 1e-9);
        Assert.Equal("grey-needs-cmy", Assert.Throws<DotGainException>(() => GreyBalance.Of(DeviceSpace.Rgb, Print)).Notice.Code);
    }

    [Fact]
    public void Adapting_a_reference_moves_its_paper_and_keeps_its_darkest_colour()
    {
        var (paper, darkest, newPaper) = (new Lab(95, 1, -4), new Lab(9, 0, 0), new Lab(92, 0, 5));
        var adaptation = new PaperAdaptation(paper, [new(55, -37, -50), darkest], newPaper);
        Assert.Equal(0, ColourDifference.DeltaE76(newPaper, adaptation.Apply(paper)), 1e-9);
        Assert.Equal(0, ColourDifference.DeltaE76(darkest, adaptation.Apply(darkest)), 1e-9);
        Assert.InRange(adaptation.Apply(new(57, 0.5, -2)).B, 2, 4);
    }

    private static NeutralAim Neutral(double paper, double cmy, double black) => new(new(paper, 0, 0), new(cmy, 0, 0), new(black, 0, 0));
}
