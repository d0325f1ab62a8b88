using MathNet.Numerics.Statistics;

namespace DotGain.Tone;

/// <summary>Finds the repeat that would spoil an average, such as a neighbouring patch read by mistake.</summary>
internal static class StrayRepeats
{
    // In tone value. Smaller disagreements are ordinary unevenness, which averaging is there to cure.
    private const double LeastFromMajority = 0.04;
    private const double LeastBetweenTwo = 0.12;

    // Six standard deviations of normal noise, which chance does not reach even in a chart of thousands of patches.
    private const double MedianDistances = 6 * 1.4826;

    public static (List<Level> Kept, List<(double Area, Reading Reading)> Strays) Remove(List<Level> levels, Func<Reading, double> value)
    {
        var medians = levels.ConvertAll(level => level.Readings.Select(value).Median());
        var range = Math.Abs(medians[0] - medians[^1]);
        var spreads = levels.Select((level, i) => level.Readings.Select(reading => Math.Abs(value(reading) - medians[i])).ToList()).ToList();

        // The median of an odd count is one of the readings, whose distance of zero says nothing.
        var usual = spreads.Where(spread => spread.Count > 2).SelectMany(spread => spread.Order().Skip(spread.Count % 2)).Append(0).Median();

        List<Level> kept = [];
        List<(double, Reading)> strays = [];
        foreach (var (i, level) in levels.Index())
        {
            // With two readings there is no majority, so the steps on either side decide.
            var isPair = level.Readings.Length == 2;
            var expected = isPair ? Expected(levels, medians, i) : medians[i];
            var centre = level.Readings.Select(value).MinBy(reading => Math.Abs(reading - expected));
            var limit = isPair ? LeastBetweenTwo * range : Math.Max(LeastFromMajority * range, MedianDistances * spreads[i].Median());
            var isStray = level.Readings.ToLookup(reading => Math.Abs(value(reading) - centre) > Math.Max(limit, MedianDistances * usual));
            kept.Add(level with { Readings = [.. isStray[false]] });
            strays.AddRange(isStray[true].Select(reading => (level.Area, reading)));
        }

        return (kept, strays);
    }

    /// <summary>The straight line through the two nearest other steps.</summary>
    private static double Expected(List<Level> levels, List<double> medians, int index)
    {
        var (first, second) = index == 0 ? (1, 2) : index == levels.Count - 1 ? (index - 2, index - 1) : (index - 1, index + 1);
        return double.Lerp(medians[first], medians[second], (levels[index].Area - levels[first].Area) / (levels[second].Area - levels[first].Area));
    }
}
