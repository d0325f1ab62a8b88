using DotGain.Colorimetry;
using DotGain.Numerics;
using MathNet.Numerics.Statistics;

namespace DotGain.Measurements;

/// <summary>Compares the sheets of a run two by two, on the patches that they share.</summary>
/// <remarks>A density is compared as the grey of that reflectance, so that one set of thresholds serves every kind of reading.</remarks>
internal sealed class SheetComparison
{
    /// <summary>
    /// One ink of four that has moved shows in a quarter of a ramp chart's patches. A few misread patches stay above this share.
    /// </summary>
    private const double TellingShare = 0.9;

    /// <summary>In ΔE00: about 3 points of tone value in a midtone. A sheet that is nearer than this does an average no harm.</summary>
    private const double LeastOddDistance = 1.5;

    /// <summary>The end of a steady drift is under twice as far from the others as they are from one another.</summary>
    private const double OddRatio = 3;

    /// <summary>In ΔE00: about 6 points of tone value, which is more than the usual limits allow a whole run.</summary>
    private const double WideRun = 3;

    /// <summary>Enough for a steady quantile.</summary>
    private const int MostPatches = 300;

    /// <summary>Sheets of different charts may share only their paper, which says nothing of the press.</summary>
    private const int FewestPatches = 3;

    /// <summary>In a longer run each sheet meets only this many, spread through the run, so that the work grows in step with it.</summary>
    private const int MostWitnesses = 16;

    private readonly ImmutableArray<string> names;
    private readonly List<Pair> pairs = [];
    private readonly ILookup<int, double> distances;
    private readonly Dictionary<int, double> distancesWithout = [];
    private readonly HashSet<int> odd;
    private readonly bool hasColour;
    private readonly bool meetsAll;

    public SheetComparison(ImmutableArray<MeasurementSet> sheets, ImmutableArray<string> names, CancellationToken cancellation)
    {
        this.names = names;
        hasColour = sheets[0].HasColour;
        var count = sheets.Length;
        meetsAll = count <= MostWitnesses + 1;
        var colours = ParallelWork.Map(count, sheet => Colours(sheets[sheet]), null, cancellation);

        // Each sheet meets half of its witnesses by looking ahead around the run, and the rest by being looked at. Twins always meet.
        var steps = Enumerable.Range(1, MostWitnesses / 2).Select(step => meetsAll ? step : step * count / (MostWitnesses + 1));
        var twins = Enumerable.Range(0, count).GroupBy(sheet => colours[sheet].Values.Sum(colour => colour.L + colour.A + colour.B))
            .Where(same => same.Count() > 1).Select(same => (First: same.First(), Second: same.ElementAt(1)));
        var meetings = Enumerable.Range(0, count).SelectMany(_ => steps, (sheet, step) => (One: sheet, Other: (sheet + step) % count))
            .Where(pair => pair.One != pair.Other)
            .Select(pair => (First: Math.Min(pair.One, pair.Other), Second: Math.Max(pair.One, pair.Other)));
        foreach (var (first, second) in meetings.Union(twins).Order())
        {
            cancellation.ThrowIfCancellationRequested();
            if (Differences(colours[first], colours[second]) is { Count: >= FewestPatches } differences)
            {
                pairs.Add(new(first, second, differences.Quantile(TellingShare), differences.Values.Average()));
            }
        }

        distances = pairs.SelectMany(pair => new[] { (Sheet: pair.First, pair.Distance), (Sheet: pair.Second, pair.Distance) })
            .ToLookup(meeting => meeting.Sheet, meeting => meeting.Distance);
        Odd = [.. Enumerable.Range(0, count).Where(IsOdd)];
        odd = [.. Odd];
    }

    public ImmutableArray<int> Odd { get; }

    /// <summary>Two sheets differ by √2 times what each differs from the run's true average.</summary>
    public double? Scatter => hasColour && SoundPairs.Any() ? SoundPairs.Average(pair => pair.Mean) / Math.Sqrt(2) : null;

    public IEnumerable<Notice> Notices
    {
        get
        {
            foreach (var sheet in Odd)
            {
                yield return Notice.Warning(
                    "odd-sheet",
                    $"{Name(sheet)} disagrees with the other sheets: "
                    + $"a tenth of its patches are {Size(Distance(sheet))} or more from theirs, "
                    + $"against {Size(DistanceWithout(sheet))} among the others. Any average leaves it out; "
                    + "see that it belongs to this run.");
            }

            if (SoundPairs.MaxBy(pair => pair.Distance) is { Distance: > WideRun } widest)
            {
                yield return Notice.Warning(
                    "sheets-disagree",
                    $"{Name(widest.First)} and {Name(widest.Second)} disagree: "
                    + $"a tenth of their patches are {Size(widest.Distance)} or more apart. "
                    + "An average may stand for neither. See that they are of one run, or steady the press first.");
            }

            if (pairs.Find(pair => pair.Mean == 0) is { } twins)
            {
                yield return Notice.Warning(
                    "same-sheet-twice",
                    $"{Name(twins.First)} and {Name(twins.Second)} hold the same readings, so the run looks steadier than it is. "
                    + "Give each sheet once.");
            }
        }
    }

    private IEnumerable<Pair> SoundPairs => pairs.Where(pair => !odd.Contains(pair.First) && !odd.Contains(pair.Second));

    /// <summary>The same for the same device values, to a tenth of a percent.</summary>
    public static string Key(IEnumerable<double> device) => string.Join(' ', device.Select(amount => (int)Math.Round(1000 * amount)));

    /// <summary>The colour of each set of device values, with a sheet's own repeats averaged.</summary>
    private static Dictionary<string, Lab> Colours(MeasurementSet sheet)
    {
        var white = sheet.Condition.White;
        Xyz? ColourOf(Patch patch) => sheet.ColourOf(patch, sheet.Condition) ?? patch switch
        {
            { Filters: { } filters } => new(white.X * filters.Red, filters.Green, white.Z * filters.Blue),
            { Reflectance: { } grey } => new(white.X * grey, grey, white.Z * grey),
            _ => null,
        };

        return sheet.Patches.Select(patch => (Key: Invariant($"{Key(patch.Device)} {patch.RampChannel}"), Colour: ColourOf(patch)))
            .Where(patch => patch.Colour is not null)
            .GroupBy(patch => patch.Key, patch => patch.Colour!.Value)
            .ToDictionary(repeats => repeats.Key, repeats => Xyz.Mean([.. repeats]).ToLab(white));
    }

    private static SortedValues Differences(Dictionary<string, Lab> first, Dictionary<string, Lab> second)
    {
        var shared = first.Keys.Where(second.ContainsKey).ToList();
        var stride = 1 + (shared.Count / MostPatches);
        return new(shared.Where((_, index) => index % stride == 0).Select(key => ColourDifference.DeltaE00(first[key], second[key])));
    }

    private bool IsOdd(int sheet) => Distance(sheet) > Math.Max(LeastOddDistance, OddRatio * DistanceWithout(sheet));

    private double Distance(int sheet) => distances[sheet].Median();

    /// <summary>NaN where there is no other pair, so that of two sheets neither is odd.</summary>
    private double DistanceWithout(int sheet)
    {
        // One sheet of a long run hardly moves the median, which is then found once for all.
        var without = meetsAll ? sheet : -1;
        return distancesWithout.TryGetValue(without, out var known)
            ? known
            : distancesWithout[without] = pairs.Where(pair => !pair.Holds(without)).Select(pair => pair.Distance).Median();
    }

    private string Name(int sheet) => names[sheet];

    private string Size(double distance) => hasColour ? Invariant($"{distance:0.0} ΔE00") : Invariant($"about {distance:0.0} ΔE00");

    private sealed record Pair(int First, int Second, double Distance, double Mean)
    {
        public bool Holds(int sheet) => First == sheet || Second == sheet;
    }
}
