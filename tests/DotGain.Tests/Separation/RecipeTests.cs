using DotGain.Charts;
using DotGain.Colorimetry;
using DotGain.Measurements;
using DotGain.Separation;

namespace DotGain.Tests.Separation;

public class RecipeTests
{
    private static readonly SimulatedPress Press = new(InkLetters.Parse("CMYKOGV"));

    private static Inversion Book(IEnumerable<Lab> colours, RecipeRules? recipes = null, InkRules? rules = null) =>
        Inversion.Recipes(Press, colours, recipes ?? new(), rules, cancellation: TestContext.Current.CancellationToken);

    private static SeparatedColour For(double[] inks, RecipeRules? recipes = null) => Book([Press.PredictLab(inks)], recipes).Colours[0];

    [Theory]
    [InlineData(0, 0, 0, 0.8, 0.7, 0, 0)]
    [InlineData(0, 0, 1, 0, 0, 0.5, 0)]
    [InlineData(0, 0, 0, 0, 0, 0, 0.45)]
    [InlineData(0, 0, 0, 0, 0, 0, 0.0)]
    public void A_colour_printed_with_few_inks_gets_those_inks_back(double c, double m, double y, double k, double o, double g, double v)
    {
        double[] inks = [c, m, y, k, o, g, v];

        Assert.Equal(inks, For(inks).Device, (wanted, got) => wanted is 0 or 1 ? got == wanted : Math.Abs(got - wanted) < 0.005);
    }

    [Fact]
    public void Every_pair_of_inks_is_found_again_with_two()
    {
        var random = new Random(3);
        var pairs =
            from first in Enumerable.Range(0, 7)
            from second in Enumerable.Range(0, first)
            select Press.PredictLab([.. Enumerable.Range(0, 7).Select(ink => ink == first || ink == second ? random.NextDouble() : 0)]);

        Assert.All(Book(pairs, new() { MaxInks = 2, Tolerance = 0 }).Colours, colour => Assert.InRange(colour.DeltaE00, 0, 0.05));
    }

    [Fact]
    public void A_solid_and_fewer_inks_win_only_where_the_colour_is_as_good()
    {
        double[] nearlySolid = [0, 0, 0, 0.003, 0.995, 0, 0];

        Assert.Equal([0, 0, 0, 0, 1, 0, 0], For(nearlySolid).Device);
        Assert.InRange(For(nearlySolid, new() { Tolerance = 0 }).DeltaE00, 0, 0.02);
    }

    [Theory]
    [InlineData(1, "", 0)]
    [InlineData(3, "", 0.08)]
    [InlineData(null, "", 0.2)]
    [InlineData(null, "C,M,Y,K", 0.1)]
    [InlineData(2, "K,Orange,violet", 0.05)]
    public void Every_recipe_keeps_the_rules_and_tells_its_true_error(int? most, string use, double dot)
    {
        var targets = SimulatedPress.RandomInks(3, 40)
            .Select(drawn => new Lab(100 * drawn[0], 120 * (drawn[1] - 0.5), 120 * (drawn[2] - 0.5)));
        int[] barred = use switch { "" => [], "C,M,Y,K" => [4, 5, 6], _ => [0, 1, 2, 5] };
        var recipes =
            new RecipeRules { MaxInks = most, Inks = [.. use.Split(',', StringSplitOptions.RemoveEmptyEntries)], MinimumDot = dot };

        foreach (var colour in Book(targets, recipes, new() { InkLimit = 2.2, BlackLimit = 0.9 }).Colours)
        {
            Assert.All(colour.Recipes, recipe =>
            {
                Assert.InRange(recipe.InkCount, 0, most ?? 7);
                Assert.InRange(recipe.Device.Sum(), 0, 2.2 + 1e-9);
                Assert.InRange(recipe.Device[3], 0, 0.9);
                Assert.DoesNotContain(recipe.Device, amount => amount > 0 && amount < dot - 1e-9);
                Assert.DoesNotContain(barred, ink => recipe.Device[ink] > 0);
                Assert.Equal(ColourDifference.DeltaE00(colour.Target, Press.PredictLab(recipe.Device.AsSpan())), recipe.DeltaE00, 1e-9);
            });
        }
    }

    [Fact]
    public void Dull_colours_are_not_mixed_from_inks_that_cancel_each_other()
    {
        var colours = Book([new(50, 0, 0), new(66, 18, 18), new(30, 16, 14), new(60, -8, 12), new(45, 6, -10)]).Colours;

        Assert.All(colours, colour => Assert.InRange(colour.Device[4..].Count(amount => amount > 0), 0, 1));
        Assert.All(colours, colour => Assert.All([0, 1, 2], ink => Assert.Equal(0, colour.Device[ink] * colour.Device[ink + 4])));
    }

    [Fact]
    public void The_other_recipes_have_other_inks()
    {
        var colour = For([0.3, 0.5, 0.4, 0, 0, 0, 0]);

        Assert.Equal(3, colour.Alternatives.Length);
        Assert.Distinct(colour.Recipes.Select(recipe => string.Concat(recipe.Device.Select(Math.Sign))));
    }

    [Fact]
    public void Drift_is_the_move_of_three_points_in_a_midtone_and_nothing_in_a_solid()
    {
        static Lab Black(double tint) => Press.PredictLab([0, 0, 0, tint, 0, 0, 0]);
        var moved = Math.Max(ColourDifference.DeltaE00(Black(0.5), Black(0.53)), ColourDifference.DeltaE00(Black(0.5), Black(0.47)));

        Assert.Equal(moved, For([0, 0, 0, 0.5, 0, 0, 0]).Drift!.Value, 0.02);
        Assert.Equal(0, For([0, 0, 0, 0, 0, 1, 0]).Drift);
    }

    [Fact]
    public void Under_a_second_light_only_the_inks_that_printed_a_colour_still_match()
    {
        var model = DotGain.Printers.Press.Of(Printers.SyntheticPress.Chart(4, 30)).Model(null, TestContext.Current.CancellationToken);
        var grey = new Patch("Grey", []) { Spectrum = model.PredictSpectrum([0, 0, 0, 0.5]) };
        double? Miss(params ImmutableArray<string> inks) => Inversion.Recipes(
            model, new MeasurementSet(new([]), [grey]), new() { Inks = inks }, cancellation: TestContext.Current.CancellationToken)
            .Colours[0].SecondLightDeltaE00;

        Assert.InRange(Miss("K")!.Value, 0, 0.05);
        Assert.InRange(Miss("C", "M", "Y")!.Value, 1, 20);
    }

    [Theory]
    [InlineData(0, "K", 0, "max-inks-range")]
    [InlineData(2, "Gold", 0, "no-such-ink")]
    [InlineData(2, "K", 0.7, "minimum-dot-range")]
    [InlineData(2, "K", 0.0004, "minimum-dot-range")]
    public void Impossible_rules_are_refused(int most, string ink, double dot, string code) => Assert.Equal(
        code, Assert.Throws<DotGainException>(() => Book([new(50, 0, 0)], new() { MaxInks = most, Inks = [ink], MinimumDot = dot }))
            .Notice.Code);
}
