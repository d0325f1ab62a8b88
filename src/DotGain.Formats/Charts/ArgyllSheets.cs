using System.Text.RegularExpressions;
using DotGain.Charts;
using DotGain.Formats.Tables;

namespace DotGain.Formats.Charts;

/// <summary>Reads where ArgyllCMS's printtarg has put each patch, from its .ti2. It shuffles them unless it is told not to.</summary>
internal static partial class ArgyllSheets
{
    private const string StripsKey = "PASSES_IN_STRIPS2";
    private const string PlaceField = "SAMPLE_LOC";

    /// <summary>
    /// The chart with its patches' places, and without those that only fill a strip; the same chart if the file gives none.
    /// </summary>
    /// <exception cref="DotGainException">The places are damaged, or make no grid.</exception>
    public static TestChart Placed(TestChart chart, IEnumerable<Table> tables)
    {
        if (tables.FirstOrDefault(each => each.Keyword(StripsKey) is not null) is not { } table || table.Find(PlaceField) is not { } column)
        {
            return chart;
        }

        if (table.Keyword("HEXAGON_PATCHES") is not null)
        {
            throw table.Error("layout-unknown", "its patches are hexagons, which make no grid. Lay the chart out without them.")
                .About("chart");
        }

        DotGainException Damaged(string cause) => table.Error("layout-damaged", $"{cause}. Lay the chart out again.").About("chart");
        int[] strips =
            [.. table.Keyword(StripsKey)!.Split(',').Select(part => CellText.Number(part) is >= 1 and <= short.MaxValue and var count
            ? (int)count
            : throw Damaged($"its {StripsKey} is not a list of counts"))];

        // One of strip and step is lettered and the other numbered. Which is which the patterns say.
        var areStripsLettered = table.Keyword("STRIP_INDEX_PATTERN")?.Any(char.IsAsciiLetter) ?? true;
        var labels = table.Rows.ConvertAll(row => Label().Match(row[column].ToString()) is { Success: true } match
            ? (Strip: match.Groups[areStripsLettered ? "letters" : "digits"].Value,
                Step: match.Groups[areStripsLettered ? "digits" : "letters"].Value)
            : throw Damaged($"{CellText.Quote(row[column])} is not a patch's place, such as A12"));
        var (stripOf, stepOf) = (Ranks(labels.Select(label => label.Strip)), Ranks(labels.Select(label => label.Step)));
        if (labels.Count != chart.Patches.Length || labels.Distinct().Count() < labels.Count || stripOf.Count != strips.Sum())
        {
            throw Damaged("its patches do not each have a place of their own on its strips");
        }

        var pageOf = strips.SelectMany((count, page) => Enumerable.Range(0, count).Select(strip => (Page: page, Strip: strip))).ToArray();
        var places = labels.ConvertAll(label =>
            new StripPlace(pageOf[stripOf[label.Strip]].Page, pageOf[stripOf[label.Strip]].Strip, stepOf[label.Step]));
        var number = table.Find("SAMPLE_ID");
        int[] real = [.. Enumerable.Range(0, places.Count).Where(i => number is null || CellText.Number(table.Rows[i][number.Value]) != 0)];
        return chart with
        {
            Patches = [.. real.Select(i => chart.Patches[i])],
            Strips = new(
                [.. strips.Select((count, page) => (places.Where(place => place.Page == page).Max(place => place.Step) + 1, count))],
                [.. real.Select(i => places[i])]),
        };
    }

    /// <summary>Z comes before AA as 9 does before 10.</summary>
    private static Dictionary<string, int> Ranks(IEnumerable<string> labels) => labels.Distinct()
        .OrderBy(label => label.Length).ThenBy(label => label, StringComparer.Ordinal).Index()
            .ToDictionary(label => label.Item, label => label.Index);

    [GeneratedRegex("^(?:(?<letters>[A-Za-z]+)(?<digits>[0-9]+)|(?<digits>[0-9]+)(?<letters>[A-Za-z]+))$")]
    private static partial Regex Label();
}
