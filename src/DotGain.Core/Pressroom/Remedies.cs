namespace DotGain.Pressroom;

/// <summary>
/// Settles the remedies once the zones of a sheet, or the sheets of a run, are seen together. A curve moves them all alike, so it mends
/// only what they share. Each ink gets one remedy for all its tints.
/// </summary>
internal static class Remedies
{
    /// <summary>Each check from the part in which it is worst, in the order of a report.</summary>
    public static ImmutableArray<Check> Worst(IEnumerable<Check> checks) =>
    [
        .. checks.GroupBy(check => (check.Kind, check.Ink)).Select(same => same.MaxBy(check => check.Severity)!)
            .OrderBy(check => check.Kind.TopicPlace),
    ];

    /// <summary>Gives a check the keys for its remedy, if its miss is not shared by most zones.</summary>
    public static Func<Check, Check> AcrossZones(IEnumerable<Check> checks)
    {
        var uneven = Unshared(checks, (misses, all) => 2 * misses > all);
        bool AnswersToKeys(Check check) => check.Miss?.Remedy is Remedy.Curves or Remedy.InkDensity
            || (check.Miss?.Remedy == Remedy.Ink && check.Miss.WantsMoreInk is not null);

        // A dead ink is listed only where it fails, so its other zones are those in which it has any other check.
        var printing = checks.Where(check => check.IsWithin).Select(check => check.Ink).ToHashSet();
        return check =>
            AnswersToKeys(check) && (check.Kind == CheckKind.DeadInk ? printing.Contains(check.Ink) : uneven.Contains(Subject(check)))
            ? check with { Miss = check.Miss! with { Remedy = Remedy.InkKeys } }
            : check;
    }

    /// <summary>Gives a check a steadier press for its remedy, if no one curve would suit all the sheets.</summary>
    public static Func<Check, Check> AcrossSheets(IEnumerable<Check> checks)
    {
        var unsteady = Unshared(checks, (misses, all) => 2 * misses >= all);
        return check => check.Miss is { Remedy: Remedy.Curves } miss && unsteady.Contains(Subject(check))
            ? check with { Miss = miss with { Remedy = Remedy.SteadyPress } }
            : check;
    }

    /// <summary>
    /// The spread of the midtones is made of the inks' own misses. If one of those is outside, its remedy is the spread's.
    /// </summary>
    public static ImmutableArray<Check> WithSpreadFollowing(ImmutableArray<Check> checks)
    {
        var cause = checks.Where(check => check.Kind.Topic == Topics.ToneValues && ToneChecks.IsInSpread(check.Ink!))
            .MaxBy(check => check.Severity)?.Miss;
        Check Settled(Check check) => check.Kind == CheckKind.MidtoneSpread && check.Miss is { Follows: false } miss && cause is not null
            ? check with { Miss = miss with { Remedy = cause.Remedy, Follows = true } }
            : check;
        return [.. checks.Select(Settled)];
    }

    /// <summary>What shares a remedy: an ink's tints on any scale, its solid, or else a topic.</summary>
    private static (string Topic, string? Ink) Subject(Check check) =>
        (check.Kind.Topic == Topics.BlackScale ? Topics.ToneValues : check.Kind.Topic, check.Ink);

    /// <summary>The subjects that too few parts miss, or whose parts lie so far apart that no one shift brings all within.</summary>
    private static HashSet<(string, string?)> Unshared(IEnumerable<Check> checks, Func<int, int, bool> areEnough) =>
    [
        .. from check in checks
           where check.Miss?.Remedy is not (Remedy.MeasureAgain or Remedy.InkKeys)
           group check by Subject(check) into subject
           let kinds = subject.GroupBy(check => check.Kind).ToList()
           where !kinds.Exists(kind => areEnough(kind.Count(check => !check.IsWithin), kind.Count()))
               || kinds.Exists(kind => kind.Max(check => check.Deviation) - kind.Min(check => check.Deviation) > 2 * kind.First().Limit)
           select subject.Key,
    ];
}
