using System.Globalization;
using DotGain.Measurements;

namespace DotGain.Pressroom;

/// <summary>The verdict on one ink zone of a colour bar.</summary>
/// <param name="Name">The zone, as its file names it.</param>
/// <param name="Checks">Its checks, each from the sheet on which it is worst.</param>
public sealed record ZoneCheck(string Name, ImmutableArray<Check> Checks)
{
    /// <summary>Whether all are within their limits; null if the zone has no patch that the aim can judge.</summary>
    public bool? IsWithin => Checks.IsEmpty ? null : Checks.All(check => check.IsWithin);

    /// <summary>The density of each ink's solid, where the zone has its own and a tint. In a run, they are the last sheet's.</summary>
    public ImmutableArray<(string Ink, double Density)> SolidDensities { get; init; } = [];

    /// <summary>The ink keys to move in this zone.</summary>
    /// <remarks>Where an ink's solid and its tints disagree, the solid decides, since that is what a key sets.</remarks>
    public ImmutableArray<KeyMove> Keys =>
    [
        .. from check in Checks
           where check is { Ink: not null, Miss: { Remedy: Remedy.InkKeys, WantsMoreInk: not null, Follows: false } }
           orderby check.Kind.IsToneValue, check.Severity descending
           group check by check.Ink into ink
           select new KeyMove(ink.Key!, ink.First().Miss!.WantsMoreInk!.Value, ink.First()),
    ];
}

/// <summary>An ink key to move.</summary>
/// <param name="Ink">Whose key.</param>
/// <param name="Opens">Whether to open it for more ink, or to close it.</param>
/// <param name="Reason">The miss that asks for it.</param>
public sealed record KeyMove(string Ink, bool Opens, Check Reason);

/// <summary>Parts a colour bar into its ink zones.</summary>
internal static class InkZones
{
    /// <summary>The zones' names across the sheet; none unless there are several.</summary>
    public static List<string> Of(MeasurementSet sheet) =>
        Across(sheet.Patches.Select(patch => patch.Zone).OfType<string>()) is { Count: > 1 } zones ? zones : [];

    /// <summary>Numbered zones go by their numbers, and others in the order given.</summary>
    public static List<string> Across(IEnumerable<string> zones)
    {
        var names = zones.Distinct().ToList();
        return names.TrueForAll(name => Number(name) is not null) ? [.. names.OrderBy(Number)] : names;
    }

    /// <summary>Each zone's own patches, and the papers and solids that it lacks, from the nearest zone that has them.</summary>
    public static IEnumerable<(string Name, ImmutableArray<Patch> Own, ImmutableArray<Patch> Borrowed)> Part(MeasurementSet sheet)
    {
        var zones = Of(sheet);
        var places = zones.Index().ToDictionary(zone => zone.Item, zone => zone.Index);
        var byZone = sheet.Patches.ToLookup(patch => patch.Zone);
        var ends = sheet.Patches.Where(patch => zones.Count > 0 && patch.Device.All(amount => amount is 0 or 1))
            .ToLookup(patch => (SheetComparison.Key(patch.Device), patch.Device.Sum() == 0 ? patch.RampChannel : null));
        foreach (var (place, zone) in zones.Index())
        {
            double Distance(Patch patch) => patch.Zone is null ? zones.Count : Math.Abs(places[patch.Zone] - place);
            yield return (zone, [.. byZone[zone]], [.. ends.Select(same => same.MinBy(Distance)!).Where(patch => patch.Zone != zone)]);
        }
    }

    /// <summary>Such as "zones 3, 7 and 8", or "zones 1 to 12".</summary>
    public static string Named(IEnumerable<string> zones)
    {
        List<List<string>> runs = [];
        foreach (var zone in Across(zones))
        {
            if (runs is [.., [.., var last] run] && Number(zone) is { } number && number == Number(last) + 1)
            {
                run.Add(zone);
            }
            else
            {
                runs.Add([zone]);
            }
        }

        var parts = runs.SelectMany(run => run.Count > 3 ? [$"{run[0]} to {run[^1]}"] : run);
        return $"{(runs is [[_]] ? "zone" : "zones")} {CheckWords.Joined(parts)}";
    }

    /// <summary>A spreadsheet may write zone 7 as 7.0.</summary>
    public static int? Number(string zone) =>
        int.TryParse(zone, NumberStyles.Integer | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number) ? number : null;
}
