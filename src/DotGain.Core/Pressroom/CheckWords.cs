using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>The sentences of a press check. They say "within these limits", and never that a print conforms or is certified.</summary>
internal static class CheckWords
{
    public static string Verdict(PressCheck result)
    {
        var misses = result.Checks.Where(check => !check.IsWithin).ToList();
        var (all, outside) = (result.Sheets.Length, result.Sheets.Count(sheet => !sheet.IsWithin));
        var sheets = all == 1 ? "" : result.IsWithin ? Invariant($", on all {all} sheets") : Invariant($", on {outside} of {all} sheets");
        var verdict = result.IsWithin
            ? $"Within these limits against {result.Aim.Name}{sheets}: {Subjects(result.Checks, nameInks: false)}."
            : $"Outside these limits against {result.Aim.Name}{sheets}: {Subjects(misses, nameInks: true)}.";
        if (result.Sheets.Any(sheet => sheet.RestsOnEstimate))
        {
            verdict += " A paper or a solid looks misread and was estimated, so measure it again before you rely on this.";
        }

        return result.IsWithin && !result.Omissions.IsEmpty ? $"{verdict} Not checked: {Names(result.Omissions)}." : verdict;
    }

    /// <summary>A sentence for each reason.</summary>
    public static IEnumerable<string> Omissions(IEnumerable<Omission> omissions) =>
        omissions.GroupBy(omission => omission.Reason).Select(same => $"{Capital(Names(same))}: {same.Key}.");

    public static IEnumerable<Notice> Advice(ImmutableArray<Check> checks)
    {
        // The tone values of one ink, and the mean and the largest of one scale, miss together. The worst speaks for them.
        var misses = checks.Where(check => check.Miss is { Follows: false })
            .GroupBy(check => (check.Kind.Topic, check.Ink, check.Miss!.Remedy))
            .SelectMany(same => same.Key.Topic is Topics.ToneValues or Topics.Solids ? [same.MaxBy(check => check.Severity)!] : same.ToArray())
            .ToLookup(check => check.Miss!.Remedy, check => check.Miss!);
        var solidsMove = misses.Contains(Remedy.InkDensity) || misses.Contains(Remedy.Ink);
        return misses.OrderBy(same => same.Key).Select(same =>
        {
            var faults = string.Join("; ", same.Select(miss => miss.Text).Distinct());
            var caveats = string.Concat(same.Select(miss => miss.Caveat).OfType<string>().Distinct().Select(caveat => $" {caveat}"));
            return Advice(same.Key, $"{faults}.{caveats}", solidsMove);
        });
    }

    /// <summary>The largest of the ways in which a colour is off, such as "too yellow".</summary>
    public static string Direction(Lab printed, Lab aim)
    {
        (double Size, string More, string Less)[] axes =
            [(printed.L - aim.L, "light", "dark"), (printed.A - aim.A, "red", "green"), (printed.B - aim.B, "yellow", "blue")];
        var (size, more, less) = axes.MaxBy(axis => Math.Abs(axis.Size));
        return $"too {(size > 0 ? more : less)}";
    }

    private static Notice Advice(Remedy remedy, string faults, bool solidsMove) => remedy switch
    {
        Remedy.MeasureAgain => Notice.Note("mend-by-measuring", $"Measure again, since this looks misread: {faults}"),
        Remedy.Paper => Notice.Note(
            "mend-by-paper",
            $"No curve or density changes the paper: {faults} Use another, or adapt the aim to this one.").About("adapt-paper"),
        Remedy.Ink => Notice.Note("mend-by-ink", $"Neither curves nor ink density will do, so look to the ink and the paper: {faults}"),
        Remedy.InkDensity => Notice.Note("mend-by-density", $"Set the ink density, since no curve can change a solid: {faults}"),
        Remedy.Trapping => Notice.Note("mend-by-trapping", $"Look to the inks' sequence, tack and density, since no curve can help: {faults}"),
        Remedy.SteadyPress => Notice.Note("mend-by-steadying", $"Steady the press, since most sheets are within. On the worst: {faults}"),
        _ => Notice.Note(
            "mend-by-curves",
            $"{(solidsMove ? "Once the solids are set, print again and make" : "Make")} new curves to this aim: {faults}"),
    };

    private static string Subjects(IEnumerable<Check> checks, bool nameInks) => Joined(checks.GroupBy(check => check.Kind.Topic).Select(topic =>
        WithParts(topic.Key, nameInks && (topic.Key is Topics.ToneValues or Topics.Solids) ? topic.Select(check => check.Ink) : [])));

    private static string Names(IEnumerable<Omission> omissions) =>
        Joined(omissions.GroupBy(omission => omission.Topic).Select(topic => WithParts(topic.Key, topic.Select(omission => omission.Part))));

    private static string WithParts(string topic, IEnumerable<string?> parts) =>
        parts.Distinct().ToList() is { Count: > 0 } named && !named.Contains(null) ? $"{topic} ({string.Join(", ", named)})" : topic;

    private static string Joined(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} and {last}",
        var one => string.Concat(one),
    };

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
