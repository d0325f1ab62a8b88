using CsCheck;
using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Printers;
using DotGain.Separation;

namespace DotGain.Tests.Separation;

public class InversionTests
{
    private static readonly SimulatedPress Press = SimulatedPress.Cmyk;

    private static ImmutableArray<SeparatedColour> Invert(PrinterModel printer, IEnumerable<Lab> colours, InkRules? rules = null) =>
        Inversion.Of(printer, colours, rules, cancellation: TestContext.Current.CancellationToken).Colours;

    [Theory]
    [InlineData("K", null)]
    [InlineData("CK", null)]
    [InlineData("RGB", null)]
    [InlineData("CMY", 2.2)]
    [InlineData("CMYK", null)]
    [InlineData("CMYK", 2.4)]
    [InlineData("MKOG", null)]
    [InlineData("CMYKOG", 3.0)]
    [InlineData("CMYKOGVR", 3.5)]
    public void A_printable_colour_is_reached_within_five_hundredths(string inks, double? limit)
    {
        var printer = new SimulatedPress(InkLetters.Parse(inks));
        // Stretching the range puts many inks at 0 or 100%, and so many colours on the gamut's surface.
        var printable = SimulatedPress.RandomInks(printer.Device.Count, 2000).Select(values => Array.ConvertAll(values, value => Math.Clamp((1.8 * value) - 0.6, 0, 1)))
            .Where(values => !(values.Sum() > limit)).Take(300);

        Assert.All(Invert(printer, printable.Select(values => printer.PredictLab(values)), new() { InkLimit = limit }), colour =>
        {
            Assert.InRange(ColourDifference.DeltaE00(colour.Target, printer.PredictLab(colour.Device.AsSpan())), 0, 0.05);
            Assert.InRange(colour.TotalInk, 0, (limit ?? 8) + 1e-9);
        });
    }

    [Fact]
    public void Any_colour_gets_inks_that_keep_the_rules() =>
        Gen.Select(Gen.Double[0, 100], Gen.Double[-128, 128], Gen.Double[-128, 128], Gen.Double[0.1, 4], Gen.Double[0, 1], Gen.Enum<BlackRule>()).Holds(
            drawn =>
            {
                var (l, a, b, limit, blackLimit, rule) = drawn;
                var inks = Invert(Press, [new(l, a, b)], new() { InkLimit = limit, BlackLimit = blackLimit, Black = rule })[0].Device;
                return inks.All(value => value is >= 0 and <= 1) && inks.Sum() <= limit + 1e-9 && inks[3] <= blackLimit;
            },
            cases: 150);

    [Fact]
    public void No_printable_colour_is_nearer_than_the_one_given_for_a_colour_out_of_gamut()
    {
        var grid = SimulatedPress.RandomInks(4, 40_000).Select(values => Array.ConvertAll(values, value => Math.Clamp((2 * value) - 0.6, 0, 1)))
            .Where(values => values.Sum() <= 2.8).Select(values => Press.PredictLab(values)).ToArray();
        var targets = SimulatedPress.RandomInks(3, 60).Select(values => new Lab(100 * values[0], 200 * (values[1] - 0.5), 200 * (values[2] - 0.5)));

        var colours = Invert(Press, targets, new() { InkLimit = 2.8 });

        Assert.True(colours.Count(colour => !colour.IsInGamut) > 40);
        Assert.All(colours, colour => Assert.InRange(colour.DeltaE00, 0, grid.Min(other => ColourDifference.DeltaE00(colour.Target, other)) + 0.01));
    }

    [Fact]
    public void Heavier_rules_print_the_same_grey_with_more_black_and_less_ink()
    {
        var grey = Press.PredictLab([0.45, 0.35, 0.35, 0.3]);

        var results = Enum.GetValues<BlackRule>().Select(rule => Invert(Press, [grey], new() { Black = rule, InkLimit = 3 })[0]).ToArray();

        Assert.All(results, result => Assert.True(result.IsInGamut));
        Assert.All(results.Zip(results.Skip(1)), pair => Assert.True(pair.First.Device[3] < pair.Second.Device[3] && pair.First.TotalInk > pair.Second.TotalInk));
        Assert.Equal(0, results[0].Device[3], 1e-3);
        Assert.Equal(0, results[^1].Device.Take(3).Min(), 1e-3);
    }

    [Fact]
    public void An_extra_ink_is_used_only_for_colours_that_need_it()
    {
        var printer = new SimulatedPress(InkLetters.Parse("CMYKO"));

        var colours = Invert(printer, [printer.PredictLab([0.1, 0.4, 0.4, 0, 0.1]), printer.PredictLab([0, 0, 0, 0, 1])]);

        Assert.Equal(0, colours[0].Device[4], 1e-3);
        Assert.InRange(colours[1].Device[4], 0.9, 1);
    }

    [Fact]
    public void Black_is_found_by_its_colour_when_it_has_another_name()
    {
        var printer = new SimulatedPress(new(["Cyan", "Ink 2", "Magenta", "Yellow"]));

        Assert.Equal(1, Inversion.Of(printer, [new Lab(50, 0, 0)], cancellation: TestContext.Current.CancellationToken).BlackInk);
    }

    [Fact]
    public void Black_settings_that_cannot_apply_are_reported()
    {
        var result = Inversion.Of(new SimulatedPress(DeviceSpace.Rgb), [new Lab(50, 0, 0)], new() { Black = BlackRule.Max }, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(["black-unused"], result.Notices.Codes());
    }

    [Theory]
    [InlineData(double.NaN, 1, null, "ink-limit-range")]
    [InlineData(0.03, 1, null, "ink-limit-range")]
    [InlineData(3, 95, null, "black-limit-range")]
    [InlineData(3, 1, 0.9, "black-start-range")]
    public void Impossible_rules_are_refused(double limit, double blackLimit, double? start, string code) =>
        Assert.Equal(code, Assert.Throws<DotGainException>(() => Invert(Press, [], new() { InkLimit = limit, BlackLimit = blackLimit, BlackStart = start })).Notice.Code);

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(-5, 0)]
    [InlineData(50, 1e6)]
    public void A_colour_that_is_no_colour_is_refused(double lightness, double a) =>
        Assert.Equal("impossible-colour", Assert.Throws<DotGainException>(() => Invert(Press, [new(lightness, a, 0)])).Notice.Code);
}
