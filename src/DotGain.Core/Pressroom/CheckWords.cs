using DotGain.Colorimetry;

namespace DotGain.Pressroom;

/// <summary>The sentences of a press check. They say "within these limits", and never that a print conforms or is certified.</summary>
internal static class CheckWords
{
    private const int MostNamed = 3;

    public static string Verdict(PressCheck result)
    {
        var misses = result.Checks.Where(check => !check.IsWithin).ToList();
        var (all, outside) = (result.Sheets.Length, result.Sheets.Count(sheet => !sheet.IsWithin));
        var sheets = all == 1 ? ""
            : !result.IsWithin ? Invariant($", on {outside} of {all} sheets")
            : all == 2 ? ", on both sheets" : Invariant($", on all {all} sheets");
        var bad = result.Zones.Where(zone => zone.IsWithin == false).Select(zone => zone.Name).ToList();
        var zones = bad.Count > 0 ? $", in {InkZones.Named(bad)}"
            : result.IsWithin && !result.Zones.IsEmpty ? Invariant($", in {result.Zones.Count(zone => zone.IsWithin == true)} ink zones")
            : "";
        var verdict = result.IsWithin
            ? $"Within these limits against {result.Aim.Name}{sheets}{zones}: {Subjects(result.Checks, nameInks: false)}."
            : $"Outside these limits against {result.Aim.Name}{sheets}{zones}: {Subjects(misses, nameInks: true)}.";
        if (result.Sheets.Any(sheet => sheet.RestsOnEstimate))
        {
            verdict += " A paper or a solid looks misread and was estimated, so measure it again before you rely on this.";
        }

        // What only some sheets lack is also among the things checked, so it needs a sentence of its own.
        var omitted = result.Sheets.SelectMany(sheet => sheet.Omissions).Distinct().ToLookup(omission => result.Sheets.All(
            sheet => sheet.Omissions.Any(own => (own.Topic, own.Part) == (omission.Topic, omission.Part))));
        string Unchecked(bool onAll, string words) => omitted[onAll].Any() ? $" {words}: {Names(omitted[onAll])}." : "";
        return result.IsWithin ? verdict + Unchecked(true, "Not checked") + Unchecked(false, "Not checked on some sheets") : verdict;
    }

    /// <summary>A sentence for each reason.</summary>
    public static IEnumerable<string> Omissions(IEnumerable<Omission> omissions) =>
        omissions.GroupBy(omission => omission.Reason).Select(same => $"{Capital(Names(same))}: {same.Key}.");

    /// <summary>A note for each remedy in the table, which quotes the table's own figures.</summary>
    public static IEnumerable<Notice> Advice(PressCheck result)
    {
        // A curve comes last, since everything else would change what it must correct.
        var remedies = result.Checks.Where(check => !check.IsWithin).GroupBy(check => check.Miss!.Remedy)
            .OrderBy(same => same.Key switch { Remedy.InkKeys => (int)Remedy.InkDensity, var remedy => (int)remedy }).ToList();
        bool Has(params Remedy[] any) => remedies.Exists(same => any.Contains(same.Key));
        var first = Has(Remedy.Ink, Remedy.InkDensity, Remedy.InkKeys) ? "the inks are set"
            : Has(Remedy.SteadyPress) ? "the press is steady"
            : null;
        foreach (var same in remedies)
        {
            // The tints of one ink, and the mean and the largest of one scale, miss together. The worst speaks for them.
            var causes = same.Where(check => !check.Miss!.Follows).DefaultIfEmpty(same.First())
                .GroupBy(check => check.Kind.Topic is Topics.Greys or Topics.AllPatches ? check.Miss!.Text : check.Ink ?? check.Kind.Topic)
                .Select(alike =>
                    alike.OrderBy(check => check.Kind.Topic == Topics.BlackScale).ThenByDescending(check => check.Severity).First())
                .ToList();
            var keys = same.Key == Remedy.InkKeys ? KeyMoves(result).ToList() : [];
            var faults = keys.Count > 0 ? keys : causes.Select(check => check.Miss!.Text + Place(check, result)).Distinct();
            var caveats = causes.Select(check => same.Key == Remedy.InkKeys ? KeyCaveat(check) : check.Miss!.Caveat).OfType<string>()
                .Distinct();
            var text = $"{string.Join("; ", faults)}.{string.Concat(caveats.Select(caveat => $" {caveat}"))}";
            yield return causes.TrueForAll(check => check.Kind == CheckKind.DeadInk) && same.Key == Remedy.Ink
                ? Notice.Note("mend-by-ink", $"Look to the ink's supply and its plate or head before anything else: {text}")
                : Advice(same.Key, text, first);
        }
    }

    /// <summary>The first few names, and a count of the rest.</summary>
    public static string Few(string[] names) =>
        Joined(names.Length <= MostNamed + 1 ? names : [.. names[..MostNamed], Invariant($"{names.Length - MostNamed} more sheets")]);

    /// <summary>The largest of the ways in which a colour is off, such as "too yellow".</summary>
    public static string Direction(Lab printed, Lab aim)
    {
        (double Size, string More, string Less)[] axes =
            [(printed.L - aim.L, "light", "dark"), (printed.A - aim.A, "red", "green"), (printed.B - aim.B, "yellow", "blue")];
        var (size, more, less) = axes.MaxBy(axis => Math.Abs(axis.Size));
        return $"too {(size > 0 ? more : less)}";
    }

    private static IEnumerable<string> KeyMoves(PressCheck result) =>
        from zone in result.Zones
        from key in zone.Keys
        group (zone.Name, key.Reason) by (key.Ink, key.Opens) into same
        let worst = same.MaxBy(move => move.Reason.Severity)
        select $"{(same.Key.Opens ? "open" : "close")} {same.Key.Ink} in {InkZones.Named(same.Select(move => move.Name))} "
            + $"({(same.Count() > 1 ? $"in zone {worst.Name}, " : "")}{worst.Reason.Miss!.Text})";

    private static string? KeyCaveat(Check check) => check.Kind.IsToneValue
        ? "If the solids there are no denser or thinner than elsewhere, look to the blanket, its packing and the water instead."
        : null;

    /// <summary>Where a miss is worst, and on how many sheets its check fails.</summary>
    private static string Place(Check check, PressCheck result)
    {
        var misses = result.Sheets.Count(
            sheet => sheet.Checks.Any(same => (same.Kind, same.Ink, same.IsWithin) == (check.Kind, check.Ink, false)));
        var sheet = result.Sheets.Length > 1 ? Invariant($" on {check.Sheet} (outside on {misses} of {result.Sheets.Length})") : "";
        return $"{(check.Zone is null ? "" : $" in zone {check.Zone}")}{sheet}";
    }

    private static Notice Advice(Remedy remedy, string faults, string? first) => remedy switch
    {
        Remedy.MeasureAgain => Notice.Note("mend-by-measuring", $"Measure again, since this looks misread: {faults}"),
        Remedy.Paper => Notice.Note(
            "mend-by-paper",
            $"No curve or density changes the paper: {faults} Use another, or adapt the aim to this one.").About("adapt-paper"),
        Remedy.Ink => Notice.Note("mend-by-ink", $"Neither curves nor ink density will do, so look to the ink and the paper: {faults}"),
        Remedy.InkDensity => Notice.Note("mend-by-density", $"Set the ink density, since no curve can change a solid: {faults}"),
        Remedy.Trapping =>
            Notice.Note("mend-by-trapping", $"Look to the inks' sequence, tack and density, since no curve can help: {faults}"),
        Remedy.SteadyPress => Notice.Note("mend-by-steadying", $"Steady the press, since no one curve would suit every sheet: {faults}"),
        Remedy.InkKeys => Notice.Note("mend-by-keys", $"Move the ink keys, since no curve can even out the sheet: {faults}"),
        _ => Notice.Note(
            "mend-by-curves",
            $"{(first is null ? "Make" : $"Once {first}, print again and make")} new curves to this aim: {faults}"),
    };

    private static string Subjects(IEnumerable<Check> checks, bool nameInks) =>
        Joined(checks.GroupBy(check => check.Kind.Topic, check => check.Ink).Select(topic =>
            WithParts(topic.Key, nameInks && (topic.Key is Topics.DeadInk or Topics.ToneValues or Topics.Solids) ? topic : [])));

    private static string Names(IEnumerable<Omission> omissions) =>
        Joined(omissions.GroupBy(omission => omission.Topic)
            .Select(topic => WithParts(topic.Key, topic.Select(omission => omission.Part))));

    private static string WithParts(string topic, IEnumerable<string?> parts) =>
        parts.Distinct().ToList() is { Count: > 0 } named && !named.Contains(null) ? $"{topic} ({string.Join(", ", named)})" : topic;

    public static string Joined(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} and {last}",
        var one => string.Concat(one),
    };

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
