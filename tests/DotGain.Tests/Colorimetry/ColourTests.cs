using System.Globalization;
using CsCheck;
using DotGain.Colorimetry;

namespace DotGain.Tests.Colorimetry;

public class ColourTests
{
    public static TheoryData<Illuminant, Observer> Conditions => [.. Enum.GetValues<Illuminant>().SelectMany(light => Enum.GetValues<Observer>().Select(eye => (light, eye)))];

    /// <summary>The values are from cmsCIE2000DeltaE of Little CMS 2.14. The pairs take in the blues' rotation, a neutral, and hues across 0° and 180°.</summary>
    [Theory]
    [InlineData(48, 3, -78, 49, -2, -71, 1.914897)]
    [InlineData(35, 12, -50, 37, 20, -58, 3.191468)]
    [InlineData(55, -37, -50, 53, -33, -52, 2.649990)]
    [InlineData(48, 74, -3, 47, 72, 4, 3.071485)]
    [InlineData(89, -5, 93, 86, -1, 85, 3.230589)]
    [InlineData(16, 0, 0, 18, 1.5, -2, 3.122430)]
    [InlineData(60, 2, 0.4, 60, -2, 0.3, 5.835449)]
    [InlineData(60, 2, 0.4, 60, -2, -0.6, 5.954428)]
    [InlineData(50, 30, -1, 50, 28, 2, 2.079623)]
    [InlineData(95, 1, -4, 20, 40, 30, 73.222478)]
    [InlineData(5, 0.3, -1, 2, -0.2, 0.4, 2.360336)]
    [InlineData(70, 0, 12, 70, 0, 12.5, 0.322321)]
    public void Ciede2000_matches_Little_CMS(double l1, double a1, double b1, double l2, double a2, double b2, double expected)
    {
        var (first, second) = (new Lab(l1, a1, b1), new Lab(l2, a2, b2));
        Assert.Equal(expected, ColourDifference.DeltaE00(first, second), 1e-5);
        Assert.Equal(expected, ColourDifference.DeltaE00(second, first), 1e-5);
    }

    [Fact]
    public void Ciede2000_matches_Sharmas_pairs()
    {
        var pairs = File.ReadLines(Files.ThirdParty("tables/ciede2000-pairs.txt"))
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length == 7 && char.IsAsciiDigit(words[0][0]))
            .Select(words => Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture)))
            .ToList();
        Assert.Equal(34, pairs.Count);
        Assert.All(pairs, row =>
        {
            var (first, second) = (new Lab(row[0], row[1], row[2]), new Lab(row[3], row[4], row[5]));
            Assert.Equal(row[6], ColourDifference.DeltaE00(first, second), 1e-4);
            Assert.Equal(row[6], ColourDifference.DeltaE00(second, first), 1e-4);
        });
    }

    [Fact]
    public void Differences_match_values_worked_by_hand()
    {
        Assert.Equal(13, ColourDifference.DeltaE76(new(50, 0, 0), new(53, 4, 12)), 1e-12);
        Assert.Equal(10 / 3.25, ColourDifference.DeltaE94(new(50, 30, 40), new(50, 36, 48)), 1e-9);
        Assert.Equal(Math.Sqrt(200) / 1.75, ColourDifference.DeltaE94(new(50, 30, 40), new(50, 40, 30)), 1e-9);
        Assert.Equal(2, ColourDifference.DeltaE00(new(49, 0, 0), new(51, 0, 0)), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Conditions))]
    public void The_tables_sum_to_the_published_white(Illuminant illuminant, Observer observer)
    {
        var condition = new ViewingCondition(illuminant, observer);
        var sums = TristimulusWeights.Unscaled(CieTables.Nanometres, condition).Chunk(CieTables.Nanometres.Length).Select(run => run.Sum()).ToArray();
        Assert.Equal(condition.White.X, sums[0] / sums[1], 3e-4);
        Assert.Equal(condition.White.Z, sums[2] / sums[1], 3e-4);
    }

    [Theory]
    [InlineData(380, 730, 10, 0.02)]
    [InlineData(400, 700, 20, 0.3)]
    [InlineData(360, 830, 1, 1e-9)]
    [InlineData(380, 730, 10 / 3.0, 0.01)]
    public void Any_range_and_step_gives_the_same_colour(double first, double last, double step, double samplingError)
    {
        static Lab Colour(double first, double last, double step, Func<double, double> reflectance)
        {
            var bands = new Wavelengths(Enumerable.Range(0, (int)Math.Round((last - first) / step) + 1).Select(i => first + (i * step)));
            return new Spectrum(bands, [.. bands.Nanometres.Select(reflectance)]).ToXyz().ToLab(default(ViewingCondition).White);
        }

        static double Green(double nanometres) => 0.1 + (0.6 * Math.Exp(-Math.Pow((nanometres - 520) / 50, 2)));

        Assert.InRange(ColourDifference.DeltaE76(new(76.0693, 0, 0), Colour(first, last, step, _ => 0.5)), 0, 1e-4);
        Assert.InRange(ColourDifference.DeltaE76(Colour(380, 780, 1, Green), Colour(first, last, step, Green)), 0, samplingError);
    }

    [Fact]
    public void Lab_and_XYZ_return_each_other() =>
        Gen.Select(Gen.Double[0, 1.1], Gen.Double[0, 1.1], Gen.Double[0, 1.1]).Holds(
            drawn =>
            {
                var (x, y, z) = drawn;
                var white = default(ViewingCondition).White;
                var back = new Xyz(x, y, z).ToLab(white).ToXyz(white);
                return Math.Abs(back.X - x) + Math.Abs(back.Y - y) + Math.Abs(back.Z - z) < 1e-12;
            });

    [Fact]
    public void Paper_white_is_sRGB_white()
    {
        var (red, green, blue) = Srgb.FromXyz(default(ViewingCondition).White);
        Assert.All([red, green, blue], channel => Assert.Equal(1, channel, 1e-4));
    }
}
